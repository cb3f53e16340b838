//! Running git where it may ask for a secret, stall, or be turned away for a moment.

use std::time::Duration;

use core_process::{Command, Ending, Finished, Terminal};

use crate::{Checkout, Git, GitError};

/// How long a change to the working tree may run on after Ctrl-C. Ending it half-way loses nothing, but
/// leaves a tree that is neither the old one nor the new.
const TIME_TO_FINISH: Duration = Duration::from_secs(2);

const WANTS_A_PERSON: [&str; 9] = [
    "terminal prompts disabled",
    "could not read Username",
    "could not read Password",
    "Permission denied (",
    "Host key verification failed",
    "Too many authentication failures",
    "failed to sign",
    "incorrect passphrase",
    "/dev/tty",
];

/// Whether git failed before anything happened, for a reason that will pass: sshd drops some connections
/// when many arrive at once, and two worktrees may fetch into one ref.
fn is_passing(said: &str) -> bool {
    let dropped = |line: &str| {
        (line.starts_with("Connection closed by") || line.starts_with("Connection reset by")) && line.contains(" port ")
    };
    said.contains("_exchange_identification")
        || said.lines().any(dropped)
        || said.contains("cannot lock ref 'refs/remotes/")
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// No prompts. A remote that is silent for this long has stalled.
    Unattended(Duration),
    /// git and ssh may ask on the terminal, and the user decides how long to wait.
    Attended,
}

impl Access {
    pub(super) fn prompts(self, command: Command) -> Command {
        if self == Self::Attended {
            return command.terminal(Terminal::Prompts);
        }
        // A helper or askpass program that the user chose for git still runs. ssh's is a pop-up window,
        // and there would be one for each repository, unless the user has insisted on it.
        let command = command.variable("GIT_TERMINAL_PROMPT", "0").variable("GCM_INTERACTIVE", "never");
        match std::env::var_os("SSH_ASKPASS_REQUIRE") {
            Some(choice) if choice == "force" => command,
            _ => command.without_variable("SSH_ASKPASS").variable("SSH_ASKPASS_REQUIRE", "never"),
        }
    }
}

impl GitError {
    /// Whether trying again with [`Access::Attended`] could succeed.
    pub fn wants_a_person(&self) -> bool {
        matches!(self, Self::Failed { ending: Ending::Exited(_), said } if WANTS_A_PERSON.iter().any(|sign| said.contains(sign)))
    }
}

impl Git {
    /// `command` must have `--progress`, so that only a real stall is silent.
    pub(super) fn reach(&self, command: Command, access: Access) -> Result<Finished, GitError> {
        let silence = if let Access::Unattended(limit) = access { Some(limit) } else { None };
        let command = access.prompts(command).idle_timeout(silence);
        let attempt = || self.throttle.through(|| command.clone().run());
        for pause in [100, 400, 1500] {
            let finished = attempt()?;
            if finished.succeeded() || !is_passing(&finished.stderr.text()) {
                return Ok(finished);
            }
            self.throttle.narrow();
            self.cancellation.sleep(Duration::from_millis(pause));
        }
        Ok(attempt()?)
    }
}

impl Checkout<'_> {
    /// Runs a command that changes the working tree, the index or a ref.
    pub(super) fn change(&self, command: Command, access: Access) -> Result<Finished, GitError> {
        self.succeeded(access.prompts(command).time_to_finish(TIME_TO_FINISH).run()?)
    }

    pub(super) fn succeeded(&self, finished: Finished) -> Result<Finished, GitError> {
        if finished.succeeded() { Ok(finished) } else { Err(self.failure(&finished)) }
    }
}
