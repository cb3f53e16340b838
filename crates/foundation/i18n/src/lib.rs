//! Messages that are written once and shown in the reader's language.
//!
//! A crate that has something to say keeps `messages/en-GB.ftl` and `messages/de.ftl` and declares
//! [`catalogue!`] in its root. A [`Message`] is only a key and its arguments, so a library can put one
//! in an error without knowing who will read it: the terminal gets German while JSON gets English.
//!
//! Never reads the environment; the caller chooses the [`Language`].

mod catalogue;
mod diagnostic;
mod language;
mod message;
mod suggestion;

pub use catalogue::Catalogue;
pub use diagnostic::{Diagnostic, Explain, Fault, Location, Position};
pub use language::Language;
pub use message::{Argument, Intent, Message};
pub use suggestion::{did_you_mean, nearest};

catalogue!();
