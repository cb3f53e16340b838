//! Of tests, and of doc comments.

use serde_json::json;

use crate::support::Sandbox;

#[test]
fn each_format_gives_its_statements_share_good() {
    let go = "mode: set\nsrc/a.go:1.1,2.2 3 0\nsrc/a.go:3.1,4.2 1 0\nmode: set\nsrc/a.go:1.1,2.2 3 1\n";
    let lcov = "\u{feff}TN:\r\nSF:/ci/build/src/a.go\r\nFN:1,f\r\nDA:1,2,hash\r\nDA:2,1\r\nDA:3,1\r\nDA:4,0\r\nend_of_record\r\n";
    let clover = r#"<?xml version="1.0"?><coverage><project><file name="src/a.go"><line num="1" type="method" count="0"/>
        <line num="2" type="stmt" count="1"/><line num="3" type="stmt" count="4"/><line num="4" type="cond" truecount="1" falsecount="0"/>
        <line num="5" type="stmt" count="0"/></file></project></coverage>"#;
    for (file, report) in [("coverage.out", go), ("coverage/lcov.info", lcov), ("build/logs/clover.xml", clover)] {
        let sandbox = Sandbox::new();
        sandbox.write("src/a.go", "");
        sandbox.write(file, report);
        assert_eq!(sandbox.core("qa coverage --json").exits(0).json()["packages"], json!({"src": 75.0}), "{file}");
    }
}

#[test]
fn a_fall_fails_and_leaves_the_snapshot_until_it_is_accepted_bad() {
    let sandbox = Sandbox::new();
    sandbox.write(".core/coverage.json", r#"{"version": 1, "total": 50.0, "packages": {"a": 50.0}}"#);
    let run = |covered: u32, flags: &str| {
        sandbox.write(
            "coverage.out",
            format!("mode: set\na/a.go:1.1,2.2 {covered} 1\na/a.go:3.1,4.2 {} 0\n", 100 - covered),
        );
        sandbox.core(&format!("qa coverage {flags}")).code.unwrap()
    };
    assert_eq!([run(49, ""), run(49, ""), run(60, ""), run(59, "")], [1, 1, 0, 1]);
    assert_eq!([run(59, "--tolerance 1"), run(58, "--tolerance 1"), run(40, "--accept"), run(40, "")], [0, 1, 0, 0]);
    sandbox.write(".core/qa.yaml", "thresholds: {test_coverage: 70}");
    assert_eq!([run(69, ""), run(70, "")], [1, 0]);
    sandbox.write(".core/coverage.json", r#"{"version": 2}"#);
    assert_eq!((run(99, "--accept"), sandbox.read(".core/coverage.json").as_str()), (2, r#"{"version": 2}"#));
}

#[test]
fn a_report_that_is_missing_empty_or_cut_short_is_no_pass_bad() {
    let sandbox = Sandbox::new();
    sandbox.core("qa coverage").exits(2).says("no coverage report");
    for report in [
        "",
        "mode: set\n",
        "mode: set\na.go:1.1,2.2 1",
        "SF:a\nDA:1,1\n",
        "<coverage><project>",
        "<coverage><packages/></coverage>",
    ] {
        sandbox.write("report", report);
        sandbox.core("qa coverage report").exits(2).says("report");
    }
    assert!(!sandbox.path(".core/coverage.json").exists());
}

#[test]
fn exported_go_names_need_a_comment_good() {
    let sandbox = Sandbox::new();
    let source = "package a\n// Shop sells.\ntype Shop[T any] struct{}\n//go:noinline\nfunc (s *Shop[T]) Open() {}\n\
                  type inner int // trailing\nfunc Close() {}\nfunc (inner) Hidden() {}\n\
                  // Sizes.\nconst (\n\tSmall = iota\n\tLarge\n)\nvar (\n\t// One is first.\n\tOne = 1\n\tTwo, three = 2, 3\n)";
    sandbox.write("a/a.go", source);
    sandbox.write("a/a_test.go", "package a\nfunc TestA() {}\n");
    let missing = "a/a.go:5 func Shop.Open\na/a.go:7 func Close\na/a.go:17 var Two\n4 of 7";
    sandbox.core("qa docblock").exits(1).says(missing);
    assert_eq!(sandbox.core("qa docblock ./a --threshold 50 --json").exits(0).json()["documented"], 4);
    sandbox.core("qa docblock .").exits(2).says("no Go source");
    sandbox.write("a/b.go", "package a\ntype ( Lost");
    sandbox.core("qa docblock").exits(2).says("cannot be parsed");
}
