use std::ffi::CStr;
use std::ops::Range;
use std::os::fd::BorrowedFd;

use rustix::fs::{AtFlags, FileType, statat};
use rustix::io::Errno;

/// The names in one folder, sorted, without `.` and `..`, in two allocations.
#[derive(Default)]
pub(super) struct Listing {
    names: Vec<u8>,
    items: Vec<(Range<usize>, FileType)>,
}

impl Listing {
    pub(super) fn read(folder: BorrowedFd<'_>) -> Result<Self, Errno> {
        let mut listing = Self { names: Vec::with_capacity(1024), items: Vec::with_capacity(32) };
        for_each_name(folder, |name, kind| {
            if name != c"." && name != c".." {
                let kind = match kind {
                    FileType::Unknown => {
                        FileType::from_raw_mode(statat(folder, name, AtFlags::SYMLINK_NOFOLLOW)?.st_mode)
                    }
                    known => known,
                };
                let start = listing.names.len();
                listing.names.extend_from_slice(name.to_bytes());
                listing.items.push((start..listing.names.len(), kind));
            }
            Ok(())
        })?;
        listing.items.sort_unstable_by_key(|(range, _)| &listing.names[range.clone()]);
        Ok(listing)
    }

    pub(super) fn len(&self) -> usize {
        self.items.len()
    }

    pub(super) fn get(&self, position: usize) -> (&[u8], FileType) {
        let (range, kind) = &self.items[position];
        (&self.names[range.clone()], *kind)
    }

    pub(super) fn position(&self, name: &[u8]) -> Option<usize> {
        self.items.binary_search_by_key(&name, |(range, _)| &self.names[range.clone()]).ok()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (&[u8], FileType)> {
        (0..self.len()).map(|position| self.get(position))
    }
}

/// Reads straight from the descriptor: no second `open`, and no allocation for each name.
#[cfg(target_os = "linux")]
fn for_each_name(
    folder: BorrowedFd<'_>,
    mut visit: impl FnMut(&CStr, FileType) -> Result<(), Errno>,
) -> Result<(), Errno> {
    let mut buffer = [std::mem::MaybeUninit::uninit(); 16 * 1024];
    let mut entries = rustix::fs::RawDir::new(folder, &mut buffer);
    while let Some(entry) = entries.next() {
        let entry = entry?;
        visit(entry.file_name(), entry.file_type())?;
    }
    Ok(())
}

#[cfg(not(target_os = "linux"))]
fn for_each_name(
    folder: BorrowedFd<'_>,
    mut visit: impl FnMut(&CStr, FileType) -> Result<(), Errno>,
) -> Result<(), Errno> {
    rustix::fs::Dir::read_from(folder)?
        .try_for_each(|entry| entry.and_then(|entry| visit(entry.file_name(), entry.file_type())))
}
