use clap::Args;
use core_command_line::{Column, Context, Line, Outcome, Table, Tone};
use core_forge::Issue;
use core_i18n::{Diagnostic, Message, message};
use serde_json::json;

#[derive(Args)]
pub(crate) struct Issues {
    #[command(flatten)]
    registry: super::Registry,
    #[arg(short, long)]
    mine: bool,
    #[arg(short, long)]
    triage: bool,
    #[arg(short, long)]
    blocked: bool,
    #[arg(short, long, value_name = "N", default_value = "50")]
    limit: usize,
}

/// In the order shown.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Category {
    Ready,
    Triage,
    Blocked,
}

impl Category {
    fn of(issue: &Issue) -> Self {
        if issue
            .labels
            .iter()
            .map(|label| label.to_lowercase())
            .any(|label| label.contains("blocked") || label == "waiting")
        {
            Self::Blocked
        } else if issue.labels.is_empty() && issue.assignees.is_empty() {
            Self::Triage
        } else {
            Self::Ready
        }
    }

    fn words(self) -> (&'static str, Message) {
        match self {
            Self::Ready => ("ready", message!("issue-ready")),
            Self::Triage => ("triage", message!("issue-triage")),
            Self::Blocked => ("blocked", message!("issue-blocked")),
        }
    }
}

impl Issues {
    pub(crate) fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (limit, output) = (Some(self.limit).filter(|limit| *limit > 0), &context.output);
        let answers = self.registry.ask(context, |project, _| project.issues(self.mine.then_some("@me"), limit))?;
        let all = answers
            .found
            .iter()
            .flat_map(|(name, found)| found.issues.iter().map(move |issue| (Category::of(issue), name, issue)));
        let wanted = [self.triage.then_some(Category::Triage), self.blocked.then_some(Category::Blocked)];
        let mut shown: Vec<_> =
            all.filter(|(category, ..)| wanted == [None, None] || wanted.contains(&Some(*category))).collect();
        shown.sort_by_key(|(category, ..)| *category);
        let (errors, more) = (answers.report_errors(output), answers.found.iter().any(|(_, found)| found.more));
        if output.wants_json() {
            let rows = shown.iter().map(|(category, name, issue)| {
                let mut row = json!(issue);
                (row["repo"], row["category"]) = (json!(name), json!(category.words().0));
                row
            });
            output.json(&json!({"issues": Vec::from_iter(rows), "more": more, "errors": errors}));
        } else if !shown.is_empty() {
            let headings = [
                message!("column-state"),
                message!("column-repository"),
                Message::verbatim("#"),
                message!("column-title"),
                message!("column-labels"),
            ];
            let mut table = Table::new(headings.map(Column::text));
            for (category, name, issue) in &shown {
                let texts =
                    [output.text(&category.words().1), (*name).clone(), issue.number.to_string(), issue.title.clone()];
                table.row(texts.into_iter().map(Line::from).chain([Line::new(Tone::Faint, issue.labels.join(", "))]));
            }
            output.table(&table);
            output.line("");
        }
        output.done(&message!("issues", count = shown.len()));
        if more {
            output.hint(&message!("hint-limit"));
        }
        Ok(Outcome::failed_if(!answers.errors.is_empty()))
    }
}
