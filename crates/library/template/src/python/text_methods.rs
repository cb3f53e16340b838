//! The methods of strings.

use super::arithmetic::repeated;
use super::{format, repr};
use crate::call::{Call, Function};
use crate::error::{Error, Result};
use crate::limits;
use crate::object::{Mark, Object};

pub(crate) fn find(name: &str) -> Option<Function> {
    Some(match name {
        "upper" => |text, call| call.bare(text.text()?.to_uppercase()),
        "lower" => |text, call| call.bare(text.text()?.to_lowercase()),
        "casefold" => |text, call| call.bare(text.text()?.to_lowercase().replace('ß', "ss")),
        "capitalize" => |text, call| call.bare(capitalised(text.text()?)),
        "title" => |text, call| call.bare(titled(text.text()?)),
        "swapcase" => |text, call| {
            let swap = |letter: char| {
                if letter.is_uppercase() {
                    letter.to_lowercase().to_string()
                } else {
                    letter.to_uppercase().to_string()
                }
            };
            call.bare(text.text()?.chars().map(swap).collect::<String>())
        },
        "strip" => |text, call| strip(&text, &call, true, true),
        "lstrip" => |text, call| strip(&text, &call, true, false),
        "rstrip" => |text, call| strip(&text, &call, false, true),
        "removeprefix" => {
            |text, call| Ok(text.text()?.strip_prefix(call.only("prefix")?.text()?).unwrap_or(text.text()?).into())
        }
        "removesuffix" => {
            |text, call| Ok(text.text()?.strip_suffix(call.only("suffix")?.text()?).unwrap_or(text.text()?).into())
        }
        "split" => |text, call| split(text.text()?, &call, false),
        "rsplit" => |text, call| split(text.text()?, &call, true),
        "splitlines" => {
            |text, call| Ok(lines(text.text()?, call.bind(["keepends"])?[0].flag(false)?).into_iter().collect())
        }
        "partition" => |text, call| partition(text.text()?, &call, false),
        "rpartition" => |text, call| partition(text.text()?, &call, true),
        "join" => |text, call| {
            let items = call.only("iterable")?.items()?;
            join(&items.iter().map(Object::text).collect::<Result<Vec<_>>>()?, text.text()?)
        },
        "replace" => |text, call| {
            let [old, new, count] = call.bind(["old", "new", "count"])?;
            replace(text.text()?, old.text()?, new.text()?, count.integer_or(-1)?)
        },
        "startswith" => |text, call| has_affix(&text, &call, |text, affix| text.starts_with(affix)),
        "endswith" => |text, call| has_affix(&text, &call, |text, affix| text.ends_with(affix)),
        "find" => |text, call| Ok(search(&text, &call, false)?.map_or((-1).into(), Object::from)),
        "rfind" => |text, call| Ok(search(&text, &call, true)?.map_or((-1).into(), Object::from)),
        "index" => |text, call| found(search(&text, &call, false)?, &call),
        "rindex" => |text, call| found(search(&text, &call, true)?, &call),
        "count" => |text, call| {
            let (wanted, part, _) = window(&text, &call)?;
            Ok(part.text()?.matches(wanted.text()?).count().into())
        },
        "ljust" => |text, call| pad(&text, &call, |_, _| 0),
        "rjust" => |text, call| pad(&text, &call, |gap, _| gap),
        "center" => |text, call| pad(&text, &call, |gap, width| gap / 2 + (gap & width & 1)),
        "zfill" => |text, call| {
            let zeros = repeated("0", call.only("width")?.integer()?.saturating_sub(text.length()? as i64))?;
            let (sign, digits) = text.text()?.split_at(usize::from(text.text()?.starts_with(['+', '-'])));
            Ok(format!("{sign}{zeros}{digits}").into())
        },
        "expandtabs" => |text, call| expand_tabs(text.text()?, call.bind(["tabsize"])?[0].integer_or(8)?),
        "format" => |text, call| format::braces(text.text()?, &call.positional, &named(&call)).map(Object::from),
        "format_map" => |text, call| format::braces(text.text()?, &[], &call.only("mapping")?).map(Object::from),
        "encode" => |text, call| recode(&text, &call, Mark::Bytes),
        "decode" => |text, call| recode(&text, &call, Mark::Data),
        "isdigit" | "isdecimal" => |text, call| all(&text, &call, |character| character.is_ascii_digit()),
        "isnumeric" => |text, call| all(&text, &call, char::is_numeric),
        "isalpha" => |text, call| all(&text, &call, char::is_alphabetic),
        "isalnum" => |text, call| all(&text, &call, char::is_alphanumeric),
        "isspace" => |text, call| all(&text, &call, is_space),
        "isascii" => |text, call| call.bare(text.text()?.is_ascii()),
        "isprintable" => |text, call| call.bare(text.text()?.chars().all(repr::is_printable)),
        "islower" => |text, call| call.bare(is_cased(text.text()?, false)),
        "isupper" => |text, call| call.bare(is_cased(text.text()?, true)),
        "istitle" => {
            |text, call| call.bare(text.text()?.contains(char::is_uppercase) && titled(text.text()?) == text.text()?)
        }
        "isidentifier" => |text, call| match text.text()?.starts_with(char::is_numeric) {
            true => call.bare(false),
            false => all(&text, &call, |character| character.is_alphanumeric() || character == '_'),
        },
        _ => return None,
    })
}

