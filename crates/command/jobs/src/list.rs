use core_command_line::{Column, Line, Outcome, Output, Table, Tone};
use core_i18n::{Diagnostic, message};
use core_jobs::{Handler, Plan, Standing};
use jiff::Timestamp;
use serde_json::{Value, json};

pub(crate) fn run(output: &Output, plan: &Plan) -> Result<Outcome, Diagnostic> {
    let rows = plan.handlers.iter().zip(plan.standings()?);
    if output.wants_json() {
        let (file, journal) = (plan.file.to_string_lossy(), plan.journal.to_string_lossy());
        output.json(&json!({ "file": file, "journal": journal, "handlers": Value::from_iter(rows.map(document)) }));
        return Ok(Outcome::Success);
    }
    let mut table = Table::new([
        Column::text(message!("column-handler")),
        Column::text(message!("column-source")),
        Column::number(message!("column-waiting"), message!("column-waiting-short")),
        Column::number(message!("column-failed"), message!("column-failed-short")),
        Column::text(message!("column-last")),
        Column::text(message!("column-next")),
    ]);
    for (handler, Standing { running, waiting, failed, next, last, .. }) in rows {
        let count = |count: usize, tone| Line::new(if count == 0 { Tone::Faint } else { tone }, count.to_string());
        let next = match next {
            _ if running => Line::new(Tone::Accent, output.text(&message!("running"))),
            Some(time) if time <= Timestamp::now() => output.text(&message!("due")).into(),
            next => next.map(crate::local).unwrap_or_default().into(),
        };
        let last = last.map_or_else(|| "".into(), |last| crate::log::status(output, last.status));
        let (name, source) = (Line::new(Tone::Strong, &handler.name), handler.source().0.into());
        table.row([name, source, count(waiting, Tone::Warning), count(failed, Tone::Bad), last, next]);
    }
    output.table(&table);
    Ok(Outcome::Success)
}

fn document((handler, standing): (&Handler, Standing)) -> Value {
    let ((source, kind), (schedule, zone)) = (handler.source(), handler.schedule().unzip());
    let Standing { running, waiting, failed, next, last, .. } = standing;
    json!({
        "name": handler.name, "source": source, "type": kind, "schedule": schedule, "timezone": zone,
        "command": handler.command, "running": running, "waiting": waiting, "failed": failed, "next": next, "last": last,
    })
}
