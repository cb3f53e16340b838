//! `core dev fetch`.

use clap::Args;
use core_command_line::{Command, Context, Outcome};
use core_git::{Head, Status};
use core_i18n::{Diagnostic, message};
use core_kernel::Bundle;
use serde_json::json;

use crate::batch::{Change, Options, Place, Remote, Step, Target, Verdict, permit};

#[derive(Args)]
pub(crate) struct Fetch {
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    remote: Remote,
    #[arg(short, long)]
    prune: bool,
}

pub(crate) struct Download {
    pub(crate) prune: bool,
}

impl Change for Download {
    type Output = usize;

    fn apply(&self, place: &Place<'_>) -> Step<usize> {
        Ok(place.checkout.fetch(self.prune, place.access)?)
    }
}

impl Command for Fetch {
    fn permit(&self, bundle: &mut Bundle) {
        if !self.options.dry_run {
            permit::<Download>(bundle);
        }
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let batch = self.options.batch(context, &self.remote)?.then(message!("progress-planning"), |target, ()| {
            if has_remote(target, &target.status()?)? { Ok(()) } else { Err(Verdict::no_remote()) }
        })?;
        let batch = batch.unless_dry_run(|_, ()| Verdict::done(message!("fetch-planned")));
        let batch = batch.then(message!("progress-fetching"), |target, ()| {
            let updated = target.perform(Download { prune: self.prune })?;
            let Status { ahead, behind, .. } = target.status()?;
            let verdict = match updated {
                0 => Verdict::unchanged(message!("fetch-nothing", behind = behind)),
                _ => Verdict::done(message!("fetch-done", count = updated, behind = behind)),
            };
            Ok(verdict.with(json!({ "updated_refs": updated, "ahead": ahead, "behind": behind })))
        })?;
        Ok(batch.report().finish(&context.output))
    }
}

pub(crate) fn has_remote(target: &Target<'_>, status: &Status) -> Step<bool> {
    let known = status.upstream.is_some() || status.unpublished;
    Ok(known || (!matches!(status.head, Head::Branch(_)) && target.checkout()?.remote_url()?.is_some()))
}