pub(crate) fn named(call: &Call<'_>) -> Object {
    Object::record(call.named.iter().map(|(name, value)| (&**name, value.clone())))
}

pub(crate) fn is_space(character: char) -> bool {
    character.is_whitespace() || ('\x1c'..='\x1f').contains(&character)
}

pub(crate) fn is_cased(text: &str, is_upper: bool) -> bool {
    text.contains(char::is_uppercase) == is_upper && text.contains(char::is_lowercase) != is_upper
}

pub(crate) fn capitalised(text: &str) -> String {
    let (first, rest) = text.split_at(text.chars().next().map_or(0, char::len_utf8));
    first.to_uppercase() + &rest.to_lowercase()
}

pub(crate) fn lines(mut text: &str, keeps_ends: bool) -> Vec<&str> {
    let is_break = |character| matches!(character, '\n'..='\r' | '\x1c'..='\x1e' | '\u{85}' | '\u{2028}' | '\u{2029}');
    let mut lines = Vec::new();
    while !text.is_empty() {
        let end = text.find(is_break).unwrap_or(text.len());
        let next = end
            + if text[end..].starts_with("\r\n") { 2 } else { text[end..].chars().next().map_or(0, char::len_utf8) };
        lines.push(&text[..if keeps_ends { next } else { end }]);
        text = &text[next..];
    }
    lines
}

pub(crate) fn join(parts: &[impl std::borrow::Borrow<str>], separator: &str) -> Result<Object> {
    limits::text(parts.iter().map(|part| part.borrow().len() + separator.len()).sum())?;
    Ok(parts.join(separator).into())
}

pub(crate) fn replace(text: &str, old: &str, new: &str, count: i64) -> Result<Object> {
    let count = usize::try_from(count).unwrap_or(usize::MAX);
    limits::text(text.len() + text.matches(old).take(count).count() * new.len())?;
    Ok(text.replacen(old, new, count).into())
}

pub(crate) fn expand_tabs(text: &str, size: i64) -> Result<Object> {
    let (mut expanded, mut column) = (String::new(), 0);
    for character in text.chars() {
        match character {
            '\t' if size > 0 => expanded += &repeated(" ", size - std::mem::take(&mut column) % size)?,
            '\t' => {}
            _ => {
                expanded.push(character);
                column = if matches!(character, '\n' | '\r') { 0 } else { column + 1 };
            }
        }
        limits::text(expanded.len())?;
    }
    Ok(expanded.into())
}

fn titled(text: &str) -> String {
    text.split_inclusive(|character: char| !character.is_uppercase() && !character.is_lowercase())
        .map(capitalised)
        .collect()
}

fn all(text: &Object, call: &Call<'_>, holds: fn(char) -> bool) -> Result<Object> {
    call.bare(text.truth()? && text.text()?.chars().all(holds))
}

fn recode(text: &Object, call: &Call<'_>, mark: Mark) -> Result<Object> {
    let [encoding, _] = call.bind(["encoding", "errors"])?;
    match encoding.text_or("utf8")?.to_lowercase().as_str() {
        "utf-8" | "utf8" => Ok(Object::Text(text.text()?.into(), mark)),
        "ascii" | "latin-1" | "latin1" if text.text()?.is_ascii() => Ok(Object::Text(text.text()?.into(), mark)),
        other => Err(Error::unsupported(other)),
    }
}

