//! Serde over the tree: the type that is asked for decides what a scalar means.

use std::fmt;

use core_i18n::{Diagnostic, Message, Position, did_you_mean, message};
use serde::de::value::{MapDeserializer, SeqDeserializer};
use serde::de::{self, DeserializeOwned, Deserializer, IntoDeserializer, Visitor};
use serde_json::Value;

use super::Document;
use super::node::{Content, Entry, Node, parse_boolean};
use crate::{FileError, Problem};

pub(super) fn read<T: DeserializeOwned>(document: &Document, node: &Node) -> Result<T, FileError> {
    T::deserialize(Reader { document, node })
        .map_err(|error| FileError::new(&document.path, error.at.or(Some(node.start)), Problem::Content(error.why)))
}

#[derive(Debug)]
struct Mismatch {
    why: Message,
    at: Option<Position>,
}

impl fmt::Display for Mismatch {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.why.fmt(formatter)
    }
}

impl std::error::Error for Mismatch {}

impl de::Error for Mismatch {
    fn custom<T: fmt::Display>(why: T) -> Self {
        Self { why: Message::verbatim(why.to_string()), at: None }
    }

    fn missing_field(key: &'static str) -> Self {
        Self { why: message!("yaml-missing-key", key = key), at: None }
    }

    fn unknown_variant(found: &str, choices: &'static [&'static str]) -> Self {
        Self { why: message!("yaml-unknown-choice", found = found, choices = choices.join(", ")), at: None }
    }
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    document: &'a Document,
    node: &'a Node,
}

impl<'a> Reader<'a> {
    fn expected(self, kind: Message) -> Mismatch {
        let found = match &self.node.content {
            _ if self.node.is_null() => message!("kind-nothing"),
            Content::Scalar { text, .. } => Message::verbatim(format!("`{text:.60}`")),
            Content::Sequence(_) => message!("kind-list"),
            Content::Mapping(_) => message!("kind-mapping"),
        };
        Mismatch { why: message!("yaml-expected", expected = kind, found = found), at: Some(self.node.start) }
    }

    /// The innermost value to see an error gives it its position.
    fn locate<T>(self, result: Result<T, Mismatch>) -> Result<T, Mismatch> {
        result.map_err(|error| Mismatch { at: error.at.or(Some(self.node.start)), ..error })
    }

    fn scalar<T>(self, kind: fn() -> Message, parse: impl FnOnce(&'a str) -> Option<T>) -> Result<T, Mismatch> {
        self.node.text().filter(|_| !self.node.is_null()).and_then(parse).ok_or_else(|| self.expected(kind()))
    }

    fn entries(self) -> Result<&'a [Entry], Mismatch> {
        let empty = self.node.is_null().then_some(&[][..]);
        self.node.entries().or(empty).ok_or_else(|| self.expected(message!("kind-mapping")))
    }

    fn visit_entries<'de, V: Visitor<'de>>(
        self,
        entries: impl Iterator<Item = &'a Entry>,
        visitor: V,
    ) -> Result<V::Value, Mismatch> {
        let pairs = entries.map(|entry| (entry.name(), Reader { node: &entry.value, ..self }));
        self.locate(visitor.visit_map(MapDeserializer::new(pairs)))
    }
}

impl<'de> IntoDeserializer<'de, Mismatch> for Reader<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

macro_rules! numbers {
    ($visit:ident, $kind:expr, $($method:ident)+) => {
        $(fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
            self.locate(visitor.$visit(self.scalar(|| $kind, |text| text.trim().parse().ok())?))
        })+
    };
}

macro_rules! same_as {
    ($target:ident: $($method:ident)+) => {
        $(fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
            self.$target(visitor)
        })+
    };
}

