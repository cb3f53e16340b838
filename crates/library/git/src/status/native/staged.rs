//! HEAD's tree against the index.

use std::collections::{HashMap, HashSet};

use git2::{ObjectType, Oid, Repository};

use super::Unsure;
use super::index::{Child, Entry, Field, Index, children};

/// Recursion stays far from the end of a worker's stack.
pub(super) const DEEPEST_FOLDER: usize = 64;

pub(super) fn count(repository: &Repository, tree: Option<Oid>, index: &Index<'_>) -> Result<usize, Unsure> {
    let Some(tree) = tree else { return Ok(index.entries.len()) };
    if index.root_tree() == Some(tree.as_bytes()) {
        // git reads it even so, and reports the repository as corrupt if it cannot.
        repository.find_tree(tree)?;
        return Ok(0);
    }
    let mut comparison = Comparison { repository, cached: index.folder_trees()?, added: 0, deleted: 0, changed: 0 };
    comparison.folder(tree, &index.entries, 0, 0)?;
    if comparison.added > 0 && comparison.deleted > 0 {
        return Err("a possible rename".into());
    }
    Ok(comparison.added + comparison.deleted + comparison.changed)
}

struct Comparison<'a> {
    repository: &'a Repository,
    cached: HashMap<Vec<u8>, &'a [u8]>,
    added: usize,
    deleted: usize,
    changed: usize,
}

impl Comparison<'_> {
    fn folder(&mut self, tree: Oid, entries: &[Entry<'_>], offset: usize, depth: usize) -> Result<(), Unsure> {
        if depth > DEEPEST_FOLDER {
            return Err("a very deep tree".into());
        }
        let tree = self.repository.find_tree(tree)?;
        let mut kept = HashSet::new();
        for (name, child) in children(entries, offset) {
            kept.insert(name);
            let committed = tree.get_name_bytes(name).map(|entry| (entry.kind(), entry.id(), entry.filemode()));
            match (child, committed) {
                (Child::File(_), None) => self.added += 1,
                (Child::Folder(_, below), None) => self.added += below.len(),
                (Child::File(entry), Some((Some(ObjectType::Blob), id, mode))) => {
                    self.changed +=
                        usize::from(entry.object() != id.as_bytes() || entry.get(Field::Mode) != mode.cast_unsigned());
                }
                (Child::Folder(path, below), Some((Some(ObjectType::Tree), id, _))) => {
                    if self.cached.get(path) != Some(&id.as_bytes()) {
                        self.folder(id, below, path.len(), depth + 1)?;
                    }
                }
                _ => return Err("a staged change of type".into()),
            }
        }
        for gone in tree.iter().filter(|entry| !kept.contains(entry.name_bytes())) {
            match gone.kind() {
                Some(ObjectType::Blob) => self.deleted += 1,
                Some(ObjectType::Tree) => self.folder(gone.id(), &[], 0, depth + 1)?,
                _ => return Err("a removed submodule".into()),
            }
        }
        Ok(())
    }
}
