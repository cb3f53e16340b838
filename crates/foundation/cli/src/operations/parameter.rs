//! From a caller's JSON to a command's arguments.

use std::any::TypeId;

use clap::{Arg, ArgAction};
use core_i18n::{Diagnostic, Message, message};
use serde_json::{Value, json};

/// Of a count of lines or results, which the answer has to hold in memory.
const LARGEST_COUNT: u64 = 10_000;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Flag,
    Number(u64, u64),
    Text,
    List,
}

#[non_exhaustive]
pub struct Parameter {
    pub name: &'static str,
    pub description: String,
    pub is_required: bool,
    kind: Kind,
    choices: Vec<String>,
    /// `None` for what the gateway reads itself.
    pub(super) argument: Option<Arg>,
    pub(super) is_path: bool,
}

impl Parameter {
    pub(super) fn of(name: &'static str, argument: &Arg, is_path: bool) -> Self {
        let parsed = argument.get_value_parser().type_id();
        let kind = match argument.get_action() {
            ArgAction::SetTrue => Kind::Flag,
            ArgAction::Append => Kind::List,
            _ if parsed == TypeId::of::<usize>() || parsed == TypeId::of::<u32>() => Kind::Number(0, LARGEST_COUNT),
            _ => Kind::Text,
        };
        Self {
            name,
            description: argument.get_help().map(ToString::to_string).unwrap_or_default(),
            is_required: argument.is_required_set(),
            kind,
            choices: argument.get_possible_values().iter().map(|choice| choice.get_name().to_owned()).collect(),
            argument: Some(argument.clone()),
            is_path,
        }
    }

    pub(super) fn text(name: &'static str, description: &Message) -> Self {
        let (description, choices) = (description.to_string(), Vec::new());
        Self { name, description, is_required: false, kind: Kind::Text, choices, argument: None, is_path: false }
    }

    pub(super) fn number(name: &'static str, description: &Message, largest: u64) -> Self {
        Self { kind: Kind::Number(1, largest), ..Self::text(name, description) }
    }

    /// JSON Schema.
    pub fn schema(&self) -> Value {
        let text = || match &self.choices[..] {
            [] => json!({ "type": "string" }),
            choices => json!({ "type": "string", "enum": choices }),
        };
        let mut schema = match self.kind {
            Kind::Flag => json!({ "type": "boolean" }),
            Kind::Number(least, most) => json!({ "type": "integer", "minimum": least, "maximum": most }),
            Kind::Text => text(),
            Kind::List => json!({ "type": "array", "items": text() }),
        };
        schema["description"] = self.description.as_str().into();
        schema
    }

    /// The value that these texts, from a URL, stand for. What is of the wrong kind is left for the call to refuse.
    pub fn read(&self, texts: Vec<String>) -> Value {
        let one = match (self.kind, &texts[..]) {
            (Kind::Flag, [text]) if matches!(text.as_str(), "" | "true" | "1") => Some(true.into()),
            (Kind::Flag, [text]) if matches!(text.as_str(), "false" | "0") => Some(false.into()),
            (Kind::Number(..), [text]) => text.parse::<u64>().ok().map(Value::from),
            (Kind::Text, [text]) => Some(text.as_str().into()),
            _ => None,
        };
        one.unwrap_or_else(|| texts.into())
    }

    /// As they would be typed. A flag that is on has one, which is empty.
    pub(super) fn words(&self, value: &Value) -> Result<Vec<String>, Diagnostic> {
        let text = |value: &Value| value.as_str().map(str::to_owned);
        let words = match (self.kind, value) {
            (_, Value::Null) if !self.is_required => Some(Vec::new()),
            (Kind::Flag, Value::Bool(is_on)) => Some(Vec::from_iter(is_on.then(String::new))),
            (Kind::Number(least, most), _) => {
                value.as_u64().filter(|number| (least..=most).contains(number)).map(|number| vec![number.to_string()])
            }
            (Kind::List, Value::Array(items)) => items.iter().map(text).collect(),
            (Kind::Text | Kind::List, _) => text(value).map(|text| vec![text]),
            (Kind::Flag, _) => None,
        };
        let name = self.name;
        let words = words.ok_or_else(|| {
            Diagnostic::input(match self.kind {
                _ if value.is_null() => message!("parameter-missing", name = name),
                Kind::Flag => message!("parameter-not-flag", name = name),
                Kind::Number(least, most) => {
                    message!("parameter-not-number", name = name, least = least.to_string(), most = most.to_string())
                }
                Kind::Text => message!("parameter-not-text", name = name),
                Kind::List => message!("parameter-not-list", name = name),
            })
        })?;
        match words.iter().any(|word| word.contains('\0')) {
            true => Err(Diagnostic::input(message!("parameter-has-nul", name = name))),
            false => Ok(words),
        }
    }

    /// `--long=value`, so that no value is ever read as an option. `None` for a positional one.
    pub(super) fn as_option(&self, word: &str) -> Option<String> {
        let long = self.argument.as_ref()?.get_long()?;
        Some(if self.kind == Kind::Flag { format!("--{long}") } else { format!("--{long}={word}") })
    }
}
