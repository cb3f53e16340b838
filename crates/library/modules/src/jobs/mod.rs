//! `async`: a command goes on by itself on the host, and its state is in files there.

mod status;

use std::time::{Duration, Instant};

use core_i18n::message;
use core_ssh::{Call, Error, Input};
use serde_json::json;

pub(crate) use self::status::ASYNC_STATUS;
use self::status::{State, look};
use crate::commands::command::Launch;
use crate::expansion::expand;
use crate::outcome::{self, Outcome, Stop, fields};
use crate::task::Task;
use crate::{Fields, Invocation};

/// For the host to notice that the time is up, and to say so.
const GRACE: Duration = Duration::from_secs(10);
const RECONNECT: Duration = Duration::from_secs(1);

/// What `async` and `poll` ask of one call.
#[derive(Clone)]
pub struct Job {
    id: String,
    seconds: u64,
    is_awaited: bool,
}

impl Job {
    pub fn new(seconds: u64, is_awaited: bool) -> Self {
        Self { id: format!("j{}.{}", fastrand::u64(..1_000_000_000_000), std::process::id()), seconds, is_awaited }
    }

    pub fn is_awaited(&self) -> bool {
        self.is_awaited
    }

    pub fn limit(&self) -> Duration {
        Duration::from_secs(self.seconds)
    }

    /// For a module that works from the controller: leaves its `result`, or word that it has begun, where
    /// `async_status` looks. Gives what the task has to say.
    pub fn record(&self, invocation: Invocation<'_>, result: Option<Fields>) -> Result<Fields, Error> {
        let mut task = Task::new(invocation);
        let written = file_of(&mut task, &self.id).and_then(|file| {
            let state = match result {
                Some(result) => status::finished(result, &self.id, &file),
                None => self.begun(&file),
            };
            let document = json!(state).to_string();
            let call =
                Call { input: Input::Bytes(document.as_bytes()), environment: &[], ..task.call(RECORD, &[&file]) };
            match task.send(call)? {
                reply if reply.code == 0 => Ok(state),
                reply => Err(unwritten(&file, &reply.stderr)),
            }
        });
        outcome::settle(written, task.warnings)
    }

    /// The result of such a module that was waited for, as a job's.
    pub fn conclude(&self, invocation: Invocation<'_>, result: Fields) -> Result<Fields, Error> {
        let file = file_of(&mut Task::new(invocation), &self.id);
        outcome::settle(file.map(|file| status::finished(result, &self.id, &file)), Vec::new())
    }

    /// The result of a job that ran out of time.
    pub fn overdue(&self) -> Fields {
        outcome::failure(&message!("job-overdue", seconds = self.seconds.to_string()))
    }

    fn begun(&self, file: &str) -> Fields {
        fields(
            json!({"changed": true, "started": true, "finished": false, "ansible_job_id": self.id, "results_file": file}),
        )
    }

    /// `call` is the command as it would run in the foreground.
    pub(crate) fn start(&self, task: &mut Task<'_>, launch: &Launch, call: Call<'_>) -> Outcome {
        let file = file_of(task, &self.id)?;
        let note = json!({"started": true, "finished": false, status::LAUNCH: launch.to_json()}).to_string();
        let mut start = task.call(include_str!("start.sh"), &[&file, &self.seconds.to_string(), &note, call.script]);
        start.arguments.extend(call.arguments);
        let input = if let Input::Bytes(bytes) = call.input { Input::Bytes(bytes) } else { Input::None };
        let reply = task.send(Call { input, environment: call.environment, ..start })?;
        match reply.code {
            0 if self.is_awaited => self.wait(task, &file),
            0 => Ok(self.begun(&file)),
            _ => Err(unwritten(&file, &reply.stderr)),
        }
    }

    /// It outlasts a lost connection, which is what `async` is for.
    fn wait(&self, task: &mut Task<'_>, file: &str) -> Outcome {
        let (end, mut shown) = (Instant::now() + self.limit() + GRACE, [0; 2]);
        loop {
            let state = match look(task, &self.id, file, Some(&mut shown)) {
                Err(Stop::Connection(Error::Unreachable(_))) if Instant::now() < end => {
                    task.controller.cancellation().sleep(RECONNECT);
                    continue;
                }
                other => other?,
            };
            match state {
                State::Running(_) if Instant::now() < end => {}
                State::Running(last) | State::Overdue(last) => {
                    return Err(Stop::Failed(self.overdue()).with(json!({"async_result": outcome::with_lines(last)})));
                }
                State::Finished(result) => {
                    status::erase(task, file)?;
                    return Ok(result);
                }
            }
        }
    }
}

const RECORD: &str = r#"umask 077; mkdir -p "${1%/*}" && cat >"$1.new" && mv -f "$1.new" "$1""#;

fn file_of(task: &mut Task<'_>, id: &str) -> Result<String, Stop> {
    let folder = task.controller.variable("ansible_async_dir")?;
    let folder = expand(task, folder.as_deref().unwrap_or("~/.ansible_async"))?;
    Ok(crate::host::path::operand(&crate::host::path::join(&folder, id)))
}

fn unwritten(file: &str, errors: &[u8]) -> Stop {
    message!("write-failed", path = file, cause = core_io::lossless::text_of(errors).trim()).into()
}
