//! What a variable can be.

use std::sync::Arc;

use core_i18n::{Diagnostic, Location};
use indexmap::{Equivalent, IndexMap};

use crate::Moment;

#[derive(Clone, Default)]
#[non_exhaustive]
pub enum Value {
    #[default]
    Null,
    Bool(bool),
    Integer(i64),
    Float(f64),
    /// Data, which is never templated. See [`core_io::lossless`] for what is not UTF-8.
    Text(Arc<str>),
    /// A string that the playbook's author wrote, and so may be a template or an expression.
    Source(Arc<Source>),
    /// From `!vault`: opened only when it is used, and never templated.
    Secret(Arc<Source>),
    List(Arc<Vec<Value>>),
    Map(Arc<Map>),
    /// A mapping whose values are evaluated among themselves, as one host's in `hostvars` are.
    Scope(Arc<dyn Variables>),
    Omit,
    /// An integer beyond 64 bits.
    Large(i128),
    /// A date, perhaps with a time. In JSON it is ISO 8601 text.
    Moment(Moment),
}

#[derive(Clone, Debug)]
pub struct Source {
    pub text: String,
    pub location: Option<Location>,
}

#[derive(Clone, Debug, Default)]
pub struct Map {
    pub entries: IndexMap<Key, Value>,
    /// Where it was written.
    pub location: Option<Location>,
}

/// Looked up by `&str` too.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Key {
    Text(Arc<str>),
    Integer(i64),
    Bool(bool),
    Null,
    /// From [`f64::to_bits`].
    Float(u64),
}

/// Names and their values, not yet evaluated.
pub trait Variables: Send + Sync {
    fn get(&self, name: &str) -> Result<Option<Value>, Diagnostic>;

    fn names(&self) -> Vec<String>;
}

impl std::hash::Hash for Key {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        match self {
            Self::Text(text) => text.hash(state),
            Self::Integer(number) => number.hash(state),
            Self::Bool(flag) => flag.hash(state),
            Self::Float(bits) => bits.hash(state),
            Self::Null => {}
        }
    }
}

impl Equivalent<Key> for str {
    fn equivalent(&self, key: &Key) -> bool {
        matches!(key, Key::Text(text) if **text == *self)
    }
}

impl From<&str> for Key {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl Map {
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.entries.get(key)
    }

    pub fn insert(&mut self, key: &str, value: impl Into<Value>) {
        self.entries.insert(key.into(), value.into());
    }
}

impl Value {
    /// A string that may be templated.
    pub fn source(text: impl Into<String>, location: Option<Location>) -> Self {
        Self::Source(Arc::new(Source { text: text.into(), location }))
    }

    /// Of a [`Self::Text`] or a [`Self::Source`], as it stands.
    pub fn as_str(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            Self::Source(source) => Some(&source.text),
            _ => None,
        }
    }

    pub fn as_list(&self) -> Option<&[Self]> {
        if let Self::List(items) = self { Some(items) } else { None }
    }

    pub fn as_map(&self) -> Option<&Map> {
        if let Self::Map(map) = self { Some(map) } else { None }
    }

    pub fn get(&self, key: &str) -> Option<&Self> {
        self.as_map()?.get(key)
    }

    pub fn location(&self) -> Option<&Location> {
        match self {
            Self::Source(source) | Self::Secret(source) => source.location.as_ref(),
            Self::Map(map) => map.location.as_ref(),
            _ => None,
        }
    }
}
