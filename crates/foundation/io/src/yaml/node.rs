use std::sync::Arc;

use core_i18n::Position;
use serde_json::Value;

/// A YAML value. Aliases share their anchor's content, and merge keys are already resolved.
#[derive(Clone, Debug)]
pub struct Node {
    pub(super) content: Content,
    pub(super) notation: Notation,
    pub(super) start: Position,
    /// Just past the last character that belongs to the value.
    pub(super) end: Position,
}

#[derive(Clone, Debug)]
pub(super) enum Content {
    /// Only `plain` text can be a null, number or boolean of its own accord.
    Scalar {
        text: Arc<str>,
        plain: bool,
    },
    Sequence(Arc<[Node]>),
    Mapping(Arc<[Entry]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Notation {
    /// Laid out by indentation: `- a` lines, `key:` lines, or text after `|` or `>`.
    Block,
    Inline,
    Alias,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub(super) key: Node,
    pub(super) value: Node,
    /// It came through `<<`, so its position is in another mapping.
    pub(super) merged: bool,
}

impl Entry {
    /// Such a key can only mean the known one, and going on without it would fail in some puzzling way.
    pub(super) fn miscased(&self, known: &[&str]) -> Option<core_i18n::Message> {
        let meant = known.iter().find(|key| key.eq_ignore_ascii_case(self.name()) && **key != self.name())?;
        Some(core_i18n::message!("yaml-key-case", key = self.name(), meant = *meant))
    }

    pub fn name(&self) -> &str {
        self.key.text().unwrap_or_default()
    }

    pub fn key(&self) -> &Node {
        &self.key
    }

    pub fn value(&self) -> &Node {
        &self.value
    }
}

impl Node {
    pub fn is_null(&self) -> bool {
        matches!(&self.content, Content::Scalar { text, plain: true } if is_null_word(text))
    }

    /// A scalar exactly as written, without its quotes.
    pub fn text(&self) -> Option<&str> {
        match &self.content {
            Content::Scalar { text, .. } => Some(text),
            _ => None,
        }
    }

    pub fn items(&self) -> Option<&[Node]> {
        match &self.content {
            Content::Sequence(items) => Some(items),
            _ => None,
        }
    }

    pub fn entries(&self) -> Option<&[Entry]> {
        match &self.content {
            Content::Mapping(entries) => Some(entries),
            _ => None,
        }
    }

    pub fn get(&self, key: &str) -> Option<&Node> {
        self.entries()?.iter().find(|entry| entry.name() == key).map(Entry::value)
    }

    /// The value with no type asked for. Only what cannot be misread becomes a number or boolean: `8`
    /// and `true` do; `1.10`, `007` and `no` stay text.
    pub fn to_json(&self) -> Value {
        match &self.content {
            _ if self.is_null() => Value::Null,
            Content::Scalar { text, plain: true } => match &**text {
                "True" | "TRUE" => true.into(),
                "False" | "FALSE" => false.into(),
                other => Self::guess(other),
            },
            Content::Scalar { text, .. } => Value::from(&**text),
            Content::Sequence(items) => items.iter().map(Self::to_json).collect(),
            Content::Mapping(entries) => entries.iter().map(|entry| (entry.name(), entry.value.to_json())).collect(),
        }
    }

    /// A value from a flag or the environment: typed only if it would be written back the same way.
    pub fn guess(text: &str) -> Value {
        let whole = text.parse::<i64>().ok().map(Value::from);
        let typed = whole.or_else(|| text.parse::<bool>().ok().map(Value::from));
        typed.filter(|value| value.to_string().as_str() == text).unwrap_or_else(|| text.into())
    }
}

fn is_null_word(text: &str) -> bool {
    matches!(text, "" | "~" | "null" | "Null" | "NULL")
}

/// `true`, `yes` and `on`, or their opposites, in any letter case.
pub fn parse_boolean(text: &str) -> Option<bool> {
    match text.trim().to_ascii_lowercase().as_str() {
        "true" | "yes" | "on" | "y" => Some(true),
        "false" | "no" | "off" | "n" => Some(false),
        _ => None,
    }
}
