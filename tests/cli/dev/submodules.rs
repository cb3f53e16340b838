use crate::support::Sandbox;

/// `app` has the submodule `library`, and a colleague has moved that on to a commit that adds `new`.
fn behind_on_a_submodule() -> Sandbox {
    let sandbox = Sandbox::with_repositories(&["app", "library"]);
    sandbox.shell("git config --global protocol.file.allow always; cd app; git submodule -q add ../library.git; git commit -qm library; git push -q");
    sandbox.commit("library", "new", "theirs");
    sandbox.shell(
        "git -C library push -q; git clone -q ../remotes/app.git ../colleague; cd ../colleague
         git update-index --cacheinfo 160000,$(git -C ../work/library rev-parse HEAD),library; git commit -qm update; git push -q; rm -rf ../work/library",
    );
    sandbox
}

#[test]
#[ignore = "needs git"]
fn with_recursion_a_submodule_follows_the_pull_good() {
    let sandbox = behind_on_a_submodule();
    sandbox.shell("git config --global submodule.recurse true");
    sandbox.core("dev pull").exits(0);
    assert_eq!([sandbox.read("app/library/new"), sandbox.inside("app", "git status --short")], ["theirs\n", ""]);
}

#[test]
#[ignore = "needs git"]
fn a_submodules_ignored_file_is_not_overwritten_bad() {
    let sandbox = behind_on_a_submodule();
    sandbox.shell(
        "git config --global submodule.recurse true; git -C ../colleague push -q origin main:next; git -C app fetch -q",
    );
    sandbox.shell("echo new > ~/ignore; git config --global core.excludesFile ~/ignore; echo secret > app/library/new");
    sandbox.core("dev switch next").exits(1).says("local changes would be overwritten: new");
    assert_eq!(sandbox.read("app/library/new"), "secret\n");
}

#[test]
#[ignore = "needs git"]
fn a_lagging_submodule_is_not_rewound_nor_an_unpushed_one_published_bad() {
    let sandbox = behind_on_a_submodule();
    sandbox.core("dev pull").exits(0);
    sandbox.write("app/file", "two");
    assert_eq!(sandbox.core("dev commit -y -m x --json").exits(0).column("files"), r#"["file"]"#);

    sandbox.inside("app", "git submodule -q update");
    sandbox.commit("app/library", "file", "local");
    sandbox.core("dev work -y -m y").exits(1).says("not be found on any remote");
    assert_eq!(sandbox.pushed("app", "main"), "update,library,first");
}
