use std::fs::{self, DirBuilder, File, TryLockError};
use std::io::{self, Write};
use std::os::unix::fs::{DirBuilderExt, MetadataExt, OpenOptionsExt};
use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, Explain, message, standard_error};

/// A file with this process's id, locked for as long as the value lives. The lock is what counts, so a
/// file left by a crash is no obstacle and a reused id fools nobody.
#[derive(Debug)]
pub struct PidFile {
    path: PathBuf,
    file: File,
}

#[derive(Debug)]
#[non_exhaustive]
pub enum PidFileError {
    Held {
        path: PathBuf,
        pid: Option<u32>,
    },
    /// There is a file of some other kind, which would be overwritten and then deleted.
    Foreign(PathBuf),
    Unwritable {
        path: PathBuf,
        source: io::Error,
    },
}

impl Explain for PidFileError {
    fn explain(&self) -> Diagnostic {
        match self {
            Self::Held { path, pid } => Diagnostic::failed(message!(
                "pid-file-held",
                path = path,
                pid = pid.map_or("?".to_owned(), |pid| pid.to_string())
            )),
            Self::Foreign(path) => Diagnostic::input(message!("pid-file-foreign", path = path)),
            Self::Unwritable { path, source } => {
                Diagnostic::failed(message!("cannot-write", path = path)).with_cause(source)
            }
        }
    }
}

standard_error!(PidFileError);

impl PidFile {
    pub fn acquire(path: &Path) -> Result<Self, PidFileError> {
        let is_pid =
            |size: u64| size <= 32 && fs::read(path).unwrap_or_default().trim_ascii().iter().all(u8::is_ascii_digit);
        if path.metadata().is_ok_and(|found| !found.is_file() || !is_pid(found.len())) {
            return Err(PidFileError::Foreign(path.to_owned()));
        }
        Self::holding(path, format!("{}\n", std::process::id()))
    }

    /// With a second line.
    pub(crate) fn acquire_noting(path: &Path, note: &str) -> Result<Self, PidFileError> {
        Self::holding(path, format!("{}\n{note}\n", std::process::id()))
    }

    fn holding(path: &Path, content: String) -> Result<Self, PidFileError> {
        let unwritable = |source| PidFileError::Unwritable { path: path.to_owned(), source };
        path.parent()
            .map_or(Ok(()), |folder| DirBuilder::new().recursive(true).mode(0o700).create(folder))
            .map_err(unwritable)?;
        loop {
            let file =
                File::options().write(true).create(true).truncate(false).mode(0o644).open(path).map_err(unwritable)?;
            match file.try_lock() {
                Err(TryLockError::WouldBlock) => {
                    let pid = fs::read_to_string(path).ok().and_then(|text| text.lines().next()?.parse().ok());
                    return Err(PidFileError::Held { path: path.to_owned(), pid });
                }
                other => other.map_err(|error| unwritable(error.into()))?,
            }
            // The last holder may have deleted it between our opening and our locking.
            let mut held = Self { path: path.to_owned(), file };
            if held.is_in_place() {
                return held
                    .file
                    .set_len(0)
                    .and_then(|()| held.file.write_all(content.as_bytes()))
                    .map_err(unwritable)
                    .map(|()| held);
            }
        }
    }

    pub(crate) fn is_in_place(&self) -> bool {
        self.file.metadata().is_ok_and(|open| {
            self.path.metadata().is_ok_and(|named| (open.dev(), open.ino()) == (named.dev(), named.ino()))
        })
    }
}

impl Drop for PidFile {
    fn drop(&mut self) {
        if self.is_in_place() && self.file.metadata().is_ok_and(|metadata| metadata.is_file()) {
            fs::remove_file(&self.path).ok();
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

    use super::*;

    #[test]
    fn a_stale_file_is_taken_over_and_a_held_one_is_not_good() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.pid");
        fs::write(&path, "123456789012").unwrap();
        let held = PidFile::acquire(&path).unwrap();
        assert!(
            matches!(PidFile::acquire(&path), Err(PidFileError::Held { pid, .. }) if pid == Some(std::process::id()))
        );
        drop(held);
        assert!(!path.exists());
        fs::write(&path, "precious").unwrap();
        assert!(matches!(PidFile::acquire(&path), Err(PidFileError::Foreign(_))) && path.exists());
    }

    #[test]
    fn there_is_never_a_second_holder_ugly() {
        let (folder, holders) = (tempfile::tempdir().unwrap(), AtomicUsize::new(0));
        let contend = || {
            for _held in (0..2000).filter_map(|_| PidFile::acquire(&folder.path().join("a.pid")).ok()) {
                assert_eq!(holders.fetch_add(1, SeqCst), 0);
                std::thread::yield_now();
                holders.fetch_sub(1, SeqCst);
            }
        };
        std::thread::scope(|scope| (0..4).for_each(|_| drop(scope.spawn(contend))));
    }
}
