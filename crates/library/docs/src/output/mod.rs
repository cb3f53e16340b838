//! Bringing a folder, a branch or a storage zone up to date, without touching what is someone else's.
//!
//! Each keeps a record of the files that were written there, with their checksums. Only those are ever removed.

mod folder;
mod zone;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use core_forge::Zone;
use core_i18n::{Diagnostic, Message, message};
use core_kernel::Kernel;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::theme::Theme;
use crate::{Layout, Site, address};

pub(crate) const RECORD: &str = ".core-docs.json";
const VERSION: u64 = 1;
/// In place of the checksum, while a run may or may not have written the file.
const UNSETTLED: &str = "";

pub(crate) enum Content {
    Bytes(Vec<u8>),
    File(PathBuf),
    /// Rendered when it is needed, so that a large site is never in memory twice.
    Page(Arc<Theme>, usize),
}

impl Content {
    pub(crate) fn bytes(&self) -> Result<Cow<'_, [u8]>, Diagnostic> {
        Ok(match self {
            Self::Bytes(bytes) => bytes.into(),
            Self::File(file) => std::fs::read(file)
                .map_err(|error| Diagnostic::failed(message!("unreadable")).with_cause(&error).in_file(file))?
                .into(),
            Self::Page(theme, node) => theme.page(*node).into_bytes().into(),
        })
    }
}

/// All that a site consists of, by place.
#[derive(Default)]
pub struct Files(pub(crate) BTreeMap<String, Content>);

#[non_exhaustive]
pub enum Destination<'a> {
    Folder(&'a Path),
    Zone(&'a Zone),
}

#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Manner {
    pub is_dry_run: bool,
    /// Take over files that are in the way.
    pub overwrites: bool,
}

#[derive(Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Changes {
    pub written: Vec<String>,
    pub unchanged: usize,
    pub removed: Vec<String>,
    /// No longer part of the site, but edited by someone since they were written.
    pub kept: Vec<String>,
}

#[derive(Default, Deserialize)]
struct Record {
    #[serde(rename = "version")]
    _version: u64,
    files: BTreeMap<String, String>,
}

trait Store: Sync {
    fn record(&self) -> Result<Option<Vec<u8>>, Diagnostic>;
    /// Before any of these places is asked about.
    fn survey(&mut self, places: &[&str]) -> Result<(), Diagnostic>;
    /// `None` if nothing is there.
    fn checksum(&self, place: &str) -> Result<Option<String>, Diagnostic>;
    /// `may_be_there` makes it replace what is there, and never leave a half of either.
    fn write(&self, place: &str, bytes: &[u8], may_be_there: bool) -> Result<(), Diagnostic>;
    fn remove(&self, place: &str) -> Result<(), Diagnostic>;
}

fn checksum(bytes: &[u8]) -> String {
    hex::encode(Sha256::digest(bytes))
}

impl Files {
    pub fn of(site: &Arc<Site>) -> Result<Self, Diagnostic> {
        if site.layout == Layout::Site { Theme::files(site) } else { crate::export::files(site) }
    }

    pub(crate) fn of_assets(site: &Site) -> Result<Self, Diagnostic> {
        let mut files = Self::default();
        site.assets()?.into_iter().try_for_each(|(place, file)| files.add(place, Content::File(file.clone())))?;
        Ok(files)
    }

    pub(crate) fn add(&mut self, place: &str, content: Content) -> Result<(), Diagnostic> {
        let below = format!("{place}/");
        let is_folder = self.0.range(below.clone()..).next().is_some_and(|(other, _)| other.starts_with(&below));
        let is_in_a_file = place.match_indices('/').any(|(end, _)| self.0.contains_key(&place[..end]));
        if address::is_plain(place) && !is_folder && !is_in_a_file && self.0.insert(place.to_owned(), content).is_none()
        {
            return Ok(());
        }
        Err(Diagnostic::input(message!("place-unusable", place = place)).with_hint(message!("hint-same-place")))
    }

    /// GitHub Pages would otherwise leave out every name that begins with an underscore.
    pub fn prepare_for_a_branch(&mut self) {
        self.0.insert(".nojekyll".to_owned(), Content::Bytes(Vec::new()));
    }

    pub fn send(
        &self,
        site: &Site,
        destination: &Destination<'_>,
        manner: Manner,
        kernel: &Kernel,
    ) -> Result<Changes, Diagnostic> {
        match destination {
            Destination::Folder(path) => {
                site.collection.require_apart(path)?;
                self.update(&mut folder::Folder::open(path, manner)?, manner, kernel)
            }
            Destination::Zone(zone) => {
                zone::with_many_threads(|| self.update(&mut zone::Listed::new(zone), manner, kernel))?
            }
        }
    }

