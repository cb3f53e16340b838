//! Runs apt-get, aptitude and dpkg so that they ask nothing.

use std::time::{Duration, Instant};

use core_i18n::message;
use serde_json::json;

use crate::Fields;
use crate::arguments::Arguments;
use crate::host::program::{Program, Ran};
use crate::outcome::{Stop, fields};
use crate::task::Task;
use crate::waiting::{seconds, sleep};

const LOCKED: &[&str] = &["Could not get lock", "lock was locked by another process", "is locked by another process"];

/// `words` with the options that every change takes.
pub(super) fn command(task: &Task<'_>, arguments: &Arguments, program: &str, words: &[&str]) -> Vec<String> {
    let mut command = vec![program.to_owned(), "-y".to_owned()];
    for option in dpkg_options(arguments) {
        command.extend(["-o".to_owned(), format!("Dpkg::Options::={option}")]);
    }
    command.extend(task.is_check.then(|| "--simulate".to_owned()));
    command.extend(words.iter().map(|word| (*word).to_owned()));
    command
}

pub(super) fn dpkg_options(arguments: &Arguments) -> impl Iterator<Item = String> {
    let options = arguments.text_or_empty("dpkg_options").split(',').map(str::trim);
    options.filter(|option| !option.is_empty()).map(|option| format!("--{option}"))
}

/// The options of those of these parameters that are set.
pub(super) fn switches(arguments: &Arguments, names: &[&str]) -> Vec<&'static str> {
    let all = [
        ("allow_change_held_packages", "--allow-change-held-packages"),
        ("allow_downgrade", "--allow-downgrades"),
        ("allow_unauthenticated", "--allow-unauthenticated"),
        ("autoremove", "--auto-remove"),
        ("fail_on_autoremove", "--no-remove"),
        ("force", "--force-yes"),
        ("only_upgrade", "--only-upgrade"),
        ("purge", "--purge"),
    ];
    all.into_iter().filter(|(name, _)| names.contains(name) && arguments.flag(name)).map(|(_, word)| word).collect()
}

/// Under `policy_rc_d`, and again while another program holds the lock.
pub(super) fn run(task: &mut Task<'_>, arguments: &Arguments, words: &[String]) -> Result<Ran, Stop> {
    let policy = arguments.integer("policy_rc_d").filter(|_| !task.is_check);
    let wrapper = policy.map(|code| ["sh", "-c", include_str!("policy.sh"), "sh", &code.to_string()].map(String::from));
    let all: Vec<_> = wrapper.iter().flatten().chain(words).collect();
    // Not plain C, in which PostgreSQL's package would make a cluster that is not UTF-8.
    let program = Program::new(&all)
        .untranslated()
        .variable("LC_ALL", "C.UTF-8")
        .variable("LANG", "C.UTF-8")
        .variable("DEBIAN_FRONTEND", "noninteractive")
        .variable("DEBIAN_PRIORITY", "critical")
        .watched();
    let patience =
        arguments.raw("lock_timeout").map_or(Duration::from_secs(60), |_| seconds(arguments, "lock_timeout"));
    let started = Instant::now();
    loop {
        let ran = Ran { program: words.first().cloned().unwrap_or_default(), ..program.run(task)? };
        if ran.is_good() || !is_locked_out(&ran) {
            return Ok(ran);
        }
        if started.elapsed() >= patience {
            return Err(message!("apt-locked", seconds = patience.as_secs(), errors = ran.stderr.trim()).into());
        }
        sleep(task, Duration::from_secs(1))?;
    }
}

fn is_locked_out(ran: &Ran) -> bool {
    LOCKED.iter().any(|sign| ran.stderr.contains(sign)) && !ran.stderr.contains("Permission denied")
}

/// `changed`, the output, and apt's summary as the diff.
pub(super) fn report(task: &Task<'_>, ran: &Ran) -> Fields {
    let lines: Vec<_> = ran.stdout.lines().collect();
    let summary = lines.iter().position(|line| line.contains(" upgraded, ") && line.contains(" newly installed, "));
    let is_idle = |line: &str| {
        let line = line.replace(" packages upgraded", " upgraded");
        line.starts_with("0 upgraded, 0 newly installed, 0 to remove")
    };
    // A package that was left half installed is finished without being counted.
    let is_changed = !lines.iter().any(|line| is_idle(line)) || ran.stdout.contains(" not fully installed or removed");
    let start = lines.iter().position(|line| line.starts_with("Reading state information")).map_or(0, |at| at + 1);
    let shown = lines.get(start..summary.map_or(lines.len(), |at| at + 1)).unwrap_or_default().join("\n");
    let diff = if task.wants_diff && is_changed { json!({"prepared": shown}) } else { json!({}) };
    fields(json!({"changed": is_changed, "stdout": ran.stdout, "stderr": ran.stderr, "diff": diff}))
}
