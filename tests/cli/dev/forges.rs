use insta::assert_snapshot;
use serde_json::Value;

use crate::support::forge::{Fault, Flavour, Forge, Item, Repository, TOKEN};
use crate::support::{Ran, Sandbox, wait_until};

const FLAVOURS: [Flavour; 2] = [Flavour::GitHub, Flavour::Gitea];

/// A forge with the private `acme/shop`, and a workspace that lists it.
fn shop(flavour: Flavour) -> (Forge, Sandbox) {
    let issue = |number| Item { title: format!("Issue {number}"), author: Some("reporter"), ..Item::default() };
    let request = |title: &str, author, reviews: &[_]| Item {
        title: title.to_owned(),
        author: Some(author),
        reviews: Some(reviews.to_vec()),
        ..Item::default()
    };
    let mut items: Vec<_> = (1..=7).map(issue).collect();
    (items[0].closed, items[1].assignee, items[6].author) = (true, Some("owner"), None);
    items[6].title = "Odd \x1b[2J title".to_owned();
    items.extend([
        request("Unseen", "owner", &[]),
        request(
            "Won over",
            "guest",
            &[("a", "reject"), ("b", "comment"), ("b", "dismissed"), ("a", "approve"), ("a", "comment")],
        ),
        request("Disputed", "guest", &[("a", "approve"), ("b", "reject")]),
        Item { draft: true, ..request("Sketch", "owner", &[]) },
    ]);
    let forge = Forge::start(flavour);
    forge.state().repositories.insert(
        "acme/shop".to_owned(),
        Repository { private: true, without_issues: false, items, branches: vec![("main", Vec::new())] },
    );
    let mut sandbox = Sandbox::new();
    // Were a test to fall back on GitHub, it would find nothing listening on loopback.
    sandbox.set("GITHUB_SERVER_URL", "http://127.0.0.1:1").set("FORGE_URL", &forge.address).set("FORGE_TOKEN", TOKEN);
    sandbox.write("repos.yaml", "org: acme\nbase_path: .\nrepos: [shop]");
    (forge, sandbox)
}

fn numbers(ran: &Ran, list: &str) -> Vec<Value> {
    ran.json()["repos"][0][list].as_array().unwrap().iter().map(|item| item["number"].clone()).collect()
}

