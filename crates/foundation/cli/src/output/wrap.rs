use std::mem::take;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::Output;
use super::line::escape_block;

/// Word wrapping for text that arrives in pieces: where the pieces were split makes no difference.
/// A word wider than the line stays whole, so that paths and addresses can be copied.
pub(super) struct Wrapper {
    width: usize,
    indent: usize,
    column: usize,
    spaces: String,
    word: String,
}

impl Wrapper {
    /// The text starts in column `indent`, and every later line is indented to match.
    pub(super) fn new(width: Option<usize>, indent: usize) -> Self {
        Self { width: width.unwrap_or(usize::MAX), indent, column: indent, spaces: String::new(), word: String::new() }
    }

    /// Returns what is settled; the last word waits for its end.
    pub(super) fn push(&mut self, piece: &str) -> String {
        let mut settled = String::new();
        for character in escape_block(piece).chars() {
            // Chinese and Japanese have no spaces, and may break before any ideograph or kana.
            let ideograph = character.width() == Some(2) && character.is_alphabetic();
            if ideograph || matches!(character, ' ' | '\t' | '\n') {
                self.place_word(&mut settled);
            }
            match character {
                '\n' => {
                    settled.push('\n');
                    (self.column, self.spaces) = (0, " ".repeat(self.indent));
                }
                ' ' => self.spaces.push(' '),
                '\t' => self.spaces.push_str("    "),
                _ => self.word.push(character),
            }
        }
        settled
    }

    /// The rest, ending the line if one is open.
    pub(super) fn finish(&mut self) -> String {
        let mut settled = String::new();
        self.place_word(&mut settled);
        if take(&mut self.column) > 0 {
            settled.push('\n');
        }
        settled
    }

    fn place_word(&mut self, settled: &mut String) {
        if self.word.is_empty() {
            return;
        }
        let (word, mut spaces) = (take(&mut self.word), take(&mut self.spaces));
        if self.column > self.indent && self.column + spaces.len() + word.width() > self.width {
            settled.push('\n');
            (self.column, spaces) = (0, " ".repeat(self.indent));
        }
        self.column += spaces.len() + word.width();
        settled.extend([spaces, word]);
    }
}

/// Prose on stderr, wrapped to the terminal as it arrives. Dropping it ends the line.
pub struct TextStream<'a> {
    output: &'a Output,
    wrapper: Wrapper,
}

impl Output {
    /// Silent under `-q`.
    pub fn stream(&self) -> TextStream<'_> {
        TextStream { output: self, wrapper: Wrapper::new(self.0.stderr.width, 0) }
    }
}

impl TextStream<'_> {
    pub fn write(&mut self, piece: &str) {
        if !self.output.0.preferences.quiet {
            self.output.write_aside(&self.wrapper.push(piece));
        }
    }
}

impl Drop for TextStream<'_> {
    fn drop(&mut self) {
        self.output.write_aside(&self.wrapper.finish());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wrapped<'a>(width: usize, indent: usize, pieces: impl IntoIterator<Item = &'a str>) -> String {
        let mut wrapper = Wrapper::new(Some(width), indent);
        pieces.into_iter().map(|piece| wrapper.push(piece)).collect::<String>() + &wrapper.finish()
    }

    #[test]
    fn lines_break_between_words_by_display_width_good() {
        assert_eq!(wrapped(10, 0, ["one tw", "o three four\n\n  five"]), "one two\nthree four\n\n  five\n");
        assert_eq!(wrapped(10, 2, ["one two three\nfour"]), "one two\n  three\n  four\n");
        assert_eq!(wrapped(6, 0, ["日本語の文章"]), "日本語\nの文章\n");
    }

    #[test]
    fn long_words_stay_whole_and_controls_are_escaped_bad() {
        assert_eq!(wrapped(8, 0, ["see /a/very/long/path \x1b[2J"]), "see\n/a/very/long/path\n\\u{1b}[2J\n");
    }

    #[test]
    fn the_split_into_pieces_never_matters_ugly() {
        let mut random = fastrand::Rng::with_seed(4);
        for _ in 0..500 {
            let parts = ["a", "bcd", "é", "日", " ", "  ", "\n"];
            let pieces: Vec<_> = (0..30).map(|_| random.choice(parts).unwrap()).collect();
            let whole = wrapped(12, 1, [pieces.concat().as_str()]);
            assert_eq!(wrapped(12, 1, pieces.iter().copied()), whole);
            let letters = |text: &str| text.replace(char::is_whitespace, "");
            assert_eq!(letters(&whole), letters(&pieces.concat()));
        }
    }
}
