//! Finding and reading repos.yaml. None of these repositories is cloned, so git is not needed.

use insta::assert_snapshot;

use crate::support::Sandbox;

#[test]
fn the_registry_is_searched_for_in_order_good() {
    let mut sandbox = Sandbox::new();
    sandbox.shell("mkdir -p team/deep");
    let found = |sandbox: &Sandbox, flag: &str| {
        sandbox.core(&format!("-C team/deep dev status --json {flag}")).exits(0).column("path")
    };
    for (file, expected) in [
        ("../home/.config/core/repos.yaml", "home/.config/core"),
        ("../home/.core/repos.yaml", "home"),
        ("repos.yaml", "work"),
        ("team/.core/repos.yaml", "work/team"),
        ("team/deep/repos.yaml", "work/team/deep"),
    ] {
        sandbox.write(file, "base_path: .\nrepos: [a]");
        assert_eq!(found(&sandbox, ""), format!("[ROOT]/{expected}/a"));
    }
    assert_eq!(found(sandbox.set("CORE_REPOS", "~/.core/repos.yaml"), ""), "[ROOT]/home/a");
    assert_eq!(found(&sandbox, "--registry ../../repos.yaml"), "[ROOT]/work/a");
    sandbox.unset("CORE_REPOS");
    sandbox.core("dev status --registry absent.yaml").exits(2).says("absent.yaml: cannot read this file");
}

#[test]
fn workspace_yaml_decides_where_repositories_are_and_which_are_expected_good() {
    let sandbox = Sandbox::new();
    sandbox.write(
        ".core/repos.yaml",
        "base_path: ./ignored\nrepos:\n  a: {type: module, path: other}\n  b: {type: product}\n",
    );
    sandbox.write(
        ".core/workspace.yaml",
        "version: 1\nactive: a\npackages_dir: ~/code\ndefault_only: [module]\nsettings: {any: true}\n",
    );
    let ran = sandbox.core("dev status --json").exits(0).says("the path of a is not used");
    assert_eq!(ran.column("path"), "[ROOT]/home/code/a [ROOT]/home/code/b");
    assert_eq!(ran.column("attention"), r#"["missing"] []"#);
}

#[test]
#[ignore = "needs git"]
fn without_a_registry_the_folders_below_or_the_enclosing_repository_serve_good() {
    let sandbox = Sandbox::with_repositories(&["one", "two"]);
    sandbox.shell("mkdir -p plain one/src");
    assert_eq!(sandbox.core("dev status --json").column("name"), "one two");
    assert_eq!(sandbox.core("-C one/src dev status --json").column("name"), "one");
    sandbox.inside("one", "git -c protocol.file.allow=always submodule -q add ../two.git library");
    assert_eq!(sandbox.core("-C one dev status --json --check").exits(1).column("name"), "one");
    sandbox.core("-C plain dev status").exits(2).says("no git repository in or around [ROOT]/work/plain");
}

#[test]
fn a_malformed_registry_gives_file_line_and_cause_bad() {
    let sandbox = Sandbox::new();
    sandbox.write("repos.yaml", "version: 1\nrepos:\n  a:\n    clone: perhaps\n");
    assert_snapshot!(sandbox.core("dev status"), @r"
    exit: 2
    --- stdout
    --- stderr
    error: repos.yaml:4:12: expected yes or no, found `perhaps`
    hint: correct the file and run the command again
    ");
    sandbox.write("repos.yaml", "repos:\n  a: {type: x\n  b:\n");
    let error = &sandbox.core("dev health --json").exits(2).json()["error"];
    assert_eq!((error["file"].as_str(), error["line"].as_u64()), (Some("[ROOT]/work/repos.yaml"), Some(3)));
}

#[test]
fn a_registry_reads_the_same_however_it_was_saved_ugly() {
    let sandbox = Sandbox::new();
    let text = "base_path: .  \r\nx-module: &module {type: module, clone: no}\r\nrepos:\r\n  café: {<<: *module}\r\n  1.10:\r\n";
    let wide = |order: fn(u16) -> [u8; 2]| format!("\u{feff}{text}").encode_utf16().flat_map(order).collect::<Vec<_>>();
    let legacy: Vec<u8> = text.chars().map(|character| character as u8).collect();
    for bytes in
        [format!("\u{feff}{text}").into_bytes(), wide(u16::to_le_bytes), wide(u16::to_be_bytes), legacy.clone()]
    {
        sandbox.write("repos.yaml", &bytes);
        let ran = sandbox.core("dev status --json").exits(0);
        assert_eq!((ran.column("name").as_str(), ran.column("attention").as_str()), ("1.10 café", r#"["missing"] []"#));
        assert_eq!(ran.stderr.contains("repos.yaml:4:6: not UTF-8; read as Windows-1252"), bytes == legacy);
    }
}
