//! `core lint check`.

use clap::Args;
use core_command_line::{Context, Outcome};
use core_i18n::{Diagnostic, message};
use core_lint::{Files, Format, Linter, Mode};
use serde_json::json;

use crate::options::{Reporting, Rules, Targets};
use crate::report::Report;

#[derive(Args, Default, PartialEq)]
pub(crate) struct Check {
    #[command(flatten)]
    targets: Targets,
    #[command(flatten)]
    rules: Rules,
    #[command(flatten)]
    reporting: Reporting,
    // What is staged may not be what is on disk.
    #[arg(long, conflicts_with = "staged")]
    fix: bool,
    #[arg(long, alias = "dry-run")]
    diff: bool,
}

impl Check {
    pub(crate) fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (project, catalogue) = self.rules.sources.open(context, &[])?;
        let (schedule, output) = (project.schedule(None)?, &context.output);
        let format =
            self.reporting.chosen_format(context)?.or(schedule.format.filter(|_| !self.diff)).unwrap_or(Format::Text);
        if self.diff && !matches!(format, Format::Text | Format::Json) {
            return Err(Diagnostic::input(message!("diff-format")).with_hint(message!("hint-one-format")));
        }
        let mode = if self.diff {
            Mode::Preview
        } else if self.fix {
            Mode::Fix
        } else {
            Mode::Report
        };
        let (linter, baseline) = (Linter::new(&catalogue, &self.rules.filter())?, self.reporting.baseline(&project)?);
        let files = Files::gather(&project, &self.targets.selection(schedule), context.kernel.cancellation())?;

        let mut report = Report::new(context, format, self.reporting.threshold(schedule), false);
        let (activity, mut diffs) = (context.kernel.begin(message!("checking"), files.count()), Vec::new());
        report.is_quiet = self.diff && format == Format::Text;
        let tally = linter.check(&files, baseline.as_ref(), mode, |file| {
            report.add(&file.findings);
            match file.diff {
                Some(diff) if format == Format::Text => output.data(diff),
                diff => diffs.extend(diff.map(|diff| json!({"file": file.file, "diff": diff}))),
            }
            activity.advance(&file.file);
        });
        drop(activity);
        report.finish(&tally, if self.diff { json!({ "diffs": diffs }) } else { json!({}) }, None)
    }
}
