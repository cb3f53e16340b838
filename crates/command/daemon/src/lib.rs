//! `core start`, `stop`, `restart`, `list`, `logs` and `daemon`.

mod list;
mod logs;
mod operations;
mod reload;
mod run;
mod service;
mod services;
mod start;
mod status;
mod stop;

use clap::{Args, Subcommand};
use core_command_line::{Command, Context, Outcome, Registration, register};
use core_i18n::Diagnostic;
use core_kernel::Bundle;

core_i18n::catalogue!();

register!(Registration::new::<start::Start>("start", &CATALOGUE));
register!(Registration::new::<start::Restart>("restart", &CATALOGUE));
// A mistake in the config must not keep anyone from seeing or stopping what runs.
register!(Registration::new::<stop::Stop>("stop", &CATALOGUE).tolerates_broken_config());
register!(Registration::new::<list::List>("list", &CATALOGUE).tolerates_broken_config());
register!(Registration::new::<logs::Logs>("logs", &CATALOGUE).tolerates_broken_config());
register!(
    Registration::new::<Daemon>("daemon", &CATALOGUE)
        .settings(&core_daemon::LOG_SETTINGS)
        .contributes(services::contribute_with_checks)
        .offers(operations::offer)
        .tolerates_broken_config()
);

#[derive(Args)]
struct Daemon {
    #[command(subcommand)]
    action: Action,
}

#[derive(Subcommand)]
enum Action {
    Run(run::Run),
    Status(status::Status),
    Reload(reload::Reload),
    Install(service::Install),
    Uninstall(service::Uninstall),
    #[command(hide = true)]
    Supervise(Supervise),
}

/// What `start` runs, once for each daemon.
#[derive(Args)]
struct Supervise;

impl Command for Supervise {
    fn handles_signals(&self) -> bool {
        true
    }

    fn run(&self, _: &Context) -> Result<Outcome, Diagnostic> {
        core_daemon::supervise().map(|()| Outcome::Success)
    }
}

impl Daemon {
    fn command(&self) -> &dyn Command {
        match &self.action {
            Action::Run(command) => command,
            Action::Status(command) => command,
            Action::Reload(command) => command,
            Action::Install(command) => command,
            Action::Uninstall(command) => command,
            Action::Supervise(command) => command,
        }
    }
}

impl Command for Daemon {
    fn permit(&self, bundle: &mut Bundle) {
        self.command().permit(bundle);
    }

    fn handles_signals(&self) -> bool {
        self.command().handles_signals()
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        self.command().run(context)
    }
}
