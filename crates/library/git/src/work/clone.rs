//! A clone is made beside its place and renamed into it, so a half-made one never looks finished.

use std::fs::{self, File};
use std::io;
use std::path::Path;

use tempfile::TempDir;

use super::Access;
use crate::{Git, GitError};

const PREFIX: &str = ".core-clone-";
/// Locked for as long as its clone runs.
const MARKER: &str = "in-progress";

impl Git {
    /// `destination` must be absent or an empty folder. A relative `url` starts from `base`.
    pub fn clone_to(
        &self,
        destination: &Path,
        url: &str,
        branch: Option<&str>,
        base: &Path,
        access: Access,
    ) -> Result<(), GitError> {
        let unwritable = |source| GitError::Filesystem { path: destination.to_owned(), source };
        // An empty folder may be a link to another disk.
        let destination = destination.canonicalize().unwrap_or_else(|_| destination.to_owned());
        let (staging, _lock) = staging_folder(destination.parent().unwrap_or(base)).map_err(unwritable)?;
        let checkout = staging.path().join("checkout");
        let command = self.command().directory(base).arguments(["clone", "--progress"]);
        let command = command
            .arguments(branch.map(|branch| format!("--branch={branch}")))
            .arguments(["--", url])
            .arguments([&checkout]);
        let finished = self.reach(command, access)?;
        if !finished.succeeded() {
            return Err(GitError::from_finished(&finished));
        }
        fs::rename(checkout, &destination).map_err(unwritable)
    }
}

fn staging_folder(parent: &Path) -> io::Result<(TempDir, File)> {
    fs::create_dir_all(parent)?;
    // What a killed run left behind has a marker that nobody holds.
    for entry in parent.read_dir()?.flatten().filter(|entry| entry.file_name().to_string_lossy().starts_with(PREFIX)) {
        if File::open(entry.path().join(MARKER)).is_ok_and(|marker| marker.try_lock().is_ok()) {
            fs::remove_dir_all(entry.path()).ok();
        }
    }
    let staging = tempfile::Builder::new().prefix(PREFIX).tempdir_in(parent)?;
    // It gets its name only once it is locked, or another clone could take it for litter.
    let marker = tempfile::NamedTempFile::new_in(staging.path())?;
    marker.as_file().lock()?;
    let marker = marker.persist(staging.path().join(MARKER))?;
    Ok((staging, marker))
}
