//! A Bunny storage zone as the place for a site.

use std::collections::{BTreeSet, HashMap};

use core_forge::Zone;
use core_i18n::{Diagnostic, Message};
use rayon::prelude::*;

use super::{RECORD, Store, checksum};
use crate::address::{join, split};

const REQUESTS_AT_ONCE: usize = 16;

pub(super) struct Listed<'a> {
    zone: &'a Zone,
    checksums: HashMap<String, Option<String>>,
}

/// The work is waiting, so the number of cores is no guide.
pub(super) fn with_many_threads<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, Diagnostic> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(REQUESTS_AT_ONCE).build();
    Ok(pool.map_err(|error| Diagnostic::failed(Message::verbatim(error.to_string())))?.install(work))
}

impl<'a> Listed<'a> {
    pub(super) fn new(zone: &'a Zone) -> Self {
        Self { zone, checksums: HashMap::new() }
    }
}

impl Store for Listed<'_> {
    fn record(&self) -> Result<Option<Vec<u8>>, Diagnostic> {
        Ok(self.zone.read(RECORD)?)
    }

    fn survey(&mut self, places: &[&str]) -> Result<(), Diagnostic> {
        let folders: BTreeSet<_> = places.iter().map(|place| split(place).0).collect();
        let listings = folders.into_par_iter().map(|folder| self.zone.list(folder).map(|files| (folder, files)));
        for (folder, files) in listings.collect::<Result<Vec<_>, _>>()? {
            self.checksums.extend(files.into_iter().map(|(name, checksum)| (join(folder, &name), checksum)));
        }
        Ok(())
    }

    /// A listing need not have one.
    fn checksum(&self, place: &str) -> Result<Option<String>, Diagnostic> {
        Ok(match self.checksums.get(place) {
            Some(None) => self.zone.read(place)?.map(|bytes| checksum(&bytes)),
            other => other.cloned().flatten(),
        })
    }

    fn write(&self, place: &str, bytes: &[u8], _: bool) -> Result<(), Diagnostic> {
        Ok(self.zone.write(place, bytes)?)
    }

    fn remove(&self, place: &str) -> Result<(), Diagnostic> {
        Ok(self.zone.remove(place)?)
    }
}
