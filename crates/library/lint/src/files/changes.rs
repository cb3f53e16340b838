//! The files that git says have changed.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, Message, message};
use core_process::{Command, Finished};

use super::{Changes, Files, Skip, SourceFile, Tally, kinds};
use crate::Language;

pub(super) fn list(files: &Files<'_>, changes: &Changes) -> Result<(Vec<SourceFile>, Tally), Diagnostic> {
    let (mut all, mut tally) = (Vec::new(), Tally::default());
    for root in &files.roots {
        let folder = if root.is_dir() { root } else { root.parent().unwrap_or(root) };
        let git = Git { files, folder };
        git.run(&["rev-parse", "--git-dir"]).map_err(|error| error.with_hint(message!("hint-repository")))?;
        let changed = match changes {
            Changes::Since(revision) => git.since(revision)?,
            Changes::Staged => git.staged()?,
        };
        for (name, staged) in changed {
            let path = folder.join(name);
            let Ok(depth) = path.strip_prefix(root).map(|below| below.iter().count()) else { continue };
            let mut steps: Vec<_> = path.ancestors().take(depth).collect();
            steps.reverse();
            let is_plain = staged.is_some() || path.symlink_metadata().is_ok_and(|metadata| metadata.is_file());
            match steps.iter().find_map(|step| Some((*step, kinds::skip_by_name(files.project, step, *step != path)?)))
            {
                Some((step, _)) if kinds::goes_without_saying(step) => {}
                Some((step, why)) => tally.skipped.push((files.project.show(step), why)),
                None if !is_plain => tally.skipped.push((files.project.show(&path), Skip::Special)),
                None => {
                    let mut file = files.source(&path, depth, kinds::is_in_sensitive_folder(&path, depth));
                    if let Some(object) =
                        staged.as_ref().filter(|_| path.extension().is_none() && file.language == Language::Text)
                    {
                        file.language = Language::of_script(&blob(files, folder, object, usize::MAX)?.stdout.text());
                    }
                    all.push(SourceFile { staged, ..file });
                }
            }
        }
    }
    Ok((all, tally))
}

pub(super) fn blob(files: &Files<'_>, folder: &Path, object: &str, limit: usize) -> Result<Finished, Diagnostic> {
    // The folder may be gone from the work tree, and its files still staged.
    let folder = folder.ancestors().find(|folder| folder.is_dir()).unwrap_or(folder);
    Git { files, folder }.run_within(&["cat-file", "blob", object], limit)
}

struct Git<'a> {
    files: &'a Files<'a>,
    folder: &'a Path,
}

/// Each file, with the object to read in its place.
type Changed = BTreeMap<PathBuf, Option<Box<str>>>;

impl Git<'_> {
    fn run_within(&self, arguments: &[&str], limit: usize) -> Result<Finished, Diagnostic> {
        let git =
            Command::new("git", &self.files.cancellation).directory(self.folder).variable("GIT_OPTIONAL_LOCKS", "0");
        let finished = git.arguments(arguments).output_limit(limit).run().map_err(|error| {
            Diagnostic::input(message!("git-failed", command = arguments[0]))
                .with_cause(Diagnostic::from(error).message().clone())
        })?;
        if finished.succeeded() {
            return Ok(finished);
        }
        let said = finished.stderr.text().lines().next().map(Message::verbatim);
        Err(Diagnostic::input(message!("git-failed", command = arguments[0]))
            .with_cause(said.unwrap_or(finished.ending.describe())))
    }

    fn run(&self, arguments: &[&str]) -> Result<Finished, Diagnostic> {
        self.run_within(arguments, usize::MAX)
    }

    fn names(&self, arguments: &[&str]) -> Result<Vec<PathBuf>, Diagnostic> {
        let finished = self.run(arguments)?;
        let names = finished.stdout.bytes().split(|byte| *byte == 0).filter(|name| !name.is_empty());
        Ok(names.map(|name| OsStr::from_bytes(name).into()).collect())
    }

    fn differences(&self, more: &[&str]) -> Result<Vec<PathBuf>, Diagnostic> {
        self.names(&[&["diff", "-z", "--relative", "--no-renames", "--ignore-submodules"], more, &["--"]].concat())
    }

    fn since(&self, revision: &str) -> Result<Changed, Diagnostic> {
        let base = self.run(&["merge-base", "--end-of-options", revision, "HEAD"]).map_err(|error| {
            error.reworded(|_| message!("base-unknown", revision = revision)).with_hint(message!("hint-base"))
        })?;
        let changed = self.differences(&["--name-only", "--diff-filter=d", base.stdout.text().trim()])?;
        let untracked = self.names(&["ls-files", "-z", "--others", "--exclude-standard"])?;
        Ok(changed.into_iter().chain(untracked).map(|name| (name, None)).collect())
    }

    fn staged(&self) -> Result<Changed, Diagnostic> {
        let edited_since: BTreeSet<_> = self.differences(&["--name-only"])?.into_iter().collect();
        let listed = self.differences(&["--cached", "--raw", "--no-abbrev", "--diff-filter=d"])?;
        let entry = |[facts, name]: &[PathBuf; 2]| {
            // `:old-mode new-mode old-object new-object status`
            let facts: Vec<_> = facts.to_str().unwrap_or_default().split(' ').collect();
            let is_on_disk = !edited_since.contains(name) && self.folder.join(name).is_file();
            let is_plain = facts.get(1).is_some_and(|mode| mode.starts_with("100"));
            (name.clone(), facts.get(3).filter(|_| is_plain && !is_on_disk).map(|object| (*object).into()))
        };
        Ok(listed.as_chunks().0.iter().map(entry).collect())
    }
}
