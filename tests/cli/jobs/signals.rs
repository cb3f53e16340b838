use serde_json::{Value, json};

use super::{change, declare, issue, logged, once, outcomes, shop};
use crate::support::forge::{Flavour, Item};
use crate::support::snapshot_tree;

#[test]
fn an_issue_is_handled_once_and_its_words_stay_data_good() {
    for flavour in [Flavour::GitHub, Flavour::Gitea] {
        let title = "$(touch ran); `touch ran` ' \" größe\n\x1b[2J";
        let items = vec![Item { body: Some("; touch ran"), ..issue(title) }, issue("Second")];
        let (forge, sandbox) =
            shop(flavour, items, "triage: {source: issues, run: 'cat >> heard; echo $CORE_JOB $FORGE_TOKEN'}");
        assert_eq!(outcomes(&once(&sandbox).exits(0).json()["results"]), "triage#1:succeeded triage#2:succeeded");
        let heard: Value = serde_json::from_str(sandbox.read("heard").lines().next().unwrap()).unwrap();
        let fields = ["type", "repo", "title", "body", "labels", "author", "attempt"].map(|field| &heard[field]);
        assert_eq!(json!(fields), json!(["issue", "acme/shop", title, "; touch ran", ["bug"], "guest", 1]));
        assert!(!sandbox.path("ran").exists());

        change(&forge, |items| items[0].title = "Edited".into());
        sandbox.core("jobs run --once").exits(0).says("Nothing is due");
        change(&forge, |items| items.push(issue("Third")));
        sandbox.core("jobs run --once").exits(0).says("triage  acme/shop#3  succeeded");
        let log = logged(&sandbox);
        assert_eq!((log.as_array().unwrap().len(), &log[0]["output"]), (3, &json!("triage [REDACTED]\n")));
        let day = sandbox.read(&format!("journal/acme/shop/{:.10}.jsonl", log[0]["ended"].as_str().unwrap()));
        assert_eq!(day.lines().next().unwrap().replace(sandbox.root.to_str().unwrap(), "[ROOT]"), log[0].to_string());
    }
}

#[test]
fn handlers_match_labels_authors_reviews_and_checks_good() {
    let request = |item| Item { reviews: Some(vec![]), ..item };
    let items = vec![
        Item { labels: Some(vec!["Bug", "urgent"]), ..issue("1") },
        Item { author: Some("owner"), ..issue("2") },
        Item { tip: Some("red"), ..request(issue("3")) },
        Item { reviews: Some(vec![("owner", "approve")]), labels: Some(vec!["merge"]), ..issue("4") },
        Item { draft: true, tip: Some("main"), ..request(issue("5")) },
    ];
    let handlers = [
        ("a", "issues", "labels: [bug, urgent]"),
        ("b", "issues", "without_labels: urgent, repos: shop"),
        ("c", "issues", "author: [Owner, other]"),
        ("d", "issues", "repos: acme/other"),
        ("e", "pulls", "checks: failed"),
        ("f", "pulls", "checks: passed, review: approved, labels: merge, base: main, draft: no"),
        ("g", "pulls", "checks: [none, pending], draft: yes"),
        ("h", "pulls", "base: stable"),
    ];
    let handlers = handlers
        .map(|(name, source, filter)| format!("{name}: {{source: {source}, match: {{{filter}}}, run: [true]}}"));
    for flavour in [Flavour::GitHub, Flavour::Gitea] {
        let (_forge, sandbox) = shop(flavour, items.clone(), &handlers.join(", "));
        assert_eq!(
            outcomes(&once(&sandbox).exits(0).json()["results"]).replace(":succeeded", ""),
            "a#1 b#2 c#2 e#3 f#4 g#5"
        );
    }
}

#[test]
fn a_pull_request_comes_again_with_a_new_commit_unless_once_per_item_good() {
    let handlers = "each: {source: pulls, run: [true]}, first: {source: pulls, once_per: item, run: [true]}";
    let (forge, sandbox) = shop(Flavour::GitHub, vec![Item { reviews: Some(vec![]), ..issue("1") }], handlers);
    assert_eq!(outcomes(&once(&sandbox).json()["results"]), "each#1:succeeded first#1:succeeded");
    change(&forge, |items| items[0].tip = Some("red"));
    assert_eq!(outcomes(&once(&sandbox).json()["results"]), "each#1:succeeded");
    assert_eq!(outcomes(&once(&sandbox).json()["results"]), "");
}

#[test]
fn a_dry_run_says_what_is_due_and_changes_nothing_good() {
    let (forge, sandbox) =
        shop(Flavour::Gitea, vec![issue("Slow \x1b[2J search")], "triage: {source: issues, run: touch ran}");
    let before = snapshot_tree(&sandbox.root);
    let ran = sandbox.core("jobs run --dry-run").exits(0).says("would run triage for acme/shop#1");
    assert!(!ran.stdout.contains('\x1b'));
    ["jobs list", "jobs log"].iter().for_each(|line| drop(sandbox.core(line).exits(0)));
    assert_eq!(snapshot_tree(&sandbox.root), before);
    once(&sandbox).exits(0);
    change(&forge, |items| items.push(issue("New")));
    assert_eq!(outcomes(&sandbox.core("jobs run --dry-run --json").json()["planned"]), "triage#2:null");
}

#[test]
fn several_workers_share_the_signals_and_never_overlap_ugly() {
    let script = "mkdir inside; cat >> heard; sleep 0.02; rmdir inside";
    let (_forge, sandbox) =
        shop(Flavour::GitHub, vec![issue("x"); 12], &format!("a: {{source: issues, retries: 0, run: '{script}'}}"));
    let workers = [(); 4].map(|()| sandbox.command("jobs run --once").spawn().unwrap());
    workers.into_iter().for_each(|worker| drop(sandbox.ran(worker.wait_with_output().unwrap()).exits(0)));
    assert_eq!(
        outcomes(&logged(&sandbox)),
        Vec::from_iter((1..=12).map(|number| format!("a#{number}:succeeded"))).join(" ")
    );
    assert_eq!(sandbox.read("heard").lines().count(), 12);
}

#[test]
#[ignore = "needs git"]
fn a_source_reads_the_workspace_and_a_name_survives_a_move_good() {
    let items = vec![issue("1"), Item { labels: Some(vec!["idea"]), ..issue("2") }];
    let (forge, sandbox) = shop(Flavour::Gitea, items, "");
    sandbox.shell(&format!(
        "git init -q store; git -C store remote add origin {}/acme/shop.git; git init -q local",
        forge.address
    ));
    sandbox.write(
        ".core/jobs.yaml",
        "name: ours\nsources: {bugs: {type: issues, labels: bug}}\nhandlers: {a: {source: bugs, run: [true]}}",
    );
    let results = sandbox.core("-C local jobs run --once --json").exits(0).json()["results"].take();
    assert_eq!(
        (outcomes(&results), &results[0]["signal"]["path"]),
        ("a#1:succeeded".into(), &json!("[ROOT]/work/store"))
    );
    sandbox.shell("cp -R . ../moved");
    sandbox.core("-C ../moved jobs run --once").exits(0).says("Nothing is due");
    sandbox.core("-C ../moved jobs log a --repo shop").exits(0).says("acme/shop#1");
    declare(&sandbox, "a: {source: issues, run: [true]}");
    assert_eq!(outcomes(&once(&sandbox).json()["results"]), "a#1:succeeded a#2:succeeded");
}
