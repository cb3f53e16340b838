mod cache;
mod coverage;
mod declared;
mod forge;
mod hook;
mod languages;
mod planning;
mod reports;
mod security;

use serde_json::Value;

use crate::support::{Ran, Sandbox};

/// A project whose quick stage is these checks, each the inside of a YAML mapping.
fn declaring(checks: &[&str]) -> Sandbox {
    let sandbox = Sandbox::new();
    declare(&sandbox, ".", checks);
    sandbox
}

fn declare(sandbox: &Sandbox, folder: &str, checks: &[&str]) {
    let list: String = checks.iter().map(|check| format!("    - {{{check}}}\n")).collect();
    sandbox.write(format!("{folder}/.core/qa.yaml"), format!("stages:\n  quick:\n{list}"));
}

fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

impl Ran {
    /// These fields of each check, joined by colons and spaces.
    #[track_caller]
    fn checks(&self, fields: &str) -> String {
        let one = |check: &Value| Vec::from_iter(fields.split(':').map(|field| text(&check[field]))).join(":");
        Vec::from_iter(self.json()["checks"].as_array().unwrap_or_else(|| panic!("{self}")).iter().map(one)).join(" ")
    }

    /// Each failure's rule and place.
    #[track_caller]
    fn places(&self) -> String {
        let checks = self.json()["checks"].as_array().unwrap().clone();
        let all = checks.iter().flat_map(|check| check["findings"].as_array().unwrap());
        Vec::from_iter(all.map(|one| format!("{}@{}:{}", text(&one["rule_id"]), text(&one["file"]), one["line"])))
            .join(" ")
    }
}
