use std::fmt;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use fluent_bundle::{FluentArgs, FluentValue};

use crate::{Catalogue, Language};

/// A [`Message`] from the calling crate's catalogue: `message!("repositories-clean", count = 3)`.
#[macro_export]
#[allow(clippy::crate_in_macro_def, reason = "each crate has its own catalogue")]
macro_rules! message {
    ($key:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::Message::new(&crate::CATALOGUE, $key, vec![$((stringify!($name), $crate::Argument::from($value))),*])
    };
}

/// Text whose language is not decided yet. `Display` gives UK English.
#[derive(Clone)]
pub struct Message(Content);

#[derive(Clone)]
enum Content {
    Verbatim(String),
    Keyed {
        catalogue: &'static Catalogue,
        key: &'static str,
        attribute: Option<&'static str>,
        arguments: Vec<(&'static str, Argument)>,
    },
}

impl Message {
    #[doc(hidden)]
    pub fn new(catalogue: &'static Catalogue, key: &'static str, arguments: Vec<(&'static str, Argument)>) -> Self {
        Self(Content::Keyed { catalogue, key, attribute: None, arguments })
    }

    /// Somebody else's words, such as git's, which are the same in every language.
    pub fn verbatim(text: impl Into<String>) -> Self {
        Self(Content::Verbatim(text.into()))
    }

    pub fn translate(&self, language: Language) -> String {
        match &self.0 {
            Content::Verbatim(text) => text.clone(),
            Content::Keyed { catalogue, key, attribute, arguments } => {
                let values: FluentArgs<'_> =
                    arguments.iter().map(|(name, argument)| (*name, argument.value(language))).collect();
                catalogue.format(language, key, *attribute, &values).unwrap_or_else(|| (*key).to_owned())
            }
        }
    }

    fn form(&self, name: &'static str) -> Self {
        let mut form = self.clone();
        if let Content::Keyed { attribute, .. } = &mut form.0 {
            *attribute = Some(name);
        }
        form
    }
}

impl fmt::Display for Message {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.translate(Language::English))
    }
}

impl fmt::Debug for Message {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:?}", self.to_string())
    }
}

impl From<&std::io::Error> for Message {
    fn from(error: &std::io::Error) -> Self {
        match error.kind() {
            ErrorKind::NotFound => message!("system-not-found"),
            ErrorKind::PermissionDenied => message!("system-permission-denied"),
            ErrorKind::IsADirectory => message!("system-is-directory"),
            ErrorKind::NotADirectory => message!("system-not-directory"),
            ErrorKind::StorageFull => message!("system-disk-full"),
            _ => Self::verbatim(error.to_string()),
        }
    }
}

/// Something the user is about to do: a message with `.question`, `.success` and `.failure` attributes.
#[derive(Clone, Debug)]
pub struct Intent(Message);

impl Intent {
    pub fn new(message: Message) -> Self {
        Self(message)
    }

    pub fn question(&self) -> Message {
        self.0.form("question")
    }

    pub fn success(&self) -> Message {
        self.0.form("success")
    }

    pub fn failure(&self) -> Message {
        self.0.form("failure")
    }
}

/// A value for a placeholder. Numbers select plural forms; text is inserted as it is.
#[derive(Clone)]
pub struct Argument(Value);

#[derive(Clone)]
enum Value {
    Number(f64),
    Text(Message),
}

impl Argument {
    fn value(&self, language: Language) -> FluentValue<'static> {
        match &self.0 {
            Value::Number(number) => (*number).into(),
            Value::Text(message) => message.translate(language).into(),
        }
    }
}

macro_rules! arguments_from {
    ($($source:ty),+ => |$name:ident| $value:expr) => {
        $(impl From<$source> for Argument {
            fn from($name: $source) -> Self {
                Self($value)
            }
        })+
    };
}

arguments_from!(usize, u64, i32 => |number| Value::Number(number as f64));
arguments_from!(&str, &String, String => |text| Value::Text(Message::verbatim(text)));
arguments_from!(&Path, &PathBuf => |path| Value::Text(Message::verbatim(path.to_string_lossy())));
arguments_from!(Message => |message| Value::Text(message));

#[cfg(test)]
mod tests {
    use super::*;

    static SAMPLE: Catalogue = Catalogue::new(
        "delete =\n .question = Delete { $count ->\n [one] one file\n *[other] { $count } files\n }?\n \
         .success = Deleted\n .failure = Not deleted\ngreeting = Hello { $name }\n",
        "delete =\n .question = { $count ->\n [one] Eine Datei\n *[other] { $count } Dateien\n } löschen?\n",
    );

    fn delete(count: usize) -> Intent {
        Intent::new(Message::new(&SAMPLE, "delete", vec![("count", count.into())]))
    }

    #[test]
    fn an_intent_has_plural_aware_forms_good() {
        assert_eq!(delete(1).question().translate(Language::German), "Eine Datei löschen?");
        assert_eq!(delete(2).question().translate(Language::German), "2 Dateien löschen?");
        assert_eq!(delete(1000).question().to_string(), "Delete 1000 files?");
        assert_eq!(delete(1).success().to_string(), "Deleted");
    }

    #[test]
    fn a_missing_translation_falls_back_to_english_bad() {
        assert_eq!(delete(1).failure().translate(Language::German), "Not deleted");
    }

    #[test]
    fn an_argument_is_never_read_as_a_pattern_ugly() {
        let message = Message::new(&SAMPLE, "greeting", vec![("name", "{ $name }".into())]);
        assert_eq!(message.to_string(), "Hello { $name }");
    }
}
