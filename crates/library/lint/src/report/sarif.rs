//! SARIF 2.1.0, as one run. The results come first, since only they tell which rules to describe.

use std::collections::HashMap;

use core_i18n::Diagnostic;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use crate::{Finding, Level, Tally};

pub(super) const OPENING: &str = "{\"$schema\": \"https://json.schemastore.org/sarif-2.1.0.json\", \"version\": \"2.1.0\", \
    \"runs\": [{\n  \"properties\": {\"producer\": \"core lint\"},\n  \"results\": [";

#[derive(Default)]
pub(super) struct Sarif {
    pub(super) driver: Option<&'static str>,
    rules: Vec<Value>,
    indices: HashMap<String, usize>,
}

impl Sarif {
    pub(super) fn result(&mut self, finding: &Finding) -> Value {
        let id = finding.tool.as_ref().map_or(finding.rule_id.clone(), |tool| format!("{tool}/{}", finding.rule_id));
        let index = *self.indices.entry(id.clone()).or_insert_with(|| {
            self.rules.push(rule(&id, finding));
            self.rules.len() - 1
        });
        let mut place = json!({"artifactLocation": {"uri": uri(&finding.file)}});
        let numbers = [
            ("startLine", finding.line),
            ("startColumn", finding.column),
            ("endLine", finding.end_line),
            ("endColumn", finding.end_column),
        ];
        for (key, number) in numbers.into_iter().filter(|(_, number)| *number > 0 && finding.line > 0) {
            place["region"][key] = number.into();
        }
        json!({
            "ruleId": id,
            "ruleIndex": index,
            "level": level(finding),
            "message": {"text": finding.title},
            "locations": [{"physicalLocation": place}],
        })
    }

    pub(super) fn rest_of_run(&self, tally: &Tally) -> Value {
        let notice = |level, problem: &Diagnostic| json!({"level": level, "message": {"text": problem.to_string()}});
        let notices = tally
            .errors
            .iter()
            .map(|error| notice("error", error))
            .chain(tally.warnings.iter().map(|warning| notice("warning", warning)));
        json!({
            "tool": {"driver": {"name": self.driver.unwrap_or("core lint"), "version": env!("CARGO_PKG_VERSION"), "rules": self.rules}},
            "columnKind": "unicodeCodePoints",
            "invocations": [{"executionSuccessful": tally.errors.is_empty(), "toolExecutionNotifications": Vec::from_iter(notices)}],
        })
    }
}

fn rule(id: &str, finding: &Finding) -> Value {
    let mut rule = json!({"id": id, "defaultConfiguration": {"level": level(finding)}});
    // An outside tool's words are about one finding, not about its rule.
    if finding.tool.is_none() {
        rule["shortDescription"] = json!({"text": finding.title});
        rule["help"] = json!({"text": if finding.fix.is_empty() { &finding.title } else { &finding.fix }});
    }
    if finding.is_security {
        // The score by which GitHub's code scanning ranks it.
        let score = ["0.0", "2.0", "5.5", "8.0", "9.5"][finding.severity as usize];
        rule["properties"] = json!({"tags": ["security"], "security-severity": score});
    }
    rule
}

fn level(finding: &Finding) -> &'static str {
    if finding.severity.level() == Level::Info { "note" } else { finding.severity.level().name() }
}

fn uri(path: &str) -> String {
    const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~').remove(b'/');
    utf8_percent_encode(path, ESCAPED).to_string()
}
