use std::num::NonZeroUsize;
use std::time::Duration;

use core_i18n::{Diagnostic, Message, message};
use serde_json::Value;

use crate::{ConfigError, Source};

/// A key that a command reads. Keys nobody declares can be stored and read too, but are not checked.
///
/// ```
/// use core_config::{Kind, Setting};
/// const JOBS: Setting = Setting::new("dev.jobs", Kind::Count).with_default("16");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Setting {
    pub(crate) key: &'static str,
    pub(crate) kind: Kind,
    pub(crate) default: Option<&'static str>,
    pub(crate) user_only: bool,
}

#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Kind {
    Text,
    /// A whole number from 1.
    Count,
    /// As [`parse_duration`] reads it.
    Duration,
    Choice(&'static [&'static str]),
}

impl Setting {
    pub const fn new(key: &'static str, kind: Kind) -> Self {
        Self { key, kind, default: None, user_only: false }
    }

    #[must_use]
    pub const fn with_default(self, default: &'static str) -> Self {
        Self { default: Some(default), ..self }
    }

    /// For what a cloned repository must not decide: where a token goes, or which program runs.
    #[must_use]
    pub const fn user_only(self) -> Self {
        Self { user_only: true, ..self }
    }

    /// The value as text, if it is of this setting's kind.
    pub(crate) fn check(&self, value: &Value, source: Option<&Source>) -> Result<String, ConfigError> {
        let text = match value {
            Value::String(text) => Some(text.clone()),
            Value::Number(_) | Value::Bool(_) => Some(value.to_string()),
            _ => None,
        };
        text.filter(|text| self.kind.accepts(text)).ok_or_else(|| ConfigError::Invalid {
            key: self.key.to_owned(),
            expected: Box::new(self.kind.describe()),
            source: source.cloned(),
        })
    }
}

impl Kind {
    fn accepts(self, text: &str) -> bool {
        match self {
            Self::Text => true,
            Self::Count => parse_count(text).is_ok(),
            Self::Duration => parse_duration(text).is_ok(),
            Self::Choice(choices) => choices.contains(&text),
        }
    }

    fn describe(self) -> Message {
        match self {
            Self::Text => message!("kind-text"),
            Self::Count => message!("kind-count"),
            Self::Duration => message!("kind-duration"),
            Self::Choice(choices) => message!("kind-choice", choices = choices.join(", ")),
        }
    }
}

/// For flags as well as settings, so both accept the same.
pub fn parse_count(text: &str) -> Result<usize, Diagnostic> {
    text.trim()
        .parse()
        .map(NonZeroUsize::get)
        .map_err(|_| Diagnostic::input(message!("value-expected", expected = Kind::Count.describe())))
}

/// ```
/// use core_config::parse_duration;
/// assert_eq!(parse_duration("1m30s").ok(), parse_duration("90").ok());
/// assert!(parse_duration("soon").is_err() && parse_duration("0").is_err());
/// ```
pub fn parse_duration(text: &str) -> Result<Duration, Diagnostic> {
    let parsed = text.trim().parse().map(Duration::from_secs).ok().or_else(|| humantime::parse_duration(text).ok());
    parsed
        .filter(|duration| !duration.is_zero())
        .ok_or_else(|| Diagnostic::input(message!("value-expected", expected = Kind::Duration.describe())))
}
