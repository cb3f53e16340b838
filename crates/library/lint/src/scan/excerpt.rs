//! Turns hits into findings: positions, and the line as it may be shown.

use std::ops::Range;

use core_i18n::Position;

use super::Hit;
use super::finder::line_around;
use super::redaction::{Redactor, Secrets, key_bodies};
use crate::Finding;

const WHOLE_LINE: usize = 500;
const AROUND_MATCH: usize = 60;
const OF_MATCH: usize = 200;

/// Counts on from the last offset asked for, so that a file is read once however many are.
pub(super) struct Positions<'a> {
    text: &'a str,
    offset: usize,
    position: Position,
}

impl<'a> Positions<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, offset: 0, position: Position { line: 1, column: 1 } }
    }

    /// Offsets must not go back.
    pub(super) fn at(&mut self, offset: usize) -> Position {
        (self.position, self.offset) = (after(self.position, &self.text[self.offset..offset]), offset);
        self.position
    }
}

fn after(start: Position, text: &str) -> Position {
    match memchr::memrchr(b'\n', text.as_bytes()) {
        Some(last) => Position {
            line: start.line + memchr::memchr_iter(b'\n', text.as_bytes()).count(),
            column: text[last + 1..].chars().count() + 1,
        },
        None => Position { column: start.column + text.chars().count(), ..start },
    }
}

/// The secrets that only the whole file reveals. `hits` includes those that will not be reported.
pub(super) fn known_secrets(text: &str, hits: &[Hit<'_>]) -> Secrets {
    hits.iter().filter(|hit| hit.rule.definition.secret).map(|hit| hit.range.clone()).chain(key_bodies(text)).collect()
}

pub(super) fn findings(
    file: &str,
    text: &str,
    hits: &[Hit<'_>],
    known: &Secrets,
    redactor: &Redactor<'_>,
) -> Vec<Finding> {
    let (mut positions, mut current) = (Positions::new(text), None::<(usize, Range<usize>, Secrets)>);
    let finding = |Hit { rule, range, edits }: &Hit<'_>| {
        let start = positions.at(range.start);
        current.take_if(|(number, ..)| *number != start.line);
        let (_, line, secrets) = current.get_or_insert_with(|| {
            let line = line_around(text, range.start).0;
            let secrets = redactor
                .in_lines(text, line.clone())
                .into_iter()
                .chain(known.touching(&line).iter().cloned())
                .collect();
            let trimmed = line.start + text[line.clone()].trim_end().len();
            (start.line, trimmed - text[line.start..trimmed].trim_start().len()..trimmed, secrets)
        });
        let ((excerpt, mark), end) = (excerpt(text, line, range, secrets), after(start, &text[range.clone()]));
        Finding {
            file: file.to_owned(),
            line: start.line,
            column: start.column,
            end_line: end.line,
            end_column: end.column,
            rule_id: rule.id().to_owned(),
            severity: rule.severity(),
            title: rule.title().to_owned(),
            excerpt,
            fix: rule.definition.fix.clone().unwrap_or_default(),
            fixable: edits.iter().any(|(range, new)| text[range.clone()] != *new),
            mark,
            tool: None,
            is_security: rule.is_security(),
        }
    };
    hits.iter().map(finding).collect()
}

fn excerpt(text: &str, line: &Range<usize>, matched: &Range<usize>, secrets: &Secrets) -> (String, Range<usize>) {
    let within = |offset: usize| text.floor_char_boundary(offset.clamp(line.start, line.end));
    let mut marked = within(matched.start)..within(matched.end);
    let is_long = line.len() > WHOLE_LINE;
    if is_long {
        marked.end = within(marked.end.min(marked.start + OF_MATCH));
    }
    // A mask is underlined whole or not at all.
    for secret in secrets.touching(&marked.clone()) {
        marked = within(marked.start.min(secret.start))..within(marked.end.max(secret.end));
    }
    let shown = if is_long {
        within(marked.start.saturating_sub(AROUND_MATCH))..within(marked.end + AROUND_MATCH)
    } else {
        line.clone()
    };
    let cut = |is_cut: bool| if is_cut { "…" } else { "" };
    let before = cut(shown.start > line.start).to_owned() + &secrets.hide(text, shown.start..marked.start);
    let (start, through) = (before.len(), before + &secrets.hide(text, marked.clone()));
    let mark = start..through.len();
    (through + &secrets.hide(text, marked.end..shown.end) + cut(shown.end < line.end), mark)
}
