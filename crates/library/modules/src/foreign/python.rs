//! Runs a Python module from memory: it and its imports come on stdin, and nothing is written to the host's disk.

use core_ssh::{Call, Input, Reply};
use serde_json::json;

use super::{Foreign, bundle};
use crate::Fields;
use crate::commands::words;
use crate::outcome::Stop;
use crate::task::Task;

/// The Pythons that Ansible would discover, in its order.
pub(super) const DISCOVER: &str = include_str!("discover.sh");
const RUN: &str = concat!(include_str!("discover.sh"), r#"exec "$@""#);

/// The words of `ansible_NAME_interpreter`, if it is set to something other than discovery.
pub(super) fn chosen(task: &Task<'_>, name: &str) -> Result<Option<Vec<String>>, Stop> {
    let line = task.controller.variable(&format!("ansible_{name}_interpreter"))?;
    let words = line.filter(|line| !line.starts_with("auto")).map(|line| words::split(&line)).transpose()?;
    Ok(words.filter(|words| !words.is_empty()))
}

pub(super) fn run(module: &Foreign, task: &mut Task<'_>, arguments: Fields) -> Result<Reply, Stop> {
    let bundle = module.bundle.get_or_init(|| bundle::pack(module)).as_ref().map_err(Clone::clone)?;
    let request = json!({"module": module.package, "arguments": {"ANSIBLE_MODULE_ARGS": arguments}});
    let input = [request.to_string().as_bytes(), b"\n", bundle].concat();
    let (mark, interpreter) = (task.mark.clone(), chosen(task, "python")?.unwrap_or(vec![String::new()]));
    let words = [&mark].into_iter().chain(&interpreter).map(String::as_str).chain(["-c", include_str!("start.py")]);
    let call = task.call(RUN, &words.collect::<Vec<_>>());
    let reply = task.send_isolated(Call { input: Input::Bytes(&input), ..call })?;
    if reply.stdout == mark.as_bytes() {
        return Err(module.no_interpreter(interpreter.first().map_or("", String::as_str)));
    }
    Ok(reply)
}
