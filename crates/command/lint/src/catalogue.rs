//! `core lint catalog`.

use std::path::PathBuf;

use clap::{Args, Subcommand};
use core_command_line::{Column, Context, Line, Outcome, Table, Tone};
use core_i18n::{Diagnostic, Message, message};
use core_lint::{Language, Rule, Verdict};
use serde_json::{Value, json};

use crate::options::Sources;
use crate::text::tone;

#[derive(Subcommand)]
pub(crate) enum Action {
    List(List),
    Show(Show),
    Test(Test),
}

#[derive(Args)]
pub(crate) struct List {
    #[arg(short, long, value_name = "LANGUAGE", value_delimiter = ',')]
    lang: Vec<Language>,
    #[command(flatten)]
    sources: Sources,
}

#[derive(Args)]
pub(crate) struct Show {
    #[arg(value_name = "ID")]
    id: String,
    #[command(flatten)]
    sources: Sources,
}

#[derive(Args)]
pub(crate) struct Test {
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    sources: Sources,
}

impl Action {
    pub(crate) fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        match self {
            Self::List(command) => command.run(context),
            Self::Show(command) => command.run(context),
            Self::Test(command) => command.run(context),
        }
    }
}

impl List {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let ((_, catalogue), output) = (self.sources.open(context, &[])?, &context.output);
        let is_wanted =
            |rule: &&Rule| self.lang.is_empty() || self.lang.iter().any(|language| rule.applies_to(*language));
        let rules: Vec<_> = catalogue.rules().iter().filter(is_wanted).collect();
        if output.wants_json() {
            output.json(&json!({"rules": Vec::from_iter(rules.iter().map(|rule| rule.to_json()))}));
            return Ok(Outcome::Success);
        }
        let mut table = Table::new(
            [message!("column-rule"), message!("column-severity"), message!("column-title")].map(Column::text),
        );
        for rule in &rules {
            let severity = match rule.is_enabled() {
                true => Line::new(tone(rule.severity()), rule.severity().name()),
                false => Line::new(Tone::Faint, "off"),
            };
            table.row([rule.id().into(), severity, rule.title().into()]);
        }
        output.table(&table);
        output.line("");
        output.done(&message!(
            "rules",
            count = rules.len(),
            off = rules.iter().filter(|rule| !rule.is_enabled()).count()
        ));
        Ok(Outcome::Success)
    }
}

impl Show {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let ((_, catalogue), output) = (self.sources.open(context, &[])?, &context.output);
        let rule = catalogue.find(&self.id)?;
        let document = rule.to_json();
        if output.wants_json() {
            output.json(&document);
            return Ok(Outcome::Success);
        }
        let severity = Line::new(tone(rule.severity()), format!(" [{}] ", rule.severity().name()));
        output.lines([
            Line::new(Tone::Strong, rule.id()).append(severity).then(Tone::Plain, rule.title()),
            Line::default(),
        ]);
        // The keys are the catalogue's own, so that a rule can be copied and changed.
        let is_shown = |key: &str| !["id", "title", "severity", "enabled", "builtin", "auto_fixable"].contains(&key);
        for (key, value) in document.as_object().into_iter().flatten().filter(|(key, _)| is_shown(key)) {
            let words = words_of(value);
            let label = |index| Line::new(Tone::Accent, format!("{:17}", if index == 0 { key.as_str() } else { "" }));
            let lines = if matches!(key.as_str(), "languages" | "tags") { vec![words.join(", ")] } else { words };
            let lines = lines.iter().flat_map(|text| text.lines()).map(|line| line.replace('\t', "    "));
            output.lines(lines.enumerate().map(|(index, line)| label(index).then(Tone::Plain, line)));
        }
        rule.file().into_iter().for_each(|file| output.note(&message!("rule-from", file = output.path(file))));
        if !rule.is_enabled() {
            output.hint(&message!("hint-rule-off", id = rule.id()));
        }
        Ok(Outcome::Success)
    }
}

fn words_of(value: &Value) -> Vec<String> {
    match value {
        Value::Null | Value::Bool(false) => Vec::new(),
        Value::String(text) => vec![if text.is_empty() { "''".into() } else { text.clone() }],
        Value::Array(items) => items.iter().flat_map(words_of).collect(),
        Value::Object(entries) => {
            entries.iter().map(|(key, value)| format!("{key}: {}", words_of(value).concat())).collect()
        }
        other => vec![other.to_string()],
    }
}

impl Test {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let ((_, catalogue), output) = (self.sources.open(context, &self.files)?, &context.output);
        let named: Vec<_> =
            self.files.iter().map(|file| core_io::normalise(&context.places.directory().join(file))).collect();
        let is_wanted = |rule: &&Rule| {
            named.is_empty() || rule.file().is_some_and(|file| named.iter().any(|one| file.starts_with(one)))
        };
        let (mut rows, mut counts) = (Vec::new(), [0_usize; 3]);
        for rule in catalogue.rules().iter().filter(is_wanted) {
            let (index, faults) = match rule.test() {
                Verdict::Passed => (0, Vec::new()),
                Verdict::Failed(faults) => (1, faults),
                Verdict::Untested => (2, Vec::new()),
            };
            counts[index] += 1;
            let (status, problems) =
                (["passed", "failed", "untested"][index], Vec::from_iter(faults.iter().map(Message::to_string)));
            rows.push(json!({"id": rule.id(), "status": status, "problems": problems}));
            if !output.wants_json() {
                let line = |tone, what: &Message| {
                    Line::new(tone, rule.id()).then(Tone::Plain, format!(": {}", output.text(what)))
                };
                let untested = (index == 2).then(|| line(Tone::Warning, &message!("rule-untested")));
                output.lines(faults.iter().map(|fault| line(Tone::Bad, fault)).chain(untested));
            }
        }
        let [passed, failed, untested] = counts;
        if output.wants_json() {
            let summary = json!({"total": rows.len(), "passed": failed == 0, "failed": failed, "untested": untested});
            output.json(&json!({"rules": rows, "summary": summary}));
        }
        output.done(&message!("rules-tested", passed = passed, failed = failed, untested = untested));
        Ok(Outcome::failed_if(failed > 0))
    }
}
