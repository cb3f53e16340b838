//! `core dev issues`, `reviews` and `ci`: one question put to every repository's forge.

mod ci;
mod issues;
mod reviews;

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use clap::Args;
use core_command_line::{Column, Context, Line, Outcome, Table};
use core_config::parse_count;
use core_forge::{ForgeError, Forges, Project};
use core_git::Address;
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
        let locator =
            Locator { workspace: &*context.kernel.get()?, forges: &*context.kernel.get()?, hosts: Mutex::default() };
        batch.then(message!("progress-asking"), |target, ()| {
            Ok(question(&locator.project(target)?, target.repository).map_err(Diagnostic::from)?)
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

struct Locator<'a> {
    workspace: &'a Workspace,
    forges: &'a Forges,
    /// What each host in an ssh address is an alias for.
    hosts: Mutex<HashMap<String, String>>,
}

impl Locator<'_> {
    /// By the checkout's remote, else the listed `url`, else `org` and the name.
    fn project(&self, target: &Target<'_>) -> Step<Project> {
        let cloned = target.checkout().ok().map(|checkout| checkout.address()).transpose()?.flatten();
        let address = cloned.or_else(|| Address::parse(target.repository.url.as_deref()?));
        let by_name =
            || self.workspace.organisation.as_ref().map(|owner| self.forges.project(owner, &target.repository.name));
        let project =
            address.map_or_else(by_name, |address| self.forges.project_at(&self.without_alias(target, address)));
        project.ok_or_else(|| Verdict::skipped("no_forge", message!("forge-none")))
    }

    /// People with two accounts write `git@github-work:…` and explain it in their ssh config.
    fn without_alias(&self, target: &Target<'_>, mut address: Address) -> Address {
        if address.scheme == "ssh" && !self.forges.knows(&address) {
            let resolve = |alias: &String| {
                let ssh = core_process::Command::new("ssh", target.context.kernel.cancellation())
                    .arguments(["-G", "--", alias]);
                let settings = ssh
                    .timeout(Duration::from_secs(10))
                    .run()
                    .map(|finished| finished.stdout.text().into_owned())
                    .unwrap_or_default();
                settings.lines().find_map(|line| line.strip_prefix("hostname ")).unwrap_or(alias).to_lowercase()
            };
            let mut hosts = self.hosts.lock().unwrap_or_else(PoisonError::into_inner);
            address.host = hosts.entry(address.host.clone()).or_insert_with_key(resolve).clone();
        }
        address
    }
}
