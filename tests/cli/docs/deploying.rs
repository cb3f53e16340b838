use super::repository;
use crate::support::Sandbox;
use crate::support::forge::{Fault, Flavour, Forge, TOKEN};

const PAGES: &[(&str, &str)] = &[("README.md", "# Top"), ("docs/a b.md", "# A"), ("docs/old/c.md", "# C")];

#[test]
fn a_directory_gets_only_what_changed_good() {
    let sandbox = repository(PAGES);
    sandbox.core("docs deploy --directory ../www").exits(0);
    sandbox.write("docs/a b.md", "# A\n\n---");
    assert_eq!(
        sandbox.core("docs deploy --directory ../www --json").exits(0).json()["written"],
        serde_json::json!(["a b.html"])
    );
    sandbox.core("docs deploy").exits(2).says("--directory");
}

fn with_remote() -> Sandbox {
    let sandbox = Sandbox::with_repositories(&["shop"]);
    PAGES.iter().for_each(|(path, text)| sandbox.write(format!("shop/{path}"), text));
    sandbox.inside("shop", "git add . && git commit -qm docs && git push -q; echo unsaved > file; git add file");
    sandbox
}

#[test]
fn a_branch_gains_one_commit_for_each_change_good() {
    let sandbox = with_remote();
    let (before, deploy) = (sandbox.work_in("shop"), "-C shop docs deploy --branch pages");
    sandbox.core(&format!("{deploy} --dry-run")).exits(0).says("+ index.html");
    assert_eq!(sandbox.inside("shop", "git ls-remote origin pages"), "");
    sandbox.core(deploy).exits(0);
    sandbox.core(deploy).exits(0).says("0 written");
    assert_eq!(sandbox.work_in("shop"), before);
    sandbox.shell("git clone -qb pages ../remotes/shop.git ../site; rm -r shop/docs/old");
    sandbox.inside("../site", "echo example.org > CNAME; git add .; git commit -qm name; git push -q");
    sandbox.core("docs deploy --branch pages --remote ../remotes/shop.git").exits(0).says("2 removed");
    assert_eq!(sandbox.pushed("shop", "pages"), "docs: deploy the site,name,docs: deploy the site");
    sandbox.inside("../site", "git pull -q; rm -rf .git");
    assert_eq!(sandbox.files_in("../site"), ".nojekyll 404.html CNAME a b.html index.html sitemap.xml");
}

#[test]
fn a_branch_with_the_sources_or_a_refusal_changes_nothing_bad() {
    let sandbox = with_remote();
    sandbox.core("-C shop docs deploy --branch main --overwrite").exits(2).says("the branch main contains the sources");
    sandbox.core("-C shop docs deploy --branch 'a b'").exits(2).says("cannot be the name of a branch");
    sandbox.core("-C shop docs deploy --branch pages --remote absent").exits(1).says("absent");
    sandbox.core("docs deploy --branch pages").exits(2).says("--remote");
    sandbox.script("../remotes/shop.git/hooks/pre-receive", "echo closed today; exit 1");
    sandbox.core("-C shop docs deploy --branch pages").exits(1).says("closed today");
    assert_eq!(sandbox.inside("shop", "git ls-remote --heads origin | cut -f2"), "refs/heads/main");
}

fn with_zone() -> (Sandbox, Forge) {
    let (mut sandbox, server) = (repository(PAGES), Forge::start(Flavour::GitHub));
    sandbox.set("BUNNY_STORAGE_URL", format!("{}/bunny", server.address)).set("BUNNY_STORAGE_KEY", TOKEN);
    (sandbox, server)
}

#[test]
fn a_zone_is_sent_only_what_changed_good() {
    let (sandbox, server) = with_zone();
    server.state().stored.insert("acme/docs/old/theirs.txt".into(), b"kept".into());
    sandbox.core("docs deploy --bunny acme/docs --dry-run").exits(0);
    assert_eq!(server.state().changes, [] as [&str; 0]);
    sandbox.core("docs deploy --bunny acme/docs").exits(0);
    sandbox.core("docs build").exits(0);
    assert_eq!(server.state().stored["acme/docs/a b.html"], sandbox.read("dist/a b.html").as_bytes());
    server.state().changes.clear();
    sandbox.core("docs deploy --bunny acme/docs").exits(0);
    sandbox.write("docs/a b.md", "# A\n\n---");
    sandbox.core("docs deploy --bunny acme/docs").exits(0);
    assert_eq!(
        server.state().changes,
        ["PUT acme/docs/.core-docs.json", "PUT acme/docs/a b.html", "PUT acme/docs/.core-docs.json"]
    );
    sandbox.shell("rm -r docs/old");
    sandbox.core("docs deploy --bunny acme/docs").exits(0).says("2 removed");
    assert_eq!(
        Vec::from_iter(server.state().stored.keys().filter(|name| name.contains("old/"))),
        ["acme/docs/old/theirs.txt"]
    );
}

#[test]
fn a_fault_at_any_request_is_made_good_by_the_next_run_ugly() {
    let (sandbox, server) = with_zone();
    sandbox.core("docs deploy --bunny acme").exits(0);
    let whole = server.state().stored.clone();
    let requests = server.state().log.len();
    for turn in 0..requests {
        server.state().stored.clear();
        let fault = if turn % 2 == 0 { Fault::Status(400, Vec::new()) } else { Fault::Lost };
        server.state().faults = std::iter::repeat_n(Fault::None, turn).chain([fault]).collect();
        sandbox.core("docs deploy --bunny acme").exits(i32::from(turn % 2 == 0));
        sandbox.core("docs deploy --bunny acme").exits(0);
        assert!(server.state().stored == whole, "after a fault at request {turn}");
    }
}

#[test]
fn a_wrong_or_missing_key_is_named_and_not_shown_bad() {
    let (mut sandbox, server) = with_zone();
    let ran = sandbox
        .set("BUNNY_STORAGE_KEY", "wrong-key")
        .core("docs deploy --bunny acme -vv")
        .exits(1)
        .says("BUNNY_STORAGE_KEY");
    assert!(!ran.stderr.contains("wrong-key") && server.state().stored.is_empty());
    sandbox.core("docs deploy --bunny acme/../other").exits(2).says("not the name of a storage zone");
    sandbox.unset("BUNNY_STORAGE_KEY");
    sandbox.core("docs deploy --bunny acme").exits(2).says("BUNNY_STORAGE_KEY");
}
