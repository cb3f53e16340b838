//! `core completions`: scripts and man pages, generated from the parser's own definitions.

mod man;

use std::path::PathBuf;

use clap::{Args, ValueEnum, ValueHint};
use core_command_line::{Command, Context, Outcome, Registration, full_definition, register};
use core_i18n::Diagnostic;

core_i18n::catalogue!();

// This runs as each shell starts, where a complaint about config would be out of place.
register!(Registration::new::<Completions>("completions", &CATALOGUE).tolerates_broken_config());

#[derive(Args)]
struct Completions {
    #[arg(required_unless_present = "man")]
    shell: Option<Shell>,
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath, conflicts_with = "shell")]
    man: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Shell {
    Bash,
    Zsh,
    Fish,
}

impl Command for Completions {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let shell = match self.shell {
            Some(Shell::Bash) => clap_complete::Shell::Bash,
            Some(Shell::Zsh) => clap_complete::Shell::Zsh,
            Some(Shell::Fish) => clap_complete::Shell::Fish,
            None => {
                let places = &context.places;
                return man::write(context, &places.resolve(places.directory(), &self.man.clone().unwrap_or_default()));
            }
        };
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut full_definition(context.output.language()), "core", &mut script);
        let script = String::from_utf8_lossy(&script);
        if context.output.wants_json() {
            context.output.json(&serde_json::json!({ "shell": shell.to_string(), "script": script }));
        } else {
            context.output.data(&*script);
        }
        Ok(Outcome::Success)
    }
}
