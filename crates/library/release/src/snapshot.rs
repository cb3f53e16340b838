//! `core.json`: the manifest as it stood at a release.

use std::path::Path;

use core_build::Stamp;
use core_i18n::{Diagnostic, message};
use core_io::TextFile;
use core_io::yaml::{Document, Keys, Node};
use serde_json::{Map, Value, json};

pub(crate) const FILE: &str = "core.json";

pub(crate) struct Snapshot {
    pub(crate) content: Value,
    pub(crate) licence: Option<String>,
}

impl Snapshot {
    /// `None` without a manifest.
    pub(crate) fn read(root: &Path, tag: &str, stamp: &Stamp) -> Result<Option<Self>, Diagnostic> {
        let Some(file) = TextFile::read_if_present(&root.join(".core/manifest.yaml"))? else { return Ok(None) };
        let document = Document::parse(&file)?;
        let keys = Keys::new(&document, document.root())?;
        let text = |key| keys.read::<String>(&[key]).map(|text| text.filter(|text| !text.is_empty()));
        let code =
            text("code")?.ok_or_else(|| crate::about(file.path(), Diagnostic::input(message!("code-absent"))))?;
        let mut content = json!({
            "schema": 1,
            "code": code,
            "name": text("name")?.unwrap_or(code.clone()),
            "version": text("version")?.unwrap_or(stamp.version.trim_start_matches('v').to_owned()),
            "description": text("description")?,
            "commit": stamp.commit,
            "tag": tag,
            "built": stamp.time.to_string(),
            "daemons": keys.node(&["daemons"]).map(|node| daemons(&document, node)).transpose()?,
            "layout": text("layout")?,
            "slots": keys.read::<std::collections::BTreeMap<String, String>>(&["slots"])?,
            "permissions": keys.node(&["permissions"]).map(Node::to_json),
            "modules": keys.list(&["modules"])?,
        });
        content.as_object_mut().into_iter().for_each(|fields| fields.retain(|_, value| !value.is_null()));
        Ok(Some(Self { content, licence: text("licence")? }))
    }
}

/// Only the keys that the format has. A daemon's `env` is not for publishing.
fn daemons(document: &Document, node: &Node) -> Result<Map<String, Value>, Diagnostic> {
    Keys::new(document, node)?;
    let mut all = Map::new();
    for entry in node.entries().unwrap_or_default() {
        let keys = Keys::new(document, entry.value())?;
        let fields = [
            ("binary", json!(keys.read::<String>(&["binary"])?)),
            ("args", json!(keys.list(&["args"])?)),
            ("health", json!(keys.node(&["health"]).and_then(Node::text))),
            ("default", json!(keys.read::<bool>(&["default"])?)),
        ];
        all.insert(entry.name().to_owned(), fields.into_iter().filter(|(_, value)| !value.is_null()).collect());
    }
    Ok(all)
}
