use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use core_i18n::{Diagnostic, Message, message};
use core_kernel::Kernel;
use core_process::{Graph, Job, JobEnd, Runner};

use super::reservation::{Attachment, Reservation};
use super::{Controller, Stopped};
use crate::project::Launch;
use crate::supervisor::protocol::Orders;
use crate::{Entry, LogLimits, Project, Status};

/// How one daemon's start went.
#[derive(Debug)]
#[non_exhaustive]
pub enum Started {
    Now(Box<Entry>, Option<Attachment>),
    Already(Box<Entry>),
    Failed(Diagnostic),
    /// It was not started, or was stopped again, because another failed or the start was interrupted.
    Withdrawn,
}

impl Controller {
    /// Starts `names` and what they come after, each once those are healthy. If any fails, all that this
    /// call started are stopped again. `attached` ties them to the [`Attachment`]s that are returned.
    pub fn start(
        &self,
        kernel: &Kernel,
        project: &Project,
        names: &[String],
        limits: LogLimits,
        attached: bool,
    ) -> Result<Vec<(String, Started)>, Diagnostic> {
        self.start_all(kernel, project.launches(names, &self.places)?, limits, attached, &[])
    }

    /// Everything is checked before anything is stopped. One that comes up again stays up, even if
    /// another does not.
    pub fn restart(
        &self,
        kernel: &Kernel,
        project: &Project,
        names: &[String],
        limits: LogLimits,
    ) -> Result<Vec<(String, Started)>, Diagnostic> {
        let launches = project.launches(names, &self.places)?;
        let mut running = self.registry.of_project(&project.root)?;
        running.retain(|entry| names.contains(&entry.daemon));
        if let Some(Entry { daemon, .. }) =
            running.iter().find(|entry| entry.record.attached && entry.supervisor_pid.is_some())
        {
            return Err(
                Diagnostic::failed(message!("in-foreground", name = daemon)).with_hint(message!("hint-in-foreground"))
            );
        }
        for (_, stopped) in self.stop(kernel, &running)? {
            if let Stopped::Failed(error) = stopped {
                return Err(error);
            }
        }
        self.start_all(kernel, launches, limits, false, &running)
    }

    fn start_all(
        &self,
        kernel: &Kernel,
        launches: Vec<Launch>,
        limits: LogLimits,
        attached: bool,
        to_keep: &[Entry],
    ) -> Result<Vec<(String, Started)>, Diagnostic> {
        let graph = Graph::new(launches.iter().map(|launch| Job::new(&launch.name).after(&launch.after)))?;
        let orders: Vec<_> = launches
            .into_iter()
            .map(|launch| Orders { launch, registry: self.registry.clone(), limits, attached })
            .collect();
        // This also has supervisors whose files were deleted write them again.
        self.registry.list()?;
        // One that has to wait is claimed now, so that it is listed and `stop` can call it off.
        let claim = |orders: &Orders| {
            let waits = !orders.launch.after.is_empty()
                && self.registry.find(&orders.launch.project, &orders.launch.name).is_ok_and(|entry| entry.is_none());
            Mutex::new(waits.then(|| Reservation::make(self.supervise, orders).ok().flatten()).flatten())
        };
        let claims: Vec<_> = orders.iter().map(claim).collect();
        let take_claim = |position: usize| claims[position].lock().unwrap_or_else(PoisonError::into_inner).take();

        let mut results: Vec<_> =
            orders.iter().map(|orders| (orders.launch.name.clone(), Started::Withdrawn)).collect();
        let work = |position: usize| match self.start_one(
            &orders[position],
            take_claim(position),
            !graph.dependants(position).is_empty(),
        ) {
            Err(_) if self.cancellation.is_cancelled() => Err(Started::Withdrawn),
            other => other.map_err(Started::Failed),
        };
        let (mut failed, activity) =
            (false, (!attached).then(|| kernel.begin(message!("progress-starting"), orders.len())));
        Runner::new(orders.len(), &self.cancellation).run(&graph, work, |position, end| {
            drop(take_claim(position));
            activity.iter().for_each(|activity| activity.advance(&orders[position].launch.name));
            failed |= !matches!(end, JobEnd::Passed(_));
            match end {
                JobEnd::Passed(started) | JobEnd::Failed(started) => results[position].1 = started,
                JobEnd::Skipped(_) => {}
            }
        });
        drop(activity);
        if failed {
            self.withdraw(kernel, &mut results, to_keep)?;
        }
        Ok(results)
    }

