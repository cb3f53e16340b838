use core_command_line::{Column, Line, Outcome, Output, Table, Tone};
use core_i18n::{Message, message};
use core_workspace::Repository;
use serde_json::{Value, json};

use super::Verdict;
use super::verdict::State;
use crate::problem::{about, gist};

/// The end of a batch, in the one shape that all these commands share.
pub(crate) struct Report {
    rows: Vec<(Repository, Verdict)>,
    dry_run: bool,
}

impl State {
    fn name(self) -> &'static str {
        match self {
            Self::Done => "done",
            Self::Planned => "planned",
            Self::Unchanged => "unchanged",
            Self::Skipped | Self::Blocked => "skipped",
            Self::Failed => "failed",
        }
    }

    fn label(self) -> (Tone, Message) {
        match self {
            Self::Done => (Tone::Good, message!("result-done")),
            Self::Planned => (Tone::Accent, message!("result-planned")),
            Self::Unchanged => (Tone::Faint, message!("result-unchanged")),
            Self::Skipped => (Tone::Faint, message!("result-skipped")),
            Self::Blocked => (Tone::Warning, message!("result-skipped")),
            Self::Failed => (Tone::Bad, message!("result-failed")),
        }
    }
}

const SUMMED: [State; 5] = [State::Done, State::Planned, State::Unchanged, State::Skipped, State::Failed];

impl Report {
    pub(super) fn new(rows: Vec<(Repository, Verdict)>, dry_run: bool) -> Self {
        Self { rows, dry_run }
    }

    pub(crate) fn outcome(&self) -> Outcome {
        Outcome::failed_if(self.rows.iter().any(|(_, verdict)| !verdict.is_ok()))
    }

    pub(crate) fn has_news(&self) -> bool {
        self.rows.iter().any(|(_, verdict)| !verdict.is_unchanged())
    }

    /// Shows it and gives the outcome. Those that were unchanged are listed only under `-v`.
    pub(crate) fn finish(&self, output: &Output) -> Outcome {
        self.finish_listing(output, |verdict| output.is_verbose() || !verdict.is_unchanged())
    }

    pub(crate) fn finish_listing(&self, output: &Output, listed: impl Fn(&Verdict) -> bool) -> Outcome {
        if output.wants_json() {
            output.json(&self.json());
        } else {
            self.show(output, listed);
        }
        self.show_problems(output);
        self.outcome()
    }

    pub(crate) fn show(&self, output: &Output, listed: impl Fn(&Verdict) -> bool) {
        let mut table = Table::new(
            [message!("column-repository"), message!("column-result"), message!("column-detail")].map(Column::text),
        );
        let rows: Vec<_> = self.rows.iter().filter(|(_, verdict)| listed(verdict)).collect();
        for (repository, verdict) in &rows {
            let (tone, label) = verdict.state.label();
            table.row([
                repository.name.as_str().into(),
                Line::new(tone, output.text(&label)),
                gist(output, &verdict.account).into(),
            ]);
        }
        if !rows.is_empty() {
            output.table(&table);
            output.line("");
        }
        let parts = SUMMED.into_iter().filter(|state| self.count(*state) > 0).map(|state| {
            let (tone, label) = state.label();
            Line::new(tone, format!("{} {}", self.count(state), output.text(&label)))
        });
        let total = Line::new(Tone::Strong, output.text(&message!("repositories", count = self.rows.len())));
        output.line(if self.rows.is_empty() {
            total
        } else {
            total.then(Tone::Plain, ": ").append(Line::join(parts, ", "))
        });
    }

    /// Last, and in full, so that they are what is left on the screen.
    pub(crate) fn show_problems(&self, output: &Output) {
        for (repository, verdict) in self.rows.iter().filter(|(_, verdict)| verdict.is_problem()) {
            output.error(&about(&repository.name, &verdict.account));
        }
    }

    /// For a command whose own table has no place for them.
    pub(crate) fn warn_of_skipped(&self, output: &Output) {
        for (repository, verdict) in self.rows.iter().filter(|(_, verdict)| verdict.state == State::Skipped) {
            output.warn(&about(&repository.name, &verdict.account));
        }
    }

    fn count(&self, state: State) -> usize {
        self.rows.iter().filter(|(_, verdict)| verdict.state.name() == state.name()).count()
    }

    pub(crate) fn json(&self) -> Value {
        let row = |(repository, verdict): &(Repository, Verdict)| {
            let mut row = json!({
                "name": repository.name,
                "path": repository.path.to_string_lossy(),
                "state": verdict.state.name(),
                "ok": verdict.is_ok(),
                "reason": verdict.reason,
                "detail": verdict.account.message().to_string(),
                "error": (!verdict.is_ok()).then(|| verdict.account.to_string()),
            });
            verdict.fields.iter().for_each(|(key, value)| row[key] = value.clone());
            row
        };
        let mut summary =
            json!({ "ok": self.outcome() == Outcome::Success, "dry_run": self.dry_run, "total": self.rows.len() });
        SUMMED.into_iter().for_each(|state| summary[state.name()] = self.count(state).into());
        json!({ "repos": self.rows.iter().map(row).collect::<Value>(), "summary": summary })
    }
}
