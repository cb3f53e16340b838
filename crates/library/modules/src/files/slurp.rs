use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::json;

use crate::Module;
use crate::arguments::Arguments;
use crate::host::script::Script;
use crate::outcome::{Outcome, fields};
use crate::parameter::Parameter;
use crate::task::Task;

pub(super) const MODULE: Module = Module::new("slurp", &[&[Parameter::path("src").aliases(&["path"]).required()]], run);

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let path = arguments.text_or_empty("src");
    let [entry] = Script::new().read(path).run(task)?.first();
    Ok(fields(json!({"content": STANDARD.encode(entry.bytes()?), "source": path, "encoding": "base64"})))
}
