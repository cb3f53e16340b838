use std::io::{Read, Write};
use std::time::Instant;

use core_i18n::{Diagnostic, Explain, message};

use crate::Become;

#[derive(Default)]
pub enum Input<'a> {
    #[default]
    None,
    Bytes(&'a [u8]),
    /// Exactly this many bytes are taken from it.
    Stream(&'a mut dyn Read, u64),
}

pub type Watcher<'a> = &'a dyn Fn(&[u8], bool);

#[derive(Default)]
pub struct Call<'a> {
    /// POSIX sh. It runs in a subshell, so `exit`, `cd`, `set -e`, `umask` and `trap` are its own, and its `EXIT`
    /// trap runs when it is stopped too. A shell is sent each script once, so put what varies in `arguments`.
    pub script: &'a str,
    /// `$1` and on: any bytes but NUL. They are on no command line unless the script puts them there.
    pub arguments: Vec<Vec<u8>>,
    pub environment: &'a [(String, String)],
    pub escalation: Option<&'a Become>,
    /// Whatever the script leaves unread is discarded. If the link dies first, the script sees a short input.
    pub input: Input<'a>,
    /// Takes stdout as it comes, in place of [`Reply::stdout`].
    pub sink: Option<&'a mut dyn Write>,
    /// Is shown stdout and stderr as they come, and whether it is the latter.
    pub watcher: Option<Watcher<'a>>,
    pub deadline: Option<Instant>,
    /// A file that the script leaves for later calls. If they never come, it goes when the shell ends or is stopped.
    /// A shell remembers only the last.
    pub leftover: Option<&'a str>,
}

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Reply {
    /// As the shell's `$?`.
    pub code: i32,
    /// What killed an isolated call. No shell tells SIGINT and SIGPIPE from the exit codes 130 and 141.
    pub signal: Option<i32>,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
}

#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// There is no connection, or the call's end was not seen: it may or may not have run.
    Unreachable(Diagnostic),
    /// Becoming another user was refused, and the like.
    Failed(Diagnostic),
    TimedOut,
    Interrupted,
}

impl Explain for Error {
    fn explain(&self) -> Diagnostic {
        match self {
            Self::Unreachable(diagnostic) | Self::Failed(diagnostic) => diagnostic.clone(),
            Self::TimedOut => Diagnostic::failed(message!("call-timed-out")),
            Self::Interrupted => Diagnostic::interrupted(),
        }
    }
}

core_i18n::standard_error!(Error);
