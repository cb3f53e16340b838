//! Builds the tree from parser events, without recursion and within fixed limits.

use std::collections::{HashMap, HashSet};

use core_i18n::{Message, Position, message};
use saphyr_parser::{Event, Marker, Parser, ScalarStyle, Span, Tag};

use super::node::{Content, Entry, Node, Notation};
use crate::{FileError, Problem, TextFile};

const DEPTH_LIMIT: usize = 128;
const VALUE_LIMIT: usize = 500_000;
const EXPANDED_BYTES_LIMIT: usize = 32 * 1024 * 1024;

type Refusal = (Position, Message);

pub(super) fn parse(file: &TextFile) -> Result<Node, FileError> {
    build(file.text()).map_err(|(position, cause)| FileError::new(file.path(), Some(position), Problem::Syntax(cause)))
}

fn build(text: &str) -> Result<Node, Refusal> {
    let origin = Position { line: 1, column: 1 };
    // The scanner queues a whole bracketed collection before it yields an event, so the count of values
    // would come too late to bound memory.
    if text.bytes().filter(|byte| matches!(byte, b',' | b'[' | b'{')).count() > VALUE_LIMIT {
        return Err((origin, message!("yaml-too-many-values")));
    }
    let mut builder = Builder::default();
    for event in Parser::new_from_str(text) {
        let (event, span) = event.map_err(|error| scanner_refusal(text, position(*error.marker()), error.info()))?;
        builder.accept(event, span)?;
    }
    let empty = Content::Scalar { text: "".into(), plain: true };
    Ok(builder.root.unwrap_or(Node { content: empty, notation: Notation::Inline, start: origin, end: origin }))
}

fn scanner_refusal(text: &str, at: Position, cause: &str) -> Refusal {
    if cause.contains("recursion limit") {
        return (at, message!("yaml-too-deep"));
    }
    pasted_fault(text, at.line).unwrap_or((at, Message::verbatim(cause)))
}

/// In or just above that line. What came along with pasted text is invisible or looks right, so a scanner's words do
/// not help.
pub fn pasted_fault(text: &str, line: usize) -> Option<(Position, Message)> {
    let mut nearby = text.lines().zip(1..).take(line).skip(line.saturating_sub(2));
    nearby.find_map(|(text, line)| {
        let cause = if text.starts_with("```") {
            message!("yaml-fence")
        } else if has_false_space(text.trim_start_matches(' ')) {
            message!("yaml-false-space")
        } else {
            text.trim_start_matches(' ').starts_with('\t').then(|| message!("yaml-tab"))?
        };
        Some((Position { line, column: 1 }, cause))
    })
}

/// A no-break space where YAML needs a real one turns structure into text.
fn has_false_space(text: &str) -> bool {
    text.starts_with('\u{a0}') || text.starts_with("-\u{a0}") || text.contains(":\u{a0}")
}

fn position(marker: Marker) -> Position {
    Position { line: marker.line().max(1), column: marker.col() + 1 }
}

/// What a value amounts to once every alias in it is expanded.
#[derive(Clone, Copy, Default)]
struct Weight {
    values: usize,
    bytes: usize,
    depth: usize,
}

struct Open {
    children: Vec<Node>,
    anchor: usize,
    start: Position,
    notation: Notation,
    total_before: Weight,
    deepest_child: usize,
}

#[derive(Default)]
struct Builder {
    open: Vec<Open>,
    anchors: HashMap<usize, (Node, Weight)>,
    total: Weight,
    root: Option<Node>,
}

