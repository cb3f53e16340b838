//! What stops a release, and the steps that need no server.

use serde_json::json;

use super::{DIRECTORY, commit, project, start_forge, statuses};
use crate::support::forge::Flavour;
use crate::support::{Sandbox, snapshot_tree};

#[track_caller]
fn stops_before_building(sandbox: &Sandbox, flags: &str, said: &str) {
    let tags = sandbox.shell("git tag; git ls-remote --tags");
    sandbox.core(&format!("release {flags}")).exits(2).says(said);
    assert_eq!(sandbox.shell("test ! -e dist; test ! -e ../shelf; git tag; git ls-remote --tags"), tags);
}

#[test]
fn a_release_is_built_tagged_and_shelved_with_its_snapshot_good() {
    let sandbox = project(DIRECTORY);
    sandbox.write(".core/manifest.yaml", "code: shop\nname: Shop\nslots: {C: till}\ndaemons:\n  web: {args: [serve, 1.10], default: yes, env: {KEY: private}}\n");
    commit(&sandbox, &["fix: declare it"]);
    sandbox.shell("git push -q");
    insta::assert_snapshot!(sandbox.core("build release --we-are-go-for-launch --targets linux/amd64"), @r"
    exit: 0
    --- stdout
    ## v0.1.0

    ### Features

    - open the shop (2c9b339)

    ### Bug Fixes

    - declare it (140fe47)

    build      script: linux/amd64
    file       shop_linux_amd64.tar.gz
    file       core.json
    file       CHECKSUMS.txt
    tag        v0.1.0, here and on origin
    directory  [ROOT]/shelf/v0.1.0
    4 artefacts are in dist.
    v0.1.0 is on 140fe47.
    directory: 3 sent, 0 there already: [ROOT]/shelf/v0.1.0
    Released v0.1.0.
    --- stderr
    Sending shop_linux_amd64.tar.gz
    Sending core.json
    Sending CHECKSUMS.txt
    ");
    let head = sandbox.shell("git rev-parse HEAD");
    assert_eq!(
        sandbox.shell("git -C ../origin.git rev-parse 'v0.1.0^{}'; git cat-file -t v0.1.0"),
        format!("{head}\ntag")
    );
    assert_eq!(sandbox.shell("cd ../shelf/v0.1.0; sha256sum --quiet -c CHECKSUMS.txt; cmp core.json ../../work/core.json; tar xf *.gz; ./shop"), "shop v0.1.0 linux/amd64");
    let expected = json!({
        "schema": 1, "code": "shop", "name": "Shop", "version": "0.1.0", "commit": head, "tag": "v0.1.0", "built": "2020-01-01T00:00:00Z",
        "daemons": {"web": {"args": ["serve", "1.10"], "default": true}}, "slots": {"C": "till"},
    });
    assert_eq!(serde_json::from_str::<serde_json::Value>(&sandbox.read("core.json")).unwrap(), expected);
    sandbox.core("release --yes --targets linux/amd64").exits(0).says("0 sent, 3 there already");
    sandbox
        .core("release --yes --targets linux/arm64")
        .exits(1)
        .says("CHECKSUMS.txt is there already, with other content");
    assert!(!sandbox.path("../shelf/v0.1.0/shop_linux_arm64.tar.gz").exists());
}

#[test]
fn a_dry_run_changes_nothing_and_asks_nobody_good() {
    let mut sandbox =
        project("  - type: github\n  - {type: homebrew, tap: acme/tap}\n  - {type: npm}\n  - {type: linuxkit}\n");
    let forge = start_forge(&mut sandbox, Flavour::GitHub);
    sandbox.script("../bin/npm", "touch [ROOT]/asked");
    let before = snapshot_tree(&sandbox.root);
    let ran =
        sandbox.core("release --dry-run --yes --json").exits(0).says("would stop the release: NPM_TOKEN is not set");
    assert_eq!(
        (statuses(&ran.json()), ran.json()["assets"].as_array().unwrap().len()),
        ("planned planned planned planned".into(), 5)
    );
    assert_eq!((snapshot_tree(&sandbox.root), forge.state().log.len()), (before, 0));
}

#[test]
fn each_check_stops_it_before_the_build_bad() {
    let sandbox = project(DIRECTORY);
    stops_before_building(&sandbox, "", "--yes");
    sandbox.write("notes.txt", "");
    stops_before_building(&sandbox, "--yes", "1 file is not committed");
    sandbox.shell("git tag v3.0.0; git push -q origin HEAD:refs/tags/v4.0.0");
    commit(&sandbox, &["docs: notes"]);
    stops_before_building(&sandbox, "--yes --version 3.0.0", "the tag v3.0.0 is on another commit");
    stops_before_building(&sandbox, "--yes --version 4.0.0", "origin has the tag v4.0.0 on another commit");
    stops_before_building(&project("  - type: linuxkit\n"), "--yes", "there is no publisher of the type `linuxkit`");
    stops_before_building(
        &project("  - {type: scoop, bucket: ../bucket.git}\n"),
        "--yes",
        "no publisher puts the archives",
    );

    let mut sandbox = project("  - type: github\n");
    let forge = start_forge(&mut sandbox, Flavour::GitHub);
    forge.state().is_read_only = true;
    stops_before_building(&sandbox, "--yes", "GITHUB_TOKEN may read this repository, but not write");
    let refused = sandbox.set("GITHUB_TOKEN", "wrong-token").core("release --yes -vv").exits(1).says("status 401");
    assert!(!refused.to_string().contains("wrong-token"));
    sandbox.unset("GITHUB_TOKEN");
    stops_before_building(&sandbox, "--yes", "set GITHUB_TOKEN");
}

#[test]
fn a_failed_build_makes_no_tag_and_a_failed_push_is_taken_up_again_bad() {
    let sandbox = project(DIRECTORY);
    sandbox.shell("echo 'hooks: {pre_build: [test -e ../ready, echo >> litter]}' >> .core/build.yaml");
    commit(&sandbox, &["fix: hook"]);
    sandbox.core("release --yes").exits(1);
    assert_eq!(sandbox.shell("git tag; touch ../ready"), "");
    sandbox.script("../origin.git/hooks/pre-receive", "exit 1");
    sandbox.core("release --yes").exits(1).says("pre-receive hook declined");
    sandbox.shell("test ! -e ../shelf; rm ../origin.git/hooks/pre-receive");
    sandbox.core("release --yes").exits(0).says("5 sent");
    assert_eq!((sandbox.read("litter"), sandbox.shell("git -C ../origin.git tag")), ("\n".into(), "v0.1.0".into()));
}

#[test]
fn an_empty_list_publishes_nothing_and_says_so_good() {
    for publishers in ["  []", "  # - type: github"] {
        project(publishers).core("release --yes").exits(0).says("Nothing was published");
    }
}

#[test]
fn it_asks_on_a_terminal_good() {
    let sandbox = project(DIRECTORY);
    sandbox.on_terminal(80, "release").answer("Release v0.1.0?", "n\n").finish().exits(0).says("- open the shop");
    assert_eq!(sandbox.shell("git tag"), "");
    sandbox.on_terminal(80, "release").answer("Release v0.1.0?", "y\n").finish().exits(0).says("Released v0.1.0");
}

#[test]
fn ci_publishes_only_what_was_built_for_this_release_bad() {
    let sandbox = project(DIRECTORY);
    sandbox.core("ci --yes").exits(2).says("there is nothing to publish");
    sandbox.core("build --package").exits(0);
    sandbox.core("ci --yes").exits(2).says("core build --package --version v0.1.0");
    sandbox.core("build --package --version 2.0.0").exits(0);
    sandbox.core("ci").exits(0).says("dry run").says("--we-are-go-for-launch");
    assert_eq!(sandbox.shell("test ! -e ../shelf; git tag"), "");

    sandbox.shell("cp -R dist ../built; echo >> dist/shop_linux_amd64.tar.gz");
    sandbox.core("ci --yes").exits(2).says("has changed since it was built");
    // As when the files come from another job, without the hidden ledger.
    sandbox.shell("rm -r dist/*/ dist/.core-build.json");
    sandbox.core("ci --yes --version 2.0.0").exits(2).says("has changed since it was built");
    sandbox.shell("cp ../built/*.gz dist");
    sandbox.core("ci --we-are-go-for-launch --version 2.0.0").exits(0).says("5 sent");
    assert_eq!(sandbox.shell("git -C ../origin.git tag"), "v2.0.0");
}

#[test]
fn init_names_the_remote_and_keeps_an_existing_file_good() {
    let sandbox = super::repository(&["feat: a"]);
    sandbox.shell("git remote add origin git@forge.example:acme/shop.git");
    sandbox.core("ci init").exits(0);
    let written = sandbox.read(".core/release.yaml");
    assert!(written.contains("repository: acme/shop\npublishers:\n  - type: forgejo\n"), "{written}");
    assert_eq!(sandbox.core("release version").exits(0).stderr, "");
    sandbox.write(".core/release.yaml", "# mine");
    sandbox.core("release init").exits(0).says("left as it is");
    assert_eq!(sandbox.read(".core/release.yaml"), "# mine");
}

#[test]
fn what_was_built_from_uncommitted_changes_is_never_published_bad() {
    let sandbox = project(DIRECTORY);
    sandbox.shell("echo 'archive: {files: [NOTICE]}' >> .core/build.yaml; echo committed > NOTICE");
    commit(&sandbox, &["docs: notice"]);
    sandbox.shell("git tag v1.0.0; echo experiment > NOTICE; \"$CORE\" build --package; git checkout -q NOTICE");
    sandbox.core("ci --yes").exits(2).says("had changes that are not committed");
    sandbox.core("release --yes").exits(0);
    assert_eq!(sandbox.shell("tar xOf ../shelf/v1.0.0/shop_linux_amd64.tar.gz NOTICE"), "committed");
}

#[test]
fn ci_takes_the_built_version_only_where_it_can_be_meant_ugly() {
    let sandbox = project(DIRECTORY);
    sandbox.shell("echo dist > .git/info/exclude");
    sandbox.core("build --package --version 0.1.0").exits(0);
    sandbox.core("ci --yes --pre rc").exits(2).says("core build --package --version v0.1.0-rc.1");
    sandbox.core("ci --yes").exits(0);
    sandbox.core("release --yes --pre rc").exits(2).says("nothing has changed since v0.1.0");
    commit(&sandbox, &["feat: more"]);
    sandbox.core("ci --yes").exits(2).says("core build --package --version v0.2.0");
    assert_eq!(sandbox.shell("git tag"), "v0.1.0");
}

#[test]
fn a_gathered_file_that_the_checksums_lack_is_pointed_out_ugly() {
    let sandbox = project(DIRECTORY);
    sandbox.shell("\"$CORE\" build --package; cd dist; rm .core-build.json; touch extra.zip CHECKSUMS.txt.asc");
    let ran = sandbox.core("ci").exits(0).says("extra.zip: CHECKSUMS.txt does not list this");
    assert_eq!(ran.stderr.matches("does not list").count(), 1);
}

#[test]
fn a_clone_without_the_later_tags_releases_nothing_bad() {
    let sandbox = project(DIRECTORY);
    sandbox.shell("for tag in v2.0.0 v3.0.0 v4.0.0-rc.1 api/v9.0.0; do git push -q origin HEAD:refs/tags/$tag; done");
    commit(&sandbox, &["fix: more"]);
    stops_before_building(&sandbox, "--yes", "origin has the tag v3.0.0, which this clone lacks");
    sandbox.shell("git fetch -q --no-tags origin tag v3.0.0");
    sandbox.core("release --yes").exits(0).says("Released v3.0.1");
}

#[test]
fn another_file_called_core_json_is_neither_replaced_nor_overlooked_bad() {
    let sandbox = project(DIRECTORY);
    sandbox.write("core.json", r#"{"mine": 1}"#);
    stops_before_building(&sandbox, "--yes", "cause: core.json");
    sandbox.write(".core/manifest.yaml", "code: shop\n");
    commit(&sandbox, &["fix: declare it"]);
    stops_before_building(&sandbox, "--yes", "core.json: the manifest's snapshot would replace this");
    sandbox.write("core.json", r#"{"code": "shop", "built_by": "core"}"#);
    sandbox.core("release --yes").exits(0);
}

#[test]
fn a_submodule_that_is_not_checked_out_is_pointed_out_ugly() {
    let sandbox = project(DIRECTORY);
    sandbox.shell("git -c protocol.file.allow=always submodule -q add -b main \"$PWD/../origin.git\" theme");
    commit(&sandbox, &["feat: theme"]);
    assert!(!sandbox.core("release --dry-run").exits(0).stderr.contains("submodule"));
    sandbox.shell("git submodule -q deinit theme");
    sandbox.core("release --dry-run").exits(0).says("the submodule theme is not checked out");
}

#[test]
fn only_global_options_may_come_before_a_subcommand_bad() {
    let sandbox = project(DIRECTORY);
    for line in ["release --json version", "ci -q --json version --pre rc", "build --json release -v version"] {
        assert_eq!(sandbox.core(line).exits(0).json()["tagged"], false, "{line}");
    }
    for (line, command) in [
        ("release --pre rc version", "version"),
        ("release --sign init", "init"),
        ("ci --dry-run changelog --write", "changelog"),
        ("build release --dry-run changelog --write", "changelog"),
        ("build --dry-run release --yes", "release"),
        ("build --version 2.0.0 -q release --yes", "release"),
        ("build -o other release version", "release"),
    ] {
        sandbox.core(line).exits(2).says(&format!("do not apply to `{command}`"));
    }
    assert_eq!(sandbox.shell("git tag; git status --porcelain"), "");
    sandbox.core("ci --help").exits(0).says("Write a first .core/release.yaml");
}

#[test]
fn a_guess_at_the_encoding_of_the_manifest_is_pointed_out_ugly() {
    let sandbox = project(DIRECTORY);
    sandbox.write(".core/manifest.yaml", b"code: shop\nname: Caf\xe9\n");
    sandbox.core("release --dry-run").exits(0).says("manifest.yaml:2:10: not UTF-8");
}
