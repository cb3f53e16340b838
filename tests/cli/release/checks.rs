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
