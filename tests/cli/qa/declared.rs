//! `.core/qa.yaml` and `.core/test.yaml`.

use super::declaring;
use crate::support::Sandbox;

#[test]
fn a_failure_holds_back_only_what_comes_after_it_good() {
    let sandbox = declaring(&[
        "name: last, command: 'true', after: [middle]",
        "name: middle, command: 'true', after: [broken]",
        "name: broken, command: \"exit 3\\ntrue\"",
        "name: shaky, command: 'false', allow_failure: yes",
        "name: own, command: 'echo $A; basename $PWD', after: [shaky], directory: inner, env: {A: 1.10}",
    ]);
    sandbox.write("inner/file", "");
    let ran = sandbox.core("qa --json").exits(1).says("after `broken`, which failed");
    assert_eq!(ran.checks("status:exit_code"), "skipped:null skipped:null failed:3 failed:1 passed:0");
    assert_eq!(ran.json()["checks"][4]["output"], "1.10\ninner\n");
    declaring(&["name: shaky, command: 'false', allow_failure: true"]).core("qa").exits(0);
}

#[test]
fn checks_run_side_by_side_and_fixers_in_turn_good() {
    let check = |name, other| {
        let fixer = format!("mkdir busy; sleep 0.1; rmdir busy; echo {name} >> fixed");
        format!(
            "name: {name}, timeout: 1m, fix_command: '{fixer}', command: 'test -e fixed; touch {name}; until test -e {other}; do sleep 0.01; done'"
        )
    };
    let sandbox = declaring(&[
        &check("one", "two"),
        &check("two", "one"),
        "name: off, command: 'true', fix_command: 'touch off', fix: false",
    ]);
    sandbox.core("qa").exits(1).says("--fix");
    sandbox.core("qa --fix").exits(0);
    assert_eq!((sandbox.read("fixed").as_str(), sandbox.path("off").exists()), ("one\ntwo\n", false));
}

#[test]
fn a_timeout_or_ctrl_c_ends_the_whole_group_and_keeps_the_output_bad() {
    let sandbox = declaring(&["name: slow, command: 'echo so far; ./hang', timeout: 1s"]);
    sandbox.hanging_script("hang");
    let ran = sandbox.core("qa --json").exits(1);
    assert_eq!(ran.checks("status:output"), "failed:so far\n");
    assert!(!sandbox.is_running("../pids"));
    let sandbox = declaring(&["name: slow, command: ./hang"]);
    sandbox.hanging_script("hang");
    sandbox.interrupt("qa");
}

#[test]
fn a_stage_is_replaced_and_the_others_stay_good() {
    let sandbox = Sandbox::with_fixture("qa/sound/go");
    sandbox.write(".core/qa.yaml", "version: 1.0.0\nexit_codes: {0: Fine}\nstages:\n  standard: [{name: Tests, command: own, after: [vet], slow: true}]");
    assert_eq!(sandbox.core("qa --list --json").exits(0).checks("name"), "lint gofmt vet Tests");
    assert_eq!(sandbox.core("qa test --list --json").exits(0).checks("name"), "vet Tests");
    assert_eq!(sandbox.core("qa test --filter One --list --json").exits(0).checks("name"), "test");
}

#[test]
fn test_yaml_takes_the_place_of_the_test_command_good() {
    let sandbox = Sandbox::with_fixture("qa/sound/go");
    sandbox.write(
        ".core/test.yaml",
        "version: 1\ncommand: echo all $MODE\ncommands: [{name: unit, run: echo unit $MODE}]\nenv: {MODE: on}",
    );
    assert_eq!(sandbox.core("qa test --json").exits(0).checks("output"), "all on\n");
    assert_eq!(sandbox.core("qa test -n unit --json").exits(0).checks("output"), "unit on\n");
    sandbox.core("qa test -n unti").exits(2).says("no command called `unti`");
}

#[test]
fn a_faulty_file_is_refused_before_anything_runs_bad() {
    for (check, why) in [
        ("name: a", "no `command`"),
        ("name: first, command: 'true'", "already a check"),
        ("name: a, command: 'true', after: [frist]", "no such check"),
        ("name: a, command: 'true', after: [a]", "a -> a"),
        ("name: a, command: 'true', timeout: soon", "qa.yaml:4"),
        ("name: a, command: 'true', inputs: ['a{']", "pattern"),
    ] {
        let sandbox = declaring(&["name: first, command: touch ran", check]);
        sandbox.core("qa").exits(2).says(why).says("qa.yaml:4");
        assert!(!sandbox.path("ran").exists());
    }
    let sandbox = Sandbox::new();
    sandbox.write(".core/qa.yaml", "stages: {qiuck: []}");
    sandbox.core("qa").exits(2).says("unknown stage `qiuck`");
    sandbox.core("doctor").exits(1).says("qiuck");
}

#[test]
fn a_missing_program_or_folder_is_a_failure_bad() {
    let ran = declaring(&["name: a, command: absent-program", "name: b, command: 'true', directory: absent"])
        .core("qa --json")
        .exits(1);
    assert_eq!(ran.says("was not found").says("no folder").checks("status"), "failed failed");
}
