//! `ansible_local`: the files of `fact_path`, or what they print, as JSON or INI.

use core_i18n::{Message, message};
use serde_json::{Value, json};

use super::report::Report;
use crate::Fields;

fn each<'a>(report: &Report<'a>) -> impl Iterator<Item = (&'a str, Result<Value, Message>)> {
    report.sections("local ").map(|(path, text)| {
        let name = path.rsplit('/').next().and_then(|name| name.strip_suffix(".fact")).unwrap_or_default();
        if report.section(&format!("failed {path}")).is_some() {
            return (name, Err(message!("fact-script-failed", path = path)));
        }
        (
            name,
            serde_json::from_str(text)
                .ok()
                .or_else(|| ini(text))
                .ok_or_else(|| message!("fact-unreadable", path = path)),
        )
    })
}

pub(super) fn local(report: &Report<'_>) -> Value {
    let entry = |(name, value): (&str, Result<Value, Message>)| {
        (name.to_owned(), value.unwrap_or_else(|why| why.to_string().into()))
    };
    json!({"local": each(report).map(entry).collect::<Fields>()})
}

pub(super) fn complaints(report: &Report<'_>) -> Vec<Message> {
    each(report).filter_map(|(_, value)| value.err()).collect()
}

/// As Python's `configparser` reads it, but for `%(name)s`.
fn ini(text: &str) -> Option<Value> {
    let mut sections: Vec<(&str, Vec<(String, String)>)> = Vec::new();
    let mut key_indent = None;
    for whole in text.lines() {
        let (line, indent) = (whole.trim(), whole.len() - whole.trim_start().len());
        if line.is_empty() || line.starts_with(['#', ';']) {
            continue;
        }
        if key_indent.is_some_and(|key_indent| indent > key_indent) {
            sections.last_mut()?.1.last_mut()?.1.extend(["\n", line]);
        } else if let Some((name, _)) = line.strip_prefix('[').and_then(|rest| rest.rsplit_once(']')) {
            sections.push((name, Vec::new()));
            key_indent = None;
        } else {
            let (key, value) = line.split_once(['=', ':'])?;
            sections.last_mut()?.1.push((key.trim().to_lowercase(), value.trim().to_owned()));
            key_indent = Some(indent);
        }
    }
    let (defaults, named): (Vec<_>, Vec<_>) = sections.iter().partition(|(name, _)| *name == "DEFAULT");
    let options = |own: &[(String, String)]| {
        let all = defaults.iter().flat_map(|(_, options)| options).chain(own);
        all.map(|(key, value)| (key.clone(), value.replace("%%", "%").into())).collect::<Fields>()
    };
    Some(named.iter().map(|(name, own)| (*name, options(own))).collect())
}
