//! One step after another over many repositories, where one that fails never stops the rest.

mod options;
mod report;
mod target;
mod verdict;

use std::sync::Arc;
use std::time::Duration;

use core_command_line::{Context, Line, Tone};
use core_git::{Access, Git};
use core_i18n::{Diagnostic, Intent, Message, message};
use core_process::{Graph, Job, JobEnd, Runner, Skip};
use core_workspace::Repository;

pub(crate) use options::{JOBS, Options, Remote, Stopping, TIMEOUT, local_jobs};
pub(crate) use report::Report;
pub(crate) use target::{Change, Place, Target, permit};
pub(crate) use verdict::{Step, Verdict};

/// Each repository either carries a `T` into the next step, or has its verdict already.
pub(crate) struct Batch<'a, T = ()> {
    setup: Setup<'a>,
    items: Vec<(Repository, Step<T>)>,
}

#[derive(Clone)]
struct Setup<'a> {
    context: &'a Context,
    git: Arc<Git>,
    jobs: usize,
    patience: Duration,
    dry_run: bool,
}

impl<'a> Batch<'a> {
    pub(crate) fn new(
        context: &'a Context,
        repositories: Vec<Repository>,
        jobs: usize,
        remote: &Remote,
        dry_run: bool,
    ) -> Result<Self, Diagnostic> {
        let setup = Setup { context, git: context.kernel.get()?, jobs, patience: remote.patience(context)?, dry_run };
        Ok(Self { setup, items: repositories.into_iter().map(|repository| (repository, Ok(()))).collect() })
    }
}

/// In what order a step's jobs may run.
pub(crate) struct Schedule {
    graph: Graph,
    fail_fast: bool,
    jobs: Option<usize>,
}

impl Schedule {
    /// `jobs` has one for each repository of the batch, in the same order.
    pub(crate) fn new(jobs: impl IntoIterator<Item = Job>) -> Result<Self, Diagnostic> {
        Ok(Self { graph: Graph::new(jobs)?, fail_fast: false, jobs: None })
    }

    pub(crate) fn fail_fast(self, fail_fast: bool) -> Self {
        Self { fail_fast, ..self }
    }

    /// With nothing else running, a job may use the terminal at once, and those after it can go on.
    pub(crate) fn one_at_a_time(self) -> Self {
        Self { jobs: Some(1), ..self }
    }
}

impl<'a, T: Sync> Batch<'a, T> {
    /// Those that have no verdict yet.
    pub(crate) fn pending(&self) -> impl Iterator<Item = (&Repository, &T)> {
        self.items.iter().filter_map(|(repository, step)| Some((repository, step.as_ref().ok()?)))
    }

    /// Drops pending repositories from the batch, and so from its report.
    pub(crate) fn keep_pending(&mut self, keep: impl Fn(&T) -> bool) {
        self.items.retain(|(_, step)| step.as_ref().map_or(true, &keep));
    }

    /// Gives a verdict to whatever comes, directly or not, after one that has failed or is blocked.
    pub(crate) fn holding_back(mut self, schedule: &Schedule) -> Self {
        for position in schedule.graph.order() {
            let failed = |earlier: &&usize| self.items[**earlier].1.as_ref().is_err_and(|verdict| !verdict.is_ok());
            if let Some(earlier) =
                schedule.graph.dependencies(*position).iter().find(failed).filter(|_| self.items[*position].1.is_ok())
            {
                self.items[*position].1 = Err(Skip::Dependency(self.items[*earlier].0.name.clone()).into());
            }
        }
        self
    }

    /// Lists what is about to be done, a line for each.
    pub(crate) fn show_plan(&self, describe: impl Fn(&T) -> Message) {
        let output = &self.setup.context.output;
        let width = self.pending().map(|(repository, _)| Line::from(&repository.name).width()).max().unwrap_or(0);
        for (repository, carried) in self.pending() {
            let name = Line::new(Tone::Strong, &repository.name);
            let gap = " ".repeat(width + 2 - name.width());
            output.plan(name.then(Tone::Plain, gap + &output.text(&describe(carried))));
        }
        self.pending().take(1).for_each(|_| output.plan(""));
    }

    pub(crate) fn unordered(&self) -> Result<Schedule, Diagnostic> {
        // Named by position, since two folders whose names are not UTF-8 can read the same. A verdict
        // from an earlier step is no new failure to stop at.
        Schedule::new(
            self.items
                .iter()
                .enumerate()
                .map(|(position, (_, step))| Job::new(position.to_string()).allow_failure(step.is_err())),
        )
    }

