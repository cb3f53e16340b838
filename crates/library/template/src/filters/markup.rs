//! Filters for HTML and XML.

use crate::call::{Call, Function};
use crate::error::{Error, Result};
use crate::object::{Mark, Object};
use crate::python::regex::{Flags, Search};

pub(super) fn find(name: &str) -> Option<Function> {
    Some(match name {
        "escape" | "e" => |value, call| call.bare(Object::Text(escaped(&value)?.into(), Mark::Markup)),
        "forceescape" => |value, call| call.bare(Object::Text(escaped(&value.string()?.into())?.into(), Mark::Markup)),
        "safe" => |value, call| call.bare(Object::Text(value.string()?, Mark::Markup)),
        "striptags" => |value, call| {
            let (text, _) =
                Search::new("(?s)<!--.*?-->|<.*?>", Flags::default(), &value.string()?)?.replace("", usize::MAX)?;
            call.bare(unescaped(&text.split_whitespace().collect::<Vec<_>>().join(" ")))
        },
        "xmlattr" => attributes,
        "urlize" => link,
        _ => return None,
    })
}

const ENTITIES: [(&str, &str); 5] = [("&", "&amp;"), ("<", "&lt;"), (">", "&gt;"), ("\"", "&#34;"), ("'", "&#39;")];

fn escaped(value: &Object) -> Result<String> {
    match value {
        Object::Text(text, Mark::Markup) => Ok(text.to_string()),
        _ => Ok(ENTITIES.iter().fold(value.string()?.to_string(), |text, (plain, entity)| text.replace(plain, entity))),
    }
}

fn unescaped(text: &str) -> String {
    let character = |name: &str| match (name.strip_prefix("#x"), name.strip_prefix('#')) {
        (Some(code), _) => char::from_u32(u32::from_str_radix(code, 16).ok()?),
        (_, Some(code)) => char::from_u32(code.parse().ok()?),
        _ => "&<>\"'\u{a0}©"
            .chars()
            .nth(["amp", "lt", "gt", "quot", "apos", "nbsp", "copy"].iter().position(|known| *known == name)?),
    };
    let decode = |(index, piece): (usize, &str)| match piece
        .split_once(';')
        .and_then(|(name, rest)| Some((character(name)?, rest)))
    {
        _ if index == 0 => piece.to_owned(),
        Some((character, rest)) => format!("{character}{rest}"),
        None => format!("&{piece}"),
    };
    text.split('&').enumerate().map(decode).collect()
}

fn attributes(value: Object, call: Call<'_>) -> Result<Object> {
    let mut text = String::new();
    for (name, value) in value.entries()?.into_iter().filter(|(_, value)| !value.is_none()) {
        if name.to_string().contains(|character: char| character.is_whitespace() || "/>=".contains(character)) {
            return Err(Error::invalid(name));
        }
        text += &format!(" {}=\"{}\"", escaped(&name.into())?, escaped(&value)?);
    }
    Ok(if call.bind(["autospace"])?[0].flag(true)? { &text } else { text.trim_start() }.into())
}

fn link(value: Object, call: Call<'_>) -> Result<Object> {
    let mut text = escaped(&value)?;
    for (address, link) in [
        (r"https?://[\w%-]+(?:\.[\w%-]+)+(?::\d+)?(?:[/?#]\S*?)?", r#"\1<a href="\2" rel="noopener">\2</a>"#),
        (r"www\.[\w%-]+(?:\.[\w%-]+)+(?::\d+)?(?:[/?#]\S*?)?", r#"\1<a href="https://\2" rel="noopener">\2</a>"#),
        (r"[^\s:@]+@\w[\w.-]*\.\w+", r#"\1<a href="mailto:\2">\2</a>"#),
    ] {
        let pattern = format!(r"((?:^|\s)(?:\(|&lt;)*)({address})(?=(?:[).,]|&gt;)*(?:\s|$))");
        text = Search::new(&pattern, Flags::default(), &text)?.replace(link, usize::MAX)?.0;
    }
    call.bare(text)
}
