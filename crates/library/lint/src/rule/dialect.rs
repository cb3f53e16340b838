//! Rewrites a pattern in RE2's syntax, as Go reads it, for Rust's regex parser.
//!
//! The two look alike but differ in meaning: in RE2 `\w` and `\b` are ASCII, a stray `{` is a brace,
//! `\<` is a bracket, and `[a&&b]` holds an ampersand. What is wrong in both is left for the parser.

use std::str::Chars;

pub(super) fn translate(pattern: &str) -> String {
    let (mut rest, mut result) = (pattern.chars(), String::new());
    while let Some(character) = rest.next() {
        match character {
            '\\' if skip(&mut rest, "Q") => {
                let (quoted, after) = rest.as_str().split_once("\\E").unwrap_or((rest.as_str(), ""));
                result += &regex_syntax::escape(quoted);
                rest = after.chars();
            }
            '\\' => result += &escape(&mut rest).into_pattern(),
            '[' => class(&mut rest, &mut result),
            '{' if !is_repetition(rest.as_str()) => result += "\\{",
            other => result.push(other),
        }
    }
    result
}

enum Piece {
    Character(char),
    Pattern(String),
}

impl Piece {
    fn into_pattern(self) -> String {
        match self {
            Self::Character(character) => regex_syntax::escape(character.encode_utf8(&mut [0; 4])),
            Self::Pattern(pattern) => pattern,
        }
    }
}

fn skip(rest: &mut Chars<'_>, expected: &str) -> bool {
    rest.as_str().strip_prefix(expected).map(|after| *rest = after.chars()).is_some()
}

fn is_repetition(after_brace: &str) -> bool {
    let is_number = |text: &str| text.parse::<u32>().is_ok_and(|number| number.to_string() == text);
    after_brace.split_once('}').is_some_and(|(bounds, _)| match bounds.split_once(',') {
        Some((least, most)) => is_number(least) && (most.is_empty() || is_number(most)),
        None => is_number(bounds),
    })
}

fn escape(rest: &mut Chars<'_>) -> Piece {
    let Some(letter) = rest.next() else { return Piece::Pattern("\\".into()) };
    let negation = if letter.is_ascii_uppercase() { "^" } else { "" };
    let mut take = |length: usize| {
        let (taken, after) = rest.as_str().split_at_checked(length).unwrap_or(("", rest.as_str()));
        *rest = after.chars();
        (taken, after)
    };
    let (_, after) = take(0);
    let braced = after.find('}').filter(|_| after.starts_with('{')).map(|end| end + 1);
    let octal_digits = after.bytes().take(2).take_while(|byte| (b'0'..=b'7').contains(byte)).count();
    Piece::Pattern(match letter {
        'd' | 'D' => format!("[{negation}0-9]"),
        'w' | 'W' => format!("[{negation}0-9A-Za-z_]"),
        's' | 'S' => format!("[{negation}\\t\\n\\f\\r ]"),
        'b' | 'B' => format!("(?-u:\\{letter})"),
        'p' | 'P' => match take(braced.unwrap_or(1)).0 {
            name if name.starts_with("{^") => format!("[^\\{letter}{{{}]", &name[2..]),
            name => format!("\\{letter}{name}"),
        },
        'x' => {
            let digits = take(braced.unwrap_or(2)).0;
            match u32::from_str_radix(digits.trim_matches(['{', '}']), 16).ok().and_then(char::from_u32) {
                Some(character) => return Piece::Character(character),
                None => format!("\\x{digits}"),
            }
        }
        '0'..='7' if letter == '0' || octal_digits > 0 => {
            let code = u32::from_str_radix(&format!("{letter}{}", take(octal_digits).0), 8).ok();
            return Piece::Character(code.and_then(char::from_u32).unwrap_or_default());
        }
        _ if letter.is_ascii() && !letter.is_ascii_alphanumeric() => return Piece::Character(letter),
        _ => match "afnrtv".find(letter) {
            Some(index) => return Piece::Character(['\x07', '\x0C', '\n', '\r', '\t', '\x0B'][index]),
            None => format!("\\{letter}"),
        },
    })
}

fn class(rest: &mut Chars<'_>, result: &mut String) {
    *result += if skip(rest, "^") { "[^" } else { "[" };
    let member = |rest: &mut Chars<'_>| {
        rest.next().map(|first| if first == '\\' { escape(rest) } else { Piece::Character(first) })
    };
    let mut is_first = true;
    while is_first || !skip(rest, "]") {
        is_first = false;
        if let Some((name, after)) = rest.as_str().strip_prefix("[:").and_then(|inner| inner.split_once(":]")) {
            *result += &format!("[:{name}:]");
            *rest = after.chars();
            continue;
        }
        let Some(low) = member(rest) else { return };
        let is_range = matches!(low, Piece::Character(_)) && !rest.as_str().starts_with("-]") && skip(rest, "-");
        *result += &low.into_pattern();
        if is_range {
            *result += &format!("-{}", member(rest).map(Piece::into_pattern).unwrap_or_default());
        }
    }
    result.push(']');
}
