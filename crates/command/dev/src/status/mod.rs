//! `core dev status`.

mod advice;
mod json;
mod summary;
mod table;

use clap::Args;
use core_command_line::{Command, Context, Outcome, Output};
use core_i18n::Diagnostic;
use core_workspace::{Report, State};

use crate::problem::about;
use crate::selection::{Selection, Surveyed};
pub(crate) use summary::{Summary, label};

#[derive(Args)]
pub(crate) struct Status {
    #[command(flatten)]
    selection: Selection,
    #[arg(long)]
    check: bool,
}

impl Command for Status {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (surveyed, output) = (self.selection.survey(context)?, &context.output);
        let summary = Summary::of(&surveyed);
        show(output, &surveyed, &summary);
        if output.wants_json() {
            output.json(&document(&surveyed, &summary));
        } else if let Some(advice) = advice::next_step(output, &surveyed.reports) {
            output.hint(&advice);
        }
        Ok(summary.outcome(self.check))
    }
}

pub(crate) fn document(surveyed: &Surveyed, summary: &Summary) -> serde_json::Value {
    serde_json::json!(json::Document::new(&surveyed.reports, summary))
}

/// Under `--json`, only the errors.
pub(crate) fn show(output: &Output, surveyed: &Surveyed, summary: &Summary) {
    if !output.wants_json() {
        if !surveyed.reports.is_empty() {
            output.table(&table::build(output, &surveyed.reports));
            output.line("");
        }
        output.line(summary.line(output));
    }
    show_errors(output, &surveyed.reports);
}

/// In full, since the table may have had to cut them.
pub(crate) fn show_errors(output: &Output, reports: &[Report]) {
    for report in reports {
        if let State::Failed(error) = &report.state {
            output.error(&about(&report.repository.name, error));
        }
    }
}
