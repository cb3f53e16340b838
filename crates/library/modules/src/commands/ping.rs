use core_i18n::message;
use serde_json::json;

use crate::Module;
use crate::arguments::Arguments;
use crate::outcome::{Outcome, fields};
use crate::parameter::Parameter;
use crate::task::Task;

pub(super) const PING: Module = Module::new("ping", &[&[Parameter::text("data").default("pong")]], ping);

fn ping(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    task.run(":", &[])?;
    match arguments.text_or_empty("data") {
        "crash" => Err(message!("ping-crash").into()),
        data => Ok(fields(json!({"ping": data}))),
    }
}
