//! The modules that reach other machines, and keep the keys for that.

use crate::Module;

pub(crate) static MODULES: &[Module] = &[];