impl Builder {
    fn accept(&mut self, event: Event<'_>, span: Span) -> Result<(), Refusal> {
        let (start, end) = (position(span.start), position(span.end));
        match event {
            Event::Scalar(text, style, anchor, tag) => {
                let plain = !forces_text(tag.as_deref(), start)? && style == ScalarStyle::Plain;
                if plain && has_false_space(&text) {
                    return Err((start, message!("yaml-false-space")));
                }
                let block = matches!(style, ScalarStyle::Literal | ScalarStyle::Folded);
                let notation = if block { Notation::Block } else { Notation::Inline };
                let weight = Weight { values: 1, bytes: text.len(), depth: 0 };
                self.charge(weight, start)?;
                let content = Content::Scalar { text: text.into(), plain };
                self.attach(Node { content, notation, start, end }, anchor, weight)
            }
            Event::Alias(anchor) => {
                let (target, weight) =
                    self.anchors.get(&anchor).cloned().ok_or((start, message!("yaml-alias-cycle")))?;
                self.charge(weight, start)?;
                self.attach(Node { notation: Notation::Alias, start, end, ..target }, 0, weight)
            }
            Event::SequenceStart(anchor, tag) | Event::MappingStart(anchor, tag) => {
                forces_text(tag.as_deref(), start)?;
                let total_before = self.total;
                self.charge(Weight { values: 1, bytes: 0, depth: 1 }, start)?;
                // Only a bracket has any width.
                let notation = if span.is_empty() { Notation::Block } else { Notation::Inline };
                self.open.push(Open { children: Vec::new(), anchor, start, notation, total_before, deepest_child: 0 });
                Ok(())
            }
            Event::SequenceEnd => self.close(start, |items| Ok(Content::Sequence(items.into()))),
            Event::MappingEnd => self.close(start, mapping),
            _ => Ok(()),
        }
    }

    fn charge(&mut self, weight: Weight, at: Position) -> Result<(), Refusal> {
        self.total.values += weight.values;
        self.total.bytes += weight.bytes;
        if self.open.len() + weight.depth > DEPTH_LIMIT {
            return Err((at, message!("yaml-too-deep")));
        }
        if self.total.values > VALUE_LIMIT || self.total.bytes > EXPANDED_BYTES_LIMIT {
            return Err((at, message!("yaml-too-many-values")));
        }
        Ok(())
    }

    fn close(&mut self, at: Position, gather: fn(Vec<Node>) -> Result<Content, Refusal>) -> Result<(), Refusal> {
        let Some(open) = self.open.pop() else { return Ok(()) };
        let end = match open.notation {
            Notation::Block => {
                open.children.iter().rev().find(|child| child.start < child.end).map_or(at, |last| last.end)
            }
            _ => Position { column: at.column + 1, ..at },
        };
        let weight = Weight {
            values: self.total.values - open.total_before.values,
            bytes: self.total.bytes - open.total_before.bytes,
            depth: open.deepest_child + 1,
        };
        let node = Node { content: gather(open.children)?, notation: open.notation, start: open.start, end };
        self.attach(node, open.anchor, weight)
    }

    fn attach(&mut self, node: Node, anchor: usize, weight: Weight) -> Result<(), Refusal> {
        if anchor != 0 {
            self.anchors.insert(anchor, (node.clone(), weight));
        }
        match self.open.last_mut() {
            Some(parent) => {
                parent.deepest_child = parent.deepest_child.max(weight.depth);
                parent.children.push(node);
            }
            // A stray `---` makes an empty document, which hides nothing.
            None if node.is_null() => {}
            None if self.root.is_some() => return Err((node.start, message!("yaml-second-document"))),
            None => self.root = Some(node),
        }
        Ok(())
    }
}

fn forces_text(tag: Option<&Tag>, at: Position) -> Result<bool, Refusal> {
    match tag {
        None => Ok(false),
        Some(tag) if tag.is_yaml_core_schema() && tag.suffix != "binary" => Ok(tag.suffix == "str"),
        Some(tag) => Err((at, message!("yaml-tag", tag = &tag.suffix))),
    }
}

