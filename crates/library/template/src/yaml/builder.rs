//! Builds values from parser events, without recursion and within fixed limits.

use std::collections::HashMap;

use core_i18n::{Diagnostic, Location, Message, message};
use libyaml_safer::{Event, EventData, Mark};

use super::{locate, scalar};
use crate::{Map, Source, Value, limits};

const VALUE_LIMIT: usize = 500_000;
const EXPANDED_BYTES_LIMIT: usize = 128 << 20;
const STANDARD: &str = "tag:yaml.org,2002:";

type Refusal = (Message, Mark);

/// What a value amounts to once every alias in it is expanded.
#[derive(Clone, Copy, Default)]
struct Weight {
    values: usize,
    bytes: usize,
    depth: usize,
}

struct Node {
    value: Value,
    start: Mark,
    is_merge_key: bool,
}

struct Open {
    children: Vec<Node>,
    anchor: Option<String>,
    tag: Option<String>,
    start: Mark,
    is_unsafe: bool,
    total_before: Weight,
    deepest_child: usize,
}

pub(super) struct Builder<'a> {
    file: Option<&'a Location>,
    warnings: &'a mut Vec<Diagnostic>,
    open: Vec<Open>,
    anchors: HashMap<String, (Value, Weight)>,
    total: Weight,
    document_start: Mark,
    pub(super) documents: Vec<(Value, Mark)>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(file: Option<&'a Location>, warnings: &'a mut Vec<Diagnostic>) -> Self {
        let (anchors, total, document_start) = Default::default();
        Self { file, warnings, open: Vec::new(), anchors, total, document_start, documents: Vec::new() }
    }

    pub(super) fn accept(&mut self, event: Event) -> Result<(), Refusal> {
        let start = event.start_mark;
        let is_unsafe = self.open.last().is_some_and(|open| open.is_unsafe);
        match event.data {
            EventData::DocumentStart { .. } => {
                self.anchors.clear();
                self.document_start = start;
            }
            EventData::Scalar { anchor, tag, value, plain_implicit, .. } => {
                let weight = Weight { values: 1, bytes: value.len(), depth: 0 };
                self.charge(weight, start)?;
                let is_merge_key = plain_implicit && value == "<<";
                let value = self.scalar(value, tag.as_deref(), plain_implicit, is_unsafe, start);
                self.attach(
                    Node { value: value.map_err(|cause| (cause, start))?, start, is_merge_key },
                    anchor,
                    weight,
                );
            }
            EventData::Alias { anchor } => {
                let known = self.anchors.get(&anchor).cloned();
                let (value, weight) = known.ok_or_else(|| (message!("yaml-unknown-alias", name = anchor), start))?;
                self.charge(weight, start)?;
                self.attach(Node { value, start, is_merge_key: false }, None, weight);
            }
            EventData::SequenceStart { anchor, tag, .. } | EventData::MappingStart { anchor, tag, .. } => {
                let (total_before, is_unsafe) = (self.total, is_unsafe || tag.as_deref() == Some("!unsafe"));
                self.charge(Weight { values: 1, bytes: 0, depth: 1 }, start)?;
                self.open.push(Open {
                    children: Vec::new(),
                    anchor,
                    tag,
                    start,
                    is_unsafe,
                    total_before,
                    deepest_child: 0,
                });
            }
            EventData::SequenceEnd => self.close(false)?,
            EventData::MappingEnd => self.close(true)?,
            _ => {}
        }
        Ok(())
    }

    fn scalar(
        &self,
        text: String,
        tag: Option<&str>,
        is_plain: bool,
        is_unsafe: bool,
        at: Mark,
    ) -> Result<Value, Message> {
        let resolved = match tag {
            Some("!vault" | "!vault-encrypted") if self.file.is_some() => {
                return Ok(Value::Secret(Source { text, location: locate(self.file, at) }.into()));
            }
            None | Some("!") if !is_plain => None,
            None | Some("!") => scalar::resolve(&text)?,
            Some("!unsafe") => return Ok(scalar::resolve(&text)?.unwrap_or_else(|| text.into())),
            Some(tag) => scalar::tagged(tag.strip_prefix(STANDARD).unwrap_or(tag), &text)?,
        };
        Ok(resolved.unwrap_or_else(|| match locate(self.file, at).filter(|_| !is_unsafe) {
            Some(location) => Value::source(text, Some(location)),
            None => text.into(),
        }))
    }

    fn charge(&mut self, weight: Weight, at: Mark) -> Result<(), Refusal> {
        self.total.values += weight.values;
        self.total.bytes += weight.bytes;
        if self.open.len() + weight.depth > limits::DEPTH {
            return Err((message!("too-deep"), at));
        }
        if self.total.values > VALUE_LIMIT || self.total.bytes > EXPANDED_BYTES_LIMIT {
            return Err((message!("yaml-too-large"), at));
        }
        Ok(())
    }

    fn close(&mut self, is_mapping: bool) -> Result<(), Refusal> {
        let Some(open) = self.open.pop() else { return Ok(()) };
        let weight = Weight {
            values: self.total.values - open.total_before.values,
            bytes: self.total.bytes - open.total_before.bytes,
            depth: open.deepest_child + 1,
        };
        let tag = open.tag.as_deref().map(|tag| tag.strip_prefix(STANDARD).unwrap_or(tag));
        let value = match (is_mapping, tag) {
            (true, None | Some("!" | "!unsafe" | "map" | "python/dict")) => {
                self.mapping(open.children, open.start)?.into()
            }
            (true, Some("set")) => {
                self.mapping(open.children, open.start)?.entries.into_keys().map(Value::from).collect()
            }
            (false, None | Some("!" | "!unsafe" | "seq")) => open.children.into_iter().map(|node| node.value).collect(),
            (false, Some("omap" | "pairs")) => {
                let entries = open.children.iter().filter_map(|node| node.value.as_map()).flat_map(|map| &map.entries);
                entries.map(|(key, value)| Value::from(vec![key.clone().into(), value.clone()])).collect()
            }
            (_, Some(tag)) => return Err((message!("unsupported", feature = tag), open.start)),
        };
        self.attach(Node { value, start: open.start, is_merge_key: false }, open.anchor, weight);
        Ok(())
    }

    fn attach(&mut self, node: Node, anchor: Option<String>, weight: Weight) {
        if let Some(anchor) = anchor {
            self.anchors.insert(anchor, (node.value.clone(), weight));
        }
        match self.open.last_mut() {
            Some(parent) => {
                parent.deepest_child = parent.deepest_child.max(weight.depth);
                parent.children.push(node);
            }
            None => self.documents.push((node.value, self.document_start)),
        }
    }

    /// Merged entries come first, and of several sources the first wins.
    fn mapping(&mut self, children: Vec<Node>, start: Mark) -> Result<Map, Refusal> {
        let (mut merged, mut own) = (Map::default(), Map::default());
        let mut children = children.into_iter();
        while let (Some(key), Some(Node { value, start, .. })) = (children.next(), children.next()) {
            if key.is_merge_key {
                for source in value.as_list().unwrap_or(std::slice::from_ref(&value)).iter().rev() {
                    let source = source.as_map().ok_or((message!("yaml-merge-not-mapping"), start))?;
                    merged.entries.extend(source.entries.clone());
                }
                continue;
            }
            let name = key.value.to_key().ok_or_else(|| (message!("yaml-key-not-scalar"), key.start))?;
            if own.entries.insert(name, value).is_some() {
                let warning = Diagnostic::input(message!("yaml-duplicate-key", key = key.value.to_string()));
                self.warnings.extend(locate(self.file, key.start).map(|location| warning.at(location)));
            }
        }
        let entries = if merged.entries.is_empty() {
            own.entries
        } else {
            merged.entries.into_iter().chain(own.entries).collect()
        };
        Ok(Map { entries, location: locate(self.file, start) })
    }
}
