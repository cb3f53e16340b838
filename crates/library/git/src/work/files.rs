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
}

impl ChangedFile {
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The two letters of `git status --short`.
    pub fn code(&self) -> String {
        [self.staged, self.unstaged].map(|letter| if letter == b'.' { ' ' } else { letter.into() }).iter().collect()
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
    /// inside this one, and changes inside a submodule, which belong to its own commits.
    pub fn changed_files(&self) -> Result<Vec<ChangedFile>, GitError> {
        let status =
            ["status", "--porcelain=v2", "-z", "--untracked-files=all", "--no-renames", "--ignore-submodules=dirty"];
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
            let path = record.splitn(fields, |byte| *byte == b' ').nth(fields - 1).ok_or(GitError::Unintelligible)?;
            files.push(ChangedFile { path: OsStr::from_bytes(path).into(), staged, unstaged });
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
        let changed: HashSet<_> = self.changed_files()?.into_iter().map(|file| file.path).collect();
        Ok(Overwrite(
            watched.map(|path| PathBuf::from(OsStr::from_bytes(path))).filter(|path| !changed.contains(path)).collect(),
        ))
    }
}
