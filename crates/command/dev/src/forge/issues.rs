use clap::Args;
use core_command_line::{Command, Context, Line, Outcome, Tone};
use core_i18n::{Diagnostic, message};
use serde_json::json;

use super::{Asking, View, day, finish, numbered_table};

#[derive(Args)]
pub(crate) struct Issues {
    #[command(flatten)]
    asking: Asking,
    #[arg(short, long, value_name = "N", default_value = "10")]
    limit: usize,
    #[arg(short, long, value_name = "LOGIN")]
    assignee: Option<String>,
}

impl Command for Issues {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let batch = self.asking.ask(context, |project, _| {
            project.issues(self.assignee.as_deref(), Some(self.limit).filter(|limit| *limit > 0))
        })?;
        let mut table = numbered_table(context, [message!("column-assignees"), message!("column-labels")]);
        let mut rows = 0;
        for (repository, issue) in
            batch.pending().flat_map(|(repository, found)| found.issues.iter().map(move |issue| (repository, issue)))
        {
            let (number, labels) =
                (Line::new(Tone::Accent, issue.number.to_string()), Line::new(Tone::Faint, issue.labels.join(", ")));
            let (title, assignees) = (Line::from(&issue.title), issue.assignees.join(", ").into());
            table.row([
                Line::from(&repository.name),
                number,
                title,
                assignees,
                labels,
                day(&issue.created_at),
                Line::from(&issue.url),
            ]);
            rows += 1;
        }
        let cut = batch.pending().filter(|(_, found)| found.more).count();
        let view = View {
            table,
            rows,
            answered: batch.pending().count(),
            last_line: message!("issues-found", issues = rows),
            totals: vec![("issues", rows)],
        };
        let outcome = finish(context, batch, &view, |found| json!(found));
        if cut > 0 && !context.output.wants_json() {
            context.output.hint(&message!("hint-limit", count = cut));
        }
        Ok(outcome)
    }
}
