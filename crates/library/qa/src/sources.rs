//! What a check reads.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use globset::{GlobBuilder, GlobSet, GlobSetBuilder};

use crate::providers::Language;
use crate::tree::upward;

/// Ours, beside or above any project.
const SETTINGS: [&str; 5] = [".core/qa.yaml", ".core/test.yaml", ".core/lint", ".editorconfig", ".env"];

#[derive(Clone, Debug, Default)]
pub(crate) struct Sources {
    /// Their unignored files.
    pub(crate) folders: Vec<PathBuf>,
    /// Its settings count in this folder and above it, ignored or not.
    pub(crate) settings_from: Option<PathBuf>,
    pub(crate) language: Option<&'static Language>,
    /// A user's `inputs`.
    pub(crate) patterns: Vec<Pattern>,
    excluded: Vec<Pattern>,
}

#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    /// The part before any wildcard.
    pub(crate) base: PathBuf,
    /// `None` takes all that is there.
    rest: Option<GlobSet>,
}

impl Sources {
    pub(crate) fn of_folder(folder: &Path) -> Self {
        Self { folders: vec![folder.to_owned()], settings_from: Some(folder.to_owned()), ..Self::default() }
    }

    pub(crate) fn of_project(folder: &Path, folders: Vec<PathBuf>, language: Option<&'static Language>) -> Self {
        Self { folders, language, ..Self::of_folder(folder) }
    }

    /// As in .gitignore, a wildcard without a slash applies at any depth, and `!` takes files out again.
    pub(crate) fn of_patterns(folder: &Path, written: &[String]) -> Result<Self, globset::Error> {
        let mut sources = Self::default();
        for pattern in written.iter().map(|pattern| pattern.trim()) {
            match pattern.strip_prefix('!') {
                Some(pattern) => sources.excluded.push(Pattern::new(folder, pattern)?),
                None => sources.patterns.push(Pattern::new(folder, pattern)?),
            }
        }
        Ok(sources)
    }

    pub(crate) fn add_patterns_of(&mut self, other: &Self) {
        self.patterns.extend_from_slice(&other.patterns);
        self.excluded.extend_from_slice(&other.excluded);
    }

    pub(crate) fn declares(&self, path: &Path) -> bool {
        let any = |patterns: &[Pattern]| patterns.iter().any(|pattern| pattern.matches(path));
        any(&self.patterns) && !any(&self.excluded)
    }

    /// Whether a change to this file, which may be gone, matters.
    pub(crate) fn covers(&self, path: &Path) -> bool {
        let is_setting =
            |start: &PathBuf| path.as_os_str().as_encoded_bytes().starts_with(start.as_os_str().as_encoded_bytes());
        self.folders.iter().any(|folder| path.starts_with(folder))
            || self.declares(path)
            || self.beginnings().iter().any(is_setting)
    }

    /// The settings files that are there.
    pub(crate) fn settings(&self) -> Vec<PathBuf> {
        let list =
            |folder: &Path| Vec::from_iter(folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()));
        let (mut found, mut listings) = (Vec::new(), std::collections::HashMap::new());
        for start in self.beginnings() {
            let listing =
                listings.entry(start.parent().unwrap_or(&start).to_owned()).or_insert_with_key(|folder| list(folder));
            let begins_so =
                |path: &&PathBuf| path.as_os_str().as_encoded_bytes().starts_with(start.as_os_str().as_encoded_bytes());
            found.extend(
                listing
                    .iter()
                    .filter(begins_so)
                    .flat_map(|path| if path.is_dir() { list(path) } else { vec![path.clone()] }),
            );
        }
        found.retain(|path| path.is_file());
        found
    }

    /// How the paths of settings files begin.
    fn beginnings(&self) -> Vec<PathBuf> {
        let names = || SETTINGS.iter().chain(self.language.into_iter().flat_map(|language| language.settings));
        let folders = self.settings_from.iter().flat_map(|folder| upward(folder));
        folders.flat_map(|folder| names().map(|name| folder.join(name))).collect()
    }
}

impl Pattern {
    fn new(folder: &Path, written: &str) -> Result<Self, globset::Error> {
        let (is_anchored, written) =
            (written.trim_end_matches('/').contains('/'), written.trim_end_matches('/').trim_end_matches("/**"));
        let Some(wildcard) = written.find(['*', '?', '[', '{']).filter(|_| !folder.join(written).exists()) else {
            return Ok(Self { base: core_io::normalise(&folder.join(written)), rest: None });
        };
        let (base, rest) = written.split_at(written[..wildcard].rfind('/').map_or(0, |slash| slash + 1));
        let (depth, mut set) = (if is_anchored { "" } else { "**/" }, GlobSetBuilder::new());
        for below in ["", "/**"] {
            set.add(GlobBuilder::new(&format!("{depth}{rest}{below}")).literal_separator(true).build()?);
        }
        Ok(Self { base: core_io::normalise(&folder.join(base)), rest: Some(set.build()?) })
    }

    fn matches(&self, path: &Path) -> bool {
        // By bytes, because this runs for every file and check, and comparing components is slow.
        match path.as_os_str().as_bytes().strip_prefix(self.base.as_os_str().as_bytes()) {
            Some([]) => self.rest.is_none(),
            Some([b'/', below @ ..]) => self.rest.as_ref().is_none_or(|rest| rest.is_match(OsStr::from_bytes(below))),
            _ => false,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inputs_take_what_a_reader_would_expect_good() {
        let written = ["*.py", "src/", "docs/*.md", "../shared/**/*.{a,b}", "!src/made"].map(str::to_owned);
        let sources = Sources::of_patterns(Path::new("/absent/app"), &written).unwrap();
        let declares = |path: &&str| sources.declares(&Path::new("/absent").join(path));
        assert!(
            ["app/a.py", "app/deep/a.py", "app/src/a/b", "app/docs/a.md", "shared/x.a", "shared/y/x.b"]
                .iter()
                .all(declares)
        );
        assert!(!["a.py", "app/srcs/a", "app/docs/old/a.md", "app/src/made/a.py", "shared/x.c"].iter().any(declares));
    }
}
