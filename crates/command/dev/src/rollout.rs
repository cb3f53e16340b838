//! What `apply` and `sync` share: making one edit in many repositories, then committing and pushing it.

use clap::Args;
use core_command_line::{Context, Outcome};
use core_git::{ChangedFile, Obstacle, Wording};
use core_i18n::{Diagnostic, Message, message};
use core_kernel::Bundle;
use serde_json::json;

use crate::batch::{Batch, Options, Remote, Step, Stopping, Target, Verdict, local_jobs, permit};
use crate::commit::{Record, worded};
use crate::push::{self, Upload};

#[derive(Args)]
pub(crate) struct Rollout {
    #[command(flatten)]
    pub(crate) options: Options,
    #[command(flatten)]
    remote: Remote,
    #[command(flatten)]
    stopping: Stopping,
    #[arg(short, long, value_parser = worded, allow_hyphen_values = true)]
    message: Option<String>,
    #[arg(long, value_name = "NAME <EMAIL>", requires = "message", value_parser = one_line)]
    co_author: Vec<String>,
    #[arg(long, requires = "message")]
    push: bool,
    #[arg(short, long)]
    yes: bool,
}

fn one_line(text: &str) -> Result<String, Diagnostic> {
    if text.contains(char::is_control) {
        Err(Diagnostic::input(message!("rollout-not-one-line")))
    } else {
        worded(text)
    }
}

/// The part that differs between the commands.
pub(crate) trait Edit: Sync {
    type Plan: Send + Sync;

    fn plan(&self, target: &Target<'_>) -> Step<Self::Plan>;
    fn describe(&self, plan: &Self::Plan) -> Message;
    fn make(&self, target: &Target<'_>, plan: &Self::Plan) -> Step<()>;
    /// When the edit was made and git sees nothing to commit.
    fn without_changes() -> Verdict;
}

enum Made {
    Edited(Record),
    /// The user's command made this commit itself.
    Committed(String),
}

struct Planned<P> {
    plan: P,
    /// Commits made earlier that a push would take along.
    unpushed: usize,
}

impl Rollout {
    pub(crate) fn permit(&self, bundle: &mut Bundle) {
        if self.message.is_some() {
            permit::<Record>(bundle);
        }
        if self.push {
            permit::<Upload>(bundle);
        }
    }

    pub(crate) fn run<E: Edit>(&self, context: &Context, also: &[String], edit: &E) -> Result<Outcome, Diagnostic> {
        let (output, options) = (&context.output, &self.options);
        let chosen = options.selection.choose(context, |filter| filter.patterns.extend_from_slice(also))?;
        let batch =
            Batch::new(context, chosen, options.jobs.unwrap_or_else(local_jobs), &self.remote, options.dry_run)?;
        let batch = batch.then(message!("progress-planning"), |target, ()| {
            target.checkout()?;
            Ok(Planned { plan: edit.plan(target)?, unpushed: self.require_ready(target)? })
        })?;
        let describe = |planned: &Planned<E::Plan>| self.describe(edit.describe(&planned.plan), planned.unpushed);
        let batch = batch.unless_dry_run(|_, planned| Verdict::done(describe(planned)));
        batch.show_plan(describe);
        let batch = batch.with_consent(|count| message!("rollout", count = count), self.yes)?;

        // Three steps, so that asking for a passphrase repeats only the one that needs it.
        let schedule = batch.unordered()?.fail_fast(self.stopping.fail_fast);
        let batch = batch.then_by(
            &schedule,
            message!("progress-running"),
            |target, planned| self.make(target, edit, &planned.plan),
            |_, _| {},
        );
        let batch = batch.then(message!("progress-committing"), |target, made| match made {
            Made::Committed(commit) => {
                Ok((commit.clone(), message!("rollout-own-commit", commit = format!("{commit:.7}"))))
            }
            Made::Edited(record) => {
                let commit =
                    target.perform(record.clone()).map_err(|failure| failure.after(message!("rollout-edited")))?;
                Ok((
                    commit.clone(),
                    message!("commit-done", count = record.files.len(), commit = format!("{commit:.7}")),
                ))
            }
        })?;
        Ok(batch
            .then(message!("progress-pushing"), |target, (commit, committed)| {
                self.publish(target, commit, committed.clone())
            })?
            .report()
            .finish(output))
    }

    /// A commit takes everything that has changed, so nothing may have changed beforehand.
    fn require_ready(&self, target: &Target<'_>) -> Step<usize> {
        if self.message.is_none() {
            return Ok(0);
        }
        let (checkout, status) = (target.checkout()?, target.status()?);
        status.require_branch()?;
        if !checkout.changed_files()?.is_empty() {
            return Err(Obstacle::Uncommitted.into());
        }
        Ok(if self.push { checkout.outgoing(&status)?.map_or(0, |outgoing| outgoing.commits) } else { 0 })
    }

    fn describe(&self, edit: Message, unpushed: usize) -> Message {
        match (&self.message, self.push) {
            (None, _) => edit,
            (Some(_), false) => message!("rollout-and-commit", edit = edit),
            (Some(_), true) => message!("rollout-and-push", edit = edit, count = unpushed),
        }
    }

    fn make<E: Edit>(&self, target: &Target<'_>, edit: &E, plan: &E::Plan) -> Step<Made> {
        let Some(message) = &self.message else {
            edit.make(target, plan)?;
            return Err(Verdict::done(edit.describe(plan)));
        };
        // The prompt may have been open for a while.
        self.require_ready(target)?;
        let checkout = target.checkout()?;
        let (private, before) = (checkout.ignored_paths()?, target.status()?.commit);
        edit.make(target, plan)?;
        // A change to .gitignore must not publish the .env that was lying there.
        let is_private = |file: &ChangedFile| private.iter().any(|path| file.path().starts_with(path));
        let (exposed, files): (Vec<_>, Vec<_>) = checkout.changed_files()?.into_iter().partition(is_private);
        if let Some(staged) = exposed.iter().find(|file| !file.is_untracked()) {
            return Err(Verdict::blocked(
                "ignored",
                message!("rollout-staged-ignored", path = staged.path()),
                message!("hint-unstage"),
            ));
        }
        if files.is_empty() {
            return target
                .status()?
                .commit
                .filter(|now| before.as_ref() != Some(now))
                .map(Made::Committed)
                .ok_or_else(E::without_changes);
        }
        let trailers: String = self.co_author.iter().map(|author| format!("\nCo-authored-by: {author}")).collect();
        Ok(Made::Edited(Record { files, wording: Wording::Given(format!("{}\n{trailers}", message.trim_end())) }))
    }

    fn publish(&self, target: &Target<'_>, commit: &str, committed: Message) -> Step<Verdict> {
        let fields = |pushed: bool| json!({ "commit": commit, "pushed": pushed });
        if !self.push {
            return Ok(Verdict::done(committed).with(fields(false)));
        }
        let upload = || {
            let outgoing = push::plan(target)?;
            let pushed = push::describe(&outgoing);
            target.perform(Upload { outgoing, tag: None }).map(|()| pushed)
        };
        let pushed = upload().map_err(|failure| failure.after(committed.clone()).with(fields(false)))?;
        Ok(Verdict::done(message!("rollout-pushed", committed = committed, pushed = pushed)).with(fields(true)))
    }
}
