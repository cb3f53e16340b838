//! Python's regular expressions, respelt for fancy-regex.
//!
//! Every literal is written by its number, since the two disagree about which characters are special: `\<`, `{x}`,
//! and `[`, `&&` and `--` in a class are plain text in Python.

use std::iter::Peekable;
use std::str::Chars;

#[derive(Clone, Copy, Default)]
pub(super) struct Flags {
    pub(super) is_multiline: bool,
    /// Classes such as `\w` know only ASCII.
    pub(super) is_ascii: bool,
    pub(super) is_verbose: bool,
}

enum Escaped {
    Character(char),
    Class(String),
}

struct Translator<'a> {
    rest: Peekable<Chars<'a>>,
    flags: Flags,
    /// The flags outside each open group.
    outer: Vec<Flags>,
}

const WORD: &str = "[0-9A-Za-z_]";

/// `None` for what Python refuses. What fancy-regex will refuse too is left for it to explain.
pub(super) fn translate(pattern: &str, flags: Flags) -> Option<String> {
    let mut translator = Translator { rest: pattern.chars().peekable(), flags, outer: Vec::new() };
    let mut result = String::new();
    let mut can_repeat = false;
    while let Some(character) = translator.rest.next() {
        let piece = translator.piece(character)?;
        if piece.starts_with(['*', '+', '?', '{']) && !can_repeat {
            return None;
        }
        if !piece.is_empty() {
            let is_opening = character == '(' && !piece.starts_with("(?P=");
            can_repeat = !is_opening && !"^$|".contains(character) && !matches!(&*piece, r"\A" | r"\z" | r"\b" | r"\B");
        }
        result.push_str(&piece);
    }
    Some(result)
}

fn literal(character: char) -> String {
    if character.is_ascii_alphabetic() { character.to_string() } else { format!("\\x{{{:x}}}", u32::from(character)) }
}

