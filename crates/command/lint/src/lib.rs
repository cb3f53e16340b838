//! `core lint`.

mod baseline;
mod catalogue;
mod check;
mod complexity;
mod doctor;
mod operations;
mod options;
mod report;
mod run;
mod text;

use clap::{Args, Subcommand};
use core_command_line::{Command, Context, Outcome, Registration, register};
use core_i18n::{Diagnostic, message};
use core_lint::Language;

core_i18n::catalogue!();

register!(Registration::new::<Lint>("lint", &CATALOGUE).contributes(doctor::contribute).offers(operations::offer));

#[derive(Args)]
struct Lint {
    #[command(subcommand)]
    action: Option<Action>,
    #[command(flatten)]
    check: check::Check,
}

#[derive(Subcommand)]
enum Action {
    Check(check::Check),
    Baseline(baseline::Record),
    #[command(subcommand, alias = "catalogue")]
    Catalog(catalogue::Action),
    Complexity(complexity::Complexity),
    Run(run::Run),
    Go(run::Preset),
    Php(run::Preset),
    Js(run::Preset),
    Python(run::Preset),
    Rust(run::Preset),
    Security(run::Preset),
}

impl Command for Lint {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let Some(action) = &self.action else { return self.check.run(context) };
        // clap's own way to refuse these would refuse `--json` there too.
        if self.check != check::Check::default() {
            return Err(Diagnostic::input(message!("flags-misplaced")).with_hint(message!("hint-flags")));
        }
        match action {
            Action::Check(command) => command.run(context),
            Action::Baseline(command) => command.run(context),
            Action::Catalog(command) => command.run(context),
            Action::Complexity(command) => command.run(context),
            Action::Run(command) => command.run(context),
            Action::Go(preset) => preset.for_languages(context, &[Language::Go]),
            Action::Php(preset) => preset.for_languages(context, &[Language::Php]),
            Action::Js(preset) => preset.for_languages(context, &[Language::JavaScript, Language::TypeScript]),
            Action::Python(preset) => preset.for_languages(context, &[Language::Python]),
            Action::Rust(preset) => preset.for_languages(context, &[Language::Rust]),
            Action::Security(preset) => preset.for_security(context),
        }
    }
}
