use std::time::Duration;

use core_i18n::{Diagnostic, Fault, message};
use core_kernel::Kernel;
use core_process::{Graph, Job, JobEnd, Runner};
use rustix::process::Signal;

use super::{Controller, wait_until};
use crate::{Entry, system};

/// Beyond the daemon's own timeout, for its supervisor to kill what is left and to tidy up.
const SUPERVISORS_TIME: Duration = Duration::from_secs(7);

#[derive(Debug)]
#[non_exhaustive]
pub enum Stopped {
    /// With every process that it started.
    Gone,
    Failed(Diagnostic),
}

impl Controller {
    /// Stops each after those that come after it, going by the records alone: the manifest may be gone.
    /// The results are in the order in which they ended.
    pub fn stop<'a>(&self, kernel: &Kernel, entries: &'a [Entry]) -> Result<Vec<(&'a Entry, Stopped)>, Diagnostic> {
        let job = |position: usize| Job::new(position.to_string()).allow_failure(true);
        let ordered = |(position, entry): (usize, &Entry)| {
            let follows = |other: &usize| {
                entries[*other].project == entry.project && entries[*other].record.after.contains(&entry.daemon)
            };
            job(position).after((0..entries.len()).filter(follows).map(|other| other.to_string()))
        };
        // Daemons started from different editions of a manifest can each come after the other.
        let graph =
            Graph::new(entries.iter().enumerate().map(ordered)).or_else(|_| Graph::new((0..entries.len()).map(job)))?;
        let work = |position: usize| self.stop_one(&entries[position]).map(|()| Stopped::Gone).map_err(Stopped::Failed);
        let (mut results, activity) = (Vec::new(), kernel.begin(message!("progress-stopping"), entries.len()));
        Runner::new(entries.len().min(64), &self.cancellation).run(&graph, work, |position, end| {
            let stopped = if let JobEnd::Passed(stopped) | JobEnd::Failed(stopped) = end {
                stopped
            } else {
                Stopped::Failed(Diagnostic::interrupted())
            };
            let stopped = match stopped {
                Stopped::Failed(error) if error.fault() == Fault::Interrupted => {
                    Stopped::Failed(error.reworded(|_| message!("stop-interrupted", name = &entries[position].daemon)))
                }
                other => other,
            };
            activity.advance(&entries[position].daemon);
            results.push((&entries[position], stopped));
        });
        Ok(results)
    }

    pub(super) fn stop_one(&self, entry: &Entry) -> Result<(), Diagnostic> {
        let (record, name) = (&entry.record, &entry.daemon);
        if let Some(supervisor) = record.supervisor.as_ref().filter(|supervisor| supervisor.signal(Signal::TERM)) {
            supervisor.signal(Signal::CONT);
            if !wait_until(Some(record.stop_timeout().saturating_add(SUPERVISORS_TIME)), &self.cancellation, || {
                !supervisor.is_alive()
            })? {
                supervisor.signal(Signal::KILL);
                wait_until(Some(SUPERVISORS_TIME), &self.cancellation, || !supervisor.is_alive())?;
            }
        }
        // A supervisor that finishes its work takes its record with it.
        let Some(Entry { record, file, .. }) = self.registry.reread(entry) else {
            return Ok(self.registry.remove(&entry.file, record)?);
        };
        if record.process().is_some() && record.certain_process().is_none() {
            return Err(Diagnostic::failed(message!("unproven", name = name, pid = record.pid))
                .with_hint(message!("hint-kill", pid = record.pid)));
        }
        // Once the program is dead, its children can no longer be found through it.
        let known = record.remains();
        let members = || {
            let mut members = record.remains();
            let others: Vec<_> = known
                .iter()
                .filter(|one| members.iter().all(|member| member.identity != one.identity))
                .filter_map(|one| one.identity.process())
                .collect();
            members.extend(others);
            members
        };
        let gone_within = |time| wait_until(Some(time), &self.cancellation, || members().is_empty()).unwrap_or(true);
        let ended = system::end_all(members, None, (record.stop_signal.signal(), record.stop_timeout()), gone_within);
        match ended {
            _ if self.cancellation.is_cancelled() => Err(Diagnostic::interrupted()),
            None => {
                Err(Diagnostic::failed(message!("cannot-stop", name = name)).with_cause(message!("problem-unkillable")))
            }
            Some(_) => Ok(self.registry.remove(&file, &record)?),
        }
    }
}
