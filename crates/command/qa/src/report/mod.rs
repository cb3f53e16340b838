//! A run's results, for people and for programs.

mod actions;
mod files;
mod json;
mod plan;

use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use core_command_line::{Context, Line, Tone};
use core_i18n::{Diagnostic, Message, message};
use core_qa::{Check, Outcome, Status};

pub(crate) use files::Files;
pub(crate) use plan::list;

pub(crate) struct Report<'a> {
    context: &'a Context,
    checks: &'a [Check],
    files: &'a Files,
    explains: bool,
    /// Nothing else has stdout.
    is_text: bool,
    /// How many lines are shown, and those that wait for their turn.
    lines: Mutex<(usize, Vec<Option<Line>>)>,
}

struct Summary {
    passed: bool,
    succeeded: usize,
    failed: usize,
    skipped: usize,
    cached: usize,
}

/// With its language, where a folder has two checks of one name.
fn name(checks: &[Check], check: &Check) -> String {
    let has_twin = checks.iter().any(|other| {
        (&other.name, &other.project) == (&check.name, &check.project) && other.language != check.language
    });
    check.language.filter(|_| has_twin).map_or(check.name.clone(), |language| format!("{language}:{}", check.name))
}

fn seconds(duration: Duration) -> String {
    format!("{:.1} s", duration.as_secs_f64())
}

impl<'a> Report<'a> {
    pub(crate) fn new(context: &'a Context, checks: &'a [Check], files: &'a Files, explains: bool) -> Self {
        let is_text = !context.output.wants_json() && !files.take_stdout();
        Self { context, checks, files, explains, is_text, lines: Mutex::new((0, vec![None; checks.len()])) }
    }

    pub(crate) fn label(&self, index: usize) -> String {
        let (check, name) = (&self.checks[index], name(self.checks, &self.checks[index]));
        if self.checks.iter().all(|check| check.project == ".") { name } else { format!("{} {name}", check.project) }
    }

    /// A fixer's exit code says little, so only the check that follows it decides.
    pub(crate) fn fixed(&self, index: usize, outcome: &Outcome) {
        let (output, name) = (&self.context.output, Line::from(self.label(index)).to_string());
        match &outcome.reason {
            Some(why) => output.note(&message!("fixer-ended", name = name, why = why.clone())),
            None => output.note(&message!("fixer-ran", name = name)),
        }
        if outcome.status == Status::Failed && output.is_verbose() {
            output.note(&Message::verbatim(&outcome.output));
        }
    }

    /// At once for someone who is watching, and otherwise in the plan's order.
    pub(crate) fn ended(&self, index: usize, outcome: &Outcome) {
        let output = &self.context.output;
        if !self.is_text || (output.is_quiet() && outcome.status != Status::Failed) {
            return;
        }
        let (next, waiting) = &mut *self.lines.lock().unwrap_or_else(PoisonError::into_inner);
        if output.is_terminal() || output.is_quiet() {
            return output.line(self.line(index, outcome));
        }
        waiting[index] = Some(self.line(index, outcome));
        while let Some(line) = waiting.get_mut(*next).and_then(Option::take) {
            output.line(line);
            *next += 1;
        }
    }

    fn line(&self, index: usize, outcome: &Outcome) -> Line {
        let (tone, mark) = match outcome.status {
            Status::Passed => (Tone::Good, "✓ "),
            Status::Failed if self.checks[index].allow_failure => (Tone::Warning, "! "),
            Status::Failed => (Tone::Bad, "✗ "),
            Status::Skipped => (Tone::Faint, "- "),
        };
        let width = |index| Line::from(self.label(index)).width();
        let padding = " ".repeat((0..self.checks.len()).map(width).max().unwrap_or(0) - width(index) + 2);
        let notes = self.notes(index, outcome).join(", ");
        Line::new(tone, mark)
            .then(Tone::Plain, self.label(index) + &padding)
            .then(if tone == Tone::Good { Tone::Faint } else { tone }, notes)
    }

