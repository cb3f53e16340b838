use std::io;

use core_i18n::{Diagnostic, Explain, message, standard_error};

/// A program that could not be run. One that ran and failed is a [`crate::Finished`].
#[derive(Debug)]
#[non_exhaustive]
pub enum ProcessError {
    NotFound {
        program: String,
    },
    System {
        program: String,
        source: io::Error,
    },
    /// Cancelled before it began.
    Cancelled,
}

impl Explain for ProcessError {
    fn explain(&self) -> Diagnostic {
        match self {
            Self::NotFound { program } => {
                Diagnostic::failed(message!("program-absent", program = program)).with_hint(message!("hint-install"))
            }
            Self::System { program, source } => {
                Diagnostic::failed(message!("program-unusable", program = program)).with_cause(source)
            }
            Self::Cancelled => Diagnostic::interrupted(),
        }
    }
}

standard_error!(ProcessError);
