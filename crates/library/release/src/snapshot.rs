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
    pub(crate) warnings: Vec<Diagnostic>,
}

impl Snapshot {
    /// `None` without a manifest.
    pub(crate) fn read(root: &Path, tag: &str, stamp: &Stamp) -> Result<Option<Self>, Diagnostic> {
        let Some(file) = TextFile::read_if_present(&root.join(".core/manifest.yaml"))? else { return Ok(None) };
        let document = Document::parse(&file)?;
        let keys = Keys::new(&document, document.root())?;
        let text = |key| keys.read::<String>(&[key]).map(|text| text.filter(|text| !text.is_empty()));
        let code = text("code")?.ok_or_else(|| Diagnostic::input(message!("code-absent")).in_file(file.path()))?;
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
        let licence = text("licence")?;
        Ok(Some(Self { content, licence, warnings: document.into_warnings() }))
    }
}

/// A file of that name is replaced only if it was made from a manifest, as each of its forms has a `code`.
pub(crate) fn require_room(root: &Path) -> Result<(), Diagnostic> {
    let is_ours = |text: &str| {
        text.trim().is_empty() || serde_json::from_str::<Value>(text).is_ok_and(|fields| fields["code"].is_string())
    };
    match TextFile::read_if_present(&root.join(FILE))? {
        Some(file) if !is_ours(file.text()) => {
            Err(Diagnostic::input(message!("snapshot-taken")).with_hint(message!("hint-snapshot")).in_file(file.path()))
        }
        _ => Ok(()),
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
