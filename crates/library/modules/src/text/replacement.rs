use fancy_regex::{Captures, Regex};

use super::syntax::control;

enum Piece {
    Character(char),
    Group(usize),
}

/// The template of Python's `re.sub`: `\1`, `\g<name>`, `\n`.
pub(super) struct Replacement(Vec<Piece>);

impl Replacement {
    pub(super) fn parse(template: &str, regex: &Regex) -> Option<Self> {
        let (mut pieces, mut rest) = (Vec::new(), template);
        while let Some((plain, escape)) = rest.split_once('\\') {
            pieces.extend(plain.chars().map(Piece::Character));
            let (piece, length) = escaped(escape, regex)?;
            if matches!(piece, Piece::Group(number) if number >= regex.captures_len()) {
                return None;
            }
            pieces.push(piece);
            rest = &escape[length..];
        }
        pieces.extend(rest.chars().map(Piece::Character));
        Some(Self(pieces))
    }

    pub(super) fn append(&self, captures: &Captures<'_, str>, result: &mut String) {
        for piece in &self.0 {
            match piece {
                Piece::Character(character) => result.push(*character),
                Piece::Group(number) => result.extend(captures.get(*number).map(|found| found.as_str())),
            }
        }
    }
}

/// What follows a backslash, and how much of it that takes.
fn escaped(text: &str, regex: &Regex) -> Option<(Piece, usize)> {
    let digits = |radix, most| &text[..text.chars().take(most).take_while(|digit| digit.is_digit(radix)).count()];
    let (octal, decimal) = (digits(8, 3), digits(10, 2));
    Some(match text.chars().next()? {
        'g' => {
            let (name, _) = text.strip_prefix("g<")?.split_once('>')?;
            let number = name.parse().ok().or_else(|| regex.capture_names().position(|known| known == Some(name)))?;
            (Piece::Group(number), name.len() + 3)
        }
        first if first == '0' || octal.len() == 3 => {
            (Piece::Character(u8::from_str_radix(octal, 8).ok()?.into()), octal.len())
        }
        '1'..='9' => (Piece::Group(decimal.parse().ok()?), decimal.len()),
        '\\' => (Piece::Character('\\'), 1),
        letter if letter.is_ascii_alphabetic() => (Piece::Character(control(letter)?), 1),
        _ => (Piece::Character('\\'), 0),
    })
}
