use core_i18n::message;
use serde_json::{Value, json};

use super::input::operand;
use crate::arguments::{Arguments, invalid};
use crate::host::program::ask;
use crate::outcome::{Outcome, fields};
use crate::parameter::Parameter;
use crate::task::Task;
use crate::{Fields, Module};

const PARAMETERS: &[Parameter] = &[
    Parameter::text("database").required(),
    Parameter::text("key"),
    Parameter::text("service"),
    Parameter::text("split"),
    Parameter::flag("fail_key", true),
];

pub(super) const MODULE: Module = Module::new("getent", &[PARAMETERS], run).looking_first();

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let (database, key) = (operand(arguments, "database")?, arguments.text("key"));
    let usual = matches!(database, "passwd" | "shadow" | "group" | "gshadow").then_some(":");
    let separator = arguments.text("split").or(usual);
    if separator == Some("") {
        return Err(invalid("split", "\"\"").into());
    }
    let mut words = vec!["getent"];
    words.extend(arguments.text("service").into_iter().flat_map(|service| ["-s", service]));
    // musl's getent does not know `--`.
    words.extend(key.filter(|key| key.starts_with('-')).map(|_| "--"));
    words.extend([database].into_iter().chain(key));
    let [ran] = ask(task, [&words])?;
    let (fact, key) = (format!("getent_{database}"), key.unwrap_or_default());
    let absent = || message!("getent-key-absent", key = key, database = database);
    match ran.code {
        0 => Ok(fields(json!({"ansible_facts": {fact: records(&ran.stdout, separator)}}))),
        2 if arguments.flag("fail_key") => Err(absent().into()),
        2 => Ok(fields(json!({"ansible_facts": {fact: {key: null}}, "msg": absent().to_string()}))),
        _ => Err(ran.failure()),
    }
}

/// By their first column. A key that comes more than once has a list of records.
fn records(text: &str, separator: Option<&str>) -> Fields {
    let mut found = Fields::new();
    for line in text.lines() {
        let columns: Vec<_> =
            separator.map_or_else(|| line.split_whitespace().collect(), |mark| line.split(mark).collect());
        let Some((key, record)) = columns.split_first() else { continue };
        match found.get_mut(*key) {
            Some(Value::Array(several)) if several.first().is_some_and(Value::is_array) => several.push(record.into()),
            Some(single) => *single = json!([single.take(), record]),
            None => drop(found.insert((*key).to_owned(), record.into())),
        }
    }
    found
}
