//! Filters for URLs.

use core_io::lossless;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

use crate::call::{Call, Function};
use crate::error::{Error, Result};
use crate::object::Object;
use crate::python::regex;

pub(super) fn find(name: &str) -> Option<Function> {
    Some(match name {
        "urlencode" => |value, call| {
            if !value.is_list() && !value.is_mapping() {
                return call.bare(encoded(&value, false)?);
            }
            let pairs = if value.is_list() { value } else { crate::python::container_methods::pairs(&value)? };
            let field = |pair: &Object| {
                Ok(format!("{}={}", encoded(&pair.item(&0.into())?, true)?, encoded(&pair.item(&1.into())?, true)?))
            };
            call.bare(pairs.items()?.iter().map(field).collect::<Result<Vec<_>>>()?.join("&"))
        },
        "urldecode" => |value, call| call.bare(decoded(&value.text()?.replace('+', " "))),
        "urlsplit" => components,
        _ => return None,
    })
}

fn encoded(value: &Object, is_query: bool) -> Result<String> {
    const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');
    let text = percent_encode(&lossless::bytes_of(&value.string()?), ESCAPED).to_string();
    Ok(if is_query { text.replace("%20", "+") } else { text.replace("%2F", "/") })
}

fn decoded(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into()
}

/// The scheme, authority, path, query and fragment.
pub(crate) fn split(url: &str) -> Result<[&str; 5]> {
    let pattern = r"(?s)\s*(?:([A-Za-z][A-Za-z0-9+.-]*):)?(?://([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?";
    Ok(regex::parts(pattern, url)?.unwrap_or_default())
}

fn components(value: Object, call: Call<'_>) -> Result<Object> {
    let [scheme, authority, path, query, fragment] = split(value.text()?)?;
    let (user, place) = authority.rsplit_once('@').map_or((None, authority), |(user, place)| (Some(user), place));
    let (host, port) = match place.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
        Some((host, rest)) => (host, rest.trim_start_matches(':')),
        None => place.split_once(':').unwrap_or((place, "")),
    };
    let port = (!port.is_empty()).then(|| port.parse::<u16>().map_err(|_| Error::invalid(port))).transpose()?;
    let optional = |text: Option<&str>| text.map_or(Object::None, Object::from);
    let all = Object::record([
        ("fragment", fragment.into()),
        ("hostname", optional(Some(&*host.to_lowercase()).filter(|host| !host.is_empty()))),
        ("netloc", authority.into()),
        ("password", optional(user.and_then(|user| Some(user.split_once(':')?.1)))),
        ("path", path.into()),
        ("port", port.map_or(Object::None, |port| i32::from(port).into())),
        ("query", query.into()),
        ("scheme", scheme.to_lowercase().into()),
        ("username", optional(user.and_then(|user| user.split(':').next()))),
    ]);
    match call.bind(["query"])?[0].text_or("")? {
        "" => Ok(all),
        wanted => all.get(&wanted.into())?.ok_or_else(|| Error::invalid(wanted)),
    }
}
