version: "3"
set: [errexit, pipefail]

tasks:
  default:
    desc: The JSON of `core docs` and `core help`, as a script would use it
    cmd: |
      . ../support/sealed.sh
      git init -q shop
      mkdir shop/docs
      echo '[Gone](docs/gone.md)' >shop/README.md
      printf '# Orders\n## Paying\nBy card.\n' >shop/docs/orders.md
      expect 0 '.repos[0] | .name == "shop" and .readme and (.changelog | not) and .docs == 1 and .kb == 0' docs list
      expect 0 '.written == ["shop/README.md", "shop/docs/orders.md"]' docs collect
      expect 0 '.dry_run and (.written | index("go/shop/_index.md"))' docs sync --target hugo --dry-run
      expect 0 '.pages == 2 and .removed == [] and (.output | endswith("/dist"))' docs build
      expect 0 '.written == [] and .unchanged > 5' docs deploy --directory dist
      expect 0 '.results[0] | [.title, .repo, .path, .section, .score, .snippet] == ["Orders", "shop", "docs/orders.md", "Paying", 1, "By card."]' docs search cards
      expect 1 '.problems[0] | .kind == "link" and .line == 1 and .target == "docs/gone.md"' docs check
      expect 2 '.error != null' docs build --output shop
      expect 0 '.topics | map(.id) | index("workspace")' help
      expect 0 '.sections | length > 1' help workspace
      expect 0 '.results[0].url == "ansible-connections.html#host-keys"' help search host keys
