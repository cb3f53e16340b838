//! The modules that read and write files.

mod assemble;
pub(crate) mod attributes;
mod blockinfile;
pub(crate) mod checksum;
mod copy;
mod copy_remote;
mod copy_tree;
pub(crate) mod delivery;
pub(crate) mod difference;
pub(crate) mod editing;
mod fetch;
mod file;
mod find;
mod find_criteria;
mod ini_file;
pub(crate) mod install;
mod lineinfile;
mod link;
mod mirror;
pub(crate) mod mode;
mod replace;
mod slurp;
pub(crate) mod source;
mod stat;
mod tempfile;
mod template;
#[cfg(test)]
mod tests;
mod times;
mod unarchive;
mod unpacking;

use crate::Module;

pub(crate) static MODULES: &[Module] = &[
    assemble::MODULE,
    blockinfile::MODULE,
    copy::MODULE,
    fetch::MODULE,
    file::MODULE,
    find::MODULE,
    ini_file::MODULE,
    lineinfile::MODULE,
    replace::MODULE,
    slurp::MODULE,
    stat::MODULE,
    tempfile::MODULE,
    template::MODULE,
    unarchive::MODULE,
];
