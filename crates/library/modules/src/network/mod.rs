//! The modules that reach other machines, and keep the keys for that.

mod authorized_key;
pub(crate) mod download;
mod get_url;
mod git;
pub(crate) mod http;
mod known_hosts;
mod public_key;
mod synchronize;
mod uri;
mod uri_body;

use crate::Module;

pub(crate) static MODULES: &[Module] =
    &[authorized_key::MODULE, get_url::MODULE, git::MODULE, known_hosts::MODULE, synchronize::MODULE, uri::MODULE];
