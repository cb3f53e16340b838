use std::cell::RefCell;

use core_i18n::{Diagnostic, did_you_mean, message};
use schemars::JsonSchema;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::{Document, Node, schema};
use crate::FileError;

/// Reads a mapping that comes in several shapes, by dotted paths, and warns of the keys that nobody asked for.
///
/// ```
/// use core_io::{TextFile, yaml::{Document, Keys}};
///
/// let document = Document::parse(&TextFile::decode("a.yaml", b"main: cmd\nproject: {nmae: shop}")?)?;
/// let keys = Keys::new(&document, document.root())?;
/// assert_eq!(keys.read::<String>(&["project.main", "main"])?.unwrap(), "cmd");
/// assert_eq!(keys.read::<String>(&["project.name"])?, None);
/// keys.finish();
/// assert_eq!(document.into_warnings()[0].to_string(), "a.yaml:2:11: unknown key `nmae`");
/// # Ok::<(), core_io::FileError>(())
/// ```
pub struct Keys<'a> {
    pub document: &'a Document,
    top: &'a Node,
    asked: RefCell<Vec<&'a str>>,
}

/// A path that a reader has asked for, in the mapping at this address, and the schema of the type that it wanted.
pub(super) type Question = (usize, String, Shape);
pub(super) type Shape = fn() -> Value;

impl<'a> Keys<'a> {
    pub fn new(document: &'a Document, top: &'a Node) -> Result<Self, FileError> {
        document.read::<std::collections::BTreeMap<String, serde::de::IgnoredAny>>(top)?;
        Ok(Self { document, top, asked: RefCell::default() })
    }

    /// The first of these that is there and not null.
    pub fn node(&self, paths: &[&'a str]) -> Option<&'a Node> {
        self.asked.borrow_mut().extend(paths);
        paths.iter().find_map(|path| {
            path.split('.').try_fold(self.top, |node, key| node.get(key)).filter(|node| !node.is_null())
        })
    }

    /// As [`Keys::node`], for one that is passed over whatever it holds.
    pub fn any(&self, paths: &[&'a str]) -> Option<&'a Node> {
        self.shaped::<Value>(paths)
    }

    /// As [`Keys::node`], for one that the caller reads as a `T` in its own way.
    pub fn shaped<T: JsonSchema>(&self, paths: &[&'a str]) -> Option<&'a Node> {
        let question = |path: &&str| (std::ptr::from_ref(self.top).addr(), path.to_string(), schema::<T> as Shape);
        self.document.questions.borrow_mut().extend(paths.iter().map(question));
        self.node(paths)
    }

    pub fn read<T: DeserializeOwned + JsonSchema>(&self, paths: &[&'a str]) -> Result<Option<T>, FileError> {
        for path in paths {
            let mut node = Some(self.top);
            for key in path.split('.') {
                let mut entries = node.and_then(Node::entries).unwrap_or_default().iter();
                if let Some((entry, why)) = entries.find_map(|entry| Some((entry, entry.miscased(&[key])?))) {
                    return Err(self.document.reject(entry.key(), why));
                }
                node = node.and_then(|node| node.get(key));
            }
        }
        self.shaped::<T>(paths).map(|node| self.document.read(node)).transpose()
    }

    /// A list of texts, or one text by itself.
    pub fn list(&self, paths: &[&'a str]) -> Result<Option<Vec<String>>, FileError> {
        let read = |node: &Node| node.text().map_or_else(|| self.document.read(node), |text| Ok(vec![text.to_owned()]));
        self.shaped::<Vec<String>>(paths).map(read).transpose()
    }

    pub fn finish(self) {
        self.warn_below(self.top, &self.asked.borrow());
    }

    fn warn_below(&self, node: &Node, asked: &[&str]) {
        for entry in
            node.entries().unwrap_or_default().iter().filter(|entry| !entry.merged && !entry.name().starts_with("x-"))
        {
            let inner: Vec<_> =
                asked.iter().filter_map(|path| path.strip_prefix(entry.name())?.strip_prefix('.')).collect();
            let is_asked = asked.contains(&entry.name());
            if !inner.is_empty() && entry.value().entries().is_some() {
                self.warn_below(entry.value(), &inner);
            } else if !inner.is_empty() && !is_asked && !entry.value().is_null() {
                self.document
                    .warn(entry.key(), Diagnostic::input(message!("yaml-section-expected", key = entry.name())));
            } else if inner.is_empty() && !is_asked {
                let known = asked.iter().filter_map(|path| path.split('.').next());
                let warning = Diagnostic::input(message!("yaml-unknown-key", key = entry.name()));
                self.document.warn(entry.key(), warning.with_hint(did_you_mean(entry.name(), known)));
            }
        }
    }
}