fn mapping(children: Vec<Node>) -> Result<Content, Refusal> {
    let (mut entries, mut sources, mut lines) = (Vec::new(), Vec::new(), HashMap::new());
    let mut children = children.into_iter();
    while let (Some(key), Some(value)) = (children.next(), children.next()) {
        let Content::Scalar { text, plain } = &key.content else {
            return Err((key.start, message!("yaml-key-not-text")));
        };
        if *plain && &**text == "<<" {
            sources.extend_from_slice(value.items().unwrap_or(std::slice::from_ref(&value)));
        } else if let Some(line) = lines.insert(text.clone(), key.start.line) {
            return Err((key.start, message!("yaml-duplicate-key", key = &**text, line = line)));
        } else {
            entries.push(Entry { key, value, merged: false });
        }
    }
    let mut inherited = HashSet::new();
    for source in &sources {
        for entry in source.entries().ok_or((source.start, message!("yaml-merge-not-mapping")))? {
            if !lines.contains_key(entry.name()) && inherited.insert(entry.name()) {
                entries.push(Entry { merged: true, ..entry.clone() });
            }
        }
    }
    Ok(Content::Mapping(entries.into()))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use crate::yaml::parsed;

    fn refusal(text: &str) -> String {
        parsed(text).unwrap_err().to_string()
    }

    #[test]
    fn chained_merges_resolve_with_the_nearest_winning_good() {
        let document = parsed("a: &a {x: 1, y: 1}\nb: &b {<<: *a, y: 2}\nc: {z: 3, <<: [*b, {x: 9, w: 4}]}").unwrap();
        assert_eq!(document.root().get("c").unwrap().to_json(), json!({"x": 1, "y": 2, "z": 3, "w": 4}));
    }

    #[test]
    fn untyped_scalars_keep_their_text_good() {
        let document = parsed("[1.10, 007, no, 8, TRUE, '8', !!str 9, ~]").unwrap();
        assert_eq!(document.root().to_json(), json!(["1.10", "007", "no", 8, true, "8", "9", null]));
    }

    #[test]
    fn mistakes_name_their_line_and_cause_bad() {
        assert_eq!(refusal("a: 1\nb: 2\na: 3"), "f:3:1: not valid YAML: the key `a` is already set on line 1");
        assert!(refusal("a:\n\tb: 1").ends_with("a tab is used for indentation; YAML needs spaces"));
        assert!(refusal("a: 1\n---\nb: 2").starts_with("f:3:1: not valid YAML: a second document"));
        assert!(refusal("```yaml\na: 1\n```").contains("Markdown code fence"));
        for pasted in ["a:\u{a0}1\nb: 2", "b: 2\na:\u{a0}1\n", "a:\n\u{a0}\u{a0}b: 1"] {
            assert!(refusal(pasted).contains("no-break space"), "{pasted}");
        }
        assert!(refusal("a: !include b").contains("`!include`"));
        assert!(refusal("a: {{ b }}").contains("a key must be text"));
        assert!(refusal("<<: 3").contains("`<<` needs a mapping"));
    }

    #[test]
    fn runaway_input_is_refused_ugly() {
        let bomb: String = (1..30).map(|level| format!("a{level}: &a{level} [*a{0}, *a{0}]\n", level - 1)).collect();
        assert!(refusal(&format!("a0: &a0 x\n{bomb}")).contains("too many values"));
        let chain: String = (1..200).map(|level| format!("a{level}: &a{level} [*a{}]\n", level - 1)).collect();
        for deep in ["[".repeat(100_000), "- ".repeat(200), format!("a0: &a0 x\n{chain}")] {
            assert!(refusal(&deep).contains("128 levels"));
        }
        assert!(refusal("&a [*a]").contains("refers to itself"));
        assert!(parsed(&format!("{}{}", "[".repeat(128), "]".repeat(128))).is_ok());
    }

    #[test]
    fn random_punctuation_never_panics_ugly() {
        let pieces =
            ["a", "é", ": ", "- ", "\n", "  ", "[", "]", "{", "}", ",", "&x ", "*x", "|", "'", "\"", "#", "? ", "<<"];
        let mut random = fastrand::Rng::with_seed(1);
        let accepted = (0..5000)
            .map(|_| (0..random.usize(..12)).map(|_| random.choice(pieces).unwrap()).collect::<String>())
            .filter(|text| parsed(text).is_ok())
            .count();
        assert!((500..4500).contains(&accepted), "{accepted}");
    }
}
