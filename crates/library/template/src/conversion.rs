//! A [`Value`] to and from other types, and as Python would compare and print it.

use std::fmt;
use std::sync::Arc;

use serde_json::Value as Json;

use crate::python::repr;
use crate::{Key, Map, Value};

/// Ansible's strict boolean.
///
/// ```
/// assert_eq!(core_template::boolean(&" Yes".into()), Some(true));
/// assert_eq!(core_template::boolean(&"maybe".into()), None);
/// ```
pub fn boolean(value: &Value) -> Option<bool> {
    match value {
        Value::Bool(flag) => Some(*flag),
        Value::Integer(_) | Value::Float(_) => {
            value.as_number().filter(|number| [0.0, 1.0].contains(number)).map(|number| number == 1.0)
        }
        _ => match value.as_str()?.trim().to_lowercase().as_str() {
            "y" | "yes" | "on" | "1" | "true" | "t" => Some(true),
            "n" | "no" | "off" | "0" | "false" | "f" => Some(false),
            _ => None,
        },
    }
}

impl Value {
    pub fn is_truthy(&self) -> bool {
        match self {
            Self::Null => false,
            Self::List(items) => !items.is_empty(),
            Self::Map(map) => !map.entries.is_empty(),
            _ => self.as_number() != Some(0.0) && self.as_str() != Some(""),
        }
    }

    /// Nothing is evaluated. What JSON has no form for becomes text, but a scope and an omission become null.
    pub fn to_json(&self) -> Json {
        match self {
            Self::Null | Self::Omit | Self::Scope(_) => Json::Null,
            Self::Bool(flag) => (*flag).into(),
            Self::Integer(number) => (*number).into(),
            Self::Large(number) => u64::try_from(*number).map_or_else(|_| number.to_string().into(), Json::from),
            Self::Float(number) if number.is_finite() => (*number).into(),
            Self::Moment(moment) => moment.iso('T').into(),
            Self::List(items) => items.iter().map(Self::to_json).collect(),
            Self::Map(map) => map.entries.iter().map(|(key, value)| (key.in_json(), value.to_json())).collect(),
            Self::Float(_) | Self::Text(_) | Self::Source(_) | Self::Secret(_) => self.to_string().into(),
        }
    }

    pub(crate) fn integer(number: i128) -> Self {
        i64::try_from(number).map_or(Self::Large(number), Self::Integer)
    }

    pub(crate) fn to_key(&self) -> Option<Key> {
        Some(match self {
            Self::Null => Key::Null,
            Self::Bool(flag) => Key::Bool(*flag),
            Self::Integer(number) => Key::Integer(*number),
            Self::Float(number) => Key::Float(number.to_bits()),
            Self::Text(text) => Key::Text(text.clone()),
            Self::Source(_) | Self::Large(_) | Self::Moment(_) => Key::Text(self.to_string().into()),
            _ => return None,
        })
    }

    fn as_number(&self) -> Option<f64> {
        match self {
            Self::Bool(flag) => Some(f64::from(*flag)),
            Self::Integer(number) => Some(*number as f64),
            Self::Large(number) => Some(*number as f64),
            Self::Float(number) => Some(*number),
            _ => None,
        }
    }
}

impl Key {
    pub(crate) fn in_json(&self) -> String {
        match self {
            Self::Null => "null".to_owned(),
            Self::Bool(flag) => flag.to_string(),
            _ => self.to_string(),
        }
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Null, Self::Null) | (Self::Omit, Self::Omit) => true,
            (Self::Integer(left), Self::Integer(right)) => left == right,
            (Self::Large(left), Self::Large(right)) => left == right,
            (Self::Moment(left), Self::Moment(right)) => left.compare(right).is_some_and(|order| order.is_eq()),
            (Self::Secret(left), Self::Secret(right)) => left.text == right.text,
            (Self::List(left), Self::List(right)) => left == right,
            (Self::Map(left), Self::Map(right)) => left.entries == right.entries,
            (Self::Scope(left), Self::Scope(right)) => Arc::ptr_eq(left, right),
            (Self::Text(_) | Self::Source(_), _) => self.as_str() == other.as_str(),
            _ => self.as_number().is_some() && self.as_number() == other.as_number(),
        }
    }
}

/// Python's `str()`.
impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => formatter.pad(text),
            Self::Source(source) | Self::Secret(source) => formatter.pad(&source.text),
            Self::Moment(moment) => formatter.pad(&moment.iso(' ')),
            _ => formatter.pad(&format!("{self:?}")),
        }
    }
}

/// Python's `repr()`.
impl fmt::Debug for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&match self {
            Self::Null => "None".to_owned(),
            Self::Bool(flag) => if *flag { "True" } else { "False" }.to_owned(),
            Self::Integer(number) => number.to_string(),
            Self::Large(number) => number.to_string(),
            Self::Float(number) => repr::float(*number),
            Self::Text(text) => repr::quoted(text),
            Self::Source(source) | Self::Secret(source) => repr::quoted(&source.text),
            Self::Moment(moment) => moment.repr(),
            Self::List(items) => format!("{:?}", **items),
            Self::Map(map) => {
                let entry = |(key, value): (&Key, &Self)| format!("{:?}: {value:?}", Self::from(key.clone()));
                format!("{{{}}}", map.entries.iter().map(entry).collect::<Vec<_>>().join(", "))
            }
            Self::Scope(_) => "{...}".to_owned(),
            Self::Omit => "<<Omit>>".to_owned(),
        })
    }
}

impl fmt::Display for Key {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&Value::from(self.clone()), formatter)
    }
}

macro_rules! values_from {
    ($($source:ty => |$name:ident| $value:expr;)+) => {
        $(impl From<$source> for Value {
            fn from($name: $source) -> Self {
                $value
            }
        })+
    };
}

values_from! {
    bool => |flag| Self::Bool(flag);
    i64 => |number| Self::Integer(number);
    usize => |number| Self::integer(number as i128);
    f64 => |number| Self::Float(number);
    &str => |text| Self::Text(text.into());
    String => |text| Self::Text(text.into());
    Vec<Value> => |items| Self::List(Arc::new(items));
    Map => |map| Self::Map(Arc::new(map));
    Json => |json| Self::from(&json);
    &Json => |json| match json {
        Json::Null => Self::Null,
        Json::Bool(flag) => Self::Bool(*flag),
        Json::Number(number) => {
            number.as_i128().map_or_else(|| Self::Float(number.as_f64().unwrap_or(f64::NAN)), Self::integer)
        }
        Json::String(text) => text.as_str().into(),
        Json::Array(items) => items.iter().map(Self::from).collect(),
        Json::Object(fields) => {
            fields.iter().map(|(key, value)| (key.as_str().into(), value.into())).collect::<Map>().into()
        }
    };
    Key => |key| match key {
        Key::Text(text) => Self::Text(text),
        Key::Integer(number) => Self::Integer(number),
        Key::Bool(flag) => Self::Bool(flag),
        Key::Null => Self::Null,
        Key::Float(bits) => Self::Float(f64::from_bits(bits)),
    };
}

impl FromIterator<Value> for Value {
    fn from_iter<T: IntoIterator<Item = Value>>(items: T) -> Self {
        Vec::from_iter(items).into()
    }
}

impl FromIterator<(Key, Value)> for Map {
    fn from_iter<T: IntoIterator<Item = (Key, Value)>>(entries: T) -> Self {
        Self { entries: entries.into_iter().collect(), location: None }
    }
}
