//! Trying a host again and again, while it is down or on its way up.

use std::time::{Duration, Instant};

use core_i18n::{Explain, message};
use core_ssh::{Call, Error, Reply};
use serde_json::json;

use crate::Module;
use crate::arguments::Arguments;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::{Kind, Parameter};
use crate::task::Task;
use crate::waiting::{seconds, sleep};

const PARAMETERS: &[Parameter] = &[
    Parameter::new("timeout", Kind::Integer).default("600"),
    Parameter::new("connect_timeout", Kind::Integer).default("5"),
    Parameter::new("delay", Kind::Integer).default("0"),
    Parameter::new("sleep", Kind::Integer).default("1"),
];

pub(super) const MODULE: Module = Module::new("wait_for_connection", &[PARAMETERS], run);

/// Keeps `sleep: 0` from flooding a host.
const SHORTEST_PAUSE: Duration = Duration::from_millis(100);

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    if task.is_check {
        return Ok(fields(json!({"skipped": true})));
    }
    let started = Instant::now();
    sleep(task, seconds(arguments, "delay"))?;
    let patience = Patience {
        in_all: seconds(arguments, "timeout"),
        to_connect: seconds(arguments, "connect_timeout"),
        pause: seconds(arguments, "sleep"),
    };
    let failure = patience.until(task, ":", |_| true)?.err();
    let elapsed = json!({"elapsed": started.elapsed().as_secs()});
    match failure {
        Some(cause) => Err(Stop::from(message!("connection-timed-out", cause = cause)).with(elapsed)),
        None => Ok(fields(elapsed)),
    }
}

pub(super) struct Patience {
    pub(super) in_all: Duration,
    pub(super) to_connect: Duration,
    pub(super) pause: Duration,
}

impl Patience {
    /// Logs in afresh and runs a shell line, until that succeeds with a reply that `is_awaited`.
    /// If the time runs out, the inner error tells what went wrong last.
    pub(super) fn until(
        &self,
        task: &mut Task<'_>,
        line: &str,
        is_awaited: impl Fn(&Reply) -> bool,
    ) -> Result<Result<(), String>, Stop> {
        let (end, mut cause) = (Instant::now() + self.in_all, String::new());
        loop {
            task.connection.reset();
            let limit = Instant::now() + self.to_connect.max(Duration::from_secs(1));
            match before(task, limit, ":").and_then(|_| before(task, end.max(limit), line)) {
                Ok(reply) if reply.code == 0 && is_awaited(&reply) => return Ok(Ok(())),
                Ok(reply) => cause = String::from_utf8_lossy(&reply.stderr).trim().to_owned(),
                Err(Stop::Connection(Error::TimedOut)) if !cause.is_empty() => {}
                Err(Stop::Connection(error)) if !matches!(error, Error::Interrupted) => {
                    cause = error.explain().to_string()
                }
                Err(stop) => return Err(stop),
            }
            sleep(task, self.pause.max(SHORTEST_PAUSE).min(end.saturating_duration_since(Instant::now())))?;
            if Instant::now() >= end {
                return Ok(Err(cause));
            }
        }
    }
}

/// Runs a user's shell line, which has until `limit`.
pub(super) fn before(task: &mut Task<'_>, limit: Instant, line: &str) -> Result<Reply, Stop> {
    let deadline = Some(task.deadline.map_or(limit, |deadline| deadline.min(limit)));
    task.send_isolated(Call { deadline, ..task.call(r#"line=$1 && shift && eval "$line""#, &[line]) })
}
