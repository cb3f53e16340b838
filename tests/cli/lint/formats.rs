use insta::assert_snapshot;

use super::{FAULT, TOKEN, with_rule};
use crate::support::Sandbox;

const FORMATS: [&str; 5] = ["text", "json", "jsonl", "sarif", "github"];

#[test]
fn text_underlines_the_match_and_gives_the_fix_good() {
    let sandbox = Sandbox::new();
    sandbox.write("app/main.py", "def load(名前):\n\treturn 名前, pickle.loads(名前)\n");
    assert_snapshot!(sandbox.core("lint"), @r"
    exit: 0
    --- stdout
    app/main.py:2:13 [medium] Unpickling runs whatever the data says (py-sec-007)
        return 名前, pickle.loads(名前)
                     ^^^^^^^^^^^^^
        fix: Use JSON, unless nobody else can write the data

    1 file checked, 1 finding: 1 medium
    --- stderr
    ");
}

#[test]
fn a_secret_is_in_no_output_whichever_rule_shows_its_line_good() {
    let sandbox = with_rule("python", "pattern: 'old|bWFk', replace: new");
    let body = "bWFkZSB1cCBmb3IgYSB0ZXN0LCBhbmQgbm8ga2V5IGF0IGFsbA";
    sandbox.write("a.py", format!("old('{TOKEN}')\nkey = '''-----BEGIN PRIVATE {}-----\n{body}\n'''\n", "KEY"));
    let mut lines: Vec<_> = FORMATS.map(|format| format!("lint --format {format}")).into();
    lines.extend(
        ["lint --no-builtin", "lint --diff", "lint --diff --json", "lint run -v --category cpp"].map(String::from),
    );
    for line in lines {
        let said = sandbox.core(&line).exits(1).to_string();
        assert!(!said.contains(&TOKEN[4..20]) && !said.contains(&body[8..30]), "{line}: {said}");
    }
    sandbox.core("lint").says("old('[REDACTED]')");
    sandbox.core("lint baseline").exits(0);
    assert!(!sandbox.read(".core/lint-baseline.json").contains(&TOKEN[4..20]));
}

#[test]
fn a_credential_without_a_known_shape_is_redacted_by_its_place_good() {
    let sandbox = with_rule("any", "pattern: '.'");
    sandbox.write("Dockerfile", "ENV PASSWORD=\"open hidden door\"\nRUN curl -u me:hiddenvalue host\n");
    let lines = format!("f('Bearer hiddenvalue', password='so hidden')\n# core-lint: ignore {TOKEN}\n");
    sandbox.write("a.py", format!("{lines}['AKIA{}', '{}']", "Q".repeat(16), "hidden12".repeat(5)));
    let said = sandbox.core("lint").exits(1).to_string();
    assert!(!said.contains("hidden") && !said.contains(TOKEN), "{said}");
}

#[test]
fn names_and_source_cannot_forge_output_ugly() {
    let sandbox = Sandbox::new();
    sandbox.write("a,b\n::error::c.py", "eval(input()) # \x1b[2J\n");
    assert_snapshot!(sandbox.core("lint --ci -s high").exits(1).stdout, @"::error file=a%2Cb%0A%3A%3Aerror%3A%3Ac.py,line=1,col=1,endColumn=5,title=py-sec-001::Input evaluated as code%0AParse it with ast.literal_eval or json.loads");
    let text = sandbox.core("lint").exits(1).stdout;
    assert!(!text.contains('\x1b') && !text.contains("\n::error"), "{text}");
}

#[test]
fn a_report_left_in_the_tree_is_not_checked_ugly() {
    let sandbox = with_rule("any", "pattern: eval");
    sandbox.write("a.py", FAULT);
    let before = sandbox.core("lint --json").findings("file:rule_id");
    sandbox.shell("for format in json jsonl sarif; do $CORE lint -o $format > ../$format || true; mv ../$format report.$format; done");
    assert_eq!(sandbox.core("lint --json").findings("file:rule_id"), before);
}

#[test]
#[ignore = "needs check-jsonschema and the SARIF schema"]
fn sarif_is_valid_with_findings_and_without_files_good() {
    let sandbox = Sandbox::with_fixture("lint/planted");
    sandbox.shell("mkdir empty; cp shop.py 'odd name#é.py'");
    for (path, code) in [(".", 1), ("empty", 0)] {
        let ran = sandbox.core(&format!("lint --output sarif {path}")).exits(code);
        let count = sandbox.core(&format!("lint --json {path}")).findings("file").len();
        assert_eq!(ran.json()["runs"][0]["results"].as_array().unwrap().len(), count);
        sandbox.write("../report.sarif", ran.stdout);
        sandbox.validate_sarif("../report.sarif");
    }
}
