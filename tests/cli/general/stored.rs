//! Every format that a release has stored still opens, whole. See fixtures/stored.

use serde_json::{Value, json};

use crate::support::Sandbox;

fn first_release() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.shell(&format!(
        r#"cp -R '{}/fixtures/stored/1/.' ..; cd ../home/.core; chmod 600 api-token
           sed -i "s|\[ROOT\]|[ROOT]|; s|\[BOOT\]|$(cat /proc/sys/kernel/random/boot_id)|" daemons/* cache/qa-runs/*"#,
        super::project().display()
    ));
    sandbox
}

/// The value at `pointer`, from a command that has nothing to complain of.
#[track_caller]
fn answer(sandbox: &Sandbox, line: &str, pointer: &str) -> Value {
    let ran = sandbox.core(&format!("--json {line}")).exits(0);
    assert!(!ran.stderr.contains("warning"), "{ran}");
    ran.json().pointer(pointer).unwrap_or_else(|| panic!("no {pointer} in\n{ran}")).clone()
}

#[test]
fn the_home_of_the_first_release_opens_good() {
    let sandbox = first_release();
    for (line, pointer, expected) in [
        ("config get dev.jobs", "/value", json!(3)),
        ("store get site host", "/value", json!("größe")),
        ("store -n shop get site lock", "/value", json!("1")),
        ("store -n shop quota", "/keys", json!(5)),
        ("jobs list", "/handlers/0/waiting", json!(1)),
        ("jobs list", "/handlers/0/last/exit_code", json!(1)),
        ("jobs log", "/results/0/output", json!("größe\n")),
        ("qa last", "/runs/0/checks/0/name", json!("greet")),
        ("list", "/daemons/0/problem", json!("exit code 3")),
    ] {
        assert_eq!(answer(&sandbox, line, pointer), expected, "{line}");
    }
    assert_eq!(answer(&sandbox, "qa", "/summary/passed"), true);
    assert!(!sandbox.path("../home/.core/cache/qa/qa.db.corrupt").exists());
    sandbox.background("serve --addr 0 --json").next_document();
    assert_eq!(sandbox.read("../home/.core/api-token"), "a-token-that-opens-nothing\n");
    sandbox
        .core("ansible adhoc localhost -i localhost, -c local -m async_status -a jid=j458917118829.8980")
        .exits(0)
        .says("größe");

    // A project's logs are in a folder that is named after its path.
    sandbox.core("start");
    sandbox.core("stop").exits(0);
    sandbox.shell("cd ../home/.core/logs; cp shop/web.log work-*");
    assert_eq!(answer(&sandbox, "logs", "/lines/1/text"), "größe");
}

#[test]
#[ignore = "needs git"]
fn the_project_of_the_first_release_opens_good() {
    let sandbox = first_release();
    sandbox
        .shell("git init -q; printf 'dist/\\nout/\\ncontent/\\n' > .gitignore; git add .; git commit -qm 'feat: shop'");
    assert_eq!(answer(&sandbox, "lint check", "/summary/baselined"), 1);
    let pinned = sandbox.read("repos.lock").split("commit: ").nth(1).unwrap().trim_start_matches('"')[..7].to_owned();
    sandbox.core("dev restore --dry-run").says(&pinned);
    sandbox.write("../lower.out", "mode: set\nshop/a.go:1.1,2.2 3 0\nshop/a.go:3.1,4.2 1 1\n");
    sandbox.core("qa coverage ../lower.out").exits(1).says("75.00%");

    sandbox.shell("git mv README.md CHANGELOG.md; git commit -qm more");
    sandbox.core("docs collect").exits(0).says("1 removed");
    assert_eq!(answer(&sandbox, "release --dry-run", "/obstacles"), json!([]));
    sandbox.write("dist/mine.txt", "");
    sandbox.core("build clean").exits(0);
    assert_eq!(sandbox.shell("ls -A dist"), "mine.txt");
}
