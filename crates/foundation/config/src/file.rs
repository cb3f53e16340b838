use std::collections::HashSet;
use std::path::PathBuf;

use core_i18n::message;
use core_io::yaml::{Document, Entry, Node};
use core_io::{FileError, Places};

pub(crate) const VERSION_KEY: &str = "version";
pub(crate) const VERSION: u64 = 1;
const FILE_NAME: &str = "config.yaml";

/// Which of the two config files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    User,
    Project,
}

impl Scope {
    /// Where the file is, or would be created.
    pub fn path(self, places: &Places) -> PathBuf {
        match self {
            Self::User => places.core_home().join(FILE_NAME),
            Self::Project => {
                let files: Vec<_> = places.project_folders().map(|folder| folder.join(FILE_NAME)).collect();
                let found = files.iter().find(|file| file.exists()).or(files.first()).cloned();
                found.unwrap_or_else(|| {
                    let here = places.directory();
                    let root = here.ancestors().find(|folder| *folder != places.home() && folder.join(".git").exists());
                    root.unwrap_or(here).join(".core").join(FILE_NAME)
                })
            }
        }
    }
}

/// One key of a file, at any depth.
pub(crate) struct Item<'a> {
    pub(crate) key: String,
    /// The keys as written: `a.b: 1` and `a: {b: 1}` have the same `key` but not the same path.
    pub(crate) path: Vec<&'a str>,
    pub(crate) entry: &'a Entry,
}

impl Item<'_> {
    pub(crate) fn is_value(&self) -> bool {
        self.entry.value().entries().is_none() && !self.entry.value().is_null()
    }
}

/// Every section and value, parents before their children.
pub(crate) fn items(document: &Document) -> Result<Vec<Item<'_>>, FileError> {
    let root = document.root();
    if root.entries().is_none() && !root.is_null() {
        return Err(document.reject(root, message!("file-not-mapping")));
    }
    document.require_version(VERSION)?;
    let mut items = Vec::new();
    gather(root, &[], &mut items);
    items.retain(|item| item.key != VERSION_KEY);
    let mut seen = HashSet::new();
    match items.iter().find(|item| item.is_value() && !seen.insert(item.key.as_str())) {
        Some(twin) => Err(document.reject(twin.entry.key(), message!("key-twice", key = &twin.key))),
        None => Ok(items),
    }
}

fn gather<'a>(node: &'a Node, parents: &[&'a str], items: &mut Vec<Item<'a>>) {
    for entry in node.entries().unwrap_or_default() {
        let path = [parents, &[entry.name()]].concat();
        items.push(Item { key: path.join("."), path: path.clone(), entry });
        gather(entry.value(), &path, items);
    }
}

/// What is left of `key` below `section`, if it lies there.
pub(crate) fn below<'a>(key: &'a str, section: &str) -> Option<&'a str> {
    key.strip_prefix(section)?.strip_prefix('.')
}
