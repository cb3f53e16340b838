//! `command` and `shell`.

use std::time::{Duration, Instant};

use core_i18n::message;
use core_io::lossless::bytes_of;
use core_ssh::{Call, Input, Reply, Watcher};
use serde_json::{Value, json};

use super::{discretion, words};
use crate::arguments::Arguments;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::{Kind, Parameter};
use crate::task::Task;
use crate::{Fields, Module, expansion};

const SHARED: &[Parameter] = &[
    Parameter::text("_raw_params"),
    Parameter::text("cmd"),
    Parameter::new("argv", Kind::List),
    Parameter::path("chdir"),
    Parameter::path("creates"),
    Parameter::path("removes"),
    Parameter::text("executable"),
    Parameter::text("stdin"),
    Parameter::flag("stdin_add_newline", true),
    Parameter::flag("strip_empty_ends", true),
];
const FORMS: &[&[&str]] = &[&["_raw_params", "cmd", "argv"]];

pub(super) const COMMAND: Module =
    Module::new("command", &[SHARED, &[Parameter::flag("expand_argument_vars", true)]], command)
        .exclusive(FORMS)
        .free_form()
        .detaching();
pub(super) const SHELL: Module = Module::new("shell", &[SHARED], shell).exclusive(FORMS).free_form().detaching();

enum Given<'a> {
    Line(&'a str),
    Words(Vec<String>),
}

fn given<'a>(task: &Task<'_>, arguments: &'a Arguments) -> Result<Given<'a>, Stop> {
    if let Some(line) = arguments.text("_raw_params").or(arguments.text("cmd")) {
        return Ok(Given::Line(line));
    }
    let original = task.given.get("argv").filter(|argv| !argv.is_null()).ok_or_else(|| message!("no-command"))?;
    let word =
        |(place, word): (usize, &str)| if original.get(place) == Some(&Value::Null) { "" } else { word }.to_owned();
    Ok(Given::Words(arguments.list("argv").into_iter().enumerate().map(word).collect()))
}

fn command(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    if let Some(executable) = arguments.filled("executable") {
        task.warnings.push(message!("executable-unused", executable = executable));
    }
    let mut program = match given(task, arguments)? {
        Given::Line(line) => words::split(line)?,
        Given::Words(words) => words,
    };
    if program.is_empty() && !task.is_check {
        return Err(Stop::from(message!("no-command")).with(json!({"cmd": null, "rc": 257})));
    }
    let shown = if program.is_empty() { Value::Null } else { json!(program) };
    if arguments.flag("expand_argument_vars") && !task.is_check {
        expansion::expand_all(task, program.iter_mut().collect())?;
    }
    run(task, arguments, &program, shown, None)
}

fn shell(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let (line, shown) = match given(task, arguments)? {
        Given::Line(line) => (line.to_owned(), json!(line)),
        Given::Words(words) => (words::join(&words), json!(words)),
    };
    let executable = arguments.filled("executable").unwrap_or(host_shell(task)).to_owned();
    let (line, variable) = discretion::carried(task, &executable, &line);
    run(task, arguments, &[executable, "-c".to_owned(), line.to_owned()], shown, variable)
}

pub(super) fn host_shell<'a>(task: &'a Task<'_>) -> &'a str {
    task.connection.settings().shell.as_deref().unwrap_or("/bin/sh")
}

/// As Python gives it: the number of a signal, negated.
pub(super) fn return_code(reply: &Reply) -> i32 {
    reply.signal.map_or(reply.code, |signal| -signal)
}

/// The failure of a program that ran, if it failed.
pub(super) fn verdict(code: i32) -> Fields {
    fields(if code == 0 {
        json!({"rc": 0})
    } else {
        json!({"rc": code, "failed": true, "msg": "non-zero return code"})
    })
}

/// What it takes to make a result of the script's reply. For a job it waits in a file on the host.
pub(crate) struct Launch {
    mark: String,
    program: Vec<String>,
    shown: Value,
    folder: String,
    creates: String,
    removes: String,
    is_check: bool,
    strips: bool,
}

