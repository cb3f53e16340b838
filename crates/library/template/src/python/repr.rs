//! `str()` and `repr()`.

use std::sync::Arc;

use crate::error::{Error, Result};
use crate::object::{Mark, Object, Shape};
use crate::{Value, limits};

pub(crate) fn float(number: f64) -> String {
    let scientific = format!("{number:e}");
    match scientific.split_once('e').and_then(|(digits, exponent)| Some((digits, exponent.parse::<i32>().ok()?))) {
        None => scientific.to_lowercase(),
        Some((digits, exponent)) if !(-4..16).contains(&exponent) => format!("{digits}e{exponent:+03}"),
        Some(_) if number.fract() == 0.0 => format!("{number:.1}"),
        Some(_) => number.to_string(),
    }
}

pub(crate) fn is_printable(character: char) -> bool {
    let is_invisible = matches!(character, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{feff}');
    let is_private = matches!(character, '\u{e000}'..='\u{f8ff}' | '\u{f0000}'..);
    character == ' ' || !(character.is_control() || character.is_whitespace() || is_invisible || is_private)
}

pub(crate) fn quoted(text: &str) -> String {
    quote(text.chars(), is_printable)
}

fn quote(characters: impl Iterator<Item = char> + Clone, is_plain: fn(char) -> bool) -> String {
    let has = |wanted| characters.clone().any(|character| character == wanted);
    let delimiter = if has('\'') && !has('"') { '"' } else { '\'' };
    let mut text = String::from(delimiter);
    for character in characters {
        match (character, u32::from(character)) {
            ('\n' | '\r' | '\t' | '\\', _) => text.extend(character.escape_default()),
            _ if character == delimiter => text.extend(['\\', delimiter]),
            _ if is_plain(character) => text.push(character),
            (_, code @ ..0x100) => text += &format!("\\x{code:02x}"),
            (_, code @ ..0x1_0000) => text += &format!("\\u{code:04x}"),
            (_, code) => text += &format!("\\U{code:08x}"),
        }
    }
    text.push(delimiter);
    text
}

impl Object {
    pub(crate) fn string(&self) -> Result<Arc<str>> {
        Ok(match self {
            Self::Text(text, mark) if *mark != Mark::Bytes => text.clone(),
            Self::Blank => "".into(),
            Self::Moment(moment) => moment.iso(' ').into(),
            Self::Duration(microseconds) => super::time::duration_text(*microseconds).into(),
            _ => self.repr()?.into(),
        })
    }

    /// As part of a longer text, where Ansible first turns tuples into lists and drops what is omitted.
    pub(crate) fn printed(&self) -> Result<Arc<str>> {
        match self {
            Self::Omit => Ok("".into()),
            Self::Text(text, _) => Ok(text.clone()),
            Self::List(_, Shape::Range(..)) => self.string(),
            Self::List(..) | Self::Dictionary(_) | Self::Scope(_) => Ok(self.finish(0)?.to_string().into()),
            _ => self.string(),
        }
    }

    pub(crate) fn repr(&self) -> Result<String> {
        limits::step()?;
        let text = match self {
            Self::Text(text, Mark::Bytes) => {
                let bytes = core_io::lossless::bytes_of(text);
                format!("b{}", quote(bytes.iter().copied().map(char::from), |byte| matches!(byte, ' '..='~')))
            }
            Self::List(_, Shape::Range(start, stop, 1)) => format!("range({start}, {stop})"),
            Self::List(_, Shape::Range(start, stop, step)) => format!("range({start}, {stop}, {step})"),
            Self::List(_, shape) => {
                let items = self.items()?.iter().map(Self::repr).collect::<Result<Vec<_>>>()?;
                match (shape, &items[..]) {
                    (Shape::List, _) => format!("[{}]", items.join(", ")),
                    (_, [only]) => format!("({only},)"),
                    _ => format!("({})", items.join(", ")),
                }
            }
            Self::Dictionary(_) | Self::Scope(_) => {
                let entry = |(key, value): (_, Self)| Ok(format!("{:?}: {}", Value::from(key), value.repr()?));
                format!("{{{}}}", self.entries()?.into_iter().map(entry).collect::<Result<Vec<_>>>()?.join(", "))
            }
            Self::Namespace(members) => format!("<Namespace {}>", Self::Dictionary(members.clone()).repr()?),
            Self::Blank => "Undefined".to_owned(),
            Self::Duration(_) | Self::Loop(_) | Self::Callable(_) => return Err(Error::wrong_type("str", self)),
            _ => format!("{:?}", self.finish(0)?),
        };
        limits::text(text.len()).map(|_| text)
    }
}
