//! One batch of one play.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::{Arc, Mutex};

use core_i18n::Diagnostic;

use super::gate::Gate;
use super::on_threads;
use crate::model::{Play, Role, Script, Step, Task};
use crate::variables::{View, number, switch};
use crate::world::World;
use crate::{Event, Name, lock, read};

/// The hosts that failed in it.
pub(super) type Failed = Result<Vec<Name>, Diagnostic>;

pub(super) struct Stage<'a> {
    pub(super) world: &'a Arc<World>,
    pub(super) play: &'a Arc<Play>,
    pub(super) script: &'a Script,
    pub(super) progress: Mutex<Progress>,
    pub(super) gate: Gate,
    /// In per cent of the batch.
    tolerance: Option<f64>,
    forces_handlers: bool,
    gathers_facts: Option<bool>,
}

#[derive(Default)]
pub(super) struct Progress {
    pub(super) handlers: Vec<Arc<Task>>,
    /// What hosts have notified since handlers last ran. Which handler that means is settled when they next do.
    pub(super) topics: HashMap<Name, HashSet<String>>,
    /// By their places among the handlers.
    pub(super) notified: HashMap<Name, BTreeSet<usize>>,
    /// They pass over the rest of the role that they are in.
    pub(super) leaving_role: HashSet<Name>,
    /// Another host's failure is theirs too, as soon as they next do anything.
    pub(super) doomed: HashSet<Name>,
    /// They pass over the next rescue.
    pub(super) unrescued: HashSet<Name>,
    /// How many tasks each host has not skipped.
    pub(super) worked: HashMap<Name, usize>,
    pub(super) is_batch_over: bool,
    pub(super) is_play_over: bool,
    pub(super) is_aborted: bool,
    completed_roles: HashSet<(String, Name)>,
}

/// What surrounds a step.
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    /// A block around it would rescue a failure.
    pub(super) is_guarded: bool,
    pub(super) in_handlers: bool,
}

pub(super) fn without(hosts: &[Name], others: &[Name]) -> Vec<Name> {
    hosts.iter().filter(|host| !others.contains(host)).cloned().collect()
}

impl<'a> Stage<'a> {
    pub(super) fn new(world: &'a Arc<World>, script: &'a Script, view: &View) -> Result<Self, Diagnostic> {
        let setting = |key| view.optional(script.play.fields.get(key));
        let flag = |key| setting(key)?.map(|value| switch(&value, key)).transpose();
        let tolerance = setting("max_fail_percentage")?
            .map(|share| number(&share.to_string().trim_end_matches('%').into(), "max_fail_percentage"))
            .transpose()?;
        Ok(Self {
            world,
            play: &script.play,
            script,
            progress: Mutex::new(Progress { handlers: script.handlers.clone(), ..Progress::default() }),
            gate: Gate::default(),
            tolerance,
            forces_handlers: flag("force_handlers")?.unwrap_or(world.options.settings.forces_handlers),
            gathers_facts: flag("gather_facts")?,
        })
    }

    pub(super) fn perform(&self, hosts: &[Name]) -> Result<(), Diagnostic> {
        let is_passed_over = |name: &String| {
            !self.script.sections.iter().flat_map(|steps| Step::flatten(steps)).any(|task| task.is_called(name))
        };
        if lock(&self.world.awaited).as_ref().is_some_and(is_passed_over) {
            return Ok(());
        }
        if !self.script.is_free {
            return self.sections(hosts);
        }
        if self.tolerance.is_some() {
            self.world.files.warn(&crate::reject(
                self.play.fields.location.as_ref(),
                core_i18n::message!("free-unused", key = "max_fail_percentage"),
            ));
        }
        on_threads(hosts.len(), |index| {
            self.sections(&hosts[index..=index]).inspect_err(|_| lock(&self.progress).is_batch_over = true)
        })
        .map(drop)
    }

    fn sections(&self, hosts: &[Name]) -> Result<(), Diagnostic> {
        let (place, policy) = (Place::default(), self.world.options.settings.gathering.as_deref());
        let is_known = |host: &Name| {
            policy == Some("smart") && read(&self.world.learnt).get(host).is_some_and(|learnt| learnt.is_gathered)
        };
        let unknown: Vec<_> = hosts
            .iter()
            .filter(|host| self.gathers_facts.unwrap_or(policy != Some("explicit")) && !is_known(host))
            .cloned()
            .collect();
        let mut hosts = without(hosts, &self.task(&self.script.gathering, &unknown, place)?);
        for steps in &self.script.sections {
            let failed = self.steps(steps, &hosts, place)?;
            let flushed = if self.forces_handlers { hosts.clone() } else { without(&hosts, &failed) };
            hosts = without(&hosts, &[failed, self.flush(&flushed, place)?].concat());
        }
        Ok(())
    }

