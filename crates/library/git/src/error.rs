use std::path::PathBuf;

use core_i18n::{Diagnostic, Explain, Message, message, standard_error};
use core_process::{Ending, Finished, ProcessError};

use crate::{Obstacle, without_credentials};

#[derive(Debug)]
#[non_exhaustive]
pub enum GitError {
    Process(ProcessError),
    /// git ran and gave up; `said` is its stderr.
    Failed {
        ending: Ending,
        said: String,
    },
    /// git's `safe.directory` check refused it.
    ForeignOwner(PathBuf),
    /// There is a `.git`, but git does not accept it.
    Damaged(PathBuf),
    Unintelligible,
    Filesystem {
        path: PathBuf,
        source: std::io::Error,
    },
    Blocked(Obstacle),
    NoSuchCommit(String),
    /// A push met commits on the remote that have not been fetched.
    RemoteAhead,
    /// The remote refused a push, in these words.
    Rejected(String),
    /// The local pre-push hook did, in these.
    HookRefused(String),
    /// A push ended like this before the remote had answered.
    CutOff(Ending),
    /// The change was made, and then a hook or a submodule failed.
    Afterwards(Box<GitError>),
    /// A checkout stopped half-way, and could not be undone.
    PartlyUpdated,
}

impl GitError {
    pub(crate) fn from_finished(finished: &Finished) -> Self {
        match finished.ending {
            Ending::Cancelled => Self::Process(ProcessError::Cancelled),
            // With nothing to commit, git explains itself on stdout.
            ending if finished.stderr.bytes().is_empty() => {
                Self::Failed { ending, said: essence(&finished.stdout.text()) }
            }
            ending => Self::Failed { ending, said: essence(&finished.stderr.text()) },
        }
    }
}

/// git's complaint without its progress meters, its advice on commands that core does not offer, or any
/// password in an address.
pub(crate) fn essence(stderr: &str) -> String {
    let is_meter = |line: &str| {
        let line = line.trim_start_matches("remote: ");
        line.contains("% (")
            || ["Enumerating objects", "Delta compression", "Total ", "Cloning into", "From "]
                .iter()
                .any(|start| line.starts_with(start))
    };
    let lines = stderr.split(['\n', '\r']).map(str::trim_end);
    let lines: Vec<_> =
        lines.filter(|line| !line.is_empty() && !line.starts_with("hint:") && !is_meter(line)).collect();
    without_credentials(&lines[lines.len().saturating_sub(20)..].join("\n"))
}

impl From<ProcessError> for GitError {
    fn from(error: ProcessError) -> Self {
        Self::Process(error)
    }
}

impl From<Obstacle> for GitError {
    fn from(obstacle: Obstacle) -> Self {
        Self::Blocked(obstacle)
    }
}

impl Explain for GitError {
    fn explain(&self) -> Diagnostic {
        match self {
            Self::Process(error) => error.explain(),
            Self::Blocked(obstacle) => obstacle.explain(),
            Self::Filesystem { path, source } => {
                Diagnostic::failed(message!("cannot-write", path = path)).with_cause(source)
            }
            Self::NoSuchCommit(commit) => {
                Diagnostic::failed(message!("no-such-commit", commit = commit)).with_hint(message!("hint-unpushed"))
            }
            Self::CutOff(ending) => Diagnostic::failed(message!("push-cut-off", how = ending.describe()))
                .with_hint(message!("hint-arrived")),
            Self::Afterwards(error) => {
                let inner = error.explain();
                let outer = Diagnostic::failed(message!("failed-afterwards", what = inner.message().clone()));
                inner.cause().cloned().into_iter().fold(outer, Diagnostic::with_cause)
            }
            Self::PartlyUpdated => Diagnostic::failed(message!("partly-updated")).with_hint(message!("hint-partly")),
            Self::RemoteAhead => Diagnostic::failed(message!("push-remote-ahead")).with_hint(message!("hint-rebase")),
            Self::Rejected(said) => quoting(message!("push-rejected"), said).with_hint(message!("hint-rejected")),
            Self::HookRefused(said) => quoting(message!("push-hook-refused"), said),
            Self::Failed { ending: Ending::Exited(_), said } if !said.is_empty() => {
                quoting(message!("git-failed"), said)
                    .with_hint(self.wants_a_person().then(|| message!("hint-credentials")))
            }
            Self::Failed { ending: ending @ Ending::Stalled(_), .. } => {
                Diagnostic::failed(ending.describe()).with_hint(message!("hint-stalled"))
            }
            Self::Failed { ending, .. } => Diagnostic::failed(message!("git-failed")).with_cause(ending.describe()),
            Self::ForeignOwner(path) => Diagnostic::failed(message!("git-foreign-owner"))
                .with_hint(message!("hint-safe-directory", path = path)),
            Self::Damaged(path) => {
                Diagnostic::failed(message!("git-damaged")).with_hint(message!("hint-damaged", path = path))
            }
            Self::Unintelligible => {
                Diagnostic::failed(message!("git-unintelligible")).with_hint(message!("hint-doctor"))
            }
        }
    }
}

standard_error!(GitError);

fn quoting(what: Message, said: &str) -> Diagnostic {
    if said.is_empty() {
        Diagnostic::failed(what)
    } else {
        Diagnostic::failed(what).with_cause(Message::verbatim(said))
    }
}
