use insta::assert_snapshot;

use crate::support::{Sandbox, wait_until};

/// Remotes `acme/<name>.git`, and none of them cloned.
fn with_remotes(names: &[&str], registry: &str) -> Sandbox {
    let sandbox = Sandbox::with_repositories(names);
    sandbox.shell("rm -rf ./*; ln -s . ../remotes/acme");
    sandbox.write("repos.yaml", registry);
    sandbox
}

#[test]
#[ignore = "needs git"]
fn what_is_missing_is_cloned_and_one_failure_stops_nothing_good() {
    let registry = "base_path: .\nrepos:\n  a: {url: ../remotes/a.git}\n  a/inner: {url: ../remotes/b.git, branch: next}\n  \
                    broken: {url: ../remotes/none.git}\n  meta: {clone: false}\n  nameless:\n  taken: {url: ../remotes/a.git}\n";
    let sandbox = with_remotes(&["a", "b"], registry);
    sandbox.shell("git -C ../remotes/b.git branch next main; mkdir a taken; echo mine > taken/notes");
    assert_snapshot!(sandbox.core("dev clone"), @r"
    exit: 1
    --- stdout
    Repository  Result   Detail
    a           done     from ../remotes/a.git
    a/inner     done     from ../remotes/b.git
    broken      failed   git failed: fatal: repository '../remotes/none.git' does not exist
    meta        skipped  has `clone: false`
    nameless    failed   has no address to clone from
    taken       skipped  [ROOT]/work/taken is there already, and is no repository

    6 repositories: 2 done, 2 skipped, 2 failed
    --- stderr
    error: broken: git failed
    cause: fatal: repository '../remotes/none.git' does not exist
    error: nameless: has no address to clone from
    hint: give it a `url` in repos.yaml, or set `org` there
    error: taken: [ROOT]/work/taken is there already, and is no repository
    hint: move it aside, or give the repository another `path`
    ");
    assert_eq!(sandbox.core("dev status --json").column("branch"), "main next null null null null");
    assert_eq!(sandbox.shell("ls -A . taken | paste -sd' ' -"), ".: a repos.yaml taken  taken: notes");
    assert_eq!(sandbox.core("setup --json a 'a/*'").exits(0).column("state"), "unchanged unchanged");
}

#[test]
#[ignore = "needs git"]
fn the_address_comes_from_org_and_the_forge_and_types_narrow_it_good() {
    let mut sandbox =
        with_remotes(&["a", "b", "c"], "org: acme\nrepos: {a: {type: base}, b: {type: extra}, c: {type: other}}");
    sandbox.write(".core/workspace.yaml", "default_only: [base]");
    sandbox.shell("git config --global url.[ROOT]/remotes/.insteadOf http://127.0.0.1:1/git/");
    sandbox.set("FORGE_URL", "http://127.0.0.1:1/git/");
    let ran = sandbox.core("setup --json").exits(0);
    assert_eq!(
        (ran.column("state").as_str(), ran.column("url").as_str()),
        ("done skipped skipped", "http://127.0.0.1:1/git/acme/a.git null null")
    );
    assert_eq!(sandbox.core("dev clone --json --only extra").exits(0).column("name"), "b");
    sandbox.write(".core/config.yaml", "dev: {clone_url: '../remotes/{org}/{name}.git'}");
    assert_eq!(sandbox.core("dev clone --json --all").exits(0).column("url"), "null null ../remotes/acme/c.git");
    assert_eq!(sandbox.shell("cat packages/*/file"), "one\none\none");
}

#[test]
#[ignore = "needs git"]
fn flags_and_ways_out_in_the_registry_are_refused_before_anything_runs_bad() {
    for entry in
        ["-x: {url: u}", "../out: {url: u}", "b: {url: '--upload-pack=touch owned'}", "b: {url: u, branch: --orphan}"]
    {
        let sandbox =
            with_remotes(&["a"], &format!("base_path: .\nrepos:\n  a: {{url: ../remotes/a.git}}\n  {entry}\n"));
        sandbox.core("dev clone").exits(2).says("repos.yaml:4:");
        assert_eq!(sandbox.shell("ls -A"), "repos.yaml");
    }
    let sandbox = with_remotes(&["a"], "repos: {a: {url: ../remotes/a.git, path: ../outside/a}}");
    sandbox.core("dev clone").exits(0);
    assert_eq!(sandbox.read("../outside/a/file"), "one\n");
}

#[test]
#[ignore = "needs git"]
fn an_interrupted_or_killed_clone_never_looks_finished_ugly() {
    let sandbox = with_remotes(&["a"], "base_path: .\nrepos: {a: {url: ../remotes/a.git}}");
    sandbox.hanging_script("../hooks/post-checkout");
    sandbox.shell("git config --global core.hooksPath [ROOT]/hooks");
    sandbox.interrupt("dev clone");
    assert_eq!(sandbox.shell("rm ../pids; ls -A"), "repos.yaml");

    let mut child = sandbox.command("dev clone").spawn().unwrap();
    wait_until("the hook hangs", || sandbox.path("../pids").metadata().is_ok_and(|file| file.len() > 0));
    child.kill().and_then(|()| child.wait()).unwrap();
    sandbox.shell("kill $(cat ../pids); git config --global --unset core.hooksPath");
    assert_eq!(sandbox.core("dev status --json").column("state"), "missing");
    sandbox.core("dev clone").exits(0);
    assert_eq!(sandbox.shell("ls -A"), "a\nrepos.yaml");
}
