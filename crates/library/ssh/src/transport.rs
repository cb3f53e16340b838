//! The ways to start a program on a host.

use std::io;
use std::process::Command;

use core_i18n::{Diagnostic, Message, message};

use crate::link::{Limits, Link};
use crate::pipes::Pipes;
use crate::{Error, Settings};

pub(crate) enum Transport {
    Local,
}

impl Transport {
    pub(crate) fn connect(settings: &Settings, _limits: Limits<'_>) -> Result<Self, Error> {
        if settings.is_local { Ok(Self::Local) } else { Err(unreachable(settings, message!("closed"))) }
    }

    pub(crate) fn name(&self) -> &'static str {
        "local"
    }

    pub(crate) fn start(&mut self, settings: &Settings, words: &[String]) -> io::Result<Box<dyn Link>> {
        let (program, arguments) = words.split_first().ok_or(io::ErrorKind::InvalidInput)?;
        let mut command = Command::new(program);
        if let Some(directory) = &settings.directory {
            command.current_dir(directory);
        }
        Ok(Box::new(Pipes::spawn(command.args(arguments), None)?))
    }
}

pub(crate) fn unreachable(settings: &Settings, cause: Message) -> Error {
    Error::Unreachable(Diagnostic::failed(message!("unreachable", host = settings.name())).with_cause(cause))
}
