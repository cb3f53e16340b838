mod accepted;
mod complexity;
mod files;
mod fixing;
mod formats;
mod outside;
mod rules;

use crate::support::{Ran, Sandbox};

/// In two pieces, so that this file is no leak.
const TOKEN: &str = concat!("ghp", "_Zr4Nq8Tb2Wm6Xc1Vd9Ks3Lf7Hj5Pg0Ya8Ue2");
const FAULT: &str = "eval(input())\n";

/// Without built-in rules, and with one called `own` that has these further keys.
fn with_rule(language: &str, keys: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    let detection = if keys.contains("detection:") { "" } else { "detection: regex," };
    let rule = format!("- {{id: own, title: Ours, severity: high, languages: [{language}], {detection} {keys}}}");
    sandbox.write(".core/lint/own.yaml", rule);
    sandbox
}

impl Ran {
    /// These fields of each finding, joined by colons.
    #[track_caller]
    fn findings(&self, fields: &str) -> Vec<String> {
        let text = |value: &serde_json::Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        let one = |finding: &serde_json::Value| Vec::from_iter(fields.split(':').map(|field| text(&finding[field])));
        self.json()["findings"].as_array().unwrap().iter().map(|finding| one(finding).join(":")).collect()
    }
}
