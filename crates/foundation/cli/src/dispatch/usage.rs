//! clap's complaints as diagnostics, so they are translated and look like every other error.

use std::error::Error as _;
use std::ffi::OsString;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::parser::ValueSource;
use clap::{ArgMatches, Command, Error};
use core_i18n::{Diagnostic, Message, did_you_mean, message};

use super::Build;
use crate::Registration;

pub(super) fn require_options_in_place(registration: &Registration, matches: &ArgMatches) -> Result<(), Diagnostic> {
    let Some(command) = matches.subcommand_name().filter(|_| registration.keeps_options) else { return Ok(()) };
    let own = (registration.define)(Command::new(registration.name));
    if own
        .get_arguments()
        .all(|option| matches.value_source(option.get_id().as_str()) != Some(ValueSource::CommandLine))
    {
        return Ok(());
    }
    Err(Diagnostic::input(message!("option-early", parent = registration.name, command = command))
        .with_hint(message!("hint-option-early", command = command)))
}

pub(super) fn explain(build: &Build, error: &Error, root: &Command, arguments: &[OsString]) -> Diagnostic {
    let (path, command) = reached(root, arguments);
    let argument = detail(error, ContextKind::InvalidArg);
    let commands = || command.get_subcommands().filter(|child| !child.is_hide_set()).map(Command::get_name);
    let diagnostic = match error.kind() {
        ErrorKind::InvalidSubcommand => {
            let name = detail(error, ContextKind::InvalidSubcommand);
            let diagnostic = if path == "core" { unknown_command(build, &name) } else { no_such_command(&name) };
            let elsewhere = || {
                let everything = super::definition::root(|_| true);
                let parents = everything.get_subcommands().filter(|parent| parent.find_subcommand(&name).is_some());
                let commands: Vec<_> = parents.map(|parent| format!("`core {} {name}`", parent.get_name())).collect();
                (!commands.is_empty()).then(|| message!("hint-choices", choices = commands.join(", ")))
            };
            let suggestion =
                elsewhere().or_else(|| did_you_mean(&name, commands())).filter(|_| diagnostic.hint().is_none());
            diagnostic.with_hint(suggestion)
        }
        ErrorKind::MissingSubcommand | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => {
            let choices = commands().collect::<Vec<_>>().join(", ");
            Diagnostic::input(message!("usage-missing-command", command = &path, choices = choices))
        }
        ErrorKind::UnknownArgument => {
            let flags: Vec<_> =
                command.get_arguments().filter_map(|flag| Some(format!("--{}", flag.get_long()?))).collect();
            let misplaced = (argument == "-C").then(|| message!("hint-directory-first"));
            let suggestion = misplaced.or_else(|| did_you_mean(&argument, flags.iter().map(String::as_str)));
            Diagnostic::input(message!("usage-unexpected", argument = &argument)).with_hint(suggestion)
        }
        _ => about_values(error, str::to_owned),
    };
    let general = diagnostic.hint().is_none().then(|| message!("hint-help", command = path));
    diagnostic.with_hint(general)
}

/// `rename` is given an argument as clap shows it, such as `--ttl <TIME>`.
pub(crate) fn about_values(error: &Error, rename: impl Fn(&str) -> String) -> Diagnostic {
    let (argument, value) = (rename(&detail(error, ContextKind::InvalidArg)), detail(error, ContextKind::InvalidValue));
    match error.kind() {
        ErrorKind::InvalidValue if value.is_empty() => {
            Diagnostic::input(message!("usage-missing-value", argument = argument))
        }
        ErrorKind::InvalidValue | ErrorKind::ValueValidation | ErrorKind::TooManyValues => {
            let invalid = Diagnostic::input(message!("usage-invalid-value", value = value, argument = argument));
            match (detail(error, ContextKind::ValidValue), error.source()) {
                (choices, _) if !choices.is_empty() => invalid.with_hint(message!("hint-choices", choices = choices)),
                (_, Some(source)) => match source.downcast_ref::<Diagnostic>() {
                    Some(ours) => invalid.with_cause(ours.message().clone()).with_hint(ours.hint().cloned()),
                    None => invalid.with_cause(Message::verbatim(source.to_string())),
                },
                _ => invalid,
            }
        }
        ErrorKind::MissingRequiredArgument => {
            Diagnostic::input(message!("usage-missing-argument", argument = argument))
        }
        ErrorKind::ArgumentConflict => Diagnostic::input(message!(
            "usage-conflict",
            argument = argument,
            other = rename(&detail(error, ContextKind::PriorArg))
        )),
        ErrorKind::InvalidUtf8 => Diagnostic::input(message!("usage-not-utf8")),
        _ => untranslated(error),
    }
}

fn detail(error: &Error, kind: ContextKind) -> String {
    match error.get(kind) {
        Some(ContextValue::Strings(items)) => items.join(", "),
        other => other.map(ToString::to_string).unwrap_or_default(),
    }
}

pub(super) fn unknown_command(build: &Build, name: &str) -> Diagnostic {
    match build.features.iter().find(|(_, commands)| commands.contains(&name)) {
        Some((feature, _)) => Diagnostic::input(message!("usage-left-out", name = name, variant = build.variant))
            .with_hint(message!("hint-feature", feature = *feature, variant = build.variant)),
        None => no_such_command(name),
    }
}

fn no_such_command(name: &str) -> Diagnostic {
    Diagnostic::input(message!("usage-unknown-command", name = name))
}

pub(super) fn untranslated(error: &Error) -> Diagnostic {
    let text = error.to_string();
    Diagnostic::input(Message::verbatim(text.lines().next().unwrap_or_default().trim_start_matches("error: ")))
}

/// The deepest command that the arguments name, and how to type it.
fn reached<'a>(root: &'a Command, arguments: &[OsString]) -> (String, &'a Command) {
    arguments.iter().skip(1).fold(("core".to_owned(), root), |(path, command), argument| {
        match command.find_subcommand(argument) {
            Some(child) => (format!("{path} {}", child.get_name()), child),
            None => (path, command),
        }
    })
}

/// For an error that has no better advice of its own.
pub(super) fn with_next_step(error: Diagnostic, name: &str, matches: &ArgMatches) -> Diagnostic {
    let below = std::iter::successors(matches.subcommand(), |(_, matches)| matches.subcommand()).map(|(name, _)| name);
    let command = Vec::from_iter([name].into_iter().chain(below)).join(" ");
    let step = match error.fault() {
        _ if error.hint().is_some() => None,
        core_i18n::Fault::Interrupted => None,
        core_i18n::Fault::Input if error.location().is_some_and(|place| place.position.is_some()) => {
            Some(message!("hint-mend-line"))
        }
        core_i18n::Fault::Input => Some(message!("hint-own-help", command = command)),
        _ => Some(message!("hint-mend-cause")),
    };
    error.with_hint(step)
}
