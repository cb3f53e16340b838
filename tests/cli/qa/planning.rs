use super::declare;
use crate::support::Sandbox;

fn planned(sandbox: &Sandbox, line: &str) -> String {
    sandbox.core(&format!("{line} --list --json")).exits(0).checks("project:name")
}

#[test]
fn each_project_is_found_once_and_nothing_vendored_good() {
    let sandbox = Sandbox::with_fixture("qa/sound");
    for file in [
        "go/vendor/a/go.mod",
        "go/testdata/go.mod",
        "node/node_modules/a/package.json",
        "built/go.mod",
        "python/docs/requirements.txt",
    ] {
        sandbox.write(file, "{}");
    }
    sandbox.write(".gitignore", "built/");
    assert_eq!(planned(&sandbox, "qa test"), "go:test node:test php:test python:test rust:test");
    assert_eq!(planned(&sandbox, "-C rust qa --quick"), ".:lint .:fmt .:clippy");
    assert_eq!(planned(&sandbox, "-C rust qa --full"), ".:lint .:fmt .:clippy .:test .:audit");
    assert_eq!(sandbox.core("-C rust/till qa test --list --json").checks("command"), "cargo test --no-fail-fast");
    sandbox.shell("mkdir .git");
    assert_eq!(planned(&sandbox, "-C go/till qa test"), "..:test");
    sandbox.core("qa --list").exits(0).says("go.mod").says("go vet ./...");
}

#[test]
fn a_node_workspaces_script_runs_at_its_top_or_else_in_its_members_good() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "package.json",
        r#"{"workspaces": ["packages/*"], "packageManager": "pnpm@9.0.0", "scripts": {"lint": "a"}}"#,
    );
    sandbox.write("packages/a/package.json", r#"{"scripts": {"lint": "a", "test": "a"}}"#);
    sandbox.write("packages/a/template/package.json", "{{ no JSON }}");
    sandbox.script("../bin/pnpm", "true");
    let commands = sandbox.core("qa --list --json").checks("project:command");
    assert_eq!(commands.replace(".:null ", ""), ".:core lint .:pnpm run lint packages/a:pnpm run test");
}

#[test]
fn nothing_to_check_is_no_pass_bad() {
    let sandbox = Sandbox::new();
    sandbox.write("notes.txt", "no project");
    sandbox.core("qa").exits(2).says("nothing to check");
    sandbox.write("composer.json", "{}");
    sandbox.core("qa psalm").exits(2).says("does not use it");
    sandbox.write("composer.json", "{");
    sandbox.core("qa").exits(2).says("composer.json").says("cannot be read");
}

#[test]
fn a_missing_tool_fails_if_it_is_configured_and_else_is_skipped_bad() {
    let mut sandbox = Sandbox::new();
    sandbox.write("pyproject.toml", "");
    sandbox.set("PATH", "[ROOT]/bin");
    let ran = sandbox.core("qa --json").exits(0).says("ruff is not installed");
    assert_eq!(ran.checks("name:status"), "lint:passed ruff:skipped mypy:skipped test:skipped");
    sandbox.write("pyproject.toml", "[tool.ruff]");
    sandbox.core("qa").exits(1).says("install it with `pip install ruff`");
    sandbox.write("go.mod", "module a");
    sandbox.write("a.go", "package a");
    sandbox.core("qa").exits(1).says("https://go.dev/dl");
}

#[test]
fn skip_names_checks_and_folders_good() {
    let sandbox = Sandbox::with_fixture("qa/sound");
    sandbox.write(".core/qa.yaml", "skip: [node/, php/, python/, 'go:test', clippy, clipy]");
    let ran = sandbox.core("qa --list --json").exits(0).says("`clipy`, which is no check");
    let skipped: Vec<_> = ran
        .checks("project:name:status")
        .split(' ')
        .filter_map(|one| one.strip_suffix(":skipped").map(str::to_owned))
        .collect();
    assert_eq!(skipped, ["go:test", "rust:clippy"]);
    assert!(!ran.checks("project").contains("php"));
}

#[test]
#[ignore = "needs git"]
fn a_change_affects_its_project_and_those_that_depend_on_it_good() {
    let sandbox = Sandbox::new();
    sandbox.write("app/go.mod", "module app\nreplace base => ../base // ours\n");
    sandbox.write("base/go.mod", "module base\n");
    sandbox.write("other/go.mod", "module other\n");
    sandbox.shell("touch app/a.go base/a.go base/b.go other/a.go; git init -q; git add .; git commit -qm first; git switch -qc topic");
    sandbox.core("qa --changed main").exits(0).says("No check is affected");
    sandbox.shell("git rm -q base/b.go; git commit -qm second");
    assert_eq!(planned(&sandbox, "qa test --changed main"), "app:test base:test");
    sandbox.write("other/new.go", "");
    assert_eq!(planned(&sandbox, "qa test --changed HEAD"), "other:test");
    sandbox.shell("touch shared; ln -s ../shared app/link; git add .; git commit -qm third; echo >> shared");
    assert_eq!(planned(&sandbox, "qa test --changed HEAD"), "app:test");
    sandbox.core("qa --changed absent").exits(2).says("absent");
}

#[test]
fn a_workspace_runs_dependencies_first_and_its_shards_cover_it_once_good() {
    let sandbox = Sandbox::new();
    sandbox.write("repos.yaml", "base_path: .\nrepos: {app: {depends_on: [base]}, base: , docs: , gone: }");
    declare(&sandbox, "app", &["name: own, command: 'test -e ../done'"]);
    declare(&sandbox, "base", &["name: own, command: 'sleep 0.2; touch ../done; false'"]);
    sandbox.write("docs/index.md", "");
    assert_eq!(
        sandbox.core("qa --workspace --json").exits(1).checks("project:status"),
        "base:failed app:passed docs:skipped gone:skipped"
    );
    assert_eq!(
        ["1/2", "2/2"].map(|shard| planned(&sandbox, &format!("qa --workspace --shard {shard}"))),
        ["app:own docs:qa", "base:own gone:qa"]
    );
    for shard in ["3/4", "5/5"] {
        sandbox.core(&format!("qa --workspace --shard {shard}")).exits(0);
    }
    sandbox.core("qa --workspace --shard 3/2").exits(2);
    sandbox.shell("rm -r app base");
    sandbox.core("qa --workspace").exits(2).says("nothing to check");
}
