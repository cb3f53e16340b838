use super::declaring;
use crate::support::{Sandbox, snapshot_tree};

fn repository() -> Sandbox {
    let sandbox =
        declaring(&["name: own, command: 'cat .env deps/tool; test -z \"$GIT_INDEX_FILE\"; ! grep -rn evil src'"]);
    sandbox.shell("mkdir src deps; echo good > src/a; touch .env deps/tool; printf '.env\\ndeps/\\n' > .gitignore");
    sandbox.shell("git init -q; git add .; git commit -qm first; $CORE qa hook install");
    sandbox
}

fn commits(sandbox: &Sandbox, flags: &str) -> bool {
    sandbox.shell(&format!("git commit -qm next {flags} >../said 2>&1 && echo yes || true")) == "yes"
}

#[test]
#[ignore = "needs git"]
fn what_is_staged_is_checked_and_the_tree_left_alone_good() {
    let sandbox = repository();
    sandbox.shell("echo evil > src/a; git add src; echo mended > src/a");
    let before = (snapshot_tree(&sandbox.path("src")), snapshot_tree(&sandbox.path(".git/index")));
    assert_eq!(sandbox.core("qa --staged --json").exits(1).places(), "own@src/a:1");
    assert_eq!((snapshot_tree(&sandbox.path("src")), snapshot_tree(&sandbox.path(".git/index"))), before);
    assert!(!commits(&sandbox, ""));
    sandbox.shell("git add src; echo evil > src/a; echo evil > src/untracked");
    assert!(commits(&sandbox, ""), "{}", sandbox.read("../said"));
    assert!(!commits(&sandbox, "-a") && !commits(&sandbox, "src/a"));
    sandbox.shell("rm src/untracked");
    assert!(!commits(&sandbox, "-a"));
    assert_eq!(sandbox.shell("git show HEAD:src/a; cat src/a; git stash list"), "mended\nevil");
}

#[test]
#[ignore = "needs git"]
fn the_hook_serves_a_linked_work_tree_ugly() {
    let sandbox = repository();
    sandbox.shell("git worktree add -q ../linked; cp -R .env deps ../linked");
    let commit = |staged: &str, unstaged: &str| {
        sandbox.shell(&format!("cd ../linked; echo {staged} > src/a; git add src; echo {unstaged} > src/a; git commit -qm next >&2 && echo yes || true"))
    };
    assert_eq!([commit("evil", "fine"), commit("fine", "evil")], ["", "yes"]);
}

#[test]
#[ignore = "needs git"]
fn an_existing_hook_keeps_running_under_its_name_and_comes_back_good() {
    let sandbox = repository();
    sandbox.core("qa hook remove").exits(0);
    sandbox.script(".git/hooks/pre-commit", "basename \"$0\" >> ../ran; test ! -e ../refuse");
    let theirs = sandbox.read(".git/hooks/pre-commit");
    sandbox.shell("$CORE qa hook remove; $CORE qa hook install; $CORE qa hook install --stage standard");
    assert!(commits(&sandbox, "--allow-empty"));
    sandbox.write("../refuse", "");
    assert!(!commits(&sandbox, "--allow-empty"));
    assert_eq!(sandbox.read("../ran"), "pre-commit\npre-commit\n");
    sandbox.core("qa hook remove").exits(0);
    assert_eq!(sandbox.read(".git/hooks/pre-commit"), theirs);
    sandbox.shell("git config core.hooksPath ../shared");
    sandbox.core("qa hook install").exits(2).says("outside this repository");
}

#[test]
#[ignore = "needs git and go"]
fn a_dependency_outside_the_repository_is_there_for_the_copy_ugly() {
    let sandbox = Sandbox::with_fixture("qa/sound/go").with_toolchains();
    sandbox.write("../base/go.mod", "module base\n");
    sandbox.write("../base/base.go", "package base\n");
    sandbox.write("till/use.go", "package till\n\nimport _ \"base\"\n");
    sandbox.shell("printf 'require base v0.0.0\\nreplace base => ../base\\n' >> go.mod; git init -q; git add .; echo broken > till/till.go");
    sandbox.core("qa --staged").exits(0).says("4 passed");
}

#[test]
#[ignore = "needs git"]
fn a_file_that_git_is_told_not_to_watch_is_checked_as_staged_ugly() {
    let sandbox = repository();
    sandbox.shell("echo evil > src/a; git add src; git update-index --skip-worktree src/a; echo fine > src/a");
    assert!(!commits(&sandbox, ""));
}

#[test]
#[ignore = "needs git"]
fn the_copy_has_its_own_workspace_packages_and_build_output_ugly() {
    let sandbox = declaring(&[
        "name: own, command: 'test ! -L dist; touch dist/new; cat dist/old node_modules/other/a; ! grep evil node_modules/@own/src/a'",
    ]);
    sandbox.shell("mkdir -p src dist node_modules/@own node_modules/other; touch dist/old node_modules/other/a; ln -s ../../src node_modules/@own/src");
    sandbox.shell(
        "printf 'dist\\nnode_modules\\n' > .gitignore; echo evil > src/a; git init -q; git add .; echo fine > src/a",
    );
    sandbox.core("qa --staged").exits(1).says("\nevil\n");
    sandbox.shell("git add .; echo evil > src/a");
    sandbox.core("qa --staged").exits(0);
    assert!(!sandbox.path("dist/new").exists());
}
