//! `core ansible`.

mod checking;
mod diff;
mod flags;
mod ledger;
mod listing;
mod place;
mod printer;
mod running;
mod vault;

use clap::{Args, Subcommand};
use core_command_line::{Command, Context, Outcome, Registration, register};
use core_i18n::{Diagnostic, Fault};

core_i18n::catalogue!();

register!(Registration::new::<Ansible>("ansible", &CATALOGUE).keeps_options());

/// ansible-playbook's, besides 2 for a failed host.
const ERROR: u8 = 1;
const UNREADABLE: u8 = 4;
const INTERRUPTED: u8 = 99;

#[derive(Args)]
#[command(subcommand_negates_reqs = true)]
struct Ansible {
    #[command(subcommand)]
    action: Option<Action>,
    #[command(flatten)]
    run: running::Run,
}

#[derive(Subcommand)]
enum Action {
    Run(running::Run),
    Check(checking::Check),
    Adhoc(running::Adhoc),
    Test(running::Test),
    Inventory(listing::Inventory),
    Modules,
    #[command(subcommand)]
    Vault(vault::Action),
}

impl Command for Ansible {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let result = match &self.action {
            None => self.run.run(context),
            Some(Action::Run(command)) => command.run(context),
            Some(Action::Check(command)) => command.run(context),
            Some(Action::Adhoc(command)) => command.run(context),
            Some(Action::Test(command)) => command.run(context),
            Some(Action::Inventory(command)) => command.run(context).map(|()| 0),
            Some(Action::Vault(command)) => command.run(context).map(|()| 0),
            Some(Action::Modules) => {
                listing::modules(&context.output);
                Ok(0)
            }
        };
        Ok(Outcome::Code(result.unwrap_or_else(|error| {
            context.output.fail(&error);
            if error.fault() == Fault::Interrupted { INTERRUPTED } else { ERROR }
        })))
    }
}
