use std::path::PathBuf;
use std::time::Duration;

use core_i18n::message;
use jiff::Timestamp;
use serde::Serialize;

use super::{Record, Status};
use crate::health::Endpoint;

/// A daemon that is running or has failed: its record, checked against the processes that exist.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Entry {
    pub code: String,
    pub daemon: String,
    /// The program's own.
    pub pid: Option<i32>,
    pub status: Status,
    /// How it is checked, with the real port.
    pub health: Option<String>,
    pub project: PathBuf,
    pub binary: PathBuf,
    pub started: Option<Timestamp>,
    pub uptime_seconds: Option<u64>,
    pub restarts: u64,
    /// Resident, of the program alone.
    pub memory_bytes: Option<u64>,
    /// `None` if the supervisor is dead or the Go toolchain started it: nothing will restart it.
    pub supervisor_pid: Option<i32>,
    pub problem: Option<String>,
    #[serde(skip)]
    pub(crate) record: Box<Record>,
    #[serde(skip)]
    pub(crate) file: PathBuf,
}

impl Entry {
    /// `None` if the record is stale.
    pub(super) fn observe(file: PathBuf, record: Record) -> Option<Self> {
        let (supervised, mut process) = (record.is_supervised(), record.process());
        let (mut status, mut problem) = (record.status, record.problem.clone());
        if !supervised && process.is_some() {
            (status, problem) = (Status::Running, None);
        } else if !supervised && (status != Status::Failed || !record.is_of_this_boot()) {
            // The program may be gone and its children not, and they must not become invisible.
            process = Some(record.is_of_this_boot().then(|| record.remains().into_iter().next()).flatten()?);
            (status, problem) = (Status::Unhealthy, Some(message!("problem-remains").to_string()));
        }
        let started = record.started.filter(|_| process.is_some());
        Some(Self {
            code: record.code.clone(),
            daemon: record.daemon.clone(),
            pid: process.as_ref().map(|process| process.identity.pid),
            // The supervisor is about to notice.
            status: if process.is_none() && matches!(status, Status::Running | Status::Unhealthy) {
                Status::Backoff
            } else {
                status
            },
            health: Some(record.health.clone()).filter(|health| !health.is_empty()),
            project: record.project.clone(),
            binary: record.binary.clone(),
            started: record.started,
            uptime_seconds: started
                .map(|started| Timestamp::now().duration_since(started).as_secs().max(0).cast_unsigned()),
            restarts: record.restarts,
            memory_bytes: process.map(|process| process.resident_bytes),
            supervisor_pid: record.supervisor.as_ref().filter(|_| supervised).map(|supervisor| supervisor.pid),
            problem,
            record: Box::new(record),
            file,
        })
    }

    /// With no supervisor to keep the status current, the reader has to look for itself.
    pub(crate) fn check_if_unsupervised(&mut self) {
        let unwatched = self.supervisor_pid.is_none() && self.status == Status::Running;
        if let Some(endpoint) = Endpoint::parse(&self.record.health).filter(|endpoint| unwatched && endpoint.port != 0)
            && let Err(problem) = endpoint.probe(Duration::from_millis(500))
        {
            (self.status, self.problem) = (Status::Unhealthy, Some(problem));
        }
    }
}
