//! A folder as the place for a site.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, message};
use core_io::Visibility;

use super::{Manner, RECORD, Store, checksum};

pub(super) struct Folder {
    path: PathBuf,
    _lock: Option<File>,
}

fn unwritable(path: &Path) -> impl Fn(io::Error) -> Diagnostic {
    move |error| Diagnostic::failed(message!("unwritable")).with_cause(&error).in_file(path)
}

fn if_present<T>(result: io::Result<T>, path: &Path) -> Result<Option<T>, Diagnostic> {
    match result {
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => Ok(None),
        other => other.map(Some).map_err(unwritable(path)),
    }
}

impl Folder {
    pub(super) fn open(path: &Path, manner: Manner) -> Result<Self, Diagnostic> {
        let lock = (!manner.is_dry_run).then(|| core_io::lock_folder(path, Visibility::Shared)).transpose()?;
        Ok(Self { path: path.to_owned(), _lock: lock })
    }
}

impl Store for Folder {
    fn record(&self) -> Result<Option<Vec<u8>>, Diagnostic> {
        let file = self.path.join(RECORD);
        if_present(fs::read(&file), &file)
    }

    /// Through a link to a folder, files would be written and removed somewhere else.
    fn survey(&mut self, places: &[&str]) -> Result<(), Diagnostic> {
        let folders: BTreeSet<_> =
            places.iter().flat_map(|place| place.match_indices('/').map(|(end, _)| &place[..end])).collect();
        let link = folders.into_iter().map(|folder| self.path.join(folder)).find(|folder| folder.is_symlink());
        link.map_or(Ok(()), |link| {
            Err(Diagnostic::input(message!("output-has-link")).in_file(&link).with_hint(message!("hint-other-folder")))
        })
    }

    fn checksum(&self, place: &str) -> Result<Option<String>, Diagnostic> {
        let file = self.path.join(place);
        match if_present(file.symlink_metadata(), &file)? {
            Some(facts) if facts.is_file() => if_present(fs::read(&file).map(|bytes| checksum(&bytes)), &file),
            other => Ok(other.map(|_| "no file".to_owned())),
        }
    }

    /// Nothing is synced: a site can be built again, and the record says what may be incomplete.
    fn write(&self, place: &str, bytes: &[u8], may_be_there: bool) -> Result<(), Diagnostic> {
        let file = self.path.join(place);
        let folder = file.parent().unwrap_or(&self.path);
        let create = || match File::create_new(&file) {
            Err(error) if error.kind() == ErrorKind::NotFound => {
                fs::create_dir_all(folder).and_then(|()| File::create_new(&file))
            }
            other => other,
        };
        let replace = || -> io::Result<()> {
            let mut temporary = tempfile::Builder::new()
                .prefix(".core-")
                .permissions(fs::Permissions::from_mode(0o666))
                .tempfile_in(folder)?;
            temporary.write_all(bytes)?;
            Ok(temporary.persist(&file).map(drop)?)
        };
        if may_be_there { replace() } else { create().and_then(|mut created| created.write_all(bytes)) }
            .map_err(unwritable(&file))
    }

    fn remove(&self, place: &str) -> Result<(), Diagnostic> {
        let file = self.path.join(place);
        if_present(fs::remove_file(&file), &file)?;
        // This stops at the first folder that still holds something.
        file.ancestors().skip(1).take_while(|folder| *folder != self.path).try_for_each(fs::remove_dir).ok();
        Ok(())
    }
}
