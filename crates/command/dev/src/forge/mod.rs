//! `core dev issues`, `reviews` and `ci`: one question put to every repository's forge.

mod ci;
mod issues;
mod reviews;

use clap::Args;
use core_command_line::{Column, Context, Line, Outcome, Table};
use core_config::parse_count;
use core_forge::{ForgeError, Forges, Project};
use core_i18n::{Diagnostic, Message, message};
use core_workspace::{Repository, Workspace};
use serde_json::Value;

use crate::batch::{Batch, Remote, Step, Target, Verdict};
use crate::selection::Selection;
pub(crate) use {ci::Ci, issues::Issues, reviews::Reviews};

#[derive(Args)]
struct Asking {
    #[command(flatten)]
    selection: Selection,
    // GitHub's secondary rate limit punishes bursts.
    #[arg(id = "requests", short = 'j', long = "jobs", value_name = "N", value_parser = parse_count, default_value = "8")]
    jobs: usize,
}

/// What a command makes of the answers.
struct View {
    table: Table,
    rows: usize,
    /// How many repositories the figures are for.
    answered: usize,
    last_line: Message,
    /// Added to the JSON summary.
    totals: Vec<(&'static str, usize)>,
}

impl Asking {
    fn ask<'a, T: Send>(
        &self,
        context: &'a Context,
        question: impl Fn(&Project, &Repository) -> Result<T, ForgeError> + Sync,
    ) -> Result<Batch<'a, T>, Diagnostic> {
        let batch = Batch::new(context, self.selection.choose(context, |_| {})?, self.jobs, &Remote::default(), false)?;
        let (workspace, forges) = (context.kernel.get()?, context.kernel.get()?);
        batch.then(message!("progress-asking"), |target, ()| {
            Ok(question(&locate(target, &workspace, &forges)?, target.repository).map_err(Diagnostic::from)?)
        })
    }
}

fn finish<T: Sync>(context: &Context, batch: Batch<'_, T>, view: &View, fields: impl Fn(T) -> Value) -> Outcome {
    let output = &context.output;
    let report = batch.each(|_, answer| Ok(Verdict::done(message!("forge-answered")).with(fields(answer)))).report();
    if output.wants_json() {
        let mut document = report.json();
        view.totals.iter().for_each(|(key, total)| document["summary"][key] = (*total).into());
        output.json(&document);
    } else {
        if view.rows > 0 {
            output.table(&view.table);
            output.line("");
        }
        output.line(output.text(&message!("forge-summary", found = view.last_line.clone(), count = view.answered)));
        report.warn_of_skipped(output);
    }
    report.show_problems(output);
    report.outcome()
}

/// Repository, number and title; then the command's own two columns, the date, and under `-v` the address.
fn numbered_table(context: &Context, own: [Message; 2]) -> Table {
    let number = Column::number(Message::verbatim("#"), Message::verbatim("#"));
    let address = context.output.is_verbose().then(|| message!("column-address"));
    let texts = [message!("column-title")].into_iter().chain(own).chain([message!("column-opened")]).chain(address);
    Table::new([Column::text(message!("column-repository")), number].into_iter().chain(texts.map(Column::text)))
}

fn day(timestamp: &str) -> Line {
    format!("{timestamp:.10}").into()
}

fn locate(target: &Target<'_>, workspace: &Workspace, forges: &Forges) -> Step<Project> {
    let (remote, Repository { url, name, .. }) =
        (target.checkout().ok().map(|checkout| checkout.address()).transpose()?, target.repository);
    let project = forges.locate(remote.flatten(), url.as_deref(), workspace.organisation.as_deref(), name);
    project.ok_or_else(|| Verdict::skipped("no_forge", message!("forge-none")))
}
