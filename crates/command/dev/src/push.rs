//! `core dev push`.

use clap::Args;
use core_command_line::{Command, Context, Line, Outcome, Output, Tone};
use core_git::{GitError, Head, Outgoing};
use core_i18n::{Diagnostic, Message, message};
use core_kernel::Bundle;
use serde_json::json;

use crate::batch::{Batch, Change, Options, Place, Remote, Report, Step, Target, Verdict, permit};

#[derive(Args)]
pub(crate) struct Push {
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    remote: Remote,
    #[arg(short, long, short_alias = 'f', alias = "force")]
    yes: bool,
}

pub(crate) struct Upload {
    pub(crate) outgoing: Outgoing,
    pub(crate) tag: Option<String>,
}

impl Change for Upload {
    type Output = ();

    fn apply(&self, place: &Place<'_>) -> Step<()> {
        Ok(place.checkout.push(&self.outgoing, self.tag.as_deref(), place.access)?)
    }
}

impl Command for Push {
    fn permit(&self, bundle: &mut Bundle) {
        if !self.options.dry_run {
            permit::<Upload>(bundle);
        }
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        Ok(push(&context.output, self.options.batch(context, &self.remote)?, self.yes)?.finish(&context.output))
    }
}

pub(crate) fn push(output: &Output, batch: Batch<'_>, yes: bool) -> Result<Report, Diagnostic> {
    let batch = batch.then(message!("progress-planning"), |target, ()| plan(target))?;
    for (repository, outgoing) in batch.pending() {
        output.plan(
            Line::new(Tone::Strong, &repository.name)
                .then(Tone::Plain, format!("  {}", output.text(&describe(outgoing)))),
        );
        outgoing.subjects.iter().for_each(|subject| output.plan(format!("  {subject}")));
        if outgoing.commits > outgoing.subjects.len() {
            output.plan(Line::new(
                Tone::Faint,
                format!("  {}", output.text(&message!("and-more", count = outgoing.commits - outgoing.subjects.len()))),
            ));
        }
        output.plan("");
    }
    let batch = batch
        .unless_dry_run(|_, outgoing| verdict(outgoing))
        .with_consent(|count| message!("push", count = count), yes)?;
    let upload = |target: &Target<'_>, outgoing: &Outgoing| {
        target.perform(Upload { outgoing: outgoing.clone(), tag: None }).map(|()| verdict(outgoing))
    };
    Ok(batch.then(message!("progress-pushing"), upload)?.report())
}

pub(crate) fn plan(target: &Target<'_>) -> Step<Outgoing> {
    let status = target.status()?;
    let nothing = || Verdict::unchanged(message!("push-nothing"));
    let level = status.upstream.is_some() && status.ahead == 0;
    match status.head {
        // The usual cause is that it was merged and deleted; pushing would bring it back.
        _ if status.upstream_gone => return Err(Verdict::skipped("upstream_gone", message!("push-upstream-gone"))),
        Head::Detached if status.operation.is_none() => {
            return Err(Verdict::skipped("detached", message!("state-detached")));
        }
        Head::Unborn(_) => return Err(nothing()),
        _ if level && !target.checkout()?.pushes_elsewhere()? => return Err(nothing()),
        _ => {}
    }
    let outgoing = match target.checkout()?.outgoing(&status) {
        Err(GitError::Blocked(_)) if level => return Err(nothing()),
        other => other?.ok_or_else(Verdict::no_remote)?,
    };
    if outgoing.commits == 0 && !outgoing.sets_upstream { Err(nothing()) } else { Ok(outgoing) }
}

pub(crate) fn describe(outgoing: &Outgoing) -> Message {
    let (count, destination) = (outgoing.commits, format!("{}/{}", outgoing.remote, outgoing.remote_branch));
    match outgoing.sets_upstream {
        true => message!("push-new", count = count, destination = destination),
        false => message!("push-commits", count = count, destination = destination),
    }
}

fn verdict(outgoing: &Outgoing) -> Verdict {
    let Outgoing { branch, remote, remote_branch, commits, sets_upstream, .. } = outgoing;
    let fields = json!({ "branch": branch, "remote": remote, "remote_branch": remote_branch, "commits": commits, "sets_upstream": sets_upstream });
    Verdict::done(describe(outgoing)).with(fields)
}
