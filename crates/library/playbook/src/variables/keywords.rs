//! A task's keywords, with those that it inherits.

use core_i18n::{Diagnostic, message};
use core_template::{Error, Value};

use super::View;
use crate::{items, reject};

pub(crate) fn switch(value: &Value, key: &str) -> Result<bool, Diagnostic> {
    core_template::boolean(value).ok_or_else(|| reject(None, message!("boolean-expected", key = key)))
}

pub(crate) fn number(value: &Value, key: &str) -> Result<f64, Diagnostic> {
    value
        .to_string()
        .trim()
        .parse()
        .ok()
        .filter(|number: &f64| number.abs() < 1e9)
        .ok_or_else(|| reject(None, message!("number-expected", key = key)))
}

impl View {
    pub(crate) fn evaluate(&self, value: &Value) -> Result<Value, Error> {
        match value {
            Value::Null | Value::Bool(_) | Value::Integer(_) | Value::Text(_) => Ok(value.clone()),
            _ => self.templar().evaluate(value),
        }
    }

    /// `None` for null and `omit`.
    pub(crate) fn optional(&self, value: Option<&Value>) -> Result<Option<Value>, Diagnostic> {
        Ok(value
            .map(|value| self.evaluate(value))
            .transpose()?
            .filter(|value| !matches!(value, Value::Null | Value::Omit)))
    }

    /// The nearest that has a value.
    pub(crate) fn keyword(&self, key: &str) -> Result<Option<Value>, Diagnostic> {
        self.frames().find_map(|frame| self.optional(frame.keywords.get(key)).transpose()).transpose()
    }

    pub(crate) fn flag(&self, key: &str) -> Result<Option<bool>, Diagnostic> {
        self.keyword(key)?.map(|value| switch(&value, key)).transpose()
    }

    pub(crate) fn number(&self, key: &str) -> Result<Option<f64>, Diagnostic> {
        self.keyword(key)?.map(|value| number(&value, key)).transpose()
    }

    /// Every entry under this key, outermost first and not evaluated.
    pub(crate) fn gathered(&self, key: &str) -> Vec<&Value> {
        self.frame.as_ref().map(|frame| frame.gathered(key)).unwrap_or_default()
    }

    /// The nearest's entries, not evaluated.
    pub(crate) fn conditions(&self, key: &str) -> &[Value] {
        self.frames().find_map(|frame| frame.keywords.get(key)).map_or(&[], items)
    }

    /// The first of these that does not hold.
    pub(crate) fn unmet<'a>(
        &self,
        conditions: impl IntoIterator<Item = &'a Value>,
    ) -> Result<Option<&'a Value>, Diagnostic> {
        let mut conditions = conditions.into_iter().peekable();
        let Some(templar) = conditions.peek().map(|_| self.templar()) else { return Ok(None) };
        Ok(conditions
            .find_map(|condition| templar.condition(condition).map(|holds| (!holds).then_some(condition)).transpose())
            .transpose()?)
    }

    /// What cannot be filled in is shown as it is written.
    pub(crate) fn label(&self, value: &Value) -> String {
        let piece =
            |text: &str| self.evaluate(&Value::source(text, None)).map_or(text.to_owned(), |value| value.to_string());
        match (self.evaluate(value), value) {
            (Ok(whole), _) => whole.to_string(),
            (Err(_), Value::Source(source)) if !source.text.contains("{%") => {
                source.text.split_inclusive("}}").map(piece).collect()
            }
            (Err(_), _) => value.to_string(),
        }
    }
}
