//! `core dev work`: status, commit and push in one sitting.

use clap::Args;
use core_command_line::{Command, Context, Outcome};
use core_i18n::Diagnostic;
use core_kernel::Bundle;
use serde_json::Value;

use crate::batch::{Options, Remote, Report, permit};
use crate::commit::{Content, Record};
use crate::push::{Upload, push};
use crate::status::{self, Summary};

#[derive(Args)]
pub(crate) struct Work {
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    remote: Remote,
    #[command(flatten)]
    content: Content,
    #[arg(long, conflicts_with_all = ["commit", "message", "staged"])]
    status: bool,
    #[arg(long)]
    commit: bool,
    #[arg(short, long)]
    yes: bool,
}

impl Command for Work {
    fn permit(&self, bundle: &mut Bundle) {
        if !self.options.dry_run && !self.status {
            permit::<Record>(bundle);
            permit::<Upload>(bundle);
        }
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (surveyed, output) = (self.options.selection.survey(context)?, &context.output);
        let summary = Summary::of(&surveyed);
        let mut document = status::document(&surveyed, &summary);
        (document["commit"], document["push"]) = (Value::Null, Value::Null);
        status::show(output, &surveyed, &summary);

        // Chosen once: a repository that `--dirty` picked is still pushed when it has become clean.
        let present =
            surveyed.reports.iter().filter(|report| report.status().is_some()).map(|report| report.repository.clone());
        let batch = || self.options.batch_of(context, present.clone().collect(), &self.remote);
        let mut failed = summary.outcome(false) == Outcome::Failure;
        let mut conclude = |key: &str, report: Report| {
            if !output.wants_json() && report.has_news() {
                report.show(output, |verdict| !verdict.is_unchanged());
                output.line("");
            }
            report.show_problems(output);
            failed |= report.outcome() == Outcome::Failure;
            document[key] = report.json();
        };
        let mut pushed = Ok(());
        if !self.status {
            output.plan("");
            conclude("commit", self.content.commit(context, batch()?, self.yes || self.commit)?);
            pushed = push(output, batch()?, self.yes).map(|report| conclude("push", report));
        }
        // The commits are made by now, so they are reported even if the push could not be asked about.
        if output.wants_json() {
            output.json(&document);
        }
        pushed.map(|()| Outcome::failed_if(failed))
    }
}
