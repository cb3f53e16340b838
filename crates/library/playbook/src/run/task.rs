//! One task on many hosts, and what follows from each result.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

use core_i18n::{Diagnostic, message};
use core_template::{Map, Value};

use super::outcome::{Effect, Inclusion, Learning, Outcome};
use super::stage::{Failed, Place, Stage, without};
use super::{looping, on_threads};
use crate::model::{Action, Own, Task, short_name};
use crate::variables::View;
use crate::{Event, Name, Status, lock, merge, write};

/// One host's part in a task.
pub(super) struct Part {
    pub(super) host: Name,
    pub(super) has_failed: bool,
    pub(super) is_lost: bool,
    pub(super) inclusions: Vec<Inclusion>,
}

impl Stage<'_> {
    pub(super) fn task(&self, task: &Arc<Task>, hosts: &[Name], place: Place) -> Failed {
        self.world.require_running()?;
        let Some(first) = hosts.first() else { return Ok(Vec::new()) };
        let view = View::new(self.world, self.play, &task.frame, Some(first))?;
        if !task.is_handler && !task.is_chosen(&view) {
            return Ok(Vec::new());
        }
        let (title, is_free) = (task.title(Some(&view)), self.script.is_free);
        self.world.files.observer.hear(Event::Task { name: &title, is_handler: task.is_handler });
        if task.action.is(Own::Meta) && task.problems.is_empty() {
            return self.meta(task, hosts, place);
        }
        let located = |error: Diagnostic| task.location.iter().cloned().fold(error, Diagnostic::at);
        let runs_once = view.flag("run_once").map_err(located)?.unwrap_or(false);
        let is_fatal =
            view.flag("any_errors_fatal").map_err(located)?.unwrap_or(self.world.options.settings.any_errors_fatal);
        let is_single = runs_once || task.action.is(Own::AddHost) || task.action.is(Own::Pause);
        if is_free && (is_single || is_fatal) {
            self.world.files.warn(&located(Diagnostic::input(message!(
                "free-unused",
                key = if is_single { "run_once" } else { "any_errors_fatal" }
            ))));
        }
        let forks = self.world.options.settings.forks;
        let throttle = view
            .number("throttle")
            .map_err(located)?
            .filter(|limit| *limit >= 1.0)
            .map_or(forks, |limit| forks.min(limit as usize));
        let (actors, sharers) =
            (if is_single { &hosts[..1] } else { hosts }, if runs_once { &hosts[1..] } else { &[] });
        let act = |host: &Name| {
            let view =
                if host == first { view.clone() } else { View::new(self.world, self.play, &task.frame, Some(host))? };
            let outcome = self.gate.through(Arc::as_ptr(task).addr(), throttle, forks, || {
                let started = Instant::now();
                let outcome = looping::execute(task, view, &title);
                Outcome { elapsed: started.elapsed(), ..outcome }
            });
            self.world.require_running()?;
            self.settle(task, &title, outcome, host, sharers, place)
        };
        let is_instant = matches!(task.action, Action::Own(_))
            && ["until", "retries", "loop_control"].iter().all(|key| task.frame.keywords.get(key).is_none());
        let parts = each(actors, if is_instant { 1 } else { throttle }, act)?;

        let mut failed: Vec<_> = parts.iter().filter(|part| part.has_failed).map(|part| part.host.clone()).collect();
        if (is_fatal || runs_once) && parts.iter().any(|part| part.has_failed || part.is_lost) {
            failed = self.going(hosts);
            if runs_once && place.is_guarded && !is_free {
                // Only the host that ran it is rescued.
                lock(&self.progress).unrescued.extend(sharers.iter().cloned());
                self.abandon(sharers, false);
            } else if !place.is_guarded && !is_free {
                self.abandon(&failed, is_fatal);
            }
        }
        if self.exceeds_tolerance() {
            failed = self.going(hosts);
            self.abandon(&failed, true);
        }
        let included = self.include(task, &parts, &without(hosts, &failed), place)?;
        Ok([failed, included].concat())
    }

    /// A failure that is fatal for all also stops those that are elsewhere in the play.
    fn abandon(&self, here: &[Name], is_fatal: bool) {
        let batch = crate::read(&self.play.batch).hosts.clone();
        let elsewhere = if is_fatal { without(&self.going(&batch), here) } else { Vec::new() };
        let elsewhere: Vec<_> = elsewhere.into_iter().filter(|host| !lock(&self.world.tally).is_lost(host)).collect();
        lock(&self.world.tally).failed.extend(here.iter().chain(&elsewhere).cloned());
        lock(&self.progress).doomed.extend(elsewhere);
    }

    /// Counts the outcome, keeps what it taught, and tells of it. `sharers` learn the same.
    pub(super) fn settle(
        &self,
        task: &Task,
        title: &str,
        outcome: Outcome,
        host: &Name,
        sharers: &[Name],
        place: Place,
    ) -> Result<Part, Diagnostic> {
        let (status, is_changed) = (outcome.status(), outcome.has("changed"));
        let (is_good, is_lost) = (
            matches!(status, Status::Ok | Status::Changed),
            status == Status::Unreachable && !outcome.ignores_unreachable,
        );
        let is_include = task.action.is_include();
        if status == Status::Changed {
            self.notify(&outcome.notifies, host, task)?;
        }
        if !(is_include && is_good) {
            let tally = &mut *lock(&self.world.tally);
            let counts = tally.counts.entry(host.clone()).or_default();
            match status {
                Status::Skipped => counts.skipped += 1,
                Status::Failed if place.is_guarded => counts.rescued += 1,
                Status::Failed => counts.failed += 1,
                Status::Unreachable if is_lost => counts.unreachable += 1,
                _ => {
                    (counts.ok, counts.ignored, counts.changed) = (
                        counts.ok + 1,
                        counts.ignored + usize::from(!is_good),
                        counts.changed + usize::from(is_changed),
                    )
                }
            }
            tally.failed.extend((status == Status::Failed && !place.is_guarded).then(|| host.clone()));
            tally.unreachable.extend(is_lost.then(|| host.clone()));
        }
        write(&self.play.batch).ended.extend(is_lost.then(|| host.clone()));
        *lock(&self.progress).worked.entry(host.clone()).or_default() += usize::from(status != Status::Skipped);
        self.learn(task, &outcome, &[std::slice::from_ref(host), sharers].concat(), place);
        for warning in
            outcome.result.get("warnings").and_then(Value::as_list).filter(|_| !outcome.is_secret).unwrap_or_default()
        {
            self.world
                .files
                .warn(&crate::reject(task.location.as_ref(), core_i18n::Message::verbatim(warning.to_string())));
        }
        self.world.files.observer.hear(Event::Result(&outcome.report(task, title, host, None)));
        let inclusions = outcome
            .effects
            .into_iter()
            .filter_map(|effect| if let Effect::Include(inclusion) = effect { Some(inclusion) } else { None });
        Ok(Part {
            host: host.clone(),
            has_failed: status == Status::Failed,
            is_lost,
            inclusions: inclusions.filter(|_| is_good).collect(),
        })
    }

    fn learn(&self, task: &Task, outcome: &Outcome, hosts: &[Name], place: Place) {
        let (mut all, status) = (write(&self.world.learnt), outcome.status());
        for effect in outcome.effects.iter().filter(|_| matches!(status, Status::Ok | Status::Changed)) {
            let Effect::Learn { what, values, host: delegate } = effect else { continue };
            for host in delegate.as_ref().map_or(hosts, std::slice::from_ref) {
                let learnt = all.entry(host.clone()).or_default();
                if matches!(what, Learning::Facts | Learning::Cached) {
                    learnt.add_facts(values);
                    learnt.is_gathered |= ["setup", "gather_facts"].contains(&short_name(&task.spelling));
                }
                match what {
                    Learning::Set | Learning::Cached => merge(&mut learnt.set, values),
                    Learning::Included => merge(&mut learnt.included, values),
                    Learning::Facts => {}
                }
            }
        }
        let mut set = Map::default();
        task.frame
            .keywords
            .get("register")
            .filter(|name| name.is_truthy())
            .into_iter()
            .for_each(|name| set.insert(&name.to_string(), outcome.result.clone()));
        if status == Status::Failed && place.is_guarded {
            let mut failed = crate::map([
                ("name", task.name.as_ref().map_or("".into(), |name| name.to_string().into())),
                ("action", task.spelling.as_str().into()),
            ]);
            failed.insert("args", Value::from(Value::from(task.arguments.clone()).to_json()));
            set.insert("ansible_failed_task", failed);
            set.insert("ansible_failed_result", outcome.result.clone());
        }
        hosts
            .iter()
            .filter(|_| !set.entries.is_empty())
            .for_each(|host| merge(&mut all.entry(host.clone()).or_default().set, &set));
    }
}

/// At most `limit` at once, begun in order. The results are in order too.
fn each<T: Send>(
    hosts: &[Name],
    limit: usize,
    work: impl Fn(&Name) -> Result<T, Diagnostic> + Sync,
) -> Result<Vec<T>, Diagnostic> {
    if hosts.len().min(limit) <= 1 {
        return hosts.iter().map(work).collect();
    }
    let next = AtomicUsize::new(0);
    let worker = |_| {
        let mine =
            std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed)).take_while(|index| *index < hosts.len());
        mine.map(|index| Ok((index, work(&hosts[index])?))).collect::<Result<Vec<_>, Diagnostic>>()
    };
    let mut results: Vec<_> = on_threads(hosts.len().min(limit), worker)?.into_iter().flatten().collect();
    results.sort_by_key(|(index, _)| *index);
    Ok(results.into_iter().map(|(_, result)| result).collect())
}
