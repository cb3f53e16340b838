//! Health checks, made without ever keeping the supervisor from its other work.

use std::fs::File;
use std::os::unix::fs::FileExt;
use std::process::Stdio;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use core_i18n::message;
use rustix::process::{Pid, Signal, kill_process_group};

use super::events::{Event, spawn};
use super::protocol::Failure;
use super::run::command;
use crate::health::Health;
use crate::project::Launch;

pub(crate) const PATIENCE: Duration = Duration::from_secs(5);

/// One check at a time.
pub(super) enum Probe {
    Idle,
    Due(Instant),
    /// `number` tells its answer from a late one; `child` is the command, if it is one, and its output.
    Asking {
        number: u64,
        child: Option<(Pid, Option<File>)>,
        give_up: Instant,
    },
}

impl Probe {
    pub(super) fn deadline(&self) -> Option<Instant> {
        match self {
            Self::Idle => None,
            Self::Due(time) | Self::Asking { give_up: time, .. } => Some(*time),
        }
    }

    /// Starts a check that is due, or ends one that has taken too long. Results come as events.
    pub(super) fn advance(&mut self, launch: &Launch, sender: &Sender<Event>) {
        if self.deadline().is_none_or(|deadline| deadline > Instant::now()) {
            return;
        }
        if let Self::Asking { number, child, give_up } = self {
            child.take().map(|(child, _)| kill_process_group(child, Signal::KILL));
            *give_up += PATIENCE;
            sender.send(Event::Probed(*number, Err(message!("problem-silent").to_string()))).ok();
            return;
        }
        let number = fastrand::u64(..);
        let started = match &launch.health {
            None => Ok(None),
            Some(Health::Network(endpoint)) => {
                let (endpoint, sender) = (endpoint.clone(), sender.clone());
                spawn(move || drop(sender.send(Event::Probed(number, endpoint.probe(PATIENCE))))).map(|_| None)
            }
            Some(Health::Command(words)) => {
                let output = tempfile::tempfile().ok();
                let sink =
                    || output.as_ref().and_then(|file| file.try_clone().ok()).map_or_else(Stdio::null, Stdio::from);
                let child = command(launch, words[0].as_ref(), &words[1..]).stdout(sink()).stderr(sink()).spawn();
                child.map(|child| Some((Pid::from_child(&child), output)))
            }
        };
        if started.is_err() || launch.health.is_none() {
            sender.send(Event::Probed(number, started.as_ref().map(drop).map_err(ToString::to_string))).ok();
        }
        *self = Self::Asking { number, child: started.ok().flatten(), give_up: Instant::now() + PATIENCE };
    }

    pub(super) fn on_exit(&mut self, pid: Pid, ending: &Failure, sender: &Sender<Event>) {
        if let Self::Asking { number, child, .. } = self
            && let Some((_, output)) = child.take_if(|(child, _)| *child == pid)
        {
            // What a check leaves behind would pile up, every few seconds.
            kill_process_group(pid, Signal::KILL).ok();
            let mut said = [0; 200];
            let length = output.and_then(|file| file.read_at(&mut said, 0).ok()).unwrap_or(0);
            let words =
                [ending.describe().to_string(), String::from_utf8_lossy(&said[..length]).trim().replace('\n', " ")];
            let result = if matches!(ending, Failure::Exited(0)) {
                Ok(())
            } else {
                Err(words.join(": ").trim_end_matches(": ").to_owned())
            };
            sender.send(Event::Probed(*number, result)).ok();
        }
    }

    pub(super) fn is_answered_by(&self, answered: u64) -> bool {
        matches!(self, Self::Asking { number, .. } if *number == answered)
    }
}
