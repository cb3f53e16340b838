use core_command_line::{Context, Outcome, settings};
use core_config::{Scope, Source};
use core_i18n::{Diagnostic, message};
use serde_json::json;

use crate::read::describe;

pub(crate) fn set(context: &Context, scope: Scope, key: &str, value: &str) -> Result<Outcome, Diagnostic> {
    let changed = core_config::set(&context.places, scope, &settings(), key, value)?;
    let output = &context.output;
    if let Ok(config) = context.config() {
        config.misspelling(key).iter().for_each(|warning| output.warn(warning));
        let stronger = config.get(key).map(|sourced| &sourced.source).filter(|source| {
            matches!((source, scope), (Source::Environment(_), _) | (Source::File(Scope::Project, _), Scope::User))
        });
        if let Some(source) = stronger {
            output.warn(&Diagnostic::input(message!("overridden", key = key, source = describe(output, source))));
        }
    }
    Ok(report(context, scope, key, changed))
}

/// A key that was not there is no failure: the file is as the user wants it.
pub(crate) fn unset(context: &Context, scope: Scope, key: &str) -> Result<Outcome, Diagnostic> {
    let changed = core_config::unset(&context.places, scope, key)?;
    if !changed {
        context.output.note(&message!(
            "not-in-file",
            key = key,
            file = context.output.path(&scope.path(&context.places))
        ));
    }
    Ok(report(context, scope, key, changed))
}

fn report(context: &Context, scope: Scope, key: &str, changed: bool) -> Outcome {
    if context.output.wants_json() {
        context
            .output
            .json(&json!({ "key": key, "path": scope.path(&context.places).to_string_lossy(), "changed": changed }));
    }
    Outcome::Success
}
