//! Lookups in CSV and INI files.

use indexmap::IndexMap;

use super::{Lookup, files, options};
use crate::call::Call;
use crate::error::{Error, Result};
use crate::object::Object;
use crate::python::regex::{Flags, Search};

pub(super) fn find(name: &str) -> Option<Lookup> {
    Some(match name {
        "csvfile" => {
            |terms, call| Ok(terms.iter().map(|term| cell(term.text()?, &call)).collect::<Result<Vec<_>>>()?.concat())
        }
        "ini" => |terms, call| {
            Ok(terms.iter().map(|term| setting(term.text()?, &call)).collect::<Result<Vec<_>>>()?.concat())
        },
        _ => return None,
    })
}

fn read(call: &mut Call<'_>, usual: &str) -> Result<String> {
    call.take("encoding").choice(&["utf-8", "utf8"])?;
    files::read(call.templar, call.take("file").text_or(usual)?)
}

fn cell(term: &str, call: &Call<'_>) -> Result<Vec<Object>> {
    let (key, mut call) = options::within(term, call, &["file", "col", "keycol", "default", "delimiter", "encoding"])?;
    let delimiter = match call.take("delimiter").text_or("TAB")? {
        "TAB" | "\\t" => '\t',
        other => other.parse().map_err(|_| Error::invalid(other))?,
    };
    let (column, key_column) =
        (options::integer(&mut call, "col")?.unwrap_or(1), options::integer(&mut call, "keycol")?.unwrap_or(0));
    for row in rows(&read(&mut call, "ansible.csv")?, delimiter).into_iter().map(Object::from_iter) {
        if row.item(&key_column.into())?.as_str() == Some(&key) {
            return Ok(vec![row.item(&column.into())?.defined().map_err(|_| Error::invalid(column))?]);
        }
    }
    call.take("default").given().map_or(Ok(Vec::new()), Object::listed)
}

fn rows(text: &str, delimiter: char) -> Vec<Vec<String>> {
    let (mut rows, mut row, mut field, mut is_quoted) = (Vec::new(), Vec::new(), String::new(), false);
    let mut characters = text.chars().chain(['\n']).peekable();
    while let Some(character) = characters.next() {
        match character {
            '"' if is_quoted && characters.next_if_eq(&'"').is_some() => field.push('"'),
            '"' if is_quoted || field.is_empty() => is_quoted = !is_quoted,
            _ if is_quoted => field.push(character),
            '\r' | '\n' if row.is_empty() && field.is_empty() => {}
            '\r' | '\n' => {
                rows.push(std::mem::take(&mut row).into_iter().chain([std::mem::take(&mut field)]).collect())
            }
            _ if character == delimiter => row.push(std::mem::take(&mut field)),
            _ => field.push(character),
        }
    }
    rows
}

fn setting(term: &str, call: &Call<'_>) -> Result<Vec<Object>> {
    let known = [
        "file",
        "section",
        "type",
        "default",
        "re",
        "encoding",
        "case_sensitive",
        "allow_no_value",
        "allow_none",
        "interpolation",
    ];
    let (key, mut call) = options::within(term, call, &known)?;
    let is_properties = call.take("type").choice(&["ini", "properties"])? == "properties";
    let named = call.take("section");
    let wanted = if is_properties { "" } else { named.text_or("global")? };
    let keeps_case = call.take("case_sensitive").switch(false)?;
    let fold = |name: &str| if keeps_case { name.to_owned() } else { name.to_lowercase() };
    let allows_bare = call.take("allow_no_value").switch(false)? || call.take("allow_none").switch(false)?;
    let settings = section(&read(&mut call, "ansible.ini")?, wanted, fold, allows_bare)?;
    let interpolates = call.take("interpolation").switch(true)?;
    let finish = |value: &String| {
        if interpolates { interpolate(value, &settings, 0).map(Object::from) } else { Ok(value.as_str().into()) }
    };
    if !call.take("re").switch(false)? {
        return Ok(vec![settings.get(&fold(&key)).map_or_else(|| Ok(call.take("default").or("")), finish)?]);
    }
    let mut found = Vec::new();
    for (name, value) in &settings {
        if Search::new(&format!("^(?:{key})"), Flags::default(), name)?.is_match()? {
            found.push(finish(value)?);
        }
    }
    Ok(found)
}

/// With those of `[DEFAULT]` beneath its own.
fn section(
    text: &str,
    wanted: &str,
    fold: impl Fn(&str) -> String,
    allows_bare: bool,
) -> Result<IndexMap<String, String>> {
    let mut sections = IndexMap::<&str, IndexMap<String, String>>::from([("", IndexMap::new())]);
    let (mut current, mut last_indent) = ("", usize::MAX);
    for line in text.lines().filter(|line| !line.trim().is_empty() && !line.trim_start().starts_with(['#', ';'])) {
        let (content, indent, settings) =
            (line.trim(), line.len() - line.trim_start().len(), sections.entry(current).or_default());
        if let Some((_, value)) = settings.last_mut().filter(|_| indent > last_indent) {
            value.extend(["\n", content]);
        } else if let Some((name, _)) = content.strip_prefix('[').and_then(|rest| rest.rsplit_once(']')) {
            (current, last_indent) = (name, usize::MAX);
            sections.entry(name).or_default();
        } else {
            let (name, value) = content
                .split_once(['=', ':'])
                .or(allows_bare.then_some((content, "")))
                .ok_or_else(|| Error::malformed("INI", content))?;
            settings.insert(fold(name.trim_end()), value.trim_start().to_owned());
            last_indent = indent;
        }
    }
    let own = sections.get(wanted).cloned().ok_or_else(|| Error::invalid(format!("[{wanted}]")))?;
    Ok(sections.swap_remove("DEFAULT").into_iter().flatten().chain(own).collect())
}

/// `%(name)s` and `%%`.
fn interpolate(mut rest: &str, settings: &IndexMap<String, String>, depth: usize) -> Result<String> {
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once('%') {
        let reference = after.strip_prefix('(').and_then(|after| after.split_once(")s")).filter(|_| depth < 10);
        let (value, after) =
            match reference.and_then(|(name, after)| Some((settings.get(&name.to_lowercase())?, after))) {
                Some((value, after)) => (interpolate(value, settings, depth + 1)?, after),
                None => ("%".to_owned(), after.strip_prefix('%').ok_or_else(|| Error::invalid('%'))?),
            };
        text.extend([before, &value]);
        crate::limits::text(text.len())?;
        rest = after;
    }
    Ok(text + rest)
}
