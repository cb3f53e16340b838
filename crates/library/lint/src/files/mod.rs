//! Which files are checked, and why the others are not.

mod changes;
mod content;
mod in_order;
mod kinds;
mod tally;
mod walk;

use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, Location, message};
use core_kernel::Cancellation;

use crate::{Language, Project};
pub(crate) use content::Content;
pub use tally::{Skip, Tally};

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Selection {
    /// None means the current directory. What is named is checked even if it would be skipped.
    pub paths: Vec<PathBuf>,
    /// None means all.
    pub languages: Vec<Language>,
    pub changes: Option<Changes>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Changes {
    /// Since the branch parted from this revision, committed or not.
    Since(String),
    /// What the next commit would hold.
    Staged,
}

/// Sorted by name.
pub struct Files<'a> {
    pub(crate) project: &'a Project,
    pub(crate) all: Vec<SourceFile>,
    pub(crate) roots: Vec<PathBuf>,
    pub(crate) selection: Selection,
    /// What was passed over on the way.
    pub(crate) tally: Tally,
    cancellation: Cancellation,
}

pub(crate) struct SourceFile {
    /// Relative to the current directory.
    path: Box<Path>,
    /// How many components at the end of `path` lie below the folder that was named; 0 if it was named itself.
    depth: u16,
    pub(crate) language: Language,
    /// It is in a hidden folder that often holds credentials.
    pub(crate) only_secrets: bool,
    /// Git's object, where what is staged is not what is on disk.
    staged: Option<Box<str>>,
}

impl<'a> Files<'a> {
    pub fn gather(
        project: &'a Project,
        selection: &Selection,
        cancellation: &Cancellation,
    ) -> Result<Self, Diagnostic> {
        let here = [PathBuf::from(".")];
        let named = if selection.paths.is_empty() { &here[..] } else { &selection.paths };
        let roots = named.iter().map(|path| root(project, path)).collect::<Result<_, _>>()?;
        let (selection, cancellation) = (selection.clone(), cancellation.clone());
        let mut files = Self { project, all: Vec::new(), roots, selection, tally: Tally::default(), cancellation };
        (files.all, files.tally) = match &files.selection.changes {
            Some(changes) => changes::list(&files, changes)?,
            None => walk::list(&files),
        };
        let languages = &files.selection.languages;
        files.all.retain(|file| languages.is_empty() || languages.contains(&file.language));
        files.all.sort_unstable_by(|one, other| {
            (one.path.as_os_str(), one.depth).cmp(&(other.path.as_os_str(), other.depth))
        });
        files.all.dedup_by(|one, other| one.path.as_os_str() == other.path.as_os_str());
        Ok(files)
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    /// The programming languages among them, by name.
    pub fn languages(&self) -> Vec<Language> {
        let is_present =
            |language: &Language| self.all.iter().any(|file| file.language == *language && !file.only_secrets);
        Language::all().filter(|language| *language != Language::Text).filter(is_present).collect()
    }

    pub(crate) fn absolute(&self, file: &SourceFile) -> PathBuf {
        self.project.resolve(&file.path)
    }

    fn source(&self, path: &Path, depth: usize, only_secrets: bool) -> SourceFile {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let language = match Language::of_file(&name) {
            Language::Text if !name.contains('.') => Language::of_script(&content::first_line(path)),
            known => known,
        };
        let path = core_io::relative(path, self.project.places.directory()).into();
        SourceFile { path, depth: depth.try_into().unwrap_or(u16::MAX), language, only_secrets, staged: None }
    }
}

impl SourceFile {
    pub(crate) fn name(&self) -> std::borrow::Cow<'_, str> {
        self.path.to_string_lossy()
    }

    /// What the Go toolchain holds `exclude_pattern` against.
    pub(crate) fn below_root(&self) -> String {
        let name = self.name();
        let start = self.depth.checked_sub(1).and_then(|slashes| name.rmatch_indices('/').nth(slashes.into()));
        name[start.map_or(0, |(slash, _)| slash + 1)..].to_owned()
    }

    pub(crate) fn is_test(&self, in_project: &str) -> bool {
        // Outside the project, the folders above the one that was named say nothing.
        if in_project.starts_with("../") { kinds::is_test(&self.below_root()) } else { kinds::is_test(in_project) }
    }
}

fn root(project: &Project, named: &Path) -> Result<PathBuf, Diagnostic> {
    let path = project.resolve(named);
    let real = path.canonicalize().map_err(|error| unreadable(&path, &error).with_hint(message!("hint-path")))?;
    if !real.is_dir() && !real.is_file() {
        return Err(Diagnostic::input(message!("not-a-file")).at(Location { file: path, position: None }));
    }
    // An absolute path may reach the current directory through a link.
    let here = project.places.directory();
    Ok(if !path.starts_with(here) && real.starts_with(here) { real } else { path })
}

fn unreadable(path: &Path, error: &std::io::Error) -> Diagnostic {
    Diagnostic::input(message!("unreadable")).with_cause(error).at(Location { file: path.into(), position: None })
}
