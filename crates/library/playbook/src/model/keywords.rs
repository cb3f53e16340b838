//! Which keywords each level may have, and what core does not know in a task.

use std::sync::Arc;

use core_i18n::{Diagnostic, did_you_mean, message};
use core_template::{Map, Value, is_template};

use super::{Action, Frame, Own, Task};
use crate::reject;
use crate::world::World;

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

pub(super) fn problems_of(task: &Task, keywords: &Map, world: &World) -> Result<Vec<Diagnostic>, Diagnostic> {
    let (near, mut problems) = (task.location.as_ref(), unknown_parameters(task, &task.arguments));
    if let Action::Module(module) = task.action {
        let is_certain = |value: &Value| !matches!(value, Value::Null) && !value.as_str().is_some_and(is_template);
        let deferred =
            task.arguments.entries.iter().find(|(name, value)| module.defers(&name.to_string()) && is_certain(value));
        if let Some(((name, _), Err(cause))) =
            deferred.map(|pair| (pair, world.original(module.collection(), module.name())))
        {
            let problem =
                reject(near, message!("parameter-deferred", module = &task.spelling, name = name.to_string()));
            problems.push(problem.with_cause(cause.message().clone()).with_hint(cause.hint().cloned()));
        }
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
    if setting("debugger").is_some_and(|when| when.as_str() != Some("never")) {
        problems.push(reject(near, message!("keyword-unsupported", key = "debugger")));
    }
    let defaults = task.frame.gathered("module_defaults").into_iter().filter_map(Value::as_map);
    for key in defaults.flat_map(|defaults| defaults.entries.keys()).map(ToString::to_string) {
        if let Some(group) = key.strip_prefix("group/")
            && world.action_group(group, 0)?.is_none()
        {
            problems.push(reject(near, message!("action-group-unknown", name = group)));
        }
    }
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

/// The filters, tests and lookups in a task's own text that core does not have.
pub(crate) fn unknown_plugins(task: &Task) -> Vec<Diagnostic> {
    let is_condition = |key: &str| is_among(&["changed_when failed_when that until var when"], key);
    let pairs = task.arguments.entries.iter().chain(&task.frame.variables.entries).chain(&task.frame.keywords.entries);
    let written = pairs.map(|(key, value)| (value, is_condition(&key.to_string())));
    let found = written.chain(task.repetition.iter().map(|(_, terms)| (terms, false)));
    found
        .flat_map(|(value, is_expression)| core_template::unknown_names(value, is_expression))
        .map(|problem| reject(task.location.as_ref(), problem))
        .collect()
}
