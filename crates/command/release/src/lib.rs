//! `core release`, and `core ci`, which publishes what is already built.

mod publishing;
mod reading;
mod report;

use clap::{Args, Subcommand};
use core_command_line::{
    Command, Context, FileCheck, FileChecks, FileKind, FileKinds, Outcome, Registration, register,
};
use core_i18n::Diagnostic;
use core_io::Places;
use core_kernel::Bundle;
use core_release::Settings;
use publishing::{Building, Publishing};

core_i18n::catalogue!();

register!(
    Registration::new::<Release>("release", &CATALOGUE)
        .also_under("build")
        .keeps_options()
        .settings(&core_forge::SETTINGS)
        .contributes(contribute)
);
register!(
    Registration::new::<Ci>("ci", &CATALOGUE).keeps_options().described_as(&["help-release", "help-release-changelog"])
);

fn contribute(bundle: &mut Bundle) {
    bundle.on_query(|_, _: &FileKinds| {
        Ok(Some(vec![FileKind::new("release", ".core/release.yaml", core_release::Settings::schema)]))
    });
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

impl Action {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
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
        self.action
            .as_ref()
            .map_or_else(|| self.publishing.run(context, Some(&self.building)), |action| action.run(context))
    }
}

impl Command for Ci {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        self.action.as_ref().map_or_else(|| self.publishing.run(context, None), |action| action.run(context))
    }
}
