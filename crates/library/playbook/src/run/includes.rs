//! `include_tasks` and `include_role`: hosts that ask for the same thing go through it together.

use std::sync::Arc;

use core_i18n::Diagnostic;

use super::outcome::{Inclusion, Outcome, failure};
use super::stage::{Failed, Place, Stage, without};
use super::task::Part;
use crate::model::{Loader, Step, Task};
use crate::preflight::Survey;
use crate::{Event, Name, lock, write};

impl Stage<'_> {
    pub(super) fn include(&self, task: &Arc<Task>, parts: &[Part], going: &[Name], place: Place) -> Failed {
        let mut groups: Vec<(&Inclusion, Vec<Name>)> = Vec::new();
        for part in parts.iter().filter(|part| going.contains(&part.host)) {
            // A host's own items stay in their order, even where two are the same.
            let mut start = 0;
            for own in &part.inclusions {
                let is_same = |other: &Inclusion| {
                    own.arguments.entries == other.arguments.entries && own.item.entries == other.item.entries
                };
                start += groups[start..].iter().position(|(other, _)| is_same(other)).unwrap_or(groups.len() - start);
                groups.extend((start == groups.len()).then(|| (own, Vec::new())));
                groups[start].1.push(part.host.clone());
                start += 1;
            }
        }
        let (mut failed, mut loaded) = (Vec::new(), Vec::new());
        for (inclusion, hosts) in groups {
            match self.load(task, inclusion, &hosts) {
                Ok(steps) => loaded.push((steps, hosts)),
                Err(problem) => {
                    for host in without(&hosts, &failed) {
                        let outcome =
                            Outcome { result: failure(&problem), is_secret: inclusion.is_secret, ..Outcome::default() };
                        failed.push(self.settle(task, &task.title(None), outcome, &host, &[], place)?.host);
                        // Ansible counts this as a failure even where it is rescued.
                        if let Some(counts) = lock(&self.world.tally).counts.get_mut(&host).filter(|_| place.is_guarded)
                        {
                            (counts.rescued, counts.failed) = (counts.rescued - 1, counts.failed + 1);
                        }
                    }
                }
            }
        }
        for (steps, hosts) in loaded {
            failed.extend(self.steps(&steps, &without(&hosts, &failed), place)?);
        }
        Ok(failed)
    }

    fn load(&self, task: &Task, inclusion: &Inclusion, hosts: &[Name]) -> Result<Vec<Step>, Diagnostic> {
        let (mut loader, mut arguments) =
            (Loader::new(self.world, self.play, task.is_handler), inclusion.arguments.clone());
        arguments.entries.shift_remove("apply");
        let (what, steps) = loader.bring_in(task, &arguments, &Loader::included_frame(task, &inclusion.item)?)?;
        // None of it runs if any of it is sure to meet what core cannot do.
        let mut survey = Survey::new(self.world, self.play);
        survey.steps(&steps, true)?;
        survey.certain.into_iter().next().map_or(Ok(()), Err)?;

        lock(&self.progress).handlers.extend(loader.handlers);
        write(&self.play.roles).extend(loader.roles);
        hosts.iter().for_each(|host| lock(&self.world.tally).counts.entry(host.clone()).or_default().ok += 1);
        let hosts: Vec<_> = hosts.iter().map(|host| &**host).collect();
        self.world.files.observer.hear(Event::Included {
            what: &what,
            hosts: &hosts,
            item: inclusion.label.as_deref(),
        });
        Ok(steps)
    }
}
