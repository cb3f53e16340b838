use clap::Args;
use core_command_line::{Column, Context, Line, Outcome, Table, Tone};
use core_forge::{PullRequest, Review as Decision};
use core_i18n::{Diagnostic, Message, message};
use serde_json::json;

#[derive(Args)]
pub(crate) struct Review {
    #[arg(short, long)]
    mine: bool,
    #[arg(short, long)]
    requested: bool,
    #[arg(long, value_name = "OWNER/NAME")]
    repo: Option<String>,
}

impl Review {
    pub(crate) fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (project, output) = (super::one_project(context, self.repo.as_deref())?, &context.output);
        let (me, all) = (project.me()?, project.pull_requests(None, true)?);
        let chosen = |is_wanted: bool, people: fn(&PullRequest) -> &[String]| {
            Vec::from_iter(
                all.iter()
                    .filter(|request| is_wanted && people(request).iter().any(|login| login.eq_ignore_ascii_case(&me))),
            )
        };
        let mine = chosen(self.mine || !self.requested, |request| request.author.as_slice());
        let requested = chosen(self.requested || !self.mine, |request| &request.reviewers);
        if output.wants_json() {
            output.json(&json!({"mine": mine, "requested": requested}));
        } else if mine.len() + requested.len() > 0 {
            let mut table = Table::new(
                [
                    Message::verbatim("#"),
                    message!("column-title"),
                    message!("column-state"),
                    message!("column-address"),
                ]
                .map(Column::text),
            );
            for (request, is_mine) in mine.iter().map(|one| (one, true)).chain(requested.iter().map(|one| (one, false)))
            {
                let (tone, state) = match request.review {
                    _ if !is_mine => (Tone::Accent, message!("review-yours")),
                    _ if request.draft => (Tone::Faint, message!("review-draft")),
                    Decision::Approved => (Tone::Good, message!("review-approved")),
                    Decision::ChangesRequested => (Tone::Bad, message!("review-changes")),
                    _ => (Tone::Warning, message!("review-pending")),
                };
                table.row([
                    request.number.to_string().into(),
                    Line::from(&request.title),
                    Line::new(tone, output.text(&state)),
                    Line::from(&request.url),
                ]);
            }
            output.table(&table);
            output.line("");
        }
        output.done(&message!("pull-requests", count = mine.len() + requested.len()));
        Ok(Outcome::Success)
    }
}
