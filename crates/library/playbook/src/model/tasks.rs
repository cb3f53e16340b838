//! Reading lists of tasks and blocks, and the files that they bring in.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use core_i18n::{Diagnostic, did_you_mean, message};
use core_template::{Map, Value, is_template};

use super::arguments::{arguments, spelt_out};
use super::keywords::{COMMON, INNER, TASK, frame_of, is_among, mapping, problems_of, require_known, unknown_keyword};
use super::{Action, Frame, Own, Play, Role, Step, Task};
use crate::variables::View;
use crate::world::World;
use crate::{items, merge, reject};

pub(crate) struct Loader<'a> {
    pub(crate) world: &'a Arc<World>,
    pub(crate) play: &'a Arc<Play>,
    /// What the roles that were read bring to the play.
    pub(crate) handlers: Vec<Arc<Task>>,
    pub(crate) roles: Vec<Arc<Role>>,
    pub(crate) in_handlers: bool,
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
        let is_keyword = |key: &str| did_you_mean(key, known.iter().flat_map(|list| list.split_whitespace())).is_some();
        if others.len() > 1 {
            others.sort_by_cached_key(|(name, _)| (!self.world.is_action(name), is_keyword(name)));
        }
        let (spelling, given) =
            others.first().cloned().ok_or_else(|| reject(location.as_ref(), message!("action-absent")))?;
        for (key, _) in &others[1..] {
            if self.world.is_action(key) {
                return Err(reject(location.as_ref(), message!("action-twice", first = &spelling, second = key)));
            }
            problems.push(unknown_keyword(fields, key, &known));
        }
        let (name, beside) =
            (fields.get("name").filter(|name| name.is_truthy()).cloned(), keywords.entries.shift_remove("args"));
        let frame = Arc::new(frame_of(parent, &keywords)?);
        let action = if is_template(&spelling) {
            Ok(Action::Templated(given.clone()))
        } else {
            self.world.action(&spelling, &frame)
        };
        let action = action.unwrap_or_else(|problem| {
            problems.push(location.iter().cloned().fold(problem, Diagnostic::at));
            Action::Unknown
        });
        let (arguments, more_arguments) = arguments(&action, &given, beside, fields)?;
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
        task.problems.extend(problems_of(&task, &keywords, self.world)?);
        if !(task.action.is(Own::ImportTasks) || task.action.is(Own::ImportRole)) || !task.problems.is_empty() {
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

impl Task {
    /// If the name of its module is a template, the task that it comes to here.
    pub(crate) fn decided(&self, view: &View) -> Result<Option<Self>, Diagnostic> {
        let Action::Templated(given) = &self.action else { return Ok(None) };
        let spelling = view.evaluate(&Value::source(&self.spelling, self.location.clone()))?.to_string();
        let action = view.world.action(&spelling, &self.frame)?;
        if matches!(action, Action::Own(Own::Meta | Own::ImportRole | Own::ImportTasks)) || action.is_include() {
            return Err(Diagnostic::input(message!("meta-misplaced", name = spelling)));
        }
        let fields = Map { location: self.location.clone(), ..Map::default() };
        let (arguments, more) = arguments(&action, given, Some(self.arguments.clone().into()), &fields)?;
        let more_arguments = [self.more_arguments.clone(), more].concat();
        Ok(Some(Self { spelling, action, arguments, more_arguments, ..self.clone() }))
    }
}
