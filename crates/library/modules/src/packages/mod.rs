//! The modules that install software, and say where it comes from.

use crate::Module;

pub(crate) static MODULES: &[Module] = &[];
