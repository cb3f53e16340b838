use std::fs::File;
use std::io::Read;

use core_i18n::{Message, message};
use core_io::lossless::{bytes_of, text_of};
use core_ssh::{Call, Input};
use serde_json::json;

use super::raw::unadorned;
use super::words;
use crate::Module;
use crate::arguments::Arguments;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::Parameter;
use crate::task::Task;

const PARAMETERS: &[Parameter] = &[
    Parameter::text("_raw_params"),
    Parameter::text("cmd"),
    Parameter::text("chdir"),
    Parameter::text("creates"),
    Parameter::text("removes"),
    Parameter::text("executable"),
    Parameter::flag("decrypt", true),
];

pub(super) const SCRIPT: Module =
    Module::new("script", &[PARAMETERS], script).exclusive(&[&["_raw_params", "cmd"]]).free_form();

fn script(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let line = arguments.text("_raw_params").or(arguments.text("cmd")).ok_or_else(|| message!("no-command"))?.trim();
    for (option, stops_if_there, state) in [("creates", true, "exists"), ("removes", false, "does not exist")] {
        if let Some(path) = arguments.filled(option)
            && (task.run(r#"[ -e "$1" ]"#, &[path])?.code == 0) == stops_if_there
        {
            return Ok(fields(json!({"skipped": true, "msg": format!("{path} {state}, matching {option} option")})));
        }
    }
    if let Some(folder) = arguments.filled("chdir").filter(|folder| !folder.starts_with('/')) {
        return Err(message!("script-relative-folder", folder = folder).into());
    }
    let name = words::split(line)?.into_iter().next().ok_or_else(|| message!("no-command"))?;
    let path =
        task.controller.find_file("files", &name).ok_or_else(|| message!("script-absent", name = name.as_str()))?;
    if task.is_check {
        let is_guarded = arguments.filled("creates").or(arguments.filled("removes")).is_some();
        let skipped = json!({"skipped": true, "msg": message!("no-check-mode", module = "script").to_string()});
        return Ok(fields(if is_guarded { json!({"changed": true}) } else { skipped }));
    }

    let unreadable = |error: std::io::Error| {
        Stop::from(message!("cannot-run", program = name.as_str(), cause = Message::from(&error)))
    };
    let (mut content, size): (Box<dyn Read>, u64) =
        match if arguments.flag("decrypt") { task.controller.decrypted(&path)? } else { None } {
            Some(bytes) => (Box::new(std::io::Cursor::new(bytes.clone())), bytes.len() as u64),
            None => (Box::new(File::open(&path).map_err(unreadable)?), path.metadata().map_err(unreadable)?.len()),
        };
    let (mark, pieces) = (format!("{:032x}", fastrand::u128(..)), invocation(task, arguments, line, &name)?);
    let file_name = text_of(path.file_name().unwrap_or_default().as_encoded_bytes());
    let mut call = task.call(include_str!("script.sh"), &[&mark, &file_name, &size.to_string()]);
    call.arguments.extend(pieces.iter().map(|piece| bytes_of(piece).into_owned()));
    let reply = task.send_isolated(Call {
        input: Input::Stream(&mut content, size),
        environment: &[],
        watcher: task.watcher,
        ..call
    })?;
    if reply.stdout == mark.as_bytes() {
        return Err(message!("cannot-run", program = name.as_str(), cause = text_of(&reply.stderr).trim()).into());
    }
    Ok(unadorned(&reply))
}

/// What follows the script's name is shell text, and the environment is the script's alone. As in Ansible, the name
/// stands for the uploaded file wherever it comes again, so the line is cut there.
fn invocation(task: &Task<'_>, arguments: &Arguments, line: &str, name: &str) -> Result<Vec<String>, Message> {
    let mut parts: Vec<_> =
        arguments.filled("chdir").map(|folder| format!("cd {} &&", words::quote(folder))).into_iter().collect();
    for (name, value) in task.environment {
        if name.is_empty() || !name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
            return Err(crate::arguments::invalid("environment", name));
        }
        parts.push(format!("{name}={}", words::quote(value)));
    }
    parts.extend(arguments.filled("executable").map(str::to_owned));
    let name_ends = |(end, _): &(usize, &str)| words::split(&line[..*end]).is_ok();
    let rest = line.match_indices([' ', '\t', '\r', '\n']).find(name_ends).map_or("", |(end, _)| &line[end..]);
    let mut pieces = rest.split(name);
    parts.push(format!("\"$core_script\"{}", pieces.next().unwrap_or_default()));
    Ok(std::iter::once(parts.join(" ")).chain(pieces.map(str::to_owned)).collect())
}
