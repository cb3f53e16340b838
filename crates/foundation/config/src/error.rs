use core_i18n::{Diagnostic, Explain, Message, message, standard_error};
use core_io::FileError;

use crate::{Scope, Source};

#[derive(Debug)]
#[non_exhaustive]
pub enum ConfigError {
    File(FileError),
    MalformedKey(String),
    ReservedKey,
    /// Setting the key would replace this section or list, or bury this value.
    Occupied(Scope, String),
    /// The key lies inside this setting, or this setting inside it.
    Clashes(&'static str),
    UserOnly(String),
    /// `source` is absent for a value that was about to be written.
    Invalid {
        key: String,
        expected: Box<Message>,
        source: Option<Source>,
    },
}

impl From<FileError> for ConfigError {
    fn from(error: FileError) -> Self {
        Self::File(error)
    }
}

impl Explain for ConfigError {
    fn explain(&self) -> Diagnostic {
        match self {
            Self::File(error) => error.explain(),
            Self::MalformedKey(key) => {
                Diagnostic::input(message!("key-malformed", key = key)).with_hint(message!("hint-key"))
            }
            Self::ReservedKey => Diagnostic::input(message!("key-reserved")).with_hint(message!("hint-other-key")),
            Self::Occupied(scope, key) => {
                let arguments = if *scope == Scope::Project { format!("--project {key}") } else { key.clone() };
                Diagnostic::input(message!("key-occupied", key = key))
                    .with_hint(message!("hint-unset", arguments = arguments))
            }
            Self::Clashes(key) => {
                Diagnostic::input(message!("key-clashes", key = *key)).with_hint(message!("hint-other-key"))
            }
            Self::UserOnly(key) => {
                Diagnostic::input(message!("key-user-only", key = key)).with_hint(message!("hint-set", key = key))
            }
            Self::Invalid { key, expected, source } => {
                let name = if let Some(Source::Environment(variable)) = source { variable } else { key };
                let error = Diagnostic::input(message!("value-invalid", key = name, expected = (**expected).clone()));
                match source {
                    Some(Source::File(_, location)) => error.at(location.clone()).with_hint(message!("hint-correct")),
                    _ => error.with_hint(message!("hint-correct")),
                }
            }
        }
    }
}

standard_error!(ConfigError);
