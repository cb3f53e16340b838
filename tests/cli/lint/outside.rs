//! `core lint run` and its presets.

use insta::assert_snapshot;

use super::FAULT;
use crate::support::{Ran, Sandbox};

fn tools(ran: &Ran) -> String {
    let one = |tool: &serde_json::Value| format!("{}:{}", tool["name"], tool["status"]).replace('"', "");
    Vec::from_iter(ran.json()["tools"].as_array().unwrap().iter().map(one)).join(" ")
}

/// A project whose only outside linter for Python is this script.
fn with_declared(body: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("a.py", "pass\n");
    sandbox.write(".core/lint.yaml", "lint: {python: [own, pylint]}\ntools: {own: {command: [own, '{files}']}}");
    sandbox.script("../bin/own", body);
    sandbox
}

#[test]
#[ignore = "needs clippy, go, ruff, bandit, eslint, shellcheck, hadolint, phpcs, check-jsonschema and the SARIF schema"]
fn the_real_linters_faults_are_in_one_report_good() {
    let sandbox = Sandbox::with_fixture("lint/outside").with_toolchains();
    let ran = sandbox.core("lint run --json").exits(1);
    assert_snapshot!(ran.findings("file:line:tool:code:severity").join("\n"), @r"
    Dockerfile:2:hadolint:DL3000:error
    api/main.go:6:govet:printf:error
    engine/src/lib.rs:2:clippy:clippy::len_zero:warning
    report.py:1:ruff:F401:error
    report.py:3:bandit:B101:info
    show.sh:2:shellcheck:SC2086:info
    site/index.php:3:phpcs:Generic.PHP.LowerCaseConstant.Found:error
    web/app.js:1:eslint:no-unused-vars:error
    ");
    sandbox.write("../report.sarif", sandbox.core("lint run -o sarif").exits(1).stdout);
    sandbox.validate_sarif("../report.sarif");
    for (preset, code, expected) in [
        ("go", 1, "govet:failed govulncheck:passed"),
        ("js", 1, "eslint:failed"),
        ("php", 1, "phpcs:failed phpstan:skipped"),
        ("python", 1, "bandit:failed ruff:failed"),
        ("rust", 0, "clippy:failed"),
        ("security", 0, "bandit:failed govulncheck:passed"),
    ] {
        assert_eq!(
            tools(&sandbox.core(&format!("lint {preset} --json")).exits(code)),
            format!("catalog:passed {expected}")
        );
    }
}

#[test]
#[ignore = "needs go"]
fn a_broken_module_hides_nothing_in_the_next_ugly() {
    let sandbox = Sandbox::with_fixture("lint/outside").with_toolchains();
    sandbox.write("a/go.mod", "nonsense\n");
    sandbox.write("a/main.go", "package main\n");
    let ran = sandbox.core("lint go --json").exits(2).says("govet could not do its job");
    assert_eq!(ran.findings("file"), ["api/main.go"]);
}

#[test]
#[ignore = "needs bandit"]
fn a_file_that_a_tool_could_not_parse_is_no_pass_bad() {
    let sandbox = Sandbox::new();
    sandbox.write("a.py", "print 'old'\n");
    assert_eq!(sandbox.core("lint security --json").exits(1).findings("file:code"), ["a.py:unchecked"]);
}

#[test]
#[ignore = "needs go and phpcs"]
fn the_reports_of_govulncheck_and_phpstan_are_read_good() {
    let sandbox = Sandbox::with_fixture("lint/outside").with_toolchains();
    let events = r#"{"config": {}} {"osv": {"id": "GO-1", "summary": "Endless loop"}}
        {"finding": {"osv": "GO-1", "trace": [{"module": "m", "version": "v1.0.0"}]}}
        {"finding": {"osv": "GO-1", "fixed_version": "v1.0.1", "trace": [{"module": "m", "version": "v1.0.0", "function": "Parse"},
            {"function": "main", "position": {"filename": "main.go", "line": 5, "column": 2}}]}}"#;
    sandbox.script("../bin/govulncheck", &format!("echo '{events}'"));
    let report = r#"{"files": {"[ROOT]/work/site/index.php": {"messages": [{"message": "Undefined", "line": 1, "identifier": "variable.undefined"}]}}, "errors": []}"#;
    sandbox.script("vendor/bin/phpstan", &format!("[ $1 = --version ] || {{ echo '{report}'; exit 1; }}"));
    let found = sandbox.core("lint run --category go,php --json").exits(1).findings("file:line:code:message:fix");
    assert_eq!(found[0], "api/main.go:5:GO-1:Endless loop (m v1.0.0):Upgrade m to v1.0.1");
    assert_eq!(found[2], "site/index.php:1:variable.undefined:Undefined:");
}

#[test]
fn a_declared_tool_gives_sarif_and_an_unknown_one_is_skipped_good() {
    let result = r#"{"ruleId": "X1", "level": "warning", "message": {"text": "Odd"}, "locations": [{"physicalLocation": {"artifactLocation": {"uri": "'$1'"}, "region": {"startLine": 1}}}]}"#;
    let sandbox = with_declared(&format!(r#"echo '{{"runs": [{{"results": [{result}]}}]}}'"#));
    let ran = sandbox.core("lint run --json").exits(0);
    assert_eq!(tools(&ran), "catalog:passed own:failed pylint:skipped");
    assert_eq!(ran.findings("file:line:code"), ["a.py:1:X1"]);
    sandbox.core("lint run --fail-on warning").exits(1).says("a.py:1 [warning] Odd (own: X1)");
    sandbox.write("a.py", FAULT);
    sandbox.core("lint run").exits(1).says("py-sec-001");
}

#[test]
fn a_tool_that_breaks_or_hangs_is_no_pass_bad() {
    for body in ["echo 'no licence' >&2; exit 3", "true", r#"echo '{"runs": []}'; exit 1"#] {
        let ran = with_declared(body).core("lint run --json").exits(2);
        assert_eq!(ran.json()["summary"]["passed"], false, "{body}");
    }
    let ran = with_declared("sleep 60").core("lint run --json --timeout 100ms").exits(2);
    assert_eq!(tools(&ran), "catalog:passed own:timeout pylint:skipped");
}
