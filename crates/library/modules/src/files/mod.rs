//! The modules that read and write files.

use crate::Module;

pub(crate) static MODULES: &[Module] = &[];
