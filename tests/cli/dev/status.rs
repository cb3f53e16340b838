use insta::assert_snapshot;
use serde_json::json;

use crate::support::{Sandbox, snapshot_tree};

fn busy_workspace() -> Sandbox {
    let sandbox =
        Sandbox::with_repositories(&["ahead", "api", "behind", "detached", "gone", "local", "merging", "日本語"]);
    sandbox.commit("ahead", "file", "two");
    sandbox.inside("api", "echo 2 > file; git stash -q; echo 3 > file; touch a b c; git add a");
    sandbox.commit_elsewhere("behind", "file", "two");
    sandbox.inside("behind", "git fetch -q");
    sandbox.inside("detached", "git checkout -q --detach");
    sandbox.inside("gone", "git update-ref -d refs/remotes/origin/main");
    sandbox.inside("local", "git checkout -qb feature/a-rather-long-name-for-a-branch");
    sandbox.commit_elsewhere("merging", "file", "theirs");
    sandbox.commit("merging", "file", "ours");
    sandbox.inside("merging", "! git pull -q --no-rebase");
    sandbox.shell("git init -q unborn");
    sandbox.write(
        "repos.yaml",
        "base_path: .\nrepos:\n  api: {type: product, tags: [web, go]}\n  ahead: {type: module, tags: [go]}\n  behind: {type: module}\n  \
         absent:\n  detached:\n  gone:\n  local: {branch: main}\n  merging:\n  unborn:\n  日本語:\n",
    );
    sandbox
}

