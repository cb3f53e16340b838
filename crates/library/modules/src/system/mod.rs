//! The modules for services, accounts and the settings of a machine.

use crate::Module;

pub(crate) static MODULES: &[Module] = &[];
