use clap::Args;
use core_command_line::{Line, Outcome, Output, Tone};
use core_i18n::{Diagnostic, did_you_mean, message};
use core_jobs::{Entry, Plan, Status};
use serde_json::json;

/// Of a failure's output, without `--verbose`.
const LINES_SHOWN: usize = 10;

#[derive(Args)]
pub(crate) struct Log {
    handler: Option<String>,
    #[arg(short, long, value_name = "OWNER/NAME")]
    repo: Option<String>,
    #[arg(long)]
    failed: bool,
    #[arg(short, long, value_name = "N", default_value = "20", value_parser = core_config::parse_count)]
    limit: usize,
}

impl Log {
    pub(crate) fn run(&self, output: &Output, plan: &Plan) -> Result<Outcome, Diagnostic> {
        let (entries, warnings) = plan.results(self.limit, |entry| self.wants(entry))?;
        warnings.iter().for_each(|warning| output.warn(warning));
        // One that has been taken out of the file still has its past.
        let names = plan.handlers.iter().map(|handler| handler.name.as_str());
        if let Some(name) =
            self.handler.as_deref().filter(|name| entries.is_empty() && names.clone().all(|own| own != *name))
        {
            let hint = did_you_mean(name, names).unwrap_or(message!("hint-list"));
            return Err(Diagnostic::input(message!("handler-unknown", name = name)).with_hint(hint));
        }
        if output.wants_json() {
            output.json(&json!({ "results": entries }));
        } else if entries.is_empty() {
            output.note(&message!("no-results"));
        } else {
            entries.iter().for_each(|entry| show(output, entry));
        }
        Ok(Outcome::Success)
    }

    fn wants(&self, entry: &Entry) -> bool {
        let names = [Some(entry.signal.repo.as_str()), entry.signal.repo.rsplit('/').next()];
        self.handler.as_ref().is_none_or(|name| *name == entry.handler)
            && self.repo.as_ref().is_none_or(|repo| names.iter().flatten().any(|name| name.eq_ignore_ascii_case(repo)))
            && !(self.failed && entry.status == Status::Succeeded)
    }
}

pub(crate) fn status(output: &Output, status: Status) -> Line {
    let (tone, word) = match status {
        Status::Succeeded => (Tone::Good, message!("status-succeeded")),
        Status::TimedOut => (Tone::Bad, message!("status-timed-out")),
        Status::Interrupted => (Tone::Warning, message!("status-interrupted")),
        Status::Lost => (Tone::Warning, message!("status-lost")),
        _ => (Tone::Bad, message!("status-failed")),
    };
    Line::new(tone, output.text(&word))
}

pub(crate) fn show(output: &Output, entry: &Entry) {
    let has_failed = entry.status != Status::Succeeded;
    let (time, name) = (Line::new(Tone::Faint, crate::local(entry.ended)), Line::new(Tone::Strong, &entry.handler));
    output.line(Line::join([time, name, entry.signal.label().into(), status(output, entry.status)], "  "));
    let shown = if output.is_verbose() { usize::MAX } else { LINES_SHOWN * usize::from(has_failed) };
    let lines = entry.output.lines().skip(entry.output.lines().count().saturating_sub(shown));
    output.lines(lines.chain(entry.reason.as_deref()).map(|line| Line::from(format!("    {line}"))));
    let outlook = match entry.retry_at {
        Some(time) => message!("retrying", attempt = entry.attempt as usize, time = crate::local(time)),
        None if has_failed => message!("given-up", attempt = entry.attempt as usize),
        None => return,
    };
    output.line(Line::new(Tone::Faint, format!("    {}", output.text(&outlook))));
}
