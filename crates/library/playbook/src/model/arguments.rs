//! The several ways of writing a module's arguments.

use core_i18n::{Diagnostic, message};
use core_template::{Map, Value};

use super::keywords::{is_among, mapping};
use super::{Action, parse_pairs};
use crate::{merge, reject};

/// From `action: copy src=a`, or a mapping that has the name under `module`.
pub(super) fn spelt_out(value: &Value, fields: &Map) -> Result<(String, Value), Diagnostic> {
    let line = value.get("module").unwrap_or(value);
    let text = line.as_str().ok_or_else(|| reject(fields.location.as_ref(), message!("action-absent")))?.trim();
    let (name, rest) = if text.starts_with("{{") {
        text.split_at(text.find("}}").map_or(text.len(), |end| end + 2))
    } else {
        text.split_once(char::is_whitespace).unwrap_or((text, ""))
    };
    let rest = Value::source(rest.trim_start(), line.location().cloned());
    let Some(written) = value.as_map() else { return Ok((name.to_owned(), rest)) };
    let mut all = parse_pairs(&rest, Action::find(name).is_some_and(|action| action.is_free_form()))?;
    merge(&mut all, &mapping(written, "args")?);
    all.entries
        .extend(written.entries.clone().into_iter().filter(|(key, _)| !is_among(&["module args"], &key.to_string())));
    Ok((name.to_owned(), all.into()))
}

pub(super) fn arguments(
    action: &Action,
    given: &Value,
    beside: Option<Value>,
    fields: &Map,
) -> Result<(Map, Vec<Value>), Diagnostic> {
    let (mut all, mut more) = (Map::default(), Vec::new());
    match beside {
        Some(Value::Map(beside)) => merge(&mut all, &beside),
        other => more.extend(other.filter(|value| !matches!(value, Value::Null))),
    }
    match given {
        Value::Null => {}
        _ if matches!(action, Action::Templated(_)) => {}
        Value::Map(given) => merge(&mut all, given),
        _ if matches!(action, Action::Unknown) => {}
        Value::Source(_) | Value::Text(_) => merge(&mut all, &parse_pairs(given, action.is_free_form())?),
        _ => return Err(reject(fields.location.as_ref(), message!("arguments-expected"))),
    }
    if !action.accepts("_raw_params")
        && all
            .get("_raw_params")
            .and_then(Value::as_str)
            .is_some_and(|text| text.starts_with("{{") || text.starts_with("{%"))
    {
        more.extend(all.entries.shift_remove("_raw_params"));
    }
    Ok((all, more))
}
