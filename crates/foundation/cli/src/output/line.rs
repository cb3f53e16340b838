use std::borrow::Cow;

use console::{Color, Style};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

/// What a piece of text means; the colour follows from that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tone {
    Plain,
    Strong,
    Faint,
    Good,
    Warning,
    Bad,
    Accent,
    /// To tell things of one kind apart, by their number.
    Series(usize),
}

impl Tone {
    fn style(self) -> Style {
        let style = Style::new().force_styling(true);
        match self {
            Self::Plain => style,
            Self::Strong => style.bold(),
            Self::Faint => style.dim(),
            Self::Good => style.green(),
            Self::Warning => style.yellow(),
            Self::Bad => style.red().bold(),
            Self::Accent => style.cyan(),
            Self::Series(number) => {
                style.fg([Color::Cyan, Color::Magenta, Color::Green, Color::Yellow, Color::Blue][number % 5])
            }
        }
    }
}

/// One line of text in tones. Control characters are escaped on the way in, so a branch or file name
/// cannot move the cursor or forge a row.
///
/// ```
/// use core_command_line::{Line, Tone};
/// assert_eq!(Line::new(Tone::Bad, "a\x1b[2J").then(Tone::Plain, "\n").to_string(), r"a\u{1b}[2J\n");
/// ```
#[derive(Clone, Debug, Default)]
pub struct Line(Vec<(Tone, String)>);

impl Line {
    pub fn new(tone: Tone, text: impl AsRef<str>) -> Self {
        Self::default().then(tone, text)
    }

    #[must_use]
    pub fn then(mut self, tone: Tone, text: impl AsRef<str>) -> Self {
        if !text.as_ref().is_empty() {
            self.0.push((tone, escape(text.as_ref(), |_| false)));
        }
        self
    }

    /// `parts` with `separator` between them.
    pub fn join(parts: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        parts.into_iter().reduce(|line, part| line.then(Tone::Plain, separator).append(part)).unwrap_or_default()
    }

    #[must_use]
    pub fn append(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }

    /// In columns of a terminal.
    pub fn width(&self) -> usize {
        self.0.iter().map(|(_, text)| text.width()).sum()
    }

    /// At most `width` columns, ending in `…` if anything was cut. Never splits a grapheme.
    pub(super) fn truncated(&self, width: usize) -> Self {
        if self.width() <= width {
            return self.clone();
        }
        let mut room = width.saturating_sub(1);
        let mut spans = Vec::new();
        for (tone, text) in &self.0 {
            let fits = |grapheme: &&str| room.checked_sub(grapheme.width()).map(|left| room = left).is_some();
            let kept: String = text.graphemes(true).take_while(fits).collect();
            let cut = kept.len() < text.len();
            spans.push((*tone, if cut { kept + "…" } else { kept }));
            if cut {
                break;
            }
        }
        Self(spans)
    }

    pub(super) fn render(&self, colour: bool) -> String {
        let mut text = String::new();
        self.render_into(&mut text, colour);
        text
    }

    pub(super) fn render_into(&self, target: &mut String, colour: bool) {
        for (tone, text) in &self.0 {
            if colour { *target += &tone.style().apply_to(text).to_string() } else { *target += text }
        }
    }
}

impl<T: AsRef<str>> From<T> for Line {
    fn from(text: T) -> Self {
        Self::new(Tone::Plain, text)
    }
}

impl std::fmt::Display for Line {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.render(false))
    }
}

/// Controls, and the marks that reorder what is displayed.
fn is_unsafe(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Without an early exit, so that the compiler can look at many bytes at once.
fn is_printable_ascii(text: &str, also: u8) -> bool {
    text.bytes().fold(true, |all, byte| all & (matches!(byte, b' '..=b'~') | (byte == also)))
}

fn escape(text: &str, keep: fn(char) -> bool) -> String {
    if is_printable_ascii(text, b' ') {
        return text.to_owned();
    }
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        if is_unsafe(character) && !keep(character) {
            escaped.extend(character.escape_default());
        } else {
            escaped.push(character);
        }
    }
    escaped
}

/// For text of several lines.
pub(super) fn escape_block(text: &str) -> String {
    escape(text, |character| matches!(character, '\n' | '\t'))
}

/// For another program's output, whose colours may pass if ours do: they can neither move nor type.
pub(super) fn escape_foreign(text: &str, colour: bool) -> String {
    let text = text.replace("\r\n", "\n");
    let mut pieces = text.split("\x1b[");
    let mut escaped = escape_block(pieces.next().unwrap_or_default());
    let mut coloured = false;
    for piece in pieces {
        match piece.split_once('m').filter(|(codes, _)| codes.bytes().all(|byte| byte.is_ascii_digit() || byte == b';'))
        {
            Some((codes, rest)) if colour => {
                escaped += &format!("\x1b[{codes}m{}", escape_block(rest));
                coloured = true;
            }
            Some((_, rest)) => escaped += &escape_block(rest),
            None => escaped += &escape_block(&format!("\x1b[{piece}")),
        }
    }
    escaped + if coloured { "\x1b[0m" } else { "" }
}

/// serde_json escapes only what JSON forbids, which leaves controls that a terminal still obeys.
pub(super) fn escape_json(text: &str) -> Cow<'_, str> {
    if is_printable_ascii(text, b'\n') {
        return text.into();
    }
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        if character != '\n' && is_unsafe(character) {
            escaped += &format!("\\u{:04x}", u32::from(character));
        } else {
            escaped.push(character);
        }
    }
    escaped.into()
}
