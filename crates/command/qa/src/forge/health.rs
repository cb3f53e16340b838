use clap::Args;
use core_command_line::{Column, Context, Outcome, Table};
use core_forge::{CheckState, Checks};
use core_i18n::{Diagnostic, message};
use serde_json::json;

#[derive(Args)]
pub(crate) struct Health {
    #[command(flatten)]
    registry: super::Registry,
    #[arg(short, long)]
    problems: bool,
}

/// The Go toolchain's words.
fn status(state: CheckState) -> &'static str {
    match state {
        CheckState::Passed => "passing",
        CheckState::Pending => "pending",
        CheckState::None => "no_ci",
        _ => "failing",
    }
}

/// The names of the checks that decide the state, and the first address among them.
fn deciding(checks: &Checks) -> (String, &str) {
    let deciding = || checks.checks.iter().filter(|check| check.state == checks.state);
    (
        Vec::from_iter(deciding().map(|check| check.name.as_str())).join(", "),
        deciding().find_map(|check| check.url.as_deref()).unwrap_or_default(),
    )
}

impl Health {
    pub(crate) fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (answers, output) =
            (self.registry.ask(context, |project, branch| project.checks(branch))?, &context.output);
        let count = |state| answers.found.iter().filter(|(_, checks)| checks.state == state).count();
        let [passing, failing, pending, none] =
            [CheckState::Passed, CheckState::Failed, CheckState::Pending, CheckState::None].map(count);
        let mut shown: Vec<_> =
            answers.found.iter().filter(|(_, checks)| !self.problems || checks.state != CheckState::Passed).collect();
        shown.sort_by_key(|(_, checks)| std::cmp::Reverse(checks.state));
        let (total, errors) = (answers.found.len() + answers.errors.len(), answers.report_errors(output));
        if output.wants_json() {
            let rows = shown.iter().map(|(name, checks)| {
                json!({"name": name, "status": status(checks.state), "message": deciding(checks).0, "url": deciding(checks).1, "branch": checks.branch, "checks": checks.checks})
            });
            let summary = json!({"total_repos": total, "passing": passing, "failing": failing, "pending": pending, "not_configured": none, "error_count": answers.errors.len()});
            output.json(&json!({"repos": Vec::from_iter(rows), "errors": errors, "summary": summary}));
        } else if !shown.is_empty() {
            let mut table = Table::new(
                [
                    message!("column-repository"),
                    message!("column-ci"),
                    message!("column-check"),
                    message!("column-address"),
                ]
                .map(Column::text),
            );
            for (name, checks) in shown {
                let (names, address) = deciding(checks);
                table.row([name.into(), super::state(checks.state, output), names.into(), address.into()]);
            }
            output.table(&table);
            output.line("");
        }
        output.done(&message!("health", passing = passing, total = total));
        Ok(Outcome::failed_if(failing > 0 || !answers.errors.is_empty()))
    }
}
