//! Where there is no /proc, `ps` is asked. A child that leaves its group and loses its parent is then
//! beyond reach.

use std::process::Command;

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::Offset;
use rustix::process::{Pid, Signal, kill_process};

use super::{Identity, Process};

/// Start times are on the calendar here, so they tell boots apart by themselves.
pub(crate) fn boot() -> &'static str {
    ""
}

fn ask(arguments: &[&str]) -> String {
    let output = Command::new("ps").args(arguments).env("LC_ALL", "C").env("TZ", "UTC").output();
    output.map(|output| String::from_utf8_lossy(&output.stdout).into_owned()).unwrap_or_default()
}

fn list(selection: &[&str]) -> Vec<Process> {
    let parse = |line: &str| {
        let [pid, parent, group, kilobytes, state, started @ ..] = &line.split_whitespace().collect::<Vec<_>>()[..]
        else {
            return None;
        };
        let started = DateTime::strptime("%a %b %d %H:%M:%S %Y", started.join(" ")).ok()?;
        let started = Offset::UTC.to_timestamp(started).ok()?;
        let identity =
            Identity { pid: pid.parse().ok()?, start: started.as_second().try_into().ok()?, boot: boot().to_owned() };
        let process = Process {
            identity,
            parent: parent.parse().ok()?,
            group: group.parse().ok()?,
            resident_bytes: kilobytes.parse::<u64>().ok()? * 1024,
        };
        (!state.starts_with('Z')).then_some(process)
    };
    let columns = ["-o", "pid=", "-o", "ppid=", "-o", "pgid=", "-o", "rss=", "-o", "state=", "-o", "lstart="];
    ask(&[selection, &columns].concat()).lines().filter_map(parse).collect()
}

pub(crate) fn inspect(pid: i32) -> Option<Process> {
    list(&["-p", &pid.to_string()]).pop()
}

pub(crate) fn all() -> Vec<Process> {
    list(&["-A"])
}

pub(super) fn signal(identity: &Identity, signal: Signal) -> bool {
    inspect(identity.pid).is_some_and(|process| process.identity == *identity)
        && Pid::from_raw(identity.pid).is_some_and(|pid| kill_process(pid, signal).is_ok())
}

pub(super) fn started_at(identity: &Identity) -> Option<Timestamp> {
    Timestamp::from_second(identity.start.try_into().ok()?).ok()
}

pub(super) fn command_line(pid: i32) -> Vec<String> {
    ask(&["-p", &pid.to_string(), "-o", "args="]).split_whitespace().map(str::to_owned).collect()
}

pub(crate) fn has_variable(_pid: i32, _assignment: &str) -> bool {
    false
}

pub(crate) fn adopt_orphans() {}
