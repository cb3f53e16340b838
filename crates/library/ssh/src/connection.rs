use std::time::{Duration, Instant};

use core_i18n::{Diagnostic, Message, message};
use core_io::lossless::bytes_of;
use core_kernel::Cancellation;

use crate::exchange::Outcome;
use crate::link::Limits;
use crate::request::{Mode, validate};
use crate::shell::{Shell, broken, short_stream};
use crate::transport::{Transport, unreachable};
use crate::{Become, Call, Conversation, Error, Input, Reply, Settings};

/// sshd allows ten sessions on a connection, and stopping a call takes one more.
const SHELLS_KEPT: usize = 8;
/// An sshd that a task has just reloaded does not listen for a moment.
const PAUSES: [Duration; 3] = [Duration::from_millis(100), Duration::from_millis(200), Duration::from_millis(400)];
const TIME_TO_STOP: Duration = Duration::from_secs(8);

/// Connects at the first call, and ends its shells when dropped.
pub struct Connection {
    settings: Settings,
    cancellation: Cancellation,
    /// The one used last is last.
    shells: Vec<Shell>,
    transport: Option<Transport>,
    was_reached: bool,
}

impl Connection {
    pub fn new(settings: Settings, cancellation: &Cancellation) -> Self {
        Self { settings, cancellation: cancellation.clone(), shells: Vec::new(), transport: None, was_reached: false }
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// One round trip and one fork. The script shares the shell's stdout and stderr, so it should leave nothing
    /// behind that writes to them.
    pub fn run(&mut self, call: Call<'_>) -> Result<Reply, Error> {
        self.call(call, Mode::Direct)
    }

    /// For programs that are not ours. The script has pipes of its own, at the cost of two `cat`s, so a daemon that
    /// it leaves behind cannot write into a later call. Those pipes are given up after a second of silence.
    pub fn run_isolated(&mut self, call: Call<'_>) -> Result<Reply, Error> {
        self.call(call, Mode::Isolated)
    }

    /// Runs the script in a shell of its own, to be written to and read from in turn. It should end when its input
    /// does. The call's `input`, `sink` and `watcher` play no part.
    pub fn converse(&mut self, call: &Call<'_>, patience: Duration) -> Result<Conversation, Error> {
        validate(call)?;
        let cancellation = self.cancellation.clone();
        let limits = Limits { cancellation: &cancellation, deadline: call.deadline };
        let link = self.open_shell(call.escalation, limits)?.link;
        Conversation::begin(link, call, &cancellation, patience).map_err(|error| {
            limits.check().err().unwrap_or_else(|| unreachable(&self.settings, Message::verbatim(error.to_string())))
        })
    }

    /// The next call logs in afresh.
    pub fn reset(&mut self) {
        self.shells.clear();
        self.transport = None;
    }

    /// Once connected: `local`, `libssh2` or `ssh`.
    pub fn transport(&self) -> Option<&'static str> {
        self.transport.as_ref().map(Transport::name)
    }

    fn call(&mut self, mut call: Call<'_>, mode: Mode) -> Result<Reply, Error> {
        validate(&call)?;
        let short = short_stream(&mut call.input)?;
        let input = match (&short, call.input) {
            (Some(bytes), _) => Input::Bytes(bytes),
            (None, Input::Bytes(bytes)) => Input::Bytes(bytes),
            (None, Input::Stream(stream, size)) => Input::Stream(stream, size),
            (None, Input::None) => Input::None,
        };
        let mut call = Call { input, sink: call.sink.map(|sink| sink as _), ..call };
        let cancellation = self.cancellation.clone();
        let limits = Limits { cancellation: &cancellation, deadline: call.deadline };
        for _ in 0..2 {
            limits.check()?;
            let mut shell = self.take_shell(call.escalation, limits)?;
            let outcome = match shell.run(&mut call, mode, limits) {
                Outcome::Unsent => continue,
                Outcome::Done(reply) => {
                    self.shells.push(shell);
                    return Ok(reply);
                }
                Outcome::Lost(error) => {
                    drop(shell);
                    self.reset();
                    limits.check()?;
                    let is_plain = error.kind() == std::io::ErrorKind::UnexpectedEof;
                    let cause = if is_plain { message!("closed") } else { Message::verbatim(error.to_string()) };
                    let lost = Diagnostic::failed(message!("call-lost", host = self.settings.name()));
                    return Err(Error::Unreachable(lost.with_cause(cause).with_hint(message!("hint-call-lost"))));
                }
                Outcome::Held(reply) => Ok(reply),
                Outcome::Stopped(error) => Err(error),
                Outcome::Broken(error) => Err(broken(&error)),
            };
            self.stop(shell);
            return outcome;
        }
        Err(unreachable(&self.settings, message!("closed")))
    }

    fn take_shell(&mut self, escalation: Option<&Become>, limits: Limits<'_>) -> Result<Shell, Error> {
        if let Some(position) = self.shells.iter().position(|shell| shell.escalation.as_ref() == escalation) {
            let mut shell = self.shells.remove(position);
            if shell.is_alive() {
                return Ok(shell);
            }
            drop(shell);
            self.reset();
        }
        self.open_shell(escalation, limits)
    }

    fn open_shell(&mut self, escalation: Option<&Become>, limits: Limits<'_>) -> Result<Shell, Error> {
        if self.shells.len() >= SHELLS_KEPT {
            self.shells.remove(0);
        }
        if let Some(transport) = &mut self.transport {
            match Shell::open(transport, &self.settings, escalation, limits) {
                Err(Error::Unreachable(_)) => self.reset(),
                // libssh2 would take up the abandoned request at the next one.
                Err(limit @ (Error::TimedOut | Error::Interrupted)) => {
                    self.reset();
                    return Err(limit);
                }
                outcome => return outcome,
            }
        }
        let started = Instant::now();
        for pause in PAUSES {
            match self.log_in(escalation, limits) {
                // A refused login or host key comes with a hint, and would be refused again.
                Err(Error::Unreachable(problem))
                    if self.was_reached && problem.hint().is_none() && started.elapsed() < Duration::from_secs(1) =>
                {
                    self.cancellation.sleep(pause);
                    limits.check()?;
                }
                outcome => return outcome,
            }
        }
        self.log_in(escalation, limits)
    }

    fn log_in(&mut self, escalation: Option<&Become>, limits: Limits<'_>) -> Result<Shell, Error> {
        let transport = self.transport.insert(Transport::connect(&self.settings, limits)?);
        let outcome = Shell::open(transport, &self.settings, escalation, limits);
        if !matches!(outcome, Ok(_) | Err(Error::Failed(_))) {
            self.reset();
        }
        self.was_reached |= outcome.is_ok();
        outcome
    }

    /// Closing a channel signals nobody, so a second shell of the same user ends the first, and takes its place.
    fn stop(&mut self, busy: Shell) {
        let Some(transport) = &mut self.transport else { return };
        let limits = Limits { cancellation: &Cancellation::new(), deadline: Some(Instant::now() + TIME_TO_STOP) };
        let arguments = vec![
            busy.process.to_string().into_bytes(),
            bytes_of(busy.leftover.as_deref().unwrap_or_default()).into_owned(),
        ];
        let mut call = Call { script: include_str!("stop.sh"), arguments, ..Call::default() };
        if let Ok(mut shell) = Shell::open(transport, &self.settings, busy.escalation.as_ref(), limits)
            && let Outcome::Done(_) = shell.run(&mut call, Mode::Direct, limits)
        {
            self.shells.push(shell);
        } else {
            drop(busy);
            self.reset();
        }
    }
}
