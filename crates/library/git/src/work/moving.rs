//! Moving the working tree to another commit: all the way, or not at all.

use std::collections::HashSet;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;
use std::time::Duration;

use super::Access;
use crate::{Checkout, Git, GitError};

/// Putting files back runs their filters, which may be the very thing that hung.
const TIME_TO_UNDO: Duration = Duration::from_secs(10);

impl Checkout<'_> {
    /// Runs `step`, which takes the tree to `target`. git can be cut off, or fail, with some files already
    /// written; those are put back. `arrived` tells whether it was only a hook afterwards that failed.
    pub(super) fn moving_to(
        &self,
        target: &str,
        access: Access,
        step: impl FnOnce() -> Result<(), GitError>,
        arrived: impl FnOnce(&Checkout<'_>) -> Result<bool, GitError>,
    ) -> Result<(), GitError> {
        let (pristine, adrift_before) = (self.pristine_on_the_way(target)?, self.submodules_to_follow()?);
        let git = Git::uninterruptible();
        match (step(), git.at(self.path)) {
            (Ok(()), _) => {}
            (Err(error), checkout) if arrived(&checkout)? => return Err(GitError::Afterwards(Box::new(error))),
            (Err(error), checkout) => {
                return Err(checkout.put_back(&pristine).map_or(GitError::PartlyUpdated, |()| error));
            }
        }
        // One that the user had moved is theirs to move on.
        let mut left_behind = self
            .submodules_to_follow()?
            .into_iter()
            .filter(|(path, _)| adrift_before.iter().all(|(other, _)| other != path));
        let follow = |(path, commit): (PathBuf, String)| {
            let path = self.path.join(path);
            let inner = self.git.at(&path);
            let planned = inner.move_to_commit(&inner.status()?, &commit, None)?;
            planned
                .map_or(Ok(()), |planned| inner.obtain(&commit, access).and_then(|()| inner.switch(&planned, access)))
        };
        left_behind.try_for_each(follow).map_err(|error| GitError::Afterwards(Box::new(error)))
    }

    /// git's own recursion overwrites ignored files and strands commits, so it is turned off and
    /// `submodule.recurse` is honoured here.
    fn submodules_to_follow(&self) -> Result<Vec<(PathBuf, String)>, GitError> {
        let wanted = self.path.join(".gitmodules").exists()
            && self.optional_text(&["config", "--type=bool", "submodule.recurse"])?.as_deref() == Some("true");
        let files = if wanted { self.all_changes("none")? } else { Vec::new() };
        Ok(files.into_iter().filter_map(|file| Some((file.path, file.recorded_commit?))).collect())
    }

    /// The paths that the move will write and that hold nothing of the user's now.
    fn pristine_on_the_way(&self, target: &str) -> Result<HashSet<PathBuf>, GitError> {
        let (Some(from), Some(to)) = (self.resolve("HEAD")?, self.resolve(target)?) else { return Ok(HashSet::new()) };
        let listing =
            self.paths(&["diff-tree", "-r", "--name-status", "--no-renames", "--ignore-submodules", "-z", &from, &to])?;
        if listing.is_empty() {
            return Ok(HashSet::new());
        }
        let changed: HashSet<_> = self.all_changes("all")?.into_iter().map(|file| file.path).collect();
        let is_pristine = |[kind, path]: &&[PathBuf; 2]| {
            !changed.contains(path) && (kind.as_os_str() != "A" || self.path.join(path).symlink_metadata().is_err())
        };
        Ok(listing.as_chunks().0.iter().filter(is_pristine).map(|[_, path]| path.clone()).collect())
    }

    fn put_back(&self, pristine: &HashSet<PathBuf>) -> Result<(), GitError> {
        if pristine.is_empty() {
            return Ok(());
        }
        let (new, tracked): (Vec<_>, Vec<_>) = self
            .all_changes("all")?
            .into_iter()
            .filter(|file| pristine.contains(&file.path))
            .partition(|file| file.staged == b'?');
        for path in new.iter().map(|file| self.path.join(&file.path)) {
            fs::remove_file(&path).map_err(|source| GitError::Filesystem { path, source })?;
        }
        let names: Vec<u8> =
            tracked.iter().flat_map(|file| [file.path.as_os_str().as_bytes(), b"\0"].concat()).collect();
        if !names.is_empty() {
            let restore = [
                "-c",
                "core.hooksPath=/dev/null",
                "--literal-pathspecs",
                "restore",
                "--source=HEAD",
                "--staged",
                "--worktree",
                "--pathspec-from-file=-",
                "--pathspec-file-nul",
            ];
            self.answer(self.command(restore)?.input(names).timeout(TIME_TO_UNDO))?;
        }
        Ok(())
    }
}
