//! YAML as people write it, with a position for everything.
//!
//! Scalars stay text until a type is asked for, so `1.10` is never a float by accident and `no` is a
//! boolean only where one is expected.
//!
//! ```
//! use core_io::{TextFile, yaml::Document};
//!
//! #[derive(serde::Deserialize)]
//! struct Tool { release: String, enabled: bool }
//!
//! let document = Document::parse(&TextFile::decode("tool.yaml", b"release: 1.10\nenabled: no\nenable: 1")?)?;
//! let tool: Tool = document.read(document.root())?;
//! assert_eq!((tool.release.as_str(), tool.enabled), ("1.10", false));
//! assert_eq!(document.into_warnings()[0].to_string(), "tool.yaml:3:1: unknown key `enable`");
//! # Ok::<(), core_io::FileError>(())
//! ```

mod deserialise;
mod edit;
mod emit;
mod keys;
mod node;
mod parse;
mod questions;
mod schema;

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, Location, Message};
use serde::de::DeserializeOwned;

use crate::{FileError, Problem, TextFile};
pub use edit::{push, remove, set};
pub use emit::to_text;
pub use keys::Keys;
pub use node::{Entry, Node, parse_boolean};
pub use parse::pasted_fault;
pub use schema::{Either, Unread, schema, section};

/// One parsed file, and the warnings gathered while reading it.
#[derive(Debug)]
pub struct Document {
    path: PathBuf,
    root: Node,
    warnings: RefCell<Vec<Diagnostic>>,
    questions: RefCell<Vec<keys::Question>>,
}

impl Document {
    pub fn open(path: &Path) -> Result<Self, FileError> {
        Self::parse(&TextFile::read(path)?)
    }

    pub fn parse(file: &TextFile) -> Result<Self, FileError> {
        let warnings = RefCell::new(file.warning().into_iter().collect());
        Ok(Self { path: file.path().to_owned(), root: parse::parse(file)?, warnings, questions: RefCell::default() })
    }

    pub fn root(&self) -> &Node {
        &self.root
    }

    /// Reads `node` as a `T`. A key that `T` does not know becomes a warning.
    pub fn read<T: DeserializeOwned>(&self, node: &Node) -> Result<T, FileError> {
        deserialise::read(self, node)
    }

    /// Refuses a file whose `version` is above `supported`. No `version` means the first.
    pub fn require_version(&self, supported: u64) -> Result<(), FileError> {
        let Some(node) = self.root.get("version").filter(|node| !node.is_null()) else { return Ok(()) };
        let found = match node.text().and_then(|text| text.strip_suffix(".0")?.parse().ok()) {
            Some(whole) => whole,
            None => self.read(node)?,
        };
        if found > supported {
            return Err(FileError::new(&self.path, Some(node.start), Problem::NewerVersion { found, supported }));
        }
        Ok(())
    }

    pub fn location(&self, node: &Node) -> Location {
        Location { file: self.path.clone(), position: Some(node.start) }
    }

    /// An error about what `node` says.
    pub fn reject(&self, node: &Node, why: Message) -> FileError {
        FileError::new(&self.path, Some(node.start), Problem::Content(why))
    }

    pub fn warn(&self, node: &Node, warning: Diagnostic) {
        self.warnings.borrow_mut().push(warning.at(self.location(node)));
    }

    pub fn into_warnings(self) -> Vec<Diagnostic> {
        self.warnings.into_inner()
    }
}

#[cfg(test)]
fn parsed(text: &str) -> Result<Document, FileError> {
    Document::parse(&TextFile::decode("f", text.as_bytes())?)
}
