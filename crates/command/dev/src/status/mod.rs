//! `core dev status`.

mod advice;
mod json;
mod summary;
mod table;

use clap::Args;
use core_command_line::{Command, Context, Outcome, Output};
use core_i18n::{Diagnostic, message};
use core_workspace::{Report, State};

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
        let surveyed = self.selection.survey(context)?;
        let summary = show(&context.output, &surveyed);
        if let Some(advice) =
            advice::next_step(&context.output, &surveyed.reports).filter(|_| !context.output.wants_json())
        {
            context.output.hint(&advice);
        }
        Ok(summary.outcome(self.check))
    }
}

fn show(output: &Output, surveyed: &Surveyed) -> Summary {
    let summary = Summary::of(surveyed);
    if output.wants_json() {
        output.json(&json::Document::new(&surveyed.reports, &summary));
    } else {
        if !surveyed.reports.is_empty() {
            output.table(&table::build(output, &surveyed.reports));
            output.line("");
        }
        output.line(summary.line(output));
    }
    show_errors(output, &surveyed.reports);
    summary
}

/// In full, since the table may have had to cut them.
pub(crate) fn show_errors(output: &Output, reports: &[Report]) {
    for report in reports {
        if let State::Failed(error) = &report.state {
            output.error(&about(&report.repository.name, error));
        }
    }
}

/// `error`, saying which repository it belongs to.
pub(crate) fn about(name: &str, error: &Diagnostic) -> Diagnostic {
    let named = Diagnostic::failed(message!("about-repository", name = name, what = error.message().clone()));
    error.cause().cloned().into_iter().fold(named, Diagnostic::with_cause).with_hint(error.hint().cloned())
}
