//! One daemon's file in the registry.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::Duration;

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use crate::project::StopSignal;
use crate::system::{self, Identity, Process};

pub(crate) const VERSION: u64 = 1;
/// Every process of a daemon inherits this, which finds them when their supervisor is gone.
pub(crate) const MARK: &str = "CORE_DAEMON_INSTANCE";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// Waiting for what it comes after, or for its first sign of health.
    Starting,
    #[default]
    Running,
    Unhealthy,
    /// Ended, and about to be started again.
    Backoff,
    /// Ended badly, and given up on.
    Failed,
}

/// The first seven keys after `version` are the Go toolchain's, and all that its records have.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Record {
    pub(crate) version: Option<u64>,
    pub(crate) code: String,
    pub(crate) daemon: String,
    /// 0 while no program runs.
    pub(crate) pid: i32,
    pub(crate) health: String,
    pub(crate) project: PathBuf,
    pub(crate) binary: PathBuf,
    pub(crate) started: Option<Timestamp>,

    pub(crate) status: Status,
    pub(crate) restarts: u64,
    /// Why it is not running well, in English.
    pub(crate) problem: Option<String>,
    pub(crate) stopping: bool,
    /// It belongs to a `daemon run`.
    pub(crate) attached: bool,
    /// Counts the health checks that were asked for, so that the asker can tell when its own is in.
    pub(crate) checks_answered: u64,
    pub(crate) instance: String,
    pub(crate) supervisor: Option<Identity>,
    pub(crate) program: Option<Identity>,
    pub(crate) after: Vec<String>,
    pub(crate) stop_signal: StopSignal,
    pub(crate) stop_timeout_ms: Option<u64>,
}

pub(super) enum Unusable {
    Absent,
    Corrupt,
    Newer(u64),
}

#[derive(Deserialize)]
struct Versioned {
    version: Option<u64>,
}

impl Record {
    pub(super) fn read(path: &Path) -> Result<Self, Unusable> {
        let mut bytes = Vec::with_capacity(2048);
        match File::open(path).and_then(|file| file.take(1024 * 1024).read_to_end(&mut bytes)) {
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => return Err(Unusable::Absent),
            other => other.map_err(|_| Unusable::Corrupt)?,
        };
        let record = serde_json::from_slice::<Self>(&bytes);
        let version = record
            .as_ref()
            .map_or_else(|_| serde_json::from_slice::<Versioned>(&bytes).ok()?.version, |record| record.version);
        if let Some(newer) = version.filter(|version| *version > VERSION) {
            return Err(Unusable::Newer(newer));
        }
        record.ok().filter(|record| !record.daemon.is_empty()).ok_or(Unusable::Corrupt)
    }

    pub(crate) fn stop_timeout(&self) -> Duration {
        // The Go toolchain waited this long.
        self.stop_timeout_ms.map_or(Duration::from_secs(30), Duration::from_millis)
    }

    pub(crate) fn is_supervised(&self) -> bool {
        self.supervisor.as_ref().is_some_and(Identity::is_alive)
    }

    /// The program, if it still runs.
    pub(crate) fn process(&self) -> Option<Process> {
        if self.version.is_some() {
            return self.program.as_ref().filter(|program| program.pid == self.pid)?.process();
        }
        // The Go toolchain noted the time of day shortly after the start. A process that began later
        // than that has only inherited the id.
        let process = system::inspect(self.pid)?;
        let lead = self.started?.duration_since(process.identity.started_at()?).as_secs();
        (-2..=60).contains(&lead).then_some(process)
    }

    /// [`Record::process`], if the proof is good enough to send it a signal.
    pub(crate) fn certain_process(&self) -> Option<Process> {
        let process = self.process()?;
        let runs_binary = || {
            process
                .identity
                .command_line()
                .iter()
                .take(2)
                .any(|word| Path::new(word).file_name().is_some_and(|name| Some(name) == self.binary.file_name()))
        };
        (self.version.is_some() || runs_binary() || system::has_variable(self.pid, "CORE_DAEMON=1")).then_some(process)
    }

    /// All that is left of a daemon whose supervisor is not there to say. This reads every process.
    pub(crate) fn remains(&self) -> Vec<Process> {
        let (program, mark) =
            (self.certain_process().map(|process| process.identity), format!("{MARK}={}", self.instance));
        let in_its_group = |process: &Process| {
            program.as_ref().is_some_and(|program| process.identity == *program || process.group == program.pid)
        };
        let is_marked = |process: &Process| {
            !self.instance.is_empty() && self.is_of_this_boot() && system::has_variable(process.identity.pid, &mark)
        };
        system::with_descendants(|process| in_its_group(process) || is_marked(process), |_| false)
    }

    pub(crate) fn is_of_this_boot(&self) -> bool {
        self.supervisor.as_ref().is_some_and(|supervisor| supervisor.boot == system::boot())
    }
}
