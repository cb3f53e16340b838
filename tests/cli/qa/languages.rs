//! The real toolchains, on sound projects and on planted faults.

use crate::support::Sandbox;

/// The project passes and is then cached; its faults fail at `places`; `--fix` mends all but `unmended`.
#[track_caller]
fn holds(language: &str, passing: &str, places: &str, unmended: &str) {
    let sandbox = Sandbox::with_fixture(&format!("qa/sound/{language}")).with_toolchains();
    let having = |ran: crate::support::Ran, wanted: &str| {
        let all = ran.checks("name:status:cached");
        Vec::from_iter(all.split(' ').filter_map(|check| check.strip_suffix(wanted))).join(" ")
    };
    assert_eq!(having(sandbox.core("qa --json").exits(0), ":passed:false"), passing);
    assert_eq!(having(sandbox.core("qa --json").exits(0), ":passed:true"), passing);
    sandbox.lay_over(&format!("qa/faults/{language}"));
    let sources = "find . -name target -prune -o -name '.*cache*' -prune -o -type f -exec cksum {} + | sort";
    let before = sandbox.shell(sources);
    assert_eq!(sandbox.core("qa --json").exits(1).places(), places);
    assert_eq!(sandbox.shell(sources), before);
    assert_eq!(having(sandbox.core("qa --fix --json").exits(1), ":failed:false"), unmended);
}

#[test]
#[ignore = "needs cargo, rustfmt and clippy"]
fn rust_good() {
    holds(
        "rust",
        "lint fmt clippy test",
        "fmt@till/src/lib.rs:2 clippy@till/src/lib.rs:2 test@till/src/lib.rs:7",
        "test",
    );
}

#[test]
#[ignore = "needs go"]
fn go_good() {
    holds("go", "lint gofmt vet test", "gofmt@till/till.go:0 vet@till/till.go:4 test@till/till_test.go:7", "vet test");
}

#[test]
#[ignore = "needs php, phpcs and phpunit"]
fn php_good() {
    holds(
        "php",
        "lint syntax phpcs test",
        "syntax@src/unfinished.php:3 phpcs@src/till.php:3 test@tests/TillTest.php:9",
        "syntax test",
    );
}

#[test]
#[ignore = "needs node, eslint and prettier"]
fn node_good() {
    holds(
        "node",
        "lint format lint typecheck test",
        "format@till.js:0 lint@till.js:1 test@till.test.js:4",
        "lint test",
    );
}

#[test]
#[ignore = "needs ruff, mypy and pytest"]
fn python_good() {
    holds(
        "python",
        "lint format ruff mypy test",
        "format@till.py:5 ruff@till.py:1 mypy@till.py:5 test@tests/test_till.py:5",
        "mypy test",
    );
}

#[test]
#[ignore = "needs cargo"]
fn an_edit_that_keeps_size_and_time_reaches_the_compiler_ugly() {
    let sandbox = Sandbox::with_fixture("qa/sound/rust").with_toolchains();
    sandbox.shell("cargo test");
    sandbox.shell(
        "cd till/src; cp -p lib.rs ../../../old; sed 's/, 5/, 6/' ../../../old > lib.rs; touch -r ../../../old lib.rs",
    );
    sandbox.core("qa test").exits(1).says("prices_add_up");
}

#[test]
#[ignore = "needs go"]
fn a_kinds_flags_reach_its_program_or_are_refused_good() {
    let sandbox = Sandbox::with_fixture("qa/sound/go").with_toolchains();
    sandbox.core("qa test --coverage").exits(0);
    assert_eq!(sandbox.core("qa coverage --json").exits(0).json()["total"], 100.0);
    sandbox.lay_over("qa/faults/go");
    sandbox.core("qa test --filter Other").exits(0);
    sandbox.core("qa test --filter Total").exits(1);
    sandbox.core("qa fmt --diff").exits(1).says("+\treturn one - other");
    sandbox.core("qa test --group slow").exits(2).says("does not apply");
}

#[test]
#[ignore = "needs go and a C compiler"]
fn the_full_stage_finds_a_race_and_never_caches_an_audit_bad() {
    let sandbox = Sandbox::with_fixture("qa/sound/go").with_toolchains();
    let racing = "count, done := 0, make(chan bool)\n\tgo func() { count++; done <- true }()\n\tcount++\n\t<-done";
    sandbox.write(
        "race_test.go",
        format!("package shop\n\nimport \"testing\"\n\nfunc TestRace(t *testing.T) {{\n\t{racing}\n}}\n"),
    );
    sandbox.core("qa --full").exits(1).says("DATA RACE");
    assert!(
        sandbox
            .core("qa --full --json")
            .checks("name:status:cached")
            .ends_with("test:passed:true race:failed:false govulncheck:passed:false")
    );
}

#[test]
#[ignore = "needs php"]
fn the_tools_that_composer_installs_get_their_settings_and_flags_good() {
    let sandbox = Sandbox::new();
    sandbox.write("composer.json", "{}");
    sandbox.write(".core/qa.yaml", "tools: {phpstan: {config: ci.neon, level: 3}}\nthresholds: {mutation_msi: 50}");
    for tool in ["pint", "phpstan", "psalm", "pest", "rector", "infection"] {
        sandbox.script(&format!("vendor/bin/{tool}"), &format!("echo {tool} \"$@\" >> ../calls"));
    }
    for line in [
        "fmt --fix",
        "stan --memory 2G",
        "psalm --level 4 --show-info --baseline",
        "test --parallel --group 'a b' --filter '$x' --coverage",
        "rector --clear-cache",
        "infection --threads 2 --only-covered",
    ] {
        sandbox.core(&format!("qa {line}")).exits(0);
    }
    insta::assert_snapshot!(sandbox.read("../calls"), @r"
    pint
    pint --test
    phpstan analyse --no-progress --error-format=raw --configuration=ci.neon --level=3 --memory-limit=2G .
    psalm --no-progress --output-format=emacs --error-level=4 --show-info=true --set-baseline=psalm-baseline.xml
    pest --parallel --filter=$x --group=a b --coverage-clover=clover.xml .
    rector process --no-progress-bar --dry-run --clear-cache
    infection --no-interaction --no-progress --min-msi=50 --threads=2 --only-covered
    ");
}

#[test]
#[ignore = "needs go"]
fn what_a_test_reads_outside_its_module_counts_once_it_is_declared_ugly() {
    let sandbox = Sandbox::new().with_toolchains();
    // The module is no part of this workspace.
    sandbox.write("go.work", "go 1.19\n");
    sandbox.write("app/go.mod", "module app\n");
    let test = "func TestIt(t *testing.T) {\n\tif _, err := os.Stat(\"../data\"); err != nil {\n\t\tt.Fail()\n\t}\n}";
    sandbox.write("app/a_test.go", format!("package app\nimport (\"os\"; \"testing\")\n{test}\n"));
    sandbox.write("data", "");
    sandbox.write(".core/qa.yaml", "inputs: [data]");
    sandbox.core("qa test").exits(0);
    sandbox.shell("rm data");
    sandbox.core("qa test --explain").exits(1).says("../data is gone");
    sandbox.core("qa test --no-cache").exits(1);
}
