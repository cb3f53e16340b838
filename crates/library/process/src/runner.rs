//! Runs a [`Graph`], each job as soon as its own dependencies have ended.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Condvar, Mutex, PoisonError, mpsc};
use std::thread;

use core_kernel::Cancellation;

use crate::Graph;
use crate::graph::Frontier;

#[derive(Clone, Debug)]
pub struct Runner {
    workers: usize,
    fail_fast: bool,
    cancellation: Cancellation,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum JobEnd<T> {
    Passed(T),
    Failed(T),
    Skipped(Skip),
}

/// Why a job never started.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Skip {
    /// The named job failed, and this one comes after it, directly or not.
    Dependency(String),
    /// The named job failed, and the run was to stop at the first failure.
    FailFast(String),
    Cancelled,
}

struct State<'a> {
    frontier: Frontier<'a>,
    running: usize,
    doomed: Vec<Option<Skip>>,
    halted: Option<Skip>,
}

impl Runner {
    /// At most `workers` jobs at once. Once cancelled, no more start.
    pub fn new(workers: usize, cancellation: &Cancellation) -> Self {
        Self { workers: workers.max(1), fail_fast: false, cancellation: cancellation.clone() }
    }

    /// Starts nothing more after a failure. Running jobs are left to finish, since ending one half-way
    /// could spoil its work.
    #[must_use]
    pub fn fail_fast(self, fail_fast: bool) -> Self {
        Self { fail_fast, ..self }
    }

    /// `work` runs on worker threads, and its `Err` is a failure. `on_end` hears of every job exactly
    /// once, on the calling thread.
    pub fn run<T: Send>(
        &self,
        graph: &Graph,
        work: impl Fn(usize) -> Result<T, T> + Sync,
        mut on_end: impl FnMut(usize, JobEnd<T>),
    ) {
        let doomed = vec![None; graph.jobs.len()];
        let (state, changed) =
            (Mutex::new(State { frontier: Frontier::new(graph), running: 0, doomed, halted: None }), Condvar::new());
        let lock = || state.lock().unwrap_or_else(PoisonError::into_inner);
        let next = || {
            let mut state = lock();
            loop {
                if let Some(job) = state.frontier.take() {
                    state.running += 1;
                    let cancelled = self.cancellation.is_cancelled().then_some(Skip::Cancelled);
                    return Some((job, cancelled.or(state.doomed[job].take()).or(state.halted.clone())));
                }
                if state.running == 0 {
                    return None;
                }
                state = changed.wait(state).unwrap_or_else(PoisonError::into_inner);
            }
        };
        // A bounded channel keeps finished results from piling up behind a slow listener.
        let (sender, ends) = mpsc::sync_channel(self.workers.min(graph.jobs.len()));
        let worker = |sender: mpsc::SyncSender<_>| {
            while let Some((job, skip)) = next() {
                let attempt = || work(job).map_or_else(JobEnd::Failed, JobEnd::Passed);
                let end = catch_unwind(AssertUnwindSafe(|| skip.map_or_else(attempt, JobEnd::Skipped)));
                self.settle(&mut lock(), graph, job, end.as_ref().ok());
                changed.notify_all();
                if sender.send((job, end)).is_err() {
                    lock().halted = Some(Skip::Cancelled);
                }
            }
        };
        thread::scope(|scope| {
            for _ in 0..self.workers.min(graph.jobs.len()) {
                let sender = sender.clone();
                scope.spawn(|| worker(sender));
            }
            drop(sender);
            for (job, end) in ends {
                on_end(job, end.unwrap_or_else(|panic| resume_unwind(panic)));
            }
        });
    }

