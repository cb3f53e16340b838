//! `core dev switch`.

use clap::Args;
use core_command_line::{Command, Context, Outcome};
use core_git::{Move, is_valid_branch};
use core_i18n::{Diagnostic, message};
use core_kernel::Bundle;
use serde_json::json;

use crate::batch::{Change, Options, Place, Remote, Step, Verdict, permit};

#[derive(Args)]
pub(crate) struct Switch {
    #[arg(value_parser = branch)]
    branch: String,
    #[arg(short, long)]
    create: bool,
    #[command(flatten)]
    options: Options,
}

pub(crate) fn branch(name: &str) -> Result<String, Diagnostic> {
    if is_valid_branch(name) { Ok(name.to_owned()) } else { Err(Diagnostic::input(message!("switch-bad-name"))) }
}

impl Change for Move {
    type Output = Verdict;

    fn apply(&self, place: &Place<'_>) -> Step<Verdict> {
        place.checkout.switch(self, place.access)?;
        Ok(verdict(self))
    }
}

impl Command for Switch {
    fn permit(&self, bundle: &mut Bundle) {
        if !self.options.dry_run {
            permit::<Move>(bundle);
        }
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let batch =
            self.options.batch(context, &Remote::default())?.then(message!("progress-planning"), |target, ()| {
                let planned = target.checkout()?.move_to_branch(&target.status()?, &self.branch, self.create)?;
                planned.ok_or_else(|| Verdict::unchanged(message!("switch-there")))
            })?;
        let batch = batch.unless_dry_run(|_, planned| verdict(planned));
        Ok(batch
            .then(message!("progress-switching"), |target, planned| target.perform(planned.clone()))?
            .report()
            .finish(&context.output))
    }
}

pub(crate) fn verdict(to: &Move) -> Verdict {
    let (what, branch) = match to {
        Move::Branch(name) => (message!("switch-to", branch = name), Some(name)),
        Move::NewBranch(name) => (message!("switch-to-new", branch = name), Some(name)),
        Move::Detached(commit) => (message!("switch-detached", commit = format!("{commit:.7}")), None),
    };
    Verdict::done(what).with(json!({ "branch": branch, "created": matches!(to, Move::NewBranch(_)) }))
}
