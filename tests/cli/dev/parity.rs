//! Each situation in which an in-process status is known to go wrong, against git itself.

use super::oracle::compare;
use crate::support::Sandbox;

/// Each case is a name, a script to run in a fresh repository, and the fields that must then be
/// non-zero, which shows that the script made the situation it meant to.
fn check_in(sandbox: &Sandbox, cases: &[(&str, &str, &str)]) -> usize {
    for (name, script, _) in cases {
        sandbox.inside(name, script);
    }
    let compared = compare(sandbox, |name| format!("{:?}", cases.iter().find(|case| case.0 == name)));
    for (name, _, expected) in cases {
        let row = compared.rows.iter().find(|row| row["name"] == *name).unwrap().as_object().unwrap();
        let counts = row.iter().filter_map(|(field, value)| {
            value.as_u64().filter(|count| *count > 0).map(|count| format!("{field}={count}"))
        });
        let operation = row["operation"].as_str().map(str::to_owned);
        assert_eq!(counts.chain(operation).collect::<Vec<_>>().join(" "), *expected, "{name}");
    }
    compared.in_process
}

fn sandbox_for(cases: &[(&str, &str, &str)]) -> Sandbox {
    Sandbox::with_repositories(&cases.iter().map(|case| case.0).collect::<Vec<_>>())
}

fn check(cases: &[(&str, &str, &str)]) -> usize {
    check_in(&sandbox_for(cases), cases)
}

const FORK: &str = "git checkout -qb side; echo a > file; git commit -qam a; echo x > x; git add x; git commit -qm x
                    git checkout -q main; echo b > file; git commit -qam b";

