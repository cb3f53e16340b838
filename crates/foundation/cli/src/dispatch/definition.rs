//! The clap tree, without its help texts.

use std::ffi::OsString;

use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint, value_parser};

use crate::command::{COLOUR_CHOICES, Registration, is_command, registrations};

pub(super) const HELP: &str = "help";

/// Defines in full only the commands that the arguments mention; the rest are just names.
pub(super) fn for_arguments(arguments: &[OsString]) -> Command {
    let mentioned = |name: &&str| arguments.iter().skip(1).any(|argument| argument == *name);
    root(|registration| mentioned(&registration.name) || registration.aliases.iter().any(mentioned))
}

pub(super) fn root(in_full: impl Fn(&Registration) -> bool) -> Command {
    let flag = |name: &'static str| Arg::new(name).long(name).action(ArgAction::SetTrue);
    let directory = Arg::new("directory").short('C').value_name("DIR").value_hint(ValueHint::DirPath);
    let colour = Arg::new("colour").long("colour").alias("color").value_name("WHEN");
    let commands = registrations().into_iter().map(|registration| {
        let command = Command::new(registration.name).aliases(registration.aliases);
        if !in_full(registration) {
            return command;
        }
        let guests = registrations().into_iter().filter(|guest| guest.host == Some(registration.name));
        (registration.define)(command).subcommands(guests.map(|guest| (guest.define)(Command::new(guest.name))))
    });
    let plain_help = || Command::new(HELP).arg(Arg::new("topic").value_name("COMMAND").num_args(0..));
    Command::new("core")
        .bin_name("core")
        .args_override_self(true)
        .disable_help_flag(true)
        .disable_help_subcommand(true)
        .arg(directory.value_parser(value_parser!(OsString)).action(ArgAction::Append))
        .arg(flag("json").global(true))
        .arg(flag("quiet").short('q').global(true))
        .arg(flag("verbose").short('v').action(ArgAction::Count).global(true))
        .arg(colour.value_parser(COLOUR_CHOICES.to_vec()).global(true))
        .arg(flag("help").short('h').action(ArgAction::Help).global(true))
        .arg(flag("version").short('V'))
        .subcommands(commands)
        .subcommands((!is_command(HELP)).then(plain_help))
}

/// `core help dev status` as `core dev status --help`.
pub(super) fn help_arguments(matches: &ArgMatches) -> Vec<OsString> {
    let topic = matches.get_many::<String>("topic").into_iter().flatten().map(String::as_str);
    ["core"].into_iter().chain(topic).chain(["--help"]).map(OsString::from).collect()
}

/// Whether `core help …` is for the manual, in a build that has one. A command's name comes before a page's.
pub(super) fn is_for_manual(matches: &ArgMatches, build: &super::Build) -> bool {
    let is_known = |name: &String| is_command(name) || build.features.iter().any(|(_, names)| names.contains(&&**name));
    is_command(HELP) && !matches.get_one::<String>("topic").is_some_and(is_known)
}
