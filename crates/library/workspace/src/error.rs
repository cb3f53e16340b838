use std::path::PathBuf;

use core_git::GitError;
use core_i18n::{Diagnostic, Explain, did_you_mean, message, standard_error};
use core_io::FileError;

#[derive(Debug)]
#[non_exhaustive]
pub enum WorkspaceError {
    File(FileError),
    Git(GitError),
    Unlistable {
        directory: PathBuf,
        source: std::io::Error,
    },
    NoRepositories(PathBuf),
    UnknownName {
        given: String,
        source: PathBuf,
        known: Vec<String>,
    },
    /// `key` is `type` or `tag`.
    UnknownLabel {
        key: &'static str,
        given: String,
        known: Vec<String>,
    },
    /// Somebody else changed the file between the plan and the writing.
    Changed(PathBuf),
}

impl From<FileError> for WorkspaceError {
    fn from(error: FileError) -> Self {
        Self::File(error)
    }
}

impl From<GitError> for WorkspaceError {
    fn from(error: GitError) -> Self {
        Self::Git(error)
    }
}

impl Explain for WorkspaceError {
    fn explain(&self) -> Diagnostic {
        match self {
            Self::File(error) => error.explain(),
            Self::Git(error) => error.explain(),
            Self::Unlistable { directory, source } => {
                Diagnostic::input(message!("unlistable", directory = directory)).with_cause(source)
            }
            Self::NoRepositories(directory) => Diagnostic::input(message!("no-repositories", directory = directory))
                .with_hint(message!("hint-workspace")),
            Self::UnknownName { given, source, known } => {
                Diagnostic::input(message!("unknown-name", given = given, source = source))
                    .with_hint(message!("hint-names"))
                    .with_hint(did_you_mean(given, known.iter().map(String::as_str)))
            }
            Self::UnknownLabel { key, given, known } => {
                let hint = match known.is_empty() {
                    true => message!("hint-no-labels", key = *key),
                    false => message!("hint-labels", known = known.join(", ")),
                };
                Diagnostic::input(message!("unknown-label", key = *key, given = given)).with_hint(hint)
            }
            Self::Changed(file) => {
                Diagnostic::failed(message!("file-changed", file = file)).with_hint(message!("hint-again"))
            }
        }
    }
}

standard_error!(WorkspaceError);