#[test]
#[ignore = "needs git"]
fn every_state_has_its_own_words_in_a_pipe_and_on_a_terminal_good() {
    let mut sandbox = busy_workspace();
    assert_snapshot!(sandbox.core("dev status"), @r"
    exit: 0
    --- stdout
    Repository  Branch                                   Staged  Modified  Untracked  Conflicts  Ahead  Behind  Stashes  State
    absent                                                                                                               not cloned
    ahead       main                                                                                 1                   ahead
    api         main                                          1         1          2                                  1  dirty
    behind      main                                                                                         1           behind
    detached    (be75865)                                                                                                detached
    gone        main                                                                                                     upstream gone
    local       feature/a-rather-long-name-for-a-branch                                                                  no upstream, not on main
    merging     main                                                                          1      1       1           merge unfinished, conflicted, diverged
    unborn      main                                                                                                     no commits
    日本語      main                                                                                                     clean

    10 repositories: 2 clean, 2 dirty, 2 ahead, 2 behind, 1 conflicted, 1 unfinished, 1 upstream gone, 1 no upstream, 1 detached, 1 not cloned
    --- stderr
    hint: next, run `git -C merging status`
    ");
    assert_snapshot!(sandbox.core("dev health -v api ahead 日本語"), @r"
    exit: 0
    --- stdout
    3 repositories: 1 clean, 1 dirty, 1 ahead
      dirty: api
      ahead: ahead
    --- stderr
    ");
    let narrow = sandbox.set("CORE_LANG", "de").on_terminal(80, "dev status --colour never api local 日本語").finish();
    assert_snapshot!(narrow, @r"
    exit: 0
    --- stdout
    Repository  Branch                   Vor  Geä  Neu  Sta  Zustand
    api         main                       1    1    2    1  geändert
    local       feature/a-rather-long-…                      ohne Upstream, nicht a…
    日本語      main                                         sauber

    3 Repositorys: 1 sauber, 1 geändert, 1 ohne Upstream
    Tipp: als Nächstes `core dev commit` ausführen
    --- stderr
    ");
}

#[test]
#[ignore = "needs git"]
fn json_has_the_promised_shape_good() {
    let sandbox = busy_workspace();
    let ran = sandbox.core("dev status --json").exits(0);
    assert_eq!(ran.column("name"), "absent ahead api behind detached gone local merging unborn 日本語");
    assert_eq!(ran.column("state"), "missing ok ok ok ok ok ok ok ok ok");
    let api = json!({
        "name": "api", "path": "[ROOT]/work/api", "state": "ok", "branch": "main", "upstream": "origin/main",
        "commit": sandbox.inside("api", "git rev-parse HEAD"), "staged": 1, "modified": 1, "untracked": 2, "conflicted": 0,
        "ahead": 0, "behind": 0, "stashes": 1, "operation": null, "error": null, "attention": ["dirty"],
    });
    assert_eq!(ran.json()["repos"][2], api);
    assert_eq!(ran.json()["repos"][4]["branch"], json!(null));
    assert_snapshot!(ran.json()["summary"].to_string(), @r#"{"total":10,"clean":2,"attention":8,"dirty":2,"ahead":2,"behind":2,"conflicted":1,"unfinished":1,"upstream_gone":1,"no_upstream":1,"detached":1,"missing":1,"errors":0,"hidden":0}"#);
    assert_eq!(sandbox.core("dev health --json").json()["summary"], ran.json()["summary"]);
}

#[test]
#[ignore = "needs git"]
fn filters_narrow_together_and_check_follows_them_good() {
    let sandbox = busy_workspace();
    for (filters, names) in [
        ("'a*' gone/", "absent ahead api gone"),
        ("--type module,product", "ahead api behind"),
        ("--type module --tag go", "ahead"),
        ("--dirty", "api merging"),
        ("--attention '[g-z]*' 日本語", "gone local merging"),
    ] {
        assert_eq!(sandbox.core(&format!("dev status --json {filters}")).exits(0).column("name"), names);
    }
    assert_eq!(sandbox.core("-C api dev status . --json").column("name"), "api");
    sandbox.core("dev status --check").exits(1);
    sandbox.core("dev health --check").exits(1);
    sandbox.core("dev status --check unborn 日本語").exits(0);
    sandbox.core("dev status behnid").exits(2).says("did you mean `behind`?");
    sandbox.core("dev status --tag rust").exits(2).says("in use: go, web");
}

#[test]
#[ignore = "needs git"]
fn nothing_is_written_and_no_lock_is_needed_good() {
    let sandbox = busy_workspace();
    sandbox.shell(
        "touch -d 2001-01-01 */file; git -C gone mv file moved; touch ahead/.git/index.lock merging/.git/index.lock",
    );
    let before = snapshot_tree(&sandbox.root);
    sandbox.core("dev status").exits(0);
    assert_eq!(snapshot_tree(&sandbox.root), before);
}

#[test]
#[ignore = "needs git"]
fn corrupt_repositories_are_rows_and_never_the_parent_bad() {
    let names = ["config", "fine", "head", "index", "link", "objects", "reference"];
    let sandbox = Sandbox::with_repositories(&names);
    sandbox.shell(
        "git init -q .; echo '[' >> config/.git/config; echo junk > head/.git/HEAD; echo junk > index/.git/index
         rm -rf link/.git objects/.git/objects/??; echo 'gitdir: nowhere' > link/.git; echo junk > reference/.git/refs/heads/main
         mkdir plain a:b; cp -r head a:b/head",
    );
    sandbox.write("repos.yaml", format!("base_path: .\nrepos: [{}, plain, 'a:b/head']", names.join(", ")));
    let ran = sandbox.core("dev status --json").exits(1);
    assert_eq!(ran.column("state"), "error error ok error error error error missing error");
    assert!(ran.json()["repos"][4]["error"].as_str().unwrap().contains("index"));
    sandbox.core("dev status --dirty").exits(1).says("error: objects: git failed\ncause: fatal: bad object HEAD");
}

#[test]
#[ignore = "needs git"]
fn another_users_repository_is_explained_bad() {
    let mut sandbox = Sandbox::with_repositories(&["theirs"]);
    // Only root can give a folder away; for anyone else, git has a switch that pretends so.
    if std::os::unix::fs::chown(sandbox.path("theirs"), Some(12345), None).is_err() {
        sandbox.set("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1");
    }
    sandbox.core("dev status").exits(1).says("git config --global --add safe.directory [ROOT]/work/theirs");
    sandbox.shell("git config --global --add safe.directory [ROOT]/work/theirs");
    sandbox.core("dev status").exits(0);
}

#[test]
#[ignore = "needs git"]
fn a_hooks_variables_and_hostile_names_change_nothing_ugly() {
    let mut sandbox = Sandbox::with_repositories(&["one", "two"]);
    sandbox
        .inside("two", "git checkout -qb '(detached)'; git mv file moved; cd ..; mv two \"$(printf 't\\033[2J\\nx')\"");
    sandbox.set("GIT_DIR", "[ROOT]/work/one/.git").set("GIT_INDEX_FILE", "[ROOT]/work/one/.git/index");
    let ran = sandbox.core("dev status --json").exits(0);
    assert_eq!((ran.column("branch").as_str(), ran.column("staged").as_str()), ("main (detached)", "0 1"));
    let shown = sandbox.core("dev status").says(r"t\u{1b}[2J\nx");
    assert!(!shown.to_string().contains('\x1b'));
}
