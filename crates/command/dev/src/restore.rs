//! `core dev restore`.

use clap::Args;
use core_command_line::{Command, Context, Outcome};
use core_git::Move;
use core_i18n::{Diagnostic, message};
use core_kernel::Bundle;
use core_workspace::{Lock, Pin, Workspace};
use serde_json::json;

use crate::batch::{Change, Options, Place, Remote, Step, Target, Verdict, permit};
use crate::lock::LockFile;
use crate::switch;

#[derive(Args)]
pub(crate) struct Restore {
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    remote: Remote,
    #[command(flatten)]
    file: LockFile,
}

struct ObtainCommit(String);

impl Change for ObtainCommit {
    type Output = ();

    fn apply(&self, place: &Place<'_>) -> Step<()> {
        Ok(place.checkout.obtain(&self.0, place.access)?)
    }
}

impl Command for Restore {
    fn permit(&self, bundle: &mut Bundle) {
        if !self.options.dry_run {
            permit::<ObtainCommit>(bundle);
            permit::<Move>(bundle);
        }
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (batch, path, output) =
            (self.options.batch(context, &self.remote)?, self.file.path(context)?, &context.output);
        let lock = Lock::read(&path)
            .map_err(|error| Diagnostic::from(error).with_hint((!path.exists()).then(|| message!("hint-lock"))))?;
        lock.warnings.iter().for_each(|warning| output.warn(warning));
        let workspace = context.kernel.get::<Workspace>()?;
        for name in
            lock.pins.keys().filter(|name| workspace.repositories.iter().all(|repository| repository.name != **name))
        {
            output.warn(&Diagnostic::input(message!("restore-unknown", name = name)));
        }
        let batch = batch.then(message!("progress-planning"), |target, ()| {
            let pin = lock
                .pins
                .get(&target.repository.name)
                .ok_or_else(|| Verdict::skipped("not_locked", message!("restore-not-locked")))?;
            plan(target, pin).map(|planned| (pin, planned))
        })?;
        let batch =
            batch.unless_dry_run(|_, (pin, planned)| switch::verdict(planned).with(json!({ "commit": pin.commit })));
        let batch = batch.then(message!("progress-switching"), |target, (pin, planned)| {
            target.perform(ObtainCommit(pin.commit.clone()))?;
            Ok(target.perform(planned.clone())?.with(json!({ "commit": pin.commit })))
        })?;
        Ok(batch.report().finish(output))
    }
}

fn plan(target: &Target<'_>, pin: &Pin) -> Step<Move> {
    let checkout = target.checkout().map_err(|skipped| match target.repository.expected {
        true => Verdict::blocked("missing", message!("state-missing"), message!("hint-clone")),
        false => skipped,
    })?;
    let planned = checkout.move_to_commit(&checkout.status()?, &pin.commit, pin.branch.as_deref())?;
    planned.ok_or_else(|| Verdict::unchanged(message!("switch-there")).with(json!({ "commit": pin.commit })))
}
