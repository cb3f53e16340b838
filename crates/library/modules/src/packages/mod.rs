//! The modules that install software, and say where it comes from.

mod apk;
mod apt;
mod dnf;
mod downloads;
mod facts;
mod package;
mod pip;
mod waiting;

use crate::Module;

pub(crate) static MODULES: &[Module] = &[apk::MODULE, apt::MODULE, facts::MODULE, package::MODULE, pip::MODULE];
