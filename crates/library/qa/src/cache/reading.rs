use std::cell::RefCell;
use std::fs::{File, Metadata};
use std::io::{self, Read};
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::time::{Duration, SystemTime};

use sha2::{Digest, Sha256};

use super::environment::Environment;
use super::{Cache, lock};

/// A file up to this size is read every time.
const SMALL: u64 = 256 * 1024;
/// Longer than any file system's tick, so that a later write must change the stamp.
const SETTLED: Duration = Duration::from_secs(3);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Seen {
    /// Of the content, and whether it is executable.
    pub(super) digest: [u8; 32],
    /// It has the time of the last change to the inode, which no program can set back.
    pub(super) stamp: [i64; 7],
    pub(super) variables: Vec<usize>,
}

impl Seen {
    /// Enough of the digest to tell two contents apart.
    pub(super) fn short(&self) -> String {
        hex::encode(&self.digest[..8])
    }
}

fn stamp(facts: &Metadata) -> [i64; 7] {
    let [device, inode, size] = [facts.dev(), facts.ino(), facts.size()].map(u64::cast_signed);
    [device, inode, size, facts.mtime(), facts.mtime_nsec(), facts.ctime(), facts.ctime_nsec()]
}

impl Cache<'_> {
    pub(super) fn environment(&self) -> &Environment {
        self.environment.get_or_init(Environment::read)
    }

    /// What cannot be read is an input of its own kind: the check cannot read it either.
    pub(super) fn see(&self, path: &Path) -> Seen {
        self.read(path)
            .unwrap_or_else(|error| Seen { digest: Sha256::digest(error.kind().to_string()).into(), ..Seen::default() })
    }

    fn read(&self, path: &Path) -> io::Result<Seen> {
        thread_local!(static BUFFER: RefCell<Vec<u8>> = RefCell::new(vec![0; SMALL as usize]));
        let mut file = File::open(path)?;
        let facts = file.metadata()?;
        let (mut seen, is_large) = (Seen { stamp: stamp(&facts), ..Seen::default() }, facts.len() > SMALL);
        let key = is_large.then(|| format!("{:?}", seen.stamp));
        if let Some(known) = key.as_ref().and_then(|key| serde_json::from_str(&self.storage.digest(key)?).ok()) {
            return Ok(Seen { digest: known, ..seen });
        }
        let (mut hasher, mut left) = (Sha256::new_with_prefix([u8::from(facts.mode() & 0o100 != 0)]), facts.len());
        BUFFER.with_borrow_mut(|buffer| {
            while left > 0 && !self.cancellation.is_cancelled() {
                let piece = &mut buffer[..left.min(SMALL) as usize];
                file.read_exact(piece)?;
                hasher.update(&piece);
                left -= piece.len() as u64;
                if !is_large {
                    seen.variables = self.environment().named_in(piece);
                }
            }
            io::Result::Ok(())
        })?;
        seen.digest = hasher.finalize().into();
        let changed = SystemTime::UNIX_EPOCH + Duration::from_secs(facts.ctime().max(0).unsigned_abs());
        if let Some(key) = key.filter(|_| left == 0 && changed.elapsed().is_ok_and(|age| age > SETTLED)) {
            lock(&self.digests).insert(key, format!("{:?}", seen.digest));
        }
        Ok(seen)
    }
}
