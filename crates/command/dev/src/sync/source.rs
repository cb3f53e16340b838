//! What `dev sync` copies, and where in each repository it goes.

use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use core_git::{Git, is_checkout};
use core_i18n::{Diagnostic, message};
use core_io::{Places, normalise};
use core_workspace::Workspace;

use super::is_executable;

pub(super) struct File {
    /// Inside a repository.
    pub(super) path: PathBuf,
    pub(super) content: Vec<u8>,
    pub(super) executable: bool,
}

pub(super) fn read(
    git: &Git,
    places: &Places,
    workspace: &Workspace,
    written: &Path,
    destination: Option<&Path>,
) -> Result<Vec<File>, Diagnostic> {
    let source = places.resolve(places.directory(), written);
    // A file keeps its place in the repository it comes from, or else its place below here.
    let homes = workspace.repositories.iter().map(|repository| repository.path.as_path());
    let home = homes.filter(|home| source.starts_with(home)).max().unwrap_or(places.directory());
    let natural = source.strip_prefix(home).ok().or_else(|| source.file_name().map(Path::new)).unwrap_or(&source);
    let destination = normalise(destination.unwrap_or(natural));
    let inside = |part: Component<'_>| matches!(part, Component::Normal(name) if !name.eq_ignore_ascii_case(".git"));
    if destination.as_os_str().is_empty() && (natural.as_os_str().is_empty() || !source.is_dir())
        || !destination.components().all(inside)
    {
        return Err(Diagnostic::input(message!("sync-bad-destination", path = written)).with_hint(message!("hint-as")));
    }
    let mut files = Vec::new();
    // What a folder's own repository ignores is private to it. A file that is named outright is meant.
    let around = source.ancestors().find(|folder| source.is_dir() && is_checkout(folder));
    let ignored = around.map(|top| {
        git.at(top).ignored_paths().map(|paths| paths.iter().map(|path| top.join(path)).collect::<Vec<_>>())
    });
    gather(&source, destination, true, &ignored.transpose()?.unwrap_or_default(), &mut files)?;
    if files.is_empty() { Err(Diagnostic::input(message!("sync-empty", path = written))) } else { Ok(files) }
}

/// A link to a file is copied as that file. One to a folder is followed only if the user named it.
fn gather(
    source: &Path,
    path: PathBuf,
    named: bool,
    ignored: &[PathBuf],
    files: &mut Vec<File>,
) -> Result<(), Diagnostic> {
    let unreadable = |error: io::Error| Diagnostic::input(message!("cannot-read", path = source)).with_cause(&error);
    let metadata = source.metadata().map_err(unreadable)?;
    if metadata.is_file() {
        files.push(File {
            path,
            content: fs::read(source).map_err(unreadable)?,
            executable: is_executable(&metadata.permissions()),
        });
        return Ok(());
    }
    if !metadata.is_dir() || (source.is_symlink() && !named) {
        return Err(Diagnostic::input(message!("cannot-read", path = source)).with_cause(message!("sync-special")));
    }
    let mut names = source
        .read_dir()
        .and_then(|entries| entries.map(|entry| Ok(entry?.file_name())).collect::<io::Result<Vec<_>>>())
        .map_err(unreadable)?;
    names.sort();
    names
        .iter()
        .filter(|name| !name.eq_ignore_ascii_case(".git") && !ignored.contains(&source.join(name)))
        .try_for_each(|name| gather(&source.join(name), path.join(name), false, ignored, files))
}
