//! `core daemon run`: the same daemons in the foreground.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use clap::{Args, ValueHint};
use core_command_line::{Command, Context, Outcome, Output};
use core_daemon::embed::{HealthServer, Lifecycle, PidFile, Request};
use core_daemon::{Controller, Entry, LogLimits, Project, Registry, Started, Status, Stopped};
use core_i18n::{Diagnostic, Message, message};
use core_kernel::Bundle;

use crate::logs::{Feed, POLL};
use crate::services::{allow_control, open_project};
use crate::start::{self, Choice};

#[derive(Args)]
pub(crate) struct Run {
    #[command(flatten)]
    choice: Choice,
    #[arg(long, value_name = "ADDRESS")]
    health: Option<String>,
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pid_file: Option<PathBuf>,
}

impl Command for Run {
    fn permit(&self, bundle: &mut Bundle) {
        allow_control(bundle);
    }

    fn handles_signals(&self) -> bool {
        true
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (project, registry, output) = (open_project(context)?, context.kernel.get::<Registry>()?, &context.output);
        let names = project.choose(&self.choice.names, self.choice.all)?;
        let unusable = |what: Message| move |error: std::io::Error| Diagnostic::input(what).with_cause(&error);
        let lifecycle = Lifecycle::listen(context.kernel.cancellation())
            .map_err(unusable(message!("cannot-listen", address = "SIGTERM")))?;
        let _pid_file = self.pid_file.as_deref().map(PidFile::acquire).transpose()?;
        let bind = |address: &String| {
            HealthServer::bind(address).map_err(unusable(message!("cannot-listen", address = address)))
        };
        let health = self.health.as_ref().map(bind).transpose()?;
        health
            .iter()
            .for_each(|server| output.note(&message!("health-served", address = server.address().to_string())));

        let (feed, _) = Feed::open(&registry, &project.root, project.with_dependencies(&names), 0)?;
        let (finished, (sender, copied)) = (Arc::new(AtomicBool::new(false)), mpsc::channel());
        let (own_output, own_finished) = (output.clone(), finished.clone());
        std::thread::spawn(move || sender.send(copy_logs(&own_output, feed, &own_finished)));
        let outcome = Foreground { context, project: &project, registry: &registry, lifecycle, health }.run(&names);
        finished.store(true, Ordering::Relaxed);
        // A reader that has stalled must not keep us from ending.
        copied.recv_timeout(Duration::from_secs(2)).unwrap_or(Ok(())).and(outcome)
    }
}

fn copy_logs(output: &Output, mut feed: Feed, finished: &AtomicBool) -> Result<(), Diagnostic> {
    loop {
        // Read first, so that one more pass follows the last thing written.
        let last = finished.load(Ordering::Relaxed);
        match feed.show_more(output)? {
            false if last => return Ok(()),
            false => std::thread::sleep(POLL),
            true => {}
        }
    }
}

struct Foreground<'a> {
    context: &'a Context,
    project: &'a Project,
    registry: &'a Registry,
    lifecycle: Lifecycle,
    health: Option<HealthServer>,
}

impl Foreground<'_> {
    fn run(&self, names: &[String]) -> Result<Outcome, Diagnostic> {
        let Context { kernel, output, .. } = self.context;
        let (controller, limits) = (kernel.get::<Controller>()?, LogLimits::from_config(&*self.context.config()?)?);
        // These hold the daemons: if this process is killed, they end too.
        let results = controller.start(kernel, self.project, names, limits, true)?;
        if start::outcome(&results) == Outcome::Failure {
            start::show(output, &results);
            let mut requests = std::iter::from_fn(|| self.lifecycle.wait_for(Duration::ZERO));
            return requests.find(|request| *request != Request::Reload).map_or(Ok(Outcome::Failure), conclude);
        }
        let supervisors: Vec<_> = results
            .iter()
            .filter_map(|(_, started)| if let Started::Now(entry, _) = started { Some(&**entry) } else { None })
            .collect();
        let taken =
            results.iter().find(|(name, started)| names.contains(name) && matches!(started, Started::Already(_)));
        let outcome = match taken {
            Some((name, _)) => Err(Diagnostic::failed(message!("in-background", name = name))
                .with_hint(message!("hint-stop", name = name))),
            None => self.attend(&controller, &supervisors),
        };
        self.health.iter().for_each(|server| server.set_ready(false));
        let mut stopped_all = true;
        for (_, stopped) in controller.uninterruptible().stop(kernel, &self.current(&supervisors))? {
            if let Stopped::Failed(error) = stopped {
                output.error(&error);
                stopped_all = false;
            }
        }
        outcome.map(|outcome| Outcome::failed_if(outcome == Outcome::Failure || !stopped_all))
    }

    fn current(&self, started: &[&Entry]) -> Vec<Entry> {
        started.iter().filter_map(|entry| self.registry.reread(entry)).collect()
    }

    /// Until told to end, one has failed for good, none is left, or nobody reads the logs.
    fn attend(&self, controller: &Controller, started: &[&Entry]) -> Result<Outcome, Diagnostic> {
        loop {
            let entries = self.current(started);
            self.health
                .iter()
                .for_each(|server| server.set_ready(entries.iter().all(|entry| entry.status == Status::Running)));
            if let Some(lost) = entries.iter().find(|entry| entry.supervisor_pid.is_none()) {
                let why = lost.problem.as_ref().map_or(message!("supervisor-gone"), Message::verbatim);
                return Err(Diagnostic::failed(message!("has-failed", name = &lost.daemon)).with_cause(why));
            }
            if entries.is_empty() || self.context.output.is_abandoned() {
                return Ok(Outcome::Success);
            }
            match self.lifecycle.wait_for(Duration::from_millis(250)) {
                Some(Request::Reload) => entries
                    .iter()
                    .filter_map(|entry| controller.reload(entry).err())
                    .for_each(|error| self.context.output.warn(&error)),
                Some(request) => return conclude(request),
                None => {}
            }
        }
    }
}

/// A service manager counts anything but 0 after its own SIGTERM as a failure.
fn conclude(request: Request) -> Result<Outcome, Diagnostic> {
    if request == Request::Interrupt { Err(Diagnostic::interrupted()) } else { Ok(Outcome::Success) }
}
