//! The files below a folder, at one moment.

use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock, PoisonError};

use ignore::{DirEntry, Error, WalkBuilder, WalkState};

use crate::cache::Seen;

/// What checks write as they run, or what stands for itself through a lock file.
const LITTER: [&str; 8] = [
    ".git",
    "node_modules",
    "__pycache__",
    ".phpunit.cache",
    ".phpunit.result.cache",
    ".eslintcache",
    ".coverage",
    ".DS_Store",
];

pub(crate) struct Tree {
    pub(crate) root: PathBuf,
    /// By the bytes of their paths.
    files: Vec<File>,
    links: Vec<PathBuf>,
}

pub(crate) struct File {
    /// Absolute.
    pub(crate) path: PathBuf,
    pub(crate) seen: OnceLock<Seen>,
}

/// `folder` and those above it, as far as the top of its repository.
pub(crate) fn upward(folder: &Path) -> impl Iterator<Item = &Path> {
    let top = core_git::checkout_around(folder);
    folder.ancestors().take_while(move |above| top.is_none_or(|top| above.starts_with(top)))
}

/// A build cache or a Python environment.
pub(crate) fn is_made_by_tools(folder: &Path) -> bool {
    ["CACHEDIR.TAG", "pyvenv.cfg"].iter().any(|mark| folder.join(mark).exists())
}

impl Tree {
    /// Links are followed, because a check would follow them. `outputs` are left out.
    pub(crate) fn walk(root: &Path, with_ignored: bool, outputs: &[PathBuf]) -> Self {
        let (found, links) = (Mutex::new(Vec::new()), Mutex::new(Vec::new()));
        let add =
            |path| found.lock().unwrap_or_else(PoisonError::into_inner).push(File { path, seen: OnceLock::new() });
        let visit = |entry: Result<DirEntry, Error>| {
            match entry {
                Ok(entry) => {
                    let (path, kind) = (entry.path(), entry.file_type());
                    let is_left_out = LITTER.iter().any(|name| entry.file_name() == *name)
                        || outputs.iter().any(|output| output.as_os_str() == path.as_os_str())
                        || (kind.is_some_and(|kind| kind.is_dir()) && is_made_by_tools(path));
                    if is_left_out && entry.depth() > 0 {
                        return WalkState::Skip;
                    }
                    if entry.path_is_symlink() {
                        links.lock().unwrap_or_else(PoisonError::into_inner).push(path.to_owned());
                    }
                    if kind.is_some_and(|kind| kind.is_file()) {
                        add(entry.into_path());
                    }
                }
                // A dangling link or a closed folder is an input too, and stops being one when mended.
                Err(error) => {
                    if let Some(path) = path_in(&error).filter(|path| path != root) {
                        links.lock().unwrap_or_else(PoisonError::into_inner).push(path.clone());
                        add(path);
                    }
                }
            }
            WalkState::Continue
        };
        let (mut builder, is_in_repository) = (WalkBuilder::new(root), core_git::checkout_around(root).is_some());
        builder.standard_filters(!with_ignored).hidden(false).ignore(false).follow_links(true);
        builder.require_git(is_in_repository).parents(is_in_repository && !with_ignored);
        builder.build_parallel().run(|| Box::new(visit));
        let mut files = found.into_inner().unwrap_or_else(PoisonError::into_inner);
        files.sort_unstable_by(|one, other| one.path.as_os_str().cmp(other.path.as_os_str()));
        Self { root: root.to_owned(), files, links: links.into_inner().unwrap_or_else(PoisonError::into_inner) }
    }

    /// `paths`, and what the tree's links call them.
    pub(crate) fn with_aliases(&self, paths: &[PathBuf]) -> Vec<PathBuf> {
        let mut all = paths.to_vec();
        for link in &self.links {
            let Ok(target) = link
                .canonicalize()
                .or_else(|_| link.read_link().map(|target| core_io::normalise(&link.with_file_name(target))))
            else {
                continue;
            };
            all.extend(
                paths
                    .iter()
                    .filter_map(|path| Some(link.join(path.strip_prefix(&target).ok()?).components().collect())),
            );
        }
        all
    }

    pub(crate) fn below(&self, folder: &Path) -> &[File] {
        let prefix = folder.join("");
        let rest = &self.files[self.files.partition_point(|file| file.path.as_os_str() < prefix.as_os_str())..];
        &rest
            [..rest.partition_point(|file| file.path.as_os_str().as_bytes().starts_with(prefix.as_os_str().as_bytes()))]
    }

    /// The project's own files below `folder` whose names end so: none that is hidden, vendored or test data.
    pub(crate) fn own<'a>(&'a self, folder: &'a Path, ending: &'a str) -> impl Iterator<Item = &'a Path> {
        let is_foreign =
            |name: &std::ffi::OsStr| name.as_bytes().starts_with(b".") || name == "vendor" || name == "testdata";
        let paths = self.below(folder).iter().map(|file| file.path.as_path());
        paths.filter(move |path| {
            path.as_os_str().as_bytes().ends_with(ending.as_bytes())
                && path
                    .strip_prefix(folder)
                    .is_ok_and(|below| !below.iter().rev().skip(ending.matches('/').count().max(1)).any(is_foreign))
        })
    }

    /// The folders that have this file, parents first. One that is reached through a link is found where it is.
    pub(crate) fn folders_with(&self, name: &str) -> Vec<PathBuf> {
        let (ending, depth) = (format!("/{name}"), name.split('/').count());
        let is_direct =
            |folder: &&Path| folder.ancestors().take_while(|step| *step != self.root).all(|step| !step.is_symlink());
        let folders = self.own(&self.root, &ending).filter_map(|file| file.ancestors().nth(depth)).filter(is_direct);
        let mut folders: Vec<_> = folders.map(Path::to_owned).collect();
        folders.sort();
        folders
    }
}

fn path_in(error: &Error) -> Option<PathBuf> {
    match error {
        Error::WithPath { path, .. } => Some(path.clone()),
        Error::WithDepth { err, .. } => path_in(err),
        _ => None,
    }
}
