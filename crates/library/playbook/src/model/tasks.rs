//! Reading lists of tasks and blocks, and the files that they bring in.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use core_i18n::{Diagnostic, did_you_mean, message};
use core_template::{Map, Value, is_template};

use super::{Action, Frame, Own, Play, Role, Step, Task, modules, parse_pairs};
use crate::variables::View;
use crate::world::World;
use crate::{items, merge, reject};

/// Those of every level.
pub(super) const COMMON: &str = "any_errors_fatal become become_exe become_flags become_method become_user check_mode collections connection debugger \
    diff environment ignore_errors ignore_unreachable module_defaults name no_log port remote_user run_once tags throttle timeout vars";
/// Those of a role's entry, a block and a task.
pub(super) const INNER: &str = "delegate_facts delegate_to when";
const TASK: &str = "action args async changed_when delay failed_when local_action loop loop_control notify poll register retries until";
const INCLUDE: &str = "action args collections debugger ignore_errors listen loop loop_control name no_log register run_once tags timeout vars when";
const LOOP_CONTROL: &str = "loop_var index_var label pause extended extended_allitems break_when";
const META: &str = "clear_facts clear_host_errors end_batch end_host end_play end_role flush_handlers noop refresh_inventory reset_connection";
/// Deeper than this, files are taken to include each other for ever.
const DEEPEST: usize = 600;

pub(crate) struct Loader<'a> {
    pub(crate) world: &'a Arc<World>,
    pub(crate) play: &'a Arc<Play>,
    /// What the roles that were read bring to the play.
    pub(crate) handlers: Vec<Arc<Task>>,
    pub(crate) roles: Vec<Arc<Role>>,
    pub(crate) in_handlers: bool,
}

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

impl<'a> Loader<'a> {
    pub(crate) fn new(world: &'a Arc<World>, play: &'a Arc<Play>, in_handlers: bool) -> Self {
        Self { world, play, handlers: Vec::new(), roles: Vec::new(), in_handlers }
    }

    /// With what is known before any host is.
    pub(super) fn view(&self, frame: &Arc<Frame>) -> Result<View, Diagnostic> {
        View::new(self.world, self.play, frame, None)
    }

    pub(super) fn steps(
        &mut self,
        list: Option<&Value>,
        parent: &Arc<Frame>,
        near: Option<&core_i18n::Location>,
    ) -> Result<Vec<Step>, Diagnostic> {
        let entries = match list.unwrap_or(&Value::Null) {
            list @ (Value::Null | Value::List(_)) => items(list),
            other => return Err(reject(other.location().or(near), message!("tasks-expected"))),
        };
        let step = |entry: &Value| {
            let fields = entry.as_map().ok_or_else(|| reject(entry.location().or(near), message!("tasks-expected")))?;
            if ["block", "rescue", "always"].iter().any(|key| fields.get(key).is_some()) {
                self.block(fields, parent)
            } else {
                self.task(fields, parent)
            }
        };
        entries.iter().map(step).collect()
    }

    fn block(&mut self, fields: &Map, parent: &Arc<Frame>) -> Result<Step, Diagnostic> {
        require_known(fields, &[COMMON, INNER, "block rescue always notify"])?;
        let frame = Arc::new(frame_of(parent, fields)?);
        let [block, rescue, always] =
            ["block", "rescue", "always"].map(|key| self.steps(fields.get(key), &frame, fields.location.as_ref()));
        Ok(Step::Block([block?, rescue?, always?]))
    }

    pub(super) fn task(&mut self, fields: &Map, parent: &Arc<Frame>) -> Result<Step, Diagnostic> {
        let (location, known) =
            (fields.location.clone(), [COMMON, INNER, TASK, if self.in_handlers { "listen" } else { "" }]);
        let (mut others, mut keywords, mut repetition, mut problems) =
            (Vec::new(), Map { location: location.clone(), ..Map::default() }, None, Vec::new());
        for (key, value) in fields.entries.iter().map(|(key, value)| (key.to_string(), value)) {
            match key.strip_prefix("with_") {
                lookup if lookup.is_some() || key == "loop" => {
                    problems.extend(
                        lookup
                            .filter(|name| !core_template::has_lookup(name))
                            .map(|_| unknown_keyword(fields, &key, &[])),
                    );
                    if repetition.replace((lookup.map(str::to_owned), value.clone())).is_some() {
                        return Err(reject(location.as_ref(), message!("loop-twice")));
                    }
                }
                _ if is_among(&known, &key) => keywords.insert(&key, value.clone()),
                _ => others.push((key, value.clone())),
            }
        }
        if keywords.get("local_action").is_some() {
            keywords.insert("delegate_to", "localhost");
        }
        let old_style = ["action", "local_action"]
            .iter()
            .filter_map(|key| keywords.entries.shift_remove(*key))
            .map(|value| spelt_out(&value, fields));
        let mut others = [old_style.collect::<Result<Vec<_>, _>>()?, others].concat();
        others.sort_by_key(|(name, _)| matches!(Action::find(name), Action::Unknown));
        let (spelling, given) =
            others.first().cloned().ok_or_else(|| reject(location.as_ref(), message!("action-absent")))?;
        for (key, _) in &others[1..] {
            match Action::find(key) {
                Action::Unknown => problems.push(unknown_keyword(fields, key, &known)),
                _ => return Err(reject(location.as_ref(), message!("action-twice", first = &spelling, second = key))),
            }
        }
        let (action, name) = (Action::find(&spelling), fields.get("name").filter(|name| name.is_truthy()).cloned());
        let (arguments, more_arguments) = arguments(action, &given, keywords.entries.shift_remove("args"), fields)?;
        let frame = Arc::new(frame_of(parent, &keywords)?);
        let mut task = Task {
            name,
            spelling,
            action,
            arguments,
            more_arguments,
            repetition,
            frame,
            location,
            problems,
            is_handler: self.in_handlers,
        };
        task.problems.extend(problems_of(&task, &keywords)?);
        if !(action.is(Own::ImportTasks) || action.is(Own::ImportRole)) || !task.problems.is_empty() {
            return Ok(Step::Task(Arc::new(task)));
        }
        if task.repetition.is_some() {
            return Err(reject(task.location.as_ref(), message!("import-loop")));
        }
        let arguments = self
            .view(&task.frame)?
            .evaluate(&task.arguments.clone().into())
            .map_err(|error| Diagnostic::from(error).with_hint(message!("hint-import")))?;
        let (_, steps) = self.bring_in(&task, arguments.as_map().unwrap_or(&task.arguments), &task.frame)?;
        Ok(Step::Block([steps, Vec::new(), Vec::new()]))
    }

