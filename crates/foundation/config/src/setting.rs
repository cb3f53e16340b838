use core_i18n::{Message, message};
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
            Self::Count => text.parse::<std::num::NonZeroUsize>().is_ok(),
            Self::Choice(choices) => choices.contains(&text),
        }
    }

    fn describe(self) -> Message {
        match self {
            Self::Text => message!("kind-text"),
            Self::Count => message!("kind-count"),
            Self::Choice(choices) => message!("kind-choice", choices = choices.join(", ")),
        }
    }
}
