use insta::assert_snapshot;

use crate::support::Sandbox;

#[test]
#[ignore = "needs git"]
fn fetch_updates_the_counts_and_prunes_when_told_good() {
    let sandbox = Sandbox::with_repositories(&["moved", "quiet"]);
    sandbox.commit_elsewhere("moved", "file", "two");
    sandbox.shell("git init -q local; git -C quiet update-ref refs/remotes/origin/stale HEAD");
    assert_snapshot!(sandbox.core("dev fetch -v"), @r"
    exit: 0
    --- stdout
    Repository  Result     Detail
    local       skipped    no remote
    moved       done       1 ref updated; 1 behind
    quiet       unchanged  nothing new

    3 repositories: 1 done, 1 unchanged, 1 skipped
    --- stderr
    ");
    assert_eq!(sandbox.core("dev fetch --prune --json").exits(0).column("updated_refs"), "null 0 1");
    assert_eq!(sandbox.read("moved/file"), "one\n");
}

#[test]
#[ignore = "needs git"]
fn pull_fast_forwards_and_keeps_unrelated_edits_good() {
    let sandbox = Sandbox::with_repositories(&["current", "detached", "edited", "local"]);
    sandbox.commit_elsewhere("edited", "other", "two");
    sandbox.shell("echo mine > edited/file; git -C detached checkout -q --detach; git -C local checkout -qb mine");
    sandbox.shell("git init -q empty; cd empty; git remote add origin ../../remotes/edited.git; git config branch.main.remote origin; git config branch.main.merge refs/heads/main");
    assert_snapshot!(sandbox.core("dev pull --all"), @r"
    exit: 0
    --- stdout
    Repository  Result     Detail
    current     unchanged  up to date
    detached    skipped    detached
    edited      done       fast-forward by 1 commit
    empty       done       fast-forward by 2 commits
    local       skipped    no upstream

    5 repositories: 2 done, 1 unchanged, 2 skipped
    --- stderr
    ");
    assert_eq!(sandbox.shell("cat edited/file edited/other empty/other"), "mine\ntwo\ntwo");
}

#[test]
#[ignore = "needs git"]
fn pull_skips_whatever_would_lose_work_whatever_the_config_bad() {
    let names = ["diverged", "edited", "fine", "ignored", "untracked"];
    let sandbox = Sandbox::with_repositories(&names);
    sandbox.shell("for key in merge.autoStash rebase.autoStash pull.rebase; do git config --global $key true; done");
    for name in names {
        sandbox.commit_elsewhere(name, if name == "edited" { "file" } else { "new" }, "theirs");
    }
    sandbox.commit("diverged", "file", "ours");
    sandbox.shell("echo mine | tee edited/file untracked/new ignored/new; echo new > ignored/.gitignore");
    let work = || ["diverged", "edited", "ignored", "untracked"].map(|name| sandbox.work_in(name));
    let before = work();
    assert_snapshot!(sandbox.core("dev pull"), @r"
    exit: 1
    --- stdout
    Repository  Result   Detail
    diverged    skipped  diverged: 1 ahead, 1 behind
    edited      skipped  local changes would be overwritten: file
    fine        done     fast-forward by 1 commit
    ignored     skipped  local changes would be overwritten: new
    untracked   skipped  local changes would be overwritten: new

    5 repositories: 1 done, 4 skipped
    --- stderr
    error: diverged: diverged: 1 ahead, 1 behind
    hint: `core dev pull --rebase` puts your commits on top of theirs
    error: edited: local changes would be overwritten: file
    hint: commit, stash or move those files first
    error: ignored: local changes would be overwritten: new
    hint: commit, stash or move those files first
    error: untracked: local changes would be overwritten: new
    hint: commit, stash or move those files first
    ");
    assert_eq!(work(), before);
    assert_eq!(
        sandbox.core("dev pull --json").exits(1).column("reason"),
        "diverged would_overwrite null would_overwrite would_overwrite"
    );
}

#[test]
#[ignore = "needs git"]
fn a_rebase_succeeds_or_leaves_no_trace_bad() {
    let names = ["clash", "dirty", "fine", "ignored", "once-tracked"];
    let sandbox = Sandbox::with_repositories(&names);
    for name in names {
        sandbox.commit_elsewhere(name, "new", "theirs");
        sandbox.commit(name, if name == "clash" { "new" } else { "file" }, "ours");
    }
    sandbox.shell("echo mine | tee dirty/file ignored/new; echo new > ignored/.gitignore");
    sandbox.commit("once-tracked", ".env", "oops");
    sandbox.inside(
        "once-tracked",
        "git rm -q --cached .env; git commit -qm untrack; echo .env > .gitignore; echo secret > .env",
    );
    let work = || ["clash", "dirty", "ignored", "once-tracked"].map(|name| sandbox.work_in(name));
    let before = work();
    let ran =
        sandbox.core("dev pull --rebase --json").exits(1).says("clash: the rebase met conflicts and was undone: new");
    assert_eq!(ran.column("reason"), "rebase_conflict dirty null would_overwrite would_overwrite");
    assert_eq!(work(), before);
    assert_eq!(sandbox.inside("fine", "git log --format=%s"), "Write ours\nWrite theirs\nfirst");
}

#[test]
#[ignore = "needs git"]
fn a_rebase_keeps_commits_that_the_upstream_was_forced_to_forget_ugly() {
    let sandbox = Sandbox::with_repositories(&["a"]);
    sandbox.commit("a", "kept", "ours");
    sandbox.shell("git -C a push -q; git -C ../remotes/a.git update-ref refs/heads/main main~");
    sandbox.commit_elsewhere("a", "new", "theirs");
    sandbox.core("dev pull --rebase").exits(0);
    assert_eq!(sandbox.shell("cat a/kept a/new"), "ours\ntheirs");
}

#[test]
#[ignore = "needs git"]
fn ctrl_c_in_the_middle_of_a_rebase_undoes_it_ugly() {
    let sandbox = Sandbox::with_repositories(&["a"]);
    sandbox.commit_elsewhere("a", "new", "theirs");
    sandbox.commit("a", "file", "two");
    sandbox.commit("a", "file", "three");
    sandbox.hanging_script("a/.git/hooks/post-commit");
    let before = sandbox.work_in("a");
    sandbox.interrupt("dev pull --rebase");
    assert_eq!(sandbox.work_in("a"), before);
}

#[test]
#[ignore = "needs git"]
fn a_rebase_never_drops_what_was_edited_in_a_merge_bad() {
    let sandbox = Sandbox::with_repositories(&["a"]);
    sandbox.commit_elsewhere("a", "new", "theirs");
    sandbox.inside("a", "git checkout -qb side; git commit -q --allow-empty -m side; git checkout -q main; git merge -q --no-ff --no-commit side");
    sandbox.commit("a", "fix", "precious");
    assert_eq!(sandbox.core("dev pull --rebase --json").exits(1).column("reason"), "merges");
    assert_eq!(sandbox.read("a/fix"), "precious\n");
}

#[test]
#[ignore = "needs git"]
fn a_checkout_that_stops_half_way_is_put_back_ugly() {
    let sandbox = Sandbox::with_repositories(&["a"]);
    ["file", "new", "z.big"].iter().for_each(|file| sandbox.commit_elsewhere("a", file, "theirs"));
    sandbox.inside("a", "echo '*.big filter=big' > .gitattributes; git config filter.big.required true; git config filter.big.smudge false");
    let before = sandbox.work_in("a");
    sandbox.core("dev pull").exits(1).says("smudge filter big failed");
    assert_eq!(sandbox.work_in("a"), before);

    sandbox.hanging_script("../hang");
    sandbox.inside("a", "git config filter.big.smudge [ROOT]/hang");
    sandbox.interrupt("dev pull");
    assert_eq!(sandbox.work_in("a"), before);
}

#[test]
#[ignore = "needs git"]
fn a_hook_that_fails_afterwards_does_not_hide_the_move_bad() {
    let sandbox = Sandbox::with_repositories(&["a"]);
    sandbox.script("a/.git/hooks/post-checkout", "exit 1");
    sandbox.core("dev switch -c x").exits(1).says("the branch was moved, but then");
    sandbox.core("dev switch -c origin/main").exits(1).says("is a remote's branch");
}
