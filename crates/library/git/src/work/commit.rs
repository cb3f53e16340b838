use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, Write};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use core_process::{Command, Ending, Terminal};

use super::{Access, ChangedFile};
use crate::layout::Layout;
use crate::{Checkout, Git, GitError, Obstacle};

/// Where a commit's message comes from.
#[derive(Clone, Debug)]
pub enum Wording {
    Given(String),
    /// git opens the user's editor.
    Editor,
}

impl Checkout<'_> {
    /// Commits `files`, which must include all that is staged, and returns the commit. If that fails, as when a hook
    /// refuses, the index is put back, so a partly staged file is still partly staged.
    pub fn commit(&self, files: &[ChangedFile], wording: &Wording, access: Access) -> Result<String, GitError> {
        let before = self.status()?;
        before.require_branch()?;
        let shown: HashSet<_> = files.iter().map(ChangedFile::path).collect();
        if self.all_changes("dirty")?.iter().any(|file| file.staged_part().is_some() && !shown.contains(file.path())) {
            return Err(Obstacle::Moved.into());
        }
        let saved = SavedIndex::read(self.path)?;
        let attempt = || {
            self.stage(files, |command| command)?;
            if self
                .optional_text(&["diff", "--cached", "--quiet", "--no-ext-diff", "--ignore-submodules=none"])?
                .is_some()
            {
                return Err(Obstacle::CancelsOut.into());
            }
            let commit = self.command(["commit", "--quiet"])?;
            match wording {
                Wording::Given(message) => self.change(commit.arguments(["--file=-"]).input(message.as_str()), access),
                Wording::Editor => match commit.terminal(Terminal::Whole).run()? {
                    finished if finished.ending == Ending::Exited(1) => Err(Obstacle::Abandoned.into()),
                    finished => self.succeeded(finished),
                },
            }
        };
        let result = attempt();
        // Ctrl-C in a post-commit hook fails the command although the commit is made.
        let git = Git::uninterruptible();
        match (git.at(self.path).resolve("HEAD")?, result) {
            (Some(commit), _) if before.commit.as_ref() != Some(&commit) => Ok(commit),
            (_, result) => {
                saved.restore().map_err(|source| GitError::Filesystem { path: saved.path.clone(), source })?;
                Err(result.err().unwrap_or(GitError::Unintelligible))
            }
        }
    }

    /// The patch that [`Checkout::commit`] would record, worked out on a copy of the index.
    pub fn diff(&self, files: &[ChangedFile]) -> Result<Vec<u8>, GitError> {
        let saved = SavedIndex::read(self.path)?;
        let copy = tempfile::tempdir().and_then(|folder| saved.write_to(&folder.path().join("index")).map(|()| folder));
        let copy = copy.map_err(|source| GitError::Filesystem { path: std::env::temp_dir(), source })?;
        let on_copy = |command: Command| command.variable("GIT_INDEX_FILE", copy.path().join("index"));
        self.stage(files, on_copy)?;
        let diff = self.answer(on_copy(self.command(["diff", "--cached", "--no-color", "--no-ext-diff"])?))?;
        Ok(diff.stdout.bytes().to_owned())
    }

    /// By exact name, so that nothing is taken that was not shown.
    fn stage(&self, files: &[ChangedFile], adapt: impl Fn(Command) -> Command) -> Result<(), GitError> {
        let (deleted, present): (Vec<_>, Vec<_>) =
            files.iter().filter(|file| file.unstaged != b'.').partition(|file| file.unstaged == b'D');
        for (files, flags) in [(deleted, &["--force-remove"][..]), (present, &["--add", "--remove", "--replace"])] {
            let names: Vec<u8> =
                files.iter().flat_map(|file| [file.path.as_os_str().as_bytes(), b"\0"].concat()).collect();
            if !names.is_empty() {
                self.answer(adapt(
                    self.command(["update-index"])?.arguments(flags).arguments(["-z", "--stdin"]).input(names),
                ))?;
            }
        }
        Ok(())
    }
}

struct SavedIndex {
    path: PathBuf,
    /// The time is part of the content: git distrusts entries that are as new as the file.
    content: Option<(Vec<u8>, SystemTime)>,
}

impl SavedIndex {
    fn read(checkout: &Path) -> Result<Self, GitError> {
        let read = || {
            let path = Layout::read(checkout)?.own.join("index");
            let content = if path.exists() { Some((fs::read(&path)?, path.metadata()?.modified()?)) } else { None };
            Ok(Self { path, content })
        };
        read().map_err(|source| GitError::Filesystem { path: checkout.join(".git"), source })
    }

    fn write_to(&self, path: &Path) -> io::Result<()> {
        let Some((bytes, modified)) = &self.content else { return Ok(()) };
        let mut file = File::create_new(path)?;
        file.write_all(bytes).and_then(|()| file.set_modified(*modified)).inspect_err(|_| drop(fs::remove_file(path)))
    }

    /// Through `index.lock`, as git does it.
    fn restore(&self) -> io::Result<()> {
        match &self.content {
            Some((bytes, _)) if fs::read(&self.path).is_ok_and(|now| now == *bytes) => Ok(()),
            Some(_) => {
                let lock = self.path.with_extension("lock");
                self.write_to(&lock).and_then(|()| fs::rename(lock, &self.path))
            }
            None if self.path.exists() => fs::remove_file(&self.path),
            None => Ok(()),
        }
    }
}
