//! The starter's end of a supervisor.

use std::io::{self, BufRead, BufReader, Write};
use std::os::unix::process::CommandExt;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use core_kernel::Cancellation;
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Pid, Signal, kill_process};

use crate::registry::{MARK, SUPERVISES};
use crate::supervisor::protocol::{Failure, Orders, Reply};

/// A supervisor that holds a daemon's lock and has not started it yet. Dropping it calls the start off.
pub(super) struct Reservation {
    /// `None` once it has been handed over.
    child: Option<Child>,
    input: Option<ChildStdin>,
    replies: BufReader<ChildStdout>,
}

/// While this is kept, a daemon that was started attached runs on. It ends with this process, even
/// if that is killed.
#[derive(Debug)]
pub struct Attachment {
    _input: ChildStdin,
}

impl Reservation {
    /// `None` if the daemon is somebody else's.
    pub(super) fn make(arguments: &[&str], orders: &Orders) -> Result<Option<Self>, Failure> {
        // This still works when the file has been replaced by an upgrade.
        let program = if cfg!(target_os = "linux") { "/proc/self/exe".into() } else { std::env::current_exe()? };
        let mut command = Command::new(std::env::current_exe().ok().filter(|path| path.exists()).unwrap_or(program));
        command.arg0("core").args(arguments).current_dir("/").env_remove(MARK).env(SUPERVISES, orders.registry.home());
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
        let (input, output) =
            (child.stdin.take(), child.stdout.take().ok_or(io::Error::from(io::ErrorKind::BrokenPipe))?);
        let mut reservation = Self { child: Some(child), input, replies: BufReader::new(output) };
        reservation.send(&serde_json::to_string(orders).map_err(io::Error::from)?);
        match reservation.hear() {
            Reply::Reserved => Ok(Some(reservation)),
            Reply::Failed { failure, .. } => Err(failure),
            Reply::Busy | Reply::Ready => Ok(None),
        }
    }

    /// Starts the daemon and waits until it is healthy. An error comes with the end of its output, and
    /// only once nothing of it is left.
    pub(super) fn start(mut self, cancellation: &Cancellation) -> Result<Option<Attachment>, (Failure, String)> {
        self.send("go");
        let pause = Timespec { tv_sec: 0, tv_nsec: 20_000_000 };
        while self.replies.buffer().is_empty()
            && poll(&mut [PollFd::new(self.replies.get_ref(), PollFlags::IN)], Some(&pause)) != Ok(1)
        {
            if cancellation.is_cancelled() {
                return Err((Failure::Stopped, String::new()));
            }
        }
        if let Reply::Failed { failure, tail } = self.hear() {
            return Err((failure, tail));
        }
        // A caller that lives on would otherwise collect a zombie for each daemon that ends.
        if let Some(mut child) = self.child.take() {
            std::thread::Builder::new().spawn(move || child.wait()).ok();
        }
        Ok(self.input.take().map(|input| Attachment { _input: input }))
    }

    /// A supervisor that has gone shows in the reply.
    fn send(&mut self, line: &str) {
        self.input.as_mut().map(|input| input.write_all(format!("{line}\n").as_bytes()));
    }

    fn hear(&mut self) -> Reply {
        let mut line = String::new();
        let reply = self.replies.read_line(&mut line).ok().and_then(|_| serde_json::from_str(&line).ok());
        reply.unwrap_or(Reply::Failed { failure: Failure::Stopped, tail: String::new() })
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        if let Some(mut child) = self.child.take() {
            // It is our child and not yet waited for, so the id is still its own.
            kill_process(Pid::from_child(&child), Signal::TERM).ok();
            child.wait().ok();
        }
    }
}
