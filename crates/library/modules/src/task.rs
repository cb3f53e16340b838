use std::path::{Path, PathBuf};
use std::time::Instant;

use core_i18n::{Diagnostic, Message};
use core_io::lossless::bytes_of;
use core_kernel::Cancellation;
use core_ssh::{Become, Call, Connection, Error, Input, Reply, Watcher};

use crate::host::forecast::Subject;
use crate::outcome::Stop;
use crate::{Fields, Forecast, Job};

/// One call of a module on one host.
pub struct Invocation<'a> {
    pub arguments: &'a Fields,
    pub is_check: bool,
    pub wants_diff: bool,
    pub connection: &'a mut Connection,
    pub escalation: Option<&'a Become>,
    pub environment: &'a [(String, String)],
    pub deadline: Option<Instant>,
    /// Its name in the inventory.
    pub host: &'a str,
    pub controller: &'a dyn Controller,
    /// Is shown what a program prints, as it does.
    pub watcher: Option<Watcher<'a>>,
    /// The task has `no_log`, or a value from a vault.
    pub is_secret: bool,
    pub job: Option<&'a Job>,
    pub forecast: Option<&'a mut Forecast>,
}

/// What a module needs of the machine that runs the playbook.
pub trait Controller {
    /// Ansible's search for a file or folder. `folder` is `files` or `templates`.
    fn find_file(&self, folder: &str, name: &str) -> Option<PathBuf>;
    fn playbook_folder(&self) -> &Path;
    /// `None` unless the file is a vault.
    fn decrypted(&self, path: &Path) -> Result<Option<Vec<u8>>, Diagnostic>;
    /// `arguments` are the template module's.
    fn render(&self, path: &Path, arguments: &Fields) -> Result<String, Diagnostic>;
    fn cancellation(&self) -> &Cancellation;
    /// Under `delegate_to`, how the host that the task is for would be reached.
    fn delegator(&self) -> Result<Option<core_ssh::Settings>, Diagnostic>;
    /// One of the host's variables, or the setting that stands for it.
    fn variable(&self, name: &str) -> Result<Option<String>, Diagnostic>;
}

/// No file's name can hold the two slashes.
pub(crate) fn new_mark() -> String {
    format!("//{:016x}", fastrand::u64(..))
}

/// An invocation as its module sees it.
pub(crate) struct Task<'a> {
    /// The arguments before they were checked.
    pub(crate) given: &'a Fields,
    pub(crate) is_check: bool,
    pub(crate) wants_diff: bool,
    pub(crate) connection: &'a mut Connection,
    pub(crate) escalation: Option<&'a Become>,
    pub(crate) environment: &'a [(String, String)],
    pub(crate) deadline: Option<Instant>,
    pub(crate) host: &'a str,
    pub(crate) controller: &'a dyn Controller,
    pub(crate) watcher: Option<Watcher<'a>>,
    pub(crate) is_secret: bool,
    pub(crate) job: Option<&'a Job>,
    forecast: Option<&'a mut Forecast>,
    /// In a rehearsal, whether the first call has been noted.
    pub(crate) rehearsal: Option<bool>,
    /// Parts the pieces of an answer. Nothing on the host can foresee it.
    pub(crate) mark: String,
    pub(crate) warnings: Vec<Message>,
    pub(crate) round_trips: usize,
}

impl<'a> Task<'a> {
    pub(crate) fn new(invocation: Invocation<'a>) -> Self {
        Self {
            given: invocation.arguments,
            is_check: invocation.is_check,
            wants_diff: invocation.wants_diff,
            connection: invocation.connection,
            escalation: invocation.escalation,
            environment: invocation.environment,
            deadline: invocation.deadline,
            host: invocation.host,
            controller: invocation.controller,
            watcher: invocation.watcher,
            is_secret: invocation.is_secret,
            job: invocation.job,
            mark: invocation.forecast.as_ref().map_or_else(new_mark, |forecast| forecast.mark.clone()),
            forecast: invocation.forecast,
            rehearsal: None,
            warnings: Vec::new(),
            round_trips: 0,
        }
    }

    /// A call with the task's environment, user and deadline, to add to and [`send`](Self::send):
    /// `task.send(Call { input: Input::Bytes(b"…"), ..task.call("cat", &[]) })`.
    pub(crate) fn call<'call>(&self, script: &'call str, arguments: &[&str]) -> Call<'call>
    where
        'a: 'call,
    {
        Call {
            script,
            arguments: arguments.iter().map(|argument| bytes_of(argument).into_owned()).collect(),
            environment: self.environment,
            escalation: self.escalation,
            deadline: self.deadline,
            ..Call::default()
        }
    }

    pub(crate) fn send(&mut self, call: Call<'_>) -> Result<Reply, Stop> {
        self.send_about(call, None)
    }

    pub(crate) fn send_about(&mut self, call: Call<'_>, subject: Option<Subject>) -> Result<Reply, Stop> {
        self.round_trips += 1;
        let is_plain = matches!(call.input, Input::None) && call.sink.is_none();
        let (settings, is_first) = (self.connection.settings(), is_plain && self.round_trips == 1);
        if let Some(is_noted) = &mut self.rehearsal {
            *is_noted =
                is_first && self.forecast.as_mut().is_some_and(|forecast| forecast.note(settings, &call, subject));
            return Err(Error::Interrupted.into());
        }
        match self.forecast.as_mut().and_then(|forecast| forecast.answer(settings, &call, is_first)) {
            Some(reply) => Ok(reply?),
            None => Ok(self.connection.run(call)?),
        }
    }

    /// For a call that runs a user's program.
    pub(crate) fn send_isolated(&mut self, call: Call<'_>) -> Result<Reply, Stop> {
        self.round_trips += 1;
        if self.rehearsal.is_some() {
            return Err(Error::Interrupted.into());
        }
        self.forecast
            .as_mut()
            .and_then(|forecast| forecast.answer(self.connection.settings(), &call, false))
            .transpose()?;
        Ok(self.connection.run_isolated(call)?)
    }

    /// One round trip, with `arguments` as `$1` and so on.
    pub(crate) fn run(&mut self, script: &str, arguments: &[&str]) -> Result<Reply, Stop> {
        self.send(self.call(script, arguments))
    }
}
