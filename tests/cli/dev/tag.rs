use insta::assert_snapshot;

use crate::support::Sandbox;

fn workspace() -> Sandbox {
    let sandbox = Sandbox::with_repositories(&["app", "base", "same"]);
    sandbox.write("repos.yaml", "base_path: .\nrepos: {app: {depends_on: [base]}, base: , same: }");
    sandbox.shell("for name in base same; do git -C $name tag v0.9.0; git -C $name tag v0.10.0; git -C $name push -q --tags; done");
    sandbox.commit("base", "file", "two");
    sandbox
}

fn tags(sandbox: &Sandbox, place: &str) -> String {
    sandbox.inside(place, "git tag --sort=version:refname | paste -sd' ' -")
}

#[test]
#[ignore = "needs git"]
fn what_has_changed_is_tagged_in_order_after_a_plan_good() {
    let sandbox = workspace();
    sandbox.core("dev tag").exits(2).says("base  v0.10.0 → v0.10.1").says("--yes");
    sandbox.script(
        "../remotes/app.git/hooks/pre-receive",
        "git --git-dir=../base.git rev-parse -q --verify refs/tags/v0.10.1",
    );
    assert_snapshot!(sandbox.core("dev tag -f"), @r"
    exit: 0
    --- stdout
    base  v0.10.0 → v0.10.1, with a push
    app   v0.0.1, with a push

    Repository  Result  Detail
    base        done    v0.10.0 → v0.10.1, with a push
    app         done    v0.0.1, with a push

    3 repositories: 2 done, 1 unchanged
    --- stderr
    ");
    assert_eq!([tags(&sandbox, "../remotes/app.git"), sandbox.pushed("base", "main")], ["v0.0.1", "Write two,first"]);
    assert_eq!(sandbox.core("dev tag --json").exits(0).column("state"), "unchanged unchanged unchanged");

    sandbox.commit("app", "file", "two");
    sandbox.core("dev tag --bump minor --no-push -y").exits(0);
    assert_eq!([tags(&sandbox, "app"), tags(&sandbox, "../remotes/app.git")], ["v0.0.1 v0.1.0", "v0.0.1"]);
    sandbox.core("dev tag -y").exits(0);
    assert_eq!(tags(&sandbox, "../remotes/app.git"), "v0.0.1 v0.1.0");
}

#[test]
#[ignore = "needs git"]
fn a_repository_that_cannot_go_out_holds_back_its_dependants_and_keeps_no_tag_bad() {
    let sandbox = workspace();
    sandbox.write("base/file", "edit");
    assert_eq!(sandbox.core("dev tag -y --json").exits(1).column("reason"), "dirty dependency_failed null");
    sandbox.inside("base", "git checkout -q file");
    sandbox.script("../remotes/base.git/hooks/update", "test $1 = refs/heads/main");
    assert_eq!(
        sandbox.core("dev tag -y --json").exits(1).says("hook declined").column("state"),
        "failed skipped unchanged"
    );
    assert_eq!(
        [tags(&sandbox, "base"), tags(&sandbox, "app"), sandbox.pushed("base", "main")],
        ["v0.9.0 v0.10.0", "", "first"]
    );
    sandbox.commit_elsewhere("base", "other", "theirs");
    assert_eq!(sandbox.core("dev tag base -y --json").exits(1).column("reason"), "diverged");
}

#[test]
#[ignore = "needs git and go"]
fn a_go_dependant_is_moved_to_the_new_version_good() {
    let mut sandbox = Sandbox::with_repositories(&["app", "base"]);
    // The `.git` spares go its look-up on the web, and the rewrite keeps git on this disk.
    sandbox
        .set("GOPROXY", "direct")
        .set("GOSUMDB", "off")
        .set("GOFLAGS", "-modcacherw")
        .set("GOTOOLCHAIN", "local")
        .set("GIT_ALLOW_PROTOCOL", "file:https");
    sandbox.write("repos.yaml", "base_path: .\nrepos: {app: {depends_on: [base]}, base: }");
    sandbox.write("base/go.mod", "module go.invalid/acme/base.git\n\ngo 1.19\n");
    sandbox.write("base/base.go", "package base\n\nconst Edition = 1\n");
    sandbox.write("app/go.mod", "module go.invalid/acme/app.git\n\ngo 1.19\n");
    sandbox.write(
        "app/main.go",
        "package main\n\nimport base \"go.invalid/acme/base.git\"\n\nfunc main() { println(base.Edition) }\n",
    );
    sandbox.shell(
        "git config --global url.file://[ROOT]/remotes/.insteadOf https://go.invalid/acme/
         $CORE dev commit base -y -m go; $CORE dev tag base -y; (cd app; go get go.invalid/acme/base.git@v0.0.1)
         $CORE dev commit -y -m go; $CORE dev tag -y; printf 'package base\n\nconst Edition = 2\n' > base/base.go; $CORE dev commit -y -m two",
    );
    let before = sandbox.work_in("app");
    sandbox.set("GOPROXY", "off").core("dev tag -y").exits(1).says("app: go could not update the requirements");
    assert_eq!(sandbox.work_in("app"), before);

    let ran = sandbox.set("GOPROXY", "direct").core("dev tag -y --json").exits(0);
    assert_eq!(
        (ran.column("tag").as_str(), ran.column("go_updates").as_str()),
        ("null v0.0.2", r#"null ["go.invalid/acme/base.git@v0.0.2"]"#)
    );
    assert_eq!(sandbox.pushed("app", "v0.0.2"), "build: require go.invalid/acme/base.git@v0.0.2,go,first");
    assert_eq!(sandbox.inside("app", "git status --short; go run . 2>&1"), "2");
}
