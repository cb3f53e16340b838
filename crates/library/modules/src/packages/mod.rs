//! The modules that install software, and say where it comes from.

mod apk;
mod apt;
mod debconf;
mod dnf;
mod downloads;
mod facts;
mod package;
mod pip;
mod selections;
mod sources;

use crate::Module;

pub(crate) static MODULES: &[Module] = &[
    apk::MODULE,
    apt::MODULE,
    debconf::MODULE,
    dnf::DNF,
    dnf::DNF5,
    dnf::YUM,
    facts::MODULE,
    package::MODULE,
    pip::MODULE,
    selections::MODULE,
    sources::apt_key::MODULE,
    sources::apt_repository::MODULE,
    sources::deb822::MODULE,
    sources::rpm_key::MODULE,
    sources::yum_repository::MODULE,
];
