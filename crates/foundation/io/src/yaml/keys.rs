use std::cell::RefCell;

use core_i18n::{Diagnostic, did_you_mean, message};
use serde::de::DeserializeOwned;

use super::{Document, Node};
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

    pub fn read<T: DeserializeOwned>(&self, paths: &[&'a str]) -> Result<Option<T>, FileError> {
        self.node(paths).map(|node| self.document.read(node)).transpose()
    }

    /// A list of texts, or one text by itself.
    pub fn list(&self, paths: &[&'a str]) -> Result<Option<Vec<String>>, FileError> {
        let read = |node: &Node| node.text().map_or_else(|| self.document.read(node), |text| Ok(vec![text.to_owned()]));
        self.node(paths).map(read).transpose()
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
