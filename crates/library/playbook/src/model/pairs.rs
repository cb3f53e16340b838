//! Arguments on one line: `src=a dest="{{ b }}"`, perhaps among a command's own words.

use core_i18n::{Diagnostic, message};
use core_template::{Map, Value};

use crate::settings::unquoted;

/// All that is taken out of a command.
const AMONG_WORDS: [&str; 8] =
    ["creates", "removes", "chdir", "executable", "warn", "stdin", "stdin_add_newline", "strip_empty_ends"];

/// Each word with the blanks before it. Quotes and templates hold a word together. `None` if one stays open.
fn words(text: &str) -> Option<Vec<(&str, &str)>> {
    let (bytes, mut found, mut depths, mut quote) = (text.as_bytes(), Vec::new(), [0_usize; 3], None);
    let (mut gap, mut start, mut place) = (0, 0, 0);
    while place <= bytes.len() {
        let (byte, rest) = (bytes.get(place).copied(), &bytes[place..]);
        if matches!(byte, None | Some(b' ' | b'\n')) && quote.is_none() && depths == [0; 3] {
            if start < place {
                found.push((&text[gap..start], &text[start..place]));
                gap = place;
            }
            start = place + 1;
        } else if matches!(byte, Some(b'"' | b'\'')) && !bytes[..place].ends_with(b"\\") {
            quote = if quote == byte { None } else { quote.or(byte) };
        } else if let Some(kind) = [b"{{", b"{%", b"{#"].iter().position(|mark| rest.starts_with(*mark)) {
            (depths[kind], place) = (depths[kind] + 1, place + 1);
        } else if let Some(kind) = [b"}}", b"%}", b"#}"].iter().position(|mark| rest.starts_with(*mark)) {
            (depths[kind], place) = (depths[kind].saturating_sub(1), place + 1);
        }
        place += 1;
    }
    found.push((&text[gap..], ""));
    (quote.is_none() && depths == [0; 3]).then_some(found)
}

/// Python's escapes. One that it does not know keeps its backslash.
fn unescaped(text: &str) -> String {
    let (mut rest, mut result) = (text, String::new());
    while let Some((before, after)) = rest.split_once('\\') {
        let plain = after
            .chars()
            .next()
            .and_then(|mark| "\\'\"abfnrtv".find(mark))
            .map(|index| (char::from(b"\\'\"\x07\x08\x0c\n\r\t\x0b"[index]), 1));
        let coded = [('x', 2), ('u', 4), ('U', 8)].into_iter().find_map(|(mark, digits)| {
            Some((char::from_u32(u32::from_str_radix(after.strip_prefix(mark)?.get(..digits)?, 16).ok()?)?, digits + 1))
        });
        let (character, length) = plain.or(coded).unwrap_or(('\\', 0));
        result += before;
        result.push(character);
        rest = &after[length..];
    }
    result + rest
}

/// What is not a pair is left under `_raw_params`. The values are as trusted as the line.
pub(crate) fn parse_pairs(line: &Value, is_free_form: bool) -> Result<Map, Diagnostic> {
    let (text, mut pairs, mut free) = (line.to_string(), Map::default(), String::new());
    let like_line = |text: &str| {
        if matches!(line, Value::Source(_)) { Value::source(text, line.location().cloned()) } else { text.into() }
    };
    let mut is_after_cut = false;
    for (gap, word) in words(&text).ok_or_else(|| crate::reject(line.location(), message!("line-unbalanced")))? {
        // A line end goes with the word before it, and so is cut out with a pair or a backslash.
        let gap = match std::mem::take(&mut is_after_cut) {
            true if word.is_empty() || free.ends_with('\n') => String::new(),
            true => format!("{:1}", gap.replace('\n', "")),
            false => gap.to_owned(),
        };
        let decoded = unescaped(word);
        let sign = decoded
            .match_indices('=')
            .map(|(place, _)| place)
            .find(|place| *place > 0 && !decoded[..*place].ends_with('\\'));
        match sign.map(|place| (&decoded[..place], &decoded[place + 1..])) {
            _ if word == "\\" => is_after_cut = true,
            Some((key, value))
                if if is_free_form {
                    AMONG_WORDS.contains(&key)
                } else {
                    key.matches("{{").count() == key.matches("}}").count() && !key.contains("{%")
                } =>
            {
                pairs.insert(key, like_line(unquoted(value.trim())));
                free.extend(gap.matches('\n'));
                is_after_cut = true;
            }
            None if decoded.contains('=') => free += &(gap + &decoded.replace("\\=", "=")),
            _ if free.is_empty() && !pairs.entries.is_empty() => free += word,
            _ => free += &(gap + word),
        }
    }
    if !free.trim().is_empty() {
        pairs.insert("_raw_params", like_line(if is_free_form { &free } else { free.trim() }));
    }
    Ok(pairs)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parsed(line: &str, is_free_form: bool) -> String {
        Value::from(parse_pairs(&line.into(), is_free_form).unwrap()).to_json().to_string()
    }

    #[test]
    fn quotes_and_templates_hold_a_value_together_good() {
        assert_eq!(
            parsed("a='b c' d={{ e | f('g=h') }}\n i=\"j\\tk\" l=", false),
            r#"{"a":"b c","d":"{{ e | f('g=h') }}","i":"j\tk","l":""}"#
        );
        assert_eq!(
            parsed("chdir=/a make  A=b 'c  d' creates=e", true),
            r#"{"chdir":"/a","creates":"e","_raw_params":"make  A=b 'c  d'"}"#
        );
    }

    #[test]
    fn an_open_quote_or_template_is_refused_bad() {
        for line in ["a='b", "a={{ b", "{% if"] {
            assert!(parse_pairs(&line.into(), true).is_err(), "{line}");
        }
    }

    #[test]
    fn random_lines_never_panic_ugly() {
        let (pieces, mut random) =
            (["a", "é", "=", " ", "\n", "\\", "'", "\"", "{{", "}}", "{", "x4", "#}"], fastrand::Rng::with_seed(1));
        let lines =
            (0..5000).map(|_| String::from_iter((0..random.usize(..10)).map(|_| random.choice(pieces).unwrap())));
        assert!(lines.filter(|line| parse_pairs(&line.as_str().into(), line.len() % 2 == 0).is_ok()).count() > 1000);
    }
}
