use core_i18n::message;
use serde_json::json;

use super::input::single_lines;
use super::inquiry::inquire;
use super::writing::write;
use crate::Module;
use crate::arguments::{Arguments, invalid};
use crate::files::editing::STATE;
use crate::host::path::operand;
use crate::host::program::Program;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::Parameter;
use crate::task::Task;

const PARAMETERS: &[Parameter] = &[
    Parameter::text("name").aliases(&["key"]).required(),
    Parameter::text("value").aliases(&["val"]),
    STATE,
    Parameter::path("sysctl_file").default("/etc/sysctl.conf"),
    Parameter::flag("reload", true),
    Parameter::flag("sysctl_set", false),
    Parameter::flag("ignoreerrors", false),
];

pub(super) const MODULE: Module =
    Module::new("sysctl", &[PARAMETERS], run).of_collection("ansible.posix").looking_first();

const SURVEY: &str = r#"ask file show "$1"
[ -z "$2" ] || ask live sysctl -e -n -- "$2""#;

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let (name, file) = (arguments.text_or_empty("name").trim(), arguments.text_or_empty("sysctl_file"));
    single_lines(arguments, &["name", "value"])?;
    if name.is_empty() || name.contains('=') {
        return Err(invalid("name", format!("{name:?}")).into());
    }
    let wanted = (arguments.text("state") == Some("present")).then(|| value(arguments)).transpose()?;
    let (reloads, sets) = (arguments.flag("reload"), arguments.flag("sysctl_set"));
    let live_wanted = wanted.filter(|_| reloads || sets);
    let answers = inquire(task, SURVEY, &[file, live_wanted.map_or("", |_| name)])?;
    let (text, live) = (answers.file("file", file)?.unwrap_or_default(), answers.get("live"));
    if live_wanted.is_some() && live.is_absent() {
        return Err(message!("program-absent", program = "sysctl").into());
    }
    let has_drifted = live_wanted.is_some_and(|value| !value.split_whitespace().eq(live.stdout.split_whitespace()));
    let is_edited = setting(text, name) != wanted;
    if !task.is_check {
        if let Some(value) = wanted.filter(|_| sets && has_drifted) {
            sysctl(task, arguments, &["-w", "--", &format!("{name}={value}")])?;
        }
        if is_edited {
            write(task, file, &edited(text, name, wanted))?;
        }
        if reloads && (is_edited || has_drifted) {
            sysctl(task, arguments, &["-p", &operand(file)])?;
        }
    }
    Ok(fields(json!({"changed": is_edited || has_drifted})))
}

fn value(arguments: &Arguments) -> Result<&str, Stop> {
    let text = arguments.text_or_empty("value").trim();
    match text.to_lowercase().as_str() {
        "" => Err(message!("missing-parameter", name = "value").into()),
        "y" | "yes" | "on" | "true" | "t" => Ok("1"),
        "n" | "no" | "off" | "false" | "f" => Ok("0"),
        _ => Ok(text),
    }
}

fn sysctl(task: &mut Task<'_>, arguments: &Arguments, words: &[&str]) -> Result<(), Stop> {
    let start: &[&str] = if arguments.flag("ignoreerrors") { &["sysctl", "-e"] } else { &["sysctl"] };
    let ran = Program::new(&[start, words].concat()).untranslated().run(task)?;
    // Some versions end with 0 after the kernel has refused a value.
    let is_refusal = |line: &str| {
        line.contains("setting key") && (line.ends_with("Invalid argument") || line.ends_with("Read-only file system"))
    };
    if !ran.is_good() || ran.stderr.lines().any(is_refusal) {
        return Err(ran.failure());
    }
    if !ran.stderr.trim().is_empty() && !arguments.flag("ignoreerrors") {
        task.warnings.push(core_i18n::Message::verbatim(ran.stderr.trim().to_owned()));
    }
    Ok(())
}

fn assignment(line: &str) -> Option<(&str, &str)> {
    let (name, value) = Some(line.trim()).filter(|line| !line.starts_with(['#', ';']))?.split_once('=')?;
    Some((name.trim(), value.trim()))
}

/// The last one counts.
fn setting<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    text.lines().rev().filter_map(assignment).find(|(key, _)| *key == name).map(|(_, value)| value)
}

/// Each key once, as `key=value`.
fn edited(text: &str, name: &str, wanted: Option<&str>) -> String {
    let (mut seen, mut new) = (Vec::new(), String::new());
    let added = wanted.map(|value| format!("{name}={value}"));
    for line in text.lines().chain(added.as_deref()) {
        match assignment(line) {
            None => new.extend([line.trim(), "\n"]),
            Some((key, _)) if seen.contains(&key) => {}
            Some((key, _)) => {
                seen.push(key);
                new.extend(
                    if key == name { wanted } else { setting(text, key) }.map(|value| format!("{key}={value}\n")),
                );
            }
        }
    }
    new
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_repeated_key_keeps_the_value_that_counts_ugly() {
        assert_eq!(edited("a = 1\n#a = 3\na = 2", "b", Some("4")), "a=2\n#a = 3\nb=4\n");
    }
}
