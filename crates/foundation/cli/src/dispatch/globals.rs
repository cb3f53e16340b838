//! The flags that every command takes, and the environment's say in the same matters.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;

use clap::{ArgAction, ArgMatches};
use core_config::Config;
use core_i18n::{Diagnostic, Language, message};
use core_io::Places;

use super::definition;
use crate::Output;
use crate::command::{COLOUR, LANGUAGE};
use crate::output::Preferences;

#[derive(Default)]
pub(super) struct Globals {
    pub(super) version: bool,
    pub(super) verbosity: u8,
    directories: Vec<PathBuf>,
    json: bool,
    quiet: bool,
    colour: Option<String>,
}

impl Globals {
    pub(super) fn from_matches(matches: &ArgMatches) -> Self {
        let flag = |name| matches.get_one(name).copied().unwrap_or_default();
        Self {
            version: flag("version"),
            verbosity: matches.get_one("verbose").copied().unwrap_or_default(),
            directories: matches.get_many::<OsString>("directory").into_iter().flatten().map(PathBuf::from).collect(),
            json: flag("json"),
            quiet: flag("quiet"),
            colour: matches.get_one("colour").cloned(),
        }
    }

    /// As much as can be read from arguments that do not parse, so that help and usage errors still
    /// come in the right language, colour and format.
    pub(super) fn salvage(arguments: &[OsString]) -> Self {
        let lenient = definition::for_arguments(arguments).mut_arg("help", |help| help.action(ArgAction::SetTrue));
        let matches = lenient.ignore_errors(true).try_get_matches_from(arguments);
        let json = arguments.iter().take_while(|argument| *argument != "--").any(|argument| argument == "--json");
        Self { json, ..matches.as_ref().map(Self::from_matches).unwrap_or_default() }
    }

    /// As in git, each `-C` is relative to the one before, and an empty one changes nothing.
    pub(super) fn enter_directory(&self) -> Result<Places, Diagnostic> {
        let refusal = |directory: &PathBuf, error| {
            let refusal = Diagnostic::input(message!("directory-unusable", directory = directory));
            refusal.with_cause(&error).with_hint(message!("hint-directory"))
        };
        for directory in self.directories.iter().filter(|directory| !directory.as_os_str().is_empty()) {
            env::set_current_dir(directory).map_err(|error| refusal(directory, error))?;
        }
        Places::from_environment().map_err(|error| refusal(&".".into(), error))
    }

    pub(super) fn output(&self, places: Option<&Places>, config: Option<&Config>) -> Output {
        let configured = |setting| config.and_then(|config| config.text(setting).ok().flatten());
        let variable = |name| env::var(name).ok().filter(|value| !value.is_empty());
        let languages = [
            variable("CORE_LANG"),
            configured(&LANGUAGE),
            variable("LC_ALL"),
            variable("LC_MESSAGES"),
            variable("LANG"),
        ];
        let colour = self.colour.clone().or_else(|| variable("NO_COLOR").map(|_| "never".to_owned()));
        Output::new(Preferences {
            language: Language::choose(languages.into_iter().flatten()),
            colour: match colour.or_else(|| configured(&COLOUR)).as_deref() {
                Some("always") => Some(true),
                Some("never") => Some(false),
                _ => None,
            },
            json: self.json,
            quiet: self.quiet,
            verbosity: self.verbosity,
            places: places.cloned(),
        })
    }
}