    /// The file or the role's name, and its steps, for an import or an include with these arguments.
    pub(crate) fn bring_in(
        &mut self,
        task: &Task,
        arguments: &Map,
        parent: &Arc<Frame>,
    ) -> Result<(PathBuf, Vec<Step>), Diagnostic> {
        let near = task.location.as_ref();
        if task.action.is(Own::ImportRole) || task.action.is(Own::IncludeRole) {
            return self.included_role(task, arguments, parent);
        }
        let name = arguments
            .get("_raw_params")
            .or(arguments.get("file"))
            .ok_or_else(|| reject(near, message!("parameter-absent", name = "file")))?
            .to_string();
        let own =
            task.frame.nearest_role().map(|role| role.folder.join(if self.in_handlers { "handlers" } else { "tasks" }));
        let folders = [task.frame.folder.clone()]
            .into_iter()
            .chain(own)
            .chain(task.frame.chain().map(|frame| frame.folder.clone()));
        let found = folders
            .chain(task.frame.nearest_role().map(|role| role.folder.clone()))
            .map(|folder| self.world.places.resolve(&folder, Path::new(&name)))
            .find(|file| file.is_file());
        let file = found.ok_or_else(|| crate::absent(near, message!("file-absent", name = &name)))?;
        self.file(&file, parent).map(|steps| (file, steps))
    }

    /// What a dynamic include's tasks inherit: its variables and its `apply`, and none of its keywords.
    pub(crate) fn included_frame(task: &Task, item: &Map) -> Result<Arc<Frame>, Diagnostic> {
        let (mut parameters, applied) = (task.frame.variables.clone(), mapping(&task.arguments, "apply")?);
        require_known(&applied, &[COMMON, INNER, "notify"])?;
        merge(&mut parameters, item);
        let outer = task.frame.parent.clone().unwrap_or_default();
        Ok(Arc::new(frame_of(
            &Arc::new(Frame { parameters, ..outer.below() }),
            &Map { location: task.location.clone(), ..applied },
        )?))
    }

    pub(super) fn file(&mut self, file: &Path, parent: &Arc<Frame>) -> Result<Vec<Step>, Diagnostic> {
        let frame = Arc::new(Frame { folder: file.parent().unwrap_or(file).to_owned(), ..parent.below() });
        self.steps(
            Some(&self.world.files.yaml(file)?),
            &frame,
            Some(&core_i18n::Location { file: file.into(), position: None }),
        )
    }
}

/// From `action: copy src=a`, or a mapping that has the name under `module`.
fn spelt_out(value: &Value, fields: &Map) -> Result<(String, Value), Diagnostic> {
    let line = value.get("module").unwrap_or(value);
    let text = line.as_str().ok_or_else(|| reject(fields.location.as_ref(), message!("action-absent")))?.trim();
    let (name, rest) = if text.starts_with("{{") {
        text.split_at(text.find("}}").map_or(text.len(), |end| end + 2))
    } else {
        text.split_once(char::is_whitespace).unwrap_or((text, ""))
    };
    let rest = Value::source(rest.trim_start(), line.location().cloned());
    let Some(written) = value.as_map() else { return Ok((name.to_owned(), rest)) };
    let mut all = parse_pairs(&rest, Action::find(name).is_free_form())?;
    merge(&mut all, &mapping(written, "args")?);
    all.entries
        .extend(written.entries.clone().into_iter().filter(|(key, _)| !is_among(&["module args"], &key.to_string())));
    Ok((name.to_owned(), all.into()))
}

fn arguments(
    action: Action,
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

pub(crate) fn unknown_parameters(task: &Task, arguments: &Map) -> Vec<Diagnostic> {
    let refusal = |name: String| match name.as_str() {
        "_raw_params" => reject(task.location.as_ref(), message!("words-unexpected", module = &task.spelling)),
        _ => reject(task.location.as_ref(), message!("parameter-unknown", module = &task.spelling, name = &name))
            .with_hint(did_you_mean(&name, task.action.parameters())),
    };
    arguments.entries.keys().map(ToString::to_string).filter(|name| !task.action.accepts(name)).map(refusal).collect()
}

fn problems_of(task: &Task, keywords: &Map) -> Result<Vec<Diagnostic>, Diagnostic> {
    let (near, mut problems) = (task.location.as_ref(), unknown_parameters(task, &task.arguments));
    if matches!(task.action, Action::Unknown) {
        let hint = did_you_mean(super::short_name(&task.spelling), modules().into_iter().map(|(name, _)| name))
            .unwrap_or(message!("hint-modules"));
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
