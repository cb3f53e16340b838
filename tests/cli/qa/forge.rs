use serde_json::Value;

use crate::support::forge::{Flavour, Forge, Item, Repository, TOKEN};
use crate::support::{Sandbox, wait_until};

fn shop(flavour: Flavour) -> (Forge, Sandbox) {
    let item = |title: &str| Item { title: title.into(), author: Some("guest"), ..Item::default() };
    let request = |title: &str| Item { reviews: Some(Vec::new()), ..item(title) };
    let items = vec![
        Item { assignee: Some("owner"), ..item("Assigned") },
        Item { labels: Some(Vec::new()), ..item("Unsorted") },
        Item { labels: Some(vec!["Blocked: legal"]), ..item("Stuck") },
        Item { author: Some("owner"), ..request("Mine") },
        Item { reviewer: Some("owner"), ..request("Asked") },
        request("Other"),
    ];
    let (forge, mut sandbox) = (Forge::start(flavour), Sandbox::new());
    let repository =
        |items, state| Repository { items, branches: vec![("main", vec![("build", state)])], ..Repository::default() };
    forge.state().repositories.extend([
        ("acme/shop".into(), repository(items, "failure")),
        ("acme/site".into(), repository(Vec::new(), "success")),
    ]);
    // Were a test to fall back on GitHub, it would find nothing listening on loopback.
    sandbox.set("GITHUB_SERVER_URL", "http://127.0.0.1:1").set("FORGE_URL", &forge.address).set("FORGE_TOKEN", TOKEN);
    sandbox.write("repos.yaml", "org: acme\nbase_path: .\nrepos: [shop, site]");
    (forge, sandbox)
}

fn each(list: &Value, field: &str) -> String {
    Vec::from_iter(list.as_array().unwrap().iter().map(|one| super::text(&one[field]))).join(" ")
}

#[test]
#[ignore = "needs git"]
fn health_issues_and_review_show_the_forges_view_good() {
    for flavour in [Flavour::GitHub, Flavour::Gitea] {
        let (forge, sandbox) = shop(flavour);
        assert_eq!(sandbox.core("qa health --json").exits(1).column("status"), "failing passing");
        assert!(!sandbox.core("qa health -p").says("1 of 2 passing").stdout.contains("site"));
        let issues =
            |flags: &str| each(&sandbox.core(&format!("qa issues --json {flags}")).exits(0).json()["issues"], "title");
        assert_eq!(
            ["", "-m", "-t", "-b", "-l 1"].map(issues),
            ["Assigned Unsorted Stuck", "Assigned", "Unsorted", "Stuck", "Stuck"]
        );
        sandbox.core("qa review").exits(2).says("--repo");
        sandbox.shell(&format!("git init -q; git remote add origin {}/acme/shop.git", forge.address));
        let both = sandbox.core("qa review --json").exits(0).json();
        assert_eq!([each(&both["mine"], "title"), each(&both["requested"], "title")], ["Mine", "Asked"]);
        sandbox.core("qa review -r --repo acme/shop").exits(0).says("1 pull request");
        forge.state().repositories.remove("acme/shop");
        sandbox.core("qa issues").exits(1).says("shop: ");
    }
}

#[test]
#[ignore = "needs git"]
fn watch_waits_for_the_end_and_no_ci_is_no_pass_good() {
    for flavour in [Flavour::GitHub, Flavour::Gitea] {
        let (forge, sandbox) = shop(flavour);
        let set =
            |state| forge.state().repositories.get_mut("acme/site").unwrap().branches[0].1 = vec![("build", state)];
        set("pending");
        sandbox.core("qa watch -r acme/site -c main -t 50ms").exits(1).says("did not end in time");
        let (asked, watching) = (
            forge.state().log.len(),
            sandbox.command("qa watch -r acme/site -c main --interval 10ms").spawn().unwrap(),
        );
        wait_until("it has asked again", || forge.state().log.len() > asked + 6);
        set("success");
        sandbox.ran(watching.wait_with_output().unwrap()).exits(0).says("pending  build\npassing  build\nCI passed");
        sandbox.core("qa watch -r acme/shop -c main").exits(1).says("CI failed");
        sandbox.core("qa watch -r acme/shop -c unpushed -t 50ms").exits(1).says("been pushed");
    }
}
