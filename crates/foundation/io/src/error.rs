use std::path::Path;

use core_i18n::{Diagnostic, Explain, Location, Message, Position, message, standard_error};

/// A file that cannot be read, understood or written.
#[derive(Debug)]
pub struct FileError {
    location: Location,
    problem: Box<Problem>,
}

#[derive(Debug)]
#[non_exhaustive]
pub enum Problem {
    Read(std::io::Error),
    Write(std::io::Error),
    TooLarge {
        mebibytes: u64,
    },
    NotText,
    MixedEncodings,
    /// The new text has a character that the file's code page lacks.
    Unencodable,
    Syntax(Message),
    /// Well-formed, but not what belongs there.
    Content(Message),
    NewerVersion {
        found: u64,
        supported: u64,
    },
    /// The change cannot be made without altering something else.
    Uneditable,
}

impl FileError {
    pub(crate) fn new(file: &Path, position: Option<Position>, problem: Problem) -> Self {
        Self { location: Location { file: file.to_owned(), position }, problem: Box::new(problem) }
    }

    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    pub(crate) fn is_absent(&self) -> bool {
        matches!(self.problem(), Problem::Read(error) if error.kind() == std::io::ErrorKind::NotFound)
    }
}

impl Explain for FileError {
    fn explain(&self) -> Diagnostic {
        let unreadable = || Diagnostic::input(message!("file-unreadable")).with_hint(message!("hint-check-path"));
        let unwritable = || Diagnostic::failed(message!("file-unwritable")).with_hint(message!("hint-check-path"));
        let diagnostic = match self.problem() {
            Problem::Read(error) => unreadable().with_cause(error),
            Problem::Write(error) => unwritable().with_cause(error),
            Problem::TooLarge { mebibytes } => unreadable()
                .with_cause(message!("file-too-large", mebibytes = mebibytes.to_string()))
                .with_hint(message!("hint-smaller")),
            Problem::NotText => unreadable().with_cause(message!("file-not-text")).with_hint(message!("hint-utf8")),
            Problem::MixedEncodings => unreadable().with_cause(message!("file-mixed")).with_hint(message!("hint-edit")),
            Problem::Unencodable => {
                unwritable().with_cause(message!("file-unencodable")).with_hint(message!("hint-utf8"))
            }
            Problem::Syntax(cause) => {
                Diagnostic::input(message!("yaml-invalid")).with_cause(cause.clone()).with_hint(message!("hint-edit"))
            }
            Problem::Content(what) => Diagnostic::input(what.clone()).with_hint(message!("hint-edit")),
            Problem::NewerVersion { found, supported } => {
                Diagnostic::input(message!("version-newer", found = *found, supported = *supported))
                    .with_hint(message!("hint-upgrade"))
            }
            Problem::Uneditable => Diagnostic::input(message!("yaml-uneditable")).with_hint(message!("hint-editor")),
        };
        diagnostic.at(self.location.clone())
    }
}

standard_error!(FileError);
