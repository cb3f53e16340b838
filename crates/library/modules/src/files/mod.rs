//! The modules that read and write files.

mod assemble;
mod attributes;
mod blockinfile;
pub(crate) mod checksum;
mod copy;
mod copy_remote;
mod copy_tree;
mod delivery;
mod difference;
mod editing;
mod fetch;
mod file;
mod find;
mod find_criteria;
mod install;
mod lineinfile;
mod link;
mod mirror;
mod mode;
mod replace;
mod slurp;
mod source;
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
    lineinfile::MODULE,
    replace::MODULE,
    slurp::MODULE,
    stat::MODULE,
    tempfile::MODULE,
    template::MODULE,
    unarchive::MODULE,
];
