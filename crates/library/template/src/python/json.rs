//! `json.loads` and `json.dumps`.

use core_i18n::Location;
use serde_json::Value as Json;

use crate::error::{Error, Result};
use crate::object::Object;
use crate::{Map, Value, limits};

/// With a location, strings may be templated.
pub(crate) fn read(text: &str, location: Option<&Location>) -> Result<Value> {
    fn trusted(json: Json, location: &Location) -> Value {
        match json {
            Json::String(text) => Value::source(text, Some(location.clone())),
            Json::Array(items) => items.into_iter().map(|item| trusted(item, location)).collect(),
            Json::Object(fields) => {
                let entries = fields.into_iter().map(|(key, value)| (key.as_str().into(), trusted(value, location)));
                Map { entries: entries.collect(), location: Some(location.clone()) }.into()
            }
            other => other.into(),
        }
    }
    let json: Json = serde_json::from_str(text).map_err(|error| Error::malformed("JSON", error))?;
    Ok(match location {
        Some(location) => trusted(json, location),
        None => json.into(),
    })
}

pub(crate) struct Writer {
    pub(crate) indent: Option<String>,
    pub(crate) separators: [String; 2],
    pub(crate) sorts_keys: bool,
    pub(crate) is_ascii: bool,
}

impl Writer {
    pub(crate) fn write(&self, value: &Object, depth: usize) -> Result<String> {
        limits::step()?;
        let (brackets, members) = match value {
            Object::None => return Ok("null".to_owned()),
            Object::Bool(flag) => return Ok(flag.to_string()),
            Object::Integer(_) | Object::Float(_) => {
                return Ok(value.repr()?.replace("inf", "Infinity").replace("nan", "NaN"));
            }
            Object::Text(text, _) => return Ok(self.quoted(text)),
            Object::Moment(moment) => return Ok(self.quoted(&moment.iso('T'))),
            Object::List(..) => {
                (['[', ']'], value.items()?.iter().map(|item| self.write(item, depth + 1)).collect::<Result<Vec<_>>>()?)
            }
            Object::Dictionary(_) | Object::Scope(_) => {
                let entries =
                    if self.sorts_keys { value.sorted_entries()? } else { value.entries()?.into_iter().collect() };
                let members = entries.iter().map(|(key, value)| {
                    Ok(self.quoted(&key.in_json()) + &self.separators[1] + &self.write(value, depth + 1)?)
                });
                (['{', '}'], members.collect::<Result<_>>()?)
            }
            _ => return Err(Error::wrong_type("JSON", value)),
        };
        let line = |depth| match self.indent.as_ref().filter(|_| !members.is_empty()) {
            Some(indent) => limits::text(indent.len() * depth).map(|_| format!("\n{}", indent.repeat(depth))),
            None => Ok(String::new()),
        };
        let (inner, outer, [open, close]) = (line(depth + 1)?, line(depth)?, brackets);
        let separator = format!("{}{inner}", self.separators[0]);
        limits::text(members.iter().map(|member| member.len() + separator.len()).sum())?;
        Ok(format!("{open}{inner}{}{outer}{close}", members.join(&separator)))
    }

    fn quoted(&self, text: &str) -> String {
        let quoted = Json::from(text).to_string();
        if !self.is_ascii || quoted.bytes().all(|byte| byte < 0x7f) {
            return quoted;
        }
        let unit = |unit| u8::try_from(unit).ok().filter(|byte| *byte < 0x7f).ok_or(unit);
        let escape = |unit: std::result::Result<u8, u16>| {
            unit.map_or_else(|unit| format!("\\u{unit:04x}"), |byte| char::from(byte).to_string())
        };
        quoted.encode_utf16().map(unit).map(escape).collect()
    }
}
