use std::path::PathBuf;

use core_i18n::{Diagnostic, Explain, Message, message, standard_error};
use core_process::{Ending, Finished, ProcessError};

use crate::remote::without_credentials;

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
}

impl GitError {
    pub(crate) fn from_finished(finished: &Finished) -> Self {
        match finished.ending {
            Ending::Cancelled => Self::Process(ProcessError::Cancelled),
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
            || ["Enumerating objects", "Delta compression", "Total ", "Cloning into"]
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

impl Explain for GitError {
    fn explain(&self) -> Diagnostic {
        match self {
            Self::Process(error) => error.explain(),
            Self::Failed { ending: Ending::Exited(_), said } if !said.is_empty() => {
                Diagnostic::failed(message!("git-failed")).with_cause(Message::verbatim(said))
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
