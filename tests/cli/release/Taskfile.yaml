version: "3"
set: [errexit, pipefail]

tasks:
  default:
    desc: The JSON of `core release` and `core ci`, as a script would use it
    cmd: |
      . ../support/sealed.sh
      git init -q
      expect 0 '.created' release init
      echo 'build: {script: echo sold > "$OUTPUT_DIR/$NAME"}' >.core/build.yaml
      git add . && git commit -qm 'feat(till): open'
      expect 0 '. == {version: "v0.1.0", tag: "v0.1.0", previous: null, tagged: false}' release version
      expect 0 '.releases[0].changes[0].scope == "till"' ci changelog
      expect 2 '.error.hint | test("--yes")' release
      expect 0 '.dry_run and .obstacles == [] and .publishers[0].status == "planned"' build release --dry-run
      expect 0 '.tagged and (.publishers[0].sent | length) == 2' release --yes
      expect 0 '.publishers[0].sent == [] and .publishers[0].kept == .assets' ci --we-are-go-for-launch
