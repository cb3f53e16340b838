use insta::assert_snapshot;

use crate::support::Sandbox;

fn with_remotes(remotes: &[(&str, &str)]) -> Sandbox {
    let sandbox = Sandbox::new();
    for (name, url) in remotes {
        sandbox
            .shell(&format!("git init -q './{name}'; test -z '{url}' || git -C './{name}' remote add origin '{url}'"));
    }
    sandbox
}

#[test]
#[ignore = "needs git"]
fn the_file_lists_what_is_there_without_credentials_good() {
    let sandbox = with_remotes(&[
        ("shop", "https://me:secret@example.org/acme/shop.git"),
        ("no", "git@example.org:acme/no"),
        ("-odd", ""),
    ]);
    let planned = sandbox.core("dev init --dry-run").exits(0).stdout;
    assert!(!sandbox.path("repos.yaml").exists());
    sandbox.core("dev init").exits(0).says("Listed 3 repositories in repos.yaml.");
    assert_eq!(sandbox.read("repos.yaml"), planned);
    assert_snapshot!(planned, @r#"
    version: 1
    org: acme
    base_path: "."
    repos:
      "no":
        url: git@example.org:acme/no
      odd:
        path: ./-odd
      shop:
        url: https://example.org/acme/shop.git
    "#);
    assert_eq!(sandbox.core("dev status --json").column("state"), "ok ok ok");
    sandbox.core("dev init").exits(0).says("already lists every repository");
}

#[test]
#[ignore = "needs git"]
fn a_terminal_is_asked_which_owner_and_whether_to_add_good() {
    let mut sandbox =
        with_remotes(&[("a", "example.org:acme/a"), ("b", "example.org:acme/b"), ("c", "example.org:other/c")]);
    sandbox.on_terminal(80, "dev init").answer("1 to 2 [1]:", "7\n").answer("1 to 2 [1]:", "2\n").finish().exits(0);
    let before = sandbox.read("repos.yaml");
    assert!(before.contains("org: other\n"));

    sandbox.shell("git init -q d");
    sandbox.on_terminal(80, "dev init").answer("[y/N]", "\n").finish().exits(0);
    sandbox.on_terminal(80, "dev init").answer("[y/N]", "\x03").finish().exits(130);
    assert_eq!(sandbox.read("repos.yaml"), before);
    sandbox
        .set("CORE_LANG", "de")
        .on_terminal(80, "dev init")
        .answer("[j/N]", "j\n")
        .finish()
        .exits(0)
        .says("1 Repository zu");
    assert_eq!(sandbox.read("repos.yaml"), before + "  d: {}\n");
}

#[test]
#[ignore = "needs git"]
fn an_existing_file_needs_consent_and_keeps_its_comments_bad() {
    let sandbox = with_remotes(&[("old", ""), ("new", "")]);
    let before = "# ours\nbase_path: packages\nrepos:\n  renamed: {path: old}  # why\ndefaults: {branch: main}\n";
    sandbox.write(".core/repos.yaml", before);
    sandbox.core("dev init").exits(2).says("--yes");
    assert_eq!(sandbox.read(".core/repos.yaml"), before);
    assert_eq!(sandbox.core("dev init --yes --json").exits(0).json()["added"][0], "new");
    assert_eq!(sandbox.read(".core/repos.yaml"), before.replace("defaults", "  new:\n    path: ./new\ndefaults"));
}

#[test]
#[ignore = "needs git"]
fn lists_grow_and_what_cannot_be_listed_is_said_ugly() {
    let sandbox = with_remotes(&[("old", ""), ("new", "")]);
    sandbox.write("repos.yaml", "repos:\n  - old\n");
    sandbox.shell(r#"git init -q "$(printf 'caf\351')""#);
    sandbox.core("dev init --yes").exits(1).says("is left out, because YAML cannot hold");
    assert_eq!(sandbox.read("repos.yaml"), "repos:\n  - old\n  - {name: new}\n");
    sandbox.core("-C old dev init").exits(2).says("would hide [ROOT]/work/repos.yaml");
}
