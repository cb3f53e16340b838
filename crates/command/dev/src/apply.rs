//! `core dev apply`.

use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args, ValueHint};
use core_command_line::{Command, Context, Outcome};
use core_i18n::{Diagnostic, Message, message};
use core_kernel::Bundle;

use crate::batch::{Step, Target, Verdict, permit};
use crate::program::{self, Program};
use crate::rollout::{Edit, Rollout};

#[derive(Args)]
#[command(group = ArgGroup::new("what").args(["command", "script"]).required(true))]
pub(crate) struct Apply {
    #[arg(long, value_name = "LINE")]
    command: Option<String>,
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    script: Option<PathBuf>,
    #[arg(long, value_name = "REPO", value_delimiter = ',')]
    repos: Vec<String>,
    #[arg(long, requires = "message")]
    commit: bool,
    #[command(flatten)]
    rollout: Rollout,
}

impl Command for Apply {
    fn permit(&self, bundle: &mut Bundle) {
        if !self.rollout.options.dry_run {
            permit::<Program>(bundle);
            self.rollout.permit(bundle);
        }
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let program = match &self.script {
            Some(file) => script(&context.places.resolve(context.places.directory(), file))?,
            None => Program::shell(self.command.as_deref().unwrap_or_default()),
        };
        self.rollout.run(context, &self.repos, &program)
    }
}

/// An executable runs as it is; anything else is given to the shell.
fn script(file: &Path) -> Result<Program, Diagnostic> {
    let unusable = |cause: Message| Diagnostic::input(message!("cannot-read", path = file)).with_cause(cause);
    let metadata = file.metadata().map_err(|error| unusable((&error).into()))?;
    match metadata.permissions().mode() & 0o111 {
        _ if metadata.is_dir() => Err(unusable((&std::io::Error::from(std::io::ErrorKind::IsADirectory)).into())),
        0 => Ok(Program::new([Path::new("sh"), file])),
        _ => Ok(Program::new([file])),
    }
}

impl Edit for Program {
    type Plan = ();

    fn plan(&self, _: &Target<'_>) -> Step<()> {
        Ok(())
    }

    fn describe(&self, (): &()) -> Message {
        Message::verbatim(self.display())
    }

    fn without_changes() -> Verdict {
        Verdict::unchanged(message!("commit-nothing"))
    }

    fn make(&self, target: &Target<'_>, (): &()) -> Step<()> {
        let finished = target.perform(self.clone())?;
        if finished.succeeded() {
            Ok(())
        } else {
            Err(program::failure(&finished, &finished.stdout, |ending| message!("apply-failed", ending = ending)))
        }
    }
}
