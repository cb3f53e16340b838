//! repos.lock: the commit that each repository was at.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, message};
use core_io::yaml::{self, Document, Unread};
use core_io::{FileError, TextFile, Visibility, update_text};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::Workspace;

const VERSION: u64 = 1;
const HEADING: &str = "# Written by `core dev lock`; `core dev restore` checks these commits out.\n";

#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Pin {
    /// A full object id.
    pub commit: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub branch: Option<String>,
}

impl Pin {
    pub fn new(commit: &str, branch: Option<&str>) -> Self {
        Self { commit: commit.to_owned(), branch: branch.map(str::to_owned) }
    }
}

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Lock {
    pub pins: BTreeMap<String, Pin>,
    pub warnings: Vec<Diagnostic>,
}

#[derive(Deserialize, JsonSchema)]
struct Content {
    #[serde(default, rename = "version")]
    _version: Unread<u64>,
    repos: BTreeMap<String, Pin>,
}

/// Of repos.lock.
pub fn lock_schema() -> serde_json::Value {
    core_io::yaml::schema::<Content>()
}

impl Workspace {
    /// Beside the registry, where it will be committed with it.
    pub fn lock_file(&self) -> PathBuf {
        self.registry.as_deref().and_then(Path::parent).unwrap_or(&self.root).join("repos.lock")
    }
}

impl Lock {
    pub fn read(path: &Path) -> Result<Self, FileError> {
        Self::parse(&TextFile::read(path)?)
    }

    /// An absent or empty file has no pins.
    pub fn read_or_empty(path: &Path) -> Result<Self, FileError> {
        TextFile::read_if_present(path)?.map_or_else(|| Ok(Self::default()), |file| Self::parse_or_empty(&file))
    }

    /// Changes the pins in the file, creating it if need be. One that cannot be read is left alone.
    pub fn update(path: &Path, change: impl FnOnce(&mut BTreeMap<String, Pin>)) -> Result<(), FileError> {
        let rewrite = |file: &TextFile| {
            let mut pins = Self::parse_or_empty(file)?.pins;
            change(&mut pins);
            Ok(HEADING.to_owned() + &yaml::to_text(&json!({ "version": VERSION, "repos": pins })))
        };
        update_text(path, Visibility::Shared, rewrite).map(drop)
    }

    fn parse_or_empty(file: &TextFile) -> Result<Self, FileError> {
        if file.text().trim().is_empty() { Ok(Self::default()) } else { Self::parse(file) }
    }

    fn parse(file: &TextFile) -> Result<Self, FileError> {
        let document = Document::parse(file)?;
        document.require_version(VERSION)?;
        let mut pins = document.read::<Content>(document.root())?.repos;
        for (name, pin) in &mut pins {
            let at = |key| ["repos", name, key].iter().fold(document.root(), |node, key| node.get(key).unwrap_or(node));
            // These become arguments to git, and a short id may come to mean another commit.
            if ![40, 64].contains(&pin.commit.len()) || !pin.commit.bytes().all(|byte| byte.is_ascii_hexdigit()) {
                return Err(document.reject(at("commit"), message!("lock-commit")));
            }
            if pin.branch.as_deref().is_some_and(|branch| !core_git::is_valid_branch(branch)) {
                return Err(document.reject(at("branch"), message!("lock-branch")));
            }
            pin.commit.make_ascii_lowercase();
        }
        Ok(Self { pins, warnings: document.into_warnings() })
    }
}