    /// Runs `work` on the pending repositories, in parallel.
    pub(crate) fn then<U: Send>(
        self,
        label: Message,
        work: impl Fn(&Target<'_>, &T) -> Step<U> + Sync,
    ) -> Result<Batch<'a, U>, Diagnostic> {
        let schedule = self.unordered()?;
        Ok(self.then_by(&schedule, label, work, |_, _| {}))
    }

    /// `on_result` sees each repository's result in the batch's order, as soon as all before it are in.
    pub(crate) fn then_by<U: Send>(
        self,
        schedule: &Schedule,
        label: Message,
        work: impl Fn(&Target<'_>, &T) -> Step<U> + Sync,
        mut on_result: impl FnMut(&Repository, &mut Step<U>),
    ) -> Batch<'a, U> {
        let Self { setup, items } = self;
        let Setup { context, patience, .. } = setup;
        let attempt = |position: usize, access| {
            let (repository, step) = &items[position];
            work(&Target { context, git: &setup.git, repository, access }, step.as_ref().map_err(Clone::clone)?)
        };
        let again_if_asked = |position: usize, step: Step<U>| match step {
            Err(verdict) if verdict.wants_a_person && items[position].1.is_ok() && context.is_interactive() => {
                context.output.note(&message!("needs-credentials", name = &items[position].0.name));
                attempt(position, Access::Attended)
            }
            other => other,
        };
        let alone = schedule.jobs == Some(1);
        // A bar would be drawn over a prompt.
        let activity = (!alone).then(|| context.kernel.begin(label, items.len()));
        let job = |position| {
            let step = attempt(position, Access::Unattended(patience));
            let step = if alone { again_if_asked(position, step) } else { step };
            if step.as_ref().is_err_and(|verdict| !verdict.is_ok()) { Err(step) } else { Ok(step) }
        };
        let (mut results, mut passed_on): (Vec<Option<Step<U>>>, _) = (items.iter().map(|_| None).collect(), 0);
        let runner = Runner::new(schedule.jobs.unwrap_or(setup.jobs), context.kernel.cancellation())
            .fail_fast(schedule.fail_fast);
        runner.run(&schedule.graph, job, |position, end| {
            results[position] = Some(match end {
                JobEnd::Passed(step) | JobEnd::Failed(step) => step,
                JobEnd::Skipped(why) => Err(items[position].1.as_ref().err().cloned().unwrap_or_else(|| why.into())),
            });
            activity.iter().for_each(|activity| activity.advance(&items[position].0.name));
            while let Some(Some(step)) = results.get_mut(passed_on) {
                on_result(&items[passed_on].0, step);
                passed_on += 1;
            }
        });
        drop(activity);
        let retried = |(position, step)| {
            if alone || context.kernel.cancellation().is_cancelled() { step } else { again_if_asked(position, step) }
        };
        let steps: Vec<_> = results.into_iter().flatten().enumerate().map(retried).collect();
        Batch { setup, items: items.into_iter().map(|(repository, _)| repository).zip(steps).collect() }
    }

    /// A step that is too quick, or too talkative, to run in parallel.
    pub(crate) fn each<U>(self, mut work: impl FnMut(&Target<'_>, T) -> Step<U>) -> Batch<'a, U> {
        let Self { setup, items } = self;
        let access = if setup.context.is_interactive() { Access::Attended } else { Access::Unattended(setup.patience) };
        let step = |(repository, step): (Repository, Step<T>)| {
            let step = step.and_then(|carried| {
                work(&Target { context: setup.context, git: &setup.git, repository: &repository, access }, carried)
            });
            (repository, step)
        };
        Batch { items: items.into_iter().map(step).collect(), setup }
    }

    /// The line between planning and doing. On a dry run, `plan` is each pending repository's verdict.
    pub(crate) fn unless_dry_run(self, plan: impl Fn(&Repository, &T) -> Verdict) -> Self {
        let dry_run = self.setup.dry_run;
        self.each(
            |target, carried| if dry_run { Err(plan(target.repository, &carried).into_planned()) } else { Ok(carried) },
        )
    }

    /// Asks once for all that are pending, if there are any.
    pub(crate) fn with_consent(self, intent: impl FnOnce(usize) -> Message, yes: bool) -> Result<Self, Diagnostic> {
        let count = self.pending().count();
        let agreed = count == 0 || self.setup.context.confirm(&Intent::new(intent(count)), yes)?;
        Ok(self.each(
            |_, carried| {
                if agreed { Ok(carried) } else { Err(Verdict::skipped("declined", message!("skip-declined"))) }
            },
        ))
    }
}

impl Batch<'_, Verdict> {
    pub(crate) fn report(self) -> Report {
        let rows = self.items.into_iter().map(|(repository, Ok(verdict) | Err(verdict))| (repository, verdict));
        Report::new(rows.collect(), self.setup.dry_run)
    }
}
