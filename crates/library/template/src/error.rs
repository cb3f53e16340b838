//! Why a template has no value.

use std::fmt;

use core_i18n::{Diagnostic, Location, Message, message};

use crate::object::Object;

pub(crate) type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Debug)]
pub struct Error {
    pub diagnostic: Diagnostic,
    pub is_undefined: bool,
}

impl Error {
    pub(crate) fn undefined(message: Message) -> Self {
        Self { is_undefined: true, ..message.into() }
    }

    pub(crate) fn wrong_type(wanted: &str, given: &Object) -> Self {
        match given {
            Object::Undefined(error) => Self::clone(error),
            _ => message!("wrong-type", wanted = wanted, given = given.type_name()).into(),
        }
    }

    pub(crate) fn invalid(value: impl fmt::Display) -> Self {
        message!("invalid-value", value = value.to_string()).into()
    }

    pub(crate) fn unsupported(feature: impl fmt::Display) -> Self {
        message!("unsupported", feature = feature.to_string()).into()
    }

    pub(crate) fn malformed(format: &str, cause: impl fmt::Display) -> Self {
        Diagnostic::failed(message!("malformed", format = format))
            .with_cause(Message::verbatim(cause.to_string()))
            .into()
    }

    /// The innermost place is kept: it is the one to mend.
    pub(crate) fn at(self, location: Option<&Location>) -> Self {
        match location.filter(|_| self.diagnostic.location().is_none()) {
            Some(location) => Self { diagnostic: self.diagnostic.at(location.clone()), ..self },
            None => self,
        }
    }

    /// Names the filter, test, method or lookup that was running, unless the fault lies in a variable that it read.
    pub(crate) fn within(self, name: &str) -> Self {
        if self.is_undefined || self.diagnostic.location().is_some() {
            return self;
        }
        self.diagnostic.reworded(|cause| message!("call-failed", name = name, cause = cause)).into()
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostic, is_undefined: false }
    }
}

impl From<Message> for Error {
    fn from(message: Message) -> Self {
        Diagnostic::failed(message).into()
    }
}

impl From<Error> for Diagnostic {
    fn from(error: Error) -> Self {
        error.diagnostic
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.diagnostic.fmt(formatter)
    }
}

impl std::error::Error for Error {}
