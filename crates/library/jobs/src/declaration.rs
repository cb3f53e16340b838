//! `.core/jobs.yaml` as it is written.

use std::collections::BTreeMap;
use std::path::PathBuf;

use core_io::yaml::Unread;
use schemars::JsonSchema;
use serde::Deserialize;

use crate::filter::Filter;

#[derive(Deserialize, JsonSchema)]
pub(crate) struct File {
    #[serde(rename = "version")]
    _version: Option<Unread<u64>>,
    pub(crate) name: Option<String>,
    pub(crate) journal: Option<PathBuf>,
    pub(crate) interval: Option<String>,
    #[serde(default)]
    pub(crate) sources: BTreeMap<String, Source>,
    #[serde(default)]
    pub(crate) handlers: BTreeMap<String, Handler>,
}

#[derive(Deserialize, JsonSchema)]
pub(crate) struct Source {
    #[serde(rename = "type")]
    pub(crate) kind: Kind,
    #[serde(default)]
    pub(crate) repos: Vec<String>,
    #[serde(default)]
    pub(crate) labels: Vec<String>,
    pub(crate) schedule: Option<String>,
    pub(crate) timezone: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Kind {
    Issues,
    PullRequests,
    Cron,
}

#[derive(Deserialize, JsonSchema)]
pub(crate) struct Handler {
    pub(crate) source: String,
    #[serde(rename = "match", default)]
    pub(crate) filter: Filter,
    /// Read from its node: in `[sleep, 1]` the number is a word.
    #[serde(rename = "run")]
    _run: Unread<Vec<String>>,
    pub(crate) directory: Option<PathBuf>,
    #[serde(default)]
    pub(crate) env: BTreeMap<String, String>,
    pub(crate) timeout: Option<String>,
    pub(crate) retries: Option<u16>,
    pub(crate) backoff: Option<String>,
    pub(crate) once_per: Option<OncePer>,
}

#[derive(Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum OncePer {
    Commit,
    Item,
}

impl Kind {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Issues => "issues",
            Self::PullRequests => "pull_requests",
            Self::Cron => "cron",
        }
    }

    /// The keys of such a source, and those of its handlers' `match`.
    pub(crate) fn keys(self) -> [&'static [&'static str]; 2] {
        const FORGE: &[&str] = &["type", "repos", "labels"];
        const FILTERS: &[&str] = &["labels", "without_labels", "author", "repos", "checks", "review", "draft", "base"];
        match self {
            Self::Issues => [FORGE, &FILTERS[..4]],
            Self::PullRequests => [FORGE, FILTERS],
            Self::Cron => [&["type", "schedule", "timezone"], &[]],
        }
    }
}