fn run(
    task: &mut Task<'_>,
    arguments: &Arguments,
    program: &[String],
    shown: Value,
    variable: Option<(String, String)>,
) -> Outcome {
    let [folder, creates, removes] =
        ["chdir", "creates", "removes"].map(|name| arguments.text_or_empty(name).to_owned());
    let entered = if folder.is_empty() || folder.starts_with('/') { folder.clone() } else { format!("./{folder}") };
    let (patterns, check) = ([&*creates, &removes].map(pattern), if task.is_check { "check" } else { "" });
    let (mark, strips) = (format!("{:032x}", fastrand::u128(..)), arguments.flag("strip_empty_ends"));
    let launch =
        Launch { mark, program: program.to_vec(), shown, folder, creates, removes, is_check: task.is_check, strips };
    let own = [launch.mark.as_str(), &entered, &patterns[0], &patterns[1], check];
    let words: Vec<_> = own.into_iter().chain(program.iter().map(String::as_str)).collect();
    let mut input = bytes_of(arguments.text_or_empty("stdin")).into_owned();
    input.extend((!input.is_empty() && arguments.flag("stdin_add_newline")).then_some(b'\n'));
    let environment: Vec<_> = task.environment.iter().cloned().chain(variable).collect();

    let call = Call {
        input: Input::Bytes(&input),
        environment: &environment,
        ..task.call(include_str!("command.sh"), &words)
    };
    if let Some(job) = task.job {
        return job.start(task, &launch, call);
    }
    let (start, started) = (jiff::ZonedDateTime::now(), Instant::now());
    let reply = match task.watcher {
        _ if task.is_check => task.send(call),
        None => task.send_isolated(call),
        Some(watcher) => {
            task.send_isolated(Call { watcher: Some(&|bytes, is_error| launch.show(watcher, bytes, is_error)), ..call })
        }
    };
    launch.conclude(&reply?, &start, started.elapsed())
}

impl Launch {
    pub(crate) fn to_json(&self) -> Value {
        let Self { mark, program, shown, folder, creates, removes, is_check, strips } = self;
        json!([mark, program, shown, folder, creates, removes, is_check, strips])
    }

    pub(crate) fn from_json(value: Value) -> serde_json::Result<Self> {
        let (mark, program, shown, folder, creates, removes, is_check, strips) = serde_json::from_value(value)?;
        Ok(Self { mark, program, shown, folder, creates, removes, is_check, strips })
    }

    /// The script's own word that nothing ran is not the command's output.
    pub(crate) fn show(&self, watcher: Watcher<'_>, bytes: &[u8], is_error: bool) {
        if !bytes.starts_with(self.mark.as_bytes()) {
            watcher(bytes, is_error);
        }
    }

    pub(crate) fn conclude(&self, reply: &Reply, start: &jiff::ZonedDateTime, delta: Duration) -> Outcome {
        let Self { mark, program, shown, folder, creates, removes, .. } = self;
        let mut result = fields(json!({
            "changed": false, "stdout": "", "stderr": "", "rc": null, "cmd": shown,
            "start": null, "end": null, "delta": null, "msg": "",
        }));
        let verb = if self.is_check { "Would" } else { "Did" };
        let passed_over = |path: &str, state: &str| {
            let msg = format!("{verb} not run command since '{path}' {state}");
            json!({"rc": 0, "msg": msg, "stdout": format!("skipped, since {path} {state}")})
        };
        let more =
            match reply.stdout.strip_prefix(mark.as_bytes()).map(String::from_utf8_lossy).as_deref().map(str::trim) {
                None => {
                    result.extend(verdict(return_code(reply)));
                    ran(reply, self.strips, start, delta)?
                }
                Some("chdir") => json!({"failed": true, "msg": message!("cannot-enter", folder = folder).to_string()}),
                Some("creates") => passed_over(creates, "exists"),
                Some("removes") => passed_over(removes, "does not exist"),
                Some("check") => {
                    let status = if creates.is_empty() && removes.is_empty() { "skipped" } else { "changed" };
                    json!({"rc": 0, "msg": "Command would have run if not in check mode", status: true})
                }
                Some(number) => {
                    let number = number.parse().unwrap_or(2);
                    let (name, cause) =
                        (program.first().map_or("", String::as_str), std::io::Error::from_raw_os_error(number));
                    let failure = Stop::from(message!("cannot-run", program = name, cause = cause.to_string()));
                    return Err(
                        failure.with(json!({"cmd": words::join(program), "rc": number, "stdout": "", "stderr": ""}))
                    );
                }
            };
        result.extend(fields(more));
        Ok(result)
    }
}

/// Python's `glob` as a shell's pattern. In the former, a backslash and a leading `^` in a class are plain.
fn pattern(glob: &str) -> String {
    let pattern = glob.replace('\\', r"[\\]");
    pattern.replace("[^", r"[\^")
}

fn ran(reply: &Reply, strips: bool, start: &jiff::ZonedDateTime, delta: Duration) -> Result<Value, Stop> {
    let text = |bytes: &[u8]| {
        str::from_utf8(bytes).map_err(|_| message!("output-not-text", code = return_code(reply)))?;
        let text = core_io::lossless::text_of(bytes);
        Ok::<_, Stop>(if strips { text.trim_end_matches(['\r', '\n']) } else { &text }.to_owned())
    };
    let time = |time: &jiff::ZonedDateTime| time.strftime("%Y-%m-%d %H:%M:%S.%6f").to_string();
    let seconds = delta.as_secs();
    Ok(json!({
        "changed": true, "stdout": text(&reply.stdout)?, "stderr": text(&reply.stderr)?,
        "start": time(start), "end": time(&start.saturating_add(delta)),
        "delta": format!("{}:{:02}:{:02}.{:06}", seconds / 3600, seconds / 60 % 60, seconds % 60, delta.subsec_micros()),
    }))
}
