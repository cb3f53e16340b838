//! A project's daemons: declared in a manifest, each kept by a small supervisor of its own.
//!
//! There is no server. Commands and supervisors meet only in the registry's files and through signals,
//! and a process is signalled only when its start time and boot match the record. [`embed`] has what a
//! daemon written in Rust needs from the inside.

mod control;
pub mod embed;
mod health;
mod log;
mod project;
mod registry;
pub mod service;
mod supervisor;
mod system;

pub use control::{Attachment, Controller, Started, Stopped};
pub use log::{LOG_SETTINGS, LogLimits, LogLine, LogReader};
pub use project::manifest_schema;
pub use project::{Daemon, Project};
pub use registry::{Entry, Listing, Registry, Status};
pub use supervisor::supervise;

core_i18n::catalogue!();
