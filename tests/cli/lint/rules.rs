use insta::assert_snapshot;

use super::with_rule;
use crate::support::{Sandbox, snapshot_tree};

#[test]
fn every_planted_fault_is_found_and_no_decoy_good() {
    let (sandbox, mut planted) = (Sandbox::with_fixture("lint/planted"), Vec::new());
    for path in snapshot_tree(&sandbox.path("")).into_keys().filter(|path| path.is_file()) {
        let name = path.file_name().unwrap().to_str().unwrap();
        for (index, line) in sandbox.read(name).lines().enumerate() {
            let ids = line.split_once(" finds: ").into_iter().flat_map(|(_, ids)| ids.split(' '));
            planted.extend(ids.map(|id| format!("{name}:{}:{id}", index + 2)));
        }
    }
    let mut found = sandbox.core("lint --json").exits(1).findings("file:line:rule_id");
    found.sort();
    planted.sort();
    assert!(planted.len() > 80);
    assert_eq!(found, planted);
}

#[test]
fn scope_tells_code_from_comments_and_strings_good() {
    for (language, file, text) in [
        ("go", "a.go", "var _ = mark\n// mark\nvar _ = `// mark`\nvar _ = f(\"mark\", mark)\n"),
        ("python", "a.py", "f'{mark}'\n# 'mark'\n'''# mark'''\nf('mark', mark)\n"),
        ("rust", "a.rs", "fn mark<'a>() {}\n/* /* */ mark */\nconst A: &str = r#\"\" mark\"#;\nf!(\"mark\", mark);\n"),
        ("js", "a.js", "`${mark}`;\n/* mark */\n/mark/;\nf('mark', mark);\n"),
        ("php", "a.php", "<?php mark();\n# mark\n'// mark';\nf('mark', mark);\n"),
        ("shell", "a.sh", "echo \"$(mark)\"\n# mark\necho '# mark'\nf 'mark' mark\n"),
    ] {
        for (scope, lines) in [("code", "1 4"), ("comment", "2"), ("string", "3 4"), ("any", "1 2 3 4")] {
            let sandbox = with_rule(language, &format!("pattern: mark, scope: {scope}"));
            sandbox.write(file, text);
            assert_eq!(sandbox.core("lint --json").exits(1).findings("line").join(" "), lines, "{language} {scope}");
        }
    }
}

#[test]
fn a_regex_rule_is_one_finding_a_line_less_what_is_excluded_good() {
    let sandbox = with_rule(
        "go",
        r"pattern: 'old(?i)CALL\(', exclude_pattern: '_test\.go|allowed', found_in: [a], auto_fixable: false",
    );
    sandbox.write("a.go", "\toldcall(oldCall())\noldCall() // allowed\nOLDcall()\nold\ncall()\n// oldcall()");
    sandbox.write("a_test.go", "oldcall()\n");
    sandbox.write("a.py", "oldcall()\n");
    let ran = sandbox.core("lint --no-builtin --json").exits(1);
    assert_eq!(ran.findings("file:line:column:match"), ["a.go:1:2:oldcall(oldCall())", "a.go:6:4:// oldcall()"]);
}

#[test]
fn an_ast_rule_follows_the_syntax_good() {
    let sandbox = with_rule("js", "detection: ast, pattern: 'same($A, $A)'");
    sandbox.write("a.js", "same(a, b);\nsame(\n  f(1),\n  f(1)\n);\n'same(a, a)';\n");
    assert_eq!(sandbox.core("lint --json").exits(1).findings("line:end_line"), ["2:5"]);
}

#[test]
fn a_bad_rule_is_named_before_anything_is_checked_bad() {
    for (keys, why) in [
        ("pattern: '(a'", "not a valid regular expression"),
        ("pattern: a, exclude_pattern: '(?<=a)'", "look-around"),
        ("fix: none", "`pattern` is missing"),
        ("pattern: a, scope: everywhere", "everywhere"),
        ("pattern: a, replace: '$2'", "which the pattern does not have"),
        ("detection: ast, pattern: 'f('", "not one piece of go"),
    ] {
        let ran = with_rule("go", keys).core("lint").exits(2).says("rule `own`").says("own.yaml:1").says(why);
        assert_eq!(ran.stdout, "");
    }
    let sandbox = Sandbox::new();
    sandbox.core("lint --no-builtin").exits(2).says("no rule to run");
    sandbox.core("lint --catalog absent.yaml").exits(2).says("absent.yaml");
    sandbox.core("lint --rule go-sec-04").exits(2).says("go-sec-004");
}

#[test]
fn a_users_catalogue_is_held_to_its_examples_bad() {
    let sandbox = with_rule("go", "pattern: old, example_bad: 'new()', example_good: 'older()'");
    assert_snapshot!(sandbox.core("lint catalog test --no-builtin"), @r"
    exit: 1
    --- stdout
    own: the bad example is not found: new()
    own: the good example is found: older()
    0 passed, 1 failed, 0 not tested
    --- stderr
    ");
    sandbox.core("lint catalog show own").exits(0).says("own [high] Ours").says("older()");
}

#[test]
fn settings_switch_rules_and_choose_what_fails_good() {
    let sandbox = Sandbox::new();
    sandbox.write("a.js", "var total = eval(text);\ndebugger;\n");
    sandbox.write("b.py", "# TODO\n");
    let found =
        |flags: &str, code| sandbox.core(&format!("lint --json {flags}")).exits(code).findings("rule_id").join(" ");
    assert_eq!(found("", 1), "js-sec-001 js-cor-001 todo-001");
    assert_eq!(found("--severity medium --fail-on critical", 0), "js-sec-001 js-cor-001");
    assert_eq!([found("--lang python", 0), found("-l python --fail-on info", 1)], ["todo-001"; 2]);
    sandbox.write(".core/lint.yaml", "rules: {js-sec-001: off, js-mod-001: on, js-cor-001: low}");
    assert_eq!([found("a.js --fail-on error", 0), found("a.js --fail-on warning", 1)], ["js-mod-001 js-cor-001"; 2]);
    sandbox.write(".core/lint.yaml", "output: jsonl\nfail_on: info\npaths: [b.py]");
    assert_eq!(sandbox.core("lint").exits(1).json()["rule_id"], "todo-001");
    sandbox.write(".core/lint.yaml", "fail_on: often");
    sandbox.core("lint").exits(2).says("lint.yaml:1:10");
    sandbox.core("doctor").exits(1).says("often");
}
