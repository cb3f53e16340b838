//! One task on one host: once, or for each item.

use std::sync::Arc;
use std::time::Duration;

use core_i18n::{Diagnostic, message};
use core_template::{Map, Value};

use super::attempt::{self, once};
use super::foresight::Foresight;
use super::outcome::{Effect, Learning, Outcome};
use crate::model::Task;
use crate::variables::{View, number, switch};
use crate::{Event, items, map, merge, reject};

pub(super) fn execute(task: &Task, view: View, title: &str) -> Outcome {
    let Some((lookup, terms)) = &task.repetition else { return once(task, &view, title, None) };
    let listed = match lookup {
        Some(name) => {
            // `with_first_found` looks where the task's own module would.
            let own = [("template", "templates"), ("var", "vars")]
                .into_iter()
                .find(|(word, _)| name.ends_with("first_found") && task.spelling.contains(word));
            let mut view = view.clone();
            view.files_folder = own.map(|(_, folder)| folder);
            view.templar().lookup(name, terms).map(Value::from)
        }
        None => view.templar().evaluate_with_trust(terms),
    };
    let repeated = match listed {
        Ok(Value::List(all)) => repeat(task, view.clone(), title, &all),
        Ok(_) => Err(reject(task.location.as_ref(), message!("loop-not-list"))),
        // A condition may be there to guard against just this.
        Err(error) => match error.is_undefined.then(|| view.unmet(view.gathered("when"))) {
            Some(Ok(Some(condition))) => return attempt::finish(&view, Ok(attempt::skipped(condition))),
            None => Err(error.into()),
            Some(_) => {
                let mut outcome = attempt::finish(&view, Err(error.into()));
                outcome.result.insert("changed", false);
                return outcome;
            }
        },
    };
    attempt::finish(&view, repeated)
}

fn extended(all: &[Value], index: usize, has_all: bool) -> Map {
    let (count, mut facts) = (all.len(), Map::default());
    let numbers = [
        ("index", index + 1),
        ("index0", index),
        ("length", count),
        ("revindex", count - index),
        ("revindex0", count - index - 1),
    ];
    numbers.into_iter().for_each(|(key, number)| facts.insert(key, number));
    merge(&mut facts, &map([("first", (index == 0).into()), ("last", (index + 1 == count).into())]));
    let others = [
        ("allitems", has_all.then(|| all.to_vec().into())),
        ("nextitem", all.get(index + 1).cloned()),
        ("previtem", all[..index].last().cloned()),
    ];
    facts.entries.extend(others.into_iter().filter_map(|(key, value)| Some((key.into(), value?))));
    facts
}

fn repeat(task: &Task, mut view: View, title: &str, all: &[Value]) -> Result<Outcome, Diagnostic> {
    if all.is_empty() {
        let result = map([
            ("changed", false.into()),
            ("skipped", true.into()),
            ("skipped_reason", "No items in the list".into()),
            ("results", all.to_vec().into()),
        ]);
        return Ok(Outcome { result, ..Outcome::default() });
    }
    let control = task.frame.keywords.get("loop_control").cloned().unwrap_or_default();
    let setting = |key| view.optional(control.get(key));
    let flag = |key, default| setting(key)?.map_or(Ok(default), |value| switch(&value, key));
    let (name, counter) = (
        setting("loop_var")?.map_or("item".into(), |name| name.to_string()),
        setting("index_var")?.map(|name| name.to_string()),
    );
    let (is_extended, has_all) = (flag("extended", false)?, flag("extended_allitems", true)?);
    let pause = Duration::from_secs_f64(setting("pause")?.map_or(Ok(0.0), |value| number(&value, "pause"))?.max(0.0));

    let (mut whole, mut results, host) = (
        Outcome { ignores_errors: true, ignores_unreachable: true, ..Outcome::default() },
        Vec::new(),
        view.host.clone().unwrap_or_default(),
    );
    let variables = |index: usize| {
        let mut own = map([(&name, all[index].clone()), ("ansible_loop_var", name.as_str().into())]);
        counter.iter().for_each(|counter| {
            merge(&mut own, &map([(counter, index.into()), ("ansible_index_var", counter.as_str().into())]))
        });
        own.entries.extend(is_extended.then(|| ("ansible_loop".into(), extended(all, index, has_all).into())));
        own
    };
    let mut foresight = Foresight::of(task, !pause.is_zero());
    for (index, item) in all.iter().enumerate() {
        view.world.files.cancellation.sleep(if index > 0 { pause } else { Duration::ZERO });
        view.world.require_running()?;
        let own = variables(index);
        merge(Arc::make_mut(&mut view.own), &own);
        let coming = (index..all.len()).map(|index| {
            let mut view = view.clone();
            merge(Arc::make_mut(&mut view.own), &variables(index));
            view
        });
        foresight.iter_mut().zip([coming]).for_each(|(foresight, coming)| foresight.look_ahead(task, coming));

        let mut outcome = once(task, &view, title, foresight.as_mut().map(|foresight| &mut foresight.forecast));
        merge(&mut outcome.result, &own);
        outcome
            .arguments
            .take()
            .into_iter()
            .for_each(|given| outcome.result.insert("invocation", map([("module_args", given.into())])));
        task.frame
            .keywords
            .get("register")
            .into_iter()
            .for_each(|name| view.set(&name.to_string(), outcome.result.clone()));
        let label = if outcome.is_secret {
            "(censored due to no_log)".into()
        } else {
            view.label(control.get("label").unwrap_or(item))
        };
        for effect in &mut outcome.effects {
            match effect {
                Effect::Include(inclusion) => {
                    (inclusion.item, inclusion.label) = (Arc::new(own.clone()), Some(label.clone()))
                }
                // Later items build on what earlier ones set.
                Effect::Learn { what: Learning::Set | Learning::Cached | Learning::Included, values, host: None } => {
                    merge(Arc::make_mut(&mut view.own), values)
                }
                Effect::Learn { .. } => {}
            }
        }
        if !(task.action.is_include() && outcome.status() == crate::Status::Ok) {
            view.world.files.observer.hear(Event::Item(&outcome.report(task, title, &host, Some(&label))));
        }
        let breaks = control.get("break_when").map(items).filter(|conditions| !conditions.is_empty());
        let is_over = breaks.map(|conditions| view.unmet(conditions).map(|unmet| unmet.is_none())).transpose()?;
        whole.ignores_errors &= outcome.ignores_errors || !outcome.has("failed");
        whole.ignores_unreachable &= outcome.ignores_unreachable || !outcome.has("unreachable");
        whole.open_items.push(!outcome.is_secret);
        whole.runner = whole.runner.max(outcome.runner);
        whole.is_secret |= outcome.is_secret;
        whole.effects.append(&mut outcome.effects);
        whole.notifies.extend(outcome.notifies);
        results.push(Value::from(outcome.result));
        if is_over == Some(true) {
            break;
        }
    }
    let count = |key| results.iter().filter(|result| result.get(key).is_some_and(Value::is_truthy)).count();
    let (is_skipped, has_failed) = (count("skipped") == results.len(), count("failed") > 0);
    let summary = if has_failed {
        "One or more items failed"
    } else if is_skipped {
        "All items skipped"
    } else {
        "All items completed"
    };
    whole.result = map([
        ("results", results.clone().into()),
        ("skipped", is_skipped.into()),
        ("changed", (count("changed") > 0).into()),
        ("msg", summary.into()),
    ]);
    whole.result.entries.extend(
        ["failed", "unreachable"].into_iter().filter(|key| count(key) > 0).map(|key| (key.into(), true.into())),
    );
    Ok(whole)
}
