//! One run of a handler's command.

use std::fs::{File, TryLockError};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use core_i18n::{Diagnostic, message};
use core_kernel::Cancellation;
use core_process::{Command, Ending, ProcessError};
use jiff::Timestamp;
use serde_json::json;
use sha2::{Digest, Sha256};

use crate::ledger::Waiting;
use crate::{Entry, Handler, Plan, Status, journal};

const OUTPUT_KEPT: usize = 8 * 1024;
const LONGEST_BACKOFF: Duration = Duration::from_hours(1);
/// With the time that a child has to stop, within the ten seconds that `core stop` allows.
const TIME_TO_FINISH: Duration = Duration::from_secs(3);

/// The right to run a handler. Its command holds it too, and so keeps it if this process is killed.
pub(crate) struct Turn(Arc<File>);

impl Turn {
    fn path(plan: &Plan, handler: &Handler) -> PathBuf {
        let digest = Sha256::digest(json!([plan.name, handler.name]).to_string());
        plan.database.with_file_name("job-locks").join(hex::encode(&digest[..16]))
    }

    /// `None` if another process has it.
    pub(crate) fn take(plan: &Plan, handler: &Handler) -> Result<Option<Self>, Diagnostic> {
        let path = Self::path(plan, handler);
        let failed =
            |error: std::io::Error| Diagnostic::failed(message!("lock-failed")).in_file(&path).with_cause(&error);
        let file = journal::open_private(&path).map_err(failed)?;
        match file.try_lock() {
            Ok(()) => Ok(Some(Self(Arc::new(file)))),
            Err(TryLockError::WouldBlock) => Ok(None),
            Err(TryLockError::Error(error)) => Err(failed(error)),
        }
    }

    pub(crate) fn is_taken(plan: &Plan, handler: &Handler) -> bool {
        File::open(Self::path(plan, handler)).is_ok_and(|file| file.try_lock_shared().is_err())
    }

    pub(crate) fn run(&self, plan: &Plan, handler: &Handler, waiting: &Waiting, cancellation: &Cancellation) -> Entry {
        let mut input = json!(waiting.signal);
        (input["handler"], input["attempt"]) = (handler.name.as_str().into(), waiting.attempts.into());
        let (program, arguments) = (&handler.command[0], &handler.command[1..]);
        let program = if program.contains('/') { handler.directory.join(program) } else { program.into() };
        let command = Command::new(program, cancellation).arguments(arguments).directory(&handler.directory);
        let command = handler.variables.iter().fold(command, |command, (name, value)| command.variable(name, value));
        let command = command.variable("CORE_JOB", &handler.name).input(format!("{input}\n")).holding(self.0.clone());
        let ran = command.timeout(handler.timeout).time_to_finish(TIME_TO_FINISH).merge_output().run();
        let (status, exit_code, reason) = match &ran {
            Ok(finished) => match finished.ending {
                Ending::Exited(0) => (Status::Succeeded, Some(0), None),
                ending @ Ending::Exited(code) => (Status::Failed, Some(code), Some(ending.describe().to_string())),
                ending @ Ending::TimedOut(_) => (Status::TimedOut, None, Some(ending.describe().to_string())),
                Ending::Cancelled => (Status::Interrupted, None, None),
                ending => (Status::Failed, None, Some(ending.describe().to_string())),
            },
            Err(ProcessError::Cancelled) => (Status::Interrupted, None, None),
            Err(error) => (Status::Failed, None, Some(error.to_string())),
        };
        let output = ran.map(|finished| end_of(&finished.stdout.text(), handler)).unwrap_or_default();
        Entry { exit_code, reason, output, ..result(plan, handler, waiting, status) }
    }
}

impl Drop for Turn {
    /// Closing is not enough: a server that the command started may have the file open still.
    fn drop(&mut self) {
        self.0.unlock().ok();
    }
}

pub(crate) fn result(plan: &Plan, handler: &Handler, waiting: &Waiting, status: Status) -> Entry {
    let ended = Timestamp::now();
    let started = waiting.running.unwrap_or(ended);
    let pause = match status {
        Status::Interrupted | Status::Lost => Duration::ZERO,
        _ => backoff(handler.backoff, waiting.attempts),
    };
    let is_retried = status != Status::Succeeded && waiting.attempts <= handler.retries;
    Entry {
        version: journal::VERSION,
        project: plan.name.clone(),
        handler: handler.name.clone(),
        signal: waiting.signal.brief(),
        attempt: waiting.attempts,
        retry_at: is_retried.then(|| ended + pause),
        exit_code: None,
        reason: None,
        output: String::new(),
        status,
        started,
        ended,
    }
}

fn backoff(first: Duration, attempts: u32) -> Duration {
    first.saturating_mul(2u32.saturating_pow(attempts.saturating_sub(1))).min(LONGEST_BACKOFF.max(first))
}

/// The journal may be shared or committed, so what the command's environment calls a secret stays out of it.
fn end_of(output: &str, handler: &Handler) -> String {
    let inherited =
        std::env::vars_os().filter_map(|(name, value)| name.into_string().ok().zip(value.into_string().ok()));
    let is_secret = |(name, value): &(String, String)| {
        value.len() >= 8
            && name.to_uppercase().split('_').any(|word| ["TOKEN", "SECRET", "PASSWORD", "KEY"].contains(&word))
    };
    let secrets = inherited.chain(handler.variables.clone()).filter(is_secret);
    let masked = secrets.fold(output.to_owned(), |output, (_, value)| output.replace(&value, "[REDACTED]"));
    masked[masked.ceil_char_boundary(masked.len().saturating_sub(OUTPUT_KEPT))..].to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pause_doubles_up_to_an_hour_good() {
        let pauses = [1, 2, 3, 8, 65_535].map(|attempts| backoff(Duration::from_secs(30), attempts).as_secs());
        assert_eq!(pauses, [30, 60, 120, 3600, 3600]);
        assert_eq!(backoff(Duration::from_hours(5), 3), Duration::from_hours(5));
    }
}
