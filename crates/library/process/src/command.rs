use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io;
use std::os::fd::OwnedFd;
use std::path::PathBuf;
use std::process::Stdio;
use std::sync::Arc;
use std::time::Duration;

use core_kernel::Cancellation;

use crate::{Child, Finished, ProcessError, Stream, group};

/// How much of the user's terminal a child gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Terminal {
    None,
    /// It may ask for a passphrase; its output is still captured.
    Prompts,
    /// For an editor. Nothing is captured.
    Whole,
}

/// A program to run. By default it has its own process group, no terminal and no input, the last MiB
/// of each output is kept, and whatever it leaves running is killed when it ends.
#[derive(Clone, Debug)]
pub struct Command {
    program: OsString,
    arguments: Vec<OsString>,
    directory: Option<PathBuf>,
    variables: Vec<(OsString, Option<OsString>)>,
    merge_output: bool,
    held: Option<Arc<File>>,
    pub(crate) input: Option<Vec<u8>>,
    pub(crate) timeout: Option<Duration>,
    pub(crate) idle_timeout: Option<Duration>,
    pub(crate) time_to_finish: Duration,
    pub(crate) output_limit: usize,
    pub(crate) terminal: Terminal,
    pub(crate) keep_background: bool,
    pub(crate) cancellation: Cancellation,
}

impl Command {
    /// Cancelling sends the child's group `SIGINT`, then `SIGTERM`, then `SIGKILL`, two seconds apart.
    pub fn new(program: impl Into<OsString>, cancellation: &Cancellation) -> Self {
        Self {
            program: program.into(),
            arguments: Vec::new(),
            directory: None,
            variables: Vec::new(),
            merge_output: false,
            held: None,
            input: None,
            timeout: None,
            idle_timeout: None,
            time_to_finish: Duration::ZERO,
            output_limit: 1024 * 1024,
            terminal: Terminal::None,
            keep_background: false,
            cancellation: cancellation.clone(),
        }
    }

    #[must_use]
    pub fn arguments(mut self, arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Self {
        self.arguments.extend(arguments.into_iter().map(|argument| argument.as_ref().to_owned()));
        self
    }

    #[must_use]
    pub fn directory(self, directory: impl Into<PathBuf>) -> Self {
        Self { directory: Some(directory.into()), ..self }
    }

    #[must_use]
    pub fn variable(mut self, name: impl Into<OsString>, value: impl Into<OsString>) -> Self {
        self.variables.push((name.into(), Some(value.into())));
        self
    }

    #[must_use]
    pub fn without_variable(mut self, name: impl Into<OsString>) -> Self {
        self.variables.push((name.into(), None));
        self
    }

    /// Written to stdin while the output is read, so neither side can block the other.
    #[must_use]
    pub fn input(self, input: impl Into<Vec<u8>>) -> Self {
        Self { input: Some(input.into()), ..self }
    }

    #[must_use]
    pub fn timeout(self, timeout: impl Into<Option<Duration>>) -> Self {
        Self { timeout: timeout.into(), ..self }
    }

    /// Ends a program that has written nothing for this long.
    #[must_use]
    pub fn idle_timeout(self, timeout: impl Into<Option<Duration>>) -> Self {
        Self { idle_timeout: timeout.into(), ..self }
    }

    /// How long the program may run on after being cancelled, before it is asked to stop.
    #[must_use]
    pub fn time_to_finish(self, time_to_finish: Duration) -> Self {
        Self { time_to_finish, ..self }
    }

    /// How many bytes of each stream to keep.
    #[must_use]
    pub fn output_limit(self, output_limit: usize) -> Self {
        Self { output_limit, ..self }
    }

    /// Sends stderr down the same pipe as stdout, which keeps their order.
    #[must_use]
    pub fn merge_output(self) -> Self {
        Self { merge_output: true, ..self }
    }

    #[must_use]
    pub fn terminal(self, terminal: Terminal) -> Self {
        Self { terminal, ..self }
    }

    /// Spares what the program leaves running when it ends by itself, such as git's credential cache.
    #[must_use]
    pub fn keep_background(self) -> Self {
        Self { keep_background: true, ..self }
    }

    /// The program inherits the open file, and so holds a lock on it even if this process is killed.
    #[must_use]
    pub fn holding(self, file: Arc<File>) -> Self {
        Self { held: Some(file), ..self }
    }

    pub fn run(self) -> Result<Finished, ProcessError> {
        self.spawn()?.wait(None)
    }

    /// [`Command::run`], passing on each line as it is written, without its line end.
    pub fn stream(self, mut on_line: impl FnMut(Stream, &[u8])) -> Result<Finished, ProcessError> {
        self.spawn()?.wait(Some(&mut on_line))
    }

    pub fn spawn(self) -> Result<Child, ProcessError> {
        if self.cancellation.is_cancelled() {
            return Err(ProcessError::Cancelled);
        }
        // Arguments can hold credentials, so they stay out of the log.
        tracing::debug!(program = ?self.program, directory = ?self.directory, "starting");
        let (command, merged) = self.prepare().map_err(|source| self.failure(source))?;
        Child::start(self, command, merged)
    }

    /// The standard command, and the reading end of the shared pipe if there is one.
    fn prepare(&self) -> io::Result<(std::process::Command, Option<OwnedFd>)> {
        let mut command = std::process::Command::new(&self.program);
        command.args(&self.arguments);
        if let Some(directory) = &self.directory {
            command.current_dir(directory);
        }
        for (name, value) in &self.variables {
            match value {
                Some(value) => drop(command.env(name, value)),
                // An untouched environment need not be copied.
                None if command.get_envs().len() == 0 && std::env::var_os(name).is_none() => {}
                None => drop(command.env_remove(name)),
            }
        }
        self.held.iter().for_each(|file| group::bequeath(&mut command, file.clone()));
        match self.terminal {
            Terminal::Whole => return Ok((command, None)),
            Terminal::Prompts => {}
            Terminal::None => {
                command.stdin(Stdio::null());
                group::isolate(&mut command);
            }
        }
        if self.input.is_some() {
            command.stdin(Stdio::piped());
        }
        if !self.merge_output {
            command.stdout(Stdio::piped()).stderr(Stdio::piped());
            return Ok((command, None));
        }
        let (reader, writer) = io::pipe()?;
        command.stdout(writer.try_clone()?).stderr(writer);
        Ok((command, Some(reader.into())))
    }

    pub(crate) fn failure(&self, source: io::Error) -> ProcessError {
        let program = self.program.to_string_lossy().into_owned();
        // A missing directory gives the same error number as a missing program.
        if source.kind() == io::ErrorKind::NotFound
            && self.directory.as_ref().is_none_or(|directory| directory.is_dir())
        {
            return ProcessError::NotFound { program };
        }
        ProcessError::System { program, source }
    }
}
