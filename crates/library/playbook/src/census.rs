//! `core ansible check`: how each task of a playbook would be run. Touches no host.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use core_i18n::{Diagnostic, Location, message};
use core_template::{Map, Value, is_template};

use crate::model::{Action, Loader, Own, Play, Step, Task};
use crate::variables::View;
use crate::world::World;
use crate::{Engine, Playbook, Runner};

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    pub task: String,
    /// The module, as the task spells it.
    pub action: String,
    pub location: Option<Location>,
    pub verdict: Verdict,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Verdict {
    Runs(Runner),
    Unsupported(Vec<Diagnostic>),
    /// It depends on what is known only while the playbook runs.
    Undecided(Diagnostic),
}

struct Census<'a> {
    world: &'a Arc<World>,
    play: &'a Arc<Play>,
    findings: &'a mut Vec<Finding>,
    /// The files and roles that includes have led to.
    entered: HashSet<(PathBuf, String)>,
}

impl Engine {
    /// Each task once, whatever its conditions and tags, with those that includes could bring.
    pub fn census(&self, playbooks: &[Playbook]) -> Result<Vec<Finding>, Diagnostic> {
        crate::run::with_room(|| {
            let mut findings = Vec::new();
            for script in playbooks.iter().flat_map(|playbook| &playbook.scripts) {
                let mut census =
                    Census { world: &self.0, play: &script.play, findings: &mut findings, entered: HashSet::new() };
                script
                    .sections
                    .iter()
                    .flat_map(|steps| Step::flatten(steps))
                    .chain(script.handlers.clone())
                    .try_for_each(|task| census.task(&task))?;
            }
            let mut seen = HashSet::new();
            findings.retain(|finding| seen.insert(format!("{:?} {}", finding.location, finding.action)));
            Ok(findings)
        })
    }
}

impl Census<'_> {
    fn task(&mut self, task: &Task) -> Result<(), Diagnostic> {
        let view = View::new(self.world, self.play, &task.frame, None)?;
        let problems = [task.problems.clone(), crate::model::unknown_plugins(task)].concat();
        let verdict = match &task.action {
            _ if !problems.is_empty() => Verdict::Unsupported(problems),
            Action::Templated(_) => Verdict::Undecided(Diagnostic::input(message!("action-undecided"))),
            Action::Module(module)
                if task
                    .arguments
                    .entries
                    .iter()
                    .any(|(name, value)| module.defers(&name.to_string()) && !is_open(value)) =>
            {
                Verdict::Runs(Runner::Python)
            }
            action => Verdict::Runs(action.runner()),
        };
        let is_to_enter = task.action.is_include() && matches!(verdict, Verdict::Runs(_));
        let place = self.findings.len();
        self.findings.push(Finding {
            task: task.title(None),
            action: task.spelling.clone(),
            location: task.location.clone(),
            verdict,
        });
        if is_to_enter && let Err(problem) = self.enter(task, &view) {
            self.findings[place].verdict = Verdict::Undecided(problem);
        }
        Ok(())
    }

    fn enter(&mut self, task: &Task, view: &View) -> Result<(), Diagnostic> {
        let mut written = task.arguments.clone();
        written.entries.shift_remove("apply");
        let choices = match view.evaluate(&written.clone().into()) {
            Ok(arguments) => Vec::from_iter(arguments.as_map().cloned()),
            Err(error) => Some(candidates(task)).filter(|files| !files.is_empty()).ok_or(error)?,
        };
        for arguments in choices {
            if self.entered.insert((task.frame.folder.clone(), Value::from(arguments.clone()).to_json().to_string())) {
                let mut loader = Loader::new(self.world, self.play, task.is_handler);
                let (_, steps) = loader.bring_in(task, &arguments, &Loader::included_frame(task, &Map::default())?)?;
                Step::flatten(&steps).iter().chain(&loader.handlers).try_for_each(|task| self.task(task))?;
            }
        }
        Ok(())
    }
}

fn is_open(value: &Value) -> bool {
    matches!(value, Value::Null) || value.as_str().is_some_and(is_template)
}

/// For `setup-{{ ansible_os_family }}.yml`, every file of a role that the name could come to.
fn candidates(task: &Task) -> Vec<Map> {
    let name =
        task.arguments.get("_raw_params").or(task.arguments.get("file")).filter(|_| task.action.is(Own::IncludeTasks));
    let name = name.map(Value::to_string).unwrap_or_default();
    let (Some(start), Some(end)) = (name.find("{{"), name.rfind("}}")) else { return Vec::new() };
    let (folder, before) = name[..start].rsplit_once('/').unwrap_or(("", &name[..start]));
    let after = name.get(end + 2..).unwrap_or_default();
    let fits = |file: &PathBuf| {
        let own = file.file_name().unwrap_or_default().to_string_lossy();
        let is_yaml = file.extension().is_some_and(|ending| ending == "yml" || ending == "yaml");
        is_yaml
            && own.starts_with(before)
            && own.ends_with(after)
            && (task.frame.nearest_role().is_some() || !before.is_empty() || !folder.is_empty())
    };
    let files = crate::files::entries_of(&task.frame.folder.join(Path::new(folder))).unwrap_or_default();
    files.into_iter().filter(fits).map(|file| crate::map([("file", file.to_string_lossy().as_ref().into())])).collect()
}
