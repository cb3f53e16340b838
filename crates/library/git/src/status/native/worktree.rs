//! The index against the working tree: one listing for each folder and one `stat` for each file, both
//! relative to the open folder, so the system never resolves a long path.

use std::collections::HashMap;
use std::ops::Add;
use std::path::Path;

use git2::{ObjectType, Oid};
use gix_glob::pattern::Case;
use rayon::prelude::*;
use rustix::fs::{AtFlags, FileType, Stat, readlinkat, statat};

use super::Unsure;
use super::config::{Config, boolean};
use super::folder::{Conversion, Folder, Rules};
use super::index::{Child, Entry, Field, Index, LINK_MODE, children};
use super::listing::Listing;
use crate::layout::Layout;

/// With fewer files than this below a folder, sharing them out costs more than it saves.
const PARALLEL_FROM: usize = 1000;
/// git hashes anything larger without holding it in memory.
const LARGEST_HASHED: u32 = 8 * 1024 * 1024;
const EMPTY_BLOB: [u8; 20] = *b"\xe6\x9d\xe2\x9b\xb2\xd1\xd6\x43\x4b\x8b\x29\xae\x77\x5a\xd8\xc2\xe4\x8c\x53\x91";

#[derive(Clone, Copy, Default)]
pub(super) struct Found {
    pub(super) modified: usize,
    pub(super) untracked: usize,
}

impl Add for Found {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { modified: self.modified + other.modified, untracked: self.untracked + other.untracked }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Untracked {
    Hidden,
    ByFolder,
    ByFile,
}

pub(super) fn scan(checkout: &Path, layout: &Layout, config: &Config<'_>, index: &Index<'_>) -> Result<Found, Unsure> {
    let rules = Rules::new(checkout, layout, config)?;
    let untracked = match config.last("status.showuntrackedfiles") {
        None | Some("normal") => Untracked::ByFolder,
        Some("all") => Untracked::ByFile,
        Some(other) if boolean(other) == Some(false) => Untracked::Hidden,
        Some(_) => return Err("status.showUntrackedFiles is set".into()),
    };
    let scan = Scan {
        untracked,
        executable_bit: config.flag("core.filemode", true)?,
        loose_names: rules.case == Case::Fold || config.flag("core.precomposeunicode", false)?,
        index_written_at: index.written_at,
    };
    scan.tracked_folder(&Folder::top(&rules, &index.entries)?)
}

struct Scan {
    untracked: Untracked,
    executable_bit: bool,
    /// Two spellings may name one file, as on macOS.
    loose_names: bool,
    index_written_at: i64,
}

impl Scan {
    fn tracked_folder(&self, folder: &Folder<'_>) -> Result<Found, Unsure> {
        let listing = Listing::read(folder.handle())?;
        let mut tracked = vec![false; listing.len()];
        let mut found = Found::default();
        let mut present = Vec::with_capacity(listing.len());
        for (name, child) in children(folder.entries, folder.path.len()) {
            match (listing.position(name), &child) {
                (Some(position), _) => {
                    tracked[position] = true;
                    present.push((name, child));
                }
                // The listing is trusted only once the file system agrees that the name means nothing.
                (None, _)
                    if statat(folder.handle(), name, AtFlags::SYMLINK_NOFOLLOW).err()
                        != Some(rustix::io::Errno::NOENT) =>
                {
                    return Err("a tracked name that is spelt differently on disk".into());
                }
                (None, Child::File(_)) => found.modified += 1,
                (None, Child::Folder(_, below)) => found.modified += below.len(),
            }
        }
        for ((name, kind), _) in listing.iter().zip(tracked).filter(|(_, tracked)| !tracked) {
            found.untracked += self.untracked_item(folder, name, kind)?;
        }

        let visit = |(name, child): &(&[u8], Child<'_>)| match child {
            Child::File(entry) => Ok(Found { modified: self.is_modified(folder, name, entry)?.into(), untracked: 0 }),
            Child::Folder(path, below) => self.tracked_folder(&folder.enter(path, below)?),
        };
        found = if folder.entries.len() >= PARALLEL_FROM {
            found + present.par_iter().map(visit).try_reduce(Found::default, |left, right| Ok(left + right))?
        } else {
            present.iter().try_fold(found, |found, child| visit(child).map(|more| found + more))?
        };
        if self.loose_names && found.untracked > 0 && has_twins(folder, &listing) {
            return Err("names that differ only in case".into());
        }
        Ok(found)
    }

