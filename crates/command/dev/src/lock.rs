//! `core dev lock`.

use std::collections::BTreeMap;
use std::path::PathBuf;

use clap::{Args, ValueHint};
use core_command_line::{Command, Context, Outcome};
use core_i18n::{Diagnostic, Message, message};
use core_kernel::{Bundle, Task};
use core_workspace::{Lock, Pin, Workspace};
use serde_json::json;

use crate::batch::{Options, Remote, Step, Target, Verdict};
use crate::fetch::has_remote;
use crate::problem::about;

#[derive(Args)]
pub(crate) struct LockCommits {
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    file: LockFile,
}

#[derive(Args)]
pub(crate) struct LockFile {
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,
}

impl LockFile {
    pub(crate) fn path(&self, context: &Context) -> Result<PathBuf, Diagnostic> {
        let chosen = self.file.as_ref().map(|file| context.places.resolve(context.places.directory(), file));
        chosen.map_or_else(|| Ok(context.kernel.get::<Workspace>()?.lock_file()), Ok)
    }
}

struct WriteLock {
    path: PathBuf,
    pins: BTreeMap<String, Pin>,
}

impl Task for WriteLock {
    type Outcome = ();
}

impl Command for LockCommits {
    fn permit(&self, bundle: &mut Bundle) {
        if self.options.dry_run {
            return;
        }
        bundle.on_task(|kernel, WriteLock { path, pins }: &WriteLock| {
            let workspace = kernel.get::<Workspace>()?;
            // Without a registry, a repository that is absent today may simply not be cloned here.
            let listed = |name: &String| {
                workspace.registry.is_none() || workspace.repositories.iter().any(|repository| repository.name == *name)
            };
            Lock::update(path, |all| {
                all.retain(|name, _| listed(name));
                all.extend(pins.clone());
            })?;
            Ok(Some(()))
        });
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (batch, path) = (self.options.batch(context, &Remote::default())?, self.file.path(context)?);
        let before = Lock::read_or_empty(&path)?;
        let batch =
            batch.then(message!("progress-planning"), |target, ()| pin(target))?.each(|target, (pin, doubts)| {
                doubts.iter().for_each(|doubt| context.output.warn(&about(&target.repository.name, doubt)));
                if before.pins.get(&target.repository.name) == Some(&pin) {
                    Err(Verdict::unchanged(describe(&pin)).with(json!(pin)))
                } else {
                    Ok(pin)
                }
            });
        let batch = batch.unless_dry_run(|_, pin| Verdict::done(describe(pin)).with(json!(pin)));
        if context.kernel.cancellation().is_cancelled() {
            return Err(Diagnostic::interrupted());
        }
        if !self.options.dry_run {
            let pins = batch.pending().map(|(repository, pin)| (repository.name.clone(), pin.clone())).collect();
            context.kernel.perform(&WriteLock { path: path.clone(), pins })?;
            context.output.note(&message!("lock-written", file = context.output.path(&path)));
        }
        Ok(batch.each(|_, pin| Ok(Verdict::done(describe(&pin)).with(json!(pin)))).report().finish(&context.output))
    }
}

/// Also what would keep somebody else from getting the same tree.
fn pin(target: &Target<'_>) -> Step<(Pin, Vec<Diagnostic>)> {
    let status = target.status()?;
    status.require_settled()?;
    let commit = status.commit.as_deref().ok_or_else(|| Verdict::skipped("unborn", message!("state-unborn")))?;
    let in_step = status.upstream.is_some() && status.ahead == 0 && !status.upstream_gone;
    let unpushed = !in_step && has_remote(target, &status)? && target.checkout()?.unpushed()? > 0;
    let doubts = [(status.require_committed().is_err(), message!("lock-dirty")), (unpushed, message!("lock-unpushed"))];
    let doubts = doubts.into_iter().filter_map(|(applies, doubt)| applies.then(|| Diagnostic::failed(doubt)));
    Ok((Pin::new(commit, status.head.branch()), doubts.collect()))
}

fn describe(pin: &Pin) -> Message {
    Message::verbatim(format!("{:.7} {}", pin.commit, pin.branch.as_deref().unwrap_or_default()).trim_end())
}
