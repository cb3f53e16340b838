//! What to build: `.core/build.yaml`, which flags may then change.

mod file;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use core_i18n::Diagnostic;
use core_io::{Places, TextFile};

use crate::{Format, Kind, Target};

const FILE: &str = ".core/build.yaml";

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Recipe {
    pub root: PathBuf,
    /// The file that it was read from.
    pub file: Option<PathBuf>,
    pub project: Option<String>,
    pub description: Option<String>,
    /// Empty for a library.
    pub binary: Option<String>,
    pub kind: Option<Kind>,
    /// An empty list means the host.
    pub targets: Option<Vec<Target>>,
    /// Without `targets`, a Go project is built for the usual five.
    pub is_for_others: bool,
    pub output: PathBuf,
    pub tags: Vec<String>,
    pub obfuscate: bool,
    pub nsis: bool,
    pub webview2: Option<String>,
    pub image: Image,
    pub archives: bool,
    pub format: Format,
    /// Globs of what goes into each archive besides.
    pub files: Vec<String>,
    pub checksums: bool,
    pub checksums_file: String,
    /// `None` leaves it to `sign.enabled`, which applies when there are checksums.
    pub signs: Option<bool>,
    /// Further files for the output folder, by name and content.
    pub metadata: Vec<(String, String)>,
    pub warnings: Vec<Diagnostic>,
    pub(crate) main: Option<String>,
    /// Several Go programs.
    pub(crate) programs: Vec<Program>,
    pub(crate) cgo: bool,
    pub(crate) flags: Vec<String>,
    pub(crate) ldflags: Option<Vec<String>>,
    pub(crate) variables: Vec<(String, String)>,
    /// A shell line, and where it leaves its result.
    pub(crate) script: Option<String>,
    pub(crate) script_output: Option<String>,
    pub(crate) before: Vec<String>,
    pub(crate) after: Vec<String>,
    pub(crate) archive_name: Option<String>,
    pub(crate) strips_parents: bool,
    pub(crate) signing_is_enabled: bool,
    pub(crate) signing_key: Option<String>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Program {
    pub(crate) name: String,
    pub(crate) main: String,
    pub(crate) ldflags: Option<Vec<String>>,
}

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Image {
    pub dockerfile: Option<String>,
    pub registry: Option<String>,
    pub name: Option<String>,
    pub tags: Vec<String>,
    pub arguments: BTreeMap<String, String>,
    pub push: bool,
    pub load: bool,
}

/// The nearest folder, within the repository, that has a file of ours or is a project; else this one.
pub fn root_of(places: &Places) -> PathBuf {
    let here = places.directory();
    let depth = here.ancestors().position(core_git::is_checkout).unwrap_or(0);
    let has_ours = |folder: &&Path| [FILE, ".core/release.yaml"].iter().any(|file| folder.join(file).exists());
    let mut folders = here.ancestors().take(depth + 1);
    folders
        .find(|folder| has_ours(folder) || Kind::detect(folder).is_some())
        .or(here.ancestors().nth(depth))
        .unwrap_or(here)
        .to_owned()
}

impl Recipe {
    /// `chosen` takes the place of the project's file.
    pub fn open(places: &Places, chosen: Option<&Path>) -> Result<Self, Diagnostic> {
        let root = root_of(places);
        let text = match chosen {
            Some(file) => Some(TextFile::read(&places.resolve(places.directory(), file))?),
            None => TextFile::read_if_present(&root.join(FILE))?,
        };
        let mut recipe =
            Self { output: root.join("dist"), root, checksums_file: "CHECKSUMS.txt".into(), ..Self::default() };
        recipe.signing_key = std::env::var("GPG_KEY_ID").ok().filter(|key| !key.is_empty());
        text.iter().try_for_each(|text| recipe.read(text))?;
        Ok(recipe)
    }
}
