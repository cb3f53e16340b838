use super::workspace;

#[test]
fn collect_copies_the_pages_with_their_images_good() {
    let sandbox = workspace();
    sandbox.core("docs collect").exits(0);
    assert_eq!(
        sandbox.files_in("content/api"),
        "CHANGELOG.md CLAUDE.md KB/Faults.md README.md docs/guides/start.md docs/images/flow.svg docs/retries.md"
    );
    assert_eq!(sandbox.read("content/core-admin/README.md"), sandbox.read("core-admin/README.md"));
    sandbox.has_in("content/api/README.md", &["(https://github.com/acme/api/blob/main/src/main.rs#L3)"]);
}

#[test]
fn each_repository_has_its_place_in_hugo_good() {
    let sandbox = workspace();
    sandbox.shell("git init -q core; echo '# Core' > core/README.md");
    sandbox.core("docs sync --target hugo --output site --dry-run").exits(0).says("+ cli/_index.md");
    assert!(!sandbox.path("site").exists());
    sandbox.core("docs sync --target hugo --output site").exits(0);
    insta::assert_snapshot!(sandbox.files_in("site").replace(' ', "\n"), @"
    cli/_index.md
    getting-started/02-exit_codes.md
    getting-started/_index.md
    getting-started/flags.md
    go/_index.md
    go/api/_index.md
    go/api/changelog.md
    go/api/claude.md
    go/api/guides/_index.md
    go/api/guides/start.md
    go/api/images/flow.svg
    go/api/retries.md
    go/go-queue/_index.md
    kb/_index.md
    kb/api/_index.md
    kb/api/faults.md
    kb/queue/_index.md
    kb/queue/workers.md
    php/_index.md
    php/admin/_index.md
    php/admin/panel.md
    ");
    assert_eq!(
        sandbox.read("site/getting-started/02-exit_codes.md"),
        "---\ntitle: \"Exit codes\"\nweight: 10\n---\n\nNo heading here.\n"
    );
    sandbox.has_in("site/getting-started/flags.md", &["title: \"Flags\"\nweight: 20\n"]);
    assert_eq!(sandbox.read("site/go/api/retries.md"), sandbox.read("api/docs/retries.md"));
}

#[test]
fn php_is_the_default_and_drops_the_prefix_good() {
    let sandbox = workspace();
    sandbox.core("docs sync").exits(0);
    assert_eq!(sandbox.files_in("docs-site/packages/admin"), "index.md panel.md");
    sandbox.has_in(
        "docs-site/packages/api/guides/start.md",
        &["[admin]: ../../admin/panel.md#users", "[home](../index.md)"],
    );
}

/// Every address in the text of the built pages that stays on the site, and is not there.
const DEAD_ENDS: &str = r##"python3 - <<'END'
import pathlib, re, urllib.parse
top, count = pathlib.Path("docs-site/public").resolve(), 0
for page in top.rglob("index.html"):
    for address in re.findall(r'(?:href|src)="([^":]+)"', "".join(re.findall(r"(?s)<article.*</article>", page.read_text()))):
        path, _, anchor = urllib.parse.unquote(address).partition("#")
        target, count = page.parent / path, count + 1
        target = target / "index.html" if target.is_dir() else target
        if not target.exists() or anchor and f'id="{anchor}"' not in target.read_text():
            print(page, address)
print("enough" if count > 8 else count)
END"##;

#[test]
#[ignore = "needs hugo"]
fn hugo_builds_the_result_with_every_link_whole_good() {
    let sandbox = workspace();
    sandbox.write(
        "api/docs/Odd Name.md",
        "---\ntitle: [broken\n---\n{{% half and {{{< whole >}} [up](guides.md) ![](images/flow.svg)",
    );
    sandbox.write("api/docs/guides.md", "[odd](Odd%20Name.md)");
    sandbox.core("docs sync --target hugo").exits(0);
    sandbox.write(
        "docs-site/config.toml",
        "baseURL = 'https://example.org/sub/'\nmarkup.goldmark.renderer.unsafe = true\n",
    );
    for kind in ["single", "list"] {
        sandbox.write(
            format!("docs-site/layouts/_default/{kind}.html"),
            "<title>{{ .Title }}</title><article>{{ .Content }}</article>",
        );
    }
    sandbox.inside("docs-site", "hugo --quiet || hugo");
    sandbox.has_in("docs-site/public/go/api/guides/start/index.html", &["<title>First steps", "{{&lt; version &gt;}}"]);
    assert_eq!(sandbox.shell(DEAD_ENDS), "enough");
}

#[test]
#[ignore = "needs zensical"]
fn zensical_builds_the_result_with_every_link_whole_good() {
    let sandbox = workspace();
    sandbox.write("api/docs/odd.md", "---\ntitle: [broken\n---\n# Odd");
    sandbox.core("docs sync --target zensical").exits(0);
    sandbox.write("docs-site/zensical.toml", "[project]\nsite_name = 'Acme'\nsite_dir = 'public'\n");
    sandbox.inside("docs-site", "zensical build");
    sandbox.has_in(
        "docs-site/public/api/guides/start/index.html",
        &["class=\"admonition warning\"", "admin/panel/#users"],
    );
    assert_eq!(sandbox.shell(DEAD_ENDS), "enough");
}
