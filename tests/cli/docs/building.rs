use super::{repository, workspace};
use crate::support::Sandbox;

#[test]
fn list_says_what_each_repository_has_good() {
    let sandbox = workspace();
    sandbox.write("repos.yaml", "repos:\n  api: {}\n  cli: {}\n  later: {}\n");
    insta::assert_snapshot!(sandbox.core("docs list"), @"
    exit: 0
    --- stdout
    Repository  README      CLAUDE.md  CHANGELOG  docs/  KB/
    api         ✓           ✓          ✓              2    1
    cli         ✓           -          -              2    -
    later       not cloned

    9 pages in 3 repositories
    --- stderr
    ");
}

#[test]
fn a_workspace_becomes_one_site_good() {
    let sandbox = workspace();
    assert_eq!(sandbox.core("docs build --base-url https://example.org/docs").exits(0).stderr, "");
    insta::assert_snapshot!(sandbox.files_in("dist").replace(' ', "\n"), @"
    404.html
    api/changelog.html
    api/claude.html
    api/guides/index.html
    api/guides/start.html
    api/images/flow.svg
    api/index.html
    api/kb/Faults.html
    api/kb/index.html
    api/retries.html
    cli/02-exit_codes.html
    cli/flags.html
    cli/index.html
    core-admin/index.html
    core-admin/panel.html
    go-queue/index.html
    go-queue/kb/Workers.html
    go-queue/kb/index.html
    index.html
    sitemap.xml
    ");
    sandbox.has_in(
        "dist/api/guides/start.html",
        &[
            "<title>First steps · work</title>",
            "<link rel=\"canonical\" href=\"https://example.org/docs/api/guides/start.html\">",
            "<li><a href=\"../index.html\">api</a></li><li><a href=\"index.html\">Guides</a></li></ol>",
            "<a rel=\"prev\" href=\"index.html\">",
            "<a rel=\"next\" href=\"../retries.html\">",
            "<li><a href=\"#install-1\">Install</a></li>",
        ],
    );
    sandbox.has_in("dist/sitemap.xml", &["<loc>https://example.org/docs/api/</loc>"]);
    sandbox.has_in("dist/404.html", &["href=\"/docs/core-docs/site.css\""]);
    sandbox.has_in("dist/cli/02-exit_codes.html", &["<h1>Exit codes</h1>"]);
}

#[test]
fn what_github_and_mkdocs_add_is_rendered_good() {
    let sandbox = workspace();
    sandbox.core("docs build").exits(0);
    insta::assert_snapshot!(article(&sandbox, "dist/api/guides/start.html"), @r##"
    <h1 id="first-steps">First steps<a class="mark" href="#first-steps" aria-hidden="true" tabindex="-1"></a></h1>
    <p>Back <a href="../index.html">home</a>, on to <a href="../../core-admin/panel.html#users">the admin panel</a>, or to <a href="../retries.html">retries</a>.</p>
    <h2 id="install">Install<a class="mark" href="#install" aria-hidden="true" tabindex="-1"></a></h2>
    <figure class="code"><pre><code class="language-console"><span class="p">$ </span><span class="f">cargo</span> install api
    Installed
    </code></pre></figure>
    <section class="callout" data-kind="warning" role="note"><p class="callout-title">Mind the <em>port</em></p>
    <p>It must be free. See <img src="../images/flow.svg" alt="the flow" title="Flow" loading="lazy">.</p>
    <details class="callout" data-kind="tip"><summary>Tip</summary>
    <p>Any will do.</p>
    </details>
    </section>
    <section class="tab"><p class="tab-title">Linux</p>
    <p>Use <code>apt</code>.</p>
    </section>
    <section class="tab"><p class="tab-title">macOS</p>
    <p>Use <code>brew</code>.</p>
    </section>
    <section class="callout" data-kind="note" role="note"><p class="callout-title">Note</p>
    <p>A template says <code>{{&lt; version &gt;}}</code>.<sup><a id="core:mention-1" href="#core:note-1" role="doc-noteref">1</a></sup></p>
    </section>
    <figure class="table" tabindex="0"><table><thead><tr><th>Setting</th><th style="text-align: right">Default</th></tr></thead><tbody>
    <tr><td><code>max_retries</code></td><td style="text-align: right">3</td></tr>
    </tbody></table>
    </figure>
    <ul>
    <li><input disabled="" type="checkbox" checked=""/>
    Done</li>
    <li><input disabled="" type="checkbox"/>
    To do</li>
    </ul>
    <p align="center"><a href="../retries.html"><img src="../images/flow.svg" alt="Flow" width="60" loading="lazy"></a></p>
    <h2 id="install-1">Install<a class="mark" href="#install-1" aria-hidden="true" tabindex="-1"></a></h2>
    <p>Again.</p>
    <section class="footnotes" role="doc-endnotes"><ol><li id="core:note-1">
    <p>So that it stays current. <a href="#core:mention-1" role="doc-backlink" aria-label="Back to the text">↩&#xFE0E;</a></p>
    </li></ol></section>
    "##);
}

fn article(sandbox: &Sandbox, file: &str) -> String {
    sandbox.read(file).split_once("<article>\n").unwrap().1.split_once("</article>").unwrap().0.trim().to_owned()
}

#[test]
fn what_only_looks_like_an_extension_stays_text_ugly() {
    let text = "# T\n## GET /users/{id}\n## Own { #mine }\n```\n!!! note\n    a\n```\n\n    !!! note\n\n!!! wow, no\n\nUse <name> or <script> at https://a.example/b_(c).";
    let sandbox = repository(&[("README.md", text)]);
    sandbox.core("docs build").exits(0);
    let page = article(&sandbox, "dist/index.html");
    assert!(!page.contains("callout"), "{page}");
    sandbox.has_in(
        "dist/index.html",
        &[
            "id=\"get-usersid\">GET /users/{id}",
            "id=\"mine\">Own<",
            "Use &lt;name&gt; or &lt;script&gt; at",
            "https://a.example/b_(c)</a>.",
        ],
    );
}

#[test]
fn an_admonition_may_begin_an_item_or_touch_the_next_ugly() {
    let sandbox = repository(&[("README.md", "1. !!! tip\n       a\n2. b\n\n!!! note \"\"\n    c\n!!! bug\n    d\n")]);
    sandbox.core("docs build").exits(0);
    let tags =
        article(&sandbox, "dist/index.html").replace(" role=\"note\"><p class=\"callout-title\"", "").replace('\n', "");
    insta::assert_snapshot!(tags, @r#"
    <h1>work</h1><ol><li><section class="callout" data-kind="tip">Tip</p><p>a</p></section></li><li>b</li></ol><section class="callout" data-kind="note"></p><p>c</p></section><section class="callout" data-kind="bug">Bug</p><p>d</p></section>
    "#);
}

#[test]
fn weight_then_the_nav_file_then_the_name_give_the_order_good() {
    let names = ["step-10", "step-9", "listed", "deep/inner", "zebra"].map(|name| format!("docs/{name}.md"));
    let mut pages: Vec<_> = names.iter().map(|name| (name.as_str(), "text")).collect();
    pages.extend([
        ("README.md", "# Top"),
        ("CHANGELOG.md", "none"),
        ("docs/index.md", "# Overview"),
        ("docs/zebra.md", "---\nweight: 1\n---\n"),
        ("docs/hidden.md", "---\ndraft: true\n---\n"),
        ("mkdocs.yml", "x: !!python/name:y\nnav:\n  - One: listed.md\n  - Deep:\n    - deep/inner.md\n"),
    ]);
    let sandbox = repository(&pages);
    sandbox.core("docs build").exits(0);
    let order = sandbox.shell("sed -n 's/.*<loc>\\(.*\\)<.loc>.*/\\1/p' dist/sitemap.xml | xargs");
    assert_eq!(
        order,
        "/ /overview.html /zebra.html /listed.html /deep/ /deep/inner.html /step-9.html /step-10.html /changelog.html"
    );
}

#[test]
fn the_settings_name_exclude_and_place_good() {
    let sandbox = workspace();
    sandbox.write(
        ".core/docs.yaml",
        "title: Acme <Docs>\nlanguage: de\nexclude: [CLAUDE.md, api/KB, go-queue]\nsections: {'core-*': php/*}\ntitel: x\n",
    );
    sandbox.core("docs build").exits(0).says("titel");
    let files = sandbox.files_in("dist");
    assert!(
        files.contains("php/admin/panel.html") && !["claude", "kb/", "queue"].iter().any(|gone| files.contains(gone)),
        "{files}"
    );
    sandbox.has_in(
        "dist/api/guides/start.html",
        &["Acme &lt;Docs&gt;", "Auf dieser Seite", "\"../../php/admin/panel.html#users\""],
    );
    sandbox.core("doctor").says(".core/docs.yaml");
}

#[test]
fn wrong_settings_are_refused_with_their_place_bad() {
    let sandbox = repository(&[("README.md", "a")]);
    for (settings, said) in [
        ("base_url: example.org", "docs.yaml:1:11: the base URL must be like"),
        ("sections: {work: ../up}", "docs.yaml:1:18: `../up` is not a folder inside the site"),
        ("exclude: ['a{']", "this is no pattern"),
        ("language: German", "the language must be a tag"),
        ("version: 2", "version"),
    ] {
        sandbox.write(".core/docs.yaml", settings);
        sandbox.core("docs build").exits(2).says(said);
    }
    assert!(!sandbox.path("dist").exists());
}

#[test]
fn a_damaged_page_costs_a_warning_and_not_the_build_ugly() {
    let sandbox = repository(&[("docs/matter.md", "---\ntitle: [a\n---\n# Still here\n")]);
    sandbox.write("docs/latin.md", b"# Caf\xE9\r\n");
    sandbox.write("docs/wide.md", "\u{feff}# Wide\n".encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    sandbox.write("docs/mixed.md", b"# \xC3\xA9 \xC3\xA9 \xE9\n");
    sandbox.write("docs/binary.md", b"\0\0\x01");
    let ran = sandbox.core("docs build").exits(0).says("docs/matter.md:").says("Windows-1252");
    assert_eq!(ran.stderr.matches("warning:").count(), 4, "{ran}");
    for (name, title) in [("matter", "Still here"), ("latin", "Café"), ("wide", "Wide"), ("mixed", "é é \u{fffd}")] {
        sandbox.has_in(&format!("dist/{name}.html"), &[&format!("<title>{title} · ")]);
    }
    sandbox.core("docs check").exits(1).says("docs/binary.md: cannot read this file");
}

#[test]
fn links_stay_in_the_workspace_and_do_not_loop_ugly() {
    let sandbox = repository(&[
        ("README.md", "![a](docs/out.png) ![b](docs/env.png)"),
        ("notes/guide.md", "[near](near.md)"),
        ("notes/near.md", "# Near"),
        ("docs/ignored.md", "SECRET"),
        (".gitignore", "ignored.md"),
        (".env", "SECRET"),
        ("../outside/page.md", "SECRET"),
        ("../outside/out.png", "SECRET"),
    ]);
    sandbox.inside(
        "docs",
        "ln -s ../../outside away; ln -s ../../outside/page.md ../../outside/out.png .; ln -s . self; ln -s .. up; ln -s gone gone.md
         ln -s ../.env env.md; ln -s ../.env env.png; ln -s ../notes/guide.md guide.md; ln -s ../README.md index.md
         mkdir more; ln -s ../../notes/near.md more/near.md; mkfifo pipe.md",
    );
    sandbox.core("docs build").exits(0).says("leads out of the workspace").says("round in a circle");
    assert_eq!(sandbox.files_in("dist"), "404.html guide.html index.html more/index.html more/near.html sitemap.xml");
    sandbox.has_in("dist/guide.html", &["<a href=\"more/near.html\">near</a>"]);
    assert_eq!(sandbox.shell("grep -rli secret dist || true"), "");
}

#[test]
fn two_pages_for_one_address_are_an_error_bad() {
    let sandbox = repository(&[("docs/a.md", "1"), ("docs/a.markdown", "2")]);
    sandbox.core("docs build").exits(2).says("docs/a.markdown would both become a.html");
    sandbox.shell("mkdir docs/a.html; mv docs/a.markdown docs/a.html");
    sandbox.core("docs build").exits(2).says("is wanted twice");
}

#[test]
fn a_plain_folder_will_do_but_not_an_empty_one_ugly() {
    let sandbox = repository(&[]);
    sandbox.core("docs build").exits(2).says("there are no pages here");
    sandbox.write("../plain/docs/a.md", "# A");
    sandbox.core("-C ../plain docs build").exits(0).says("1 page in dist");
    sandbox.write("../home/.core/repos.yaml", "repos: {other: {}}");
    sandbox.write("docs/deep/b.md", "# B");
    sandbox.core("-C docs/deep docs build").exits(0);
    assert!(sandbox.path("dist/deep/b.html").exists());
}

#[test]
fn a_page_does_not_grow_with_the_site_good() {
    let size = |count: usize| {
        let sandbox = repository(&[]);
        (0..count).for_each(|number| sandbox.write(format!("docs/{number:03}.md"), "# Page"));
        sandbox.core("docs build").exits(0);
        sandbox.read("dist/010.html").len()
    };
    assert_eq!(size(20), size(200));
}

#[test]
fn no_markdown_brings_it_down_ugly() {
    let pieces = [
        "!!! note",
        "???+ a \"b\"",
        "=== \"t\"",
        "\n",
        "\n\n",
        "    ",
        "\t",
        "> ",
        "- ",
        "# ",
        "```",
        "[",
        "](",
        ")",
        "![",
        "]: ",
        "<a href=",
        "\"",
        ">",
        "<h1>",
        "</h2>",
        "<script>",
        "</script>",
        "é",
        "日",
        "[^a]",
        "[^a]: ",
        "|a|\n|-|\n",
        "{#x}",
        "http://",
        "0.md",
        "{{<",
        "---\n",
        "<img src=",
        ": ",
        "\\",
        "%",
    ];
    let (sandbox, mut random) = (repository(&[]), fastrand::Rng::with_seed(10));
    for number in 0..1500 {
        let text: String = (0..random.usize(..40)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        sandbox.write(format!("docs/{number}.md"), text);
    }
    sandbox.write("docs/deep.md", "> ".repeat(20_000) + &"[".repeat(20_000) + &"<b>".repeat(20_000));
    for line in ["build", "sync --target hugo", "search note"] {
        sandbox.core(&format!("docs {line}")).exits(0);
    }
    sandbox.core("docs check").exits(1);
    assert_eq!(sandbox.shell("grep -l '<script>' dist/*.html || true"), "");
}
