use insta::assert_snapshot;

use crate::support::Sandbox;

const LAST: &str = "git show --format=%B --name-status --no-renames";

#[test]
#[ignore = "needs git"]
fn exactly_the_files_shown_are_committed_good() {
    let sandbox = Sandbox::with_repositories(&["clean", "dirty"]);
    sandbox.inside(
        "dirty",
        "rm file; mkdir file; touch file/x ./-n '*' a.log; echo '*.log' > .gitignore; git clone -q ../clean nested",
    );
    sandbox.core("dev commit -m x").exits(2).says("--yes");
    assert_snapshot!(sandbox.core("dev commit --all -m '-$(touch owned) # not a comment'"), @r"
    exit: 0
    --- stdout
    dirty
       D file
      ?? *
      ?? -n
      ?? .gitignore
      ?? file/x

    Repository  Result  Detail
    dirty       done    5 files in 155c6f7

    2 repositories: 1 done, 1 unchanged
    --- stderr
    ");
    assert_eq!(
        sandbox.inside("dirty", LAST),
        "-$(touch owned) # not a comment\n\n\nA\t*\nA\t-n\nA\t.gitignore\nD\tfile\nA\tfile/x"
    );
}

#[test]
#[ignore = "needs git"]
fn staged_commits_only_the_index_good() {
    let sandbox = Sandbox::with_repositories(&["a", "b"]);
    sandbox.shell("echo staged > a/file; git -C a add file; echo later | tee a/file b/file");
    assert_eq!(sandbox.core("dev commit --staged -y -m x --json").exits(0).column("state"), "done unchanged");
    assert_eq!(sandbox.inside("a", "git show HEAD:file; cat file"), "staged\nlater");
}

#[test]
#[ignore = "needs git"]
fn the_message_can_come_from_a_program_that_reads_the_diff_good() {
    let sandbox = Sandbox::with_repositories(&["a"]);
    sandbox.shell("echo edited > a/file; echo fresh > a/new");
    let before = sandbox.work_in("a");
    sandbox.write(".core/config.yaml", "dev: {commit_command: touch owned}");
    sandbox.core("dev commit -y").says("`dev.commit_command` is not taken from a project's config").exits(1);
    sandbox.shell("rm -r .core");
    for (writer, complaint) in
        [("echo out of credit >&2; exit 3", "exit code 3\ncause: out of credit"), ("true", "the message is empty")]
    {
        sandbox.core(&format!("config set dev.commit_command '{writer}'")).exits(0);
        sandbox.core("dev commit -y").exits(1).says(complaint);
    }
    assert_eq!(sandbox.work_in("a"), before);
    sandbox.core(r#"config set dev.commit_command 'echo "$CORE_REPO:" $(grep "^+[a-z]")'"#).exits(0);
    sandbox.on_terminal(80, "dev commit").answer("a: a: +edited +fresh", "").answer("[y/N]", "y\n").finish().exits(0);
    assert_eq!(sandbox.inside("a", "git log -1 --format=%s"), "a: +edited +fresh");
}

#[test]
#[ignore = "needs git"]
fn without_a_message_the_editor_opens_for_each_good() {
    let mut sandbox = Sandbox::with_repositories(&["a", "b"]);
    sandbox.shell("echo edited | tee a/file b/file");
    sandbox.unset("GIT_EDITOR");
    sandbox.core("dev commit -y").exits(2).says("pass one with `-m`");
    sandbox.script("../editor", r#"printf 'Message? '; read -r line; echo "$line" > "$1""#);
    let before = sandbox.set("GIT_EDITOR", "[ROOT]/editor").work_in("b");
    let terminal = sandbox
        .on_terminal(80, "dev commit")
        .answer("[y/N]", "y\n")
        .answer("Message? ", "typed\n")
        .answer("Message? ", "\n");
    terminal.finish().exits(1).says("b: no commit was made");
    assert_eq!((sandbox.inside("a", "git log -1 --format=%s"), sandbox.work_in("b")), ("typed".to_owned(), before));
}

#[test]
#[ignore = "needs git"]
fn a_refusing_hook_or_unsafe_place_leaves_even_partial_staging_alone_bad() {
    let sandbox = Sandbox::with_repositories(&["detached", "fine", "hooked", "merging"]);
    sandbox.commit_elsewhere("merging", "file", "theirs");
    sandbox.commit("merging", "file", "ours");
    sandbox.shell("! git -C merging pull -q --no-rebase; git -C detached checkout -q --detach; echo staged > hooked/file; git -C hooked add file");
    sandbox.shell("echo later | tee hooked/file hooked/new detached/file fine/file");
    sandbox.script("hooked/.git/hooks/pre-commit", "echo lint failed; exit 1");
    let work = || ["detached", "hooked", "merging"].map(|name| sandbox.work_in(name));
    let before = work();
    let ran = sandbox.core("dev commit -y -m x --json").exits(1).says("hooked: git failed\ncause: lint failed");
    assert_eq!(
        (ran.column("state").as_str(), ran.column("reason").as_str()),
        ("skipped done failed skipped", "detached null null operation")
    );
    assert_eq!(work(), before);

    sandbox.hanging_script("hooked/.git/hooks/pre-commit");
    sandbox.interrupt("dev commit hooked -y -m x");
    assert_eq!(work(), before);
}

#[test]
#[ignore = "needs git"]
fn work_walks_status_commit_and_push_good() {
    let sandbox = Sandbox::with_repositories(&["clean", "dirty"]);
    sandbox.shell("echo edited > dirty/file");
    assert_eq!(sandbox.core("dev work --status").exits(0).stdout, sandbox.core("dev status").stdout);
    let terminal = sandbox.on_terminal(80, "dev work --dirty -m tidy --colour never");
    assert_snapshot!(terminal.answer("[y/N] ", "y\n").answer("[y/N] ", "y\n").finish().without_progress(), @r"
    exit: 0
    --- stdout
    Repository  Branch  Modified  State
    dirty       main           1  dirty

    2 repositories: 1 dirty, 1 not shown

    dirty
       M file

    Commit in 1 repository? [y/N] y
    Repository  Result  Detail
    dirty       done    1 file in dd5c261

    1 repository: 1 done

    dirty  1 commit to origin/main
      dd5c261 tidy

    Push 1 repository? [y/N] y
    Repository  Result  Detail
    dirty       done    1 commit to origin/main

    1 repository: 1 done

    --- stderr
    ");
    assert_eq!(sandbox.pushed("dirty", "main"), "tidy,first");

    sandbox.shell("echo again > dirty/file");
    let stopped = sandbox.core("dev work --commit -m again --json").exits(2).says("--yes").json();
    assert!(stopped["commit"]["summary"]["done"] == 1 && stopped["push"].is_null());
    assert_eq!(sandbox.core("dev work -y --json").exits(0).json()["push"]["summary"]["done"], 1);
}

#[test]
#[ignore = "needs git"]
fn what_the_index_says_on_purpose_is_respected_ugly() {
    let sandbox = Sandbox::with_repositories(&["cancelled", "hidden", "only-staged", "untracked"]);
    sandbox.inside("cancelled", "echo two > file; git add file; echo one > file");
    sandbox.inside("hidden", "git config status.showUntrackedFiles no; echo two | tee file private");
    sandbox.inside("only-staged", "echo kept > new; git add new; rm new");
    sandbox.inside("untracked", "git rm -q --cached file");
    let before = sandbox.work_in("cancelled");
    assert_eq!(sandbox.core("dev commit -y -m x --json").exits(1).column("reason"), "cancels_out null null null");
    assert_eq!(
        ["hidden", "only-staged", "untracked"].map(|name| sandbox.inside(name, LAST)),
        ["x\n\n\nM\tfile", "x\n\n\nA\tnew", "x\n\n\nD\tfile"]
    );
    assert_eq!(sandbox.work_in("cancelled"), before);
}

#[test]
#[ignore = "needs git"]
fn a_file_staged_while_the_question_is_open_does_not_slip_in_ugly() {
    let sandbox = Sandbox::with_repositories(&["a"]);
    sandbox.write("a/file", "two");
    let terminal = sandbox.on_terminal(80, "dev commit -m x").answer("[y/N]", "");
    sandbox.inside("a", "touch late; git add late");
    terminal.press("y\n").finish().exits(1).says("changed after the plan was shown");
}

#[test]
#[ignore = "needs git"]
fn a_hook_that_has_set_edits_aside_hears_ctrl_c_and_puts_them_back_ugly() {
    let sandbox = Sandbox::with_repositories(&["a"]);
    sandbox.inside("a", "echo staged > file; git add file; echo unstaged >> file");
    let hook = "git diff > .git/aside; git checkout -q -- .; trap 'git apply .git/aside; exit 1' INT; echo $$ > [ROOT]/pids; while sleep 0.1; do :; done";
    sandbox.script("a/.git/hooks/pre-commit", hook);
    sandbox.interrupt("dev commit --staged -y -m x");
    assert_eq!(sandbox.read("a/file"), "staged\nunstaged\n");
}
