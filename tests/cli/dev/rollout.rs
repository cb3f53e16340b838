use insta::assert_snapshot;

use crate::support::Sandbox;

#[test]
#[ignore = "needs git"]
fn apply_commits_and_pushes_but_never_earlier_work_good() {
    let sandbox = Sandbox::with_repositories(&["ahead", "already", "dirty", "fails", "hidden"]);
    sandbox.commit("ahead", "other", "earlier");
    sandbox.commit("already", "file", "two");
    sandbox.shell(
        "git -C already push -q; touch dirty/mine hidden/mine; git -C hidden config status.showUntrackedFiles no",
    );
    sandbox.write("edit.sh", "test $CORE_REPO != fails || { echo cannot; exit 4; }\necho two > file\n");
    let before = sandbox.work_in("dirty");
    let line = "dev apply --script edit.sh --commit -m 'chore: two' --co-author 'Test <test@example.org>' --push";
    sandbox.core(line).exits(2).says("--yes");
    assert_snapshot!(sandbox.core(&format!("{line} --yes")), @r"
    exit: 1
    --- stdout
    ahead    sh [ROOT]/work/edit.sh, then commit and push, along with 1 commit made earlier
    already  sh [ROOT]/work/edit.sh, then commit and push
    fails    sh [ROOT]/work/edit.sh, then commit and push

    Repository  Result   Detail
    ahead       done     1 file in bfbc4e9; pushed 2 commits to origin/main
    dirty       skipped  has uncommitted changes
    fails       failed   the command failed: exit code 4: cannot
    hidden      skipped  has uncommitted changes

    5 repositories: 1 done, 1 unchanged, 2 skipped, 1 failed
    --- stderr
    error: dirty: has uncommitted changes
    hint: commit or stash them first
    error: fails: the command failed: exit code 4
    cause: cannot
    error: hidden: has uncommitted changes
    hint: commit or stash them first
    ");
    assert_eq!(sandbox.work_in("dirty"), before);
    assert_eq!(
        sandbox.inside("../remotes/ahead.git", "git log -1 --format=%B"),
        "chore: two\n\nCo-authored-by: Test <test@example.org>"
    );
}

#[test]
#[ignore = "needs git"]
fn without_a_message_apply_only_edits_good() {
    let sandbox = Sandbox::with_repositories(&["a", "b", "c"]);
    sandbox.shell("touch a/mine");
    sandbox.core("dev apply --repos a,b --command 'echo two > file' -y").exits(0);
    assert_eq!(sandbox.core("dev status --json").column("modified"), "1 1 0");
    for flags in
        ["--command true --commit", "--command true --push", "", "--command true --script x", "--script absent.sh"]
    {
        sandbox.core(&format!("dev apply -y {flags}")).exits(2);
    }
}

#[test]
#[ignore = "needs git"]
fn a_file_that_an_edit_stops_ignoring_is_not_published_ugly() {
    let sandbox = Sandbox::with_repositories(&["a"]);
    sandbox.commit("a", ".gitignore", ".env");
    sandbox.shell("echo secret > a/.env; echo '*.log' > .gitignore");
    sandbox.core("dev sync .gitignore -m share -y").exits(0);
    assert_eq!(sandbox.inside("a", "git show --format= --name-only; git status --short"), ".gitignore\n?? .env");
}

#[test]
#[ignore = "needs git"]
fn a_push_that_fails_says_that_the_commit_was_made_bad() {
    let sandbox = Sandbox::with_repositories(&["a"]);
    sandbox.commit_elsewhere("a", "other", "theirs");
    let ran =
        sandbox.core("dev apply --command 'touch new' -m new --push -y --json").exits(1).says(", but then: rejected");
    assert_eq!((ran.column("commit"), ran.column("pushed")), (sandbox.head("a"), "false".to_owned()));
}

#[test]
#[ignore = "needs git"]
fn sync_copies_a_folder_to_the_same_place_in_the_others_good() {
    let sandbox = Sandbox::with_repositories(&["api-one", "api-two", "base", "web"]);
    sandbox.script("base/.ci/run", "true");
    sandbox.write("base/.ci/deep/notes", "shared\n");
    let ran = sandbox.core("dev sync base/.ci --to 'api-*' -m 'ci: share' --push -y --json").exits(0);
    assert_eq!(ran.column("name"), "api-one api-two");
    let listing = sandbox.inside("../remotes/api-two.git", "git ls-tree -r main | cut -c1-6,53-");
    assert_eq!(listing, "100644\t.ci/deep/notes\n100755\t.ci/run\n100644\tfile");
    assert_eq!(
        sandbox.core("dev sync base/.ci -y --json").exits(0).column("state"),
        "unchanged unchanged unchanged done"
    );
    sandbox.core("dev sync base/.ci/deep/notes web --as docs/shared.txt -y").exits(0);
    assert_eq!(sandbox.read("web/docs/shared.txt"), "shared\n");
}

#[test]
#[ignore = "needs git"]
fn sync_overwrites_only_what_git_has_a_copy_of_bad() {
    let names = ["assumed", "committed", "edited", "ignored", "linked", "untracked"];
    let sandbox = Sandbox::with_repositories(&names);
    sandbox.shell(
        "mkdir conf ../outside; echo shared > conf/x; ln -s ../../outside linked/conf; echo conf > ignored/.gitignore
         for name in assumed committed edited ignored untracked; do mkdir $name/conf; echo old > $name/conf/x; done
         for name in assumed committed edited; do git -C $name add conf; git -C $name commit -qm conf; done
         git -C assumed update-index --assume-unchanged conf/x; echo mine | tee assumed/conf/x edited/conf/x",
    );
    let ran = sandbox.core("dev sync conf/x -y --json").exits(1);
    assert_eq!(
        ran.column("reason"),
        "would_overwrite null would_overwrite would_overwrite foreign_path would_overwrite"
    );
    assert_eq!(sandbox.shell("cat */conf/x; ls ../outside"), "mine\nshared\nmine\nold\nold");
    for place in ["../x", "/tmp/x", ".git/hooks/pre-commit", "."] {
        sandbox.core(&format!("dev sync conf/x -y --as {place}")).exits(2);
    }
}

#[test]
#[ignore = "needs git"]
fn ignored_files_are_not_published_by_any_other_road_either_ugly() {
    let sandbox = Sandbox::with_repositories(&["a", "b"]);
    sandbox.commit("a", ".gitignore", "key");
    sandbox.shell("mkdir a/conf; echo secret > a/conf/key; echo public > key");
    sandbox.commit("a", "conf/shared", "shared");
    sandbox.core("dev sync a/conf b -m share -y").exits(0).says("copy conf/shared, then commit");
    assert!(!sandbox.path("b/conf/key").exists());
    sandbox.core("dev sync key a -m share -y").exits(1).says("copied, but ignored there");
    sandbox
        .core("dev apply a --command 'rm .gitignore; git add -A' -m x --push -y")
        .exits(1)
        .says("the command staged conf/key");
    assert_eq!(sandbox.pushed("a", "main"), "first");
}

#[test]
#[ignore = "needs git"]
fn a_commit_that_the_command_makes_itself_is_pushed_ugly() {
    let sandbox = Sandbox::with_repositories(&["a"]);
    sandbox.core("dev apply --command 'echo two > file; git commit -qam own' -m x --push -y").exits(0);
    assert_eq!(sandbox.pushed("a", "main"), "own,first");
}
