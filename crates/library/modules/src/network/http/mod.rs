//! Requests from the host's point of view.
//!
//! Redirects, logins and cookies are seen to here, one hop at a time. The host's curl carries a hop; without one the
//! controller speaks HTTP and TLS itself, through a socket that the host opens.

mod client;
mod cookies;
mod curl;
mod head;
mod login;
mod request;
mod store;
mod surroundings;
mod tls;
mod tunnel;

pub(crate) use client::{Response, send};
pub(crate) use request::{Body, PARAMETERS, Redirects, Request, unescaped};
pub(crate) use store::Store;

use crate::outcome::Stop;

/// Why a hop had no answer.
enum Fault {
    /// The server's or the network's, in the words of whatever noticed.
    Network(String),
    Stop(Stop),
}

impl From<std::io::Error> for Fault {
    fn from(error: std::io::Error) -> Self {
        Self::Network(error.to_string())
    }
}

impl From<core_i18n::Message> for Fault {
    fn from(message: core_i18n::Message) -> Self {
        Self::Network(message.to_string())
    }
}

impl From<Stop> for Fault {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}
