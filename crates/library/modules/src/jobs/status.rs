//! Reads a job's files.

use std::time::Duration;

use core_i18n::message;
use core_io::lossless::{bytes_of, text_of};
use core_ssh::{Call, Reply};
use serde_json::json;

use super::file_of;
use crate::arguments::{Arguments, invalid};
use crate::commands::command::Launch;
use crate::outcome::{self, Outcome, Stop, fields};
use crate::parameter::Parameter;
use crate::task::Task;
use crate::{Fields, Module};

const PARAMETERS: &[Parameter] =
    &[Parameter::text("jid").required(), Parameter::text("mode").choices(&["cleanup", "status"]).default("status")];

pub(crate) const ASYNC_STATUS: Module = Module::new("async_status", &[PARAMETERS], run);

/// The key in a job's file under which a command is described. Any other file holds the result itself.
pub(super) const LAUNCH: &str = "core_launch_1";
const UNKNOWN: i32 = 3;

pub(super) enum State {
    Running(Fields),
    Overdue(Fields),
    Finished(Fields),
}

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let id = arguments.text_or_empty("jid");
    if id.is_empty() || id.contains('/') || id.starts_with('.') {
        return Err(invalid("jid", id).into());
    }
    let file = file_of(task, id)?;
    let state = look(task, id, &file, None)?;
    if arguments.text("mode") == Some("cleanup") {
        if !task.is_check {
            erase(task, &file)?;
        }
        let gone = json!({"ansible_job_id": id, "erased": file, "started": false, "finished": false});
        return Ok(with_streams(fields(gone)));
    }
    Ok(match state {
        State::Running(result) | State::Finished(result) => result,
        State::Overdue(_) => finished(outcome::failure(&message!("job-ended")), id, &file),
    })
}

fn with_streams(mut result: Fields) -> Fields {
    for stream in ["stdout", "stderr"] {
        result.entry(stream).or_insert("".into());
    }
    result
}

pub(super) fn finished(mut result: Fields, id: &str, file: &str) -> Fields {
    result.extend(fields(json!({"started": true, "finished": true, "ansible_job_id": id, "results_file": file})));
    with_streams(result)
}

pub(super) fn erase(task: &mut Task<'_>, file: &str) -> Result<(), Stop> {
    let call = task.call(r#"exec rm -f "$1" "$1.in" "$1.out" "$1.err" "$1.end" "$1.late""#, &[file]);
    match task.send(Call { environment: &[], ..call })? {
        reply if reply.code == 0 => Ok(()),
        reply => Err(super::unwritten(file, &reply.stderr)),
    }
}

/// With `shown`, it waits a little for the end, and shows a watcher what has been printed beyond so many bytes.
pub(super) fn look(task: &mut Task<'_>, id: &str, file: &str, shown: Option<&mut [usize; 2]>) -> Result<State, Stop> {
    let (mark, watched) = (task.mark.clone(), task.watcher.filter(|_| shown.is_some()));
    let patience = if watched.is_some() {
        "4"
    } else if shown.is_some() {
        "100"
    } else {
        "0"
    };
    let mut call = task.call(include_str!("status.sh"), &[&mark, file, patience]);
    call.arguments
        .extend(watched.and(shown.as_deref()).into_iter().flatten().map(|count| count.to_string().into_bytes()));
    let reply = task.send(Call { environment: &[], ..call })?;
    if reply.code == UNKNOWN {
        return Err(Stop::Failed(finished(outcome::failure(&message!("job-unknown", id = id)), id, file)));
    }
    let text = text_of(&reply.stdout);
    let mut parts = text.split(&mark);
    let [note, end, output, errors] = std::array::from_fn(|_| parts.next().unwrap_or_default());
    let confusing = || message!("host-confusing", answer = note, errors = text_of(&reply.stderr).trim());
    let mut note: Fields = serde_json::from_str(note).ok().filter(|_| reply.code == 0).ok_or_else(confusing)?;
    let streams = [output, errors].map(|stream| bytes_of(stream).into_owned());
    let launch = note.remove(LAUNCH).map(Launch::from_json).transpose().map_err(|_| confusing())?;
    if let (Some(watcher), Some(shown), Some(launch)) = (watched, shown, &launch) {
        for (index, (stream, shown)) in streams.iter().zip(shown).enumerate() {
            let new = stream.get(if end.is_empty() { 0 } else { *shown }..).unwrap_or_default();
            launch.show(watcher, new, index == 1);
            *shown += new.len();
        }
    }
    let running =
        with_streams(fields(json!({"started": true, "finished": false, "ansible_job_id": id, "results_file": file})));
    let Some(launch) = launch else {
        let is_running =
            note.contains_key("started") && note.get("finished").is_none_or(|done| *done == false || *done == 0);
        return Ok(if is_running { State::Running(running) } else { State::Finished(finished(note, id, file)) });
    };
    let [code, began, ended] = match end.split(' ').collect::<Vec<_>>()[..] {
        ["late", ..] => return Ok(State::Overdue(running)),
        [code, began, ended] => [code, began, ended],
        _ => return Ok(State::Running(running)),
    };
    let mut reply = Reply::default();
    reply.code = code.parse().map_err(|_| confusing())?;
    [reply.stdout, reply.stderr] = streams;
    let [began, ended] = [began, ended].map(since_epoch);
    let start = jiff::Timestamp::UNIX_EPOCH.checked_add(began).unwrap_or_default();
    let start = jiff::ZonedDateTime::new(start, jiff::tz::TimeZone::system());
    match launch.conclude(&reply, &start, ended.saturating_sub(began)) {
        Ok(result) | Err(Stop::Failed(result)) => Ok(State::Finished(finished(result, id, file))),
        Err(stop) => Err(stop),
    }
}

/// BusyBox's `date` may know no fractions.
fn since_epoch(time: &str) -> Duration {
    let seconds = time.parse().or_else(|_| time.split('.').next().unwrap_or_default().parse());
    Duration::try_from_secs_f64(seconds.unwrap_or_default()).unwrap_or_default()
}
