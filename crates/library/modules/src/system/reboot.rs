use std::time::{Duration, Instant};

use core_i18n::{Message, message};
use core_io::lossless::text_of;
use core_ssh::Error;
use serde_json::json;

use super::inquiry::inquire;
use super::reconnecting::{Patience, before};
use crate::Module;
use crate::arguments::Arguments;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::{Kind, Parameter};
use crate::task::Task;
use crate::waiting::{seconds, sleep};

const PARAMETERS: &[Parameter] = &[
    Parameter::text("msg").default("Reboot initiated by Ansible"),
    Parameter::text("reboot_command"),
    Parameter::new("search_paths", Kind::List).default("/sbin,/bin,/usr/sbin,/usr/bin,/usr/local/sbin"),
    Parameter::text("boot_time_command").default("cat /proc/sys/kernel/random/boot_id"),
    Parameter::text("test_command").default("whoami"),
    Parameter::new("pre_reboot_delay", Kind::Integer),
    Parameter::new("post_reboot_delay", Kind::Integer),
    Parameter::new("reboot_timeout", Kind::Integer).aliases(&["reboot_timeout_sec"]).default("600"),
    Parameter::new("connect_timeout", Kind::Integer).aliases(&["connect_timeout_sec"]),
];

pub(super) const MODULE: Module = Module::new("reboot", &[PARAMETERS], run);

/// Alpine has no `shutdown`.
const SEARCH: &str = r#"name=$1
shift
[ -n "$name" ] || if [ -e /etc/alpine-release ]; then name=reboot; else name=shutdown && note shutdown; fi
note name "$name"
for folder; do [ ! -f "$folder/$name" ] || { note path "$folder/$name" && break; }; done"#;

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    if task.connection.settings().is_local {
        return Err(Stop::from(message!("reboot-local")).with(json!({"elapsed": 0, "rebooted": false})));
    }
    if task.is_check {
        return Ok(fields(json!({"changed": true, "elapsed": 0, "rebooted": true})));
    }
    let usual = task.connection.settings().timeout.unwrap_or(Duration::from_secs(10));
    let patience = Patience {
        in_all: seconds(arguments, "reboot_timeout"),
        to_connect: arguments.raw("connect_timeout").map_or(usual, |_| seconds(arguments, "connect_timeout")),
        pause: Duration::from_secs(1),
    };
    let limit = || Instant::now() + patience.in_all.max(usual);
    let (command, question) = (command(task, arguments)?, arguments.text_or_empty("boot_time_command"));
    let old = before(task, limit(), question)?;
    if old.code != 0 {
        return Err(Stop::from(failure("boot_time_command", &old)).with(json!({"reboot": false})));
    }
    let (started, start) = (Instant::now(), jiff::Timestamp::now().to_string());
    let progress = |is_rebooted| json!({"rebooted": is_rebooted, "elapsed": started.elapsed().as_secs()});
    match before(task, limit(), &command) {
        Ok(reply) if reply.code != 0 && reply.signal.is_none() => {
            return Err(Stop::from(failure(&command, &reply)).with(progress(false)).with(json!({"start": start})));
        }
        // The host may go down before it has answered.
        Ok(_) | Err(Stop::Connection(Error::Unreachable(_) | Error::TimedOut)) => {}
        Err(stop) => return Err(stop),
    }
    sleep(task, seconds(arguments, "post_reboot_delay"))?;
    let is_new = |new: &core_ssh::Reply| !new.stdout.trim_ascii().is_empty() && new.stdout != old.stdout;
    let timed_out =
        |name, cause| Stop::from(message!("reboot-timed-out", name = name, cause = cause)).with(progress(true));
    let explained = |cause: String| if cause.is_empty() { message!("reboot-same-boot").to_string() } else { cause };
    patience.until(task, question, is_new)?.map_err(|cause| timed_out("boot_time_command", explained(cause)))?;
    patience
        .until(task, arguments.text_or_empty("test_command"), |_| true)?
        .map_err(|cause| timed_out("test_command", cause))?;
    Ok(fields(json!({"changed": true, "rebooted": true, "elapsed": started.elapsed().as_secs()})))
}

/// A shell line, as `reboot_command` is one.
fn command(task: &mut Task<'_>, arguments: &Arguments) -> Result<String, Stop> {
    let given = arguments.text_or_empty("reboot_command").trim();
    if given.starts_with('/') {
        return Ok(given.to_owned());
    }
    let ((name, rest), folders) = (given.split_once(' ').unwrap_or((given, "")), arguments.list("search_paths"));
    let answers = inquire(task, SEARCH, &[&[name], &folders[..]].concat())?;
    if !answers.has("path") {
        return Err(message!("reboot-command-absent", name = answers.text("name"), folders = folders.join(", ")).into());
    }
    let minutes = format!("+{}", seconds(arguments, "pre_reboot_delay").as_secs() / 60);
    let mut words = vec![answers.text("path")];
    if answers.has("shutdown") {
        words.extend(["-r", "--", &minutes, arguments.text_or_empty("msg")]);
    }
    let start = shlex::try_join(words).map_err(|_| crate::arguments::invalid("msg", arguments.text_or_empty("msg")))?;
    Ok(format!("{start} {rest}").trim_end().to_owned())
}

fn failure(program: &str, reply: &core_ssh::Reply) -> Message {
    message!("program-failed", program = program, code = reply.code, errors = text_of(&reply.stderr).trim())
}
