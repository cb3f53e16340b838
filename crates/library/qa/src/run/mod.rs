//! Carries a plan out.

pub(crate) mod lint;
pub(crate) mod places;
mod program;
mod times;

use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use core_i18n::{Diagnostic, Message, message};
use core_kernel::Cancellation;
use core_lint::{Finding, Mode};
use core_process::Runner;

use crate::cache::{Cache, Lookup};
use crate::check::Action;
use crate::{Check, Kind, Plan};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Status {
    Passed,
    Failed,
    #[default]
    Skipped,
}

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Outcome {
    pub status: Status,
    pub cached: bool,
    pub exit_code: Option<i32>,
    pub duration: Duration,
    /// The end of both streams, with secrets redacted.
    pub output: String,
    /// Why it failed or was skipped.
    pub reason: Option<Message>,
    /// Why it was not taken from the cache, or not put there.
    pub miss: Option<Message>,
    /// The places that a failure names, from the current folder.
    pub findings: Vec<Finding>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    pub jobs: usize,
    /// For a check that has none of its own.
    pub timeout: Duration,
    /// The cache's folder, unless it is not to be used.
    pub cache: Option<PathBuf>,
    /// Runs the fixers first.
    pub fix: bool,
}

/// Each has the position of a check in the plan.
#[non_exhaustive]
pub enum Event<'a> {
    Fixed(usize, &'a Outcome),
    Started(usize),
    Ended(usize, &'a Outcome),
}

impl Default for Options {
    fn default() -> Self {
        // Checks spend much of their time waiting, for a lock or a server.
        let jobs = std::thread::available_parallelism().map_or(1, usize::from).max(4);
        Self { jobs, timeout: Duration::from_secs(60 * 60), cache: None, fix: false }
    }
}

impl Status {
    pub fn name(self) -> &'static str {
        ["passed", "failed", "skipped"][self as usize]
    }
}

impl Outcome {
    pub(crate) fn without_running(status: Status, why: Message) -> Self {
        Self { status, reason: Some(why), ..Self::default() }
    }

    /// Of a check that is part of core. `findings` are those that fail it.
    pub(crate) fn of_findings(findings: Vec<Finding>, output: String) -> Self {
        let reason = (!findings.is_empty()).then(|| message!("found", count = findings.len()));
        let status = if findings.is_empty() { Status::Passed } else { Status::Failed };
        Self { status, exit_code: Some(i32::from(!findings.is_empty())), output, reason, findings, ..Self::default() }
    }
}

pub(crate) struct Run<'a> {
    pub(crate) plan: &'a Plan,
    options: &'a Options,
    times: times::Times,
    pub(crate) cancellation: &'a Cancellation,
}

