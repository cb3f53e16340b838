use std::path::Path;
use std::sync::{Mutex, PoisonError};

use core_i18n::{Diagnostic, Message, message};
use ignore::{DirEntry, Error, WalkBuilder, WalkState};

use super::{Files, Skip, SourceFile, Tally, in_order, kinds, unreadable};

pub(super) fn list(files: &Files<'_>) -> (Vec<SourceFile>, Tally) {
    let found = Mutex::new((Vec::new(), Tally::default()));
    let lock = || found.lock().unwrap_or_else(PoisonError::into_inner);
    let visit = |entry: Result<DirEntry, Error>| {
        let entry = match entry {
            Ok(entry) => entry,
            Err(error) => {
                note(&error, Path::new("."), &mut lock().1);
                return WalkState::Continue;
            }
        };
        let (path, kind) = (entry.path(), entry.file_type());
        let (is_folder, is_file) = (kind.is_some_and(|kind| kind.is_dir()), kind.is_some_and(|kind| kind.is_file()));
        entry.error().into_iter().for_each(|error| note(error, path, &mut lock().1));
        match kinds::skip_by_name(files.project, path, is_folder).or((!is_folder && !is_file).then_some(Skip::Special))
        {
            _ if files.cancellation.is_cancelled() => return WalkState::Quit,
            _ if entry.depth() == 0 => {}
            _ if kinds::goes_without_saying(path) => return WalkState::Skip,
            Some(why) => {
                lock().1.skipped.push((files.project.show(path), why));
                return WalkState::Skip;
            }
            None if is_folder => {}
            None => {
                let file = files.source(path, entry.depth(), kinds::is_in_sensitive_folder(path, entry.depth()));
                lock().0.push(file);
            }
        }
        WalkState::Continue
    };
    for root in &files.roots {
        if root.is_file() {
            lock().0.push(files.source(root, 0, false));
            continue;
        }
        // Within a repository, a .gitignore above it has no say. An unpacked archive's own still has.
        let is_in_repository = root.ancestors().any(|folder| folder.join(".git").exists());
        let is_inside = root.parent().is_some_and(|parent| parent.starts_with(&files.project.root));
        let mut builder = WalkBuilder::new(root);
        builder.hidden(false).ignore(false).require_git(is_in_repository).parents(is_in_repository || is_inside);
        builder.threads(in_order::workers()).build_parallel().run(|| Box::new(visit));
    }
    found.into_inner().unwrap_or_else(PoisonError::into_inner)
}

/// A folder that cannot be read hides files. A line of .gitignore that cannot be read only shows more.
fn note(error: &Error, path: &Path, tally: &mut Tally) {
    match error {
        Error::WithPath { path, err } => note(err, path, tally),
        Error::WithDepth { err, .. } | Error::WithLineNumber { err, .. } => note(err, path, tally),
        Error::Partial(several) => several.iter().for_each(|error| note(error, path, tally)),
        Error::Io(error) if !path.ends_with(".gitignore") => tally.errors.push(unreadable(path, error)),
        other => {
            let warning = Diagnostic::input(message!("gitignore-invalid", file = path));
            tally.warnings.push(warning.with_cause(Message::verbatim(other.to_string())));
        }
    }
}
