//! `core dev pull`.

use clap::Args;
use core_command_line::{Command, Context, Outcome};
use core_git::Integration;
use core_i18n::{Diagnostic, message};
use core_kernel::Bundle;
use serde_json::json;

use crate::batch::{Change, Options, Place, Remote, Step, Target, Verdict, permit};
use crate::fetch::Download;

#[derive(Args)]
pub(crate) struct Pull {
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    remote: Remote,
    #[arg(long)]
    rebase: bool,
    #[arg(long)]
    all: bool,
}

struct CatchUp(Integration);

impl Change for CatchUp {
    type Output = ();

    fn apply(&self, place: &Place<'_>) -> Step<()> {
        Ok(place.checkout.integrate(self.0, place.access)?)
    }
}

impl Command for Pull {
    fn permit(&self, bundle: &mut Bundle) {
        if !self.options.dry_run {
            permit::<Download>(bundle);
            permit::<CatchUp>(bundle);
        }
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let batch = self
            .options
            .batch(context, &self.remote)?
            .then(message!("progress-fetching"), |target, ()| self.plan(target))?;
        let batch = batch.unless_dry_run(|_, (how, commits)| verdict(*how, *commits));
        let batch = batch.then(message!("progress-pulling"), |target, (how, commits)| {
            target.perform(CatchUp(*how)).map(|()| verdict(*how, *commits))
        })?;
        let output = &context.output;
        Ok(batch.report().finish_listing(output, |verdict| self.all || output.is_verbose() || !verdict.is_unchanged()))
    }
}

impl Pull {
    fn plan(&self, target: &Target<'_>) -> Step<(Integration, usize)> {
        let before = target.status()?;
        if before.upstream.is_none() {
            before.require_settled()?;
            return Err(match before.head.branch() {
                None => Verdict::skipped("detached", message!("state-detached")),
                Some(_) if before.unpublished => Verdict::skipped("no_upstream", message!("state-no-upstream")),
                Some(_) => Verdict::no_remote(),
            });
        }
        if !self.options.dry_run {
            target.perform(Download { prune: false })?;
        }
        let status = target.checkout()?.status_for_pull()?;
        if status.upstream_gone {
            return Err(Verdict::skipped("upstream_gone", message!("state-upstream-gone")));
        }
        let current = || {
            Verdict::unchanged(if self.options.dry_run {
                message!("pull-current-unfetched")
            } else {
                message!("pull-current")
            })
        };
        Ok((Integration::choose(&status, self.rebase)?.ok_or_else(current)?, status.behind))
    }
}

fn verdict(how: Integration, commits: usize) -> Verdict {
    let rebased = how == Integration::Rebase;
    let what =
        if rebased { message!("pull-rebase", count = commits) } else { message!("pull-fast-forward", count = commits) };
    Verdict::done(what).with(json!({ "commits": commits, "rebased": rebased }))
}
