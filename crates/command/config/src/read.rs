use std::sync::Arc;

use core_command_line::{Column, Context, Line, Outcome, Output, Table, Tone};
use core_config::{Config, Scope, Source};
use core_i18n::{Diagnostic, Message, did_you_mean, message};
use serde_json::{Value, json};

const SECRET_WORDS: [&str; 5] = ["token", "password", "passphrase", "secret", "apikey"];

fn load(context: &Context) -> Result<Arc<Config>, Diagnostic> {
    let config = context.config()?;
    config.warnings().iter().for_each(|warning| context.output.warn(warning));
    Ok(config)
}

pub(crate) fn get(context: &Context, key: &str) -> Result<Outcome, Diagnostic> {
    let (config, output) = (load(context)?, &context.output);
    let single = config.get(key);
    let value = single.map(|sourced| sourced.value.clone()).or_else(|| config.section(key));
    if output.wants_json() {
        output.json(&entry_json(key, value.as_ref().unwrap_or(&Value::Null), single.map(|sourced| &sourced.source)));
    }
    match value {
        None => {
            let nearest = did_you_mean(key, config.entries().map(|(key, _)| key));
            return Err(Diagnostic::failed(message!("not-set", key = key))
                .with_hint(message!("hint-list"))
                .with_hint(nearest));
        }
        Some(_) if output.wants_json() => {}
        Some(Value::String(text)) => output.data(&(text + "\n")),
        Some(other) => output.data(core_io::yaml::to_text(&other)),
    }
    Ok(Outcome::Success)
}

pub(crate) fn list(context: &Context) -> Result<Outcome, Diagnostic> {
    let (config, output) = (load(context)?, &context.output);
    if output.wants_json() {
        let entries: Vec<_> = config
            .entries()
            .map(|(key, sourced)| entry_json(key, &masked(key, &sourced.value), Some(&sourced.source)))
            .collect();
        output.json(&json!({ "settings": entries }));
        return Ok(Outcome::Success);
    }
    let mut table =
        Table::new([message!("column-key"), message!("column-value"), message!("column-source")].map(Column::text));
    for (key, sourced) in config.entries() {
        let value = match masked(key, &sourced.value) {
            Value::String(text) => text,
            other => core_io::yaml::to_text(&other).trim_end().to_owned(),
        };
        table.row([key.into(), value.into(), Line::new(Tone::Faint, output.text(&describe(output, &sourced.source)))]);
    }
    output.table(&table);
    Ok(Outcome::Success)
}

/// Listings end up in logs and bug reports; `get` shows a secret to whoever asks for it.
fn masked(key: &str, value: &Value) -> Value {
    let letters = key.to_lowercase().replace(['.', '_', '-'], "");
    match value {
        _ if SECRET_WORDS.iter().any(|word| letters.trim_end_matches('s').ends_with(word)) => "********".into(),
        Value::Array(items) => items.iter().map(|item| masked(key, item)).collect(),
        Value::Object(entries) => entries.iter().map(|(key, value)| (key, masked(key, value))).collect(),
        other => other.clone(),
    }
}

pub(crate) fn path(context: &Context, scope: Scope) -> Outcome {
    let path = scope.path(&context.places);
    if context.output.wants_json() {
        context.output.json(&json!({ "path": path.to_string_lossy(), "exists": path.exists() }));
    } else {
        context.output.data(format!("{}\n", path.display()));
    }
    Outcome::Success
}

pub(crate) fn describe(output: &Output, source: &Source) -> Message {
    match source {
        Source::Default => message!("source-default"),
        Source::File(scope, location) => {
            let place =
                format!("{}:{}", output.path(&location.file), location.position.map_or(1, |position| position.line));
            match scope {
                Scope::User => message!("source-user", place = place),
                Scope::Project => message!("source-project", place = place),
            }
        }
        Source::Environment(variable) => message!("source-environment", variable = variable),
    }
}

fn entry_json(key: &str, value: &Value, source: Option<&Source>) -> Value {
    let (layer, origin) = match source {
        None => (None, None),
        Some(Source::Default) => (Some("default"), None),
        Some(Source::File(Scope::User, location)) => (Some("user"), Some(location.file.to_string_lossy())),
        Some(Source::File(Scope::Project, location)) => (Some("project"), Some(location.file.to_string_lossy())),
        Some(Source::Environment(variable)) => (Some("environment"), Some(variable.into())),
    };
    json!({ "key": key, "value": value, "source": layer, "origin": origin })
}
