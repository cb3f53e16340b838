//! `'%s' % value` and `'{}'.format(value)`.

use core_i18n::message;

use super::layout::Layout;
use crate::error::{Error, Result};
use crate::limits;
use crate::object::{Object, Shape};

fn take(rest: &mut &str, wanted: &str) -> Option<char> {
    let first = rest.chars().next().filter(|first| wanted.contains(*first))?;
    *rest = &rest[first.len_utf8()..];
    Some(first)
}

fn digits(rest: &mut &str) -> Option<usize> {
    let (digits, after) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
    *rest = after;
    (!digits.is_empty()).then(|| digits.parse::<u32>().unwrap_or(u32::MAX) as usize)
}

pub(crate) fn percent(format: &str, values: &Object) -> Result<String> {
    let is_tuple = matches!(values, Object::List(_, Shape::Tuple | Shape::Group));
    let all = if is_tuple { values.items()? } else { vec![values.clone().defined()?] };
    let (mut text, mut rest, mut used) = (String::new(), format, 0);
    let miscount = |wanted: usize| Error::from(message!("wrong-count", wanted = wanted, given = all.len()));
    let mut next = || {
        used += 1;
        all.get(used - 1).cloned().ok_or_else(|| miscount(used))
    };
    while let Some((before, after)) = rest.split_once('%') {
        text += before;
        rest = after;
        if take(&mut rest, "%").is_some() {
            text.push('%');
            continue;
        }
        let mut named = None;
        if let Some((name, after)) = rest.strip_prefix('(').and_then(|rest| rest.split_once(')')) {
            (named, rest) = (Some(values.get(&name.into())?.ok_or_else(|| Error::invalid(name))?), after);
        }
        let flags: String = std::iter::from_fn(|| take(&mut rest, "-+ #0")).collect();
        let mut count = |rest: &mut &str| match take(rest, "*") {
            Some(_) => Ok::<_, Error>(next()?.integer()?.unsigned_abs().min(u32::MAX.into()) as usize),
            None => Ok(digits(rest).unwrap_or(0)),
        };
        let width = count(&mut rest)?;
        let precision = take(&mut rest, ".").map(|_| count(&mut rest)).transpose()?;
        take(&mut rest, "hlL");
        let kind = take(&mut rest, "sracdiuoxXeEfFgG").ok_or_else(|| Error::invalid(format))?;
        let has_zeros = flags.contains('0') && !flags.contains('-') && !"srac".contains(kind);
        let layout = Layout {
            fill: has_zeros.then_some('0'),
            alignment: Some(if has_zeros {
                '='
            } else if flags.contains('-') {
                '<'
            } else {
                '>'
            }),
            sign: ['+', ' '].into_iter().find(|sign| flags.contains(*sign)),
            is_alternate: flags.contains('#'),
            grouping: None,
            width,
            precision,
        };
        text += &convert(&named.map_or_else(&mut next, Ok)?, kind, &layout)?;
        limits::text(text.len())?;
    }
    // Python takes anything with items for a mapping, which need not be used.
    if used < all.len() && (is_tuple || !(values.is_mapping() || values.is_list())) {
        return Err(miscount(used));
    }
    Ok(text + rest)
}

fn convert(value: &Object, kind: char, layout: &Layout) -> Result<String> {
    match kind {
        's' => layout.text(&value.string()?),
        'r' | 'a' => layout.text(&value.repr()?),
        'c' if value.as_str().is_some() && value.length()? == 1 => layout.text(value.text()?),
        'c' => layout.character(value),
        'd' | 'i' | 'u' => layout.integer(value.float().and_then(|_| value.to_integer())?, kind),
        'o' | 'x' | 'X' => layout.integer(value.as_integer().ok_or_else(|| Error::wrong_type("int", value))?, kind),
        _ => layout.float(value.float()?, Some(kind)),
    }
}

pub(crate) fn braces(format: &str, positional: &[Object], named: &Object) -> Result<String> {
    Fields { positional, named, next: 0 }.fill(format)
}

