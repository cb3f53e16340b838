//! `core config schema`.

use core_command_line::{Context, FileKind, FileKinds, Outcome, contribute_all};
use core_i18n::{Diagnostic, did_you_mean, message};
use core_kernel::Bundle;
use serde_json::{Value, json};

pub(crate) fn own() -> FileKind {
    FileKind::new("config", ".core/config.yaml", || core_config::schema(&core_command_line::settings()))
}

pub(crate) fn run(context: &Context, wanted: Option<&str>) -> Result<Outcome, Diagnostic> {
    let (output, mut bundle) = (&context.output, Bundle::default());
    bundle.instance("places", context.places.clone());
    bundle.instance("config", core_config::Config::default());
    contribute_all(&mut bundle);
    let mut kinds = bundle.assemble()?.query_all(&FileKinds).into_iter().collect::<Result<Vec<_>, _>>()?.concat();
    kinds.sort_by_key(|kind| kind.name);
    let Some(wanted) = wanted else {
        match output.wants_json() {
            true => output.json(&json!({ "kinds": Value::from_iter(kinds.iter().map(|kind| json!({ "name": kind.name, "file": kind.file }))) })),
            false => output.lines(kinds.iter().map(|kind| format!("{:<10} {}", kind.name, kind.file).into())),
        }
        return Ok(Outcome::Success);
    };
    let kind = kinds
        .iter()
        .find(|kind| kind.name == wanted || kind.file.rsplit('/').next() == Some(wanted))
        .ok_or_else(|| {
            let near = did_you_mean(wanted, kinds.iter().map(|kind| kind.name));
            Diagnostic::input(message!("kind-unknown", kind = wanted)).with_hint(near.unwrap_or(message!("hint-kinds")))
        })?;
    let heading = [
        ("$schema".to_owned(), "http://json-schema.org/draft-07/schema#".into()),
        ("title".to_owned(), kind.file.into()),
    ];
    let schema = (kind.schema)().as_object().cloned().unwrap_or_default();
    output.json(&heading.into_iter().chain(schema).collect::<serde_json::Map<_, _>>());
    Ok(Outcome::Success)
}