    fn withdraw(
        &self,
        kernel: &Kernel,
        results: &mut [(String, Started)],
        to_keep: &[Entry],
    ) -> Result<(), Diagnostic> {
        let Some(project) = results.iter().find_map(|(_, started)| {
            if let Started::Now(entry, _) = started { Some(entry.project.clone()) } else { None }
        }) else {
            return Ok(());
        };
        let (mut running, mut fresh, mut attachments) = (self.registry.of_project(&project)?, Vec::new(), Vec::new());
        for (name, started) in results.iter_mut().rev() {
            // Somebody else's start may have come to rely on it meanwhile.
            let relied_on =
                running.iter().any(|other| other.status != Status::Failed && other.record.after.contains(name));
            if relied_on || !matches!(started, Started::Now(..)) || to_keep.iter().any(|kept| kept.daemon == *name) {
                continue;
            }
            running.retain(|entry| entry.daemon != *name);
            if let Started::Now(entry, attachment) = std::mem::replace(started, Started::Withdrawn) {
                fresh.push(*entry);
                attachments.push(attachment);
            }
        }
        self.uninterruptible().stop(kernel, &fresh).map(drop)
    }

    /// `needed` says that others come after it, so being there is not enough: it has to be healthy.
    fn start_one(&self, orders: &Orders, mut claim: Option<Reservation>, needed: bool) -> Result<Started, Diagnostic> {
        let Launch { project, name, start_timeout, stop_timeout, .. } = &orders.launch;
        let (mut since, mut joined) = (Instant::now(), false);
        loop {
            if let Some(reservation) = claim.take() {
                let attachment =
                    reservation.start(&self.cancellation).map_err(|(failure, tail)| failure.explain(name, &tail))?;
                let entry = self
                    .registry
                    .find(project, name)?
                    .filter(|entry| entry.status != Status::Failed)
                    .ok_or_else(|| Diagnostic::failed(message!("ended-at-once", name = name)))?;
                return Ok(Started::Now(entry.into(), attachment.filter(|_| orders.attached)));
            }
            if self.cancellation.is_cancelled() {
                return Err(Diagnostic::interrupted());
            }
            self.registry.tidy(project)?;
            let entry = self.registry.of_project(project)?.into_iter().find(|entry| entry.daemon == *name);
            // Having waited for somebody else's start, we share its fate. Trying again would undo a `stop`.
            if joined && entry.as_ref().is_none_or(|entry| entry.status == Status::Failed) {
                let why =
                    entry.and_then(|entry| entry.problem).map_or(message!("failure-other-start"), Message::verbatim);
                return Err(Diagnostic::failed(message!("did-not-start", name = name, why = why))
                    .with_hint(message!("hint-logs", name = name)));
            }
            let Some(entry) = entry else {
                claim = Reservation::make(self.supervise, orders).map_err(|failure| failure.explain(name, ""))?;
                if claim.is_none() && since.elapsed() > start_timeout.saturating_add(*stop_timeout) {
                    return Err(
                        Diagnostic::failed(message!("supervisor-silent", name = name)).with_hint(message!("hint-list"))
                    );
                }
                continue;
            };
            joined |= matches!(entry.status, Status::Starting | Status::Backoff) && !entry.record.stopping;
            let orphaned = entry.supervisor_pid.is_none() && entry.record.process().is_none();
            match entry.status {
                _ if orphaned || entry.status == Status::Failed => self.stop_one(&entry)?,
                // Its own supervisor keeps the time.
                _ if entry.record.stopping && entry.supervisor_pid.is_some() => since = Instant::now(),
                Status::Starting if entry.restarts == 0 => since = Instant::now(),
                Status::Running | Status::Unhealthy if !needed => return Ok(Started::Already(entry.into())),
                Status::Running | Status::Unhealthy => match self.check(&entry)? {
                    Some(checked) if checked.status == Status::Running => return Ok(Started::Already(checked.into())),
                    _ => self.cancellation.sleep(Duration::from_millis(200)),
                },
                _ => {}
            }
            if since.elapsed() > *start_timeout {
                return Err(Diagnostic::failed(message!("not-healthy", name = name))
                    .with_hint(message!("hint-restart", name = name)));
            }
            self.cancellation.sleep(Duration::from_millis(10));
        }
    }
}
