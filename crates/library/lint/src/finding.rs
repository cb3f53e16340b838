use std::ops::Range;

use serde::Serialize;

use crate::Severity;

/// Lines and columns count from 1, in characters; the end is just past the match.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// Relative to the current directory.
    pub file: String,
    pub line: usize,
    pub column: usize,
    pub end_line: usize,
    pub end_column: usize,
    pub rule_id: String,
    pub severity: Severity,
    pub title: String,
    /// The line, trimmed and with secrets redacted; of a long one, the part around the match.
    #[serde(rename = "match")]
    pub excerpt: String,
    pub fix: String,
    /// `--fix` would mend it.
    pub fixable: bool,
    /// The bytes of `excerpt` to underline.
    #[serde(skip)]
    pub mark: Range<usize>,
    /// The outside linter that found it.
    #[serde(skip)]
    pub tool: Option<String>,
    #[serde(skip)]
    pub(crate) is_security: bool,
}

impl Finding {
    /// The order of a report.
    pub fn order(&self, other: &Self) -> std::cmp::Ordering {
        let key = |one: &Self| (one.line, one.column);
        (&self.file, key(self), &self.rule_id, &self.title).cmp(&(
            &other.file,
            key(other),
            &other.rule_id,
            &other.title,
        ))
    }
}
