//! What the next commit would hold, as files that a check can read.
//!
//! If that is not just the work tree, it is a copy under core's home. The copy is kept, so that builds in it
//! are incremental, and it lies at the repository's own path there, so that `../library` can be linked.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, message};
use core_io::{Places, Visibility};

use super::scope::Scope;
use crate::git::Git;

const BORROWED: &str = ".git/core-borrowed";

pub(crate) struct Staged {
    /// Stands for `/`. `None` if the work tree is what is staged.
    mirror: Option<PathBuf>,
    /// In the copy, if there is one.
    pub(super) changed: Vec<PathBuf>,
    _lock: Option<File>,
}

impl Staged {
    pub(super) fn prepare(mut git: Git, places: &Places) -> Result<Self, Diagnostic> {
        // `git commit -a` and `git commit FILE` stage in an index of their own.
        git.index = std::env::var_os("GIT_INDEX_FILE").filter(|file| !file.is_empty());
        let (names, mut staged) =
            (git.differences(&["--cached"])?, Self { mirror: None, changed: Vec::new(), _lock: None });
        // Git does not look at a file that is marked skip-worktree or assume-unchanged.
        let is_watched = |entry: &PathBuf| entry.as_os_str().as_bytes().starts_with(b"H ");
        let is_in_place = names.is_empty()
            || (git.differences(&[])?.is_empty()
                && git.untracked()?.is_empty()
                && git.names("ls-files", &["-v"])?.iter().all(is_watched));
        if !is_in_place {
            let mirror =
                places.core_home().join("cache/staged").join(&crate::cache::hash(git.top.as_os_str().as_bytes())[..16]);
            staged._lock = Some(core_io::lock_folder(&mirror, Visibility::Private)?);
            staged.mirror = Some(mirror.canonicalize().map_err(|error| uncopied(&mirror, &error))?);
            copy(&git, &staged.in_copy(&git.top))?;
        }
        staged.changed = names.iter().map(|name| staged.in_copy(&git.top.join(name))).collect();
        Ok(staged)
    }

    pub(crate) fn is_copy(&self) -> bool {
        self.mirror.is_some()
    }

    fn in_copy(&self, path: &Path) -> PathBuf {
        self.mirror.as_ref().map_or(path.to_owned(), |mirror| mirror.join(path.strip_prefix("/").unwrap_or(path)))
    }

    /// The user's own file.
    pub(crate) fn original(&self, path: &Path) -> PathBuf {
        self.mirror
            .as_ref()
            .and_then(|mirror| path.strip_prefix(mirror).ok())
            .map_or(path.to_owned(), |rest| Path::new("/").join(rest))
    }

    /// With the user's paths for the copy's.
    pub(crate) fn reword(&self, text: String) -> String {
        self.mirror.iter().fold(text, |text, mirror| text.replace(&*mirror.to_string_lossy(), ""))
    }

    /// Surveys the copy of `directory`, linking the folders outside the repository that its projects depend on.
    pub(super) fn survey(
        &self,
        survey: impl Fn(&Path) -> Result<Scope, Diagnostic>,
        directory: &Path,
    ) -> Result<Scope, Diagnostic> {
        let (here, top) = (self.in_copy(directory), core_git::checkout_around(directory).unwrap_or(directory));
        fs::create_dir_all(&here).map_err(|error| uncopied(&here, &error))?;
        loop {
            let scope = survey(&here)?;
            let is_missing = |folder: &&PathBuf| {
                let original = self.original(folder);
                folder.symlink_metadata().is_err() && original.exists() && !original.starts_with(top)
            };
            let Some(folder) = scope.checks.iter().flat_map(|check| &check.sources.folders).find(is_missing) else {
                return Ok(scope);
            };
            fs::create_dir_all(folder.parent().unwrap_or(folder))
                .and_then(|()| symlink(self.original(folder), folder))
                .map_err(|error| uncopied(folder, &error))?;
        }
    }
}

fn uncopied(path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::input(message!("staged-uncopied")).with_cause(error).in_file(path)
}

/// The copy is a repository that borrows the user's objects, so git works in it and only reads theirs.
fn copy(git: &Git, top: &Path) -> Result<(), Diagnostic> {
    let (failed, mut copy) = (|error| uncopied(top, &error), git.clone());
    (copy.top, copy.index) = (top.to_owned(), None);
    fs::create_dir_all(top).map_err(failed)?;
    copy.text(&[
        "init",
        "--quiet",
        "--template=",
        &format!("--object-format={}", git.text(&["rev-parse", "--show-object-format"])?),
    ])?;
    fs::write(top.join(".git/objects/info/alternates"), git.own_path("objects")?.as_os_str().as_bytes())
        .map_err(failed)?;
    copy.text(&["config", "lfs.storage", &git.own_path("objects")?.with_file_name("lfs").to_string_lossy()])?;
    for name in
        fs::read(top.join(BORROWED)).unwrap_or_default().split(|byte| *byte == 0).filter(|name| !name.is_empty())
    {
        let path = top.join(OsStr::from_bytes(name));
        fs::remove_file(&path).or_else(|_| fs::remove_dir_all(&path)).ok();
    }
    // Writing a tree updates the index that it is made from.
    let mut scratch = git.clone();
    scratch.index = Some(top.join(".git/core-index").into());
    fs::copy(git.own_path("index")?, top.join(".git/core-index")).map_err(failed)?;
    copy.text(&["read-tree", "--reset", "-u", &scratch.text(&["write-tree"])?])?;
    copy.text(&["clean", "-ffdq"])?;
    if let Ok(head) = git.text(&["rev-parse", "--verify", "HEAD"]) {
        copy.text(&["-c", "core.hooksPath=/dev/null", "update-ref", "--no-deref", "HEAD", &head])?;
    }

    let submodules = git.names("ls-files", &["--stage"])?.into_iter().filter_map(|entry| {
        let (facts, name) = entry.to_str()?.split_once('\t')?;
        facts.starts_with("160000").then(|| PathBuf::from(name))
    });
    let mut names = git.names("ls-files", &["--others", "--ignored", "--exclude-standard", "--directory"])?;
    names = names.into_iter().map(|name| name.components().collect()).chain(submodules).collect();
    names.retain(|name| !top.starts_with(git.top.join(name)));
    let list: Vec<_> = names.iter().map(|name| name.as_os_str().as_bytes()).collect();
    fs::write(top.join(BORROWED), list.join(&0)).map_err(failed)?;
    names.iter().try_for_each(|name| super::borrowing::lend(&git.top.join(name), &top.join(name))).map_err(failed)
}