#[test]
#[ignore = "needs git"]
fn everyday_states_are_answered_in_process_good() {
    let cases = [
        ("clean", ":", ""),
        ("both", "echo two > file; git add file; echo three > file", "staged=1 modified=1"),
        ("same-size", "echo two > file", "modified=1"),
        ("touched", "touch -d 2001-01-01 file", ""),
        (
            "restored-time",
            "touch -d 2001-01-01 file; git add file; sleep 1.1; echo two > file; touch -d 2001-01-01 file",
            "modified=1",
        ),
        ("mode", "chmod +x file", "modified=1"),
        ("mode-ignored", "git config core.fileMode false; chmod +x file", ""),
        ("to-link", "rm file; ln -s one file", "modified=1"),
        (
            "folders",
            "mkdir -p a/b empty/e only; touch a/b/1 a/2 only/x.log; echo '*.log' > .gitignore; mkfifo pipe",
            "untracked=2",
        ),
        ("every-file", "git config status.showUntrackedFiles all; mkdir a; touch a/1 a/2", "untracked=2"),
        ("nested", "git init -q inner", "untracked=1"),
        ("bytes", r#"touch "$(printf 'a\377')" "$(printf 'b\376\nc')"; git add a*"#, "staged=1 untracked=1"),
        ("unborn", "git checkout -q --orphan new", "staged=1"),
        ("detached", "git checkout -q --detach", ""),
        ("gone", "git update-ref -d refs/remotes/origin/main", ""),
        ("stashed", "echo 2 > file; git stash -q; echo 3 > file; git stash -q", "stashes=2"),
        ("diverged", &format!("{FORK}; git push -q origin side:main; git pack-refs --all"), "ahead=1 behind=2"),
        ("merged", &format!("{FORK}; git merge -qX ours side"), "ahead=4"),
        (
            "worktree",
            "git worktree add -q --track -b linked ../worktree-linked origin/main; echo 2 > file; git stash -q; touch ../worktree-linked/x",
            "stashes=1",
        ),
        (
            "version-four",
            "git update-index --index-version 4; mkdir d; touch d/1 d/2; git add d; rm d/1",
            "staged=2 modified=1",
        ),
        (
            "large",
            "mkdir a b; (cd a; seq 1200 | xargs touch); git add a; git commit -qm a; echo x > a/7; rm a/9; touch a/new",
            "modified=2 untracked=1 ahead=1",
        ),
    ];
    assert_eq!(check(&cases), cases.len() + 1);
}

#[test]
#[ignore = "needs git"]
fn unusual_indexes_and_histories_match_git_ugly() {
    let sparse = "mkdir in out; touch in/1 out/1; git add .; git commit -qm more; git sparse-checkout set";
    check(&[
        ("rename", "git mv file moved", "staged=1"),
        ("rename-off", "git config status.renames false; git mv file moved", "staged=2"),
        ("intent", "echo new > new; git add -N new", "modified=1"),
        ("intent-rename", "mv file moved; git add -N moved", "modified=1"),
        ("assumed", "git update-index --assume-unchanged file; echo other > file", ""),
        ("sparse", &format!("{sparse} in"), "ahead=1"),
        ("sparse-index", &format!("{sparse} --sparse-index in; echo x > in/1"), "modified=1 ahead=1"),
        ("split", "git update-index --split-index; echo two > file; touch new; git add new", "staged=1 modified=1"),
        ("to-folder", "rm file; mkdir file; touch file/x", "modified=1"),
        (
            "submodule",
            "git -c protocol.file.allow=always submodule -q add ../rename.git sub; git commit -qm sub; touch sub/x",
            "modified=1 ahead=1",
        ),
        (
            "filter",
            "git config filter.up.clean 'tr a-z A-Z'; echo 'x filter=up' > .gitattributes; echo a > x; git add .; touch -d 2001-01-01 x",
            "staged=2",
        ),
        (
            "line-ends",
            r"git config core.autocrlf true; printf 'a\r\n' > x; git add x; touch -d 2001-01-01 x",
            "staged=1",
        ),
        ("local-upstream", "git checkout -qb side --track main; git commit -q --allow-empty -m a", "ahead=1"),
        ("ambiguous", "git tag origin/main", ""),
        ("replaced", "echo two > file; git commit -qam two; git replace HEAD HEAD~", "staged=1 ahead=1 behind=1"),
        (
            "linked-head",
            "git -c core.preferSymlinkRefs=true checkout -qb x -t origin/main; git commit -q --allow-empty -m a",
            "ahead=1",
        ),
        ("odd-patterns", r"touch a.log b.tmp; printf '*.tmp\0junk\n*.log\r' > .gitignore", "untracked=1"),
        ("folded-pattern", "git config core.ignoreCase true; touch Abc; echo '[A]bc' > .gitignore", "untracked=2"),
        (
            "folded-folder",
            "mkdir d D; touch d/f D/g; git add .; touch d/g; git config core.ignoreCase true",
            "staged=2",
        ),
        ("junk-stash", "echo 2 > file; git stash -q; printf 'junk\\n\\n' >> .git/logs/refs/stash", "stashes=1"),
        ("folded-case", "git config core.ignoreCase true; touch FILE", ""),
    ]);
}

#[test]
#[ignore = "needs git"]
fn unfinished_operations_are_named_good() {
    let stuck = |command: &str| format!("{FORK}; ! git {command}");
    check(&[
        ("merge", &stuck("merge side"), "staged=1 conflicted=1 ahead=1 merge"),
        ("rebase", &stuck("rebase side"), "conflicted=1 rebase"),
        ("rebase-apply", &stuck("rebase --apply side"), "conflicted=1 rebase"),
        ("pick", &stuck("cherry-pick side~"), "conflicted=1 ahead=1 cherry-pick"),
        ("between-picks", &(stuck("cherry-pick side~ side") + "; git commit -qam resolved"), "ahead=2 cherry-pick"),
        ("revert", &stuck("revert side~"), "conflicted=1 ahead=1 revert"),
        ("am", &stuck("format-patch --stdout -1 side~ | git am"), "ahead=1 am"),
        ("bisect", "git bisect start", "bisect"),
    ]);
}

#[test]
#[ignore = "needs git 2.45"]
fn reftable_and_sha256_match_git_ugly() {
    let anew = |format: &str| {
        format!("rm -rf .git; git init -q {format}; git add .; git commit -qm one; echo 2 > file; git stash -q; {FORK}")
    };
    check(&[
        (
            "reftable",
            &(anew("--ref-format=reftable") + "; ! git cherry-pick side~"),
            "conflicted=1 stashes=1 cherry-pick",
        ),
        (
            "sha256",
            &(anew("--object-format=sha256") + "; echo c > file; touch new"),
            "modified=1 untracked=1 stashes=1",
        ),
        ("sha256-empty", "rm -rf .git; git init -q --object-format=sha256", "untracked=1"),
    ]);
}

#[test]
#[ignore = "needs git-lfs"]
fn a_touched_lfs_file_is_clean_ugly() {
    let script = "git lfs install --local; git lfs track '*.bin'; echo data > a.bin; git add .; git commit -qm lfs; touch -d 2001-01-01 a.bin";
    check(&[("lfs", script, "ahead=1")]);
}

#[test]
#[ignore = "needs git"]
fn ignore_files_are_found_wherever_git_finds_them_ugly() {
    let mut sandbox = Sandbox::with_repositories(&["one"]);
    sandbox.shell(
        "cd one; touch a b c d e; mkdir -p ~/.config/git; echo a > ~/.config/git/ignore; printf 'a\\nb\\n' > ~/two",
    );
    let untracked = |sandbox: &Sandbox| compare(sandbox, str::to_owned).rows[0]["untracked"].clone();
    assert_eq!(untracked(&sandbox), 4);
    sandbox.write("../home/conditional", "[core]\nexcludesFile = ~/two\n");
    sandbox.shell("git config --global 'includeIf.gitdir:**/one/.path' conditional");
    assert_eq!(untracked(&sandbox), 3);
    sandbox.write("../other-config", "[core]\nexcludesFile = ~/three\n");
    sandbox.write("../home/three", "[abc]\n");
    assert_eq!(untracked(sandbox.set("GIT_CONFIG_GLOBAL", "[ROOT]/other-config")), 2);
    sandbox.inside("one", "git config status.showUntrackedFiles normal");
    sandbox
        .set("GIT_CONFIG_COUNT", "1")
        .set("GIT_CONFIG_KEY_0", "status.showUntrackedFiles")
        .set("GIT_CONFIG_VALUE_0", "no");
    assert_eq!(untracked(&sandbox), 0);
}
