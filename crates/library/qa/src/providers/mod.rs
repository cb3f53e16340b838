//! What each language's projects look like, and their checks.

mod draft;
mod go;
mod node;
mod php;
mod python;
mod rust;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use core_i18n::{Diagnostic, Message, message};
use core_io::TextFile;
use core_kernel::{Bundle, Query};

use crate::tree::Tree;
pub(crate) use draft::Project;

/// Which of your projects are in this tree?
pub(crate) struct Detect {
    pub(crate) tree: Arc<Tree>,
    pub(crate) flags: BTreeMap<&'static str, String>,
    pub(crate) is_fresh: bool,
    /// Folders that are not to be looked into.
    pub(crate) skipped: Vec<PathBuf>,
}

impl Query for Detect {
    type Answer = Vec<Project>;
}

#[derive(Debug)]
pub(crate) struct Language {
    pub(crate) name: &'static str,
    /// The program whose version bears on every check.
    pub(crate) toolchain: Option<&'static str>,
    /// Where to get that.
    home_page: &'static str,
    /// Where a project keeps programs of its own.
    programs: &'static [&'static str],
    /// How the names of its settings, lock files and records of what is installed begin.
    pub(crate) settings: &'static [&'static str],
    /// Where its programs keep results that they judge by modification times.
    pub(crate) builds: &'static [&'static str],
    /// How the names of its environment variables begin.
    pub(crate) variables: &'static [&'static str],
}

/// Adds the built-in languages.
pub fn contribute(bundle: &mut Bundle) {
    for provider in [rust::detect, go::detect, php::detect, node::detect, python::detect] {
        bundle.on_query(move |_, detect: &Detect| provider(detect).map(Some));
    }
}

impl Detect {
    fn folders_with(&self, marker: &str) -> Vec<PathBuf> {
        let mut folders = self.tree.folders_with(marker);
        folders.retain(|folder| !self.skipped.iter().any(|skipped| folder.starts_with(skipped)));
        folders
    }

    /// The files of the project in `folder`, from there, without those of the projects in `others`.
    fn files(&self, folder: &Path, ending: &str, others: &[PathBuf]) -> Vec<PathBuf> {
        let inner: Vec<_> =
            others.iter().chain(&self.skipped).filter(|other| other.starts_with(folder) && *other != folder).collect();
        let own = self.tree.own(folder, ending).filter(|file| !inner.iter().any(|other| file.starts_with(other)));
        // `./` keeps a name from being read as an option.
        own.filter(|file| file.is_file()).map(|file| Path::new(".").join(core_io::relative(file, folder))).collect()
    }
}

/// `start`, and every folder that it depends on by path, directly or not.
fn with_dependencies(start: Vec<PathBuf>, direct: impl Fn(&Path) -> Vec<PathBuf>) -> Vec<PathBuf> {
    let (mut all, mut done) = (start, 0);
    while let Some(folder) = all.get(done).cloned() {
        done += 1;
        for dependency in direct(&folder).iter().map(|path| core_io::normalise(&folder.join(path))) {
            // Links can make one folder look like endlessly many.
            let real = dependency.canonicalize().ok();
            if !all.iter().any(|known| *known == dependency || (real.is_some() && known.canonicalize().ok() == real)) {
                all.push(dependency);
            }
        }
    }
    all
}

/// Empty if there is no such file.
fn text_of(file: &Path) -> String {
    TextFile::read(file).map(|file| file.text().to_owned()).unwrap_or_default()
}

/// A manifest that cannot be read would hide the project's checks, so it is an error.
fn manifest<T, E: ToString>(file: &Path, parse: impl Fn(&str) -> Result<T, E>) -> Result<T, Diagnostic> {
    parse(TextFile::read(file)?.text()).map_err(|error| {
        let refusal =
            Diagnostic::input(message!("manifest-invalid")).with_cause(Message::verbatim(error.to_string().trim()));
        refusal.with_hint(message!("hint-skip")).in_file(file)
    })
}

/// Every text under a key called `wanted`, however deep.
fn texts_under(value: &toml::Value, wanted: &str) -> Vec<PathBuf> {
    match value {
        toml::Value::Table(table) => {
            let own = table.get(wanted).and_then(toml::Value::as_str).map(PathBuf::from);
            table.values().flat_map(|inner| texts_under(inner, wanted)).chain(own).collect()
        }
        toml::Value::Array(items) => items.iter().flat_map(|inner| texts_under(inner, wanted)).collect(),
        _ => Vec::new(),
    }
}

/// Whether a workspace's list of `members` has the folder at `below`.
fn is_listed<'a>(members: impl IntoIterator<Item = &'a str>, below: &Path) -> bool {
    members.into_iter().fold(false, |is_listed, member| {
        let pattern = member.trim_start_matches('!').trim_start_matches("./").trim_end_matches('/');
        let glob = globset::GlobBuilder::new(pattern).literal_separator(true).build();
        if glob.is_ok_and(|glob| glob.compile_matcher().is_match(below)) { !member.starts_with('!') } else { is_listed }
    })
}
