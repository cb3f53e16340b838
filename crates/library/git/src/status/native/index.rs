//! A view of the index file, as gitformat-index(5) lays it out.
//!
//! git2 copies every entry, checksums the file and hides the cached trees, and the cached trees are
//! what make "nothing is staged" a single comparison.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fs::File;
use std::io::{ErrorKind, Read};
use std::os::unix::fs::MetadataExt;
use std::path::Path;

use super::Unsure;

const HASH: usize = 20;
const RECORD: usize = 40 + HASH + 2;
const LONGEST_PATH: usize = 4095;
const MALFORMED: &str = "a malformed index";

pub(super) const LINK_MODE: u32 = 0o120_000;

pub(super) struct IndexFile(Option<(Vec<u8>, i64)>);

#[derive(Default)]
pub(super) struct Index<'a> {
    /// Sorted by path, all merged, none special.
    pub(super) entries: Vec<Entry<'a>>,
    /// In whole seconds.
    pub(super) written_at: i64,
    cached_trees: &'a [u8],
}

pub(super) struct Entry<'a> {
    record: &'a [u8; RECORD],
    pub(super) path: Cow<'a, [u8]>,
}

/// The 32-bit numbers that begin an entry, in their order.
#[derive(Clone, Copy)]
pub(super) enum Field {
    ChangedSeconds = 0,
    ChangedNanoseconds = 1,
    ModifiedSeconds = 2,
    ModifiedNanoseconds = 3,
    Inode = 5,
    Mode = 6,
    User = 7,
    Group = 8,
    Size = 9,
}

impl Entry<'_> {
    pub(super) fn get(&self, field: Field) -> u32 {
        u32::from_be_bytes(self.record.as_chunks().0[field as usize])
    }

    pub(super) fn object(&self) -> &[u8] {
        &self.record[40..40 + HASH]
    }
}

impl IndexFile {
    pub(super) fn read(path: &Path) -> Result<Self, Unsure> {
        let mut file = match File::open(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Self(None)),
            other => other?,
        };
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes)?;
        Ok(Self(Some((bytes, file.metadata()?.mtime()))))
    }

    pub(super) fn parse(&self) -> Result<Index<'_>, Unsure> {
        let Some((bytes, written_at)) = &self.0 else { return Ok(Index::default()) };
        let mut reader = Reader(bytes.split_last_chunk::<HASH>().ok_or(MALFORMED)?.0);
        let (signature, version, count) = (reader.take(4)?, reader.number()?, reader.number()?);
        if signature != b"DIRC" || !(2..=4).contains(&version) || count > bytes.len() / RECORD {
            return Err(MALFORMED.into());
        }
        let mut index = Index { entries: Vec::with_capacity(count), written_at: *written_at, cached_trees: &[] };
        for _ in 0..count {
            let previous = index.entries.last().map_or(&[][..], |entry| &entry.path);
            let entry = reader.entry(version, previous)?;
            if *entry.path <= *previous {
                return Err("an index that is split, unsorted or not SHA-1".into());
            }
            index.entries.push(entry);
        }
        while !reader.0.is_empty() {
            let (name, length) = (reader.take(4)?, reader.number()?);
            match (name, reader.take(length)?) {
                (b"TREE", content) => index.cached_trees = content,
                // A capital letter marks an extension that a reader may ignore.
                ([b'A'..=b'Z', ..], _) => {}
                _ => return Err("a split or sparse index".into()),
            }
        }
        Ok(index)
    }
}

impl<'a> Index<'a> {
    /// The tree that committing the index would give, if git has worked it out.
    pub(super) fn root_tree(&self) -> Option<&'a [u8]> {
        Reader(self.cached_trees).cached_tree().ok()?.object
    }

    /// The same for each folder, by its path with a trailing slash.
    pub(super) fn folder_trees(&self) -> Result<HashMap<Vec<u8>, &'a [u8]>, Unsure> {
        let (mut reader, mut trees) = (Reader(self.cached_trees), HashMap::new());
        let mut open: Vec<(Vec<u8>, usize)> = Vec::new();
        while !reader.0.is_empty() {
            while open.pop_if(|(_, subtrees_left)| *subtrees_left == 0).is_some() {}
            let tree = reader.cached_tree()?;
            let path = open.last_mut().map_or_else(Vec::new, |(parent, subtrees_left)| {
                *subtrees_left -= 1;
                [parent, tree.name, b"/"].concat()
            });
            if path.len() > LONGEST_PATH {
                return Err(MALFORMED.into());
            }
            trees.extend(tree.object.map(|object| (path.clone(), object)));
            open.push((path, tree.subtrees));
        }
        Ok(trees)
    }
}

struct CachedTree<'a> {
    name: &'a [u8],
    subtrees: usize,
    /// Absent when something below has changed since it was worked out.
    object: Option<&'a [u8]>,
}

struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    fn take(&mut self, length: usize) -> Result<&'a [u8], &'static str> {
        self.0.split_off(..length).ok_or(MALFORMED)
    }

    fn until(&mut self, end: u8) -> Result<&'a [u8], &'static str> {
        let length = self.0.iter().position(|byte| *byte == end).ok_or(MALFORMED)?;
        Ok(&self.take(length + 1)?[..length])
    }

    fn number(&mut self) -> Result<usize, &'static str> {
        Ok(self.take(4)?.iter().fold(0, |number, byte| number << 8 | usize::from(*byte)))
    }

    fn entry(&mut self, version: usize, previous: &[u8]) -> Result<Entry<'a>, &'static str> {
        let record: &[u8; RECORD] = self.take(RECORD)?.try_into().map_err(|_| MALFORMED)?;
        let flags = usize::from(u16::from_be_bytes([record[RECORD - 2], record[RECORD - 1]]));
        // With none of the top four bits set, what is left is the length of the path.
        if flags >= LONGEST_PATH {
            return Err("a conflicted, sparse, assumed or intent-to-add entry, or SHA-256");
        }
        let path: Cow<'_, [u8]> = if version == 4 {
            let dropped = match self.take(1)?[0] {
                short @ 0..128 => usize::from(short),
                high => (usize::from(high & 127) + 1) << 7 | usize::from(self.take(1)?[0]),
            };
            [&previous[..previous.len().checked_sub(dropped).ok_or(MALFORMED)?], self.until(0)?].concat().into()
        } else {
            self.take((RECORD + flags + 8) / 8 * 8 - RECORD)?[..flags].into()
        };
        let entry = Entry { record, path };
        match entry.get(Field::Mode) {
            _ if entry.path.len() != flags => Err(MALFORMED),
            0o100_644 | 0o100_755 | LINK_MODE => Ok(entry),
            _ => Err("a submodule"),
        }
    }

    fn cached_tree(&mut self) -> Result<CachedTree<'a>, &'static str> {
        let (name, entries, subtrees) = (self.until(0)?, self.until(b' ')?, self.until(b'\n')?);
        let subtrees = str::from_utf8(subtrees).ok().and_then(|count| count.parse().ok()).ok_or(MALFORMED)?;
        let object = if entries.starts_with(b"-") { None } else { Some(self.take(HASH)?) };
        Ok(CachedTree { name, subtrees, object })
    }
}

/// What the index has directly inside one folder.
pub(super) enum Child<'a> {
    File(&'a Entry<'a>),
    /// Its path with a trailing slash, and everything below it.
    Folder(&'a [u8], &'a [Entry<'a>]),
}

/// The children, with their names, of the folder that holds all of `entries` and whose path with its
/// trailing slash is `offset` bytes long.
pub(super) fn children<'a>(mut entries: &'a [Entry<'a>], offset: usize) -> impl Iterator<Item = (&'a [u8], Child<'a>)> {
    std::iter::from_fn(move || {
        let first = entries.first()?;
        let rest = &first.path[offset..];
        let Some(slash) = rest.iter().position(|byte| *byte == b'/') else {
            entries = &entries[1..];
            return Some((rest, Child::File(first)));
        };
        let folder = &first.path[..=offset + slash];
        let below = entries.split_off(..entries.partition_point(|entry| entry.path.starts_with(folder)))?;
        Some((&rest[..slash], Child::Folder(folder, below)))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sample() -> Vec<u8> {
        let mut bytes = b"DIRC\0\0\0\x02\0\0\0\x03".to_vec();
        for path in ["a.b", "a/c", "a/d/e"] {
            let mut record = [0; RECORD];
            record[24..28].copy_from_slice(&0o100_644_u32.to_be_bytes());
            record[RECORD - 1] = path.len() as u8;
            bytes.extend(record.iter().chain(path.as_bytes()).chain(&[0; 8][..8 - (RECORD + path.len()) % 8]));
        }
        let trees = [&b"\0-1 1\na\0-1 1\nd\x001 0\n"[..], &[7; HASH]].concat();
        [&bytes, &b"TREE"[..], &(trees.len() as u32).to_be_bytes(), &trees, &[0; HASH]].concat()
    }

    fn count_files(entries: &[Entry<'_>], offset: usize) -> usize {
        let files =
            |(_, child)| if let Child::Folder(path, below) = child { count_files(below, path.len()) } else { 1 };
        children(entries, offset).map(files).sum()
    }

    #[test]
    fn entries_group_into_folders_with_their_cached_trees_good() {
        let file = IndexFile(Some((sample(), 0)));
        let index = file.parse().unwrap();
        assert_eq!(children(&index.entries, 0).map(|(name, _)| name).collect::<Vec<_>>(), [&b"a.b"[..], b"a"]);
        assert_eq!(index.root_tree(), None);
        assert_eq!(index.folder_trees().unwrap(), HashMap::from([(b"a/d/".to_vec(), &[7; HASH][..])]));
    }

    #[test]
    fn a_damaged_index_is_refused_or_consistent_and_never_panics_ugly() {
        let mut random = fastrand::Rng::with_seed(5);
        for _ in 0..20_000 {
            let mut bytes = sample();
            bytes[7] = random.u8(2..=4);
            for _ in 0..random.usize(1..4) {
                let at = random.usize(..bytes.len());
                bytes[at] = [0, b'/', 255, random.u8(..)][random.usize(..4)];
            }
            bytes.truncate(bytes.len() - random.usize(..2) * random.usize(..bytes.len()));
            if let Ok(index) = IndexFile(Some((bytes, 0))).parse() {
                assert_eq!(count_files(&index.entries, 0), index.entries.len());
                index.folder_trees().ok();
            }
        }
    }
}
