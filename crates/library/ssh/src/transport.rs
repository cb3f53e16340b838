//! The three ways to start a program on a host.

use std::io;
use std::process::Command;
use std::sync::mpsc::{RecvTimeoutError, channel};

use core_i18n::{Diagnostic, Message, message};

use crate::channel::Channel;
use crate::config::Config;
use crate::link::{Limits, Link, TICK};
use crate::pipes::Pipes;
use crate::request::command_line;
use crate::session::{Refusal, Session};
use crate::system::Program;
use crate::{Error, Settings};

pub(crate) enum Transport {
    Local,
    Library(Session),
    System(Program),
}

impl Transport {
    pub(crate) fn connect(settings: &Settings, limits: Limits<'_>) -> Result<Self, Error> {
        if settings.is_local {
            return Ok(Self::Local);
        }
        // Name look-ups, the agent and the handshake all block, and Ctrl-C must not wait for them.
        let ((sender, receiver), copy) = (channel(), settings.clone());
        let spawned = std::thread::Builder::new().spawn(move || sender.send(Self::choose(&copy)).ok());
        spawned.map_err(|error| unreachable(settings, Message::verbatim(error.to_string())))?;
        loop {
            match receiver.recv_timeout(TICK) {
                Ok(outcome) => return outcome,
                Err(RecvTimeoutError::Timeout) => limits.check()?,
                Err(RecvTimeoutError::Disconnected) => return Err(unreachable(settings, message!("closed"))),
            }
        }
    }

    fn choose(settings: &Settings) -> Result<Self, Error> {
        let config = Config::resolve(settings).map_err(|cause| unreachable(settings, cause))?;
        match Session::open(settings, &config) {
            Ok(session) => Ok(Self::Library(session)),
            Err(Refusal::Beyond(_)) if config.has_program => Program::new(settings, config)
                .map(Self::System)
                .map_err(|error| unreachable(settings, Message::verbatim(error.to_string()))),
            Err(Refusal::Beyond(error) | Refusal::Final(error)) => Err(error),
        }
    }

    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Local => "local",
            Self::Library(_) => "libssh2",
            Self::System(_) => "ssh",
        }
    }

    pub(crate) fn start(
        &mut self,
        settings: &Settings,
        words: &[String],
        limits: Limits<'_>,
    ) -> io::Result<Box<dyn Link>> {
        Ok(match self {
            Self::Local => {
                let (program, arguments) = words.split_first().ok_or(io::ErrorKind::InvalidInput)?;
                let mut command = Command::new(program);
                if let Some(directory) = &settings.directory {
                    command.current_dir(directory);
                }
                let spawned = Pipes::spawn(command.args(arguments), None);
                Box::new(spawned.map_err(|error| io::Error::new(error.kind(), format!("{program}: {error}")))?)
            }
            Self::Library(session) => {
                Box::new(Channel::start(session, &command_line(words), settings.patience(), limits)?)
            }
            Self::System(program) => Box::new(program.start(settings, &command_line(words))?),
        })
    }
}

pub(crate) fn unreachable(settings: &Settings, cause: Message) -> Error {
    Error::Unreachable(Diagnostic::failed(message!("unreachable", host = settings.name())).with_cause(cause))
}
