use insta::assert_snapshot;

use crate::support::Sandbox;

fn chain() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.shell("for name in app base middle other; do git init -q $name; done");
    sandbox.write(
        "repos.yaml",
        "base_path: .\nrepos: {app: {depends_on: [middle]}, middle: {depends_on: [base]}, base: , other: , absent: }",
    );
    sandbox
}

#[test]
#[ignore = "needs git"]
fn blocks_keep_their_order_although_the_commands_overlap_good() {
    let sandbox = chain();
    // The first cannot end until the last has run.
    let script = r#"test $CORE_REPO != app || until test -e ../other/ran; do sleep 0.01; done; touch ran; echo "$1"; printf %s "${PWD##*/}" >&2; test $CORE_REPO != base"#;
    assert_snapshot!(sandbox.core(&format!("dev exec -j4 -- sh -c '{script}' sh '$HOME; *'")), @r"
    exit: 1
    --- stdout
    ── app
    $HOME; *
    app
    ── base
    $HOME; *
    base
    ── middle
    $HOME; *
    middle
    ── other
    $HOME; *
    other

    Repository  Result   Detail
    absent      skipped  not cloned
    base        failed   exit code 1

    5 repositories: 3 done, 1 skipped, 1 failed
    --- stderr
    error: base: exit code 1
    ");
}

#[test]
#[ignore = "needs git"]
fn ordered_follows_dependencies_even_through_one_left_out_good() {
    let sandbox = chain();
    sandbox
        .core("dev exec --ordered app base -- sh -c 'test $CORE_REPO = app || sleep 0.2; echo $CORE_REPO >> ../order'")
        .exits(0);
    assert_eq!(sandbox.read("order"), "base\napp\n");
    let ran = sandbox
        .core("dev exec --ordered --json -- sh -c 'echo out; echo error >&2; test $CORE_REPO != base || exit 3'")
        .exits(1);
    assert_eq!(ran.column("name"), "absent base middle app other");
    assert_eq!(ran.column("reason"), "missing null dependency_failed dependency_failed null");
    let base = &ran.json()["repos"][1];
    assert!(base["exit_code"] == 3 && base["stdout"] == "out\n" && base["stderr"] == "error\n");
}

#[test]
#[ignore = "needs git"]
fn failures_stop_the_rest_only_when_asked_bad() {
    let sandbox = chain();
    assert_eq!(
        sandbox.core("dev exec -j1 --json --fail-fast -- false").exits(1).column("state"),
        "skipped failed skipped skipped skipped"
    );
    assert_eq!(
        sandbox.core("dev exec -j1 --json --fail-fast --continue -- false").exits(1).column("state"),
        "skipped failed failed failed failed"
    );
    sandbox.core("dev exec app -- no-such-program").exits(1).says("`no-such-program` was not found");
    sandbox.core("dev exec git status").exits(2).says("put it after `--`");
    sandbox.core("dev exec -j0 -- true").exits(2).says("a whole number from 1");
}

#[test]
#[ignore = "needs git"]
fn a_timeout_or_ctrl_c_leaves_no_child_ugly() {
    let sandbox = chain();
    sandbox.hanging_script("../bin/hang");
    sandbox.interrupt("dev exec -- hang");
    sandbox
        .core("dev exec app --timeout 1s -- sh -c 'echo so far; hang'")
        .exits(1)
        .says("so far\n")
        .says("timed out after 1 s");
    assert!(!sandbox.is_running("../pids"));
}

#[test]
#[ignore = "needs git"]
fn output_is_exact_in_a_pipe_harmless_on_a_terminal_and_bounded_ugly() {
    let sandbox = chain();
    let printed = sandbox.command(r"dev exec app -- printf '\377\033[2J\n'").output().unwrap().stdout;
    assert!(printed.starts_with(&["── app\n".as_bytes(), b"\xff\x1b[2J\n"].concat()));
    sandbox
        .on_terminal(80, r"dev exec app -- printf '\033[2J\033[31mred\n'")
        .finish()
        .says("\\u{1b}[2J\x1b[31mred\n\x1b[0m");
    let flood = sandbox
        .core("dev exec app -- sh -c 'yes | head -c 20000000'")
        .exits(0)
        .says("the first 3222784 bytes of output are left out");
    assert!(flood.stdout.len() < 17_000_000);
}
