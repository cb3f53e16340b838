//! Python's `re`.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use fancy_regex::{Captures, RegexBuilder};

pub(crate) use super::pattern::Flags;
use super::pattern::{advance, octal, translate};
use crate::error::{Error, Result};
use crate::limits;

const CACHE_LIMIT: usize = 1000;
const BACKTRACK_LIMIT: usize = 50_000_000;

type Cache = HashMap<(String, Flags), Arc<fancy_regex::Regex>>;

/// A pattern with the text that it was compiled for.
pub(crate) struct Search<'a> {
    regex: Arc<fancy_regex::Regex>,
    text: &'a str,
}

enum Piece {
    Character(char),
    Group(usize),
}

fn refusal(error: fancy_regex::Error) -> Error {
    Error::malformed("regex", error)
}

impl<'a> Search<'a> {
    pub(crate) fn new(pattern: &str, flags: Flags, text: &'a str) -> Result<Self> {
        static CACHE: LazyLock<Mutex<Cache>> = LazyLock::new(Mutex::default);
        let flags = Flags { is_ascii: text.is_ascii(), may_end_in_newline: text.ends_with('\n'), ..flags };
        let (key, cache) = ((pattern.to_owned(), flags), || CACHE.lock().unwrap_or_else(PoisonError::into_inner));
        if let Some(regex) = cache().get(&key).cloned() {
            return Ok(Self { regex, text });
        }
        let regex = RegexBuilder::new(&translate(pattern, flags)?).backtrack_limit(BACKTRACK_LIMIT).build();
        let (regex, mut cache) = (Arc::new(regex.map_err(refusal)?), cache());
        if cache.len() >= CACHE_LIMIT {
            cache.clear();
        }
        cache.insert(key, regex.clone());
        Ok(Self { regex, text })
    }

    pub(crate) fn is_match(&self) -> Result<bool> {
        self.regex.is_match(self.text).map_err(refusal)
    }

    /// Unlike Rust's, Python's next match may be an empty one right where the last one ended.
    pub(crate) fn matches(&self) -> impl Iterator<Item = Result<Captures<'a, str>>> {
        let mut next = Some(0);
        std::iter::from_fn(move || {
            let found = self.regex.captures_from_pos(self.text, next.take()?).map_err(refusal).transpose()?;
            next =
                found.as_ref().ok().and_then(|found| found.get(0)).and_then(|whole| match whole.range().is_empty() {
                    true => self.text[whole.end()..].chars().next().map(|character| whole.end() + character.len_utf8()),
                    false => Some(whole.end()),
                });
            Some(found)
        })
    }

    pub(crate) fn group(&self, name: &str) -> Result<usize> {
        let index = name.parse().ok().or_else(|| self.regex.capture_names().position(|known| known == Some(name)));
        index.filter(|index| *index < self.regex.captures_len()).ok_or_else(|| Error::invalid(format!("\\g<{name}>")))
    }

    /// With how many were replaced.
    pub(crate) fn replace(&self, replacement: &str, limit: usize) -> Result<(String, usize)> {
        let pieces = self.pieces(replacement)?;
        let (mut text, mut end, mut count) = (String::new(), 0, 0);
        for found in self.matches().take(limit) {
            let found = found?;
            let Some(whole) = found.get(0) else { continue };
            text += &self.text[end..whole.start()];
            for piece in &pieces {
                match piece {
                    Piece::Character(character) => text.push(*character),
                    Piece::Group(index) => text += found.get(*index).map_or("", |group| group.as_str()),
                }
                limits::text(text.len())?;
            }
            (end, count) = (whole.end(), count + 1);
        }
        Ok((text + &self.text[end..], count))
    }

    fn pieces(&self, mut rest: &str) -> Result<Vec<Piece>> {
        let mut pieces = Vec::new();
        while let Some(character) = advance(&mut rest) {
            let digits = rest.bytes().take(2).take_while(u8::is_ascii_digit).count();
            if let Some(character) = Some(character).filter(|first| *first != '\\').or_else(|| octal(&mut rest, false))
            {
                pieces.push(Piece::Character(character));
                continue;
            }
            let named = rest.strip_prefix("g<").and_then(|rest| rest.split_once('>'));
            if let Some((name, after)) = named.or((digits > 0).then(|| rest.split_at(digits))) {
                pieces.push(Piece::Group(self.group(name)?));
                rest = after;
                continue;
            }
            let letter = advance(&mut rest).ok_or_else(|| Error::invalid('\\'))?;
            match "abfnrtv\\".find(letter) {
                Some(index) => pieces.push(Piece::Character(b"\x07\x08\x0c\n\r\t\x0b\\"[index].into())),
                None if letter.is_ascii_alphabetic() => return Err(Error::invalid(format!("\\{letter}"))),
                None => pieces.extend(['\\', letter].map(Piece::Character)),
            }
        }
        Ok(pieces)
    }
}

/// The groups of a pattern of our own that matches the whole text, empty where they took no part.
pub(crate) fn parts<'a, const N: usize>(pattern: &str, text: &'a str) -> Result<Option<[&'a str; N]>> {
    let flags = Flags { is_anchored_at_start: true, is_anchored_at_end: true, ..Flags::default() };
    let found = Search::new(pattern, flags, text)?.matches().next().transpose()?;
    Ok(found.map(|found| std::array::from_fn(|index| found.get(index + 1).map_or("", |group| group.as_str()))))
}