#[test]
#[ignore = "needs git"]
fn issues_page_filter_and_read_the_same_from_both_forges_good() {
    let tables = FLAVOURS.map(|flavour| {
        let (_forge, sandbox) = shop(flavour);
        assert_eq!(numbers(&sandbox.core("dev issues --json").exits(0), "issues"), [7, 6, 5, 4, 3, 2]);
        assert_eq!(numbers(&sandbox.core("dev issues --json -a @me").exits(0), "issues"), [2]);
        assert_eq!(sandbox.core("dev issues --json --limit 6").column("more"), "false");
        sandbox.core("dev issues -l 2").to_string()
    });
    assert_eq!(tables[0], tables[1]);
    assert_snapshot!(tables[0], @r"
    exit: 0
    --- stdout
    Repository  #  Title                Assigned  Labels  Opened
    shop        7  Odd \u{1b}[2J title            bug     2020-01-02
    shop        6  Issue 6                        bug     2020-01-02

    1 repository: 2 open issues
    --- stderr
    hint: there are more in 1 repository; `--limit 0` lists them all
    ");
}

#[test]
#[ignore = "needs git"]
fn reviews_count_each_reviewers_last_decision_good() {
    let tables = FLAVOURS.map(|flavour| {
        let (_forge, sandbox) = shop(flavour);
        assert_eq!(numbers(&sandbox.core("dev reviews --json").exits(0), "pull_requests"), [10, 9, 8]);
        assert_eq!(numbers(&sandbox.core("dev reviews --json --all --author @me").exits(0), "pull_requests"), [11, 8]);
        sandbox.core("dev reviews --all").to_string()
    });
    assert_eq!(tables[0], tables[1]);
    assert_snapshot!(tables[0], @r"
    exit: 0
    --- stdout
    Repository   #  Title     Author  Review             Opened
    shop        11  Sketch    owner   draft              2020-01-02
    shop        10  Disputed  guest   changes requested  2020-01-02
    shop         9  Won over  guest   approved           2020-01-02
    shop         8  Unseen    owner   waiting            2020-01-02

    1 repository: 4 open pull requests
    --- stderr
    ");
}

#[test]
#[ignore = "needs git"]
fn ci_is_as_bad_as_its_worst_check_on_any_page_good() {
    for flavour in FLAVOURS {
        let (forge, sandbox) = shop(flavour);
        let last = |state| vec![("a", "success"), ("b", "success"), ("c", "success"), ("last", state)];
        let [failing, running] =
            if flavour == Flavour::GitHub { ["run:timed_out", "run:running"] } else { ["error", "pending"] };
        for (name, branches) in [
            ("broken", vec![("main", last(failing)), ("fix/it", last("success"))]),
            ("busy", vec![("main", last(running))]),
            ("late", vec![("main", last("failure"))]),
            ("old", vec![("master", last("success"))]),
        ] {
            forge.state().repositories.insert(format!("acme/{name}"), Repository { branches, ..Repository::default() });
        }
        sandbox.write("repos.yaml", "org: acme\nrepos: [broken, busy, late, old, shop]");
        let ran = sandbox.core("dev ci --json").exits(0);
        assert_eq!(
            (ran.column("ci").as_str(), ran.column("branch").as_str()),
            ("failed pending failed passed none", "main main main master main")
        );
        let failed = sandbox.core("dev ci --failed --check").exits(1).stdout;
        assert!(
            failed.contains("broken      main    failing  last\n")
                && failed.ends_with("5 repositories: 1 passing, 2 failing, 1 running\n"),
            "{failed}"
        );
        assert_eq!(
            sandbox
                .core("dev ci broken old -b fix/it --json")
                .exits(1)
                .says("old: the forge has no branch `fix/it`")
                .column("ci"),
            "passed null"
        );
    }
}

#[test]
#[ignore = "needs git and ssh"]
fn the_remote_names_the_forge_and_each_token_stays_with_its_own_good() {
    let ((github, mut sandbox), (gitea, _), (stranger, _)) =
        (shop(Flavour::GitHub), shop(Flavour::Gitea), shop(Flavour::Gitea));
    stranger.state().repositories.get_mut("acme/shop").unwrap().private = false;
    sandbox.set("FORGE_URL", &gitea.address).set("GITHUB_SERVER_URL", &github.address).set("GH_TOKEN", "github-only");
    sandbox.script("../bin/ssh", &format!("exec {} -F [ROOT]/ssh_config \"$@\"", sandbox.shell("command -v ssh")));
    sandbox.write("../ssh_config", "Host work\nHostName 127.0.0.1\n");
    sandbox.shell("rm repos.yaml; git init -q local");
    let web = |forge: &Forge| format!("{}/acme/shop.git", forge.address);
    for (name, url) in [
        ("alias", "git@work:acme/shop.git".to_owned()),
        ("gitea", web(&gitea)),
        ("github", web(&github)),
        ("stranger", web(&stranger)),
    ] {
        sandbox.shell(&format!("git init -q {name}; git -C {name} remote add origin {url}"));
    }
    let ran = sandbox
        .core("-vv dev issues --json")
        .exits(1)
        .says("status 401\ncause: Bad credentials ********")
        .says("that GH_TOKEN is current");
    assert_eq!(ran.column("state"), "done done failed skipped done");
    assert!(!stranger.saw_a_token() && !ran.to_string().contains("github-only") && !ran.to_string().contains(TOKEN));
    assert_eq!(sandbox.set("GH_TOKEN", TOKEN).core("dev issues github --json").exits(0).json()["summary"]["issues"], 6);
}

#[test]
#[ignore = "needs git"]
fn neither_a_redirect_a_link_nor_a_project_leads_the_token_away_bad() {
    let ((forge, mut sandbox), (other, _)) = (shop(Flavour::Gitea), shop(Flavour::Gitea));
    forge.state().own_address = other.address.clone();
    assert_eq!(numbers(&sandbox.core("dev issues --json").exits(0), "issues").len(), 6);
    assert!(other.state().log.is_empty());

    sandbox.write("repos.yaml", "org: acme\nrepos: [away, renamed]");
    forge.state().moved.extend(
        [("acme/away", &other), ("acme/renamed", &forge)]
            .map(|(name, to)| (name.to_owned(), format!("{}/api/v1", to.address))),
    );
    other.state().repositories.get_mut("acme/shop").unwrap().private = false;
    assert_eq!(
        sandbox.core("dev issues --json").exits(1).says("a token never follows a redirect").column("state"),
        "done failed"
    );

    sandbox.unset("FORGE_URL");
    sandbox.core(&format!("config set forge.url {}", forge.address)).exits(0);
    sandbox.write(".core/config.yaml", format!("forge: {{url: '{}'}}", other.address));
    sandbox
        .write("repos.yaml", format!("org: acme\nrepos: {{shop: , theirs: {{url: '{}/acme/shop'}}}}", other.address));
    sandbox.core("dev issues").exits(0).says("`forge.url` is not taken from a project's config");
    assert!(!other.saw_a_token());
}

#[test]
#[ignore = "needs git"]
fn rate_limits_are_waited_out_or_reported_bad() {
    let (forge, mut sandbox) = shop(Flavour::GitHub);
    sandbox.set("CORE_CONFIG_FORGE_KIND", "github");
    forge.state().allowance = Some(1);
    assert_eq!(numbers(&sandbox.core("dev issues --json").exits(0), "issues").len(), 6);
    assert_eq!(forge.state().impatient, 0);

    forge.state().log.clear();
    forge.state().faults.push_back(Fault::Status(429, vec![("Retry-After", "1800".to_owned())]));
    sandbox.write("repos.yaml", "org: acme\nrepos: [a, b, shop]");
    assert_eq!(
        sandbox.core("dev issues -j1 --json").exits(1).says("no more requests for about 30 minutes").column("state"),
        "failed failed failed"
    );
    assert_eq!(forge.state().log.len(), 1);
}

#[test]
#[ignore = "needs git"]
fn passing_faults_are_retried_and_lasting_ones_are_never_an_empty_list_bad() {
    let (forge, mut sandbox) = shop(Flavour::Gitea);
    sandbox.set("CORE_CONFIG_FORGE_KIND", "forgejo");
    forge.state().faults.extend([
        Fault::Status(502, Vec::new()),
        Fault::Hangup,
        Fault::Status(429, vec![("Retry-After", "0".to_owned())]),
    ]);
    assert_eq!(numbers(&sandbox.core("dev issues --json").exits(0), "issues").len(), 6);
    for (faults, complaint) in [
        (vec![Fault::Status(500, Vec::new()); 4], "status 500"),
        (vec![Fault::Status(403, Vec::new())], "status 403"),
        (vec![Fault::Html], "not what its API describes"),
    ] {
        forge.state().faults.extend(faults);
        sandbox.core("dev issues").exits(1).says(complaint);
        assert!(forge.state().faults.is_empty());
    }
    sandbox.unset("FORGE_TOKEN");
    sandbox.core("dev ci").exits(1).says("status 404").says("set FORGE_TOKEN");
    sandbox.set("FORGE_URL", "http://127.0.0.1:1").core("dev reviews").exits(1).says("cannot reach 127.0.0.1:1");
    sandbox
        .set("FORGE_URL", "forge.example")
        .core("dev reviews")
        .exits(2)
        .says("FORGE_URL is not the address of a forge");
}

#[test]
#[ignore = "needs git"]
fn ctrl_c_does_not_wait_for_a_silent_server_ugly() {
    let (forge, sandbox) = shop(Flavour::Gitea);
    forge.state().faults.push_back(Fault::Hang);
    let terminal = sandbox.on_terminal(80, "dev issues");
    wait_until("the request arrives", || !forge.state().log.is_empty());
    assert!(!terminal.press("\x03").finish().exits(130).stdout.contains("cannot reach"));
}

#[test]
#[ignore = "needs git"]
fn a_repository_with_issues_turned_off_has_none_ugly() {
    for (forge, sandbox) in FLAVOURS.map(shop) {
        forge.state().repositories.get_mut("acme/shop").unwrap().without_issues = true;
        sandbox.core("dev issues").exits(0).says("0 open issues");
    }
}
