//! Text as words. `engine.js` does the same for the page, and a test holds the two together.

use std::borrow::Cow;

use rust_stemmers::{Algorithm, Stemmer};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// These scripts put no spaces between words, so each character counts as one.
pub(super) fn is_ideograph(letter: char) -> bool {
    matches!(letter, '\u{3040}'..='\u{30ff}' | '\u{3400}'..='\u{9fff}' | '\u{ac00}'..='\u{d7af}' | '\u{f900}'..='\u{faff}' | '\u{20000}'..='\u{2ffff}')
}

/// Each with where it begins. An underscore parts words, so `max_size` is found by either half.
pub(super) fn split(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let is_letter = |letter: char| letter.is_alphanumeric() || !letter.is_ascii() && is_combining_mark(letter);
    let mut done = 0;
    std::iter::from_fn(move || {
        let (skipped, first) = text[done..].char_indices().find(|(_, letter)| is_letter(*letter))?;
        let rest = &text[done + skipped..];
        let length = if is_ideograph(first) {
            first.len_utf8()
        } else {
            rest.find(|letter| !is_letter(letter) || is_ideograph(letter)).unwrap_or(rest.len())
        };
        done += skipped + length;
        Some((done - length, &rest[..length]))
    })
}

/// The parts of a word in camelCase, and nothing for any other.
pub(super) fn humps(word: &str) -> Vec<&str> {
    let bytes = word.as_bytes();
    let is_hump = |at: &usize| {
        bytes[*at].is_ascii_uppercase()
            && (bytes[at - 1].is_ascii_lowercase() || bytes.get(at + 1).is_some_and(u8::is_ascii_lowercase))
    };
    let cuts: Vec<_> = [0].into_iter().chain((1..bytes.len()).filter(is_hump)).chain([bytes.len()]).collect();
    cuts.windows(2).filter(|_| cuts.len() > 2).map(|cut| &word[cut[0]..cut[1]]).collect()
}

/// In lower case and without accents.
pub(super) fn fold(word: &str) -> String {
    if word.is_ascii() || word.starts_with(is_ideograph) {
        return word.to_ascii_lowercase();
    }
    word.to_lowercase().nfkd().filter(|letter| !matches!(letter, '\u{300}'..='\u{36f}')).collect()
}

pub(super) fn stem(folded: &str) -> Cow<'_, str> {
    if folded.bytes().all(|byte| byte.is_ascii_lowercase()) {
        Stemmer::create(Algorithm::English).stem(folded)
    } else {
        folded.into()
    }
}
