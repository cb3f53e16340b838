//! The questions that `core doctor` and `core config schema` ask. A command answers them from [`crate::Registration::contributes`].

use std::path::PathBuf;

use core_i18n::{Diagnostic, Message};
use core_kernel::Query;

/// Which outside programs are needed?
pub struct RequiredPrograms;

impl Query for RequiredPrograms {
    type Answer = Vec<Program>;
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Program {
    pub name: &'static str,
    /// A command such as `core dev`, or a file such as `go.mod`.
    pub needed_by: String,
    /// How to get it.
    pub install: Message,
    pub version_argument: &'static str,
    /// Dotted numbers, such as `2.30`.
    pub minimum: Option<&'static str>,
    pub required: bool,
}

impl Program {
    /// A required program of any version, which answers `--version`.
    pub fn new(name: &'static str, needed_by: impl Into<String>, install: Message) -> Self {
        Self {
            name,
            needed_by: needed_by.into(),
            install,
            version_argument: "--version",
            minimum: None,
            required: true,
        }
    }
}

/// Which of your files are here, and what is wrong with them?
pub struct FileChecks;

impl Query for FileChecks {
    type Answer = Vec<FileCheck>;
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FileCheck {
    pub path: PathBuf,
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

impl FileCheck {
    /// From the result of reading the file: its warnings, or the error that stopped it.
    pub fn new(path: PathBuf, read: Result<Vec<Diagnostic>, Diagnostic>) -> Self {
        match read {
            Ok(warnings) => Self { path, errors: Vec::new(), warnings },
            Err(error) => Self { path, errors: vec![error], warnings: Vec::new() },
        }
    }
}

/// Which kinds of file do you read?
pub struct FileKinds;

impl Query for FileKinds {
    type Answer = Vec<FileKind>;
}

#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct FileKind {
    pub name: &'static str,
    /// Where it usually is.
    pub file: &'static str,
    pub schema: fn() -> serde_json::Value,
}

impl FileKind {
    pub fn new(name: &'static str, file: &'static str, schema: fn() -> serde_json::Value) -> Self {
        Self { name, file, schema }
    }
}