    fn is_modified(&self, folder: &Folder<'_>, name: &[u8], entry: &Entry<'_>) -> Result<bool, Unsure> {
        let stat = statat(folder.handle(), name, AtFlags::SYMLINK_NOFOLLOW)?;
        let is_link = match FileType::from_raw_mode(stat.st_mode) {
            FileType::RegularFile => false,
            FileType::Symlink => true,
            _ => return Err("a tracked file that became something else".into()),
        };
        let size = u32::try_from(stat.st_size).map_err(|_| "a file over 4 GiB")?;
        let (recorded_mode, recorded_size) = (entry.get(Field::Mode), entry.get(Field::Size));
        let mode_differs =
            !is_link && self.executable_bit && (recorded_mode & 0o100 != 0) != (stat.st_mode & 0o100 != 0);
        // git records a size of 0 to mean "look at the content".
        let size_known = recorded_size != 0 || entry.object() == EMPTY_BLOB;
        if is_link != (recorded_mode == LINK_MODE) || mode_differs || (recorded_size != 0 && recorded_size != size) {
            return Ok(true);
        }
        // A file as new as the index may have changed again within the same tick of the clock.
        let settled = i64::from(entry.get(Field::ModifiedSeconds)) < self.index_written_at;
        if settled && size_known && recorded_size == size && is_as_recorded(&stat, entry) {
            return Ok(false);
        }
        let content = if is_link {
            readlinkat(folder.handle(), name, Vec::new())?.into_bytes()
        } else {
            unconverted_content(folder, name, size)?
        };
        Ok(Oid::hash_object(ObjectType::Blob, &content)?.as_bytes() != entry.object())
    }

    /// How many status lines something outside the index gives.
    fn untracked_item(&self, folder: &Folder<'_>, name: &[u8], kind: FileType) -> Result<usize, Unsure> {
        let listed = matches!(kind, FileType::RegularFile | FileType::Symlink | FileType::Directory);
        if !listed || name == b".git" || self.untracked == Untracked::Hidden {
            return Ok(0);
        }
        let mut path = [folder.path, name].concat();
        let ignored = folder.ignores(&path, kind == FileType::Directory)?;
        if self.loose_names && (!name.is_ascii() || name.eq_ignore_ascii_case(b".git")) {
            return Err("a name that git may normalise".into());
        }
        if ignored || kind != FileType::Directory {
            return Ok(usize::from(!ignored));
        }
        path.push(b'/');
        let inner = folder.enter(&path, &[])?;
        let listing = Listing::read(inner.handle())?;
        if listing.position(b".git").is_some() {
            return if is_plain_repository(&inner) { Ok(1) } else { Err("a nested .git".into()) };
        }
        let mut count = 0;
        for (name, kind) in listing.iter() {
            count += self.untracked_item(&inner, name, kind)?;
            if count > 0 && self.untracked == Untracked::ByFolder {
                break;
            }
        }
        Ok(count)
    }
}

/// Among the names on disk and in the index. What looks untracked may then be tracked under the other.
fn has_twins(folder: &Folder<'_>, listing: &Listing) -> bool {
    let mut spellings = HashMap::new();
    let mut names =
        listing.iter().map(|(name, _)| name).chain(children(folder.entries, folder.path.len()).map(|(name, _)| name));
    names.any(|name| spellings.insert(name.to_ascii_lowercase(), name).is_some_and(|other| other != name))
}

/// The index keeps the low 32 bits of each of these.
#[allow(clippy::unnecessary_cast, reason = "the fields' types differ between platforms")]
fn is_as_recorded(stat: &Stat, entry: &Entry<'_>) -> bool {
    [
        (Field::ModifiedSeconds, stat.st_mtime as u32),
        (Field::ModifiedNanoseconds, stat.st_mtime_nsec as u32),
        (Field::ChangedSeconds, stat.st_ctime as u32),
        (Field::ChangedNanoseconds, stat.st_ctime_nsec as u32),
        (Field::Inode, stat.st_ino as u32),
        (Field::User, stat.st_uid as u32),
        (Field::Group, stat.st_gid as u32),
    ]
    .into_iter()
    .all(|(field, value)| entry.get(field) == value)
}

/// A file's bytes, provided that git would hash exactly those.
fn unconverted_content(folder: &Folder<'_>, name: &[u8], size: u32) -> Result<Vec<u8>, Unsure> {
    let conversion = folder.conversion()?;
    if conversion == Conversion::Anything || size > LARGEST_HASHED {
        return Err("a touched file that is large or may be filtered".into());
    }
    let content = folder.read(name)?.ok_or("a file that vanished")?;
    if conversion == Conversion::LineEnds && content.contains(&b'\r') {
        return Err("a touched file whose line ends may be converted".into());
    }
    Ok(content)
}

fn is_plain_repository(folder: &Folder<'_>) -> bool {
    let has_folder = |path: &str| statat(folder.handle(), path, AtFlags::empty()).is_ok();
    let on_branch =
        folder.read(b".git/HEAD").is_ok_and(|head| head.is_some_and(|head| head.starts_with(b"ref: refs/")));
    on_branch && has_folder(".git/objects/") && has_folder(".git/refs/")
}
