//! The formats that programs read. They are written piece by piece, so no report is ever held whole.

mod github;
mod sarif;

use std::collections::BTreeMap;
use std::str::FromStr;

use core_i18n::{Diagnostic, message};
use serde_json::{Value, json};

use crate::{Finding, Level, Severity, Tally, Threshold};

/// What a finding of our own rules is said to come from.
pub(crate) const OWN_TOOL: &str = "catalog";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For people, so the command draws it.
    Text,
    Json,
    JsonLines,
    Sarif,
    GitHub,
}

impl FromStr for Format {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        match name.trim().to_lowercase().as_str() {
            "text" => Ok(Self::Text),
            "json" => Ok(Self::Json),
            "jsonl" => Ok(Self::JsonLines),
            "sarif" => Ok(Self::Sarif),
            "github" => Ok(Self::GitHub),
            _ => Err(Diagnostic::input(message!("format-unknown", name = name))
                .with_hint(message!("hint-choices", choices = "text, json, jsonl, sarif, github"))),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Summary {
    threshold: Threshold,
    by_severity: BTreeMap<Severity, usize>,
    fixable: usize,
}

impl Summary {
    pub fn total(&self) -> usize {
        self.by_severity.values().sum()
    }

    pub fn count(&self, severity: Severity) -> usize {
        self.by_severity.get(&severity).copied().unwrap_or(0)
    }

    pub fn fixable(&self) -> usize {
        self.fixable
    }

    /// Whether a finding reaches the threshold.
    pub fn fails(&self) -> bool {
        self.by_severity.keys().any(|severity| self.threshold.is_reached_by(*severity))
    }

    fn at_level(&self, level: Level) -> usize {
        Severity::ALL
            .into_iter()
            .filter(|severity| severity.level() == level)
            .map(|severity| self.count(severity))
            .sum()
    }
}

pub struct Writer {
    format: Format,
    /// In the shape of the Go toolchain's `run` report, which has levels where the other has severities.
    is_run: bool,
    summary: Summary,
    sarif: sarif::Sarif,
}

impl Writer {
    pub fn new(format: Format, threshold: Threshold, is_run: bool) -> Self {
        Self { format, is_run, summary: Summary { threshold, ..Summary::default() }, sarif: sarif::Sarif::default() }
    }

    /// For findings that are another command's.
    #[must_use]
    pub fn on_behalf_of(mut self, command: &'static str) -> Self {
        self.sarif.driver = Some(command);
        self
    }

    pub fn summary(&self) -> &Summary {
        &self.summary
    }

    /// Counts the finding, and appends the next piece of the report to `target`.
    pub fn add(&mut self, finding: &Finding, target: &mut String) {
        let before = if self.summary.by_severity.is_empty() { self.opening() } else { "," };
        *self.summary.by_severity.entry(finding.severity).or_default() += 1;
        self.summary.fixable += usize::from(finding.fixable);
        let object = || {
            if self.is_run {
                run_finding(finding).to_string()
            } else {
                serde_json::to_string(finding).unwrap_or_default()
            }
        };
        match self.format {
            Format::Text => {}
            Format::Json => target.extend([before, "\n    ", &object()]),
            Format::JsonLines => target.extend([&object(), "\n"]),
            Format::Sarif => target.extend([before, "\n    ", &self.sarif.result(finding).to_string()]),
            Format::GitHub => *target += &github::annotation(finding),
        }
    }

    /// The last piece. `more` is an object of further keys for the JSON report.
    pub fn finish(&self, tally: &Tally, more: &Value) -> String {
        let opening = if self.summary.by_severity.is_empty() { self.opening() } else { "" };
        match self.format {
            Format::Json => {
                let mut rest = more.clone();
                rest["summary"] = self.summary_json(tally);
                format!("{opening}\n  ],{:#}\n", Tail(&rest))
            }
            Format::Sarif => format!("{opening}\n  ],{:#}]}}\n", Tail(&self.sarif.rest_of_run(tally))),
            _ => String::new(),
        }
    }

    fn opening(&self) -> &'static str {
        if self.format == Format::Sarif { sarif::OPENING } else { JSON_OPENING }
    }

    fn summary_json(&self, tally: &Tally) -> Value {
        let summary = &self.summary;
        let by_severity: serde_json::Map<_, _> = if self.is_run {
            [Level::Error, Level::Warning, Level::Info]
                .map(|level| (level.name().into(), summary.at_level(level).into()))
                .into_iter()
                .collect()
        } else {
            Severity::ALL.map(|severity| (severity.name().into(), summary.count(severity).into())).into_iter().collect()
        };
        json!({
            "total": summary.total(),
            "passed": !summary.fails() && tally.errors.is_empty(),
            "by_severity": by_severity,
            "error_count": summary.at_level(Level::Error),
            "warnings": summary.at_level(Level::Warning),
            "info": summary.at_level(Level::Info),
            "files": tally.files,
            "skipped": tally.skip_counts(),
            "unparsed": tally.unparsed,
            "ignored": tally.ignored,
            "baselined": tally.baselined,
            "fixed": tally.fixed,
        })
    }
}

const JSON_OPENING: &str = "{\n  \"findings\": [";

/// An object's keys and closing brace, to go on with one that is already open.
struct Tail<'a>(&'a Value);

impl std::fmt::Display for Tail<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&format!("{:#}", self.0)[1..])
    }
}

fn run_finding(finding: &Finding) -> Value {
    let mut object = json!(finding);
    object["severity"] = finding.severity.level().name().into();
    object["tool"] = finding.tool.as_deref().unwrap_or(OWN_TOOL).into();
    object["code"] = finding.rule_id.as_str().into();
    object["message"] = finding.title.as_str().into();
    object["category"] = if finding.is_security { "security" } else { "correctness" }.into();
    object
}

/// Whether a file that begins so is a report of ours. Its findings quote code, and would be found again.
pub(crate) fn is_ours(start: &str) -> bool {
    let is_json = start.strip_prefix(JSON_OPENING).is_some_and(|rest| rest.contains("\"rule_id\""));
    is_json
        || start.starts_with(sarif::OPENING)
        || (start.starts_with("{\"file\":") && start.contains(",\"end_column\":"))
}