    /// `end` is `None` for a job that panicked.
    fn settle<T>(&self, state: &mut State<'_>, graph: &Graph, job: usize, end: Option<&JobEnd<T>>) {
        let name = || graph.jobs[job].name.clone();
        let inherited = match end {
            Some(JobEnd::Passed(_)) => None,
            Some(JobEnd::Failed(_)) if graph.jobs[job].allow_failure => None,
            Some(JobEnd::Skipped(why)) => Some(why.clone()),
            Some(JobEnd::Failed(_)) | None => {
                if self.fail_fast {
                    state.halted.get_or_insert_with(|| Skip::FailFast(name()));
                }
                Some(Skip::Dependency(name()))
            }
        };
        for dependant in graph.dependants(job) {
            state.doomed[*dependant] = state.doomed[*dependant].take().or_else(|| inherited.clone());
        }
        state.running -= 1;
        state.frontier.release(job);
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;
    use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
    use std::time::Duration;

    use super::*;
    use crate::Job;

    fn ends(runner: &Runner, graph: &Graph, work: impl Fn(usize) -> Result<(), ()> + Sync) -> Vec<JobEnd<()>> {
        let mut ends = BTreeMap::new();
        runner.run(graph, work, |job, end| assert!(ends.insert(job, end).is_none()));
        ends.into_values().collect()
    }

    fn runner(workers: usize) -> Runner {
        Runner::new(workers, &Cancellation::new())
    }

    #[test]
    fn a_job_starts_without_waiting_for_unrelated_ones_good() {
        let graph = Graph::new([Job::new("slow"), Job::new("quick"), Job::new("next").after(["quick"])]).unwrap();
        let (sender, receiver) = mpsc::channel();
        let receiver = Mutex::new(receiver);
        // `slow` can end only after `next` has run, which running level by level would never allow.
        let work = |job| match job {
            0 => receiver.lock().unwrap().recv_timeout(Duration::from_secs(30)).map_err(drop),
            1 => Ok(()),
            _ => sender.send(()).map_err(drop),
        };
        assert_eq!(ends(&runner(2), &graph, work), vec![JobEnd::Passed(()); 3]);
    }

    #[test]
    fn a_failure_skips_its_dependants_unless_allowed_bad() {
        let graph = Graph::new([
            Job::new("broken"),
            Job::new("child").after(["broken"]).allow_failure(true),
            Job::new("grandchild").after(["child"]),
            Job::new("flaky").allow_failure(true),
            Job::new("patient").after(["flaky"]),
        ]);
        let skipped = JobEnd::Skipped(Skip::Dependency("broken".into()));
        let expected = [JobEnd::Failed(()), skipped.clone(), skipped, JobEnd::Failed(()), JobEnd::Passed(())];
        assert_eq!(ends(&runner(3), &graph.unwrap(), |job| if job == 4 { Ok(()) } else { Err(()) }), expected);
    }

    #[test]
    fn failing_fast_or_cancelling_starts_nothing_more_bad() {
        let graph = Graph::new(["a", "b"].map(Job::new)).unwrap();
        assert_eq!(
            ends(&runner(1).fail_fast(true), &graph, |_| Err(()))[1],
            JobEnd::Skipped(Skip::FailFast("a".into()))
        );
        let cancellation = Cancellation::new();
        let cancel = |_| {
            cancellation.cancel();
            Ok(())
        };
        assert_eq!(
            ends(&Runner::new(1, &cancellation), &graph, cancel),
            [JobEnd::Passed(()), JobEnd::Skipped(Skip::Cancelled)]
        );
    }

    #[test]
    fn a_panic_in_a_job_reaches_the_caller_and_hangs_nothing_ugly() {
        let graph = Graph::new((0..20).map(|number| Job::new(number.to_string()))).unwrap();
        assert!(
            catch_unwind(|| ends(&runner(2), &graph, |job| if job == 1 { panic!("broken job") } else { Ok(()) }))
                .is_err()
        );
    }

    #[test]
    fn random_graphs_keep_their_order_and_their_limit_ugly() {
        let mut random = fastrand::Rng::with_seed(6);
        for _ in 0..100 {
            let job = |number: usize| {
                Job::new(number.to_string())
                    .after((0..number).filter(|_| random.u8(..6) == 0).map(|earlier| earlier.to_string()))
            };
            let graph = Graph::new((0..20).map(job).collect::<Vec<_>>()).unwrap();
            let (failing, running, passed) =
                (random.usize(..20), AtomicUsize::new(0), [(); 20].map(|()| AtomicBool::new(false)));
            let all_passed = |job| graph.dependencies(job).iter().all(|dependency| passed[*dependency].load(SeqCst));
            let work = |job: usize| {
                assert!(running.fetch_add(1, SeqCst) < 3 && all_passed(job));
                thread::yield_now();
                passed[job].store(job != failing, SeqCst);
                running.fetch_sub(1, SeqCst);
                if job == failing { Err(()) } else { Ok(()) }
            };
            let ends = ends(&runner(3), &graph, work);
            assert!((0..20).all(|job| matches!(ends[job], JobEnd::Skipped(_)) != all_passed(job)));
        }
    }
}
