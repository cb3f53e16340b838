//! git settings that would have a command do more, or less, than its plan says.

use crate::support::Sandbox;

#[test]
#[ignore = "needs git"]
fn pull_touches_no_other_ref_and_never_merges_ugly() {
    let sandbox = Sandbox::with_repositories(&["behind", "diverged"]);
    sandbox.shell("for key in fetch.prune fetch.pruneTags rebase.updateRefs; do git config --global $key true; done; git config --global branch.main.mergeOptions '-s ours'");
    ["behind", "diverged"].iter().for_each(|name| sandbox.commit_elsewhere(name, "new", "theirs"));
    sandbox.commit("diverged", "file", "ours");
    let kept = sandbox.inside("diverged", "git branch backup; git tag mine; git rev-parse backup mine");
    sandbox.core("dev pull --rebase").exits(0);
    assert_eq!(
        (sandbox.inside("diverged", "git rev-parse backup mine"), sandbox.head("behind")),
        (kept, sandbox.head("../remotes/behind.git"))
    );
}

#[test]
#[ignore = "needs git"]
fn push_sends_the_branch_and_nothing_else_wherever_it_goes_ugly() {
    let sandbox = Sandbox::with_repositories(&["a"]);
    sandbox.commit("a", "file", "two");
    sandbox
        .inside("a", "git tag -am x private; git config push.followTags true; git config push.recurseSubmodules only");
    sandbox.core("dev push -y").exits(0);
    assert_eq!([sandbox.pushed("a", "main"), sandbox.inside("../remotes/a.git", "git tag")], ["Write two,first", ""]);
    sandbox.inside("a", "git init -q --bare ../../remotes/fork.git; git remote add fork ../../remotes/fork.git; git config remote.pushDefault fork");
    sandbox.core("dev push -y").exits(0);
    assert_eq!(sandbox.pushed("fork", "main"), "Write two,first");
}
