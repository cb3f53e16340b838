//! The rules of docs/architecture.md that the compiler cannot hold.

use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

use serde_json::Value;

use super::{files_in, project};

const TIERS: [&str; 3] = ["/crates/foundation/", "/crates/library/", "/crates/command/"];

fn wrong_edges(packages: &[Value]) -> Vec<String> {
    let tier = |package: &Value| {
        TIERS.iter().position(|tier| package["manifest_path"].as_str().unwrap().contains(tier)).unwrap_or(3)
    };
    let tiers: BTreeMap<_, _> =
        packages.iter().map(|package| (package["name"].as_str().unwrap(), tier(package))).collect();
    let mut wrong = Vec::new();
    for package in packages {
        let (from, own) = (package["name"].as_str().unwrap(), tier(package));
        for to in
            package["dependencies"].as_array().unwrap().iter().map(|dependency| dependency["name"].as_str().unwrap())
        {
            let upward = tiers.get(to).is_some_and(|other| *other > own || (own, *other) == (2, 2));
            let terminal = ["clap", "console", "indicatif", "core-command-line"].contains(&to)
                && own < 2
                && from != "core-command-line";
            if upward || terminal || (to == "serde_yaml" && from != "core-io") {
                wrong.push(format!("{from} -> {to}"));
            }
        }
    }
    wrong
}

#[test]
fn dependencies_point_one_way_good() {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--no-deps", "--format-version=1", "--offline"])
        .current_dir(project())
        .output();
    let metadata: Value = serde_json::from_slice(&output.unwrap().stdout).unwrap();
    let packages = metadata["packages"].as_array().unwrap();
    assert!(packages.len() > 10);
    assert_eq!(wrong_edges(packages), [] as [&str; 0]);
}

#[test]
fn edges_that_point_the_wrong_way_are_caught_bad() {
    let package = |name: &str, tier: usize, to: &str| serde_json::json!({"name": name, "manifest_path": TIERS[tier], "dependencies": [{"name": to}]});
    let packages =
        [package("io", 0, "git"), package("git", 1, "clap"), package("dev", 2, "qa"), package("qa", 2, "git")];
    assert_eq!(wrong_edges(&packages), ["io -> git", "git -> clap", "dev -> qa"]);
}

#[test]
fn test_names_say_their_kind_good() {
    let sources = [files_in(&project().join("crates")), files_in(&project().join("tests"))].concat();
    let mut names = Vec::new();
    for source in sources.iter().filter(|path| path.extension().is_some_and(|extension| extension == "rs")) {
        let text = fs::read_to_string(source).unwrap();
        names.extend(
            text.split("#[test]\n")
                .skip(1)
                .map(|rest| rest.split("fn ").nth(1).unwrap().split('(').next().unwrap().to_owned()),
        );
    }
    assert!(names.len() > 50);
    names.retain(|name| !["_good", "_bad", "_ugly"].iter().any(|ending| name.ends_with(ending)));
    assert_eq!(names, [] as [&str; 0]);
}
