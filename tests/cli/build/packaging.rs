use super::{Keyring, SCRIPTED, commit_and_tag, host, listing, scripted};
use crate::support::{snapshot_tree, wait_until};

#[test]
#[ignore = "needs tar, xz and unzip"]
fn each_format_opens_with_fixed_owners_modes_and_times_good() {
    let mut sandbox = scripted("archive: {files: [README.md, 'docs/*.md']}\ntargets: [linux/arm64, windows/amd64]\n");
    sandbox.shell("mkdir docs; touch README.md docs/über.md docs/left.txt; chmod 600 README.md");
    commit_and_tag(&sandbox);
    let members = |day: &str| {
        format!("-rw-r--r-- 0/0 {day} README.md\n-rw-r--r-- 0/0 {day} docs/über.md\n-rwxr-xr-x 0/0 {day} shop")
    };
    let list = "TZ=UTC tar tv --numeric-owner | awk '{print $1, $2, $4, $6}'";
    sandbox.core("build --package").exits(0);
    assert_eq!(sandbox.shell(&format!("gzip -dc dist/shop_linux_arm64.tar.gz | {list}")), members("2020-01-01"));
    assert_eq!(
        sandbox.shell("cd dist; unzip -tq shop_windows_amd64.zip >/dev/null; unzip -Z1 *.zip | xargs"),
        "README.md docs/über.md shop.exe"
    );
    assert_eq!(
        sandbox.shell("cd dist; sha256sum -c CHECKSUMS.txt"),
        "shop_linux_arm64.tar.gz: OK\nshop_windows_amd64.zip: OK"
    );

    sandbox.set("SOURCE_DATE_EPOCH", "1700000000").core("build --package --archive-format txz").exits(0);
    assert_eq!(sandbox.shell(&format!("xz -dc dist/shop_linux_arm64.tar.xz | {list}")), members("2023-11-14"));
    sandbox.core("build --archive-format zip --targets linux/arm64").exits(0);
    assert_eq!(listing(&sandbox), "dist/linux_arm64/shop dist/shop_linux_arm64.zip");
    assert_eq!(sandbox.shell("unzip -q dist/*.zip -d ../out; ../out/shop"), "shop v1.2.3 linux/arm64");
}

#[test]
#[ignore = "needs gpg"]
fn the_checksums_are_signed_good() {
    let sandbox = scripted("");
    sandbox.core("build --package --sign").exits(2).says("no such secret key");
    assert!(!sandbox.path("dist").exists());
    let _keyring = Keyring::new(&sandbox);
    sandbox.core("build --package --sign").exits(0);
    sandbox.shell("cd dist; gpg --verify CHECKSUMS.txt.asc CHECKSUMS.txt; echo >> CHECKSUMS.txt; ! gpg --verify CHECKSUMS.txt.asc CHECKSUMS.txt");
    sandbox.shell(
        "echo 'sign: {enabled: true}' >> .core/build.yaml; \"$CORE\" build --package; test -e dist/CHECKSUMS.txt.asc",
    );
    sandbox.shell("\"$CORE\" build --package --no-sign; test ! -e dist/CHECKSUMS.txt.asc");
}

#[test]
fn hooks_run_around_the_build_and_what_they_change_is_packed_good() {
    let sandbox = scripted(
        "hooks:\n  pre_build: ['echo before {{.Version}} > log']\n  post_build: ['echo after >> log', 'echo \"# more\" | tee -a \"$OUTPUT_DIR\"/*/shop']\n",
    );
    sandbox.core("build --package --version 1.0.0").exits(0);
    assert_eq!(sandbox.read("log"), "before v1.0.0\nafter\n");
    assert_eq!(sandbox.shell("tar xOf dist/*.tar.gz | tail -n1"), "# more");
    scripted("hooks: {pre_build: ['echo no >&2; exit 3']}\n").core("build").exits(1).says("cause: no");
    scripted("hooks: {pre_build: ['printf \"1/2\\r2/2\"; false']}\n").core("build").exits(1).says("cause: 2/2\n");
}

