//! What every command shares: registration, argument parsing, help, output and exit codes.
//!
//! Names no command. A command crate registers itself with [`register!`], and the binary only has to
//! link it. This is the one crate that writes to stdout and stderr.

mod checks;
mod command;
mod dispatch;
pub mod operations;
mod output;

pub use checks::{FileCheck, FileChecks, FileKind, FileKinds, Program, RequiredPrograms};
pub use command::{Command, Context, Outcome, Registration, contribute_all, is_command, settings};
pub use dispatch::{Build, full_definition, run};
pub use output::{Column, Line, Output, Table, TextStream, Tone, diagnostic_json};

#[doc(hidden)]
pub use {command::REGISTRATIONS, linkme};

core_i18n::catalogue!();