struct Fields<'a> {
    positional: &'a [Object],
    named: &'a Object,
    next: usize,
}

impl Fields<'_> {
    fn fill(&mut self, format: &str) -> Result<String> {
        limits::step()?;
        let (mut text, mut rest) = (String::new(), format);
        while let Some(start) = rest.find(['{', '}']) {
            text += &rest[..start];
            rest = &rest[start..];
            if rest.starts_with("{{") || rest.starts_with("}}") {
                text += &rest[..1];
                rest = &rest[2..];
                continue;
            }
            let mut depth = 0;
            let end = rest.find(|character| {
                depth += i32::from(character == '{') - i32::from(character == '}');
                depth <= 0
            });
            let end = end.filter(|end| *end > 0).ok_or_else(|| Error::invalid(format))?;
            text += &self.field(&rest[1..end])?;
            limits::text(text.len())?;
            rest = &rest[end + 1..];
        }
        Ok(text + rest)
    }

    fn field(&mut self, field: &str) -> Result<String> {
        let (path, specification) = field.split_once(':').unwrap_or((field, ""));
        let (path, conversion) = path.split_once('!').unwrap_or((path, ""));
        let (name, mut rest) = path.split_at(path.find(['.', '[']).unwrap_or(path.len()));
        self.next += usize::from(name.is_empty());
        let found = match if name.is_empty() { Ok(self.next - 1) } else { name.parse() } {
            Ok(index) => self.positional.get(index).cloned(),
            Err(_) => self.named.get(&name.into())?,
        };
        let mut value = found.ok_or_else(|| Error::invalid(format!("{{{field}}}")))?;
        while let Some(opener) = take(&mut rest, ".[") {
            let (key, after) = rest.split_at(rest.find(['.', '[', ']']).unwrap_or(rest.len()));
            value =
                value.item(&key.parse::<usize>().ok().filter(|_| opener == '[').map_or(key.into(), Object::from))?;
            rest = after.strip_prefix(']').unwrap_or(after);
        }
        let value = match conversion {
            "" => value,
            "s" => value.string()?.into(),
            "r" | "a" => value.repr()?.into(),
            _ => return Err(Error::invalid(field)),
        };
        specified(&value, &self.fill(specification)?)
    }
}

fn specified(value: &Object, specification: &str) -> Result<String> {
    match value {
        _ if specification.is_empty() => return Ok(value.string()?.to_string()),
        Object::Moment(moment) => return moment.format(specification),
        _ => {}
    }
    let (rest, mut layout) = (&mut &*specification, Layout::default());
    if rest.chars().nth(1).is_some_and(|second| "<>^=".contains(second)) {
        layout.fill = take(rest, specification);
    }
    layout.alignment = take(rest, "<>^=");
    layout.sign = take(rest, "+- ").filter(|sign| *sign != '-');
    layout.is_alternate = take(rest, "#").is_some();
    if take(rest, "0").is_some() {
        layout.fill.get_or_insert('0');
        layout.alignment = layout.alignment.or(value.as_float().map(|_| '='));
    }
    layout.width = digits(rest).unwrap_or(0);
    layout.grouping = take(rest, ",_");
    layout.precision = take(rest, ".").and_then(|_| digits(rest));
    match (value, value.as_integer(), *rest) {
        (Object::Text(text, _), _, "" | "s") => layout.text(text),
        (_, Some(_), "c") => layout.character(value),
        (_, Some(number), "" | "d" | "n" | "b" | "o" | "x" | "X") if layout.precision.is_none() => {
            layout.integer(number, rest.chars().next().unwrap_or('d'))
        }
        (Object::Float(_), _, "" | "n") | (_, _, "e" | "E" | "f" | "F" | "g" | "G" | "%") => {
            layout.float(value.float()?, rest.chars().next())
        }
        _ => Err(Error::invalid(specification)),
    }
}
