//! What the operating system knows about processes.

#[cfg(target_os = "linux")]
mod linux;
#[cfg(any(test, not(target_os = "linux")))]
mod portable;
mod tree;

use jiff::Timestamp;
use rustix::process::Signal;
use serde::{Deserialize, Serialize};

#[cfg(target_os = "linux")]
use linux as platform;
pub(crate) use platform::{adopt_orphans, all, boot, has_variable, inspect};
#[cfg(not(target_os = "linux"))]
use portable as platform;
pub(crate) use tree::{end_all, with_descendants};

/// Gives back what reading the arguments and the config has left behind.
#[allow(unsafe_code, reason = "the standard library has no call for it")]
pub(crate) fn release_free_memory() {
    // SAFETY: it has no preconditions, and touches only memory that is free.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    unsafe {
        libc::malloc_trim(0)
    };
}

/// Names one process for ever: an id is reused, but never with the same start in the same boot.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Identity {
    pub(crate) pid: i32,
    start: u64,
    pub(crate) boot: String,
}

/// A process that has not ended. A zombie has.
#[derive(Clone, Debug)]
pub(crate) struct Process {
    pub(crate) identity: Identity,
    pub(crate) parent: i32,
    pub(crate) group: i32,
    pub(crate) resident_bytes: u64,
}

impl Identity {
    pub(crate) fn process(&self) -> Option<Process> {
        inspect(self.pid).filter(|process| process.identity == *self)
    }

    pub(crate) fn is_alive(&self) -> bool {
        self.process().is_some()
    }

    /// Whether it was there to receive it.
    pub(crate) fn signal(&self, signal: Signal) -> bool {
        self.pid > 1 && platform::signal(self, signal)
    }

    pub(crate) fn started_at(&self) -> Option<Timestamp> {
        platform::started_at(self)
    }

    pub(crate) fn command_line(&self) -> Vec<String> {
        platform::command_line(self.pid)
    }
}

#[cfg(test)]
mod tests {
    use std::process::Command;

    use super::*;

    #[test]
    fn only_the_very_process_is_signalled_ugly() {
        let mut child = Command::new("sleep").arg("60").spawn().unwrap();
        let identity = inspect(child.id().cast_signed()).unwrap().identity;
        for impostor in [
            Identity { start: identity.start + 1, ..identity.clone() },
            Identity { boot: "earlier".into(), ..identity.clone() },
        ] {
            assert!(!impostor.signal(Signal::KILL));
        }
        assert!(identity.is_alive() && identity.signal(Signal::KILL));
        child.wait().unwrap();
        assert!(!identity.is_alive());
    }

    #[test]
    #[ignore = "needs ps"]
    fn the_portable_path_sees_what_the_native_one_does_good() {
        let mut child = Command::new("sleep").arg("60").spawn().unwrap();
        let pid = child.id().cast_signed();
        let (native, asked) = (inspect(pid).unwrap(), portable::inspect(pid).unwrap());
        assert_eq!((asked.parent, asked.group), (native.parent, native.group));
        let apart =
            portable::started_at(&asked.identity).unwrap().duration_since(native.identity.started_at().unwrap());
        assert!(apart.as_secs().abs() <= 2 && portable::all().iter().any(|process| process.identity == asked.identity));
        assert_eq!(portable::command_line(pid), native.identity.command_line());
        portable::adopt_orphans();
        assert!(!portable::has_variable(pid, "A=b") && portable::signal(&asked.identity, Signal::KILL));
        child.wait().unwrap();
    }
}
