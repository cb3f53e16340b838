use clap::Args;
use core_command_line::{Column, Command, Context, Line, Outcome, Table, Tone};
use core_forge::CheckState;
use core_i18n::{Diagnostic, message};
use core_workspace::Workspace;
use serde_json::json;

use super::{Asking, View, finish};

#[derive(Args)]
pub(crate) struct Ci {
    #[command(flatten)]
    asking: Asking,
    #[arg(short, long, value_parser = crate::switch::branch)]
    branch: Option<String>,
    #[arg(long)]
    failed: bool,
    #[arg(long)]
    check: bool,
}

impl Command for Ci {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (workspace, output) = (context.kernel.get::<Workspace>()?, &context.output);
        let mut batch = self.asking.ask(context, |project, repository| {
            project
                .checks(self.branch.as_deref().or(repository.branch.as_deref()).or(workspace.default_branch.as_deref()))
        })?;
        let count = |state| batch.pending().filter(|(_, checks)| checks.state == state).count();
        let [passed, failing, pending, none] =
            [CheckState::Passed, CheckState::Failed, CheckState::Pending, CheckState::None].map(count);
        let answered = batch.pending().count();
        batch.keep_pending(|checks| !self.failed || checks.state == CheckState::Failed);

        let headings = [
            message!("column-repository"),
            message!("column-branch"),
            message!("column-ci"),
            message!("column-checks"),
        ];
        let mut table = Table::new(
            headings.into_iter().chain(output.is_verbose().then(|| message!("column-address"))).map(Column::text),
        );
        for (repository, checks) in batch.pending() {
            let (tone, state) = match checks.state {
                CheckState::Passed => (Tone::Good, message!("ci-passed")),
                CheckState::Pending => (Tone::Warning, message!("ci-pending")),
                CheckState::None => (Tone::Faint, message!("ci-none")),
                _ => (Tone::Bad, message!("ci-failed")),
            };
            let deciding = || checks.checks.iter().filter(|check| check.state == checks.state);
            let names = deciding().map(|check| check.name.as_str()).collect::<Vec<_>>().join(", ");
            let address = deciding().find_map(|check| check.url.as_deref()).unwrap_or_default();
            table.row([
                Line::from(&repository.name),
                Line::from(&checks.branch),
                Line::new(tone, output.text(&state)),
                names.into(),
                address.into(),
            ]);
        }
        let totals = vec![("ci_passed", passed), ("ci_failed", failing), ("ci_pending", pending), ("ci_none", none)];
        let last_line = message!("ci-found", passed = passed, failed = failing, pending = pending);
        let view = View { table, rows: batch.pending().count(), answered, last_line, totals };
        let outcome = finish(context, batch, &view, |checks| json!(checks));
        Ok(Outcome::failed_if(outcome == Outcome::Failure || (self.check && failing + pending > 0)))
    }
}
