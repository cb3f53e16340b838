//! The process that keeps one daemon: it starts it, logs it, restarts it and ends it.

mod events;
mod probe;
pub(crate) mod protocol;
mod run;
mod watch;

use std::fs::File;
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use core_i18n::{Diagnostic, message};

use crate::embed::{PidFile, PidFileError};
use crate::health::Health;
use crate::log::Log;
use crate::project::{Launch, Restart};
use crate::registry::{MARK, Record, VERSION};
use crate::system::Identity;
use crate::{Registry, Status, system};
use events::{Event, Events};
pub(crate) use probe::PATIENCE as PROBE_PATIENCE;
use protocol::{Failure, Orders, Reply};
use run::{End, LULL};

const FIRST_PAUSE: Duration = Duration::from_millis(100);
const LONGEST_PAUSE: Duration = Duration::from_secs(3);
/// A run that is up for this long wipes the slate.
const STEADY: Duration = Duration::from_secs(10);
/// How many unsteady runs in a row are restarted.
const MOST_RESTARTS: u32 = 8;

struct Supervisor {
    launch: Launch,
    registry: Registry,
    record: Record,
    file: PathBuf,
    log: Log,
    events: Events,
    /// The starter has had its answer.
    announced: bool,
    unsaved: bool,
    has_remains: bool,
    /// How many runs in a row a watched change has ended before they were healthy.
    early_changes: u32,
    lock: PidFile,
}

/// The whole life of a supervisor, for the command that a [`crate::Controller`] was told to run. It takes
/// over the process: its signals, its children and its file descriptors.
pub fn supervise() -> Result<(), Diagnostic> {
    let mut line = String::new();
    let orders = io::stdin().read_line(&mut line).ok().and_then(|_| serde_json::from_str(&line).ok());
    let orders: Orders = orders.ok_or_else(|| Diagnostic::input(message!("not-for-users")))?;
    detach();
    if let Err(failure) = keep(orders) {
        reply(&Reply::Failed { failure, tail: String::new() });
    }
    Ok(())
}

/// Leaves the caller's terminal, and lets go of whatever else the caller had open: a shell that reads
/// `core start 3>&1` to its end would otherwise wait for the daemon.
#[allow(unsafe_code, reason = "inherited descriptors have no owner through which to close them")]
fn detach() {
    rustix::process::setsid().ok();
    system::adopt_orphans();
    let open = std::fs::read_dir("/dev/fd")
        .into_iter()
        .flatten()
        .filter_map(|entry| entry.ok()?.file_name().to_str()?.parse::<i32>().ok());
    for descriptor in open.filter(|descriptor| *descriptor > 2).collect::<Vec<_>>() {
        // SAFETY: this process has opened nothing that is still open, so no value owns the descriptor.
        // The one that listed them is closed already, which is a harmless error.
        unsafe { libc::close(descriptor) };
    }
}

/// The starter may have gone, which is no reason to stop.
fn reply(reply: &Reply) {
    let line = serde_json::to_string(reply).unwrap_or_default() + "\n";
    io::stdout().write_all(line.as_bytes()).and_then(|()| io::stdout().flush()).ok();
    system::release_free_memory();
}

fn take_lock(registry: &Registry, launch: &Launch, own: &Identity) -> Result<PidFile, PidFileError> {
    PidFile::acquire_noting(
        &registry.lock_file(&launch.project, &launch.name),
        &serde_json::json!([VERSION, own]).to_string(),
    )
}

fn keep(Orders { mut launch, registry, limits, attached }: Orders) -> Result<(), Failure> {
    let events = Events::listen(attached)?;
    let own =
        system::inspect(std::process::id().cast_signed()).ok_or(io::Error::from(io::ErrorKind::Unsupported))?.identity;
    let lock = take_lock(&registry, &launch, &own);
    let lock =
        if matches!(lock, Err(PidFileError::Held { .. })) { None } else { Some(lock.map_err(Diagnostic::from)?) };
    let (Some(lock), None) = (lock, registry.find(&launch.project, &launch.name)?) else {
        reply(&Reply::Busy);
        return Ok(());
    };
    let picked = launch.settle_port(None)?.is_some();
    let instance = format!("{:032x}", fastrand::u128(..) ^ u128::from(own.pid.cast_unsigned()));
    launch.variables.insert(MARK.to_owned(), instance.clone());
    let record = Record {
        version: Some(VERSION),
        code: launch.code.clone(),
        daemon: launch.name.clone(),
        health: launch.health.as_ref().map(Health::to_string).unwrap_or_default(),
        project: launch.project.clone(),
        binary: launch.binary.clone(),
        status: Status::Starting,
        attached,
        instance,
        supervisor: Some(own),
        after: launch.after.clone(),
        stop_signal: launch.stop_signal.clone(),
        stop_timeout_ms: launch.stop_timeout.as_millis().try_into().ok(),
        ..Record::default()
    };
    // Recorded before it exists, so that there is no moment at which a program could be invisible.
    let file = registry.store(&record, None).map_err(Diagnostic::from)?;
    let log = Log::new(registry.log_file(&launch.project, &launch.name), limits);
    let mut supervisor = Supervisor {
        launch,
        registry,
        record,
        file,
        log,
        events,
        announced: false,
        unsaved: false,
        has_remains: false,
        early_changes: 0,
        lock,
    };
    reply(&Reply::Reserved);
    let result = supervisor.live(picked);
    supervisor.retire(result);
    Ok(())
}

