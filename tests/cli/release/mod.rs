mod changelog;
mod checks;
mod forge;
mod managers;
mod npm;
mod versions;

use crate::build::SCRIPTED;
use crate::support::Sandbox;
use crate::support::forge::{Flavour, Forge, Repository, TOKEN};

const DIRECTORY: &str = "  - {type: directory, path: ../shelf, url: 'https://get.example/shop/'}\n";

/// One commit for each message.
fn commit(sandbox: &Sandbox, messages: &[&str]) {
    for message in messages {
        sandbox.shell(&format!("git add -A && git commit -q --allow-empty -m {}", shlex::try_quote(message).unwrap()));
    }
}

fn repository(messages: &[&str]) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.shell("git init -q");
    commit(&sandbox, messages);
    sandbox
}

/// Ready for v0.1.0, with a bare repository as its remote.
fn project(publishers: &str) -> Sandbox {
    let sandbox = repository(&[]);
    sandbox.write(
        ".core/build.yaml",
        format!("{SCRIPTED}targets: [linux/amd64, linux/arm64, darwin/arm64, windows/amd64]\n"),
    );
    sandbox.write(
        ".core/release.yaml",
        format!("project: {{repository: acme/shop, licence: EUPL-1.2}}\npublishers:\n{publishers}"),
    );
    commit(&sandbox, &["feat: open the shop"]);
    sandbox
        .shell("git init -q --bare ../origin.git && git remote add origin ../origin.git && git push -qu origin main");
    sandbox
}

fn start_forge(sandbox: &mut Sandbox, flavour: Flavour) -> Forge {
    let forge = Forge::start(flavour);
    forge.state().repositories.insert(
        "acme/shop".into(),
        Repository { private: true, branches: vec![("main", vec![])], ..Repository::default() },
    );
    match flavour {
        Flavour::GitHub => sandbox.set("GITHUB_SERVER_URL", &forge.address).set("GITHUB_TOKEN", TOKEN),
        Flavour::Gitea => sandbox.set("FORGE_URL", &forge.address).set("FORGE_TOKEN", TOKEN),
    };
    forge
}

fn statuses(document: &serde_json::Value) -> String {
    Vec::from_iter(document["publishers"].as_array().unwrap().iter().map(|one| one["status"].as_str().unwrap()))
        .join(" ")
}
