//! The modules that run programs and ask about the host.

use crate::Module;

pub(crate) static MODULES: &[Module] = &[];
