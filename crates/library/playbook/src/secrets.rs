//! What has come out of a vault, so that it can be kept from all that is shown.

use std::borrow::Cow;
use std::collections::HashSet;
use std::sync::{Arc, OnceLock, RwLock};

use aho_corasick::{AhoCorasick, MatchKind};
use core_i18n::{Diagnostic, Message};
use core_template::Value;
use serde_json::Value as Json;

use crate::{Event, Observer, Report, read, write};

const PLACEHOLDER: &str = "********";
/// A shorter value would be found in any text, so it is hidden only where it is the whole of one.
const SHORTEST_VALUE: usize = 4;
/// The same for one line of a file, which may be as common as `done`.
const SHORTEST_LINE: usize = 8;
/// Of a larger file only the lines are looked for, and of those only so many bytes in all.
const LARGEST: usize = 1 << 20;

#[derive(Default)]
pub(crate) struct Secrets(RwLock<Known>);

#[derive(Default)]
struct Known {
    texts: HashSet<String>,
    finder: OnceLock<Option<AhoCorasick>>,
}

impl Secrets {
    pub(crate) fn add_text(&self, text: &str) {
        let whole = text.trim();
        if whole.is_empty() || read(&self.0).texts.contains(whole) {
            return;
        }
        let head = &whole[..whole.floor_char_boundary(LARGEST)];
        let lines = head.lines().map(str::trim).filter(|line| line.len() >= SHORTEST_LINE);
        let known = &mut *write(&self.0);
        for piece in lines.chain((head == whole).then_some(whole)) {
            // As JSON and Python quote it, and as a shell does.
            let quoted = Json::from(piece).to_string();
            let forms = [piece.to_owned(), quoted[1..quoted.len() - 1].to_owned(), piece.replace('\'', r#"'"'"'"#)];
            known.texts.extend(forms);
        }
        known.finder = OnceLock::new();
    }

    /// Its strings and numbers, but not its keys.
    pub(crate) fn add_values(&self, value: &Value) {
        match value {
            Value::List(items) => items.iter().for_each(|item| self.add_values(item)),
            Value::Map(pairs) => pairs.entries.values().for_each(|item| self.add_values(item)),
            Value::Text(_) | Value::Source(_) => self.add_text(&value.to_string()),
            Value::Integer(_) | Value::Large(_) | Value::Float(_) if value.to_string().len() >= SHORTEST_VALUE => {
                self.add_text(&value.to_string())
            }
            _ => {}
        }
    }

    pub(crate) fn are_none(&self) -> bool {
        read(&self.0).texts.is_empty()
    }

    pub(crate) fn hide<'a>(&self, text: &'a str) -> Cow<'a, str> {
        let known = read(&self.0);
        if known.texts.contains(text.trim()) {
            return PLACEHOLDER.into();
        }
        let long = || known.texts.iter().filter(|secret| secret.len() >= SHORTEST_VALUE);
        let Some(finder) =
            known.finder.get_or_init(|| AhoCorasick::builder().match_kind(MatchKind::Standard).build(long()).ok())
        else {
            return PLACEHOLDER.into();
        };
        let mut spans: Vec<_> = finder.find_overlapping_iter(text).map(|found| (found.start(), found.end())).collect();
        spans.sort_unstable();
        let (mut shown, mut done) = (String::new(), 0);
        for (start, end) in spans {
            if start > done || done == 0 {
                shown.extend([&text[done..start], PLACEHOLDER]);
            }
            done = done.max(end);
        }
        if done == 0 { text.into() } else { (shown + &text[done..]).into() }
    }

    /// Where a diff adds a secret, what it removes is likely to be the one before, which no vault holds any more.
    fn earlier_side(&self, diff: &Json) -> Option<String> {
        let (before, after) = (diff.get("before")?.as_str()?, diff.get("after")?.as_str()?);
        let [old, new] = [before, after].map(|side| side.lines().collect::<HashSet<_>>());
        new.difference(&old).find(|line| self.hide(line) != **line)?;
        Some(
            before
                .lines()
                .map(|line| if new.contains(line) { format!("{line}\n") } else { format!("({PLACEHOLDER})\n") })
                .collect(),
        )
    }

