//! The words around a match.

use std::collections::BTreeSet;

use super::words;

const WORDS_BEFORE: usize = 6;
const CHARACTERS: usize = 170;

/// `focus` counts words.
pub(super) fn around(text: &str, focus: usize, stems: &BTreeSet<&str>) -> Vec<(bool, String)> {
    let first = focus.saturating_sub(WORDS_BEFORE);
    let start = if first == 0 { 0 } else { words::split(text).nth(first).map_or(0, |(at, _)| at) };
    let (text, mut done) = (&text[start..], 0);
    let limit = text.char_indices().nth(CHARACTERS).map_or(text.len(), |(at, _)| at);
    let mut pieces = Vec::from_iter((start > 0).then(|| (false, "…".to_owned())));
    let mut end = limit;
    for (at, word) in words::split(&text[..limit]) {
        if at > 0 && at + word.len() == limit && limit < text.len() {
            end = at;
        } else if [word]
            .into_iter()
            .chain(words::humps(word))
            .any(|form| stems.contains(&*words::stem(&words::fold(form))))
        {
            pieces.extend([(false, text[done..at].to_owned()), (true, word.to_owned())]);
            done = at + word.len();
        }
    }
    pieces.push((false, text[done..end].trim_end().to_owned() + if end < text.len() { "…" } else { "" }));
    pieces
}