impl Translator<'_> {
    fn piece(&mut self, character: char) -> Option<String> {
        Some(match character {
            ' ' | '\t'..='\r' if self.flags.is_verbose => String::new(),
            '#' if self.flags.is_verbose => {
                self.rest.find(|next| *next == '\n');
                String::new()
            }
            '\\' => self.escape()?,
            '[' => self.class()?,
            '(' => self.group()?,
            ')' => {
                self.flags = self.outer.pop()?;
                ")".to_owned()
            }
            '{' => self.repetition().unwrap_or_else(|| literal('{')),
            '^' if self.flags.is_multiline => "(?m:^)".to_owned(),
            '$' if self.flags.is_multiline => "(?m:$)".to_owned(),
            '$' => r"(?=\n?\z)".to_owned(),
            '^' | '.' | '|' | '*' | '+' | '?' => character.to_string(),
            _ => literal(character),
        })
    }

    fn take(&mut self, most: usize, fits: impl Fn(&char) -> bool) -> String {
        std::iter::from_fn(|| self.rest.next_if(&fits)).take(most).collect()
    }

    fn until(&mut self, end: char) -> Option<String> {
        let text = self.take(usize::MAX, |next| *next != end);
        self.rest.next().map(|_| text)
    }

    fn repetition(&mut self) -> Option<String> {
        let bounds: String = self.rest.clone().take_while(|next| next.is_ascii_digit() || *next == ',').collect();
        if bounds.is_empty() || bounds.matches(',').count() > 1 || self.rest.clone().nth(bounds.len()) != Some('}') {
            return None;
        }
        self.rest.nth(bounds.len());
        Some(format!("{{{}{bounds}}}", if bounds.starts_with(',') { "0" } else { "" }))
    }

    fn group(&mut self) -> Option<String> {
        self.outer.push(self.flags);
        if self.rest.next_if_eq(&'?').is_none() {
            return Some("(".to_owned());
        }
        if self.rest.peek().is_some_and(|next| "aimsux-".contains(*next)) {
            return self.inline_flags();
        }
        Some(match self.rest.next()? {
            kind @ (':' | '=' | '!' | '>') => format!("(?{kind}"),
            '<' => format!("(?<{}", self.rest.next_if(|next| "=!".contains(*next))?),
            '(' => match self.until(')')? {
                number if number.parse::<usize>().is_ok() => format!("(?({number})"),
                name => format!("(?(<{name}>)"),
            },
            '#' => self.until(')').and(self.outer.pop()).map(|_| String::new())?,
            'P' => match self.rest.next()? {
                '<' => format!("(?P<{}>", self.until('>')?),
                '=' => self.outer.pop().and(self.until(')')).map(|name| format!("(?P={name})"))?,
                _ => return None,
            },
            _ => return None,
        })
    }

    fn inline_flags(&mut self) -> Option<String> {
        let (mut is_on, mut kept) = (true, String::new());
        for letter in self.take(usize::MAX, |next| "aimsux-".contains(*next)).chars() {
            match letter {
                '-' => is_on = false,
                'a' => self.flags.is_ascii = true,
                'm' => self.flags.is_multiline = is_on,
                'x' => self.flags.is_verbose = is_on,
                'i' | 's' => kept.push_str(&format!("(?{}{letter})", if is_on { "" } else { "-" })),
                _ => {}
            }
        }
        match self.rest.next()? {
            ':' => Some(format!("(?:{kept}")),
            ')' => self.outer.pop().map(|_| kept),
            _ => None,
        }
    }

    fn escape(&mut self) -> Option<String> {
        let is_octal = self.rest.clone().take(3).filter(|digit| digit.is_digit(8)).count() == 3;
        if self.rest.peek().is_some_and(|next| ('1'..='9').contains(next)) && !is_octal {
            return Some(format!("(?:\\{})", self.take(2, char::is_ascii_digit)));
        }
        Some(match self.rest.next_if(|next| "AZbB".contains(*next)) {
            Some('Z') => r"\z".to_owned(),
            Some('b') if self.flags.is_ascii => format!("(?:(?<={WORD})(?!{WORD})|(?<!{WORD})(?={WORD}))"),
            Some('B') if self.flags.is_ascii => format!("(?:(?<={WORD})(?={WORD})|(?<!{WORD})(?!{WORD}))"),
            Some(letter) => format!("\\{letter}"),
            None => match self.escaped()? {
                Escaped::Character(character) => literal(character),
                Escaped::Class(class) => class,
            },
        })
    }

    /// What means the same inside a class and outside.
    fn escaped(&mut self) -> Option<Escaped> {
        let octal = self.take(3, |digit| digit.is_digit(8));
        if !octal.is_empty() {
            return u8::from_str_radix(&octal, 8).ok().map(|byte| Escaped::Character(byte.into()));
        }
        let letter = self.rest.next()?;
        let members = match (letter.to_ascii_lowercase(), self.flags.is_ascii) {
            ('d', true) => "0-9",
            ('w', true) => "0-9A-Za-z_",
            ('s', true) => r"\x20\t-\r",
            ('d', false) => r"\d",
            ('w', false) => r"\p{L}\p{N}_",
            ('s', false) => r"\s\x1c-\x1f",
            _ => return self.character(letter).map(Escaped::Character),
        };
        Some(Escaped::Class(format!("[{}{members}]", if letter.is_ascii_uppercase() { "^" } else { "" })))
    }

    fn character(&mut self, letter: char) -> Option<char> {
        let length = match letter {
            'x' => 2,
            'u' => 4,
            'U' => 8,
            _ => return control(letter).or((!letter.is_ascii_alphanumeric()).then_some(letter)),
        };
        let digits = Some(self.take(length, char::is_ascii_hexdigit)).filter(|digits| digits.len() == length)?;
        char::from_u32(u32::from_str_radix(&digits, 16).ok()?)
    }

    fn member(&mut self) -> Option<Escaped> {
        match self.rest.next()? {
            '\\' => self.escaped(),
            character => Some(Escaped::Character(character)),
        }
    }

    fn class(&mut self) -> Option<String> {
        let opening = if self.rest.next_if_eq(&'^').is_some() { "[^" } else { "[" };
        let mut members = String::new();
        while members.is_empty() || self.rest.next_if_eq(&']').is_none() {
            let first = self.member()?;
            let is_range = self.rest.clone().nth(1) != Some(']') && self.rest.next_if_eq(&'-').is_some();
            members.push_str(&match (first, if is_range { Some(self.member()?) } else { None }) {
                (Escaped::Class(class), None) => class,
                (Escaped::Character(only), None) => literal(only),
                (Escaped::Character(from), Some(Escaped::Character(to))) => {
                    format!("{}-{}", literal(from), literal(to))
                }
                _ => return None,
            });
        }
        Some(format!("{opening}{members}]"))
    }
}

/// What `\n` and its kind stand for.
pub(super) fn control(letter: char) -> Option<char> {
    "abtnvfr".find(letter).and_then(|index| ('\x07'..='\r').nth(index))
}