    /// Those that still take part.
    pub(super) fn going(&self, hosts: &[Name]) -> Vec<Name> {
        let (progress, batch) = (lock(&self.progress), read(&self.play.batch));
        hosts
            .iter()
            .filter(|host| {
                !progress.is_batch_over && !batch.ended.contains(*host) && !progress.leaving_role.contains(*host)
            })
            .cloned()
            .collect()
    }

    pub(super) fn steps(&self, steps: &[Step], hosts: &[Name], place: Place) -> Failed {
        let doomed = |hosts: &[Name]| {
            Vec::from_iter(hosts.iter().filter(|host| lock(&self.progress).doomed.remove(*host)).cloned())
        };
        let mut failed = doomed(hosts);
        let mut hosts = self.going(&without(hosts, &failed));
        for step in steps {
            if hosts.is_empty() {
                break;
            }
            let lost = match step {
                Step::Task(task) if self.is_before_start(task) => continue,
                Step::Task(task) => self.task(task, &hosts, place)?,
                Step::Block(parts) => self.block(parts, &hosts, place)?,
                Step::Role(role, steps) => self.role(role, steps, &hosts, place)?,
            };
            let lost = [doomed(&hosts), lost].concat();
            hosts = self.going(&without(&hosts, &lost));
            failed.extend(lost);
        }
        Ok(failed)
    }

    fn is_before_start(&self, task: &Task) -> bool {
        let mut awaited = lock(&self.world.awaited);
        awaited.take_if(|name| task.is_called(name));
        awaited.is_some()
    }

    fn block(&self, [tasks, rescue, always]: &[Vec<Step>; 3], hosts: &[Name], place: Place) -> Failed {
        let mut failed =
            self.steps(tasks, hosts, Place { is_guarded: place.is_guarded || !rescue.is_empty(), ..place })?;
        if !rescue.is_empty() && !lock(&self.progress).is_aborted {
            let passed_over: Vec<_> =
                failed.iter().filter(|host| lock(&self.progress).unrescued.remove(*host)).cloned().collect();
            let rescued: Vec<_> =
                hosts.iter().filter(|host| failed.contains(host) && !passed_over.contains(host)).cloned().collect();
            failed = [passed_over, self.steps(rescue, &rescued, place)?].concat();
        }
        failed.extend(without(&self.steps(always, hosts, place)?, &failed));
        Ok(failed)
    }

    fn role(&self, role: &Role, steps: &[Step], hosts: &[Name], place: Place) -> Failed {
        let key = |host: &Name| role.identity.clone().map(|identity| (identity, host.clone()));
        let (hosts, before) = {
            let progress = lock(&self.progress);
            (
                Vec::from_iter(
                    hosts
                        .iter()
                        .filter(|host| key(host).is_none_or(|key| !progress.completed_roles.contains(&key)))
                        .cloned(),
                ),
                progress.worked.clone(),
            )
        };
        let failed = self.steps(steps, &hosts, place)?;
        let progress = &mut *lock(&self.progress);
        progress.leaving_role.retain(|host| !hosts.contains(host));
        let completed =
            hosts.iter().filter(|host| !failed.contains(host) && progress.worked.get(*host) != before.get(*host));
        progress.completed_roles.extend(completed.filter_map(key));
        Ok(failed)
    }

    /// Whether more hosts have just now failed than `max_fail_percentage` allows, which ends the run.
    pub(super) fn exceeds_tolerance(&self) -> bool {
        let Some(share) = self.tolerance.filter(|_| !self.script.is_free) else { return false };
        let hosts = read(&self.play.batch).hosts.clone();
        let failed = hosts.iter().filter(|host| lock(&self.world.tally).failed.contains(*host)).count();
        let is_new = failed as f64 / hosts.len() as f64 > share / 100.0
            && !std::mem::replace(&mut lock(&self.progress).is_aborted, true);
        if is_new {
            self.world.files.observer.hear(Event::Aborted);
        }
        is_new
    }
}
