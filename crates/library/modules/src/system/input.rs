//! Checks of the text that goes into a host's tables and onto its tools' command lines.

use core_i18n::{Message, message};

use crate::arguments::{Arguments, invalid};

/// Text that no tool can take for an option.
pub(super) fn operand<'a>(arguments: &'a Arguments, name: &str) -> Result<&'a str, Message> {
    let text = arguments.text(name).ok_or_else(|| message!("missing-parameter", name = name))?;
    if text.is_empty() || text.starts_with('-') || text.contains(char::is_control) {
        return Err(invalid(name, format!("{text:?}")));
    }
    Ok(text)
}

/// A second line would be an entry of its own.
pub(super) fn single_lines(arguments: &Arguments, names: &[&str]) -> Result<(), Message> {
    let is_broken = |name: &&&str| arguments.text(name).is_some_and(|text| text.trim().contains(['\n', '\r']));
    names.iter().find(is_broken).map_or(Ok(()), |name| Err(message!("system-line-break", name = *name)))
}

pub(super) fn one_of(arguments: &Arguments, names: &[&str]) -> Result<(), Message> {
    if names.iter().any(|name| arguments.raw(name).is_some()) {
        return Ok(());
    }
    Err(message!("system-one-required", names = names.join(", ")))
}

/// A flag that may be left out, to keep things as they are.
pub(super) fn wish(arguments: &Arguments, name: &str) -> Option<bool> {
    arguments.raw(name)?.as_bool()
}

pub(super) fn number(arguments: &Arguments, name: &str) -> Option<String> {
    arguments.integer(name).map(|number| number.to_string())
}

/// How a script is told yes or no.
pub(super) fn switch(is_on: bool) -> &'static str {
    if is_on { "yes" } else { "" }
}