fn strip(text: &Object, call: &Call<'_>, from_start: bool, from_end: bool) -> Result<Object> {
    let [characters] = call.bind(["chars"])?;
    let (characters, text) = (characters.optional_text()?, text.text()?);
    let is_unwanted =
        |character| characters.map_or_else(|| is_space(character), |characters| characters.contains(character));
    let text = if from_start { text.trim_start_matches(is_unwanted) } else { text };
    Ok(if from_end { text.trim_end_matches(is_unwanted) } else { text }.into())
}

fn split(mut text: &str, call: &Call<'_>, from_end: bool) -> Result<Object> {
    let [separator, limit] = call.bind(["sep", "maxsplit"])?;
    let pieces = usize::try_from(limit.integer_or(-1)?).map_or(usize::MAX, |limit| limit + 1);
    let mut parts = Vec::new();
    match separator.optional_text()? {
        Some("") => return Err(Error::invalid("''")),
        Some(separator) if from_end => parts.extend(text.rsplitn(pieces, separator)),
        Some(separator) => parts.extend(text.splitn(pieces, separator)),
        None => loop {
            text = if from_end { text.trim_end_matches(is_space) } else { text.trim_start_matches(is_space) };
            let halves = if from_end {
                text.rsplit_once(is_space).map(|(rest, word)| (word, rest))
            } else {
                text.split_once(is_space)
            };
            let Some((word, rest)) = halves.filter(|_| parts.len() + 1 < pieces) else {
                break parts.extend(Some(text).filter(|text| !text.is_empty()));
            };
            parts.push(word);
            text = rest;
        },
    }
    if from_end {
        parts.reverse();
    }
    limits::items(parts.len()).map(|_| parts.into_iter().collect())
}

fn partition(text: &str, call: &Call<'_>, from_end: bool) -> Result<Object> {
    let separator = call.only("sep")?;
    let separator = Some(separator.text()?).filter(|text| !text.is_empty()).ok_or_else(|| Error::invalid("''"))?;
    let parts = match if from_end { text.rsplit_once(separator) } else { text.split_once(separator) } {
        Some((before, after)) => [before, separator, after],
        None if from_end => ["", "", text],
        None => [text, "", ""],
    };
    Ok(Object::tuple(parts.map(Object::from)))
}

/// The first argument, the part of the text between the other two, and where that part starts.
fn window(text: &Object, call: &Call<'_>) -> Result<(Object, Object, usize)> {
    let [wanted, start, end] = call.bind(["sub", "start", "end"])?;
    if start.given().is_none() && end.given().is_none() {
        return Ok((wanted.required()?.clone(), text.clone(), 0));
    }
    let start = Object::from(start.integer_or(0)?);
    let skipped = text.slice(&0.into(), &start, &Object::None)?.length()?;
    Ok((wanted.required()?.clone(), text.slice(&start, &end.or(Object::None), &Object::None)?, skipped))
}

fn has_affix(text: &Object, call: &Call<'_>, has: fn(&str, &str) -> bool) -> Result<Object> {
    let (affixes, part, _) = window(text, call)?;
    let affixes = if affixes.type_name() == "tuple" { affixes.items()? } else { vec![affixes] };
    affixes.iter().try_fold(false, |any, affix| Ok(any || has(part.text()?, affix.text()?))).map(Object::Bool)
}

fn search(text: &Object, call: &Call<'_>, from_end: bool) -> Result<Option<usize>> {
    let (wanted, part, skipped) = window(text, call)?;
    let (wanted, part) = (wanted.text()?, part.text()?);
    Ok(if from_end { part.rfind(wanted) } else { part.find(wanted) }
        .map(|index| skipped + part[..index].chars().count()))
}

fn found(index: Option<usize>, call: &Call<'_>) -> Result<Object> {
    index
        .map(Object::from)
        .ok_or_else(|| Error::invalid(call.positional.first().and_then(Object::as_str).unwrap_or_default()))
}

fn pad(text: &Object, call: &Call<'_>, before: fn(i64, i64) -> i64) -> Result<Object> {
    let [width, fill] = call.bind(["width", "fillchar"])?;
    let (width, fill) = (width.required()?.integer()?, fill.text_or(" ")?);
    if fill.chars().count() != 1 {
        return Err(Error::invalid(fill));
    }
    let gap = width.saturating_sub(text.length()? as i64).max(0);
    Ok((repeated(fill, before(gap, width))? + text.text()? + &repeated(fill, gap - before(gap, width))?).into())
}
