//! Finds the checks of every project in a folder, runs them, and remembers what passed.
//!
//! Whatever is in doubt is run or reported: a pass comes only from a program that succeeded, now or on
//! the very same inputs. A language is one file in `providers`, which answers a query on the kernel.

mod cache;
mod check;
mod config;
pub mod coverage;
pub mod docblock;
mod git;
pub mod hook;
mod junit;
mod plan;
mod providers;
mod run;
mod security;
mod sources;
mod tree;
pub mod workflow;

pub use check::{Check, Kind, Stage};
pub use config::read_files;
pub use config::{pipeline_schema, tests_schema};
pub use junit::junit;
pub use plan::{Plan, Request, Target};
pub use providers::contribute;
pub use run::{Event, Options, Outcome, Status};

core_i18n::catalogue!();