impl Plan {
    /// An outcome for each check, and warnings about the cache. Events come from several threads.
    pub fn run(
        &self,
        options: &Options,
        cancellation: &Cancellation,
        on_event: impl Fn(Event<'_>) + Sync,
    ) -> (Vec<Outcome>, Vec<Diagnostic>) {
        let run = Run { plan: self, options, times: Default::default(), cancellation };
        if options.fix {
            run.fix(&on_event);
        }
        let cache = options.cache.as_ref().map(|folder| Cache::new(self, folder, !options.fix, cancellation));
        // With the check whose failure holds back those after it, if one does.
        let ended: Vec<OnceLock<(Outcome, Option<usize>)>> = self.checks.iter().map(|_| OnceLock::new()).collect();
        let work = |index: usize| {
            let (check, blocker) =
                (&self.checks[index], self.needs[index].iter().find_map(|need| ended[*need].get()?.1));
            let outcome = match blocker {
                Some(failed) => Outcome::without_running(
                    Status::Skipped,
                    message!("after-failure", name = &self.checks[failed].name),
                ),
                None => {
                    on_event(Event::Started(index));
                    run.check(check, cache.as_ref())
                }
            };
            let blocker = blocker.or((outcome.status == Status::Failed && !check.allow_failure).then_some(index));
            on_event(Event::Ended(index, &ended[index].get_or_init(|| (outcome, blocker)).0));
            Ok::<(), ()>(())
        };
        Runner::new(options.jobs, cancellation).run(&self.graph, work, |_, _| {});
        let interrupted = || Outcome::without_running(Status::Skipped, message!("interrupted"));
        let outcomes = ended.into_iter().map(|slot| slot.into_inner().map_or_else(interrupted, |(outcome, _)| outcome));
        (outcomes.collect(), cache.map(Cache::finish).unwrap_or_default())
    }

    /// The user's own file, also when a copy of what is staged is checked.
    pub(crate) fn original(&self, path: &Path) -> PathBuf {
        self.staged.as_ref().map_or(path.to_owned(), |staged| staged.original(path))
    }
}

impl Run<'_> {
    /// One at a time, since they share files; and formatters last, to tidy up after the others.
    fn fix(&self, on_event: &impl Fn(Event<'_>)) {
        let (checks, mut order) = (&self.plan.checks, self.plan.graph.order().to_vec());
        order.sort_by_key(|index| checks[*index].kind == Some(Kind::Format) && checks[*index].written.is_none());
        for index in order.into_iter().take_while(|_| !self.cancellation.is_cancelled()) {
            if let Some(fixer) = checks[index].fixer.as_ref().filter(|_| checks[index].fix_command().is_some()) {
                on_event(Event::Fixed(index, &self.perform(&checks[index], fixer, Mode::Fix)));
            }
        }
    }

    fn check(&self, check: &Check, cache: Option<&Cache<'_>>) -> Outcome {
        let started = Instant::now();
        let Some(cache) = cache.filter(|_| check.obstacle().is_none()) else {
            return self.perform(check, &check.action, Mode::Report);
        };
        let mut lookup = cache.look_up(check);
        if !matches!(lookup, Lookup::Hit) && self.times.mend(check) {
            cache.forget_files();
            lookup = cache.look_up(check);
        }
        let Lookup::Miss(why, fingerprint) = lookup else {
            return Outcome {
                status: Status::Passed,
                cached: true,
                exit_code: Some(0),
                duration: started.elapsed(),
                ..Outcome::default()
            };
        };
        let outcome = self.perform(check, &check.action, Mode::Report);
        cache.forget_files();
        let is_sound = outcome.status == Status::Passed && !self.cancellation.is_cancelled();
        let unremembered = fingerprint.filter(|_| is_sound).and_then(|before| cache.remember(check, &before));
        Outcome {
            miss: Some(unremembered.into_iter().fold(why, |why, more| message!("and", first = why, second = more))),
            ..outcome
        }
    }

    fn perform(&self, check: &Check, action: &Action, mode: Mode) -> Outcome {
        let (started, base) = (Instant::now(), self.plan.original(&check.directory));
        let result = match action {
            Action::Run(invocation) => {
                self.times.mend(check);
                self.invoke(check, invocation)
            }
            Action::Lint => self.lint(check, mode),
            Action::Security => self.security(check),
            Action::Skip(why) => Ok(Outcome::without_running(Status::Skipped, why.clone())),
            Action::Fail(why) => Ok(Outcome::without_running(Status::Failed, why.clone())),
        };
        let mut outcome = result.unwrap_or_else(|error| {
            let why = error.cause().map_or(error.message().clone(), |cause| {
                message!("because", problem = error.message().clone(), cause = cause.clone())
            });
            Outcome {
                output: error.location().map(|_| format!("{error}\n")).unwrap_or_default(),
                ..Outcome::without_running(Status::Failed, why)
            }
        });
        for finding in &mut outcome.findings {
            let path = self.plan.original(&core_io::normalise(&base.join(&finding.file)));
            finding.file = core_io::relative(&path, self.plan.places.directory()).to_string_lossy().into_owned();
        }
        outcome.output = self.plan.staged.iter().fold(outcome.output, |output, staged| staged.reword(output));
        Outcome { duration: started.elapsed(), ..outcome }
    }
}
