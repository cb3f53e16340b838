//! `core dev`: git across many repositories.

mod apply;
mod batch;
mod checks;
mod clone;
mod commit;
mod exec;
mod fetch;
mod forge;
mod graph;
mod health;
mod init;
mod lock;
mod operations;
mod problem;
mod program;
mod pull;
mod push;
mod restore;
mod rollout;
mod selection;
mod services;
mod status;
mod switch;
mod sync;
mod tag;
mod work;

use std::path::PathBuf;

use clap::{Args, Subcommand, ValueHint};
use core_command_line::{Command, Context, Outcome, Registration, register};
use core_config::Setting;
use core_i18n::Diagnostic;
use core_kernel::Bundle;

core_i18n::catalogue!();

const SETTINGS: &[Setting] = &[
    batch::JOBS,
    batch::TIMEOUT,
    clone::CLONE_URL,
    commit::COMMIT_COMMAND,
    core_forge::SETTINGS[0],
    core_forge::SETTINGS[1],
];

register!(
    Registration::new::<Dev>("dev", &CATALOGUE)
        .aliases(&["git"])
        .settings(SETTINGS)
        .contributes(services::contribute)
        .offers(operations::offer)
);
register!(Registration::new::<Setup>("setup", &CATALOGUE).described_as(&["help-dev-clone", "help-dev"]));

#[derive(Args)]
struct Registry {
    #[arg(long, global = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    registry: Option<PathBuf>,
}

#[derive(Args)]
struct Dev {
    #[command(flatten)]
    registry: Registry,
    #[command(subcommand)]
    action: Action,
}

/// Declares the subcommands, in the order that help lists them.
macro_rules! actions {
    ($($name:ident($command:ty),)+) => {
        #[derive(Subcommand)]
        enum Action {
            $($name($command),)+
        }

        impl Action {
            fn command(&self) -> &dyn Command {
                match self {
                    $(Self::$name(command) => command,)+
                }
            }
        }
    };
}

actions! {
    Status(status::Status),
    Health(health::Health),
    Init(init::Init),
    Clone(clone::CloneMissing),
    Fetch(fetch::Fetch),
    Pull(pull::Pull),
    Commit(commit::Commit),
    Push(push::Push),
    Work(work::Work),
    Switch(switch::Switch),
    Exec(exec::Exec),
    Apply(apply::Apply),
    Sync(sync::SyncFiles),
    Impact(graph::Impact),
    Graph(graph::Graph),
    Lock(lock::LockCommits),
    Restore(restore::Restore),
    Tag(tag::Tag),
    Issues(forge::Issues),
    Reviews(forge::Reviews),
    Ci(forge::Ci),
}

impl Command for Dev {
    fn permit(&self, bundle: &mut Bundle) {
        services::choose_registry(bundle, self.registry.registry.as_deref());
        self.action.command().permit(bundle);
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        self.action.command().run(context)
    }
}

/// The Go toolchain's name for `dev clone`.
#[derive(Args)]
struct Setup {
    #[command(flatten)]
    registry: Registry,
    #[command(flatten)]
    clone: clone::CloneMissing,
}

impl Command for Setup {
    fn permit(&self, bundle: &mut Bundle) {
        // Not from the registration, or `core doctor` would hear everything twice.
        services::contribute(bundle);
        services::choose_registry(bundle, self.registry.registry.as_deref());
        self.clone.permit(bundle);
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        self.clone.run(context)
    }
}
