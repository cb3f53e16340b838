//! `core release`, and `core ci`, which publishes what is already built.

mod publishing;
mod reading;
mod report;

use clap::{Args, Subcommand};
use core_command_line::{Command, Context, FileCheck, FileChecks, Outcome, Registration, register};
use core_i18n::{Diagnostic, message};
use core_io::Places;
use core_kernel::Bundle;
use core_release::Settings;
use publishing::{Building, Publishing};

core_i18n::catalogue!();

register!(
    Registration::new::<Release>("release", &CATALOGUE)
        .also_under("build")
        .settings(&core_forge::SETTINGS)
        .contributes(contribute)
);
register!(Registration::new::<Ci>("ci", &CATALOGUE).described_as(&["help-release", "help-release-changelog"]));

fn contribute(bundle: &mut Bundle) {
    bundle.on_query(|kernel, _: &FileChecks| {
        let places = kernel.get::<Places>()?;
        let file = Some(Settings::file_in(&places)).filter(|file| file.exists());
        Ok(file.map(|file| vec![FileCheck::new(file, Settings::open(&places).map(|settings| settings.warnings))]))
    });
}

#[derive(Args)]
struct Release {
    #[command(subcommand)]
    action: Option<Action>,
    #[command(flatten)]
    publishing: Publishing,
    #[command(flatten)]
    building: Building,
    // `core build` sets this if one of its own options came before `release`.
    #[arg(long, hide = true)]
    after_build_option: Option<String>,
}

#[derive(Args)]
struct Ci {
    #[command(subcommand)]
    action: Option<Action>,
    #[command(flatten)]
    publishing: Publishing,
}

#[derive(Subcommand)]
enum Action {
    Init,
    Version(reading::Numbering),
    Changelog(reading::Log),
}

fn option_early(parent: &str, command: &str) -> Diagnostic {
    Diagnostic::input(message!("option-early", parent = parent, command = command))
        .with_hint(message!("hint-option-early", command = command))
}

impl Action {
    /// clap's own `args_conflicts_with_subcommands` would refuse `--json` and its like as well.
    fn run(&self, context: &Context, parent: &str, follows_option: bool) -> Result<Outcome, Diagnostic> {
        if follows_option {
            let name = match self {
                Self::Init => "init",
                Self::Version(_) => "version",
                Self::Changelog(_) => "changelog",
            };
            return Err(option_early(parent, name));
        }
        match self {
            Self::Init => reading::init(context),
            Self::Version(numbering) => numbering.run(context),
            Self::Changelog(log) => log.run(context),
        }
        .map(|()| Outcome::Success)
    }
}

impl Command for Release {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let has_option = self.publishing != Publishing::default() || self.building != Building::default();
        match &self.action {
            _ if self.after_build_option.is_some() => Err(option_early("build", "release")),
            Some(action) => action.run(context, "release", has_option),
            None => self.publishing.run(context, Some(&self.building)),
        }
    }
}

impl Command for Ci {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        match &self.action {
            Some(action) => action.run(context, "ci", self.publishing != Publishing::default()),
            None => self.publishing.run(context, None),
        }
    }
}