    fn notes(&self, index: usize, outcome: &Outcome) -> Vec<String> {
        let first = match outcome.status {
            _ if outcome.cached => message!("cached"),
            Status::Skipped => message!("skipped"),
            _ => Message::verbatim(seconds(outcome.duration)),
        };
        let allowed =
            (outcome.status == Status::Failed && self.checks[index].allow_failure).then(|| message!("allowed"));
        let miss = outcome.miss.clone().filter(|_| self.explains).map(|why| message!("ran-because", why = why));
        [Some(first), outcome.reason.clone(), allowed, miss]
            .iter()
            .flatten()
            .map(|note| self.context.output.text(note))
            .collect()
    }

    pub(crate) fn finish(
        &self,
        outcomes: &[Outcome],
        took: Duration,
        has_fixed: bool,
    ) -> Result<core_command_line::Outcome, Diagnostic> {
        let (output, is_interrupted) = (&self.context.output, self.context.kernel.cancellation().is_cancelled());
        let count = |status| outcomes.iter().filter(|outcome| outcome.status == status).count();
        let failures = || {
            self.checks
                .iter()
                .zip(outcomes)
                .filter(|(check, outcome)| outcome.status == Status::Failed && !check.allow_failure)
        };
        let summary = Summary {
            passed: failures().count() == 0 && !is_interrupted,
            succeeded: count(Status::Passed),
            failed: count(Status::Failed),
            skipped: count(Status::Skipped),
            cached: outcomes.iter().filter(|outcome| outcome.cached).count(),
        };
        let document = json::document(self.checks, outcomes, &summary, took);
        if output.wants_json() {
            output.json(&document);
        } else if self.is_text {
            self.show(outcomes, &summary, took);
        }
        if actions::is_present() {
            self.annotate(outcomes);
        }
        if is_interrupted {
            return Err(Diagnostic::interrupted());
        }
        crate::last::keep(&self.context.places, document);
        self.files.write(self.context, self.checks, outcomes)?;
        if !has_fixed && self.is_text && failures().any(|(check, outcome)| check.may_mend(outcome)) {
            output.hint(&message!("hint-fix"));
        }
        Ok(core_command_line::Outcome::failed_if(!summary.passed))
    }

    fn show(&self, outcomes: &[Outcome], summary: &Summary, took: Duration) {
        let output = &self.context.output;
        output.lines(self.lines.lock().unwrap_or_else(PoisonError::into_inner).1.drain(..).flatten());
        for (index, outcome) in outcomes.iter().enumerate().filter(|(_, outcome)| !outcome.output.trim().is_empty()) {
            let is_wanted =
                outcome.status == Status::Failed || output.is_verbose() || self.checks[index].is_informative;
            let command = self.checks[index].command().unwrap_or_default();
            let heading = Line::new(Tone::Strong, self.label(index))
                .then(Tone::Faint, format!(": {}", command.lines().next().unwrap_or_default()));
            if actions::is_present() {
                output.data(actions::group(&heading.to_string(), &outcome.output));
            } else if is_wanted {
                output.lines([Line::default(), heading]);
                output.data(format!("{}\n", outcome.output.trim_end()));
            }
        }
        if outcomes.is_empty() {
            return output.done(&message!("nothing-affected"));
        }
        let parts = [
            (summary.succeeded, message!("count-passed")),
            (summary.failed, message!("count-failed")),
            (summary.skipped, message!("count-skipped")),
        ];
        let parts =
            parts.iter().filter(|(count, _)| *count > 0).map(|(count, what)| format!("{count} {}", output.text(what)));
        output.done(&Message::verbatim(""));
        output.done(&message!(
            "summary",
            count = outcomes.len(),
            parts = Vec::from_iter(parts).join(", "),
            time = seconds(took)
        ));
    }
}
