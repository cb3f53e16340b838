//! A link to a child process: a local shell, or the system's `ssh`.

use std::io::{self, ErrorKind, Read, Write};
use std::os::fd::AsFd;
use std::process::{Child, ChildStderr, ChildStdin, ChildStdout, Command, Stdio};
use std::time::Duration;

use rustix::event::{PollFd, PollFlags};
use rustix::process::{Pid, Signal, kill_process_group};

use crate::link::{Link, Stream, wait_for};

pub(crate) struct Pipes {
    child: Option<Child>,
    input: ChildStdin,
    output: ChildStdout,
    errors: ChildStderr,
    /// The exit code by which the program says that it had no connection.
    lost_code: Option<i32>,
}

impl Pipes {
    pub(crate) fn spawn(command: &mut Command, lost_code: Option<i32>) -> io::Result<Self> {
        core_process::isolate(command);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        let (Some(input), Some(output), Some(errors)) = (child.stdin.take(), child.stdout.take(), child.stderr.take())
        else {
            return Err(ErrorKind::BrokenPipe.into());
        };
        for pipe in [input.as_fd(), output.as_fd(), errors.as_fd()] {
            rustix::io::ioctl_fionbio(pipe, true)?;
        }
        Ok(Self { child: Some(child), input, output, errors, lost_code })
    }
}

fn progress(outcome: io::Result<usize>) -> io::Result<usize> {
    match outcome {
        Ok(0) => Err(ErrorKind::UnexpectedEof.into()),
        Err(error) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) => Ok(0),
        other => other,
    }
}

impl Link for Pipes {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        progress(self.input.write(bytes))
    }

    fn read(&mut self, stream: Stream, buffer: &mut [u8]) -> io::Result<usize> {
        progress(match stream {
            Stream::Output => self.output.read(buffer),
            Stream::Errors => self.errors.read(buffer),
        })
    }

    fn wait(&mut self, wants_to_write: bool) -> io::Result<()> {
        let mut descriptors = [
            PollFd::new(&self.output, PollFlags::IN),
            PollFd::new(&self.errors, PollFlags::IN),
            PollFd::new(&self.input, PollFlags::OUT),
        ];
        wait_for(&mut descriptors[..2 + usize::from(wants_to_write)])
    }

    fn abort(&mut self) -> bool {
        let Some(child) = &mut self.child else { return false };
        // A program closes its pipes a moment before its exit code can be had.
        for _ in 0..20 {
            if let Ok(Some(status)) = child.try_wait() {
                return self.lost_code.is_some() && status.code() == self.lost_code;
            }
            std::thread::sleep(Duration::from_millis(5));
        }
        kill_process_group(Pid::from_child(child), Signal::TERM).ok();
        false
    }
}

impl Drop for Pipes {
    /// The shell ends when its input does. Nothing is killed: what a task left running is meant to stay.
    fn drop(&mut self) {
        if let Some(mut child) = self.child.take() {
            std::thread::Builder::new().stack_size(64 * 1024).spawn(move || child.wait()).ok();
        }
    }
}
