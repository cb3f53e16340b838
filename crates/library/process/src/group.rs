use std::os::unix::process::CommandExt;
use std::process::Command;
use std::sync::{Arc, LazyLock};

pub use rustix::process::Signal;
use rustix::process::{Pid, kill_process, kill_process_group, test_kill_process_group};

/// Whom a signal for a child goes to.
#[derive(Clone, Copy)]
pub(crate) enum Target {
    Group(Pid),
    /// A child that shares our terminal shares our group too.
    Process(Pid),
}

impl Target {
    /// Fails only when nobody is left to receive it, which is no failure.
    pub(crate) fn signal(self, signal: Signal) {
        match self {
            Self::Group(leader) => kill_process_group(leader, signal).ok(),
            Self::Process(process) => kill_process(process, signal).ok(),
        };
    }

    pub(crate) fn has_members(self) -> bool {
        matches!(self, Self::Group(leader) if test_kill_process_group(leader).is_ok())
    }
}

/// Gives the child a process group of its own, and no way to reach the terminal.
#[allow(unsafe_code, reason = "the standard library has no stable call for a new session")]
pub fn isolate(command: &mut Command) {
    static HAS_TERMINAL: LazyLock<bool> = LazyLock::new(|| std::fs::File::open("/dev/tty").is_ok());
    if *HAS_TERMINAL {
        // In a background group, ssh would print its prompt and then be stopped for ever on reading the
        // answer. In a new session it finds no terminal and fails at once.
        // SAFETY: `setsid` is async-signal-safe, and the closure does nothing else.
        unsafe { command.pre_exec(|| Ok(rustix::process::setsid().map(drop)?)) };
    } else {
        // This lets the standard library use `posix_spawn`, which is cheaper than `fork`.
        command.process_group(0);
    }
}

/// To this child alone, though other threads start others.
#[allow(unsafe_code, reason = "the standard library has no call to pass on an open file")]
pub(crate) fn bequeath(command: &mut Command, file: Arc<std::fs::File>) {
    // SAFETY: `fcntl` is async-signal-safe, and the closure does nothing else.
    unsafe { command.pre_exec(move || Ok(rustix::io::fcntl_setfd(&*file, rustix::io::FdFlags::empty())?)) };
}
