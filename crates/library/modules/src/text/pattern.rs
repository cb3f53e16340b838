use std::cell::OnceCell;
use std::ops::Range;

use core_i18n::{Message, message};
use core_io::lossless::{bytes_of, text_of};
use fancy_regex::{Captures, Regex, RegexBuilder, RegexInput};

use super::replacement::Replacement;
use super::syntax::{Flags, translate};

/// Python has no limit. This one is reached after some seconds.
const MOST_STEPS: usize = 200_000_000;

/// A regular expression with the syntax and behaviour of Python's `re`.
pub(crate) struct Pattern {
    source: String,
    regex: Regex,
    /// For the second try at a place where the match was empty.
    never_empty: OnceCell<Option<Regex>>,
}

/// Bytes as one character each, which is how a pattern made by [`Pattern::over_bytes`] wants them.
pub(crate) fn widen(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| if byte.is_ascii() { char::from(*byte) } else { wide(*byte) }).collect()
}

/// The stand-ins of lossless text, which have no case and are in no class.
fn wide(byte: u8) -> char {
    text_of(&[byte]).chars().next().unwrap_or(char::REPLACEMENT_CHARACTER)
}

impl Pattern {
    pub(crate) fn new(source: &str) -> Result<Self, Message> {
        Self::build(source, translate(source, Flags::default()))
    }

    pub(crate) fn multiline(source: &str) -> Result<Self, Message> {
        Self::build(source, translate(source, Flags { is_multiline: true, ..Flags::default() }))
    }

    /// Python's bytes pattern, for text that has been through [`widen`].
    pub(crate) fn over_bytes(source: &str) -> Result<Self, Message> {
        let translated = translate(&widen(&bytes_of(source)), Flags { is_ascii: true, ..Flags::default() });
        let rewrite = |text: String, byte| text.replace(&format!("\\x{{{byte:x}}}"), &wide(byte).to_string());
        let has_high_escape = |text: &str| "89abcdef".chars().any(|digit| text.contains(&format!("\\x{{{digit}")));
        Self::build(
            source,
            translated.map(|text| if has_high_escape(&text) { (0x80..=0xff).fold(text, rewrite) } else { text }),
        )
    }

    fn build(source: &str, translated: Option<String>) -> Result<Self, Message> {
        let regex = translated.and_then(|text| RegexBuilder::new(&text).backtrack_limit(MOST_STEPS).build().ok());
        let regex = regex.ok_or_else(|| message!("invalid-pattern", pattern = source))?;
        Ok(Self { source: source.to_owned(), regex, never_empty: OnceCell::new() })
    }

