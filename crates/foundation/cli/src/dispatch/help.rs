//! Lays the catalogues' help texts over the clap tree.

use clap::builder::Styles;
use clap::{Arg, Command};
use core_i18n::{Catalogue, Language, message};

use crate::command::{guest, registrations};

pub(super) fn describe(root: Command, language: Language) -> Command {
    let own = Describer { catalogue: &crate::CATALOGUE, language };
    let registrations = registrations();
    let global_heading = message!("heading-global-options").translate(language);
    own.command(root.max_term_width(100), &["help-core".to_owned()])
        .mut_args(|argument| argument.help_heading(global_heading.clone()).display_order(1000))
        .mut_subcommands(|command| {
            let registration = registrations.iter().find(|registration| registration.name == command.get_name());
            let catalogue = registration.map_or(own.catalogue, |registration| registration.catalogue);
            let twins: Vec<_> = registration
                .iter()
                .flat_map(|registration| registration.described_as)
                .map(ToString::to_string)
                .collect();
            Describer { catalogue, language }.tree(command, "help", &twins)
        })
}

struct Describer {
    catalogue: &'static Catalogue,
    language: Language,
}

impl Describer {
    /// `fallbacks` holds the message keys of the enclosing commands, nearest first.
    fn tree(&self, command: Command, prefix: &str, fallbacks: &[String]) -> Command {
        let keys = [&[format!("{prefix}-{}", command.get_name())], fallbacks].concat();
        let name = command.get_name().to_owned();
        self.command(command, &keys).mut_subcommands(|child| match guest(&name, child.get_name()) {
            Some(guest) => Self { catalogue: guest.catalogue, ..*self }.tree(child, "help", &[]),
            None => self.tree(child, &keys[0], &keys),
        })
    }

    fn command(&self, command: Command, keys: &[String]) -> Command {
        let heading = |message: core_i18n::Message| {
            let style = *Styles::default().get_header();
            format!("{style}{}:{style:#}", message.translate(self.language))
        };
        let usage = heading(message!("heading-usage"));
        let mut command = command
            .help_template(format!("{{about-with-newline}}\n{usage} {{usage}}\n\n{{all-args}}{{after-help}}"))
            .subcommand_help_heading(message!("heading-commands").translate(self.language))
            .about(self.catalogue.lookup(self.language, &keys[0], None).unwrap_or_default())
            .long_about(None)
            .mut_args(|argument| self.argument(argument, keys));
        if let Some(examples) = self.catalogue.lookup(self.language, &keys[0], Some("example")) {
            let indented: String = examples.lines().map(|line| format!("\n  {line}")).collect();
            command = command.after_help(format!("{}{indented}", heading(message!("heading-examples"))));
        }
        command
    }

    fn argument(&self, argument: Arg, keys: &[String]) -> Arg {
        let text =
            keys.iter().find_map(|key| self.catalogue.lookup(self.language, key, Some(argument.get_id().as_str())));
        let heading =
            if argument.is_positional() { message!("heading-arguments") } else { message!("heading-options") };
        // clap would add choices and defaults in English; the texts name them instead.
        let takes_values = argument.get_action().takes_values();
        argument
            .help(text.unwrap_or_default())
            .long_help(None)
            .help_heading(heading.translate(self.language))
            .hide_possible_values(takes_values)
            .hide_default_value(takes_values)
    }
}
