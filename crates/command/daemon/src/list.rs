//! `core list`.

use clap::Args;
use core_command_line::{Column, Command, Context, Line, Outcome, Output, Table, Tone};
use core_daemon::{Entry, Registry, Status};
use core_i18n::{Diagnostic, Message, message};
use core_kernel::Bundle;
use serde_json::json;

#[derive(Args)]
pub(crate) struct List;

impl Command for List {
    fn permit(&self, bundle: &mut Bundle) {
        crate::services::contribute(bundle);
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (listing, output) = (context.kernel.get::<Registry>()?.list()?, &context.output);
        listing.warnings.iter().for_each(|warning| output.warn(warning));
        if output.wants_json() {
            output.json(&json!({ "daemons": listing.entries }));
        } else if listing.entries.is_empty() {
            output.done(&message!("nothing-running"));
        } else {
            output.table(&table(output, &listing.entries));
            listing.entries.iter().filter_map(problem).for_each(|problem| output.warn(&problem));
        }
        Ok(Outcome::Success)
    }
}

pub(crate) fn label(status: Status) -> (Tone, Message) {
    match status {
        Status::Starting => (Tone::Accent, message!("status-starting")),
        Status::Running => (Tone::Good, message!("status-running")),
        Status::Unhealthy => (Tone::Warning, message!("status-unhealthy")),
        Status::Backoff => (Tone::Warning, message!("status-backoff")),
        _ => (Tone::Bad, message!("status-failed")),
    }
}

pub(crate) fn problem(entry: &Entry) -> Option<Diagnostic> {
    let name = format!("{}/{}", entry.code, entry.daemon);
    let unsupervised =
        || (entry.supervisor_pid.is_none() && entry.pid.is_some()).then(|| message!("unsupervised", name = &name));
    entry
        .problem
        .as_ref()
        .map(|problem| message!("problem", name = &name, problem = problem))
        .or_else(unsupervised)
        .map(Diagnostic::failed)
}

fn table(output: &Output, entries: &[Entry]) -> Table {
    let number = |heading: Message| Column::number(heading.clone(), heading);
    let columns = [
        Column::text(message!("column-code")),
        Column::text(message!("column-daemon")),
        number(Message::verbatim("PID")),
        Column::text(message!("column-status")),
        Column::text(message!("column-health")),
        Column::number(message!("column-uptime"), message!("column-uptime-short")),
        Column::number(message!("column-restarts"), Message::verbatim("↻")),
        Column::number(message!("column-memory"), Message::verbatim("RSS")),
        Column::text(message!("column-project")),
    ];
    let mut table =
        Table::new(columns.into_iter().chain(output.is_verbose().then(|| Column::text(message!("column-binary")))));
    for entry in entries {
        let (tone, status) = label(entry.status);
        let optional = |text: Option<String>| Line::from(text.unwrap_or_default());
        table.row([
            Line::from(&entry.code),
            Line::new(Tone::Strong, &entry.daemon),
            optional(entry.pid.map(|pid| pid.to_string())),
            Line::new(tone, output.text(&status)),
            optional(entry.health.clone()),
            optional(entry.uptime_seconds.map(uptime)),
            Line::new(if entry.restarts > 0 { Tone::Warning } else { Tone::Faint }, entry.restarts.to_string()),
            optional(entry.memory_bytes.map(|bytes| format!("{} MB", bytes.div_ceil(1_000_000)))),
            Line::new(Tone::Faint, output.path(&entry.project)),
            Line::new(Tone::Faint, output.path(&entry.binary)),
        ]);
    }
    table
}

fn uptime(seconds: u64) -> String {
    match seconds {
        0..60 => format!("{seconds}s"),
        60..3600 => format!("{}m", seconds / 60),
        3600..86_400 => format!("{}h{:02}m", seconds / 3600, seconds % 3600 / 60),
        _ => format!("{}d{:02}h", seconds / 86_400, seconds % 86_400 / 3600),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn uptime_is_short_at_any_age_good() {
        assert_eq!([59, 60, 3725, 90_000].map(super::uptime), ["59s", "1m", "1h02m", "1d01h"]);
    }
}
