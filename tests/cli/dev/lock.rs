use insta::assert_snapshot;

use crate::support::Sandbox;

#[test]
#[ignore = "needs git"]
fn restore_returns_to_the_locked_commits_and_moves_no_branch_good() {
    let sandbox = Sandbox::with_repositories(&["moved", "same", "switched"]);
    sandbox.core("dev lock").exits(0);
    assert_snapshot!(sandbox.read("repos.lock"), @r"
    # Written by `core dev lock`; `core dev restore` checks these commits out.
    version: 1
    repos:
      moved:
        commit: be75865b5f5b62ddb048b3d25dc1231093ec5a1e
        branch: main
      same:
        commit: be75865b5f5b62ddb048b3d25dc1231093ec5a1e
        branch: main
      switched:
        commit: be75865b5f5b62ddb048b3d25dc1231093ec5a1e
        branch: main
    ");
    let locked = sandbox.head("same");
    sandbox.inside("switched", "git checkout -qb other");
    ["moved", "switched"].iter().for_each(|name| sandbox.commit(name, "file", "two"));
    let later = sandbox.head("moved");

    assert_eq!(sandbox.core("dev restore --json").exits(0).column("state"), "done unchanged done");
    let status = sandbox.core("dev status --json");
    assert_eq!(
        (status.column("commit"), status.column("branch")),
        ([locked.as_str(); 3].join(" "), "null main main".to_owned())
    );
    assert_eq!(sandbox.inside("moved", "git rev-parse main"), later);
}

#[test]
#[ignore = "needs git"]
fn locking_some_keeps_the_rest_and_says_what_others_cannot_get_good() {
    let sandbox = Sandbox::with_repositories(&["a", "b"]);
    sandbox.write(".core/repos.yaml", "base_path: .\nrepos: [a, b]");
    sandbox.core("dev lock").exits(0);
    let first = sandbox.head("b");
    ["a", "b"].iter().for_each(|name| sandbox.commit(name, "file", name));
    sandbox.write("a/file", "edit");
    sandbox
        .core("dev lock a")
        .exits(0)
        .says("a: its uncommitted changes are not in the lock")
        .says("a: its commit is not pushed");
    let lock = sandbox.read(".core/repos.lock");
    assert!(lock.contains(&sandbox.head("a")) && lock.contains(&first));
}

#[test]
#[ignore = "needs git"]
fn a_lock_from_elsewhere_fetches_what_it_needs_good() {
    let sandbox = Sandbox::with_repositories(&["a", "lost"]);
    sandbox.commit_elsewhere("a", "file", "theirs");
    let theirs = sandbox.head("../remotes/a.git");
    sandbox.write("theirs.lock", format!("version: 1\nrepos:\n  a: {{commit: {theirs}, branch: main}}\n  lost: {{commit: {}}}\n  other: {{commit: {theirs}}}", "1".repeat(40)));
    let ran = sandbox
        .core("dev restore --file theirs.lock --json")
        .exits(1)
        .says("neither here nor on the remote")
        .says("other is in the lock file");
    assert_eq!((ran.column("state"), sandbox.read("a/file")), ("done failed".to_owned(), "theirs\n".to_owned()));
}

#[test]
#[ignore = "needs git"]
fn restore_refuses_where_work_would_be_lost_bad() {
    let names = ["edited", "ignored", "stranded"];
    let sandbox = Sandbox::with_repositories(&names);
    sandbox.core("dev restore").exits(2).says("`core dev lock` writes it");
    sandbox.core("dev lock").exits(0);
    sandbox.shell("git -C stranded checkout -q --detach; git -C ignored rm -q file");
    names.iter().for_each(|name| sandbox.commit(name, ".gitignore", "file"));
    sandbox.shell("echo mine | tee edited/file ignored/file");
    let before = names.map(|name| sandbox.work_in(name));
    assert_eq!(sandbox.core("dev restore --json").exits(1).column("reason"), "dirty would_overwrite stranded");
    assert_eq!(names.map(|name| sandbox.work_in(name)), before);
}

#[test]
#[ignore = "needs git"]
fn a_lock_that_is_newer_or_unsound_is_refused_untouched_bad() {
    let sandbox = Sandbox::with_repositories(&["a"]);
    let branch = format!("repos: {{a: {{commit: {}, branch: --orphan}}}}", sandbox.head("a"));
    for (content, complaint) in [
        ("version: 2\nrepos: {}", "format version 2"),
        ("repos:\n  a: {commit: --force}", "repos.lock:2:15"),
        (&branch, "name of a branch"),
    ] {
        sandbox.write("repos.lock", content);
        sandbox.core("dev restore").exits(2).says(complaint);
        sandbox.core("dev lock").exits(2).says(complaint);
        assert_eq!(sandbox.read("repos.lock"), content);
    }
}
