//! The modules that reach other machines, and keep the keys for that.

pub(crate) mod download;
mod get_url;
pub(crate) mod http;
mod uri;
mod uri_body;

use crate::Module;

pub(crate) static MODULES: &[Module] = &[get_url::MODULE, uri::MODULE];
