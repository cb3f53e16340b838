//! Finds what must not be shown, whichever rule brought the line up.

use std::ops::Range;
use std::sync::{LazyLock, OnceLock};

use memchr::memmem;

use super::engine::focus;
use super::finder::Finder;
use crate::Catalogue;
use crate::rule::Expression;

const MASK: &str = "[REDACTED]";
/// No rule matches less, so there is no need to load them.
const SHORTEST: usize = 9;
const LONGEST_KEY: usize = 16 * 1024;

pub(crate) struct Redactor<'a> {
    expressions: Vec<&'a Expression>,
    finder: OnceLock<Finder>,
}

/// Ranges of a text, in order and apart.
#[derive(Default)]
pub(super) struct Secrets(Vec<Range<usize>>);

impl<'a> Redactor<'a> {
    pub(crate) fn new(catalogue: &'a Catalogue) -> Self {
        Self {
            expressions: catalogue.secret_rules().filter_map(|rule| rule.expression()).collect(),
            finder: OnceLock::new(),
        }
    }

    /// What the secret rules match in some whole lines of `text`, regardless of their conditions.
    pub(super) fn in_lines(&self, text: &str, lines: Range<usize>) -> Vec<Range<usize>> {
        let finder = self.finder.get_or_init(|| Finder::new(self.expressions.iter().copied().enumerate()));
        let (part, mut found) = (&text[lines.clone()], Vec::new());
        finder.candidates(part, |index, line| {
            let start = lines.start + line.start;
            let ranges =
                self.expressions[index].regex().captures_iter(&part[line]).filter_map(|captures| focus(&captures));
            found.extend(ranges.map(|range| start + range.start..start + range.end));
        });
        found
    }

    pub(super) fn in_text(&self, text: &str, known: impl IntoIterator<Item = Range<usize>>) -> Secrets {
        self.in_lines(text, 0..text.len()).into_iter().chain(key_bodies(text)).chain(known).collect()
    }

    /// For another program's words.
    pub(crate) fn redact(&self, text: &str) -> String {
        self.in_text(text, []).hide(text, 0..text.len())
    }
}

/// `text` with a mask for whatever our own rules take for a secret.
///
/// ```
/// assert_eq!(core_lint::redact("connect(password='open sesame')"), "connect(password='[REDACTED]')");
/// ```
pub fn redact(text: &str) -> String {
    static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(Catalogue::of_secrets);
    static REDACTOR: LazyLock<Redactor<'_>> = LazyLock::new(|| Redactor::new(&CATALOGUE));
    if text.len() < SHORTEST { text.to_owned() } else { REDACTOR.redact(text) }
}

/// The lines of a private key have no shape of their own, only the heading before them.
pub(super) fn key_bodies(text: &str) -> Vec<Range<usize>> {
    let is_encoded = |byte: &u8| byte.is_ascii_alphanumeric() || b"+/=".contains(byte);
    let mut bodies = Vec::<Range<usize>>::new();
    for heading in memmem::find_iter(text.as_bytes(), "PRIVATE KEY") {
        let after = &text[heading + "PRIVATE KEY".len()..];
        let Some(rest) = after.strip_prefix(" BLOCK").unwrap_or(after).strip_prefix("-----") else { continue };
        let start = text.len() - rest.len();
        if !text[text.floor_char_boundary(heading.saturating_sub(20))..heading].contains("BEGIN") {
            continue;
        }
        let near = &rest[..rest.floor_char_boundary(LONGEST_KEY)];
        let body = &near[..memmem::find(near.as_bytes(), b"-----").unwrap_or(near.len())];
        if body.as_bytes().split(|byte| !is_encoded(byte)).take(200).any(|run| run.len() >= 20) {
            bodies.push(start..start + body.len());
        }
    }
    bodies
}

impl FromIterator<Range<usize>> for Secrets {
    fn from_iter<I: IntoIterator<Item = Range<usize>>>(ranges: I) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().filter(|range| !range.is_empty()).collect();
        ranges.sort_by_key(|range| range.start);
        ranges.dedup_by(|later, earlier| {
            (later.start <= earlier.end).then(|| earlier.end = earlier.end.max(later.end)).is_some()
        });
        Self(ranges)
    }
}

impl Secrets {
    pub(super) fn touching(&self, part: &Range<usize>) -> &[Range<usize>] {
        let rest = &self.0[self.0.partition_point(|secret| secret.end <= part.start)..];
        &rest[..rest.partition_point(|secret| secret.start < part.end)]
    }

    /// A part of `text` with a mask for each secret, on each of its lines.
    pub(super) fn hide(&self, text: &str, part: Range<usize>) -> String {
        let (mut result, mut done) = (String::new(), part.start);
        for secret in self.touching(&part).iter().filter(|_| !part.is_empty()) {
            let hidden = secret.start.max(done)..secret.end.min(part.end);
            result += &text[done..hidden.start];
            done = hidden.end;
            for line in text[hidden].split_inclusive('\n') {
                let words = line.trim_end_matches(['\r', '\n']);
                result += if words.is_empty() { "" } else { MASK };
                result += &line[words.len()..];
            }
        }
        result + &text[done..part.end]
    }
}
