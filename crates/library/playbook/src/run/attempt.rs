//! One call of a task's action, with its conditions and its retries.

use std::time::{Duration, Instant};

use core_i18n::{Diagnostic, message};
use core_modules::Forecast;
use core_template::{Map, Value};

use super::outcome::{Effect, Learning, Outcome, failure};
use super::{actions, calling};
use crate::model::{Action, Own, Task, short_name, unknown_parameters};
use crate::variables::View;
use crate::{Event, items, map, merge, read, reject};

pub(super) fn skipped(condition: &Value) -> Outcome {
    let written = condition.as_str().map_or(condition.clone(), Value::from);
    let result = map([
        ("changed", false.into()),
        ("skipped", true.into()),
        ("skip_reason", "Conditional result was False".into()),
        ("false_condition", written),
    ]);
    Outcome { result, ..Outcome::default() }
}

/// Makes an error a failed result, and marks what must stay secret.
pub(super) fn finish(view: &View, outcome: Result<Outcome, Diagnostic>) -> Outcome {
    let flag = |key| view.flag(key).unwrap_or_default().unwrap_or(false);
    let mut outcome = outcome.unwrap_or_else(|problem| Outcome {
        result: failure(&problem),
        ignores_errors: flag("ignore_errors"),
        ..Outcome::default()
    });
    // If it cannot be told, it is kept secret; but a loop's items have each told already.
    let when_unknown = outcome.result.get("results").is_none();
    outcome.is_secret |=
        view.flag("no_log").map_or(when_unknown, |flag| flag.unwrap_or(view.world.options.settings.no_log));
    outcome
}

pub(super) fn once(task: &Task, view: &View, title: &str, forecast: Option<&mut Forecast>) -> Outcome {
    let located = |problem: Diagnostic| {
        if problem.location().is_some() { problem } else { task.location.iter().cloned().fold(problem, Diagnostic::at) }
    };
    let mut outcome = finish(view, run(task, view, title, forecast).map_err(located));
    outcome.result.entries.entry("changed".into()).or_insert(false.into());
    if outcome.has("failed") {
        outcome
            .result
            .entries
            .entry("msg".into())
            .or_insert_with(|| message!("failed-by-condition").to_string().into());
    }
    outcome
}

fn run(task: &Task, view: &View, title: &str, mut forecast: Option<&mut Forecast>) -> Result<Outcome, Diagnostic> {
    if let Some(condition) = view.unmet(view.gathered("when"))? {
        return Ok(skipped(condition));
    }
    // No `ignore_errors` turns what core cannot do into a pass.
    let refused = |problem: &Diagnostic| Outcome {
        result: map([("failed", true.into()), ("msg", calling::explained(problem).into())]),
        ..Outcome::default()
    };
    if let Some(problem) = task.problems.first() {
        return Ok(refused(problem));
    }
    let decided = task.decided(view)?;
    let task = decided.as_ref().unwrap_or(task);
    let delegate = view
        .keyword("delegate_to")?
        .filter(Value::is_truthy)
        .map(|name| name.to_string())
        .map(|name| read(&view.world.inventory).resolve(&name).unwrap_or(name.into()));
    let view = &view.delegating(delegate.as_ref())?;
    let arguments = arguments(task, view)?;
    if let Some(problem) = unknown_parameters(task, &arguments).first() {
        return Ok(refused(problem));
    }
    view.flag("no_log")?;
    let (until, retries) = (view.conditions("until"), view.number("retries")?);
    let retries = retries.unwrap_or(if until.is_empty() { 0.0 } else { 3.0 }).max(0.0) as u64;
    let (mut outcome, mut attempt) = (Outcome::default(), 0);
    while attempt <= retries {
        attempt += 1;
        let seconds = view.number("timeout")?.filter(|seconds| *seconds > 0.0);
        let deadline = seconds.map(|seconds| Instant::now() + Duration::from_secs_f64(seconds));
        outcome = match task.action {
            Action::Own(own) => actions::run(own, &arguments, view, deadline)?,
            _ => calling::call(&task.action, &arguments, view, deadline, forecast.as_deref_mut())?,
        };
        if outcome.has("unreachable") || outcome.has("timedout") {
            break;
        }
        if retries > 0 {
            outcome.result.insert("attempts", attempt as usize);
        }
        let view = judge(task, view, &mut outcome);
        if retries == 0 || if until.is_empty() { !outcome.has("failed") } else { view.unmet(until)?.is_none() } {
            break;
        }
        if attempt > retries {
            merge(&mut outcome.result, &map([("attempts", (retries as usize).into()), ("failed", true.into())]));
        } else {
            view.world.files.observer.hear(Event::Retrying {
                host: view.host.as_deref().unwrap_or_default(),
                task: title,
                left: retries + 1 - attempt,
            });
            view.world.files.cancellation.sleep(Duration::from_secs_f64(
                view.number("delay")?.map_or(5.0, |delay| if delay < 0.0 { 1.0 } else { delay }),
            ));
            view.world.require_running()?;
        }
    }
    let owner = delegate.clone().filter(|_| view.flag("delegate_facts").is_ok_and(|flag| flag == Some(true)));
    for effect in &mut outcome.effects {
        if let Effect::Learn { host, .. } = effect {
            host.clone_from(&owner);
        }
    }
    let address = delegate
        .as_ref()
        .and_then(|_| view.target().optional(view.target().written("ansible_host").as_ref()).ok()?)
        .map(|address| address.to_string());
    let delegate = delegate.map(|name| {
        address.filter(|address| **address != *name).map_or(name.clone(), |address| format!("{name}({address})").into())
    });
    let notifies = view.keyword("notify")?.iter().flat_map(items).flat_map(items).map(Value::to_string).collect();
    let [ignores_errors, ignores_unreachable] =
        ["ignore_errors", "ignore_unreachable"].map(|key| view.flag(key).map(Option::unwrap_or_default));
    Ok(Outcome {
        notifies,
        delegate,
        ignores_errors: ignores_errors?,
        ignores_unreachable: ignores_unreachable?,
        ..outcome
    })
}

