use std::ffi::{OsStr, OsString};
use std::fs::{self, FileType};
use std::io::{self, ErrorKind};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

/// Whether `path` itself has a `.git`, as a folder or as the file of a worktree or submodule. One that
/// cannot be looked at counts, so that it is reported as an error and not as absent.
pub fn is_checkout(path: &Path) -> bool {
    let absent = |error: io::Error| matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory);
    !fs::symlink_metadata(path.join(".git")).is_err_and(absent)
}

/// The nearest at or above `path`.
pub fn checkout_around(path: &Path) -> Option<&Path> {
    path.ancestors().find(|folder| is_checkout(folder))
}

/// Where a checkout keeps its state.
pub(crate) struct Layout {
    /// This worktree's own: HEAD, the index, an unfinished operation.
    pub(crate) own: PathBuf,
    /// Shared by all worktrees: objects, refs, config.
    pub(crate) common: PathBuf,
    /// One listing answers a dozen questions about which files exist.
    own_names: Vec<(OsString, FileType)>,
}

impl Layout {
    pub(crate) fn read(checkout: &Path) -> io::Result<Self> {
        let mut own = checkout.join(".git");
        let listing = match fs::read_dir(&own) {
            Err(error) if error.kind() == ErrorKind::NotADirectory => {
                own = checkout.join(pointer(&own, b"gitdir: ")?);
                fs::read_dir(&own)?
            }
            other => other?,
        };
        let own_names = listing
            .map(|entry| entry.and_then(|entry| Ok((entry.file_name(), entry.file_type()?))))
            .collect::<io::Result<_>>()?;
        let mut layout = Self { common: own.clone(), own, own_names };
        if layout.has("commondir") {
            layout.common = layout.own.join(pointer(&layout.own.join("commondir"), b"")?);
        }
        Ok(layout)
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.own_names.iter().any(|(present, _)| present == name)
    }

    pub(crate) fn has_link(&self, name: &str) -> bool {
        self.own_names.iter().any(|(present, kind)| present == name && kind.is_symlink())
    }

    pub(crate) fn shares(&self, name: &str) -> bool {
        if self.own == self.common { self.has(name) } else { self.common.join(name).exists() }
    }
}

fn pointer(file: &Path, prefix: &[u8]) -> io::Result<PathBuf> {
    let bytes = fs::read(file)?;
    let path = bytes.strip_prefix(prefix).ok_or(ErrorKind::InvalidData)?;
    Ok(OsStr::from_bytes(path.trim_ascii_end()).into())
}

/// A file's bytes, or none if it is not there.
pub(crate) fn read_or_empty(path: &Path) -> io::Result<Vec<u8>> {
    match fs::read(path) {
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => Ok(Vec::new()),
        other => other,
    }
}