#[test]
fn cleaning_removes_only_what_core_wrote_ugly() {
    let sandbox = scripted("");
    sandbox.write(format!("dist/{}/mine", host()), "");
    sandbox.write("precious", "");
    sandbox.core("build --package").exits(0);
    sandbox.shell("sed -i 's|\"CHECKSUMS.txt\"|\"../precious\"|' dist/.core-build.json");
    sandbox.core("build clean").exits(0).says("Removed 2 files");
    assert_eq!(listing(&sandbox), format!("dist/CHECKSUMS.txt dist/{}/mine", host()));
    assert!(sandbox.path("precious").exists());

    sandbox.write("dist/.core-build.json", r#"{"version": 2}"#);
    let before = snapshot_tree(&sandbox.path("dist"));
    sandbox.core("build").exits(2).says("newer than this core");
    assert_eq!(snapshot_tree(&sandbox.path("dist")), before);
}

#[test]
fn an_interrupted_build_leaves_nothing_and_keeps_others_out_ugly() {
    let sandbox = scripted("    echo $$ > ../pid; sleep 60\n");
    let child = sandbox.command("build --package").spawn().unwrap();
    wait_until("the build runs", || sandbox.path("../pid").exists());
    sandbox.core("build").exits(1).says("another build of this project is running");
    sandbox.shell(&format!("kill -INT {}", child.id()));
    sandbox.ran(child.wait_with_output().unwrap()).exits(130);
    assert_eq!(sandbox.shell("ls -A"), ".core");
}

#[test]
fn names_that_collide_or_lead_away_are_refused_bad() {
    scripted("archive: {name: shop}\ntargets: [linux/amd64, linux/arm64]\n")
        .core("build --package")
        .exits(2)
        .says("both be called shop.tar.gz");
    scripted("").core("build --targets linux/amd64,linux/x86_64").exits(2).says("both be called linux_amd64");
    scripted("").core("build --name ../shop").exits(2).says("cannot be the name");
    let sandbox = scripted("archive: {files: [NOTICE]}\n");
    sandbox.core("build --package").exits(2).says("`NOTICE`, which is to go into the archives, matches no file");
    assert!(!sandbox.path("dist").exists());
}

#[test]
fn a_failure_at_any_later_step_puts_the_last_build_back_bad() {
    const CONTENT: &str = "find dist -type f | sort | xargs sha256sum; ls -A";
    for (more, code) in [
        ("hooks: {post_build: ['echo half | tee \"$OUTPUT_DIR\"/*/shop; exit 3']}", 1),
        ("hooks: {post_build: ['kill -INT $PPID; sleep 60']}", 130),
        ("archive: {files: [NOTICE]}", 2),
    ] {
        let sandbox = scripted("");
        sandbox.core("build --package --version 1.0.0").exits(0);
        let before = sandbox.shell(CONTENT);
        sandbox.write(".core/build.yaml", format!("{SCRIPTED}{more}\n"));
        sandbox.core("build --package --version 2.0.0").exits(code);
        assert_eq!(sandbox.shell(CONTENT), before, "{more}");
    }
}

#[test]
fn a_file_that_core_did_not_write_is_replaced_only_if_git_ignores_it_bad() {
    let sandbox = scripted("");
    sandbox.write("CHECKSUMS.txt", "mine");
    sandbox.write(format!("dist/{}/shop", host()), "mine");
    commit_and_tag(&sandbox);
    sandbox.core("build --package --output .").exits(2).says("CHECKSUMS.txt: the build would replace this");
    sandbox.shell("echo dist > .git/info/exclude");
    sandbox.core("build").exits(2).says("shop: the build would replace this");
    assert_eq!(sandbox.shell("git status --porcelain --ignored"), "");

    sandbox.shell("git rm -rq --cached dist");
    sandbox.core("build --package").exits(0);
    assert_eq!(sandbox.shell("dist/*/shop | cut -d' ' -f2"), "v1.2.3");
    // The same bytes lose nothing.
    sandbox.shell("rm .git/info/exclude dist/.core-build.json");
    sandbox.core("build --package").exits(0);
}

#[test]
fn a_submodule_is_packed_without_its_link_to_this_clone_ugly() {
    let sandbox = scripted("archive: {files: [themes]}\n");
    sandbox.write("themes/plain/.git", "gitdir: /home/someone/shop/.git/modules/plain\n");
    sandbox.write("themes/plain/.style", "");
    sandbox.core("build --package").exits(0);
    assert_eq!(sandbox.shell("tar tf dist/*.tar.gz | xargs"), "shop themes/plain/.style");
}

#[test]
fn braces_can_be_escaped_and_a_faulty_template_shows_no_token_ugly() {
    let sandbox = scripted("hooks:\n  pre_build:\n    - echo '{{\"{{\"}}.Dir}} {{.Project}}' > log\n");
    sandbox.core("build").exits(0);
    assert_eq!(sandbox.read("log"), "{{.Dir}} shop\n");
    let mut sandbox = scripted("  env: ['KEY=$npm_token {{.Day}}']\n");
    sandbox.set("npm_token", "private-value").core("build").exits(2).says("`******** {{.Day}}`").says("{{\"{{\"}}");
}

#[test]
fn an_option_before_clean_is_refused_unless_it_is_global_bad() {
    let sandbox = scripted("");
    sandbox.core("build").exits(0);
    for option in ["--dry-run", "--output other", "--package", "-j 1"] {
        sandbox.core(&format!("build {option} clean")).exits(2).says("do not apply to `clean`");
    }
    assert_eq!(sandbox.core("build --json clean --output dist").exits(0).json()["removed"], 1);
}
