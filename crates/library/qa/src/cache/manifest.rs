//! A check's last pass, kept to say what has changed since.

use std::collections::BTreeMap;

use core_i18n::{Message, message};
use serde::{Deserialize, Serialize};

use super::Fingerprint;

#[derive(Deserialize, Serialize)]
pub(super) struct Manifest {
    parts: BTreeMap<String, String>,
    /// The key of `files`, which a project's checks share.
    pub(super) files_digest: String,
    #[serde(skip)]
    pub(super) files: BTreeMap<String, String>,
}

pub(super) fn files_of(fingerprint: &Fingerprint) -> BTreeMap<String, String> {
    fingerprint.files.iter().map(|(name, seen)| (name.to_string_lossy().into_owned(), seen.short())).collect()
}

fn differing<'a>(one: &'a BTreeMap<String, String>, other: &'a BTreeMap<String, String>) -> Vec<&'a String> {
    one.keys()
        .filter(|name| one.get(*name) != other.get(*name))
        .chain(other.keys().filter(|name| !one.contains_key(*name)))
        .collect()
}

impl Manifest {
    pub(super) fn of(fingerprint: &Fingerprint) -> Self {
        let (parts, files_digest) = (fingerprint.parts.clone(), fingerprint.files_digest.clone());
        Self { parts, files_digest, files: BTreeMap::new() }
    }

    pub(super) fn difference(&self, now: &Fingerprint) -> Message {
        let files = files_of(now);
        let changed = differing(&files, &self.files);
        let about_files =
            changed.iter().map(|file| match (self.files.contains_key(*file), files.contains_key(*file)) {
                (false, _) => message!("miss-added", file = *file),
                (_, false) => message!("miss-removed", file = *file),
                _ => message!("miss-changed", file = *file),
            });
        let parts = differing(&now.parts, &self.parts);
        let about_parts = parts.iter().map(|part| match part.split_once(' ') {
            Some(("tool", name)) => message!("miss-tool", name = name),
            Some((_, name)) => message!("miss-variable", name = name),
            None if *part == "copy" => message!("miss-copy"),
            None => message!("miss-command"),
        });
        let (shown, more) = (about_files.chain(about_parts).take(5), (changed.len() + parts.len()).saturating_sub(5));
        let list =
            shown.reduce(|list, next| message!("and", first = list, second = next)).unwrap_or(message!("miss-expired"));
        if more > 0 { message!("and-more", list = list, count = more) } else { list }
    }
}