impl<'de> Deserializer<'de> for Reader<'_> {
    type Error = Mismatch;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        match self.node.content {
            Content::Sequence(_) => self.deserialize_seq(visitor),
            Content::Mapping(_) => self.deserialize_map(visitor),
            Content::Scalar { .. } => match self.node.to_json() {
                Value::Null => self.locate(visitor.visit_unit()),
                Value::Bool(_) => self.deserialize_bool(visitor),
                Value::Number(_) => self.deserialize_i64(visitor),
                _ => self.deserialize_str(visitor),
            },
        }
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        let is_set = !self.node.is_null() && self.scalar(|| message!("kind-boolean"), parse_boolean)?;
        self.locate(visitor.visit_bool(is_set))
    }

    numbers!(visit_i64, message!("kind-whole-number"), deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64);
    numbers!(visit_u64, message!("kind-whole-number"), deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64);
    numbers!(visit_f64, message!("kind-number"), deserialize_f32 deserialize_f64);

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        self.locate(visitor.visit_str(self.scalar(|| message!("kind-text"), Some)?))
    }

    same_as!(deserialize_str: deserialize_string deserialize_char deserialize_identifier);

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        self.locate(if self.node.is_null() { visitor.visit_none() } else { visitor.visit_some(self) })
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value, Mismatch> {
        self.locate(visitor.visit_newtype_struct(self))
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        let items = match &self.node.content {
            Content::Sequence(items) => &**items,
            _ if self.node.is_null() => &[],
            // `tags: web` can only mean one thing; `tags: web, api` could be one item or two.
            Content::Scalar { text, .. } if !text.contains([' ', ',']) => std::slice::from_ref(self.node),
            _ => return Err(self.expected(message!("kind-list"))),
        };
        self.locate(visitor.visit_seq(SeqDeserializer::new(items.iter().map(|node| Reader { node, ..self }))))
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        self.visit_entries(self.entries()?.iter(), visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Mismatch> {
        let (known, unknown): (Vec<_>, Vec<_>) =
            self.entries()?.iter().partition(|entry| fields.contains(&entry.name()));
        if let Some((entry, why)) = unknown.iter().find_map(|entry| Some((entry, entry.miscased(fields)?))) {
            return Err(Mismatch { why, at: Some(entry.key.start) });
        }
        // `x-` keys are the usual home of anchors, and an inherited key is reported where it is written.
        for entry in unknown.into_iter().filter(|entry| !entry.merged && !entry.name().starts_with("x-")) {
            let warning = Diagnostic::input(message!("yaml-unknown-key", key = entry.name()));
            self.document.warn(&entry.key, warning.with_hint(did_you_mean(entry.name(), fields.iter().copied())));
        }
        self.visit_entries(known.into_iter(), visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        choices: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Mismatch> {
        let written = self.scalar(|| message!("kind-text"), Some)?;
        let choice = choices.iter().copied().find(|choice| choice.eq_ignore_ascii_case(written.trim()));
        self.locate(visitor.visit_enum(choice.unwrap_or(written).into_deserializer()))
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        visitor.visit_unit()
    }

    serde::forward_to_deserialize_any! { bytes byte_buf unit unit_struct tuple tuple_struct }
}

#[cfg(test)]
mod tests {
    use serde::Deserialize;

    use crate::yaml::parsed;

    #[derive(Debug, Default, Deserialize, PartialEq)]
    #[serde(default)]
    struct Sample {
        name: Option<String>,
        enabled: bool,
        port: u16,
        tags: Vec<String>,
        mode: Option<Mode>,
    }

    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(rename_all = "lowercase")]
    enum Mode {
        Fast,
        Safe,
    }

    fn read(text: &str) -> Result<Sample, String> {
        let document = parsed(text).unwrap();
        document.read(document.root()).map_err(|error| error.to_string())
    }

    #[test]
    fn the_expected_type_decides_good() {
        let sample = read("name: no\nenabled: Yes\nport: '80'\ntags: [1.10, on]\nmode: Safe").unwrap();
        let tags = vec!["1.10".to_owned(), "on".to_owned()];
        assert_eq!(sample, Sample { name: Some("no".into()), enabled: true, port: 80, tags, mode: Some(Mode::Safe) });
    }

    #[test]
    fn empty_sections_and_lone_items_are_lists_ugly() {
        assert_eq!(read("# nothing").unwrap(), Sample::default());
        assert_eq!(read("tags:\nname:\nenabled:").unwrap(), Sample::default());
        assert_eq!(read("tags: web").unwrap().tags, ["web"]);
    }

    #[test]
    fn a_wrong_type_is_reported_at_the_value_bad() {
        assert_eq!(read("enabled: maybe").unwrap_err(), "f:1:10: expected yes or no, found `maybe`");
        assert_eq!(read("\ntags: web, api").unwrap_err(), "f:2:7: expected a list, found `web, api`");
        assert_eq!(read("tags:\n  - [a]").unwrap_err(), "f:2:5: expected text, found a list");
        assert_eq!(read("mode: quick").unwrap_err(), "f:1:7: `quick` is not one of: fast, safe");
        assert_eq!(read("Port: 1").unwrap_err(), "f:1:1: the key `Port` is written `port`");
        assert!(read("port: 70000").unwrap_err().starts_with("f:1:7: "));
    }
}
