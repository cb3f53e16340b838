use insta::assert_snapshot;

use crate::support::Sandbox;

#[test]
#[ignore = "needs git"]
fn a_branch_is_found_here_or_on_the_remote_or_created_good() {
    let sandbox = Sandbox::with_repositories(&["local", "none", "remote", "there"]);
    sandbox.shell("git -C local branch topic; git -C none branch topics/x; git -C remote push -q origin main:topic; git -C there checkout -qb topic; echo mine > none/file");
    assert_snapshot!(sandbox.core("dev switch topic"), @r"
    exit: 1
    --- stdout
    Repository  Result   Detail
    local       done     to topic
    none        skipped  has no branch `topic`
    remote      done     to topic

    4 repositories: 2 done, 1 unchanged, 1 skipped
    --- stderr
    error: none: has no branch `topic`
    hint: `-c` creates it
    ");
    assert_eq!(sandbox.core("dev switch -c topic --json").exits(0).column("created"), "null true null null");
    let status = sandbox.core("dev status --json");
    assert_eq!(
        (status.column("branch").as_str(), status.column("upstream").as_str()),
        ("topic topic topic topic", "null null origin/topic null")
    );
    assert_eq!(sandbox.read("none/file"), "mine\n");
}

#[test]
#[ignore = "needs git"]
fn edits_ignored_files_and_stranded_commits_are_kept_bad() {
    let names = ["edited", "ignored", "stranded"];
    let sandbox = Sandbox::with_repositories(&names);
    for name in names {
        sandbox.inside(
            name,
            "git checkout -qb topic; echo two | tee file new; git add .; git commit -qm two; git checkout -q main",
        );
    }
    sandbox.shell(
        "echo mine | tee edited/file ignored/new; echo new > ignored/.gitignore; git -C stranded checkout -q --detach",
    );
    sandbox.commit("stranded", "other", "alone");
    let before = names.map(|name| sandbox.work_in(name));
    assert_eq!(
        sandbox.core("dev switch topic --json").exits(1).column("reason"),
        "would_overwrite would_overwrite stranded"
    );
    for name in ["-- --orphan", "a..b", "'a b'", "HEAD", "@"] {
        sandbox.core(&format!("dev switch -c {name}")).exits(2);
    }
    assert_eq!(names.map(|name| sandbox.work_in(name)), before);
}
