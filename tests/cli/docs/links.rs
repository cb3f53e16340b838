use super::{repository, workspace};

#[test]
fn a_link_leads_to_the_page_that_its_file_became_good() {
    let sandbox = workspace();
    sandbox.write(
        "api/docs/all my.md",
        "[1](/README.md) [2](guides/) [3](retries.html#backing-off) [4](<all my.md>) [5](../../issues) [6](../../../issues/7) \
         [7](https://forge.example/acme/admin/src/branch/next/docs/panel.md) [8](https://github.com/acme/api/blob/v1/README.md) [9](../src)",
    );
    sandbox.core("docs build").exits(0);
    sandbox.has_in(
        "dist/api/all my.html",
        &[
            "\"index.html\">1<",
            "\"guides/start.html\">2<",
            "\"retries.html#backing-off\">3<",
            "\"all%20my.html\">4<",
            "<a>5<",
            "\"https://github.com/acme/api/issues/7\">6<",
            "\"../core-admin/panel.html\">7<",
            "\"https://github.com/acme/api/blob/v1/README.md\">8<",
            "\"https://github.com/acme/api/blob/main/src\">9<",
            "\"https://github.com/acme/api/edit/main/docs/all%20my.md\">Edit",
        ],
    );
    sandbox.has_in(
        "dist/api/index.html",
        &["\"https://github.com/acme/api/blob/main/src/main.rs#L3\"", "<img src=\"images/flow.svg\""],
    );
    sandbox
        .has_in("dist/core-admin/panel.html", &["\"https://forge.example/acme/admin/_edit/next/docs/panel.md\">Edit"]);
    assert!(!sandbox.read("dist/cli/flags.html").contains("Edit this page"));
}

#[test]
fn a_repository_is_found_by_its_name_and_else_on_its_forge_ugly() {
    let sandbox = workspace();
    sandbox
        .shell("mkdir far; mv api far/elsewhere; rm -rf cli; echo '[a](../cli/docs/flags.md)' >> core-admin/README.md");
    sandbox.write("repos.yaml", "repos:\n  api: {path: far/elsewhere}\n  core-admin: {branch: stable}\n  cli: {url: 'git@github.com:acme/cli.git'}\n");
    sandbox.core("docs check").exits(0);
    sandbox.core("docs build").exits(0);
    let links = [
        "\"../api/index.html\">the API",
        "\"https://github.com/acme/cli/blob/main/docs/flags.md\"",
        "/_edit/stable/README.md",
    ];
    sandbox.has_in("dist/core-admin/index.html", &links);
    sandbox.core("docs build --repos core-admin").exits(0);
    sandbox.has_in("dist/core-admin/index.html", &["\"https://github.com/acme/api/blob/main/README.md\">the API"]);
}

#[test]
fn check_names_each_fault_with_its_line_bad() {
    let page = "---\ntitle: A\n---\n[fine](b.md#set-up) [gone](c.md)\n\n!!! note\n    See [é](#nowhere) and ![x](x.png).\n\n\
                <p>\n  <a href=\"b.md#setup\">b</a>\n</p>\n\n`[code](no.md)` [own](b.md#own) ![run](run.svg) [out](https://example.org/gone)\n";
    let sandbox = repository(&[
        ("docs/a.md", page),
        ("docs/b.md", "# B\n## Set up\n<a name=\"own\"></a>"),
        ("docs/run.svg", "<svg xmlns='http://www.w3.org/2000/svg' onload='alert(1)'/>"),
    ]);
    insta::assert_snapshot!(sandbox.core("docs check"), @"
    exit: 1
    --- stdout
    docs/a.md:4:21: broken link c.md: there is no such file
    docs/a.md:7:9: no such anchor #nowhere
    docs/a.md:7:27: broken image x.png: there is no such file
    docs/a.md:10:12: no such anchor b.md#setup: did you mean `set-up`?
    docs/a.md:13:33: broken image run.svg: the SVG has a script or is not well-formed, and `raw_html` is off
    --- stderr
    2 pages, 7 links: 5 problems
    ");
    sandbox.core("docs build").exits(0).says("5 links or images are broken");
}

#[test]
fn our_own_manual_has_no_broken_link_good() {
    repository(&[]).core(&format!("-C '{}' docs check", env!("CARGO_MANIFEST_DIR"))).exits(0).says("no problems");
}
