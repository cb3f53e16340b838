//! What came of a task on one host, and how that is told.

use std::sync::Arc;
use std::time::Duration;

use core_i18n::Diagnostic;
use core_template::{Map, Value};

use crate::model::{Own, Task};
use crate::{Name, Report, Runner, Status, map};

#[derive(Default)]
pub(super) struct Outcome {
    pub(super) result: Map,
    /// Of each item, for a loop.
    pub(super) effects: Vec<Effect>,
    pub(super) notifies: Vec<String>,
    /// As it is shown, with its address.
    pub(super) delegate: Option<Name>,
    pub(super) is_secret: bool,
    /// For each of a loop's results, whether it may be shown although another may not.
    pub(super) open_items: Vec<bool>,
    pub(super) ignores_errors: bool,
    pub(super) ignores_unreachable: bool,
    /// Its result is printed even without `-v`.
    pub(super) is_shown: bool,
    /// What a module was given, which the result of a loop's item keeps.
    pub(super) arguments: Option<Map>,
    pub(super) wants_diff: bool,
    pub(super) runner: Runner,
    pub(super) elapsed: Duration,
}

pub(super) enum Effect {
    Learn { what: Learning, values: Map, host: Option<Name> },
    Include(Inclusion),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Learning {
    Facts,
    Set,
    /// `set_fact` with `cacheable`, which does both.
    Cached,
    Included,
}

#[derive(Clone)]
pub(super) struct Inclusion {
    pub(super) arguments: Map,
    /// The loop's variables.
    pub(super) item: Arc<Map>,
    pub(super) label: Option<String>,
    pub(super) is_secret: bool,
}

pub(super) fn failure(problem: &Diagnostic) -> Map {
    map([("failed", true.into()), ("msg", problem.to_string().into())])
}

/// It has `changed` and nothing else of the result.
fn censored(result: &Value, open_items: &[bool]) -> Value {
    let item = |(index, item): (usize, &Value)| {
        if open_items.get(index) == Some(&true) { item.clone() } else { censored(item, &[]) }
    };
    let mut kept = map([("censored", "hidden, because the task has no_log".into())]);
    kept.entries.extend(
        ["changed", "attempts", "retries"].into_iter().filter_map(|key| Some((key.into(), result.get(key)?.clone()))),
    );
    kept.entries.extend(
        result
            .get("results")
            .and_then(Value::as_list)
            .map(|items| ("results".into(), items.iter().enumerate().map(item).collect())),
    );
    kept.into()
}

/// `failed_when` has the last word, even over an `until` that was never met.
fn is_failed(result: &Map) -> bool {
    let items = result
        .get("results")
        .and_then(Value::as_list)
        .filter(|items| items.iter().any(|item| item.get("failed_when_result").is_some()));
    let own = || result.get("failed_when_result").or(result.get("failed")).is_some_and(Value::is_truthy);
    items.map_or_else(own, |items| items.iter().filter_map(Value::as_map).any(is_failed))
}

impl Outcome {
    pub(super) fn has(&self, key: &str) -> bool {
        self.result.get(key).is_some_and(Value::is_truthy)
    }

    pub(super) fn status(&self) -> Status {
        match () {
            () if self.has("unreachable") => Status::Unreachable,
            () if is_failed(&self.result) && self.ignores_errors => Status::Ignored,
            () if is_failed(&self.result) => Status::Failed,
            () if self.has("skipped") => Status::Skipped,
            () if self.has("changed") => Status::Changed,
            () => Status::Ok,
        }
    }

    pub(super) fn report<'a>(
        &'a self,
        task: &'a Task,
        title: &'a str,
        host: &'a str,
        item: Option<&'a str>,
    ) -> Report<'a> {
        let (whole, is_loop) = (
            Value::from(self.result.clone()),
            item.is_none() && task.repetition.is_some() && self.result.get("results").is_some(),
        );
        let result = if self.is_secret { censored(&whole, &self.open_items) } else { whole }.to_json();
        let shown = result.as_object().filter(|_| self.is_shown && !self.is_secret && !is_loop).map(|fields| {
            let is_debug = task.action.is(Own::Debug);
            let is_wanted = |key: &str| {
                if is_debug && fields.contains_key("msg") {
                    key == "msg"
                } else {
                    !(["failed", "skipped"].contains(&key)
                        || is_debug && ["changed", "ansible_loop_var"].contains(&key))
                }
            };
            fields.iter().filter(|(key, _)| is_wanted(key)).map(|(key, value)| (key.clone(), value.clone())).collect()
        });
        Report {
            host,
            delegate: self.delegate.as_deref().filter(|delegate| *delegate != host),
            task: title,
            action: &task.spelling,
            location: task.location.as_ref(),
            status: self.status(),
            item,
            result,
            shown,
            is_loop,
            is_handler: task.is_handler,
            shows_diff: self.wants_diff,
            is_include: task.action.is_include(),
            runner: self.runner,
            elapsed: self.elapsed,
            is_ignored: self.ignores_unreachable && self.has("unreachable"),
        }
    }
}
