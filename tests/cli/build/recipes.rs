use super::scripted;
use crate::support::{Sandbox, snapshot_tree};

/// The commands that a Go project with this recipe would run.
fn steps(recipe: &str) -> Vec<String> {
    let mut sandbox = Sandbox::with_fixture("build/go");
    sandbox.script("../bin/go", "exit 1");
    sandbox.write(".core/build.yaml", recipe);
    let before = snapshot_tree(&sandbox.root);
    let ran = sandbox.set("CHANNEL", "beta").core("build --dry-run --json --version 1.0.0").exits(0);
    assert_eq!((ran.stderr.as_str(), snapshot_tree(&sandbox.root)), ("", before));
    let command =
        |step: &serde_json::Value| step["command"].as_str().unwrap().replace("go build -trimpath -buildvcs=false ", "");
    ran.json()["steps"].as_array().unwrap().iter().map(command).collect()
}

#[test]
fn every_shape_of_the_file_gives_the_same_build_good() {
    for recipe in [
        "version: 1\nproject: {name: x, binary: till, main: ./cmd/shop}\nbuild: {ldflags: [-s, -X main.c=$CHANNEL]}\ntargets: [{os: linux, arch: arm64}]",
        "project: x\nbinary: till\nmain: cmd/shop\nldflags: [-s, '-X main.c=${CHANNEL}']\ntargets: [{os: linux, arch: arm64}]",
        "project: {name: till, type: auto}\nbuild: {entry: ./cmd/shop, ldflags: -s -X main.c=beta, env: {A: b}}\ntargets: [linux/arm64]",
        "name: till\nmain: ./cmd/shop\ncgo: no\nenv: {A: 1}\nldflags: -s -X main.c=beta\ntargets: [Linux/aarch64]",
        "builds: [{name: till, main: ./cmd/shop, ldflags: [-s -X main.c=beta]}]\ntargets: [linux/arm64]",
    ] {
        assert_eq!(
            steps(recipe),
            ["'-ldflags=-s -X main.c=beta -X main.version=v1.0.0' -o dist/linux_arm64/till ./cmd/shop"],
            "{recipe}"
        );
    }
}

#[test]
fn a_file_without_targets_means_the_usual_five_good() {
    assert_eq!(steps("project: {name: shop}").len(), 5);
    assert_eq!(steps("targets: []").len(), 1);
}

#[test]
fn a_version_is_never_doubled_ugly() {
    let step =
        &steps("targets: []\nldflags: -X main.version=v{{.Version}} -X main.tag={{Tag}} -X main.a=dev{{.Version}}")[0];
    assert!(step.starts_with("'-ldflags=-X main.version=v1.0.0 -X main.tag=v1.0.0 -X main.a=devv1.0.0' -o"), "{step}");
}

#[test]
fn mistakes_are_named_with_their_place_bad() {
    for (recipe, said) in [
        ("targets: [{os: linux, arch: amd65}]", "build.yaml:1:11: unknown target `linux/amd65`"),
        ("build: {type: linuxkit}", "there is no builder for `linuxkit`"),
        ("archive: {format: rar}", "unknown archive format `rar`"),
        ("checksum: {algorithm: md5}", "can only be sha256"),
        ("ldflags: '{{.Branch}}'", "`.Branch` has no value"),
        ("version: 2", "build.yaml:1:10"),
    ] {
        let sandbox = Sandbox::with_fixture("build/go");
        sandbox.write(".core/build.yaml", recipe);
        sandbox.core("build --dry-run").exits(2).says(said);
    }
    scripted("").core("build --nsis").exits(2).says("--nsis means nothing to the script builder");
    scripted("tragets: []\nsdk: {spec: a}\n")
        .core("build")
        .exits(0)
        .says("did you mean `targets`")
        .says("core does not act on `sdk`");
    scripted("targets: 3\n").core("doctor").exits(1).says("expected a list");
}
