//! What `--list-hosts`, `--list-tasks` and `--list-tags` show.

use core_i18n::Diagnostic;

use super::{Playbook, Script, Step, Task};
use crate::Engine;
use crate::variables::View;

/// One play.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Listing {
    pub name: String,
    pub patterns: Vec<String>,
    pub hosts: Vec<String>,
    pub tags: Vec<String>,
    /// Each with its tags. What a dynamic include brings is not known yet.
    pub tasks: Vec<(String, Vec<String>)>,
}

/// As in Ansible, without rescues and what always follows.
fn plain_tasks<'a>(steps: &'a [Step], found: &mut Vec<&'a Task>) {
    for step in steps {
        match step {
            Step::Task(task) => found.push(task),
            Step::Block([steps, ..]) | Step::Role(_, steps) => plain_tasks(steps, found),
        }
    }
}

impl Engine {
    pub fn list(&self, playbook: &Playbook) -> Result<Vec<Listing>, Diagnostic> {
        let list = |Script { play, sections, .. }: &Script| {
            let (view, mut found, mut tasks) = (View::new(&self.0, play, &play.frame, None)?, Vec::new(), Vec::new());
            sections.iter().for_each(|steps| plain_tasks(steps, &mut found));
            for task in found {
                let view = View::new(&self.0, play, &task.frame, None)?;
                tasks.extend(task.is_chosen(&view).then(|| {
                    (if task.name.is_some() { task.title(None) } else { task.spelling.clone() }, task.tags(&view))
                }));
            }
            let (patterns, tags) =
                (play.patterns(&view)?, play.frame.gathered("tags").iter().map(|tag| view.label(tag)).collect());
            Ok(Listing {
                name: play.title(&view),
                hosts: self.0.hosts(&patterns)?.iter().map(ToString::to_string).collect(),
                patterns,
                tags,
                tasks,
            })
        };
        playbook.scripts.iter().map(list).collect()
    }
}
