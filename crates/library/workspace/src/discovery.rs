//! Finding repos.yaml, and finding repositories without one.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use core_io::Places;

use crate::{Repository, Workspace, WorkspaceError};

pub(crate) const FILE_NAME: &str = "repos.yaml";

pub(crate) fn registry(places: &Places, chosen: Option<&Path>) -> Option<PathBuf> {
    if let Some(chosen) = chosen.or(places.registry()) {
        return Some(places.resolve(places.directory(), chosen));
    }
    let personal = [places.core_home().to_owned(), places.home().join(".core"), places.home().join(".config/core")];
    let nearest = places.directory().ancestors().find_map(registry_in);
    nearest.or_else(|| personal.into_iter().map(|folder| folder.join(FILE_NAME)).find(|file| is_present(file)))
}

pub(crate) fn registry_in(directory: &Path) -> Option<PathBuf> {
    [directory.join(FILE_NAME), directory.join(".core").join(FILE_NAME)].into_iter().find(|file| is_present(file))
}

/// A dangling link counts: passing over it would quietly show some other workspace.
fn is_present(file: &Path) -> bool {
    file.symlink_metadata().is_ok()
}

/// What a registry's relative paths start from.
pub(crate) fn root_of(registry: &Path) -> &Path {
    let folder = registry.parent().unwrap_or(registry);
    folder.parent().filter(|_| folder.ends_with(".core")).unwrap_or(folder)
}

pub(crate) fn unlisted(directory: &Path) -> Result<Workspace, WorkspaceError> {
    let mut paths = checkouts_in(directory)?;
    if paths.is_empty() {
        paths.push(enclosing_checkout(directory)?);
    }
    let repository = |path: PathBuf| Repository {
        name: name_of(&path),
        path,
        cloneable: true,
        expected: true,
        ..Repository::default()
    };
    Ok(Workspace {
        root: directory.to_owned(),
        repositories: paths.into_iter().map(repository).collect(),
        ..Workspace::default()
    })
}

pub(crate) fn enclosing_checkout(directory: &Path) -> Result<PathBuf, WorkspaceError> {
    let found = core_git::checkout_around(directory);
    Ok(found.ok_or_else(|| WorkspaceError::NoRepositories(directory.to_owned()))?.to_owned())
}

pub(crate) fn checkouts_in(directory: &Path) -> Result<Vec<PathBuf>, WorkspaceError> {
    let listing = directory.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = match listing {
        Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
        other => other.map_err(|source| WorkspaceError::Unlistable { directory: directory.to_owned(), source })?,
    };
    // Nobody said that a folder we may not enter, such as lost+found, is a repository.
    paths.retain(|path| is_present(&path.join(".git")));
    // A submodule is part of the repository around it; listing it instead would hide that one's state.
    let modules = std::fs::read_to_string(directory.join(".gitmodules")).unwrap_or_default();
    let submodules = || modules.lines().filter_map(|line| line.split_once('=')).filter(|(key, _)| key.trim() == "path");
    paths.retain(|path| submodules().all(|(_, name)| directory.join(name.trim().trim_matches('"')) != *path));
    paths.sort();
    Ok(paths)
}

pub(crate) fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}
