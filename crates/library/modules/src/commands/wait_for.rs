use std::time::Instant;

use core_i18n::{Message, message};
use core_io::lossless::{bytes_of, text_of};
use serde_json::{Value, json};

use super::sockets::{Port, STATES};
use crate::arguments::{Arguments, invalid};
use crate::host::script::Script;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::{Kind, Parameter};
use crate::task::Task;
use crate::text::pattern::{Pattern, widen};
use crate::waiting::{seconds, sleep};
use crate::{Fields, Module};

const PARAMETERS: &[Parameter] = &[
    Parameter::text("host").default("127.0.0.1"),
    Parameter::new("port", Kind::Integer),
    Parameter::path("path"),
    Parameter::text("state").choices(&["absent", "drained", "present", "started", "stopped"]).default("started"),
    Parameter::text("search_regex"),
    Parameter::new("timeout", Kind::Integer).default("300"),
    Parameter::new("connect_timeout", Kind::Integer).default("5"),
    Parameter::new("delay", Kind::Integer).default("0"),
    Parameter::new("sleep", Kind::Integer).default("1"),
    Parameter::new("active_connection_states", Kind::List)
        .choices(STATES)
        .default("ESTABLISHED,FIN_WAIT1,FIN_WAIT2,SYN_RECV,SYN_SENT,TIME_WAIT"),
    Parameter::new("exclude_hosts", Kind::List),
    Parameter::text("msg"),
];

pub(super) const WAIT_FOR: Module = Module::new("wait_for", &[PARAMETERS], wait_for).skipped_in_check_mode();

fn wait_for(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let seconds = |name| seconds(arguments, name);
    let (state, path) = (arguments.text_or_empty("state"), arguments.filled("path"));
    let pattern =
        arguments.text("search_regex").map(|source| Pattern::over_bytes(&format!("(?m){source}"))).transpose()?;
    let port = arguments.integer("port").filter(|number| *number != 0);
    let port = port.map(|number| u16::try_from(number).map_err(|_| invalid("port", number))).transpose()?;
    let port = port.map(|number| Port { host: arguments.text_or_empty("host"), number });
    if let Some(conflict) = conflict(arguments, port.is_some()) {
        return Err(Stop::from(conflict).with(json!({"elapsed": 0})));
    }
    let mut result = fields(json!({
        "state": state, "port": arguments.raw("port"), "search_regex": arguments.raw("search_regex"),
        "match_groups": [], "match_groupdict": {}, "path": arguments.raw("path"),
    }));
    // The time to connect is not part of the wait, and a host that cannot be reached says so at once.
    task.run(":", &[])?;
    let started = Instant::now();
    let end = started + seconds("timeout");
    sleep(task, seconds("delay"))?;
    let wants_presence = matches!(state, "present" | "started");
    loop {
        let left = end.saturating_duration_since(Instant::now());
        let is_met = match (&port, path, &pattern) {
            (None, None, _) if state != "drained" => sleep(task, seconds("timeout")).map(|()| true)?,
            _ if left.is_zero() => {
                let subject = port.map_or_else(
                    || path.unwrap_or_default().to_owned(),
                    |port| format!("{}:{}", port.host, port.number),
                );
                let own = || message!("wait-timed-out", subject = subject, state = state);
                let failure = arguments.filled("msg").map_or_else(own, |text| Message::verbatim(text.to_owned()));
                return Err(Stop::from(failure).with(json!({"elapsed": started.elapsed().as_secs()})));
            }
            (Some(port), ..) if state == "drained" => {
                port.is_drained(task, &arguments.list("active_connection_states"), &arguments.list("exclude_hosts"))?
            }
            (Some(port), _, Some(pattern)) if wants_presence => port.says(task, pattern, end)?,
            (Some(port), ..) => {
                port.is_open(task, seconds("connect_timeout").as_secs().min(left.as_secs() + 1))? == wants_presence
            }
            (_, Some(path), pattern) if wants_presence => {
                is_there(task, path, pattern.as_ref(), arguments, &mut result)?
            }
            (_, Some(path), _) => task.run(r#"[ -e "$1" ]"#, &[path])?.code != 0,
            (None, None, _) => true,
        };
        if is_met {
            result.insert("elapsed".to_owned(), started.elapsed().as_secs().into());
            return Ok(result);
        }
        sleep(task, seconds("sleep"))?;
    }
}

fn conflict(arguments: &Arguments, has_port: bool) -> Option<Message> {
    let (state, has_path) = (arguments.text_or_empty("state"), arguments.filled("path").is_some());
    match state {
        _ if has_path && has_port => Some(message!("exclusive-parameters", names = "path, port")),
        "stopped" | "drained" if has_path => Some(message!("wait-wrong-state", name = "path", state = state)),
        "drained" => None,
        _ => {
            arguments.raw("exclude_hosts").map(|_| message!("wait-wrong-state", name = "exclude_hosts", state = state))
        }
    }
}

fn is_there(
    task: &mut Task<'_>,
    path: &str,
    pattern: Option<&Pattern>,
    arguments: &Arguments,
    result: &mut Fields,
) -> Result<bool, Stop> {
    let mut script = Script::new();
    let [entry] = if pattern.is_some() { script.read(path) } else { script.look(path, true) }.run(task)?.first();
    if !entry.exists {
        return if entry.is_barred {
            Err(Stop::from(entry.complaint()).with(json!({"elapsed": 0})))
        } else {
            Ok(false)
        };
    }
    if let Some(pattern) = pattern {
        let content = widen(entry.bytes().unwrap_or_default());
        let Some(found) = pattern.search(&content)? else { return Ok(false) };
        let narrow = |group: Option<&str>| json!(group.map(|text| text_of(&bytes_of(text)).into_owned()));
        let names = arguments
            .text_or_empty("search_regex")
            .split("(?P<")
            .skip(1)
            .filter_map(|rest| Some(rest.split_once('>')?.0));
        let named: Fields =
            names.map(|name| (name.to_owned(), narrow(found.name(name).map(|group| group.as_str())))).collect();
        let groups: Value = found.iter().skip(1).map(|group| narrow(group.map(|group| group.as_str()))).collect();
        result.extend(fields(json!({"match_groups": groups, "match_groupdict": named})));
    }
    result.extend(entry.summary());
    Ok(true)
}
