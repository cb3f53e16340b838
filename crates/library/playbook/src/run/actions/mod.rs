//! The modules that need no host.

mod grouping;
mod include_vars;
mod pause;
mod specification;

use std::time::Instant;

use core_i18n::{Diagnostic, message};
use core_template::{Map, Value};

use super::outcome::{Effect, Inclusion, Learning, Outcome};
use crate::model::Own;
use crate::variables::{View, number, switch};
use crate::{items, map};

fn giving(result: Map) -> Outcome {
    Outcome { result, ..Outcome::default() }
}

fn absent(name: &str) -> Diagnostic {
    Diagnostic::input(message!("parameter-absent", name = name))
}

fn flag(arguments: &Map, key: &str, default: bool) -> Result<bool, Diagnostic> {
    arguments.get(key).filter(|value| !matches!(value, Value::Null)).map_or(Ok(default), |value| switch(value, key))
}

pub(super) fn run(own: Own, arguments: &Map, view: &View, deadline: Option<Instant>) -> Result<Outcome, Diagnostic> {
    if view.number("async")?.is_some_and(|seconds| seconds >= 1.0) {
        return Err(Diagnostic::input(message!("meta-misplaced", name = "async")));
    }
    match own {
        Own::AddHost => grouping::add_host(arguments, view),
        Own::GroupBy => grouping::group_by(arguments, view),
        Own::Assert => assert(arguments, view),
        Own::Debug => debug(arguments, view),
        Own::Fail => Ok(giving(map([
            ("failed", true.into()),
            ("msg", arguments.get("msg").cloned().unwrap_or("Failed as requested from task".into())),
        ]))),
        Own::IncludeVars => Ok(include_vars::run(arguments, view)),
        Own::Pause => pause::run(arguments, view, deadline),
        Own::SetFact => set_fact(arguments),
        Own::ValidateArgumentSpec => specification::run(arguments, view),
        Own::IncludeRole | Own::IncludeTasks | Own::ImportRole | Own::ImportTasks | Own::Meta => {
            let is_secret = view.flag("no_log")?.unwrap_or(view.world.options.settings.no_log);
            let inclusion =
                Inclusion { arguments: arguments.clone(), item: std::sync::Arc::default(), label: None, is_secret };
            let mut rest = arguments.clone();
            let file = rest.entries.shift_remove("_raw_params").or(rest.entries.shift_remove("file"));
            let mut result = map([("include_args", rest.into())]);
            result.entries.extend(file.map(|file| ("include".into(), file)));
            Ok(Outcome { effects: vec![Effect::Include(inclusion)], ..giving(result) })
        }
    }
}

fn debug(arguments: &Map, view: &View) -> Result<Outcome, Diagnostic> {
    if arguments.get("verbosity").map_or(Ok(0.0), |value| number(value, "verbosity"))?
        > f64::from(view.world.options.verbosity)
    {
        return Ok(giving(map([("skipped", true.into()), ("skipped_reason", "Verbosity threshold not met.".into())])));
    }
    let expression = arguments.get("var").map(|written| view.templar().evaluate_with_trust(written)).transpose()?;
    let result = match (arguments.get("msg"), expression.filter(|value| !matches!(value, Value::Null | Value::Omit))) {
        (Some(_), Some(_)) => {
            return Err(Diagnostic::input(message!("parameters-exclusive", first = "msg", second = "var")));
        }
        (words, None) => map([("msg", words.cloned().unwrap_or("Hello world!".into()))]),
        // It may have come from a host.
        (None, Some(Value::Text(_))) => return Err(Diagnostic::input(message!("expression-untrusted"))),
        (None, Some(name)) => {
            let name = name.to_string();
            let value = match view.templar().expression(&name) {
                Err(error) if error.is_undefined => {
                    core_template::Controller::warn(view, error.diagnostic);
                    format!("<< error 1 - '{name}' is undefined >>").into()
                }
                other => other?,
            };
            map([(&name, value)])
        }
    };
    Ok(Outcome { is_shown: true, ..giving(result) })
}

fn assert(arguments: &Map, view: &View) -> Result<Outcome, Diagnostic> {
    let written = arguments.get("that").ok_or_else(|| absent("that"))?;
    // A template may stand for a whole list, whose entries are then as trusted as they were written.
    let name = written.as_str().and_then(|text| Some(text.trim().strip_prefix("{{")?.strip_suffix("}}")?.trim()));
    let listed = name.and_then(|name| view.written(name)).filter(|value| value.as_list().is_some());
    let words =
        |keys: &[&str], usual: &str| keys.iter().find_map(|key| arguments.get(key).cloned()).unwrap_or(usual.into());
    let result = match view.unmet(items(listed.as_ref().unwrap_or(written)))? {
        None => map([("changed", false.into()), ("msg", words(&["success_msg"], "All assertions passed"))]),
        Some(unmet) => {
            let assertion = unmet.as_str().map_or(unmet.clone(), Value::from);
            map([
                ("failed", true.into()),
                ("evaluated_to", false.into()),
                ("assertion", assertion),
                ("msg", words(&["fail_msg", "msg"], "Assertion failed")),
            ])
        }
    };
    Ok(Outcome { is_shown: !flag(arguments, "quiet", false)?, ..giving(result) })
}

fn set_fact(arguments: &Map) -> Result<Outcome, Diagnostic> {
    let mut values = arguments.clone();
    values.entries.shift_remove("cacheable");
    if let Some(name) = values.entries.keys().map(ToString::to_string).find(|name| !super::is_identifier(name)) {
        return Err(Diagnostic::input(message!("name-invalid", name = name)));
    }
    if values.entries.is_empty() {
        return Err(absent("name=value"));
    }
    let what = if flag(arguments, "cacheable", false)? { Learning::Cached } else { Learning::Set };
    Ok(Outcome {
        effects: vec![Effect::Learn { what, values: values.clone(), host: None }],
        ..giving(map([("ansible_facts", values.into())]))
    })
}
