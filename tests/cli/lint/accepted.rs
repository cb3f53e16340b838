//! Ignore comments and the baseline.

use super::{FAULT, TOKEN, with_rule};
use crate::support::Sandbox;

#[test]
fn a_comment_ignores_its_rule_on_or_above_a_line_good() {
    let sandbox = with_rule("python", "pattern: old");
    let lines = [
        "old() # core-lint: ignore own",
        "old()",
        "# core-lint: ignore own because it is the only way",
        "old()",
        "old('core-lint: ignore own')",
        "new() # core-lint: ignore own",
        "old() # core-lint: ignore owm",
    ];
    sandbox.write("a.py", lines.join("\n"));
    let ran = sandbox.core("lint --json").exits(1).says("which finds nothing here").says("no such rule");
    assert_eq!(ran.findings("line"), ["2", "5", "7"]);
    sandbox.write("a.py", lines[0]);
    for format in ["text", "json", "jsonl", "sarif", "github"] {
        assert!(!sandbox.core(&format!("lint -f {format}")).exits(0).stdout.contains("a.py"), "{format}");
    }
}

#[test]
fn after_a_baseline_only_new_findings_fail_however_lines_move_good() {
    let sandbox = Sandbox::new();
    sandbox.write("app/a.py", FAULT);
    sandbox.core("lint baseline").exits(0).says("Recorded 2 findings");
    sandbox.write("app/a.py", format!("import os\r\nif os:\r\n    {FAULT}"));
    assert_eq!(sandbox.core("-C app lint --json").exits(0).json()["summary"]["baselined"], 2);
    sandbox.core("lint --no-baseline").exits(1);
    sandbox.write("app/a.py", FAULT.repeat(2));
    assert_eq!(sandbox.core("lint --json -s high").exits(1).findings("line"), ["2"]);
    sandbox.write("app/a.py", "pass\n");
    sandbox.core("lint").exits(0).says("2 findings in the baseline are gone");
}

#[test]
fn a_new_secret_on_a_baselined_line_is_reported_bad() {
    let sandbox = Sandbox::new();
    sandbox.write("a.env", format!("A={TOKEN}\n"));
    sandbox.core("lint baseline").exits(0);
    sandbox.core("lint").exits(0);
    sandbox.write("a.env", format!("A={}\n", TOKEN.replace('Z', "Y")));
    sandbox.core("lint").exits(1).says("secret-004");
}

#[test]
fn recording_one_folder_keeps_the_rest_of_the_baseline_good() {
    let sandbox = Sandbox::new();
    sandbox.write("one/a.py", FAULT);
    sandbox.core("lint baseline").exits(0);
    sandbox.write("two/a.py", FAULT);
    sandbox.core("lint baseline two").exits(0);
    sandbox.core("lint").exits(0);
}

#[test]
fn a_baseline_of_version_1_is_read_and_a_newer_one_left_alone_ugly() {
    let sandbox = with_rule("python", "pattern: old");
    sandbox.write("a.py", "old( )\n");
    let stored =
        r#"{"version": 1, "entries": [{"file": "a.py", "rule": "own", "hash": "3133aece0ec98f5b2b22", "count": 1}]}"#;
    sandbox.write(".core/lint-baseline.json", stored);
    sandbox.core("lint").exits(0);
    for (text, why) in [(r#"{"version": 2}"#, "newer"), ("<<<<<<< HEAD", "cannot be read")] {
        sandbox.write(".core/lint-baseline.json", text);
        sandbox.core("lint").exits(2).says(why);
        sandbox.core("lint baseline").exits(2).says(why);
        assert_eq!(sandbox.read(".core/lint-baseline.json"), text);
    }
}
