//! Findings and totals, for people.

use core_command_line::{Line, Output, Tone};
use core_i18n::{Message, message};
use core_lint::{Finding, Level, Severity, Summary, Tally};

/// Translated once, not for each finding.
pub(crate) struct Labels {
    fix: String,
}

impl Labels {
    pub(crate) fn new(output: &Output) -> Self {
        Self { fix: output.text(&message!("label-fix")) }
    }
}

pub(crate) fn tone(severity: Severity) -> Tone {
    match severity.level() {
        Level::Error => Tone::Bad,
        Level::Warning => Tone::Warning,
        Level::Info => Tone::Accent,
    }
}

pub(crate) fn finding(finding: &Finding, labels: &Labels, lines: &mut Vec<Line>) {
    let Finding { file, line, column, rule_id, excerpt, mark, .. } = finding;
    let place = match (line, column) {
        (0, _) => format!("{file} "),
        (_, 0) => format!("{file}:{line} "),
        _ => format!("{file}:{line}:{column} "),
    };
    let (severity, source) = match &finding.tool {
        Some(tool) => (finding.severity.level().name(), format!(" ({tool}: {rule_id})")),
        None => (finding.severity.name(), format!(" ({rule_id})")),
    };
    let (tone, mut title) = (tone(finding.severity), finding.title.lines());
    let heading = Line::new(Tone::Strong, place).then(tone, format!("[{severity}] "));
    lines.push(heading.then(Tone::Plain, title.next().unwrap_or_default()).then(Tone::Faint, source));
    lines.extend(title.map(|more| Line::from(format!("    {more}"))));
    if !excerpt.is_empty() {
        let plain = |text: &str| Line::from(text.replace('\t', " "));
        let (before, marked) = (plain(&excerpt[..mark.start]).width(), plain(&excerpt[mark.clone()]).width());
        lines.push(Line::from("    ").append(plain(excerpt)));
        lines.push(Line::from(" ".repeat(4 + before)).then(tone, "^".repeat(marked.max(1))));
    }
    for (index, words) in finding.fix.lines().enumerate() {
        let label = if index == 0 { format!("    {}: ", labels.fix) } else { "    ".into() };
        lines.push(Line::new(Tone::Good, label).then(Tone::Plain, words));
    }
    lines.push(Line::default());
}

pub(crate) fn summary(summary: &Summary, tally: &Tally, output: &Output) -> Vec<Message> {
    let found = Severity::ALL.into_iter().filter(|severity| summary.count(*severity) > 0);
    let parts: Vec<_> = found.map(|severity| format!("{} {}", summary.count(severity), severity.name())).collect();
    let headline = match (summary.total(), tally.files) {
        (0, 0) => message!("nothing-checked"),
        (0, files) => message!("no-findings", files = files),
        (count, files) => message!("findings", count = count, files = files, parts = parts.join(", ")),
    };
    let others = [
        (tally.fixed, message!("count-fixed")),
        (tally.baselined, message!("count-baselined")),
        (tally.ignored, message!("count-ignored")),
    ];
    let besides = listed(others, output).map(|list| message!("besides", list = list));
    [Some(headline), besides, skipped(tally, output)].into_iter().flatten().collect()
}

pub(crate) fn skipped(tally: &Tally, output: &Output) -> Option<Message> {
    let counts = tally.skip_counts().into_iter().map(|(why, count)| (count, why.describe()));
    listed(counts, output).map(|list| message!("skipped", list = list))
}

fn listed(counts: impl IntoIterator<Item = (usize, Message)>, output: &Output) -> Option<String> {
    let parts = counts
        .into_iter()
        .filter(|(count, _)| *count > 0)
        .map(|(count, what)| format!("{count} {}", output.text(&what)));
    parts.reduce(|list, part| format!("{list}, {part}"))
}
