//! The debconf module, which answers a package's questions before it asks them.

use core_i18n::message;
use core_io::lossless::bytes_of;
use serde_json::{Value, json};

use crate::arguments::{Arguments, invalid};
use crate::conversion;
use crate::host::program::{Program, ask};
use crate::outcome::{Outcome, fields};
use crate::parameter::{Kind, Parameter};
use crate::task::Task;
use crate::{Fields, Module};

pub(super) const MODULE: Module = Module::new("debconf", &[PARAMETERS], run);

const TYPES: &[&str] =
    &["boolean", "error", "multiselect", "note", "password", "seen", "select", "string", "text", "title"];
const PARAMETERS: &[Parameter] = &[
    Parameter::text("name").aliases(&["pkg"]).required(),
    Parameter::text("question").aliases(&["selection", "setting"]),
    Parameter::text("vtype").choices(TYPES),
    Parameter::new("value", Kind::Raw).aliases(&["answer"]),
    Parameter::flag("unseen", false),
];
/// Debconf-show leaves passwords out.
const GET: &str = r#"printf 'GET %s\n' "$1" | debconf-communicate"#;

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let [name, question, kind] = ["name", "question", "vtype"].map(|name| arguments.text_or_empty(name));
    for (parameter, word) in [("name", name), ("question", question)] {
        if word.starts_with(['-', '#']) || word.contains(char::is_whitespace) {
            return Err(invalid(parameter, word).into());
        }
    }
    let given = arguments.raw("value");
    if [question.is_empty(), kind.is_empty()] != [given.is_none(); 2] {
        return Err(message!("debconf-together").into());
    }
    let getting: &[&str] = if kind == "password" { &["sh", "-c", GET, "sh", question] } else { &[":"] };
    let [listing, secret] = ask(task, [&["debconf-show", name], getting])?;
    let listing = listing.require()?.stdout;
    let rows = listing.lines().filter_map(|line| line.split_once(':'));
    let mut previous: Fields =
        rows.map(|(key, value)| (key.trim_start_matches(['*', ' ']).to_owned(), value.trim().into())).collect();
    let unchanged = |current: &Fields| Ok(fields(json!({"changed": false, "msg": "", "current": current})));
    let Some(given) = given else { return unchanged(&previous) };
    let value = match given {
        Value::Array(members) if kind == "multiselect" => {
            members.iter().map(conversion::text).collect::<Vec<_>>().join(", ")
        }
        _ if matches!(kind, "boolean" | "seen") => conversion::text(given).to_lowercase(),
        _ => conversion::text(given),
    };
    if value.trim().contains(['\n', '\r']) {
        return Err(message!("debconf-lines").into());
    }
    let is_same = |old: &str| match kind {
        "password" => secret.stdout.strip_prefix('0').map(str::trim) == Some(value.trim()),
        "seen" => listing.lines().any(|line| line.starts_with(&format!("* {question}:"))) == (value == "true"),
        "multiselect" => choices(old) == choices(&value),
        "boolean" => old.to_lowercase() == value,
        _ => old == value.trim(),
    };
    if previous.get(question).and_then(Value::as_str).is_some_and(is_same) {
        return unchanged(&previous);
    }
    let mut errors = String::new();
    if !task.is_check {
        let words: &[&str] =
            if arguments.flag("unseen") { &["debconf-set-selections", "-u"] } else { &["debconf-set-selections"] };
        let line = format!("{name} {question} {kind} {}\n", value.trim());
        errors = Program::new(words).input(bytes_of(&line)).run(task)?.require()?.stderr;
    }
    let shown = if task.is_check && given.is_array() { given.clone() } else { value.into() };
    previous.entry(question).or_insert("".into());
    let mut after = previous.clone();
    after.insert(question.to_owned(), shown.clone());
    let diff = if task.wants_diff { json!({"before": previous, "after": after}) } else { json!({}) };
    Ok(fields(
        json!({"changed": true, "msg": errors, "current": {question: shown}, "previous": previous, "diff": diff}),
    ))
}

fn choices(text: &str) -> Vec<&str> {
    let mut all: Vec<_> = text.split(',').map(str::trim).collect();
    all.sort_unstable();
    all
}