    fn run<'text>(
        &self,
        regex: &Regex,
        input: RegexInput<'text, str>,
    ) -> Result<Option<Captures<'text, str>>, Message> {
        regex.captures_input(input).map_err(|_| message!("costly-pattern", pattern = &self.source))
    }

    pub(crate) fn search<'text>(&self, text: &'text str) -> Result<Option<Captures<'text, str>>, Message> {
        self.run(&self.regex, RegexInput::new(text))
    }

    pub(crate) fn find(&self, text: &str) -> Result<Option<Range<usize>>, Message> {
        let found = self.regex.find(text).map_err(|_| message!("costly-pattern", pattern = &self.source))?;
        Ok(found.map(|found| found.range()))
    }

    pub(crate) fn is_in(&self, text: &str) -> Result<bool, Message> {
        Ok(self.find(text)?.is_some())
    }

    /// Python's `re.match`.
    pub(crate) fn begins(&self, text: &str) -> Result<bool, Message> {
        Ok(self.find(text)?.is_some_and(|found| found.start == 0))
    }

    fn replacement(&self, template: &str) -> Result<Replacement, Message> {
        Replacement::parse(template, &self.regex).ok_or_else(|| message!("invalid-replacement", template = template))
    }

    /// The template filled in from the first match.
    pub(crate) fn expand(&self, text: &str, template: &str) -> Result<String, Message> {
        let mut result = String::new();
        if let Some(captures) = self.search(text)? {
            self.replacement(template)?.append(&captures, &mut result);
        }
        Ok(result)
    }

    /// Python's `re.subn`, in which an empty match may touch another on either side.
    pub(crate) fn substitute(&self, text: &str, template: &str) -> Result<(String, usize), Message> {
        let replacement = self.replacement(template)?;
        let (mut result, mut count, mut done) = (String::new(), 0, 0);
        let mut next = self.search(text)?;
        while let Some((captures, whole)) = next.and_then(|captures| captures.get(0).map(|whole| (captures, whole))) {
            result.push_str(&text[done..whole.start()]);
            replacement.append(&captures, &mut result);
            (count, done) = (count + 1, whole.end());
            next = if whole.range().is_empty() {
                self.after_empty(text, done)?
            } else {
                self.run(&self.regex, RegexInput::new(text).from_pos(done))?
            };
        }
        Ok((result + &text[done..], count))
    }

    fn after_empty<'text>(&self, text: &'text str, place: usize) -> Result<Option<Captures<'text, str>>, Message> {
        let Some(character) = text[place..].chars().next() else { return Ok(None) };
        let build =
            || RegexBuilder::new(self.regex.as_str()).backtrack_limit(MOST_STEPS).find_not_empty(true).build().ok();
        if let Some(regex) = self.never_empty.get_or_init(build)
            && let Some(captures) = self.run(regex, RegexInput::new(text).from_pos(place).anchored(true))?
        {
            return Ok(Some(captures));
        }
        self.run(&self.regex, RegexInput::new(text).from_pos(place + character.len_utf8()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn substitute(pattern: &str, template: &str, text: &str) -> Option<String> {
        Some(Pattern::new(pattern).ok()?.substitute(text, template).ok()?.0)
    }

    #[test]
    fn substitution_is_as_in_python_good() {
        for (pattern, template, text, expected) in [
            (r"(?P<key>\w+)=(\d)?", r"\2\g<key>\t\&\101", "é=1 b=", "1é\t\\&A b\t\\&A"),
            (r"(a)\1 1", r"\g<1>0", "aa 1", "a0"),
            (r"a$", "-", "a\na\n", "a\n-\n"),
            (r"(?m)a$", "-", "a\na\n", "-\n-\n"),
            (r"(?i:a)b|(?s:c.)", "-", "Ab AB c\n", "- AB -"),
            ("(?x) a [ ] # why\n b", "-", "a b", "-"),
            (r"(<)?a(?(1)>)", "-", "<a> a", "- -"),
            (r"(?a)\w+", "-", "aéb", "-é-"),
        ] {
            assert_eq!(substitute(pattern, template, text).as_deref(), Some(expected), "{pattern}");
        }
    }

    #[test]
    fn what_only_rust_finds_special_is_plain_ugly() {
        for (pattern, text) in
            [(r"\<a\>", "<a>"), ("{x}{", "{x}{"), ("[[]", "["), ("[]a&&~~]+", "]&~"), (r"[\w-]a{,2}", "-")]
        {
            assert_eq!(substitute(pattern, "", text).as_deref(), Some(""), "{pattern}");
        }
    }

    #[test]
    fn empty_matches_touch_their_neighbours_ugly() {
        assert_eq!(substitute("x*", "-", "axé").unwrap(), "-a--é-");
        assert_eq!(substitute("|a", "-", "a").unwrap(), "---");
    }

    #[test]
    fn a_bytes_pattern_sees_bytes_ugly() {
        assert!(Pattern::over_bytes(r"^..\xa9é$").unwrap().is_in(&widen("aéé".as_bytes())).unwrap());
    }

    #[test]
    fn what_python_refuses_is_refused_bad() {
        for (pattern, template) in
            [("(", ""), (")", ""), (r"\p{L}", ""), ("[a", ""), ("a", r"\1"), ("a", r"\q"), ("a", "\\")]
        {
            assert_eq!(substitute(pattern, template, "a"), None, "{pattern} {template}");
        }
    }
}