impl Supervisor {
    /// `Ok` when it was stopped or ended by its own choice.
    fn live(&mut self, picked_port: bool) -> Result<(), Failure> {
        while !matches!(self.events.next(None), Some(Event::Go)) {
            if self.events.stop_requested {
                return Ok(());
            }
            self.answer();
        }
        // Somebody else's answer would pass for the program's, which is about to fail to listen.
        if let Some(Health::Network(endpoint)) = self.launch.health.as_ref().filter(|_| !picked_port)
            && endpoint.probe(Duration::from_millis(500)).is_ok()
        {
            return Err(Failure::Taken(endpoint.address()));
        }
        let mut watcher = self.watch()?;

        let mut unsteady = 0;
        loop {
            let end = self.run_once();
            (self.record.pid, self.record.program) = (0, None);
            let changed = match end {
                _ if self.events.stop_requested => return Ok(()),
                End::Stopped => return Ok(()),
                End::FileChanged { file, early } => {
                    self.early_changes = if early { self.early_changes + 1 } else { 0 };
                    Some(file)
                }
                End::Ended { how, .. } if !self.announced => return Err(how),
                End::Ended { how, up_for } => {
                    unsteady = if up_for >= STEADY { 1 } else { unsteady + 1 };
                    match self.after_ending(how, unsteady) {
                        Ok(pause) => self.rest(Some(pause)),
                        // While its files are watched, the next edit may be the cure.
                        Err(Err(failure)) if watcher.is_some() => {
                            self.set_status(Status::Failed, Some(failure.describe().to_string()));
                            self.rest(None)
                        }
                        Err(result) => return result,
                    }
                }
            };
            if self.events.stop_requested {
                return Ok(());
            }
            if let Some(file) = changed {
                self.log.remark(&message!("remark-changed", file = &file));
                // The change may have replaced a watched folder.
                watcher = self.watch().ok().flatten().or(watcher);
                unsteady = 0;
            }
            self.record.restarts += 1;
        }
    }

    fn watch(&self) -> Result<Option<impl Sized + use<>>, Failure> {
        let start = || {
            watch::start(
                &self.launch.project,
                &self.launch.watch,
                self.registry.home().to_owned(),
                self.events.sender.clone(),
            )
        };
        (!self.launch.watch.is_empty())
            .then(start)
            .transpose()
            .map_err(|error| Failure::System(format!("watch: {error}")))
    }

    /// How long to pause before the next run, or the result if there is to be none.
    fn after_ending(&mut self, how: Failure, unsteady: u32) -> Result<Duration, Result<(), Failure>> {
        self.log.remark(&message!("remark-ended", how = how.describe()));
        match (self.launch.restart, &how) {
            (Restart::Never | Restart::OnFailure, Failure::Exited(0)) => return Err(Ok(())),
            (Restart::Never, _) => return Err(Err(how)),
            _ if unsteady > MOST_RESTARTS => {
                let verdict = message!("problem-crash-loop", count = u64::from(MOST_RESTARTS), how = how.describe());
                self.log.remark(&verdict);
                return Err(Err(Failure::System(verdict.to_string())));
            }
            _ => {}
        }
        self.set_status(Status::Backoff, Some(how.describe().to_string()));
        Ok((FIRST_PAUSE * 2_u32.pow(unsteady - 1)).min(LONGEST_PAUSE))
    }

    /// Waits out `pause`, or for ever. Returns early when stopped, and with the file when one has changed.
    fn rest(&mut self, pause: Option<Duration>) -> Option<PathBuf> {
        let (mut deadline, mut changed) = (pause.map(|pause| Instant::now() + pause), None);
        while let Some(event) = self.events.next(deadline) {
            match event {
                Event::Stop => break,
                Event::FileChanged(file) => (deadline, changed) = (Some(Instant::now() + LULL), Some(file)),
                Event::Asked => self.answer(),
                _ => {}
            }
        }
        changed
    }

    /// A daemon that failed after it had started stays listed; one that never started leaves nothing.
    fn retire(&mut self, result: Result<(), Failure>) {
        match &result {
            _ if self.has_remains => {
                self.set_status(Status::Unhealthy, Some(message!("problem-unkillable").to_string()))
            }
            Err(failure) if self.announced => self.set_status(Status::Failed, Some(failure.describe().to_string())),
            _ => drop(self.registry.remove(&self.file, &self.record)),
        }
        match &result {
            Err(failure) if !self.announced => self.log.remark(&message!("remark-ended", how = failure.describe())),
            Ok(()) if self.events.stop_requested && self.record.started.is_some() => {
                self.log.remark(&message!("remark-stopped"))
            }
            _ => {}
        }
        self.announce(&Reply::Failed { failure: result.err().unwrap_or(Failure::Stopped), tail: self.log.tail() });
    }

    fn set_status(&mut self, status: Status, problem: Option<String>) {
        (self.record.status, self.record.problem) = (status, problem);
        self.save();
    }

    fn answer(&mut self) {
        self.record.checks_answered += 1;
        self.save();
    }

    /// A full disk must not end the daemon. The record is then out of date until the next try.
    fn save(&mut self) {
        if let Some(own) = self.record.supervisor.as_ref().filter(|_| !self.lock.is_in_place())
            && let Ok(lock) = take_lock(&self.registry, &self.launch, own)
        {
            self.lock = lock;
        }
        self.unsaved = self.registry.store(&self.record, Some(&self.file)).map(|file| self.file = file).is_err();
    }

    /// Answers the starter, once, and lets go of its pipe.
    fn announce(&mut self, answer: &Reply) {
        if !std::mem::replace(&mut self.announced, true) {
            reply(answer);
            File::options().write(true).open("/dev/null").map(rustix::stdio::dup2_stdout).ok();
        }
    }
}
