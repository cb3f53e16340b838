//! The modules that say where packages come from, and whose signature to trust.

pub(super) mod apt_key;
pub(super) mod apt_repository;
pub(super) mod deb822;
mod ini;
mod keyserver;
mod openpgp;
mod ppa;
pub(super) mod rpm_key;
mod storing;
pub(super) mod yum_repository;
