use std::fs::{self, DirBuilder, File, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::{DirBuilderExt, MetadataExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};

use crate::{FileError, Problem, TextFile};

/// Who may read a file or folder that does not exist yet. An existing file keeps its mode and owner.
#[derive(Clone, Copy, Debug)]
pub enum Visibility {
    Private,
    /// Whatever the user's umask allows.
    Shared,
}

impl Visibility {
    fn folder_mode(self) -> u32 {
        match self {
            Self::Private => 0o700,
            Self::Shared => 0o777,
        }
    }
}

/// Replaces a file so that a reader, or a crash, sees either all of the old content or all of the new.
pub fn replace_file(path: &Path, bytes: &[u8], visibility: Visibility) -> Result<(), FileError> {
    Destination::prepare(path, visibility).and_then(|destination| destination.replace(bytes)).map_err(unwritable(path))
}

/// Reads, changes and replaces a text file under a lock, keeping its encoding and line ends. An absent
/// file reads as empty. Returns whether anything changed.
pub fn update_text<E: From<FileError>>(
    path: &Path,
    visibility: Visibility,
    change: impl FnOnce(&TextFile) -> Result<String, E>,
) -> Result<bool, E> {
    let destination = Destination::prepare(path, visibility).map_err(unwritable(path))?;
    // The file itself is about to be replaced, so the lock is on its folder, which also leaves no litter.
    destination.folder_handle.lock().map_err(unwritable(path))?;
    let before = TextFile::read_if_present(path)?.map_or_else(|| TextFile::decode(path, b""), Ok)?;
    let text = change(&before)?;
    if text == before.text() {
        return Ok(false);
    }
    destination.replace(&before.with_text(text).encode()?).map_err(unwritable(path))?;
    Ok(true)
}

/// Creates `folder` if need be, and holds its lock until the result is dropped.
pub fn lock_folder(folder: &Path, visibility: Visibility) -> Result<File, FileError> {
    let handle = open_folder(folder, visibility).map_err(unwritable(folder))?;
    handle.lock().map_err(unwritable(folder)).map(|()| handle)
}

fn open_folder(folder: &Path, visibility: Visibility) -> io::Result<File> {
    DirBuilder::new().recursive(true).mode(visibility.folder_mode()).create(folder)?;
    File::open(folder)
}

fn unwritable(path: &Path) -> impl Fn(io::Error) -> FileError {
    move |error| FileError::new(path, None, Problem::Write(error))
}

struct Destination {
    file: PathBuf,
    folder: PathBuf,
    folder_handle: File,
    visibility: Visibility,
}

impl Destination {
    fn prepare(path: &Path, visibility: Visibility) -> io::Result<Self> {
        let file = follow_links(std::path::absolute(path)?)?;
        let folder = file.parent().ok_or(io::ErrorKind::IsADirectory)?.to_owned();
        Ok(Self { folder_handle: open_folder(&folder, visibility)?, file, folder, visibility })
    }

    fn replace(&self, bytes: &[u8]) -> io::Result<()> {
        let existing = fs::metadata(&self.file).ok();
        // A rename would succeed all the same, but the user has said that this file is not to change.
        if existing.as_ref().is_some_and(|existing| existing.permissions().readonly()) {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        let mode = existing
            .as_ref()
            .map_or(Permissions::from_mode(self.visibility.folder_mode() & 0o666), fs::Metadata::permissions);
        let mut temporary =
            tempfile::Builder::new().prefix(".core-").permissions(mode.clone()).tempfile_in(&self.folder)?;
        if let Some(existing) = existing {
            // Under sudo the file must stay its owner's. Anyone else may not give it away, and need not.
            fchown(temporary.as_file(), Some(existing.uid()), Some(existing.gid())).ok();
            // The umask applied at creation; an existing mode must survive it.
            temporary.as_file().set_permissions(mode)?;
        }
        temporary.write_all(bytes)?;
        temporary.as_file().sync_all()?;
        temporary.persist(&self.file)?;
        self.folder_handle.sync_all()
    }
}

/// Dotfile managers link config files into a repository; renaming over the link would cut it.
fn follow_links(mut path: PathBuf) -> io::Result<PathBuf> {
    for _ in 0..40 {
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path.pop();
        path.push(target);
    }
    path.canonicalize()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn append(path: &Path, line: &str) -> Result<bool, FileError> {
        update_text(path, Visibility::Private, |file| Ok(format!("{}{line}", file.text())))
    }

    fn mode(path: &Path) -> u32 {
        fs::metadata(path).unwrap().permissions().mode() & 0o777
    }

    #[test]
    fn simultaneous_updates_all_arrive_in_a_private_file_good() {
        let root = tempfile::tempdir().unwrap();
        let path = root.path().join("state/file");
        std::thread::scope(|scope| {
            for _ in 0..20 {
                scope.spawn(|| append(&path, "x\n").unwrap());
            }
        });
        assert_eq!(fs::read_to_string(&path).unwrap(), "x\n".repeat(20));
        assert_eq!((mode(&path), mode(path.parent().unwrap())), (0o600, 0o700));
        assert_eq!(fs::read_dir(path.parent().unwrap()).unwrap().count(), 1);
    }

    #[test]
    fn a_link_its_mode_and_line_ends_survive_ugly() {
        let root = tempfile::tempdir().unwrap();
        let (link, real) = (root.path().join("link"), root.path().join("real"));
        fs::write(&real, "a\r\n").unwrap();
        fs::set_permissions(&real, Permissions::from_mode(0o666)).unwrap();
        std::os::unix::fs::symlink("real", &link).unwrap();
        assert!(append(&link, "b\n").unwrap());
        assert!(link.is_symlink());
        assert_eq!((fs::read_to_string(&real).unwrap().as_str(), mode(&real)), ("a\r\nb\r\n", 0o666));
    }

    #[test]
    fn a_read_only_file_is_left_alone_bad() {
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::set_permissions(file.path(), Permissions::from_mode(0o444)).unwrap();
        assert!(append(file.path(), "x").unwrap_err().to_string().ends_with("permission denied"));
    }

    #[test]
    fn a_file_that_is_not_text_is_left_alone_bad() {
        let root = tempfile::tempdir().unwrap();
        let path = root.path().join("file");
        fs::write(&path, b"\0\0\0").unwrap();
        assert!(matches!(append(&path, "x").unwrap_err().problem(), Problem::NotText));
        assert_eq!(fs::read(&path).unwrap(), b"\0\0\0");
    }
}
