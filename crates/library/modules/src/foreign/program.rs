//! Runs a script or a binary that takes its arguments in a file.

use core_io::lossless::{bytes_of, text_of};
use core_ssh::{Call, Input, Reply};
use serde_json::json;

use super::python::{DISCOVER, chosen};
use super::{Foreign, INLINE_ARGUMENTS, Style};
use crate::commands::words;
use crate::outcome::Stop;
use crate::task::Task;
use crate::{Fields, conversion};

pub(super) fn run(module: &Foreign, task: &mut Task<'_>, arguments: &Fields) -> Result<Reply, Stop> {
    let pair =
        |(name, value): (&String, _)| format!("{}={} ", words::quote(name), words::quote(&conversion::text(value)));
    let written = match module.style {
        Style::Pairs => arguments.iter().map(pair).collect(),
        _ => json!(arguments).to_string(),
    };
    let content = match module.style {
        Style::Inline => bytes_of(&text_of(&module.content).replace(INLINE_ARGUMENTS, &written)).into_owned(),
        _ => module.content.clone(),
    };
    // Naming the interpreter also gets round a temporary folder from which nothing may be run.
    let interpreter = match module.interpreter() {
        None => vec!["exec".to_owned()],
        Some((name, line)) => {
            let own = if name == "python" { "" } else { line.first().copied().unwrap_or_default() };
            let program = chosen(task, name)?.unwrap_or(vec![own.to_owned()]);
            program.into_iter().chain(line.iter().skip(1).map(|word| (*word).to_owned())).collect()
        }
    };
    let (mark, size) = (task.mark.clone(), content.len().to_string());
    let words: Vec<_> = [&written, &size, &mark].into_iter().chain(&interpreter).map(String::as_str).collect();
    let script = format!("core_arguments=$1 core_size=$2; shift 2\n{DISCOVER}{}", include_str!("program.sh"));
    let reply = task.send_isolated(Call { input: Input::Bytes(&content), ..task.call(&script, &words) })?;
    if reply.stdout == mark.as_bytes() {
        return Err(module.no_interpreter(interpreter.first().map_or("", String::as_str)));
    }
    Ok(reply)
}
