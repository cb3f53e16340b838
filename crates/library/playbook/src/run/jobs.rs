//! `async` and `poll`. A command goes on by itself on the host; any other module works from a thread here.

use std::time::Instant;

use core_i18n::{Diagnostic, Message, message};
use core_modules::{Fields, Job};
use core_ssh::{Connection, Error};

use super::calling::{Occasion, Request};
use crate::model::Action;
use crate::variables::View;
use crate::world::World;
use crate::{Runner, lock};

pub(super) fn asked_for(view: &View) -> Result<Option<Job>, Diagnostic> {
    let Some(seconds) = view.number("async")?.filter(|seconds| *seconds >= 1.0) else { return Ok(None) };
    Ok(Some(Job::new(seconds as u64, view.number("poll")?.is_none_or(|interval| interval > 0.0))))
}

pub(super) fn run(request: &Request, job: &Job, connection: &mut Connection) -> (Result<Fields, Error>, Runner) {
    if matches!(request.action, Action::Module(module) if module.detaches()) {
        return request.carry_out(connection, Occasion { job: Some(job), forecast: None });
    }
    if job.is_awaited() {
        let (answer, runner) = within_limit(request, job, connection);
        return (answer.and_then(|result| job.conclude(request.invocation(connection), result)), runner);
    }
    let begun = job.record(request.invocation(connection), None);
    if !begun.as_ref().is_ok_and(|result| result.contains_key("started")) {
        return (begun, Runner::Native);
    }
    let (mut own, job) = (request.clone(), job.clone());
    own.deadline = None;
    match std::thread::Builder::new().stack_size(super::STACK).spawn(move || work(&own, &job)) {
        Ok(thread) => lock(&request.view.world.jobs).push(thread),
        Err(error) => return (Err(Error::Failed(Diagnostic::failed(Message::from(&error)))), Runner::Native),
    }
    (begun, request.action.runner())
}

fn within_limit(request: &Request, job: &Job, connection: &mut Connection) -> (Result<Fields, Error>, Runner) {
    let (mut limited, end) = (request.clone(), Instant::now() + job.limit());
    limited.deadline = Some(request.deadline.map_or(end, |deadline| deadline.min(end)));
    match limited.carry_out(connection, Occasion::default()) {
        (Err(Error::TimedOut), runner) if Instant::now() >= end => (Ok(job.overdue()), runner),
        other => other,
    }
}

fn work(request: &Request, job: &Job) {
    let files = &request.view.world.files;
    let connection = &mut Connection::new(request.route.settings.clone(), &files.cancellation);
    let result = match within_limit(request, job, connection).0 {
        Err(Error::Interrupted) => return,
        Err(error) => Fields::from_iter([("failed".into(), true.into()), ("msg".into(), error.to_string().into())]),
        Ok(result) => result,
    };
    if let Err(error) = job.record(request.invocation(connection), Some(result)) {
        let host = request.view.host.as_deref().unwrap_or_default();
        files.warn(
            &Diagnostic::failed(message!("job-unrecorded", host = host))
                .with_cause(Message::verbatim(error.to_string())),
        );
    }
}

impl World {
    pub(super) fn finish_jobs(&self) {
        let threads = std::mem::take(&mut *lock(&self.jobs));
        if threads.iter().any(|thread| !thread.is_finished()) && self.require_running().is_ok() {
            self.files.warn(&Diagnostic::input(message!("jobs-awaited")));
        }
        for thread in threads {
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        }
    }
}
