//! From the process's arguments to its exit code.

mod definition;
mod globals;
mod help;
mod logging;
mod signals;
mod usage;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::ArgMatches;
use clap::error::ErrorKind;
use core_config::Config;
use core_i18n::{Diagnostic, Fault, Language};
use core_io::Places;
use core_kernel::Bundle;

use crate::command::{Registration, guest, load_config, registrations};
use crate::output::progress;
use crate::{Context, Outcome, Output};
use globals::Globals;
pub(crate) use usage::about_values;

const INTERRUPTED: u8 = 130;

/// What only the binary knows about itself.
#[derive(Clone, Copy, Debug)]
pub struct Build {
    version: &'static str,
    commit: &'static str,
    variant: &'static str,
    features: &'static [(&'static str, &'static [&'static str])],
}

impl Build {
    pub const fn new(version: &'static str, commit: &'static str, variant: &'static str) -> Self {
        Self { version, commit, variant, features: &[] }
    }

    /// Each Cargo feature with the commands it brings, so a slim build can say what it lacks.
    #[must_use]
    pub const fn with_features(self, features: &'static [(&'static str, &'static [&'static str])]) -> Self {
        Self { features, ..self }
    }
}

/// Every command and flag with its help, for generating completions.
pub fn full_definition(language: Language) -> clap::Command {
    help::describe(definition::root(|_| true), language)
}

/// The parser that `core <name> …` has, with its help in English.
pub(crate) fn definition_of(name: &str) -> clap::Command {
    help::describe(definition::root(|registration| registration.name == name), Language::English)
}

/// Parses `arguments` (the program's name first), runs the command and reports the result.
pub fn run(build: Build, arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    let arguments: Vec<_> = arguments.into_iter().collect();
    let parsed = definition::for_arguments(&arguments).try_get_matches_from(&arguments);
    let globals = parsed.as_ref().map_or_else(|_| Globals::salvage(&arguments), Globals::from_matches);
    let places = globals.enter_directory();
    let config = places.clone().and_then(|places| load_config(&places));
    let output = globals.output(places.as_ref().ok(), config.as_ref().ok());

    let result = match parsed {
        Err(_) => explain_arguments(&build, &arguments, &output),
        Ok(_) if globals.version => Ok(print_version(&build, &output)),
        Ok(matches) => match matches.subcommand() {
            None => explain_arguments(&build, &["core".into(), "--help".into()], &output),
            Some((definition::HELP, topic)) if !definition::is_for_manual(topic, &build) => {
                explain_arguments(&build, &definition::help_arguments(topic), &output)
            }
            Some((name, matches)) => places.and_then(|places| {
                logging::start(globals.verbosity)?;
                let is_bare = || matches.subcommand().is_none() && !matches.contains_id("topic");
                if name == definition::HELP && is_bare() && !output.wants_json() {
                    explain_arguments(&build, &["core".into(), "--help".into()], &output)?;
                }
                let registration = registrations().into_iter().find(|registration| registration.name == name);
                let registration = registration.ok_or_else(|| usage::unknown_command(&build, name))?;
                usage::require_options_in_place(registration, matches)?;
                let hosted = matches.subcommand().and_then(|(inner, matches)| Some((guest(name, inner)?, matches)));
                let (registration, matches) = hosted.unwrap_or((registration, matches));
                usage::require_options_in_place(registration, matches)?;
                execute(&build, registration, matches, places, config, &output)
                    .map_err(|error| usage::with_next_step(error, registration.name, matches))
            }),
        },
    };
    ExitCode::from(match result.and_then(|outcome| output.finish().map(|()| outcome)) {
        Ok(Outcome::Success) => 0,
        Ok(Outcome::Failure) => 1,
        Ok(Outcome::Code(code)) => code,
        Err(error) => {
            output.fail(&error);
            match error.fault() {
                Fault::Input => 2,
                Fault::Interrupted => INTERRUPTED,
                _ => 1,
            }
        }
    })
}

fn print_version(build: &Build, output: &Output) -> Outcome {
    let Build { version, commit, variant, .. } = build;
    if output.wants_json() {
        let commands: Vec<_> = registrations().iter().map(|registration| registration.name).collect();
        output
            .json(&serde_json::json!({"version": version, "commit": commit, "variant": variant, "commands": commands}));
    } else {
        output.line(format!("core {version} ({commit}, {variant})"));
    }
    Outcome::Success
}

/// Help texts are attached only now that the arguments turn out to ask for help, or to be wrong.
fn explain_arguments(build: &Build, arguments: &[OsString], output: &Output) -> Result<Outcome, Diagnostic> {
    let mut root = help::describe(definition::for_arguments(arguments), output.language());
    let Err(error) = root.try_get_matches_from_mut(arguments) else {
        return explain_arguments(build, &["core".into(), "--help".into()], output);
    };
    if error.kind() == ErrorKind::DisplayHelp {
        output.help(&error.render());
        return Ok(Outcome::Success);
    }
    Err(usage::explain(build, &error, &root, arguments))
}

fn execute(
    build: &Build,
    registration: &Registration,
    matches: &ArgMatches,
    places: Places,
    config: Result<Config, Diagnostic>,
    output: &Output,
) -> Result<Outcome, Diagnostic> {
    if !registration.tolerates_broken_config {
        let config = config.as_ref().map_err(Clone::clone)?;
        config.text(&crate::command::COLOUR)?;
        config.warnings().iter().for_each(|warning| output.warn(warning));
    }
    let command = (registration.parse)(matches).map_err(|error| usage::untranslated(&error))?;

    let mut bundle = Bundle::default();
    bundle.instance("places", places.clone());
    bundle.service("config", move |_| config.clone()).needs::<Places>();
    progress::subscribe(&mut bundle, output);
    logging::subscribe(&mut bundle);
    (registration.contribute)(&mut bundle);
    command.permit(&mut bundle);

    let context = Context { kernel: bundle.assemble()?, output: output.clone(), places, version: build.version };
    if !command.handles_signals() {
        signals::cancel_on_interrupt(context.kernel.cancellation())?;
    }
    let result = context.run(&*command);
    let interrupted = !command.handles_signals() && context.kernel.cancellation().is_cancelled();
    let stop_errors = context.kernel.stop();
    stop_errors.iter().for_each(|error| output.error(error));
    match result {
        Ok(own @ Outcome::Code(_)) => Ok(own),
        _ if interrupted => Err(Diagnostic::interrupted()),
        Ok(_) if !stop_errors.is_empty() => Ok(Outcome::Failure),
        other => other,
    }
}
