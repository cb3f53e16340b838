use std::path::Path;

use core_i18n::message;
use core_io::lossless::bytes_of;
use serde_json::Value;

use super::attributes::ATTRIBUTES;
use super::delivery::Delivery;
use super::install::WRITING;
use super::source::{Source, locate};
use super::{copy_remote, copy_tree};
use crate::arguments::Arguments;
use crate::expansion::expand;
use crate::host::path;
use crate::outcome::Outcome;
use crate::parameter::{Kind, Parameter};
use crate::task::Task;
use crate::{Module, conversion};

/// What `template` has too.
pub(super) const DELIVERY: &[Parameter] = &[
    Parameter::path("dest").required(),
    Parameter::flag("follow", false),
    Parameter::flag("force", true),
    Parameter::new("directory_mode", Kind::Raw),
    Parameter::text("checksum"),
];

const OWN: &[Parameter] = &[
    Parameter::text("src"),
    Parameter::new("content", Kind::Raw),
    Parameter::flag("decrypt", true),
    Parameter::flag("remote_src", false),
    Parameter::new("local_follow", Kind::Boolean),
];

pub(super) const MODULE: Module = Module::new("copy", &[OWN, DELIVERY, WRITING, ATTRIBUTES], run).looking_first();

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let (destination, follows) = (arguments.text_or_empty("dest"), arguments.flag("follow"));
    let (source, name) = match (arguments.filled("src"), arguments.raw("content")) {
        _ if destination.is_empty() => return Err(message!("missing-parameter", name = "dest").into()),
        (None, None) => return Err(message!("missing-parameter", name = "src").into()),
        (Some(_), Some(_)) => return Err(message!("exclusive-parameters", names = "src, content").into()),
        (None, Some(_)) if destination.ends_with('/') => {
            return Err(message!("path-not-file", path = destination).into());
        }
        (None, Some(content)) => {
            let text =
                if content.is_array() || content.is_object() { json(content) } else { conversion::text(content) };
            (Source::bytes(Path::new(""), bytes_of(&text).into_owned()), None)
        }
        (Some(name), None) if arguments.flag("remote_src") => {
            let source = expand(task, name)?;
            return copy_remote::run(task, arguments, &source);
        }
        (Some(name), None) => match locate(task, "files", name)? {
            folder if folder.is_dir() => return copy_tree::run(task, arguments, &folder, name.ends_with('/')),
            file => (Source::file(task, &file, arguments.flag("decrypt"))?, Some(path::name(name))),
        },
    };
    Delivery { arguments, source: &source, destination, name, follows }.run(task)
}

/// Python's `json.dumps`.
fn json(value: &Value) -> String {
    match value {
        Value::Array(members) => format!("[{}]", members.iter().map(json).collect::<Vec<_>>().join(", ")),
        Value::Object(members) => {
            let pairs = members.iter().map(|(key, value)| format!("{}: {}", json(&key.as_str().into()), json(value)));
            format!("{{{}}}", pairs.collect::<Vec<_>>().join(", "))
        }
        single => {
            let escape = |unit| {
                u8::try_from(unit)
                    .ok()
                    .filter(u8::is_ascii)
                    .map_or(format!("\\u{unit:04x}"), |byte| char::from(byte).into())
            };
            single.to_string().encode_utf16().map(escape).collect()
        }
    }
}
