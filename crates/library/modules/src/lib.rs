//! What a playbook's tasks do on a host that has nothing but a shell.
//!
//! A module asks the host how things stand, decides here, and goes back only if there is something to change.
//! Knows nothing of playbooks, variables or templates: what it needs of them comes through [`Controller`].

mod arguments;
mod commands;
mod conversion;
mod expansion;
mod files;
mod foreign;
mod host;
mod jobs;
mod module;
mod network;
mod outcome;
mod packages;
mod parameter;
mod system;
mod task;
mod text;
mod waiting;

pub use conversion::convert_to as convert;
pub use foreign::{Foreign, Sources};
pub use host::forecast::Forecast;
pub use jobs::Job;
pub use module::{Answer, Module, all, find};
pub use task::{Controller, Invocation};

/// A task's arguments or its result. Strings are [`core_io::lossless`] text.
pub type Fields = serde_json::Map<String, serde_json::Value>;

core_i18n::catalogue!("network", "packages", "system");