    fn update(&self, store: &mut dyn Store, manner: Manner, kernel: &Kernel) -> Result<Changes, Diagnostic> {
        let mut record = store.record()?.map(|bytes| Record::read(&bytes)).transpose()?.unwrap_or_default().files;
        store.survey(&self.0.keys().chain(record.keys()).map(String::as_str).collect::<Vec<_>>())?;
        let store = &*store;
        let save = |files: &BTreeMap<String, String>| {
            let text = serde_json::json!({"version": VERSION, "files": files}).to_string() + "\n";
            store.write(RECORD, text.as_bytes(), true)
        };

        let judge = |(place, content): (&'_ String, &Content)| -> Result<_, Diagnostic> {
            let present = store.checksum(place)?;
            let is_current = present
                .as_ref()
                .map(|present| content.bytes().map(|bytes| checksum(&bytes) == *present))
                .transpose()?;
            Ok((place.clone(), is_current, present))
        };
        let judged: Vec<_> = self.0.par_iter().map(judge).collect::<Result<_, _>>()?;
        let mut foreign =
            judged.iter().filter(|(place, is_current, _)| *is_current == Some(false) && !record.contains_key(place));
        if let Some((place, ..)) = foreign.next().filter(|_| !manner.overwrites) {
            let refusal = Diagnostic::input(message!("in-the-way", place = place, more = foreign.count()));
            return Err(refusal.with_hint(message!("hint-overwrite")));
        }

        let (mut changes, mut due, saved) = (Changes::default(), Vec::new(), record.clone());
        for (place, written) in record.iter().filter(|(place, _)| !self.0.contains_key(*place)) {
            match store.checksum(place)? {
                Some(present) if present == *written || written == UNSETTLED => changes.removed.push(place.clone()),
                Some(_) => changes.kept.push(place.clone()),
                None => {}
            }
        }
        for (place, is_current, present) in judged {
            match present.filter(|_| is_current == Some(true)) {
                // A file that happens to be the same as ours is still not ours to remove.
                Some(present) => {
                    record.extend((manner.overwrites || record.contains_key(&place)).then_some((place, present)))
                }
                None => {
                    due.push((place.clone(), is_current.is_some()));
                    record.insert(place, UNSETTLED.to_owned());
                }
            }
        }
        changes.unchanged = self.0.len() - due.len();
        changes.written = due.iter().map(|(place, _)| place.clone()).collect();
        if manner.is_dry_run {
            return Ok(changes);
        }
        if !due.is_empty() {
            save(&record)?;
        }
        let activity = kernel.begin(message!("writing"), due.len());
        let write = |(place, is_there): (String, bool)| {
            if kernel.cancellation().is_cancelled() {
                return Err(Diagnostic::interrupted());
            }
            let bytes = self.0[&place].bytes()?;
            store.write(&place, &bytes, is_there)?;
            activity.advance(&place);
            Ok((place, checksum(&bytes)))
        };
        // A reader who comes in the meantime finds no page that needs something which is not there yet.
        let (pages, others): (Vec<_>, Vec<_>) = due.into_iter().partition(|(place, _)| place.ends_with(".html"));
        for batch in [others, pages] {
            record.extend(batch.into_par_iter().map(write).collect::<Result<Vec<_>, _>>()?);
        }
        changes.removed.par_iter().try_for_each(|place| store.remove(place))?;
        record.retain(|place, _| self.0.contains_key(place));
        if record != saved || !changes.written.is_empty() {
            save(&record)?;
        }
        Ok(changes)
    }
}

impl Record {
    fn read(bytes: &[u8]) -> Result<Self, Diagnostic> {
        let damaged = |cause: String| {
            Diagnostic::input(message!("record-damaged", name = RECORD))
                .with_cause(Message::verbatim(cause))
                .with_hint(message!("hint-record"))
        };
        let document: serde_json::Value = serde_json::from_slice(bytes).map_err(|error| damaged(error.to_string()))?;
        if let Some(found) = document["version"].as_u64().filter(|found| *found > VERSION) {
            return Err(Diagnostic::input(message!("record-newer", name = RECORD, found = found)));
        }
        let record = Self::deserialize(document).map_err(|error| damaged(error.to_string()))?;
        record
            .files
            .keys()
            .find(|place| !address::is_plain(place))
            .cloned()
            .map_or(Ok(record), |place| Err(damaged(place)))
    }
}
