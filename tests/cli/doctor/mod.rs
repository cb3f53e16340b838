use insta::assert_snapshot;

use crate::support::{Sandbox, wait_until};

/// PATH holds only scripts, because a missing, old or broken program cannot be had for real.
fn with_programs(programs: &[(&str, &str)]) -> Sandbox {
    let mut sandbox = Sandbox::new();
    for (name, body) in programs {
        sandbox.script(&format!("../bin/{name}"), body);
    }
    sandbox.set("PATH", "[ROOT]/bin");
    sandbox
}

#[test]
#[ignore = "needs git"]
fn the_real_git_is_found_with_its_version_good() {
    let sandbox = Sandbox::new();
    let report = sandbox.core("doctor --json").exits(0).json();
    assert_eq!(report["programs"][0]["version"], sandbox.shell("git --version | cut -d' ' -f3 | cut -d. -f1-3"));
    assert_eq!(report["programs"][0]["needed_by"][0], "core dev");
}

#[test]
fn a_missing_optional_program_is_only_a_warning_good() {
    let sandbox = with_programs(&[("git", "echo git version 2.50.0")]);
    sandbox.write("Dockerfile", "");
    sandbox.core("doctor").exits(0).says("missing (optional)").says("No problems, 1 warning.");
}

#[test]
fn services_are_shown_as_text_or_dot_good() {
    let sandbox = Sandbox::new();
    sandbox.core("doctor --services").exits(0).says("places, registry");
    sandbox.core("doctor --services dot").exits(0).says("digraph services {").says(r#""workspace" -> "registry";"#);
}

#[test]
fn every_fault_is_listed_with_its_remedy_bad() {
    let sandbox = with_programs(&[
        ("git", "echo git version 2.9.0"),
        ("php", "echo no such version >&2; exit 1"),
        ("go", "echo go $1 go1.22.1"),
    ]);
    for (file, content) in [
        ("composer.json", ""),
        ("go.mod", ""),
        (".core/config.yaml", "colour: purple\nlangauge: de\n"),
        (".core/repos.yaml", "repos:\n  a: {tpye: x}\n"),
        (".core/other.yaml", "fine: yes\n"),
        (".core/broken.yaml", "a: [\n"),
    ] {
        sandbox.write(file, content);
    }
    assert_snapshot!(sandbox.core("doctor"), @r"
    exit: 1
    --- stdout
    Program   Status       Version  Needed by
    composer  missing               composer.json
    git       too old      2.9.0    core dev
    go        ok           1.22.1   go.mod
    php       not working           composer.json

    File               Status
    .core/broken.yaml  invalid
    .core/config.yaml  invalid
    .core/other.yaml   valid YAML; contents not checked
    .core/repos.yaml   1 warning

    5 problems, 2 warnings.
    --- stderr
    warning: .core/config.yaml:2:1: unknown key `langauge`
    hint: did you mean `language`?
    warning: .core/repos.yaml:2:7: unknown key `tpye`
    hint: did you mean `type`?
    error: composer is not on PATH
    hint: get it from your package manager, or from https://getcomposer.org/download
    error: git is older than 2.31
    hint: install the package `git`, or see https://git-scm.com/downloads
    error: php is installed but does not work
    cause: no such version
    hint: get it from your package manager, or from https://www.php.net/downloads
    error: .core/broken.yaml:2:1: not valid YAML
    cause: while parsing a node, did not find expected node content
    hint: correct the file and run the command again
    error: .core/config.yaml:1:1: `colour` must be one of: auto, always, never
    hint: correct the value; `core config list` shows where each one comes from
    ");
    assert_eq!(sandbox.core("doctor --json").exits(1).json()["summary"]["errors"], 5);
}

#[test]
fn ctrl_c_ends_a_hanging_program_too_ugly() {
    let sandbox = with_programs(&[("git", "echo $$ > pid.new; /bin/mv pid.new pid; exec /bin/sleep 60")]);
    let terminal = sandbox.on_terminal(80, "doctor");
    wait_until("git has started", || sandbox.path("pid").exists());
    terminal.press("\x03").finish().exits(130);
    assert!(!sandbox.is_running("pid"));
}
