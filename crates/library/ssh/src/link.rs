use std::io;
use std::time::{Duration, Instant};

use core_kernel::Cancellation;
use rustix::event::{PollFd, Timespec, poll};

use crate::Error;

/// How long a wait may keep Ctrl-C or a deadline from being noticed.
pub(crate) const TICK: Duration = Duration::from_millis(50);

/// Numbered as SSH numbers them.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Stream {
    Output = 0,
    Errors = 1,
}

pub(crate) const STREAMS: [Stream; 2] = [Stream::Output, Stream::Errors];

/// The three streams of a program on the host. Dropping it closes them.
pub(crate) trait Link: Send {
    /// 0 when there is no room; then the same bytes must be offered next.
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize>;
    /// 0 when nothing has come. The end of the stream is an error.
    fn read(&mut self, stream: Stream, buffer: &mut [u8]) -> io::Result<usize>;
    /// Until there may be something to do, or for a [`TICK`].
    fn wait(&mut self, wants_to_write: bool) -> io::Result<()>;
    /// Gives up on a program that never became a shell. True if the fault was the connection's.
    fn abort(&mut self) -> bool;
}

pub(crate) fn wait_for(descriptors: &mut [PollFd<'_>]) -> io::Result<()> {
    match poll(descriptors, Timespec::try_from(TICK).ok().as_ref()) {
        Ok(_) | Err(rustix::io::Errno::INTR) => Ok(()),
        Err(error) => Err(error.into()),
    }
}

/// The two reasons to stop waiting.
#[derive(Clone, Copy)]
pub(crate) struct Limits<'a> {
    pub(crate) cancellation: &'a Cancellation,
    pub(crate) deadline: Option<Instant>,
}

impl Limits<'_> {
    pub(crate) fn check(self) -> Result<(), Error> {
        if self.cancellation.is_cancelled() {
            return Err(Error::Interrupted);
        }
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) { Err(Error::TimedOut) } else { Ok(()) }
    }
}
