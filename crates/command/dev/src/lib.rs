//! `core dev`: git across many repositories.

mod checks;
mod health;
mod init;
mod selection;
mod services;
mod status;

use std::path::PathBuf;

use clap::{Args, Subcommand, ValueHint};
use core_command_line::{Command, Context, Outcome, Registration, register};
use core_i18n::Diagnostic;
use core_kernel::Bundle;

core_i18n::catalogue!();

register!(Registration::new::<Dev>("dev", &CATALOGUE).contributes(services::contribute));

#[derive(Args)]
struct Dev {
    #[arg(long, global = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    registry: Option<PathBuf>,
    #[command(subcommand)]
    action: Action,
}

#[derive(Subcommand)]
enum Action {
    Status(status::Status),
    Health(health::Health),
    Init(init::Init),
}

impl Action {
    fn command(&self) -> &dyn Command {
        match self {
            Self::Status(command) => command,
            Self::Health(command) => command,
            Self::Init(command) => command,
        }
    }
}

impl Command for Dev {
    fn permit(&self, bundle: &mut Bundle) {
        services::choose_registry(bundle, self.registry.as_deref());
        self.action.command().permit(bundle);
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        self.action.command().run(context)
    }
}
