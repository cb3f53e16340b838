use clap::Args;
use core_command_line::{Command, Context, Line, Outcome, Tone};
use core_forge::Review;
use core_i18n::{Diagnostic, message};
use serde_json::json;

use super::{Asking, View, day, finish, numbered_table};

#[derive(Args)]
pub(crate) struct Reviews {
    #[command(flatten)]
    asking: Asking,
    #[arg(long, value_name = "LOGIN")]
    author: Option<String>,
    #[arg(long)]
    all: bool,
}

impl Command for Reviews {
    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let batch = self.asking.ask(context, |project, _| project.pull_requests(self.author.as_deref(), self.all))?;
        let mut table = numbered_table(context, [message!("column-author"), message!("column-review")]);
        let mut rows = 0;
        for (repository, request) in
            batch.pending().flat_map(|(repository, found)| found.iter().map(move |request| (repository, request)))
        {
            let (tone, review) = match request.review {
                _ if request.draft => (Tone::Faint, message!("review-draft")),
                Review::Approved => (Tone::Good, message!("review-approved")),
                Review::ChangesRequested => (Tone::Bad, message!("review-changes")),
                _ => (Tone::Warning, message!("review-pending")),
            };
            let (number, review) =
                (Line::new(Tone::Accent, request.number.to_string()), Line::new(tone, context.output.text(&review)));
            let (title, author) = (Line::from(&request.title), request.author.as_deref().unwrap_or_default().into());
            table.row([
                Line::from(&repository.name),
                number,
                title,
                author,
                review,
                day(&request.created_at),
                Line::from(&request.url),
            ]);
            rows += 1;
        }
        let view = View {
            table,
            rows,
            answered: batch.pending().count(),
            last_line: message!("reviews-found", requests = rows),
            totals: vec![("pull_requests", rows)],
        };
        Ok(finish(context, batch, &view, |found| json!({ "pull_requests": found })))
    }
}
