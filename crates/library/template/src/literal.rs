//! Python's literals.

use std::str::Chars;

use crate::python::number;
use crate::{Map, Value, limits};

/// Python's `ast.literal_eval`. Tuples and sets become lists, and strings may be templated.
///
/// ```
/// use core_template::literal;
///
/// assert_eq!(literal("[1, 'a', {2: None}]").unwrap().to_string(), "[1, 'a', {2: None}]");
/// assert!(literal("true").is_none());
/// ```
pub fn literal(text: &str) -> Option<Value> {
    let mut reader = Reader { rest: text };
    let (mut items, is_tuple) = reader.sequence("", 0)?;
    if is_tuple { Some(items.into()) } else { items.pop() }
}

/// Quoted strings side by side, joined.
pub(crate) fn strings(text: &str, is_raw: bool) -> Option<String> {
    let (mut reader, mut joined) = (Reader { rest: text }, String::new());
    while !reader.rest.is_empty() {
        joined += &reader.string(1, is_raw)?;
        reader.rest = reader.rest.trim_start();
    }
    Some(joined)
}

struct Reader<'a> {
    rest: &'a str,
}

impl Reader<'_> {
    /// The empty token is the end of the text.
    fn eat(&mut self, token: &str) -> bool {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with('#') {
            self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest.trim_start());
        }
        let rest = self.rest.strip_prefix(token).filter(|rest| !token.is_empty() || rest.is_empty());
        rest.map(|rest| self.rest = rest).is_some()
    }

    /// With whether there was a comma.
    fn sequence(&mut self, end: &str, depth: usize) -> Option<(Vec<Value>, bool)> {
        let (mut items, mut has_comma) = (Vec::new(), false);
        while !self.eat(end) {
            items.push(self.value(depth + 1)?);
            if !self.eat(",") {
                return self.eat(end).then_some((items, has_comma));
            }
            has_comma = true;
        }
        Some((items, has_comma))
    }

    fn value(&mut self, depth: usize) -> Option<Value> {
        if depth > limits::DEPTH {
            return None;
        }
        if self.eat("[") {
            return Some(self.sequence("]", depth)?.0.into());
        }
        if self.eat("(") {
            let (mut items, has_comma) = self.sequence(")", depth)?;
            return if items.len() == 1 && !has_comma { items.pop() } else { Some(items.into()) };
        }
        if self.eat("{") {
            return self.braces(depth);
        }
        let mut joined = None::<String>;
        while let Some(prefix) = self.rest.find(['\'', '"']).and_then(|index| self.rest.get(..index)) {
            if !["", "r", "u", "b", "rb", "br"].iter().any(|known| known.eq_ignore_ascii_case(prefix)) {
                break;
            }
            self.rest = &self.rest[prefix.len()..];
            let quotes = if self.rest.starts_with("'''") || self.rest.starts_with("\"\"\"") { 3 } else { 1 };
            joined.get_or_insert_default().push_str(&self.string(quotes, prefix.contains(['r', 'R']))?);
            self.rest = self.rest.trim_start();
        }
        joined.map(|text| Value::source(text, None)).or_else(|| self.word())
    }

    fn braces(&mut self, depth: usize) -> Option<Value> {
        let (mut map, mut set) = (Map::default(), Vec::new());
        while !self.eat("}") {
            let key = self.value(depth + 1)?;
            let hashable = key.to_key()?;
            if self.eat(":") {
                map.entries.insert(hashable, self.value(depth + 1)?);
            } else if !set.contains(&key) {
                set.push(key);
            }
            if !self.eat(",") && !self.rest.starts_with('}') {
                return None;
            }
        }
        if set.is_empty() { Some(map.into()) } else { map.entries.is_empty().then(|| set.into()) }
    }

    fn word(&mut self) -> Option<Value> {
        let is_part = |character: char| character.is_ascii_alphanumeric() || "_.+-".contains(character);
        let (word, rest) =
            self.rest.split_at(self.rest.find(|character| !is_part(character)).unwrap_or(self.rest.len()));
        self.rest = rest;
        let digits = word.trim_start_matches(['+', '-']);
        match word {
            "True" | "False" => Some((word == "True").into()),
            "None" => Some(Value::Null),
            _ if !digits.starts_with(|first: char| first.is_ascii_digit() || first == '.') => None,
            _ => number::integer(word, 0)
                .map(Value::integer)
                .or_else(|| number::float(word).filter(|_| word.contains(['.', 'e', 'E'])).map(Value::Float)),
        }
    }

    fn string(&mut self, quotes: usize, is_raw: bool) -> Option<String> {
        let (delimiter, body) = self.rest.split_at_checked(quotes)?;
        let (mut characters, mut text) = (body.chars(), String::new());
        loop {
            if let Some(rest) = characters.as_str().strip_prefix(delimiter) {
                self.rest = rest;
                return Some(text);
            }
            match characters.next()? {
                '\\' if is_raw => text.extend(['\\', characters.next()?]),
                '\\' => escape(&mut characters, &mut text)?,
                character => text.push(character),
            }
        }
    }
}

fn escape(characters: &mut Chars<'_>, text: &mut String) -> Option<()> {
    let rest = characters.as_str();
    let letter = characters.next()?;
    let (start, length, radix) = match letter {
        'x' => (1, 2, 16),
        'u' => (1, 4, 16),
        'U' => (1, 8, 16),
        '0'..='7' => (0, rest.bytes().take(3).take_while(|digit| (b'0'..=b'7').contains(digit)).count(), 8),
        '\n' => return Some(()),
        _ => {
            match "abfnrtv\\'\"".find(letter) {
                Some(index) => text.push(b"\x07\x08\x0c\n\r\t\x0b\\'\""[index].into()),
                None => text.extend(['\\', letter]),
            }
            return Some(());
        }
    };
    text.push(char::from_u32(u32::from_str_radix(rest.get(start..start + length)?, radix).ok()?)?);
    *characters = rest[start + length..].chars();
    Some(())
}

#[cfg(test)]
mod tests {
    use super::literal;

    #[test]
    fn literals_read_as_python_reads_them_good() {
        for (written, read) in [
            ("1_000", "1000"),
            ("-0x1f", "-31"),
            ("1e3", "1000.0"),
            ("00", "0"),
            ("1, 2", "[1, 2]"),
            ("(1)", "1"),
            ("{1, 1}", "[1]"),
            ("{'a': (None,), 2: True,} # why", "{'a': [None], 2: True}"),
            (r#"'a\x41\n' r"\d" '''it's'''"#, r#""aA\n\\dit's""#),
        ] {
            assert_eq!(format!("{:?}", literal(written).unwrap()), read);
        }
    }

    #[test]
    fn what_is_no_literal_is_refused_bad() {
        for written in
            ["", "yes", "0644", "1.2.3", "10.0.0.1", "[1", "a b", "'a", "{[1]: 2}", "inf", "1-2", &"[".repeat(999)]
        {
            assert!(literal(written).is_none(), "{written}");
        }
    }
}
