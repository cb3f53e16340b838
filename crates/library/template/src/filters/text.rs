//! Filters that reshape text.

use crate::call::{Call, Function};
use crate::error::{Error, Result};
use crate::object::Object;
use crate::python::arithmetic::repeated;
use crate::python::regex::{Flags, Search};
use crate::python::text_methods::{self, capitalised, is_space, lines};
use crate::python::{format, repr, time};

/// Where a line may be broken: at spaces, and after a hyphen between letters.
const WORDS: &str =
    r"[\t-\r ]+|[^\t-\r ]+?(?:-(?:(?<=[^\d\W]{2}-)|(?<=[^\d\W]-[^\d\W]-))(?=[^\d\W]-?[^\d\W])|(?=[\t-\r ]|\Z))";

pub(super) fn find(name: &str) -> Option<Function> {
    Some(match name {
        "upper" => |value, call| method("upper", &value, call),
        "lower" => |value, call| method("lower", &value, call),
        "capitalize" => |value, call| method("capitalize", &value, call),
        "trim" => |value, call| method("strip", &value, call),
        "center" => {
            |value, call| method("center", &value, Call::new(call.templar, vec![call.bind(["width"])?[0].or(80)]))
        }
        "split" => |value, call| method("split", &value.text()?.into(), call),
        "title" => |value, call| {
            let is_boundary = |character| is_space(character) || "-({[<".contains(character);
            call.bare(value.string()?.split_inclusive(is_boundary).map(capitalised).collect::<String>())
        },
        "replace" => |value, call| {
            let [old, new, count] = call.bind(["old", "new", "count"])?;
            text_methods::replace(
                &value.string()?,
                &old.required()?.string()?,
                &new.required()?.string()?,
                count.integer_or(-1)?,
            )
        },
        "format" => |value, mut call| {
            let values = if call.positional.is_empty() && !call.named.is_empty() {
                text_methods::named(&call)
            } else {
                Object::tuple(call.rest()?)
            };
            format::percent(&value.string()?, &values).map(Object::from)
        },
        "wordcount" => |value, call| {
            let is_gap = |character: char| !character.is_alphanumeric() && character != '_';
            call.bare(value.string()?.split(is_gap).filter(|word| !word.is_empty()).count())
        },
        "quote" => |value, call| {
            let text = if value.is_none() { "".into() } else { value.string()? };
            let is_safe = !text.is_empty()
                && text.chars().all(|character| character.is_ascii_alphanumeric() || "_@%+=:,./-".contains(character));
            call.bare(if is_safe { text } else { format!("'{}'", text.replace('\'', r#"'"'"'"#)).into() })
        },
        "to_datetime" => |value, call| {
            time::strptime(value.text()?, call.bind(["format"])?[0].text_or("%Y-%m-%d %H:%M:%S")?).map(Object::Moment)
        },
        "strftime" => |value, call| {
            let [second, is_utc] = call.bind(["second", "utc"])?;
            let instant = second
                .given()
                .map_or_else(|| Ok(jiff::Timestamp::now()), |second| time::instant(second.to_float()?.floor()))?;
            let unknown_to_c = |letter| "fLNQq".contains(letter).then(|| format!("%%{letter}"));
            time::strftime(&time::zoned(instant, is_utc.flag(false)?), value.text()?, unknown_to_c).map(Object::from)
        },
        "pprint" => |value, call| call.bare(pretty(&value)?),
        "indent" => indent,
        "truncate" => truncate,
        "wordwrap" => wrap,
        "comment" => comment,
        _ => return None,
    })
}

fn method(name: &str, value: &Object, call: Call<'_>) -> Result<Object> {
    text_methods::find(name).ok_or_else(|| Error::unsupported(name))?(value.string()?.into(), call)
}

/// Under Ansible only a long string is broken up: `pprint` does not know its lists and dictionaries.
fn pretty(value: &Object) -> Result<String> {
    let (whole, width) = (value.repr()?, |text: &str| repr::quoted(text).chars().count());
    let Some(text) = value.as_str().filter(|text| width(text) > 80) else { return Ok(whole) };
    let (mut chunks, mut left) = (Vec::<String>::new(), text.len());
    for line in lines(text, true) {
        chunks.push(String::new());
        for word in Search::new(r"\S+\s*|\s+", Flags::default(), line)?.matches() {
            let word = word?.get(0).map_or("", |word| word.as_str());
            left -= word.len();
            match chunks.last_mut() {
                Some(chunk) if chunk.is_empty() || width(&format!("{chunk}{word}")) <= 79 - usize::from(left == 0) => {
                    *chunk += word
                }
                _ => chunks.push(word.to_owned()),
            }
        }
    }
    let quoted: Vec<_> = chunks.iter().map(|chunk| repr::quoted(chunk)).collect();
    Ok(if chunks.len() == 1 { whole } else { format!("({})", quoted.join("\n ")) })
}

fn indent(value: Object, call: Call<'_>) -> Result<Object> {
    let [width, indents_first, indents_blank] = call.bind(["width", "first", "blank"])?;
    let indent = width
        .optional_text()
        .ok()
        .flatten()
        .map_or_else(|| repeated(" ", width.integer_or(4)?), |text| Ok(text.into()))?;
    let (text, indents_first, indents_blank) =
        (format!("{}\n", value.text()?), indents_first.flag(false)?, indents_blank.flag(false)?);
    let parts = lines(&text, false).into_iter().enumerate().flat_map(|(index, line)| {
        let is_indented = if index == 0 { indents_first } else { indents_blank || !line.is_empty() };
        [if index == 0 { "" } else { "\n" }, if is_indented { &indent } else { "" }, line]
    });
    text_methods::join(&parts.collect::<Vec<_>>(), "")
}

fn truncate(value: Object, call: Call<'_>) -> Result<Object> {
    let [length, cuts_words, end, leeway] = call.bind(["length", "killwords", "end", "leeway"])?;
    let (length, end) = (length.integer_or(255)?, end.text_or("...")?);
    let room =
        usize::try_from(length.saturating_sub(end.chars().count() as i64)).map_err(|_| Error::invalid(length))?;
    if value.length()? as i64 <= length.saturating_add(leeway.integer_or(5)?) {
        return Ok(value);
    }
    let kept: String = value.text()?.chars().take(room).collect();
    let whole_words = kept.rsplit_once(' ').map_or(&*kept, |(words, _)| words);
    Ok(format!("{}{end}", if cuts_words.flag(false)? { &kept } else { whole_words }).into())
}

fn wrap(value: Object, call: Call<'_>) -> Result<Object> {
    let [width, breaks_words, newline, breaks_at_hyphens] =
        call.bind(["width", "break_long_words", "wrapstring", "break_on_hyphens"])?;
    let width = usize::try_from(width.integer_or(79)?)
        .ok()
        .filter(|width| *width > 0)
        .ok_or_else(|| Error::invalid("width"))?;
    let (breaks_words, breaks_at_hyphens, mut wrapped) =
        (breaks_words.flag(true)?, breaks_at_hyphens.flag(true)?, Vec::new());
    for paragraph in lines(value.text()?, false) {
        let search =
            Search::new(if breaks_at_hyphens { WORDS } else { r"[\t-\r ]+|[^\t-\r ]+" }, Flags::default(), paragraph)?;
        let mut chunks = search
            .matches()
            .map(|word| Ok(word?.get(0).map_or("", |word| word.as_str())))
            .collect::<Result<Vec<_>>>()?;
        chunks.reverse();
        let start = wrapped.len();
        while !chunks.is_empty() {
            chunks.pop_if(|chunk| wrapped.len() > start && chunk.trim().is_empty());
            let (mut line, mut room) = (Vec::new(), width);
            while let Some(chunk) = chunks.pop_if(|chunk| chunk.chars().count() <= room) {
                room -= chunk.chars().count();
                line.push(chunk);
            }
            match chunks.pop_if(|chunk| chunk.chars().count() > width && (breaks_words || line.is_empty())) {
                Some(long) if breaks_words => {
                    let head = &long[..long.char_indices().nth(room).map_or(long.len(), |(index, _)| index)];
                    let hyphen = head
                        .rfind('-')
                        .filter(|index| breaks_at_hyphens && !head[..*index].trim_matches('-').is_empty());
                    let (head, tail) = long.split_at(hyphen.map_or(head.len(), |index| index + 1));
                    line.push(head);
                    chunks.push(tail);
                }
                long => line.extend(long),
            }
            line.pop_if(|chunk| chunk.trim().is_empty());
            wrapped.extend((!line.is_empty()).then(|| line.concat()));
        }
        wrapped.extend((wrapped.len() == start).then(String::new));
    }
    text_methods::join(&wrapped, newline.text_or("\n")?)
}

fn comment(value: Object, call: Call<'_>) -> Result<Object> {
    let [style, newline, beginning, end, decoration, prefix, postfix, prefix_count, postfix_count] = call.bind([
        "style",
        "newline",
        "beginning",
        "end",
        "decoration",
        "prefix",
        "postfix",
        "prefix_count",
        "postfix_count",
    ])?;
    let usual = match style.choice(&["plain", "erlang", "c", "cblock", "xml"])? {
        "plain" => ["", "# ", ""],
        "erlang" => ["", "% ", ""],
        "c" => ["", "// ", ""],
        "cblock" => ["/*", " * ", " */"],
        _ => ["<!--", " - ", "-->"],
    };
    let (newline, decoration) = (newline.text_or("\n")?, decoration.text_or(usual[1])?);
    let (prefix, postfix) = (prefix.text_or(decoration.trim_end())?, postfix.text_or(decoration.trim_end())?);
    let line = |text: &str| if text.is_empty() { String::new() } else { format!("{text}{newline}") };
    let body = text_methods::replace(
        &format!("{decoration}{}", value.text()?),
        newline,
        &format!("{newline}{decoration}"),
        -1,
    )?;
    let end = end.text_or(usual[2])?;
    let parts = [
        line(beginning.text_or(usual[0])?),
        repeated(
            &if prefix == newline { prefix.to_owned() } else { line(prefix) },
            prefix_count.or(1).to_integer()? as i64,
        )?,
        body.text()?.replace(
            &line(decoration),
            &format!("{}{}", decoration.trim_end(), if decoration.is_empty() { "" } else { newline }),
        ),
        repeated(&format!("{newline}{postfix}"), postfix_count.integer_or(1)?)?,
        if end.is_empty() { String::new() } else { format!("{newline}{end}") },
    ];
    Ok(parts.concat().into())
}
