use std::fs::File;
use std::io::{BufRead, BufReader};
use std::process::{Child, ChildStdout};

use rustix::process::{Pid, Signal, kill_process};
use serde_json::Value;

use super::Sandbox;

/// A command that runs until it is stopped, or the test ends. Its stderr goes to `../stderr`.
pub(crate) struct Background {
    child: Child,
    stdout: BufReader<ChildStdout>,
}

impl Sandbox {
    pub(crate) fn background(&self, line: &str) -> Background {
        let log = File::options().create(true).append(true).open(self.path("../stderr")).unwrap();
        let mut child = self.command(line).stderr(log).spawn().unwrap();
        Background { stdout: BufReader::new(child.stdout.take().unwrap()), child }
    }
}

impl Background {
    #[track_caller]
    pub(crate) fn next_document(&mut self) -> Value {
        let mut line = String::new();
        self.stdout.read_line(&mut line).unwrap();
        serde_json::from_str(&line).unwrap_or_else(|error| panic!("{error}: `{line}`"))
    }

    /// Its exit code.
    pub(crate) fn stop(&mut self, signal: Signal) -> Option<i32> {
        kill_process(Pid::from_child(&self.child), signal).unwrap();
        self.child.wait().unwrap().code()
    }
}

impl Drop for Background {
    fn drop(&mut self) {
        if matches!(self.child.try_wait(), Ok(None)) {
            self.stop(Signal::TERM);
        }
    }
}
