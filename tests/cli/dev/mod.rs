mod clone;
mod commit;
mod exec;
mod forges;
mod graph;
mod init;
mod lock;
mod oracle;
mod parity;
mod pull;
mod push;
mod random_play;
mod remotes;
mod rollout;
mod settings;
mod status;
mod submodules;
mod switch;
mod tag;
mod workspace;

use crate::support::{Sandbox, snapshot_tree};

#[test]
#[ignore = "needs git"]
fn no_dry_run_changes_anything_good() {
    let sandbox = Sandbox::with_repositories(&["ahead", "behind", "dirty"]);
    sandbox
        .write("repos.yaml", "base_path: .\nrepos: {ahead: , behind: , dirty: , absent: {url: ../remotes/ahead.git}}");
    sandbox.core("dev lock").exits(0);
    sandbox.commit("ahead", "file", "two");
    sandbox.commit_elsewhere("behind", "file", "two");
    sandbox.shell("git -C behind fetch -q; touch dirty/new shared");
    let before = snapshot_tree(&sandbox.root);
    for line in [
        "clone",
        "fetch",
        "pull",
        "commit -m x -y",
        "push -y",
        "work -m x -y",
        "switch -c other",
        "apply ahead --command 'touch x' -m x --push -y",
        "sync shared -y",
        "lock",
        "restore",
        "tag ahead -y",
    ] {
        sandbox.core(&format!("git {line} --dry-run --json")).exits(0).says(r#""state": "planned""#);
        assert_eq!(snapshot_tree(&sandbox.root), before, "{line}");
    }
    sandbox.core("dev exec --dry-run -- touch x").exits(0).says("planned  touch x");
    assert_eq!(snapshot_tree(&sandbox.root), before);
}
