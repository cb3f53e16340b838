//! `core dev health`: the summary of `dev status` alone.

use std::collections::BTreeMap;

use clap::Args;
use core_command_line::{Command, Context, Line, Outcome, Tone};
use core_i18n::Diagnostic;
use serde_json::json;

use crate::selection::Selection;
use crate::status::{Summary, label, show_errors};

#[derive(Args)]
pub(crate) struct Health {
    #[command(flatten)]
    selection: Selection,
    #[arg(long)]
    check: bool,
}

impl Command for Health {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (surveyed, output) = (self.selection.survey(context)?, &context.output);
        let summary = Summary::of(&surveyed);
        let mut names = BTreeMap::<_, Vec<&str>>::new();
        for report in &surveyed.reports {
            for concern in report.concerns() {
                names.entry(concern).or_default().push(&report.repository.name);
            }
        }
        if output.wants_json() {
            output.json(&json!({ "summary": summary, "attention": names }));
        } else {
            output.line(summary.line(output));
            for (concern, names) in names.iter().filter(|_| output.is_verbose()) {
                let (tone, label) = label(*concern);
                output
                    .line(Line::new(tone, format!("  {}: ", output.text(&label))).then(Tone::Plain, names.join(", ")));
            }
        }
        show_errors(output, &surveyed.reports);
        Ok(summary.outcome(self.check))
    }
}
