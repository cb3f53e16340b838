//! Remembers passes under the hash of everything that went into them. No key holds a path of this
//! checkout, and no value any output, so the file can be moved and shared.

mod environment;
mod fingerprint;
mod manifest;
mod reading;
mod storage;
mod tools;

use std::collections::HashMap;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use core_i18n::{Diagnostic, Message, message};
use core_kernel::Cancellation;
use sha2::{Digest as _, Sha256};

use crate::tree::Tree;
use crate::{Check, Plan};
use environment::Environment;
pub(crate) use fingerprint::Fingerprint;
pub(crate) use reading::Seen;
use storage::Storage;

pub(crate) struct Cache<'a> {
    plan: &'a Plan,
    storage: Storage,
    environment: std::sync::OnceLock<Environment>,
    /// The trees as they have been since a check last ended, with whether they have ignored files.
    trees: Mutex<Vec<(Arc<Tree>, bool)>>,
    versions: tools::Versions,
    /// Of large files, by their stamps, to be stored at the end.
    digests: Mutex<HashMap<String, String>>,
    cancellation: &'a Cancellation,
}

pub(crate) enum Lookup {
    Hit,
    /// Why; and what a pass may be remembered under.
    Miss(Message, Option<Fingerprint>),
}

pub(crate) fn hash(bytes: impl AsRef<[u8]>) -> String {
    hex::encode(Sha256::digest(bytes))
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a> Cache<'a> {
    /// Opens nothing until a check can use it.
    pub(crate) fn new(plan: &'a Plan, folder: &Path, is_fresh: bool, cancellation: &'a Cancellation) -> Self {
        let trees = Mutex::new(plan.trees.iter().filter(|_| is_fresh).map(|tree| (tree.clone(), false)).collect());
        let (environment, versions, digests) = Default::default();
        Self { plan, storage: Storage::new(folder), environment, trees, versions, digests, cancellation }
    }

    pub(crate) fn look_up(&self, check: &Check) -> Lookup {
        if let Some(why) = &check.uncached {
            return Lookup::Miss(why.clone(), None);
        }
        let fingerprint = match self.fingerprint(check) {
            Ok(fingerprint) => fingerprint,
            Err(why) => return Lookup::Miss(why, None),
        };
        if self.storage.has_pass(&fingerprint.key) {
            return Lookup::Hit;
        }
        let why = self.storage.last_pass(check).map_or(message!("miss-first"), |last| last.difference(&fingerprint));
        Lookup::Miss(why, Some(fingerprint))
    }

    /// Any program may have written anything.
    pub(crate) fn forget_files(&self) {
        lock(&self.trees).clear();
    }

    /// Why the pass was not remembered, if it was not.
    pub(crate) fn remember(&self, check: &Check, before: &Fingerprint) -> Option<Message> {
        let changed = self.fingerprint(check).map_or(Some(String::new()), |after| before.first_touched(&after));
        if changed.is_none() {
            self.storage.add_pass(check, before);
        }
        changed.map(|file| message!("miss-moving", file = file))
    }

    pub(crate) fn finish(self) -> Vec<Diagnostic> {
        self.storage.finish(&lock(&self.digests))
    }

    fn tree(&self, folder: &Path, with_ignored: bool) -> Arc<Tree> {
        let mut trees = lock(&self.trees);
        // A folder that an outer tree leaves out has files all the same.
        let has = |(tree, kind): &&(Arc<Tree>, bool)| {
            *kind == with_ignored
                && (tree.root == folder
                    || (!with_ignored && !tree.below(folder).is_empty() && folder.starts_with(&tree.root)))
        };
        if let Some((tree, _)) = trees.iter().find(has) {
            return tree.clone();
        }
        trees.push_mut((Arc::new(Tree::walk(folder, with_ignored, &self.plan.request.outputs)), with_ignored)).0.clone()
    }
}
