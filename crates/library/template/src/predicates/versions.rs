//! `is version(…)`. Each scheme turns a version into a list that Python's rules put in the right order.

use crate::call::Call;
use crate::error::{Error, Result};
use crate::object::Object;
use crate::python::comparison::Relation;
use crate::python::regex::parts;

const STRICT: &str = r"(\d+)\.(\d+)(?:\.(\d+))?(?:([ab])(\d+))?";
const SEMANTIC: &str = r"(0|[1-9]\d*)\.(0|[1-9]\d*)\.(0|[1-9]\d*)(?:-([0-9A-Za-z.-]+))?(?:\+[0-9A-Za-z.-]+)?";
const PEP_440: &str = concat!(
    r"\s*v?(?:(\d+)!)?(\d+(?:\.\d+)*)(?:[-_.]?(alpha|a|beta|b|preview|pre|c|rc)[-_.]?(\d*))?",
    r"(-\d+|[-_.]?(?:post|rev|r)[-_.]?\d*)?([-_.]?dev[-_.]?\d*)?(?:\+([a-z0-9]+(?:[-_.][a-z0-9]+)*))?\s*"
);

pub(super) fn test(value: &Object, call: &Call<'_>) -> Result<bool> {
    let [other, operator, is_strict, scheme] = call.bind(["version", "operator", "strict", "version_type"])?;
    let relation = match operator.text_or("eq")? {
        "==" | "=" | "eq" => Relation::Equal,
        "!=" | "<>" | "ne" => Relation::Unequal,
        "<" | "lt" => Relation::Less,
        "<=" | "le" => Relation::AtMost,
        ">" | "gt" => Relation::Greater,
        ">=" | "ge" => Relation::AtLeast,
        unknown => return Err(Error::invalid(unknown)),
    };
    if is_strict.given().is_some() && scheme.given().is_some() {
        return Err(core_i18n::message!("unexpected-argument", name = "strict").into());
    }
    let scheme = if is_strict.flag(false)? {
        "strict"
    } else {
        scheme.choice(&["loose", "strict", "semver", "semantic", "pep440"])?
    };
    let read = |version: &Object| {
        let text = version.string()?;
        let key = match scheme {
            _ if !version.truth()? => None,
            "loose" => Some(loose(&text)),
            "strict" => parts(STRICT, &text)?.map(strict),
            "pep440" => parts(PEP_440, &text.to_lowercase())?.map(pep_440),
            _ => parts(SEMANTIC, &text)?.map(semantic),
        };
        key.ok_or_else(|| Error::invalid(format!("{text:?}")))
    };
    relation.holds(&read(value)?, &read(other.required()?)?)
}

/// The digits at the end, or 0.
fn number(text: &str) -> Object {
    Object::Integer(
        text.rsplit(|character: char| !character.is_ascii_digit())
            .next()
            .and_then(|digits| digits.parse().ok())
            .unwrap_or(0),
    )
}

fn list<const N: usize>(items: [Object; N]) -> Object {
    items.into_iter().collect()
}

/// Runs of digits, of small letters and of anything else. A number against a word is an error, as in Ansible.
fn loose(text: &str) -> Object {
    let kind = |byte: &u8| (byte.is_ascii_digit(), byte.is_ascii_lowercase());
    let runs = text.split('.').flat_map(|part| part.as_bytes().chunk_by(|left, right| kind(left) == kind(right)));
    runs.map(String::from_utf8_lossy)
        .map(|run| if run.starts_with(|first: char| first.is_ascii_digit()) { number(&run) } else { run.into() })
        .collect()
}

fn strict([major, minor, patch, stage, serial]: [&str; 5]) -> Object {
    list([number(major), number(minor), number(patch), stage.is_empty().into(), stage.into(), number(serial)])
}

fn identifier(text: &str, numbers_first: bool) -> Object {
    let is_number = text.bytes().all(|digit| digit.is_ascii_digit());
    list([(is_number != numbers_first).into(), if is_number { number(text) } else { text.into() }])
}

fn semantic([major, minor, patch, early]: [&str; 4]) -> Object {
    let identifiers = early.split('.').map(|part| identifier(part, true)).collect();
    list([number(major), number(minor), number(patch), early.is_empty().into(), identifiers])
}

fn pep_440([epoch, release, stage, serial, post, development, local]: [&str; 7]) -> Object {
    let mut release: Vec<_> = release.split('.').collect();
    while release.pop_if(|last| last.bytes().all(|digit| digit == b'0')).is_some() {}
    let stage = match stage.chars().next() {
        None if post.is_empty() && !development.is_empty() => 0,
        Some('a') => 1,
        Some('b') => 2,
        Some(_) => 3,
        None => 4,
    };
    list([
        number(epoch),
        release.into_iter().map(number).collect(),
        list([stage.into(), number(serial)]),
        list([(!post.is_empty()).into(), number(post)]),
        list([development.is_empty().into(), number(development)]),
        local.split(['-', '_', '.']).filter(|part| !part.is_empty()).map(|part| identifier(part, false)).collect(),
    ])
}
