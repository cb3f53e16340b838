//! A link by a libssh2 channel, which never blocks.

use std::io::{self, ErrorKind, Read, Write};
use std::net::TcpStream;
use std::sync::Arc;
use std::time::{Duration, Instant};

use core_kernel::Cancellation;
use rustix::event::{PollFd, PollFlags};
use ssh2::BlockDirections;

use crate::link::{Limits, Link, Stream, wait_for};
use crate::session::Session;

/// The connection, as one channel sees it.
struct Wire {
    session: ssh2::Session,
    socket: Arc<TcpStream>,
    keepalive: (Duration, u32),
    cancellation: Cancellation,
    last_alive: Instant,
}

impl Wire {
    fn is_sending(&self) -> bool {
        matches!(self.session.block_directions(), BlockDirections::Outbound | BlockDirections::Both)
    }

    fn is_ready(&self, flags: PollFlags) -> io::Result<bool> {
        let mut descriptors = [PollFd::new(&self.socket, flags)];
        wait_for(&mut descriptors)?;
        Ok(!descriptors[0].revents().is_empty())
    }

    fn check_alive(&self) -> io::Result<()> {
        let (interval, misses) = self.keepalive;
        if self.last_alive.elapsed() > interval * (misses + 1) { Err(ErrorKind::TimedOut.into()) } else { Ok(()) }
    }

    /// 0 if it would block. libssh2 can send nothing else until the call that half sent a packet is made again, so
    /// that is seen through here. sshd always reads its socket, so this cannot deadlock.
    fn attempt(&mut self, mut step: impl FnMut() -> io::Result<usize>) -> io::Result<usize> {
        loop {
            match step() {
                Ok(0) => return Ok(0),
                Ok(count) => {
                    self.last_alive = Instant::now();
                    return Ok(count);
                }
                Err(error) if error.kind() != ErrorKind::WouldBlock => return Err(error),
                Err(_) if !self.is_sending() => return Ok(0),
                Err(_) if self.cancellation.is_cancelled() && self.last_alive.elapsed() > Duration::from_secs(2) => {
                    return Err(ErrorKind::Interrupted.into());
                }
                Err(_) => self.check_alive().and_then(|()| self.is_ready(PollFlags::OUT)).map(drop)?,
            }
        }
    }

    /// A request that the server answers.
    fn ask<T>(
        &self,
        patience: Duration,
        limits: Limits<'_>,
        mut step: impl FnMut() -> Result<T, ssh2::Error>,
    ) -> io::Result<T> {
        loop {
            match step().map_err(io::Error::from) {
                Err(error) if error.kind() == ErrorKind::WouldBlock => {}
                outcome => return outcome,
            }
            if limits.check().is_err() || self.last_alive.elapsed() > patience {
                return Err(ErrorKind::TimedOut.into());
            }
            // Until a session runs, sshd holds a second small packet back for our acknowledgement of the first: 40 ms.
            #[cfg(target_os = "linux")]
            socket2::SockRef::from(&self.socket).set_tcp_quickack(true).ok();
            self.is_ready(if self.is_sending() { PollFlags::OUT } else { PollFlags::IN })?;
        }
    }
}

pub(crate) struct Channel {
    inner: ssh2::Channel,
    wire: Wire,
}

impl Channel {
    pub(crate) fn start(session: &Session, command: &str, patience: Duration, limits: Limits<'_>) -> io::Result<Self> {
        let wire = Wire {
            session: session.inner.clone(),
            socket: Arc::clone(&session.socket),
            keepalive: session.keepalive,
            cancellation: limits.cancellation.clone(),
            last_alive: Instant::now(),
        };
        let mut inner = wire.ask(patience, limits, || session.inner.channel_session())?;
        for (name, value) in &session.variables {
            // The server is free to refuse.
            wire.ask(patience, limits, || inner.setenv(name, value)).ok();
        }
        wire.ask(patience, limits, || inner.exec(command))?;
        Ok(Self { inner, wire })
    }
}

impl Link for Channel {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.wire.attempt(|| self.inner.write(bytes))
    }

    fn read(&mut self, stream: Stream, buffer: &mut [u8]) -> io::Result<usize> {
        match self.wire.attempt(|| self.inner.stream(stream as i32).read(buffer))? {
            0 if self.inner.eof() => Err(ErrorKind::UnexpectedEof.into()),
            count => Ok(count),
        }
    }

    fn wait(&mut self, wants_to_write: bool) -> io::Result<()> {
        // Any call takes in all that the socket holds, whichever stream it is for.
        let has_room = wants_to_write && self.inner.write_window().remaining > 0;
        if has_room || self.inner.read_window().available > 0 || self.inner.eof() {
            return Ok(());
        }
        let wire = &mut self.wire;
        if wire.last_alive.elapsed() > wire.keepalive.0 && wire.is_ready(PollFlags::OUT)? {
            wire.session.keepalive_send()?;
        }
        if wire.is_ready(PollFlags::IN)? {
            wire.last_alive = Instant::now();
        }
        wire.check_alive()
    }

    fn abort(&mut self) -> bool {
        let mut buffer = [0; 256];
        self.read(Stream::Errors, &mut buffer).is_err_and(|error| error.kind() != ErrorKind::UnexpectedEof)
    }
}
