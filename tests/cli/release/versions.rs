use super::{commit, repository};
use crate::support::Sandbox;

fn version(sandbox: &Sandbox, flags: &str) -> String {
    sandbox.core(&format!("release version {flags}")).exits(0).stdout.trim_end().to_owned()
}

#[test]
fn the_commits_decide_the_next_version_good() {
    for (last, message, next) in [
        ("v1.2.3", "fix: a", "v1.2.4"),
        ("v1.2.3", "not conventional", "v1.2.4"),
        ("1.2.3", "feat(a): b", "v1.3.0"),
        ("v1.2.3", "fix!: a", "v2.0.0"),
        ("v1.2.3", "chore: a\n\nBREAKING CHANGE: b", "v2.0.0"),
        ("v0.2.3", "feat!: a", "v0.3.0"),
        ("v2.0.0-rc.1", "fix: a", "v2.0.0"),
        ("nightly", "fix: a", "v0.0.1"),
        ("api/v3.0.0", "feat: a", "v0.1.0"),
    ] {
        let sandbox = repository(&["chore: start"]);
        sandbox.shell(&format!("git tag -am {last} {last}"));
        commit(&sandbox, &[message, "docs: more"]);
        assert_eq!(version(&sandbox, ""), next, "{last}, {message}");
    }
}

#[test]
fn the_previous_tag_is_reachable_and_highest_by_version_ugly() {
    let sandbox = repository(&["chore: start"]);
    sandbox.shell(
        "git tag v0.9.0; git commit -q --allow-empty -m 'feat: a'; git tag v0.10.0
         git switch -qc future; git commit -q --allow-empty -m 'feat!: b'; git tag v5.0.0; git switch -q main",
    );
    commit(&sandbox, &["fix: c"]);
    let next = sandbox.core("ci version --json").exits(0).json();
    assert_eq!(
        next,
        serde_json::json!({"version": "v0.10.1", "tag": "v0.10.1", "previous": "v0.10.0", "tagged": false})
    );
}

#[test]
fn of_two_tags_on_head_the_triggering_one_wins_ugly() {
    let mut sandbox = repository(&["feat: a"]);
    sandbox.shell("git tag v1.0.0-rc.2; git tag v1.0.0");
    assert_eq!(version(&sandbox, ""), "v1.0.0");
    assert_eq!(version(sandbox.set("GITHUB_REF", "refs/tags/v1.0.0-rc.2"), ""), "v1.0.0-rc.2");
    assert_eq!(sandbox.core("release --dry-run --json --version 1.0.0").exits(0).json()["tag"], "v1.0.0");
}

#[test]
fn pre_releases_count_up_good() {
    let sandbox = repository(&["chore: start"]);
    sandbox.shell("git tag v1.0.0");
    commit(&sandbox, &["feat: a"]);
    assert_eq!(version(&sandbox, "--pre rc"), "v1.1.0-rc.1");
    sandbox.shell("git tag v1.1.0-rc.9");
    commit(&sandbox, &["fix: b"]);
    assert_eq!([version(&sandbox, "--pre rc"), version(&sandbox, "")], ["v1.1.0-rc.10", "v1.1.0"]);
    assert!(!sandbox.core("release changelog --pre rc").exits(0).says("- b").stdout.contains("- a"));
    sandbox.core("release changelog").exits(0).says("- a").says("- b");
    sandbox.core("release version --pre 'r c'").exits(2).says("cannot name a pre-release");
}

#[test]
fn a_monorepo_project_has_its_own_tags_and_commits_good() {
    let sandbox = repository(&[]);
    let change = |file: &str, message: &str| {
        sandbox.write(file, message);
        commit(&sandbox, &[message]);
    };
    change("api/go.mod", "feat!: old news");
    // The tag is on a commit that the path filter drops.
    change("web/page", "feat: page");
    sandbox.shell("git tag api/v1.4.0; git tag v7.0.0");
    change("web/page", "feat!: new page");
    assert_eq!(version(&sandbox, "--prefix api/"), "v1.4.0");
    change("api/main.go", "fix: route");
    assert_eq!(sandbox.core("-C api release version --json").exits(0).json()["tag"], "api/v1.4.1");
    assert_eq!([version(&sandbox, "--prefix api/"), version(&sandbox, "")], ["v1.4.1", "v8.0.0"]);
    assert_eq!(
        sandbox.core("-C api release changelog --json").exits(0).json()["releases"][0]["changes"]
            .as_array()
            .unwrap()
            .len(),
        1
    );
}

#[test]
fn without_the_whole_history_there_is_no_answer_bad() {
    Sandbox::new().core("release version").exits(2).says("not in a git repository");
    repository(&[]).core("release changelog").exits(2).says("no commit yet");
    let sandbox = repository(&["feat: a", "fix: b"]);
    sandbox.shell("git clone -q --depth 1 \"file://$PWD\" ../shallow");
    for command in ["version", "changelog", "--yes"] {
        sandbox.core(&format!("-C ../shallow release {command}")).exits(2).says("git fetch --unshallow");
    }
    sandbox.core("release changelog --from=--all").exits(2).says("there is no commit or tag `--all`");
    sandbox.core("release --version 1.2").exits(2).says("not a semantic version");
}

#[test]
fn a_build_is_named_by_the_same_tags_as_a_release_ugly() {
    let mut sandbox = repository(&[]);
    for folder in [".", "api"] {
        sandbox.write(format!("{folder}/.core/build.yaml"), crate::build::SCRIPTED);
    }
    commit(&sandbox, &["feat: a"]);
    sandbox.shell("for tag in v7.0.0 v7.0.0-rc.1 api/v1.4.0 shop-v2.0.0; do git tag $tag; done");
    let built = |sandbox: &Sandbox, folder: &str| {
        sandbox.core(&format!("-C {folder} build --dry-run --json")).exits(0).json()["version"].clone()
    };
    assert_eq!([built(&sandbox, "."), built(&sandbox, "api")], ["v7.0.0", "v1.4.0"]);
    assert_eq!(built(sandbox.set("CI_COMMIT_TAG", "v7.0.0-rc.1"), "."), "v7.0.0-rc.1");
    sandbox.unset("CI_COMMIT_TAG");
    assert_eq!(sandbox.core("release version --prefix api --json").exits(0).json()["tag"], "api/v1.4.0");

    commit(&sandbox, &["fix: b"]);
    let after = sandbox.shell("git tag -d v7.0.0-rc.1 >/dev/null; git tag v7; git rev-parse --short=7 HEAD");
    assert_eq!(
        [built(&sandbox, "."), built(&sandbox, "api")],
        ["v7.0.0", "v1.4.0"].map(|tag| format!("{tag}-1-g{after}"))
    );
    sandbox.shell("git tag v7.1");
    assert_eq!(built(&sandbox, "."), "v7.1");
    sandbox.write(".core/release.yaml", "tag_prefix: shop-v\n");
    assert_eq!(built(&sandbox, "."), format!("v2.0.0-1-g{after}"));
}
