//! The schema of a file that is read through [`Keys`](super::Keys), from what its reader asks for.

use core_i18n::Diagnostic;
use serde_json::{Map, Value, json};

use super::keys::Shape;
use super::{Document, Node, schema, section};
use crate::TextFile;

impl Document {
    /// The schema of what `read` asks its keys for. The `sample` needs only the lists of mappings, with an item of
    /// each `type`.
    pub fn schema_from(sample: &str, read: impl FnOnce(&Self) -> Result<(), Diagnostic>) -> Value {
        let parsed = TextFile::decode("sample", sample.as_bytes()).and_then(|file| Self::parse(&file));
        let described =
            parsed.map_err(Diagnostic::from).and_then(|sample| read(&sample).map(|()| sample.describe(sample.root())));
        described.expect("a test prints every schema")
    }

    fn describe(&self, mapping: &Node) -> Value {
        let questions = self.questions.borrow();
        let own = questions.iter().filter(|(address, ..)| *address == std::ptr::from_ref(mapping).addr());
        let mut described =
            self.describe_below(Some(mapping), &Vec::from_iter(own.map(|(_, path, schema)| (path.as_str(), *schema))));
        if let Some(kind) = mapping.get("type").and_then(Node::text) {
            described["properties"]["type"] = json!({ "const": kind });
        }
        described
    }

    fn describe_below(&self, node: Option<&Node>, asked: &[(&str, Shape)]) -> Value {
        let mut properties = Map::new();
        for key in asked.iter().filter_map(|(path, _)| path.split('.').next()) {
            let inner =
                asked.iter().filter_map(|(path, schema)| Some((path.strip_prefix(key)?.strip_prefix('.')?, *schema)));
            let (inner, node) = (Vec::from_iter(inner), node.and_then(|node| node.get(key)));
            let item = |item: &Node| if item.text().is_some() { schema::<String>() } else { self.describe(item) };
            let list = |items: &[Node]| json!({ "type": ["array", "null"], "items": { "anyOf": Value::from_iter(items.iter().map(item)) } });
            let whole = node
                .and_then(Node::items)
                .map(list)
                .or_else(|| asked.iter().rfind(|(path, _)| *path == key).map(|(_, schema)| schema()));
            properties.entry(key).or_insert_with(|| match whole {
                Some(whole) if inner.is_empty() => whole,
                Some(whole) => json!({ "anyOf": [self.describe_below(node, &inner), whole] }),
                None => self.describe_below(node, &inner),
            });
        }
        section(properties.into())
    }
}
