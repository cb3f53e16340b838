mod declaring;
mod failures;
mod schedules;
mod signals;

use serde_json::Value;

use crate::support::forge::{Flavour, Forge, Item, Repository, TOKEN};
use crate::support::{Ran, Sandbox};

/// `acme/shop` with these items, and the sources `issues` and `pulls` for it.
fn shop(flavour: Flavour, items: Vec<Item>, handlers: &str) -> (Forge, Sandbox) {
    let (forge, mut sandbox) = (Forge::start(flavour), Sandbox::new());
    let branches = vec![("main", vec![]), ("topic", vec![("ci", "success")]), ("red", vec![("ci", "failure")])];
    forge
        .state()
        .repositories
        .insert("acme/shop".into(), Repository { private: true, items, branches, ..Repository::default() });
    sandbox.set("GITHUB_SERVER_URL", "http://127.0.0.1:1").set("FORGE_URL", &forge.address).set("FORGE_TOKEN", TOKEN);
    declare(&sandbox, handlers);
    (forge, sandbox)
}

fn declare(sandbox: &Sandbox, handlers: &str) {
    let sources = "issues: {type: issues, repos: [acme/shop]}, pulls: {type: pull_requests, repos: [acme/shop]}";
    sandbox.write(
        ".core/jobs.yaml",
        format!("journal: journal\ninterval: 100ms\nsources: {{{sources}}}\nhandlers: {{{handlers}}}"),
    );
}

fn issue(title: &str) -> Item {
    Item { title: title.to_owned(), author: Some("guest"), ..Item::default() }
}

fn change(forge: &Forge, change: impl FnOnce(&mut Vec<Item>)) {
    change(&mut forge.state().repositories.get_mut("acme/shop").unwrap().items);
}

fn once(sandbox: &Sandbox) -> Ran {
    sandbox.core("jobs run --once --json")
}

/// As `handler#number:status`, sorted by handler.
fn outcomes(results: &Value) -> String {
    let brief =
        |one: &Value| format!("{}#{}:{}", one["handler"], one["signal"]["number"], one["status"]).replace('"', "");
    let mut all = Vec::from_iter(results.as_array().unwrap().iter().map(brief));
    all.sort_by_key(|one| one.split('#').next().map(str::to_owned));
    all.join(" ")
}

fn logged(sandbox: &Sandbox) -> Value {
    sandbox.core("jobs log --json --limit 100").exits(0).json()["results"].take()
}
