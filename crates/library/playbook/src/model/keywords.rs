//! Which keywords each level may have, and what core does not know in a task.

use std::sync::Arc;

use core_i18n::{Diagnostic, did_you_mean, message};
use core_template::{Map, Value, is_template};

use super::{Action, Frame, Own, Task, modules};
use crate::reject;

/// Those of every level.
pub(super) const COMMON: &str = "any_errors_fatal become become_exe become_flags become_method become_user check_mode collections connection debugger \
    diff environment ignore_errors ignore_unreachable module_defaults name no_log port remote_user run_once tags throttle timeout vars";
/// Those of a role's entry, a block and a task.
pub(super) const INNER: &str = "delegate_facts delegate_to when";
pub(super) const TASK: &str = "action args async changed_when delay failed_when local_action loop loop_control notify poll register retries until";
const INCLUDE: &str = "action args collections debugger ignore_errors listen loop loop_control name no_log register run_once tags timeout vars when";
const LOOP_CONTROL: &str = "loop_var index_var label pause extended extended_allitems break_when";
const META: &str = "clear_facts clear_host_errors end_batch end_host end_play end_role flush_handlers noop refresh_inventory reset_connection";
/// Deeper than this, files are taken to include each other for ever.
const DEEPEST: usize = 600;

pub(super) fn is_among(lists: &[&str], key: &str) -> bool {
    lists.iter().flat_map(|list| list.split_whitespace()).any(|known| known == key)
}

pub(super) fn unknown_keyword(fields: &Map, key: &str, lists: &[&str]) -> Diagnostic {
    reject(fields.location.as_ref(), message!("keyword-unknown", key = key))
        .with_hint(did_you_mean(key, lists.iter().flat_map(|list| list.split_whitespace())))
}

pub(super) fn require_known(fields: &Map, lists: &[&str]) -> Result<(), Diagnostic> {
    fields
        .entries
        .keys()
        .map(ToString::to_string)
        .find(|key| !is_among(lists, key))
        .map_or(Ok(()), |key| Err(unknown_keyword(fields, &key, lists)))
}

pub(super) fn mapping(fields: &Map, key: &str) -> Result<Map, Diagnostic> {
    match fields.get(key).unwrap_or(&Value::Null) {
        Value::Null => Ok(Map::default()),
        other => other
            .as_map()
            .cloned()
            .ok_or_else(|| reject(fields.location.as_ref(), message!("mapping-expected", key = key))),
    }
}

/// A level below `parent`, with these keywords.
pub(super) fn frame_of(parent: &Arc<Frame>, fields: &Map) -> Result<Frame, Diagnostic> {
    let mut keywords = fields.clone();
    keywords.entries.retain(|key, value| {
        !matches!(value, Value::Null) && !is_among(&["name vars block rescue always"], &key.to_string())
    });
    if let Some(line) =
        keywords.get("tags").filter(|tags| tags.as_str().is_some_and(|text| !is_template(text))).map(Value::to_string)
    {
        keywords.insert("tags", crate::texts(line.split(',').map(str::trim)));
    }
    if parent.chain().count() > DEEPEST {
        return Err(reject(fields.location.as_ref(), message!("too-deep")));
    }
    Ok(Frame { keywords, variables: mapping(fields, "vars")?, ..parent.below() })
}

pub(crate) fn unknown_parameters(task: &Task, arguments: &Map) -> Vec<Diagnostic> {
    let refusal = |name: String| match name.as_str() {
        "_raw_params" => reject(task.location.as_ref(), message!("words-unexpected", module = &task.spelling)),
        _ => reject(task.location.as_ref(), message!("parameter-unknown", module = &task.spelling, name = &name))
            .with_hint(did_you_mean(&name, task.action.parameters())),
    };
    arguments.entries.keys().map(ToString::to_string).filter(|name| !task.action.accepts(name)).map(refusal).collect()
}

pub(super) fn problems_of(task: &Task, keywords: &Map) -> Result<Vec<Diagnostic>, Diagnostic> {
    let (near, mut problems) = (task.location.as_ref(), unknown_parameters(task, &task.arguments));
    if matches!(task.action, Action::Unknown) {
        let hint = did_you_mean(super::short_name(&task.spelling), modules().into_iter().map(|(name, _)| name));
        problems.push(reject(near, message!("module-unknown", name = &task.spelling)).with_hint(hint));
    }
    if task.action.is_include() {
        require_known(keywords, &[INCLUDE]).map_err(|error| error.with_hint(message!("hint-apply")))?;
    }
    problems.extend(require_known(&mapping(keywords, "loop_control")?, &[LOOP_CONTROL]).err());
    let order = task.arguments.get("_raw_params").map(Value::to_string).unwrap_or_default();
    if task.action.is(Own::Meta) && !is_among(&[META], &order) {
        problems.push(reject(
            near,
            message!("choice-unknown", key = "meta", value = &order, choices = META.replace(' ', ", ")),
        ));
    }
    let setting = |key| task.frame.chain().find_map(|frame| frame.keywords.get(key));
    let unsupported = [
        ("async", setting("async").is_some_and(Value::is_truthy)),
        ("debugger", setting("debugger").is_some_and(|when| when.as_str() != Some("never"))),
    ];
    problems.extend(
        unsupported
            .into_iter()
            .filter(|(_, is_used)| *is_used)
            .map(|(key, _)| reject(near, message!("keyword-unsupported", key = key))),
    );
    let defaults = task
        .frame
        .gathered("module_defaults")
        .into_iter()
        .filter_map(Value::as_map)
        .flat_map(|defaults| defaults.entries.keys());
    let groups = defaults.map(ToString::to_string).filter(|name| name.starts_with("group/"));
    problems.extend(groups.map(|key| reject(near, message!("keyword-unsupported", key = key))));
    if let Some(name) = keywords
        .get("register")
        .filter(|name| name.is_truthy())
        .map(Value::to_string)
        .filter(|name| !crate::run::is_identifier(name))
    {
        return Err(reject(near, message!("name-invalid", name = name)));
    }
    Ok(problems)
}
