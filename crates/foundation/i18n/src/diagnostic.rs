use std::fmt;
use std::path::PathBuf;

use crate::{Language, Message, message};

/// Whose problem it is, which decides the exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// The work ran and failed.
    Work,
    /// Bad usage, config or input.
    Input,
    Interrupted,
}

/// A line and a column, both counted from 1, in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    pub file: PathBuf,
    pub position: Option<Position>,
}

impl fmt::Display for Location {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}", self.file.display())?;
        self.position.map_or(Ok(()), |Position { line, column }| write!(formatter, ":{line}:{column}"))
    }
}

/// An error or warning for a person: what failed, where, why, and what to do next.
///
/// ```
/// use core_i18n::{Diagnostic, Message};
/// let error = Diagnostic::input(Message::verbatim("cannot start")).with_cause(Message::verbatim("port taken"));
/// assert_eq!(error.to_string(), "cannot start: port taken");
/// ```
#[derive(Clone, Debug)]
pub struct Diagnostic(Box<Parts>);

#[derive(Clone, Debug)]
struct Parts {
    fault: Fault,
    message: Message,
    location: Option<Location>,
    cause: Option<Message>,
    hint: Option<Message>,
}

impl Diagnostic {
    pub fn input(message: Message) -> Self {
        Self::new(Fault::Input, message)
    }

    pub fn failed(message: Message) -> Self {
        Self::new(Fault::Work, message)
    }

    pub fn interrupted() -> Self {
        Self::new(Fault::Interrupted, message!("interrupted"))
    }

    fn new(fault: Fault, message: Message) -> Self {
        Self(Box::new(Parts { fault, message, location: None, cause: None, hint: None }))
    }

    #[must_use]
    pub fn at(mut self, location: Location) -> Self {
        self.0.location = Some(location);
        self
    }

    #[must_use]
    pub fn with_cause(mut self, cause: impl Into<Message>) -> Self {
        self.0.cause = Some(cause.into());
        self
    }

    /// `None` leaves the present hint, so a better one can be laid over a general one.
    #[must_use]
    pub fn with_hint(mut self, hint: impl Into<Option<Message>>) -> Self {
        self.0.hint = hint.into().or(self.0.hint.take());
        self
    }

    /// Puts the message in a wider setting, keeping all else.
    #[must_use]
    pub fn reworded(mut self, reword: impl FnOnce(Message) -> Message) -> Self {
        self.0.message = reword(self.0.message.clone());
        self
    }

    /// About a whole file, or a folder.
    #[must_use]
    pub fn in_file(self, file: &std::path::Path) -> Self {
        self.at(Location { file: file.into(), position: None })
    }

    pub fn fault(&self) -> Fault {
        self.0.fault
    }

    pub fn message(&self) -> &Message {
        &self.0.message
    }

    pub fn location(&self) -> Option<&Location> {
        self.0.location.as_ref()
    }

    pub fn cause(&self) -> Option<&Message> {
        self.0.cause.as_ref()
    }

    pub fn hint(&self) -> Option<&Message> {
        self.0.hint.as_ref()
    }

    /// Location, message and cause on one line.
    pub fn summary(&self, language: Language) -> String {
        let location = self.location().map(Location::to_string);
        let cause = self.cause().map(|cause| cause.translate(language));
        [location, Some(self.message().translate(language)), cause].into_iter().flatten().collect::<Vec<_>>().join(": ")
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.summary(Language::English))
    }
}

impl std::error::Error for Diagnostic {}

/// A typed error that can tell a person about itself. `?` turns it into a [`Diagnostic`].
pub trait Explain {
    fn explain(&self) -> Diagnostic;
}

impl<E: Explain> From<E> for Diagnostic {
    fn from(error: E) -> Self {
        error.explain()
    }
}

/// Makes an [`Explain`] type a standard error, so that its English is written only in the catalogue.
#[macro_export]
macro_rules! standard_error {
    ($error:ty) => {
        impl std::fmt::Display for $error {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(&$crate::Explain::explain(self), formatter)
            }
        }

        impl std::error::Error for $error {}
    };
}
