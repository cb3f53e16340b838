//! A script on the host as a stream of bytes in both directions.

use std::io::{self, ErrorKind, Read, Write};
use std::time::{Duration, Instant};

use core_kernel::Cancellation;

use crate::Call;
use crate::link::{Limits, Link, Stream};
use crate::request::takeover;

const ERRORS_KEPT: usize = 4096;

/// A read or a write that makes no headway within its patience fails as timed out, and so does any after Ctrl-C or
/// the deadline. If the script ends with words on stderr, those are the error in place of the end of the stream.
pub struct Conversation {
    link: Box<dyn Link>,
    cancellation: Cancellation,
    deadline: Option<Instant>,
    patience: Duration,
    errors: Vec<u8>,
}

impl Conversation {
    pub(crate) fn begin(
        link: Box<dyn Link>,
        call: &Call<'_>,
        cancellation: &Cancellation,
        patience: Duration,
    ) -> io::Result<Self> {
        let (cancellation, deadline) = (cancellation.clone(), call.deadline);
        let mut conversation =
            Self { link, cancellation, deadline, patience: Duration::from_secs(60), errors: Vec::new() };
        conversation.write_all(&takeover(call))?;
        conversation.read_exact(&mut [0])?;
        Ok(Self { patience, ..conversation })
    }

    /// Tries `step` until it moves some bytes.
    fn persist(
        &mut self,
        is_writing: bool,
        mut step: impl FnMut(&mut dyn Link) -> io::Result<usize>,
    ) -> io::Result<usize> {
        let started = Instant::now();
        loop {
            let limits = Limits { cancellation: &self.cancellation, deadline: self.deadline };
            if limits.check().is_err() || started.elapsed() > self.patience {
                return Err(ErrorKind::TimedOut.into());
            }
            match step(self.link.as_mut()) {
                Ok(0) if matches!(self.hear_errors(), Ok(1..)) => {}
                Ok(0) => self.link.wait(is_writing)?,
                Ok(count) => return Ok(count),
                Err(error) => return Err(self.last_words().unwrap_or(error)),
            }
        }
    }

    fn hear_errors(&mut self) -> io::Result<usize> {
        let mut buffer = [0; ERRORS_KEPT];
        let count = self.link.read(Stream::Errors, &mut buffer)?;
        self.errors.extend(buffer.iter().take(count.min(ERRORS_KEPT - self.errors.len())));
        Ok(count)
    }

    fn last_words(&mut self) -> Option<io::Error> {
        while matches!(self.hear_errors(), Ok(1..)) {}
        let words = String::from_utf8_lossy(&self.errors);
        words.lines().map(str::trim).find(|line| !line.is_empty()).map(io::Error::other)
    }
}

impl Read for Conversation {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if buffer.is_empty() {
            return Ok(0);
        }
        match self.persist(false, |link| link.read(Stream::Output, buffer)) {
            Err(error) if error.kind() == ErrorKind::UnexpectedEof => Ok(0),
            outcome => outcome,
        }
    }
}

impl Write for Conversation {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if bytes.is_empty() { Ok(0) } else { self.persist(true, |link| link.write(bytes)) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
