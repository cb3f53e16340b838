use core_i18n::{Diagnostic, Message};
use serde_json::{Value, json};

use crate::Fields;

pub(crate) type Outcome = Result<Fields, Stop>;

/// Why a module ended early. `?` makes one from a message, a diagnostic or the connection's error.
pub(crate) enum Stop {
    Failed(Fields),
    /// Nothing has been changed, and Ansible's own module should be tried on the host's Python.
    Beyond(Message),
    Connection(core_ssh::Error),
}

impl Stop {
    /// `Stop::from(message!("absent")).with(json!({"rc": 2}))`
    pub(crate) fn with(mut self, more: impl Into<Value>) -> Self {
        if let Self::Failed(result) = &mut self {
            result.extend(fields(more.into()));
        }
        self
    }
}

impl From<Message> for Stop {
    fn from(message: Message) -> Self {
        Self::Failed(failure(&message))
    }
}

impl From<Diagnostic> for Stop {
    fn from(diagnostic: Diagnostic) -> Self {
        Message::verbatim(diagnostic.to_string()).into()
    }
}

impl From<core_ssh::Error> for Stop {
    fn from(error: core_ssh::Error) -> Self {
        Self::Connection(error)
    }
}

/// `fields(json!({"changed": true}))`
pub(crate) fn fields(object: Value) -> Fields {
    if let Value::Object(fields) = object { fields } else { Fields::new() }
}

pub(crate) fn failure(reason: &Message) -> Fields {
    fields(json!({"failed": true, "msg": reason.to_string()}))
}

/// A failure is a result too; an error is about the connection.
pub(crate) fn settle(outcome: Outcome, warnings: Vec<Message>) -> Result<Fields, core_ssh::Error> {
    let mut result = match outcome {
        Ok(result) | Err(Stop::Failed(result)) => result,
        Err(Stop::Beyond(reason)) => failure(&reason),
        Err(Stop::Connection(error)) => return Err(error),
    };
    result.entry("changed").or_insert(false.into());
    if !warnings.is_empty() {
        result.insert("warnings".to_owned(), warnings.iter().map(Message::to_string).collect());
    }
    Ok(with_lines(result))
}

pub(crate) fn with_lines(mut result: Fields) -> Fields {
    for stream in ["stdout", "stderr"] {
        if let Some(lines) = result.get(stream).and_then(Value::as_str).map(lines) {
            result.entry(format!("{stream}_lines")).or_insert(lines.into());
        }
    }
    result
}

/// Python's `str.splitlines()`.
pub(crate) fn lines(text: &str) -> Vec<String> {
    let is_end = |character| matches!(character, '\n'..='\r' | '\x1c'..='\x1e' | '\u{85}' | '\u{2028}' | '\u{2029}');
    text.replace("\r\n", "\n").split_terminator(is_end).map(str::to_owned).collect()
}
