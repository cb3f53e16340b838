//! A handler's `match`. Every key must hold.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::Signal;

#[derive(Default, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct Filter {
    labels: Vec<String>,
    without_labels: Vec<String>,
    author: Vec<String>,
    repos: Vec<String>,
    checks: Vec<Checks>,
    review: Vec<Review>,
    draft: Option<bool>,
    base: Vec<String>,
}

#[derive(Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum Checks {
    None,
    Pending,
    Passed,
    Failed,
}

#[derive(Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum Review {
    Pending,
    Approved,
    ChangesRequested,
}

/// The forges ignore letter case in labels, logins and the names of repositories.
pub(crate) fn is_among(name: &str, names: &[impl AsRef<str>]) -> bool {
    names.iter().any(|other| other.as_ref().to_lowercase() == name.to_lowercase())
}

fn allows(choices: &[impl Serialize], found: &Value) -> bool {
    choices.is_empty() || choices.iter().any(|choice| json!(choice) == *found)
}

impl Filter {
    pub(crate) fn accepts(&self, signal: &Signal) -> bool {
        let (details, repo) = (&signal.details, signal.repo.as_str());
        let labels = Vec::from_iter(details["labels"].as_array().into_iter().flatten().filter_map(Value::as_str));
        let is_named = |name: &str| is_among(name, &self.repos);
        self.labels.iter().all(|label| is_among(label, &labels))
            && !self.without_labels.iter().any(|label| is_among(label, &labels))
            && (self.author.is_empty() || details["author"].as_str().is_some_and(|login| is_among(login, &self.author)))
            && (self.repos.is_empty() || is_named(repo) || repo.rsplit('/').next().is_some_and(is_named))
            && allows(&self.checks, &details["checks"])
            && allows(&self.review, &details["review"])
            && allows(self.draft.as_slice(), &details["draft"])
            && allows(&self.base, &details["base"])
    }
}
