//! Where each repository belongs: `base_path`, `path`, and `.core/workspace.yaml`.

use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, message};
use core_io::yaml::{Document, Node, Unread};
use core_io::{FileError, Places};
use schemars::JsonSchema;
use serde::Deserialize;

const DEFAULT_FOLDER: &str = "packages";

/// The unread keys are the Go toolchain's; naming them keeps them from being warned about.
#[derive(Default, Deserialize, JsonSchema)]
#[serde(default)]
struct Settings {
    packages_dir: Option<PathBuf>,
    default_only: Vec<String>,
    version: Unread<u64>,
    active: Unread,
    settings: Unread,
    dependencies: Unread,
}

/// Of `.core/workspace.yaml`.
pub fn settings_schema() -> serde_json::Value {
    core_io::yaml::schema::<Settings>()
}

pub(crate) fn settings_file(root: &Path) -> Option<PathBuf> {
    root.ancestors().map(|folder| folder.join(".core/workspace.yaml")).find(|file| file.exists())
}

pub(crate) fn warn_of_bare_tilde(document: &Document, mapping: &Node, key: &str) {
    if let Some(node) = mapping.get(key).filter(|node| node.is_null() && node.text() == Some("~")) {
        document.warn(node, Diagnostic::input(message!("bare-tilde")).with_hint(message!("hint-tilde")));
    }
}

pub(crate) struct Placement<'a> {
    places: &'a Places,
    root: PathBuf,
    base: Option<PathBuf>,
    /// With a workspace.yaml, every repository is in its `packages_dir`, whatever the registry says.
    imposed: bool,
    default_only: Vec<String>,
    pub(crate) warnings: Vec<Diagnostic>,
}

impl<'a> Placement<'a> {
    pub(crate) fn read(places: &'a Places, root: &Path, base_path: Option<PathBuf>) -> Result<Self, FileError> {
        let (mut base, mut default_only, mut warnings) = (base_path, Vec::new(), Vec::new());
        let file = settings_file(root);
        if let Some(file) = &file {
            let document = Document::open(file)?;
            document.require_version(1)?;
            let settings: Settings = document.read(document.root())?;
            warn_of_bare_tilde(&document, document.root(), "packages_dir");
            base = Some(settings.packages_dir.unwrap_or_else(|| DEFAULT_FOLDER.into()));
            (default_only, warnings) = (settings.default_only, document.into_warnings());
        }
        let base = base.map(|base| places.resolve(root, &base));
        Ok(Self { places, root: root.to_owned(), base, imposed: file.is_some(), default_only, warnings })
    }

    pub(crate) fn base(&self) -> PathBuf {
        self.base.clone().unwrap_or_else(|| self.root.join(DEFAULT_FOLDER))
    }

    pub(crate) fn resolve(&self, written: &Path) -> PathBuf {
        self.places.resolve(&self.root, written)
    }

    pub(crate) fn locate(&self, name: &str, written: Option<&Path>) -> PathBuf {
        match (written, &self.base) {
            (Some(path), _) if !self.imposed => self.resolve(path),
            // Told nothing, the Go toolchain looked beside the file but cloned into `packages`.
            (_, None) if core_git::is_checkout(&self.root.join(name)) => self.root.join(name),
            _ => self.base().join(name),
        }
    }

    pub(crate) fn wants(&self, kind: Option<&String>) -> bool {
        self.default_only.is_empty() || kind.is_some_and(|kind| self.default_only.contains(kind))
    }
}
