//! Finds what core does not know in a playbook, before any host is touched.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::Arc;

use core_i18n::{Diagnostic, message};
use core_template::{Map, Value, is_template};

use crate::model::{Loader, Own, Play, Step, Task};
use crate::variables::View;
use crate::world::World;
use crate::{Engine, Playbook, lock};

pub(crate) struct Survey<'a> {
    world: &'a Arc<World>,
    play: &'a Arc<Play>,
    /// What the run will certainly reach. The rest has been warned of.
    pub(crate) certain: Vec<Diagnostic>,
    /// The includes that have been looked into, and whether they were certain.
    seen: HashSet<(PathBuf, String, bool)>,
    /// Something has been passed that may end the play.
    may_have_ended: bool,
    awaited: Option<String>,
}

impl Engine {
    /// Gives what the run would certainly reach, and warns of what it might. With `is_run` false, as for a
    /// check of syntax, it does not matter whether a play has hosts.
    pub fn survey(&self, playbooks: &[Playbook], is_run: bool) -> Result<Vec<Diagnostic>, Diagnostic> {
        crate::run::with_room(|| {
            let (mut certain, mut awaited) = (Vec::new(), lock(&self.0.awaited).clone());
            for script in playbooks.iter().flat_map(|playbook| &playbook.scripts) {
                let view = View::new(&self.0, &script.play, &script.play.frame, None)?;
                let has_hosts = !is_run || script.play.patterns(&view).is_ok_and(|patterns| self.0.has_any(&patterns));
                let mut survey = Survey { awaited, ..Survey::new(&self.0, &script.play) };
                script.sections.iter().try_for_each(|steps| survey.steps(steps, has_hosts))?;
                script.handlers.iter().try_for_each(|handler| survey.task(handler, false))?;
                certain.append(&mut survey.certain);
                awaited = survey.awaited;
            }
            let mut told = HashSet::new();
            certain.retain(|problem| told.insert(problem.to_string()));
            Ok(certain)
        })
    }
}

impl<'a> Survey<'a> {
    pub(crate) fn new(world: &'a Arc<World>, play: &'a Arc<Play>) -> Self {
        Self { world, play, certain: Vec::new(), seen: HashSet::new(), may_have_ended: false, awaited: None }
    }

    pub(crate) fn steps(&mut self, steps: &[Step], is_certain: bool) -> Result<(), Diagnostic> {
        steps.iter().try_for_each(|step| match step {
            Step::Task(task) => self.task(task, is_certain),
            Step::Role(_, steps) => self.steps(steps, is_certain),
            Step::Block(parts) => parts
                .iter()
                .zip([is_certain, false, is_certain])
                .try_for_each(|(steps, is_certain)| self.steps(steps, is_certain)),
        })
    }

    fn note(&mut self, task: &Task, problem: Diagnostic, is_certain: bool) {
        let problem = problem.reworded(|what| message!("in-task", task = task.title(None), what = what));
        match is_certain {
            true => self.certain.push(problem),
            false => self.world.files.warn(&problem.reworded(|what| message!("if-reached", what = what))),
        }
    }

    fn task(&mut self, task: &Task, is_certain: bool) -> Result<(), Diagnostic> {
        self.awaited.take_if(|name| task.is_called(name));
        let is_notable = !task.problems.is_empty() || task.action.is_include() || task.action.is(Own::Meta);
        if !is_notable
            || self.awaited.is_some()
            || !(task.is_handler || task.is_chosen(&View::new(self.world, self.play, &task.frame, None)?))
        {
            return Ok(());
        }
        let may_be_empty = task.repetition.as_ref().is_some_and(|(lookup, list)| {
            lookup.as_deref().is_some_and(|name| name != "items" && core_template::has_lookup(name))
                || list.as_list().is_none_or(<[_]>::is_empty)
        });
        let is_certain = is_certain
            && !self.may_have_ended
            && !may_be_empty
            && task.frame.gathered("when").iter().all(|condition| matches!(condition, Value::Bool(true)));
        task.problems.iter().for_each(|problem| self.note(task, problem.clone(), is_certain));
        self.may_have_ended |= task.action.is(Own::Meta)
            && task.arguments.get("_raw_params").is_some_and(|order| order.to_string().starts_with("end_"));

        let mut arguments = task.arguments.clone();
        arguments.entries.shift_remove("apply");
        let written = Value::from(arguments.clone()).to_json().to_string();
        let is_fixed = task.more_arguments.is_empty()
            && !arguments.entries.values().any(|value| value.as_str().is_some_and(is_template));
        if task.action.is_include()
            && task.problems.is_empty()
            && is_fixed
            && self.seen.insert((task.frame.folder.clone(), written, is_certain))
        {
            let mut loader = Loader::new(self.world, self.play, task.is_handler);
            match Loader::included_frame(task, &Map::default())
                .and_then(|frame| loader.bring_in(task, &arguments, &frame))
            {
                Ok((_, steps)) => self
                    .steps(&steps, is_certain)
                    .and_then(|()| loader.handlers.iter().try_for_each(|handler| self.task(handler, false)))?,
                // An earlier task may yet write the file.
                Err(problem) => self.note(task, problem, false),
            }
        }
        Ok(())
    }
}
