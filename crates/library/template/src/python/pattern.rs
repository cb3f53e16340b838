//! Python's syntax for regular expressions, as fancy-regex's.

use crate::error::{Error, Result};

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Flags {
    pub(crate) ignores_case: bool,
    pub(crate) is_multiline: bool,
    pub(crate) is_anchored_at_start: bool,
    pub(crate) is_anchored_at_end: bool,
    /// Asked for, or true of the text: Unicode's classes take far longer to compile.
    pub(super) is_ascii: bool,
    /// `$` also matches before a last newline, which needs the slower engine.
    pub(super) may_end_in_newline: bool,
}

pub(super) fn translate(pattern: &str, mut flags: Flags) -> Result<String> {
    let (mut rest, mut letters) = (pattern, String::new());
    while let Some((given, after)) = rest.strip_prefix("(?").and_then(|rest| rest.split_once(')')) {
        if given.is_empty() || !given.chars().all(|letter| "aimsux".contains(letter)) {
            break;
        }
        (letters, rest) = (letters + given, after);
    }
    flags.is_multiline |= letters.contains('m');
    flags.is_ascii |= letters.contains('a');
    let mut body = String::new();
    while let Some(character) = advance(&mut rest) {
        match character {
            '\\' => body += &escape(&mut rest, flags, false)?,
            '[' => body += &class(&mut rest, flags)?,
            '$' if flags.is_multiline || pattern.contains("(?m:") => body += "(?m:$)",
            '$' if flags.may_end_in_newline => body += r"(?=\n?\z)",
            '{' => body += &repetition(&mut rest).unwrap_or_else(|| literal('{')),
            '#' if letters.contains('x') => rest = rest.split_once('\n').map_or("", |(_, rest)| rest),
            _ if letters.contains('x') && character.is_ascii_whitespace() => {}
            ']' | '}' => body += &literal(character),
            _ => body.push(character),
        }
    }
    let when = |is_wanted, text| if is_wanted { text } else { "" };
    Ok([
        when(flags.ignores_case || letters.contains('i'), "(?i)"),
        when(flags.is_multiline, "(?m)"),
        when(letters.contains('s'), "(?s)"),
        when(flags.is_anchored_at_start, r"\A(?:"),
        &body,
        when(flags.is_anchored_at_start, ")"),
        when(flags.is_anchored_at_end, r"\z"),
    ]
    .concat())
}

pub(super) fn advance(rest: &mut &str) -> Option<char> {
    let first = rest.chars().next()?;
    *rest = &rest[first.len_utf8()..];
    Some(first)
}

fn literal(character: char) -> String {
    if character.is_alphanumeric() { character.into() } else { format!(r"\x{{{:x}}}", u32::from(character)) }
}

fn repetition(rest: &mut &str) -> Option<String> {
    let (bounds, after) = rest.split_once('}')?;
    if bounds.is_empty() || !bounds.replacen(',', "", 1).bytes().all(|digit| digit.is_ascii_digit()) {
        return None;
    }
    *rest = after;
    Some(format!("{{{}{bounds}}}", if bounds.starts_with(',') { "0" } else { "" }))
}

/// After a backslash: `\0` and up to two digits more, or else exactly three.
pub(super) fn octal(rest: &mut &str, is_always: bool) -> Option<char> {
    let length = rest.bytes().take(3).take_while(|digit| (b'0'..=b'7').contains(digit)).count();
    let code =
        u8::from_str_radix(&rest[..length], 8).ok().filter(|_| is_always || length == 3 || rest.starts_with('0'))?;
    *rest = &rest[length..];
    Some(code.into())
}

fn escape(rest: &mut &str, flags: Flags, is_in_class: bool) -> Result<String> {
    if let Some(character) = octal(rest, is_in_class) {
        return Ok(literal(character));
    }
    let letter = advance(rest).ok_or_else(|| Error::invalid('\\'))?;
    Ok(match letter {
        'w' | 'W' | 'd' | 'D' | 's' | 'S' if flags.is_ascii => {
            let members = match letter.to_ascii_lowercase() {
                'w' => "0-9A-Za-z_",
                'd' => "0-9",
                _ => r"\t-\r\x20",
            };
            format!("[{}{members}]", if letter.is_uppercase() { "^" } else { "" })
        }
        'b' if is_in_class => literal('\x08'),
        'Z' => r"\z".to_owned(),
        _ if "wWdDsSbBAafnrtvxuU123456789".contains(letter) => format!("\\{letter}"),
        _ if letter.is_ascii_alphabetic() => return Err(Error::invalid(format!("\\{letter}"))),
        _ => literal(letter),
    })
}

fn class(rest: &mut &str, flags: Flags) -> Result<String> {
    let opening = if rest.starts_with('^') { "[^" } else { "[" };
    *rest = &rest[opening.len() - 1..];
    let mut members = String::new();
    let member = |rest: &mut &str| match advance(rest) {
        Some('\\') => escape(rest, flags, true),
        other => other.map(literal).ok_or_else(|| Error::invalid('[')),
    };
    while members.is_empty() || !rest.starts_with(']') {
        members += &member(rest)?;
        if let Some(after) = rest.strip_prefix('-').filter(|after| !after.starts_with(']')) {
            *rest = after;
            members += &format!("-{}", member(rest)?);
        }
    }
    *rest = &rest[1..];
    Ok(format!("{opening}{members}]"))
}