/// Applies `changed_when` and `failed_when`. Gives the view in which the result is registered.
fn judge(task: &Task, view: &View, outcome: &mut Outcome) -> View {
    let has_bad_code = outcome.result.get("rc").is_some_and(|code| code.to_string() != "0");
    outcome.result.entries.entry("failed".into()).or_insert(has_bad_code.into());
    outcome.result.entries.entry("changed".into()).or_insert(false.into());
    let mut after = view.clone();
    for effect in &outcome.effects {
        if let Effect::Learn { what, values, .. } = effect {
            merge(std::sync::Arc::make_mut(&mut after.own), values);
            if *what == Learning::Facts {
                let mut facts = core_template::Variables::get(view, "ansible_facts")
                    .ok()
                    .flatten()
                    .and_then(|facts| facts.as_map().cloned())
                    .unwrap_or_default();
                merge(&mut facts, &crate::world::without_prefix(values));
                after.set("ansible_facts", facts);
            }
        }
    }
    let register = |after: &mut View, result: &Map| {
        task.frame.keywords.get("register").into_iter().for_each(|name| after.set(&name.to_string(), result.clone()))
    };
    register(&mut after, &outcome.result);
    for key in ["changed", "failed"].into_iter().filter(|_| outcome.result.get("skipped").is_none()).collect::<Vec<_>>()
    {
        let conditions = view.conditions(&format!("{key}_when"));
        match (!conditions.is_empty()).then(|| after.unmet(conditions)) {
            None => continue,
            Some(Ok(unmet)) => {
                outcome.result.insert(key, unmet.is_none());
                outcome
                    .result
                    .entries
                    .extend((key == "failed").then(|| ("failed_when_result".into(), unmet.is_none().into())));
            }
            Some(Err(problem)) => {
                merge(
                    &mut outcome.result,
                    &map([("failed", true.into()), (&format!("{key}_when_result"), problem.to_string().into())]),
                );
                break;
            }
        }
        register(&mut after, &outcome.result);
    }
    after
}

/// Over `module_defaults`. Expressions and what an include hands on stay as they are written.
pub(super) fn arguments(task: &Task, view: &View) -> Result<Map, Diagnostic> {
    let (mut all, name) = (Map::default(), short_name(&task.spelling));
    let (full, mut defaults) = (task.action.full_name(), indexmap::IndexMap::new());
    for (key, given) in
        view.gathered("module_defaults").into_iter().filter_map(Value::as_map).flat_map(|all| &all.entries)
    {
        let key = key.to_string();
        let (own, short) = (key.strip_prefix("group/"), short_name(&key));
        let is_meant = match own {
            Some(group) => view
                .world
                .action_group(group, 0)?
                .zip(full.as_ref())
                .is_some_and(|(members, full)| members.contains(full)),
            None => {
                let is_same = |full: &String| *full == key || full.rsplit('.').next() == Some(short);
                short == name || (name, short) == ("gather_facts", "setup") || full.as_ref().is_some_and(is_same)
            }
        };
        // The module's own go over those of its groups.
        defaults.extend(is_meant.then(|| (own.map(str::to_owned), given)));
    }
    defaults.sort_by_key(|group, _| group.is_none());
    let later = match task.action {
        Action::Own(Own::Assert) => "that",
        Action::Own(Own::Debug) => "var",
        _ => "apply",
    };
    let is_later = |key: &core_template::Key| {
        matches!(task.action, Action::Own(own) if own != Own::SetFact && own != Own::AddHost)
            && key.to_string() == later
    };
    for more in defaults.into_values().chain(&task.more_arguments) {
        merge(
            &mut all,
            view.evaluate(more)?.as_map().ok_or_else(|| reject(more.location(), message!("arguments-expected")))?,
        );
    }
    // An `omit` takes the default away too.
    all.entries.retain(|key, _| !task.arguments.entries.contains_key(key));
    let [kept, now] = [true, false].map(|wanted| {
        Map::from_iter(task.arguments.entries.clone().into_iter().filter(|(key, _)| is_later(key) == wanted))
    });
    let templar = view.templar();
    let now = if task.action.is(Own::SetFact) {
        templar.evaluate_with_trust(&now.into())
    } else {
        templar.evaluate(&now.into())
    }?;
    for (key, value) in now.as_map().into_iter().flat_map(|map| &map.entries) {
        // Here a key is known to be the author's, and so may be a template.
        let name = key.to_string();
        all.insert(
            &if task.action.is(Own::SetFact) {
                view.evaluate(&Value::source(name, task.location.clone()))?.to_string()
            } else {
                name
            },
            value.clone(),
        );
    }
    merge(&mut all, &kept);
    Ok(all)
}
