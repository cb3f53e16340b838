//! Which files differ from the last commit, by name.

use std::collections::HashSet;
use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use crate::{Checkout, GitError};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ChangedFile {
    pub(super) path: PathBuf,
    pub(super) staged: u8,
    pub(super) unstaged: u8,
    /// For a submodule that is checked out at another commit than this.
    pub(super) recorded_commit: Option<String>,
}

impl ChangedFile {
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The two letters of `git status --short`.
    pub fn code(&self) -> String {
        [self.staged, self.unstaged].map(|letter| if letter == b'.' { ' ' } else { letter.into() }).iter().collect()
    }

    pub fn is_untracked(&self) -> bool {
        self.staged == b'?'
    }

    /// The part of the change that is already in the index, if any.
    pub fn staged_part(&self) -> Option<Self> {
        (!matches!(self.staged, b'.' | b'?')).then(|| Self { unstaged: b'.', ..self.clone() })
    }
}

/// Tells which files can be replaced with nothing lost, because git has their present content.
pub struct Overwrite(HashSet<PathBuf>);

impl Overwrite {
    pub fn is_safe(&self, path: &Path) -> bool {
        self.0.contains(path)
    }
}

impl Checkout<'_> {
    /// Everything that a commit of all changes would take. That leaves out a repository that merely lies
    /// inside this one, changes inside a submodule, and whatever would undo something recorded on purpose.
    pub fn changed_files(&self) -> Result<Vec<ChangedFile>, GitError> {
        let files = self.all_changes("dirty")?;
        let untracked_on_purpose: HashSet<_> =
            files.iter().filter(|file| file.staged == b'D').map(|file| file.path.clone()).collect();
        // A submodule that has not caught up with a pull looks changed, and committing it would rewind it.
        let lags = |file: &ChangedFile| {
            let is_ahead = |commit: &String| {
                self.git.at(&self.path.join(&file.path)).text(&["merge-base", "--is-ancestor", commit, "HEAD"]).is_ok()
            };
            file.recorded_commit.as_ref().is_some_and(|commit| !is_ahead(commit))
        };
        let taken = |file: ChangedFile| match (file.staged, file.unstaged) {
            (b'?', _) if untracked_on_purpose.contains(&file.path) => None,
            // The index has the only copy.
            (b'A', b'D') => file.staged_part(),
            _ if lags(&file) => file.staged_part(),
            _ => Some(file),
        };
        Ok(files.into_iter().filter_map(taken).collect())
    }

    /// `submodules` is what to ignore of them, in git's words.
    pub(super) fn all_changes(&self, submodules: &str) -> Result<Vec<ChangedFile>, GitError> {
        let status = [
            "status",
            "--porcelain=v2",
            "-z",
            "--untracked-files=all",
            "--no-renames",
            &format!("--ignore-submodules={submodules}"),
        ];
        let answer = self.answer(self.command(status)?)?;
        let mut files = Vec::new();
        for record in answer.stdout.bytes().split(|byte| *byte == 0) {
            let (staged, unstaged, fields) = match *record {
                [] | [b'#', ..] | [b'?', .., b'/'] => continue,
                [b'?', ..] => (b'?', b'?', 2),
                [b'1', b' ', staged, unstaged, ..] => (staged, unstaged, 9),
                [b'u', b' ', staged, unstaged, ..] => (staged, unstaged, 11),
                _ => return Err(GitError::Unintelligible),
            };
            let parts: Vec<_> = record.splitn(fields, |byte| *byte == b' ').collect();
            let path = OsStr::from_bytes(parts.get(fields - 1).ok_or(GitError::Unintelligible)?).into();
            let recorded_commit =
                (fields == 9 && parts[2].starts_with(b"SC")).then(|| String::from_utf8_lossy(parts[7]).into_owned());
            files.push(ChangedFile { path, staged, unstaged, recorded_commit });
        }
        Ok(files)
    }

    /// The ignored files that are there now; a wholly ignored folder stands for all that is in it.
    pub fn ignored_paths(&self) -> Result<Vec<PathBuf>, GitError> {
        let status = ["status", "--porcelain", "-z", "--untracked-files=all", "--no-renames", "--ignored=matching"];
        let entries = self.paths(&status)?;
        Ok(entries
            .iter()
            .filter_map(|entry| Some(OsStr::from_bytes(entry.as_os_str().as_bytes().strip_prefix(b"!! ")?).into()))
            .collect())
    }

    pub fn overwrite(&self) -> Result<Overwrite, GitError> {
        // Any mark but `H` means that git has been told not to look at the file, so status proves nothing.
        let listing = self.paths(&["ls-files", "-v", "-z"])?;
        let watched = listing.iter().filter_map(|entry| entry.as_os_str().as_bytes().strip_prefix(b"H "));
        let changed: HashSet<_> = self.all_changes("dirty")?.into_iter().map(|file| file.path).collect();
        Ok(Overwrite(
            watched.map(|path| PathBuf::from(OsStr::from_bytes(path))).filter(|path| !changed.contains(path)).collect(),
        ))
    }
}
