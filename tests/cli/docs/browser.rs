//! In Chromium. Each scenario is a function of browser.js, and fails on any error in the console or outside request.

use super::serving::Served;
use super::{repository, workspace};

#[test]
#[ignore = "needs chromium"]
fn a_reader_searches_and_follows_from_disk_and_under_a_sub_path_good() {
    let mut sandbox = workspace();
    sandbox.core("docs build --output www/sub/path --base-url http://localhost/sub/path").exits(0);
    sandbox.browse("docs", "read", "file://[ROOT]/work/www/sub/path/");
    sandbox.browse("docs", "read", "/sub/path/");
}

#[test]
#[ignore = "needs chromium"]
fn a_phone_a_keyboard_and_a_browser_without_scripts_get_around_good() {
    let mut sandbox = workspace();
    sandbox.core("docs build --output www").exits(0);
    sandbox.browse("docs", "getAround", "/");
}

#[test]
#[ignore = "needs chromium"]
fn an_edit_reloads_the_page_good() {
    let mut sandbox = workspace();
    let served = Served::start(&sandbox, "docs");
    sandbox.browse("docs", "edit", &served.url);
}

const HOSTILE: &str = r#"---
title: "needle </title><img src=x onerror=window.ran++>"
tags: ["<script>window.ran++</script>"]
description: '"><script>window.ran++</script>'
---
<script>window.ran++</script>

needle `<img src=x onerror=window.ran++>` <b onmouseover="window.ran++">bold</b> <svg onload="window.ran++"></svg>
[one](javascript:window.ran++) [two](<JaVa&#9;Script:window.ran++>) <a href=" &#106;avascript:void(window.ran++)">three</a>
<iframe srcdoc="<script>parent.ran++</script>"></iframe> <details open ontoggle="window.ran++">x</details>

## <img src=x onerror=window.ran++> Heading
"#;

#[test]
#[ignore = "needs chromium"]
fn no_script_runs_unless_raw_html_is_on_bad() {
    let outside = "![a](http://127.0.0.1:1/a.png) <video poster=//127.0.0.1:1/b.png></video> <link rel=stylesheet href=http://127.0.0.1:1/c.css>";
    let mut sandbox = repository(&[("README.md", &format!("{HOSTILE}\n{outside}\n\n</div></article></main><table>"))]);
    sandbox.core("docs build --output www").exits(0);
    sandbox.browse("docs", "runNothing", "/");
    sandbox.write(
        "README.md",
        "<script>\nif (1 < 2 && true) window.ran++\n</script>\n\n<button onclick=\"window.ran++\">press</button>",
    );
    sandbox.write(".core/docs.yaml", "raw_html: true");
    sandbox.core("docs build --output www").exits(0);
    sandbox.browse("docs", "runOwnScripts", "/");
}

#[test]
#[ignore = "needs chromium"]
fn the_page_and_the_command_find_the_same_good() {
    let mut sandbox = workspace();
    sandbox.shell(&format!("cp -R '{}/docs' cli", env!("CARGO_MANIFEST_DIR")));
    let served = Served::start(&sandbox, "docs");
    sandbox.browse("docs", "compare", &served.url);
}
