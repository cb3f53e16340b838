//! What a starter and its supervisor say to each other: a line of JSON at a time, over two pipes.
//!
//! The starter sends [`Orders`], hears `Reserved`, sends any second line when the daemon's turn has come,
//! and hears `Ready` or `Failed`. Hanging up before the second line calls the start off.

use std::time::Duration;

use core_i18n::{Diagnostic, Message, message};
use core_process::Ending;
use serde::{Deserialize, Serialize};

use crate::project::Launch;
use crate::{LogLimits, Registry};

#[derive(Serialize, Deserialize)]
pub(crate) struct Orders {
    pub(crate) launch: Launch,
    pub(crate) registry: Registry,
    pub(crate) limits: LogLimits,
    /// The daemon is to end when the starter hangs up.
    pub(crate) attached: bool,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Reply {
    Reserved,
    /// Another supervisor has this daemon, or remains of it are still running.
    Busy,
    Ready,
    Failed {
        failure: Failure,
        tail: String,
    },
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum Failure {
    Exited(i32),
    Signalled(i32),
    NeverHealthy {
        waited: Duration,
        last: String,
    },
    /// This health address answered before the program was started.
    Taken(String),
    System(String),
    Stopped,
}

impl Failure {
    pub(crate) fn describe(&self) -> Message {
        match self {
            Self::Exited(code) => Ending::Exited(*code).describe(),
            Self::Signalled(signal) => Ending::Signalled(*signal).describe(),
            Self::NeverHealthy { waited, last } => {
                message!("failure-never-healthy", seconds = waited.as_secs_f64().to_string(), last = last)
            }
            Self::Taken(address) => message!("failure-taken", address = address),
            Self::System(cause) => Message::verbatim(cause),
            Self::Stopped => message!("failure-stopped"),
        }
    }

    pub(crate) fn explain(&self, name: &str, tail: &str) -> Diagnostic {
        let error = Diagnostic::failed(message!("did-not-start", name = name, why = self.describe()));
        match self {
            Self::Taken(_) => error.with_hint(message!("hint-taken")),
            Self::Exited(0) if tail.is_empty() => error.with_hint(message!("hint-foreground")),
            _ if tail.is_empty() => error,
            _ => error.with_cause(Message::verbatim(tail)).with_hint(message!("hint-logs", name = name)),
        }
    }
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Self {
        Self::System(error.to_string())
    }
}

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Self {
        Self::System(error.to_string())
    }
}
