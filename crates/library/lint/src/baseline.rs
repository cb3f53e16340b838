//! Findings that are known and accepted, keyed on their content so that they may move.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, Location, Message, Position, message};
use core_io::{TextFile, Visibility};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::scan::{Hit, line_around};
use crate::{Files, Project};

pub(crate) const FILE: &str = "lint-baseline.json";
const VERSION: u64 = 1;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Key {
    rule: String,
    hash: String,
}

/// By the file's path in the project.
pub(crate) type Entries = BTreeMap<String, Vec<Key>>;
type Counts = BTreeMap<Key, usize>;

pub struct Baseline {
    file: PathBuf,
    files: BTreeMap<String, Counts>,
}

/// What is left of one file's entries.
pub(crate) struct Known(Counts);

#[derive(Deserialize)]
struct Heading {
    version: u64,
}

#[derive(Deserialize)]
struct Stored {
    entries: Vec<StoredEntry>,
}

#[derive(Deserialize, Serialize)]
struct StoredEntry {
    file: String,
    rule: String,
    hash: String,
    count: usize,
}

impl Baseline {
    /// Where it is, or would be.
    pub fn location(project: &Project, named: Option<&Path>) -> PathBuf {
        named.map_or_else(|| project.root.join(".core").join(FILE), |named| project.resolve(named))
    }

    /// One that is named must exist.
    pub fn open(project: &Project, named: Option<&Path>) -> Result<Option<Self>, Diagnostic> {
        let file = Self::location(project, named);
        let text = if named.is_some() { Some(TextFile::read(&file)?) } else { TextFile::read_if_present(&file)? };
        text.as_ref().map(Self::parse).transpose()
    }

    fn parse(text: &TextFile) -> Result<Self, Diagnostic> {
        let at = |position| Location { file: text.path().into(), position };
        let damaged = |error: serde_json::Error| {
            let refusal =
                Diagnostic::input(message!("baseline-damaged")).with_cause(Message::verbatim(error.to_string()));
            refusal
                .with_hint(message!("hint-baseline-damaged"))
                .at(at(Some(Position { line: error.line(), column: error.column().max(1) })))
        };
        let Heading { version } = serde_json::from_str(text.text()).map_err(damaged)?;
        if version > VERSION {
            return Err(Diagnostic::input(message!("baseline-newer", version = version))
                .with_hint(message!("hint-upgrade"))
                .at(at(None)));
        }
        let mut files = BTreeMap::<_, Counts>::new();
        for StoredEntry { file, rule, hash, count } in
            serde_json::from_str::<Stored>(text.text()).map_err(damaged)?.entries
        {
            // A merge can leave an entry twice.
            files.entry(file).or_default().insert(Key { rule, hash }, count);
        }
        Ok(Self { file: text.path().into(), files })
    }

    pub(crate) fn file(&self) -> &Path {
        &self.file
    }

    pub(crate) fn of_file(&self, name: &str) -> Option<Known> {
        self.files.get(name).cloned().map(Known)
    }

    pub(crate) fn vanished(&self, files: &Files<'_>) -> Vec<Diagnostic> {
        let gone = self.files.iter().filter(|(name, _)| files.selection.changes.is_none() && has_vanished(files, name));
        let warning = |(name, counts): (&String, &Counts)| {
            Some(
                Known(counts.clone())
                    .unmatched(|_| true)?
                    .at(Location { file: files.project.root.join(name), position: None }),
            )
        };
        gone.filter_map(warning).collect()
    }

    /// Replaces what is recorded for the files in `found` and the rules that ran.
    pub(crate) fn update(
        file: &Path,
        files: &Files<'_>,
        found: Entries,
        ran: impl Fn(&str) -> bool,
    ) -> Result<(), Diagnostic> {
        let change = |text: &TextFile| -> Result<String, Diagnostic> {
            let mut all = if text.text().trim().is_empty() { BTreeMap::new() } else { Self::parse(text)?.files };
            all.retain(|name, _| found.contains_key(name) || !has_vanished(files, name));
            for (name, keys) in found {
                let counts = all.entry(name).or_default();
                counts.retain(|key, _| !ran(&key.rule));
                keys.into_iter().for_each(|key| *counts.entry(key).or_default() += 1);
            }
            // One entry to a line, sorted, so that changes review and merge well.
            let mut lines = Vec::new();
            for (file, counts) in all {
                let entry = |(Key { rule, hash }, count)| StoredEntry { file: file.clone(), rule, hash, count };
                lines.extend(counts.into_iter().map(|counted| format!("\n    {}", serde_json::json!(entry(counted)))));
            }
            Ok(format!("{{\n  \"version\": {VERSION},\n  \"entries\": [{}\n  ]\n}}\n", lines.join(",")))
        };
        core_io::update_text(file, Visibility::Shared, change).map(drop)
    }
}

fn has_vanished(files: &Files<'_>, name: &str) -> bool {
    let path = core_io::normalise(&files.project.root.join(name));
    files.roots.iter().any(|root| path.starts_with(root)) && !path.exists()
}

impl Known {
    pub(crate) fn take(&mut self, key: &Key) -> bool {
        self.0.get_mut(key).filter(|count| **count > 0).map(|count| *count -= 1).is_some()
    }

    pub(crate) fn unmatched(&self, ran: impl Fn(&str) -> bool) -> Option<Diagnostic> {
        let left = self.0.iter().filter(|(key, _)| ran(&key.rule));
        let count = left.fold(0, |sum: usize, (_, count)| sum.saturating_add(*count));
        (count > 0)
            .then(|| Diagnostic::input(message!("baseline-stale", count = count)).with_hint(message!("hint-baseline")))
    }
}

/// The hash is of the lines that a hit touches, without their white space. A private key's heading is
/// the same for every key, so its body counts too.
pub(crate) fn keys(text: &str, hits: &[Hit<'_>], key_bodies: &[Range<usize>]) -> Vec<Key> {
    let mut last = None::<(Range<usize>, Range<usize>, String)>;
    let key = |hit: &Hit<'_>| {
        let next_body = key_bodies.get(key_bodies.partition_point(|body| body.end < hit.range.end));
        let end =
            next_body.filter(|body| body.start <= hit.range.end + "-----".len()).map_or(hit.range.end, |body| body.end);
        last.take_if(|(first, last, _)| !first.contains(&hit.range.start) || !(last.start..=last.end).contains(&end));
        let (.., hash) = last.get_or_insert_with(|| {
            let (first, last, mut hasher) =
                (line_around(text, hit.range.start).0, line_around(text, end).0, Sha256::new());
            text[first.start..last.end].split_whitespace().for_each(|word| hasher.update(word));
            (first, last, hex::encode(&hasher.finalize()[..10]))
        });
        Key { rule: hit.rule.id().to_owned(), hash: hash.clone() }
    };
    hits.iter().map(key).collect()
}
