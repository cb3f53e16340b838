//! Sends findings to stdout as they come, and turns the end of a run into an exit code.

use std::time::{Duration, Instant};

use core_command_line::{Context, Line, Outcome, Table, diagnostic_json};
use core_i18n::{Diagnostic, message};
use core_lint::{Finding, Format, Tally, Threshold, Writer};
use serde_json::Value;

use crate::text;

/// Findings are written in batches, but not held for long enough that anyone would notice.
const LONGEST_HOLD: Duration = Duration::from_millis(50);
const LARGEST_BATCH: usize = 200;

pub(crate) struct Report<'a> {
    context: &'a Context,
    format: Format,
    writer: Writer,
    /// Counts findings without showing them, so that stdout is only a patch.
    pub(crate) is_quiet: bool,
    labels: text::Labels,
    lines: Vec<Line>,
    pieces: String,
    held: usize,
    flushed: Instant,
}

impl<'a> Report<'a> {
    pub(crate) fn new(context: &'a Context, format: Format, threshold: Threshold, is_run: bool) -> Self {
        let (writer, labels) = (Writer::new(format, threshold, is_run), text::Labels::new(&context.output));
        Self {
            context,
            format,
            writer,
            is_quiet: false,
            labels,
            lines: Vec::new(),
            pieces: String::new(),
            held: 0,
            flushed: Instant::now(),
        }
    }

    pub(crate) fn add(&mut self, findings: &[Finding]) {
        for finding in findings {
            self.writer.add(finding, &mut self.pieces);
            if self.format == Format::Text && !self.is_quiet {
                text::finding(finding, &self.labels, &mut self.lines);
            }
            self.held += 1;
            if self.held == LARGEST_BATCH {
                self.flush();
            }
        }
        if self.held > 0 && self.flushed.elapsed() > LONGEST_HOLD {
            self.flush();
        }
    }

    fn flush(&mut self) {
        match self.format {
            Format::Text => self.context.output.lines(self.lines.drain(..)),
            Format::GitHub => self.context.output.data(&self.pieces),
            _ => self.context.output.json_part(&self.pieces),
        }
        self.pieces.clear();
        (self.held, self.flushed) = (0, Instant::now());
    }

    /// `more` is an object of further keys for JSON, and `tools` its counterpart for people.
    pub(crate) fn finish(
        mut self,
        tally: &Tally,
        mut more: Value,
        tools: Option<&Table>,
    ) -> Result<Outcome, Diagnostic> {
        add_problems(&mut more, tally);
        self.pieces += &self.writer.finish(tally, &more);
        self.flush();
        let (output, summary) = (&self.context.output, self.writer.summary());
        if let Some(table) = tools.filter(|_| self.format == Format::Text) {
            output.table(table);
            output.line("");
        }
        let trouble = conclude(self.context, tally);
        if matches!(self.format, Format::Text | Format::GitHub) && !self.context.kernel.cancellation().is_cancelled() {
            for line in text::summary(summary, tally, output) {
                if self.is_quiet || self.format == Format::GitHub { output.note(&line) } else { output.done(&line) }
            }
            if summary.fixable() > 0 {
                output.hint(&message!("hint-fix", count = summary.fixable()));
            }
        }
        trouble.map(|()| Outcome::failed_if(summary.fails()))
    }
}

pub(crate) fn add_problems(document: &mut Value, tally: &Tally) {
    document["errors"] = tally.errors.iter().map(diagnostic_json).collect();
    document["notices"] = tally.warnings.iter().map(diagnostic_json).collect();
}

/// Shows what went wrong on the way. After an error the run has no result to be trusted.
pub(crate) fn conclude(context: &Context, tally: &Tally) -> Result<(), Diagnostic> {
    let output = &context.output;
    if context.kernel.cancellation().is_cancelled() {
        return Err(Diagnostic::interrupted());
    }
    for (file, why) in tally.skipped.iter().filter(|_| output.is_verbose()) {
        output.note(&message!("skipped-file", file = Line::from(file).to_string(), why = why.describe()));
    }
    tally.warnings.iter().for_each(|warning| output.warn(warning));
    tally.errors.iter().for_each(|error| output.error(error));
    match tally.errors.len() {
        0 => Ok(()),
        count => Err(Diagnostic::input(message!("incomplete", count = count))),
    }
}
