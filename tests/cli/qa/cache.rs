use super::{declare, declaring};
use crate::support::Sandbox;

const CHECK: &str = "name: own, command: 'sh check && tool', inputs: ['src/**']";

fn project() -> Sandbox {
    let sandbox = declaring(&[CHECK]);
    sandbox.write("src/a", "one getenv(\"MODE\")");
    sandbox.write("check", "true");
    sandbox.write(".gitignore", "ignored");
    sandbox.script("../bin/tool", "true");
    sandbox
}

#[track_caller]
fn miss(sandbox: &Sandbox) -> String {
    let ran = sandbox.core("qa --json").exits(0);
    assert_eq!(ran.checks("cached") == "true", ran.checks("cache_miss") == "null");
    ran.checks("cache_miss")
}

#[test]
fn each_kind_of_input_causes_a_miss_that_names_it_good() {
    let mut sandbox = project();
    assert_eq!(miss(&sandbox), "it has not passed before");
    for (change, expected) in [
        ("touch src/a unrelated", "null"),
        ("cp -p src/a old; sed s/one/two/ old > src/a; touch -r old src/a", "src/a has changed"),
        ("chmod +x src/a", "src/a has changed"),
        ("touch src/ignored", "src/ignored is new"),
        ("mv src/ignored src/b", "src/b is new; src/ignored is gone"),
        ("echo >> check", "check has changed"),
        ("echo >> ../bin/tool", "the version of tool has changed"),
        ("mkdir ../far; touch ../far/c; ln -s ../../far src/link", "src/link/c is new"),
        ("echo >> ../far/c", "src/link/c has changed"),
    ] {
        sandbox.shell(change);
        assert_eq!([miss(&sandbox), miss(&sandbox)], [expected, "null"], "{change}");
    }
    assert_eq!(miss(sandbox.set("UNRELATED", "1")), "null");
    assert_eq!(miss(sandbox.set("MODE", "1")), "the variable MODE has changed");
    declare(&sandbox, ".", &[&CHECK.replace("&&", ";")]);
    sandbox.core("qa --explain").exits(0).says("the command has changed");
    assert_eq!(sandbox.core("qa --json --no-cache").checks("cached"), "false");
}

#[test]
fn a_large_files_remembered_digest_does_not_outlive_an_edit_ugly() {
    let sandbox = project();
    sandbox.write("src/large", "a".repeat(300_000));
    // A digest is remembered only once its file has settled.
    sandbox.shell("sleep 4.1");
    assert_eq!([miss(&sandbox), miss(&sandbox)], ["it has not passed before", "null"]);
    sandbox.shell("cp -p src/large old; printf b | dd of=src/large conv=notrunc 2>/dev/null; touch -r old src/large");
    assert_eq!(miss(&sandbox), "src/large has changed");
}

#[test]
fn only_a_sound_pass_with_inputs_is_remembered_bad() {
    for check in [
        "command: 'false', inputs: [src]",
        "command: 'true'",
        "command: 'true', inputs: ['scr/**']",
        "command: 'cp src/a old; echo other > src/a; sleep 0.02; cp old src/a', inputs: [src]",
    ] {
        let sandbox = project();
        declare(&sandbox, ".", &[&format!("name: own, {check}")]);
        assert_eq!([(); 2].map(|()| sandbox.core("qa --json").checks("cached")), ["false"; 2], "{check}");
    }
}

#[test]
fn what_an_earlier_check_writes_is_seen_by_the_next_ugly() {
    let sandbox = project();
    declare(
        &sandbox,
        ".",
        &["name: make, command: cp seed src/a", "name: own, command: grep -q good src/a, inputs: [src], after: [make]"],
    );
    sandbox.write("seed", "good");
    sandbox.core("qa").exits(0);
    sandbox.write("seed", "evil");
    sandbox.core("qa").exits(1);
}

#[test]
fn the_cache_serves_another_checkout_and_a_corrupt_one_is_set_aside_good() {
    let sandbox = project();
    sandbox.core("qa --cache-dir ../cache").exits(0);
    sandbox.shell("cp -R . ../elsewhere; mv ../cache ../moved");
    let run = || sandbox.core("-C ../elsewhere qa --json --cache-dir ../moved").exits(0);
    assert_eq!(run().checks("cached"), "true");
    for spoil in [
        "echo rubbish > ../moved/qa.db",
        "head -c 8000 /dev/zero | tr '\\0' x | dd of=../moved/qa.db bs=1 seek=4096 conv=notrunc 2>/dev/null",
    ] {
        sandbox.shell(spoil);
        assert_eq!(run().says("set aside").checks("cached"), "false");
        assert_eq!(run().checks("cached"), "true");
    }
    assert!(sandbox.path("../moved/qa.db.corrupt").exists());
    sandbox.core("qa --cache-dir check/below").exits(0).says("without the cache");
}

#[test]
#[ignore = "needs go"]
fn a_built_in_check_takes_env_files_and_path_dependencies_but_not_our_reports_good() {
    let sandbox = Sandbox::with_fixture("qa/sound").with_toolchains();
    sandbox.shell("echo 'replace base => ../base' >> go/go.mod; mkdir base; touch base/file; printf '.env\\nlog\\n' > go/.gitignore");
    let miss = || sandbox.core("-C go qa fmt --json --junit report.xml").exits(0).checks("cache_miss");
    miss();
    for (change, expected) in [
        ("touch go/log php/other", "null"),
        ("touch go/.env", ".env is new"),
        ("echo >> base/file", "../base/file has changed"),
    ] {
        sandbox.shell(change);
        assert_eq!(miss(), expected);
    }
}
