//! Settings by dotted key: defaults, then the user's file, the project's file and the environment.
//!
//! Takes the environment as an argument and never reads it, so tests can run in parallel. Changing a
//! file ([`set`], [`unset`]) never looks at the merged view, so no other layer can leak into it.

mod change;
mod error;
mod file;
mod layers;
mod schema;
mod setting;

pub use change::{set, unset};
pub use error::ConfigError;
pub use file::Scope;
pub use layers::{Config, Source, Sourced};
pub use schema::schema;
pub use setting::{Kind, Setting, parse_count, parse_duration};

core_i18n::catalogue!();
