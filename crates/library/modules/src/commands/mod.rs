//! The modules that run programs and ask about the host.

pub(crate) mod command;
mod discretion;
mod facts;
mod ping;
mod raw;
mod script;
mod sockets;
mod wait_for;
pub(crate) mod words;

use crate::Module;

pub(crate) static MODULES: &[Module] = &[
    crate::jobs::ASYNC_STATUS,
    command::COMMAND,
    facts::GATHER_FACTS,
    ping::PING,
    raw::RAW,
    script::SCRIPT,
    facts::SETUP,
    command::SHELL,
    wait_for::WAIT_FOR,
];