    /// The keys of the result itself are the module's, and stay.
    fn hide_in(&self, value: &Json, depth: usize) -> Json {
        let is_data = |key: &str| depth > 0 && key.len() >= SHORTEST_LINE;
        let pair = |(key, item): (&String, _)| {
            (if is_data(key) { self.hide(key).into() } else { key.clone() }, self.hide_in(item, depth + 1))
        };
        match value {
            Json::String(text) => self.hide(text).into(),
            Json::Number(number)
                if number.to_string().len() >= SHORTEST_VALUE && self.hide(&number.to_string()) == PLACEHOLDER =>
            {
                PLACEHOLDER.into()
            }
            Json::Array(items) => items.iter().map(|item| self.hide_in(item, depth + 1)).collect(),
            Json::Object(pairs) => {
                let before = self.earlier_side(value).map(|text| ("before".to_owned(), self.hide(&text).into()));
                pairs.iter().map(pair).chain(before).collect()
            }
            other => other.clone(),
        }
    }

    pub(crate) fn hide_in_problem(&self, problem: Diagnostic) -> Diagnostic {
        let hidden = |message: &Message| match self.hide(&message.to_string()) {
            Cow::Owned(text) => Some(Message::verbatim(text)),
            Cow::Borrowed(text) => (text == PLACEHOLDER).then(|| Message::verbatim(text)),
        };
        let (cause, hint) = (problem.cause().and_then(hidden), problem.hint().and_then(hidden));
        let problem = problem.reworded(|message| hidden(&message).unwrap_or(message));
        hint.into_iter().fold(cause.into_iter().fold(problem, Diagnostic::with_cause), Diagnostic::with_hint)
    }
}

/// Stands between the engine and its observer.
pub(crate) struct Censor {
    pub(crate) secrets: Arc<Secrets>,
    pub(crate) observer: Arc<dyn Observer>,
}

impl Observer for Censor {
    fn hear(&self, event: Event<'_>) {
        let Self { secrets, observer } = self;
        if secrets.are_none() {
            return observer.hear(event);
        }
        match event {
            Event::Warning(warning) => observer.hear(Event::Warning(&secrets.hide_in_problem(warning.clone()))),
            Event::Play { name, has_hosts, is_free } => {
                observer.hear(Event::Play { name: &secrets.hide(name), has_hosts, is_free })
            }
            Event::Task { name, is_handler } => observer.hear(Event::Task { name: &secrets.hide(name), is_handler }),
            Event::Item(report) | Event::Result(report) => {
                let [item, delegate] = [report.item, report.delegate].map(|text| text.map(|text| secrets.hide(text)));
                let report = Report {
                    task: &secrets.hide(report.task),
                    item: item.as_deref(),
                    delegate: delegate.as_deref(),
                    result: secrets.hide_in(&report.result, 0),
                    shown: report.shown.as_ref().map(|shown| secrets.hide_in(shown, 0)),
                    ..*report
                };
                observer.hear(if matches!(event, Event::Item(_)) {
                    Event::Item(&report)
                } else {
                    Event::Result(&report)
                })
            }
            Event::Output { host, line, is_error } => {
                observer.hear(Event::Output { host, line: &secrets.hide(line), is_error })
            }
            Event::Retrying { host, task, left } => {
                observer.hear(Event::Retrying { host, task: &secrets.hide(task), left })
            }
            Event::Included { what, hosts, item } => {
                let (what, item) = (what.to_string_lossy(), item.map(|item| secrets.hide(item)));
                observer.hear(Event::Included {
                    what: secrets.hide(&what).as_ref().as_ref(),
                    hosts,
                    item: item.as_deref(),
                })
            }
            Event::Pausing { .. } | Event::Aborted => observer.hear(event),
        }
    }

    fn ask(&self, prompt: &str, is_secret: bool) -> Result<Option<String>, Diagnostic> {
        self.observer.ask(&self.secrets.hide(prompt), is_secret)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn overlapping_short_and_quoted_values_are_hidden_good() {
        let secrets = Secrets::default();
        ["abcd", "cdef\n", "ok", "first line\nsecond \"line\"\n}"].iter().for_each(|text| secrets.add_text(text));
        for (text, shown) in [
            ("abcdef, é abcd", "********, é ********"),
            ("ok\n", "********"),
            ("look }", "look }"),
            (r#"{"a": "second \"line\""}"#, r#"{"a": "********"}"#),
        ] {
            assert_eq!(secrets.hide(text), shown);
        }
    }
}
