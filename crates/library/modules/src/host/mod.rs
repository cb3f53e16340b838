//! The host's files and programs, reached through its shell.

pub(crate) mod entry;
pub(crate) mod forecast;
pub(crate) mod path;
pub(crate) mod program;
pub(crate) mod script;
pub(crate) mod status;
pub(crate) mod survey;
