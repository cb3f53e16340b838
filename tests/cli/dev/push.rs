use insta::assert_snapshot;

use crate::support::Sandbox;

#[test]
#[ignore = "needs git"]
fn push_shows_its_plan_asks_and_sets_a_missing_upstream_good() {
    let sandbox = Sandbox::with_repositories(&["ahead", "current", "new"]);
    sandbox.commit("ahead", "file", "two");
    sandbox.inside("new", "git checkout -qb feature/x");
    sandbox.commit("new", "file", "three");
    sandbox.core("dev push").exits(2).says("Write two").says("--yes");
    sandbox.on_terminal(80, "dev push").answer("[y/N]", "n\n").finish().exits(0).says("you said no");
    assert_eq!(sandbox.pushed("ahead", "main"), "first");

    assert_snapshot!(sandbox.on_terminal(80, "dev push --colour never").answer("[y/N] ", "y\n").finish().without_progress(), @r"
    exit: 0
    --- stdout
    ahead  1 commit to origin/main
      29dd5c8 Write two

    new  1 commit to origin/feature/x, which becomes the upstream
      ec97c7b Write three

    Push 2 repositories? [y/N] y
    Repository  Result  Detail
    ahead       done    1 commit to origin/main
    new         done    1 commit to origin/feature/x, which becomes the upstream

    3 repositories: 2 done, 1 unchanged
    --- stderr
    ");
    assert_eq!(
        [sandbox.pushed("ahead", "main"), sandbox.pushed("new", "feature/x")],
        ["Write two,first", "Write three,first"]
    );
    assert_eq!(
        sandbox.core("dev status --check --json").exits(0).column("upstream"),
        "origin/main origin/main origin/feature/x"
    );
}

#[test]
#[ignore = "needs git"]
fn each_rejection_is_explained_and_nothing_is_ever_forced_bad() {
    let names = ["diverged", "fine", "guarded", "hooked", "raced"];
    let sandbox = Sandbox::with_repositories(&names);
    names.iter().for_each(|name| sandbox.commit(name, "file", "ours"));
    ["diverged", "raced"].iter().for_each(|name| sandbox.commit_elsewhere(name, "file", "theirs"));
    sandbox.shell("git -C diverged fetch -q; git -C raced config remote.origin.push '+refs/heads/*:refs/heads/*'");
    sandbox.script("../remotes/guarded.git/hooks/pre-receive", "echo main is protected; exit 1");
    sandbox.script("hooked/.git/hooks/pre-push", "echo the tests fail; exit 1");
    let before = names.map(|name| sandbox.work_in(name));
    let ran = sandbox.core("dev push --force").exits(1);
    assert_snapshot!(ran.stderr, @r"
    error: diverged: diverged: 1 ahead, 1 behind
    hint: `core dev pull --rebase` puts your commits on top of theirs
    error: guarded: the remote rejected the push
    cause: [remote rejected] (pre-receive hook declined)
           remote: main is protected
    hint: the remote's rules decide this; core never forces a push
    error: hooked: the pre-push hook refused the push
    cause: the tests fail
    error: raced: rejected: the remote has commits that are not here yet
    hint: `core dev pull --rebase` puts your commits on top of theirs
    ");
    assert_eq!(names.map(|name| sandbox.work_in(name)), before);
    assert_eq!(
        names.map(|name| sandbox.pushed(name, "main")),
        ["Write theirs,first", "Write ours,first", "first", "first", "Write theirs,first"]
    );
}

#[test]
#[ignore = "needs git"]
fn a_branch_goes_only_where_git_would_send_it_ugly() {
    let names = ["begun-from-main", "current", "fork", "gone", "upstream"];
    let sandbox = Sandbox::with_repositories(&names);
    for name in names {
        sandbox.inside(name, "git checkout -qb topic origin/main");
        sandbox.commit(name, "file", "two");
    }
    sandbox.shell(
        "git -C current config push.default current; git -C upstream config push.default upstream
         git init -q --bare ../remotes/mine.git; git -C fork remote add mine ../../remotes/mine.git; git -C fork config remote.pushDefault mine
         git -C gone push -qu origin topic; git -C gone push -q origin :topic",
    );
    let ran = sandbox.core("dev push -f --json").exits(1);
    assert_eq!(ran.column("reason"), "names_differ null null upstream_gone null");
    assert_eq!(
        (ran.column("remote").as_str(), ran.column("remote_branch").as_str()),
        ("null origin mine null origin", "null topic topic null main")
    );
    assert_eq!(names.map(|name| sandbox.pushed(name, "main")), ["first", "first", "first", "first", "Write two,first"]);
    assert_eq!(sandbox.core("dev push current fork --json").exits(0).column("state"), "unchanged unchanged");
}

#[test]
#[ignore = "needs git"]
fn a_commit_made_while_the_question_is_open_does_not_slip_through_ugly() {
    let sandbox = Sandbox::with_repositories(&["a"]);
    sandbox.commit("a", "file", "shown");
    let terminal = sandbox.on_terminal(80, "dev push").answer("[y/N]", "");
    sandbox.commit("a", "file", "unseen");
    terminal.press("y\n").finish().exits(1).says("changed after the plan was shown");
    assert_eq!(sandbox.pushed("a", "main"), "first");
}
