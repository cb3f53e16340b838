//! One lasting shell.

use std::io::Read;

use core_i18n::{Diagnostic, Message, message};

use crate::exchange::{Exchange, Outcome};
use crate::greeting::{Failure, Greeting};
use crate::link::{Limits, Link, STREAMS};
use crate::marks::token;
use crate::request::{Composer, Feed, Mode};
use crate::transport::{Transport, unreachable};
use crate::{Become, Call, Error, Input, Settings};

/// An input up to this size travels in the request. It fits any pipe, and bash reads requests a byte at a time.
const INLINE: usize = 16 * 1024;

pub(crate) struct Shell {
    pub(crate) escalation: Option<Become>,
    pub(crate) process: u32,
    pub(crate) leftover: Option<String>,
    pub(crate) link: Box<dyn Link>,
    token: String,
    composer: Composer,
}

impl Shell {
    pub(crate) fn open(
        transport: &mut Transport,
        settings: &Settings,
        escalation: Option<&Become>,
        limits: Limits<'_>,
    ) -> Result<Self, Error> {
        let random = || token().map_err(|error| unreachable(settings, Message::verbatim(error.to_string())));
        let (greeting, token) = (Greeting { token: random()?, escalation }, random()?);
        let shell = settings.shell.as_deref().filter(|shell| !shell.is_empty()).unwrap_or("/bin/sh");
        let mut link = transport.start(settings, &greeting.command(shell)?, limits).map_err(|error| {
            let cause = Message::verbatim(error.to_string());
            match (limits.check(), escalation) {
                (Err(limit), _) => limit,
                (_, Some(escalation)) if settings.is_local => escalation.refused(cause),
                _ => unreachable(settings, cause),
            }
        })?;
        // Once for the system's ssh to connect, and once for the login.
        match greeting.hear(link.as_mut(), settings.patience() * 2, limits) {
            Ok(process) => {
                let (escalation, composer) = (escalation.cloned(), Composer::new(&token));
                Ok(Self { escalation, process, leftover: None, link, composer, token })
            }
            Err(failure) => Err(match (failure, link.abort(), escalation) {
                (Failure::Other(error), ..) => error,
                (Failure::NoShell(cause), false, Some(escalation)) => escalation.refused(cause),
                (Failure::NoShell(cause), ..) => unreachable(settings, cause),
            }),
        }
    }

    /// Also discards what has come since the last call.
    pub(crate) fn is_alive(&mut self) -> bool {
        let mut buffer = [0; 4096];
        STREAMS.into_iter().all(|stream| {
            let mut reads = std::iter::repeat_with(|| self.link.read(stream, &mut buffer)).take(1024);
            reads.find(|count| !matches!(count, Ok(1..))).is_some_and(|count| count.is_ok())
        })
    }

    pub(crate) fn run(&mut self, call: &mut Call<'_>, mode: Mode, limits: Limits<'_>) -> Outcome {
        let feed = match call.input {
            Input::None | Input::Bytes([]) | Input::Stream(_, 0) => Feed::Nothing,
            Input::Bytes(bytes) if bytes.len() <= INLINE => Feed::Inline(bytes),
            Input::Bytes(bytes) => Feed::Following(bytes.len() as u64),
            Input::Stream(_, size) => Feed::Following(size),
        };
        let request = self.composer.compose(call, feed, mode);
        self.leftover = call.leftover.map(str::to_owned).or(self.leftover.take());
        let mut unread;
        let source: Option<(&mut dyn Read, u64)> = match (feed, &mut call.input) {
            (Feed::Following(size), Input::Stream(stream, _)) => Some((*stream, size)),
            (Feed::Following(size), Input::Bytes(bytes)) => {
                unread = *bytes;
                Some((&mut unread, size))
            }
            _ => None,
        };
        Exchange { request, source, sink: call.sink.as_deref_mut(), watcher: call.watcher }.run(
            self.link.as_mut(),
            &self.token,
            limits,
        )
    }
}

/// The whole of a stream that is short enough to travel in the request.
pub(crate) fn short_stream(input: &mut Input<'_>) -> Result<Option<Vec<u8>>, Error> {
    match input {
        Input::Stream(stream, size) if *size <= INLINE as u64 => {
            let mut bytes = vec![0; *size as usize];
            stream.read_exact(&mut bytes).map_err(|error| broken(&error))?;
            Ok(Some(bytes))
        }
        _ => Ok(None),
    }
}

pub(crate) fn broken(error: &std::io::Error) -> Error {
    Error::Failed(Diagnostic::failed(message!("call-broken")).with_cause(Message::verbatim(error.to_string())))
}
