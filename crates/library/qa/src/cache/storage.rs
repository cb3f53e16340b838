//! The cache's file. Whatever goes wrong with it costs a warning and a miss, never the run.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::Duration;

use core_i18n::{Diagnostic, message};
use core_store::{Page, Store, StoreError};

use super::manifest::{Manifest, files_of};
use super::{Fingerprint, hash, lock};
use crate::Check;

/// The groups' names carry the format's version, so that another version's entries are only misses.
const PASSES: &str = "passes-1";
const LAST: &str = "last-1";
const FILES: &str = "files-1";
/// The keys of `FILES`, which can be listed without reading its large values.
const LISTS: &str = "lists-1";
const DIGESTS: &str = "digests-1";
const KEPT: Option<Duration> = Some(Duration::from_secs(30 * 24 * 60 * 60));

pub(super) struct Storage {
    file: PathBuf,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    store: Option<Store>,
    is_broken: bool,
    was_written: bool,
    warnings: Vec<Diagnostic>,
}

/// By its folder, and by its name alone for a cache that has come from another checkout.
fn names(check: &Check) -> [String; 2] {
    [check.directory.to_string_lossy(), check.project.as_str().into()]
        .map(|place| hash(format!("{place}\0{:?}\0{}", check.language, check.name)))
}

impl Storage {
    pub(super) fn new(folder: &Path) -> Self {
        Self { file: folder.join("qa.db"), state: Mutex::default() }
    }

    fn with<T>(&self, work: impl Fn(&Store) -> Result<T, StoreError>) -> Option<T> {
        let mut state = lock(&self.state);
        while !state.is_broken {
            let opened = state.store.take().map_or_else(|| Store::open(&self.file), Ok);
            match opened.and_then(|store| Ok((work(&store)?, store))) {
                Ok((result, store)) => {
                    state.store = Some(store);
                    return Some(result);
                }
                Err(StoreError::Damaged { .. } | StoreError::NotText(_))
                    if state.warnings.is_empty() && self.set_aside() =>
                {
                    state.warnings.push(Diagnostic::input(message!("cache-damaged")).in_file(&self.file));
                }
                Err(error) => {
                    state.is_broken = true;
                    state.warnings.push(
                        Diagnostic::from(error).reworded(|problem| message!("cache-unusable", problem = problem)),
                    );
                }
            }
        }
        None
    }

    fn set_aside(&self) -> bool {
        let rename = |ending: &str| {
            std::fs::rename(
                self.file.with_extension(format!("db{ending}")),
                self.file.with_extension(format!("db.corrupt{ending}")),
            )
        };
        ["-wal", "-shm"].into_iter().for_each(|ending| drop(rename(ending)));
        rename("").is_ok()
    }

    pub(super) fn has_pass(&self, key: &str) -> bool {
        self.with(|store| store.get(PASSES, key)).flatten().is_some_and(|value| value == "passed")
    }

    pub(super) fn digest(&self, stamp: &str) -> Option<String> {
        self.with(|store| store.get(DIGESTS, stamp)).flatten()
    }

    pub(super) fn last_pass(&self, check: &Check) -> Option<Manifest> {
        let get = |group, key: &str| self.with(|store| store.get(group, key)).flatten();
        names(check).iter().find_map(|name| {
            let mut manifest: Manifest = serde_json::from_str(&get(LAST, name)?).ok()?;
            manifest.files = serde_json::from_str(&get(FILES, &manifest.files_digest)?).ok()?;
            Some(manifest)
        })
    }

    pub(super) fn add_pass(&self, check: &Check, fingerprint: &Fingerprint) {
        let [manifest, files] =
            [serde_json::to_string(&Manifest::of(fingerprint)), serde_json::to_string(&files_of(fingerprint))]
                .map(Result::unwrap_or_default);
        self.with(|store| {
            store.write(|transaction| {
                names(check).iter().try_for_each(|name| transaction.set(LAST, name, &manifest, KEPT))?;
                transaction.set(FILES, &fingerprint.files_digest, &files, KEPT)?;
                transaction.set(LISTS, &fingerprint.files_digest, "", KEPT)?;
                transaction.set(PASSES, &fingerprint.key, "passed", KEPT)
            })
        });
        lock(&self.state).was_written = true;
    }

    /// Stores the digests of large files, and drops what has expired or is no longer any check's last.
    pub(super) fn finish(&self, digests: &HashMap<String, String>) -> Vec<Diagnostic> {
        if !digests.is_empty() || lock(&self.state).was_written {
            self.with(|store| {
                store.write(|transaction| {
                    digests.iter().try_for_each(|(stamp, digest)| transaction.set(DIGESTS, stamp, digest, KEPT))?;
                    let last = transaction.entries(Some(LAST), Page::default())?;
                    for list in transaction.entries(Some(LISTS), Page::default())? {
                        if !last.iter().any(|manifest| String::from_utf8_lossy(&manifest.value).contains(&list.key)) {
                            [FILES, LISTS]
                                .iter()
                                .try_for_each(|group| transaction.delete(group, &list.key).map(drop))?;
                        }
                    }
                    transaction.purge()
                })
            });
        }
        std::mem::take(&mut *lock(&self.state)).warnings
    }
}
