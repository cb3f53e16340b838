use std::time::Duration;

use core_i18n::{Diagnostic, Location, Message, message};
use core_io::Visibility;
use similar::{ChangeTag, TextDiff};

use super::{Hit, Visit, apply};
use crate::files::Content;
use crate::syntax::{Grammar, Syntax};

pub(super) struct Fix {
    pub(super) text: String,
    pub(super) count: usize,
    bytes: Vec<u8>,
}

impl Fix {
    pub(super) fn prepare(visit: &Visit<'_>, content: &Content<'_>, hits: &[Hit<'_>]) -> Result<Self, Diagnostic> {
        let ((text, count), language) = (apply(&content.text, hits), visit.file.language);
        let is_broken = |text| {
            Syntax::new(text, language, Grammar::of(language, &visit.in_project)).root().map(|root| root.has_error())
        };
        if is_broken(&text) == Some(true) && is_broken(&content.text) == Some(false) {
            let mut ids: Vec<_> = hits.iter().filter(|hit| !hit.edits.is_empty()).map(|hit| hit.rule.id()).collect();
            ids.sort_unstable();
            ids.dedup();
            return Err(
                refusal(visit, message!("fix-breaks-syntax")).with_hint(message!("hint-replace", ids = ids.join(", ")))
            );
        }
        let bytes = content.encode(&text).ok_or_else(|| refusal(visit, message!("fix-unencodable")))?;
        Ok(Self { text, count, bytes })
    }

    pub(super) fn write(&self, visit: &Visit<'_>, content: &Content<'_>) -> Result<(), Diagnostic> {
        if !std::fs::read(&visit.path).is_ok_and(|now| now == content.bytes) {
            return Err(refusal(visit, message!("fix-overtaken")));
        }
        Ok(core_io::replace_file(&visit.path, &self.bytes, Visibility::Shared)?)
    }
}

fn refusal(visit: &Visit<'_>, why: Message) -> Diagnostic {
    Diagnostic::input(message!("fix-refused")).with_cause(why).at(Location { file: visit.path.clone(), position: None })
}

/// Compares the real texts, and shows the same lines of the redacted ones.
pub(super) fn diff(name: &str, [before, after]: [&str; 2], redacted: [String; 2]) -> String {
    let [old, new, shown_old, shown_new] =
        [before, after, &redacted[0], &redacted[1]].map(|text| Vec::from_iter(text.split_inclusive('\n')));
    let comparison = TextDiff::configure().timeout(Duration::from_secs(5)).diff_slices(&old, &new);
    let mut result = format!("--- a/{name}\n+++ b/{name}\n");
    for hunk in comparison.unified_diff().iter_hunks() {
        result += &format!("{}\n", hunk.header());
        for change in hunk.iter_changes() {
            let (sign, line) = match change.tag() {
                ChangeTag::Insert => ('+', change.new_index().and_then(|index| shown_new.get(index))),
                tag => (
                    if tag == ChangeTag::Delete { '-' } else { ' ' },
                    change.old_index().and_then(|index| shown_old.get(index)),
                ),
            };
            let line = line.copied().unwrap_or_default();
            result +=
                &format!("{sign}{line}{}", if line.ends_with('\n') { "" } else { "\n\\ No newline at end of file\n" });
        }
    }
    result
}
