use core_i18n::message;
use serde_json::json;

use super::input::one_of;
use super::inquiry::{Answers, inquire};
use super::variables;
use super::writing::write;
use crate::arguments::Arguments;
use crate::files::install::temporary_beside;
use crate::host::program::Program;
use crate::host::script::Script;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::Parameter;
use crate::task::Task;
use crate::{Fields, Module};

const PARAMETERS: &[Parameter] =
    &[Parameter::text("name"), Parameter::text("hwclock").aliases(&["rtc"]).choices(&["local", "UTC"])];

pub(super) const MODULE: Module = Module::new("timezone", &[PARAMETERS], run).of_collection("community.general");

const UNKNOWN: &str = "n/a";
const DEBIAN_ZONE: &str = "/etc/timezone";
const DEBIAN_CLOCK: &str = "/etc/default/rcS";
/// Red Hat's and SUSE's, for both.
const SYSCONFIG: &str = "/etc/sysconfig/clock";

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    one_of(arguments, &["name", "hwclock"])?;
    let answers = inquire(task, include_str!("timezone.sh"), &[arguments.text_or_empty("name")])?;
    if let Some(zone) = arguments.text("name").filter(|zone| !answers.has("known") || zone.contains("..")) {
        return Err(message!("timezone-unknown", name = zone).into());
    }
    let (mut before, mut after, mut notes) = (Fields::new(), Fields::new(), Vec::new());
    for key in ["name", "hwclock"] {
        let Some(wanted) = arguments.text(key) else { continue };
        let old = if key == "name" { zone(&answers, wanted) } else { clock(&answers) }.unwrap_or(UNKNOWN);
        before.insert(key.to_owned(), old.into());
        after.insert(key.to_owned(), wanted.into());
        if old != wanted && !task.is_check {
            if key == "name" {
                set_zone(task, &answers, wanted)?
            } else {
                set_clock(task, &answers, wanted == "UTC")?
            }
            notes.push(message!("timezone-set", name = key, value = wanted).to_string());
        }
    }
    let mut result = fields(json!({"changed": before != after, "diff": {"before": before, "after": after}}));
    result.extend((!notes.is_empty()).then(|| ("msg".to_owned(), notes.join("\n").into())));
    Ok(result)
}

fn reported<'a>(answers: &'a Answers, label: &str) -> Option<&'a str> {
    answers.text("timedatectl").lines().find_map(|line| line.trim().strip_prefix(label)?.split_whitespace().next())
}

/// Where the files disagree, one that is not as wanted.
fn zone<'a>(answers: &'a Answers, wanted: &'a str) -> Option<&'a str> {
    if answers.has("timedatectl") {
        return reported(answers, "Time zone:");
    }
    let named = ["ZONE", "TIMEZONE"].map(|name| variables::get(answers.text(SYSCONFIG), name));
    let mut named = named.into_iter().chain([answers.text(DEBIAN_ZONE).split_whitespace().next()]).flatten();
    let linked = answers.text("link").trim().split_once("zoneinfo/").map(|(_, zone)| zone);
    named.find(|zone| *zone != wanted).or(linked).or(answers.has("copy").then_some(wanted))
}

fn clock(answers: &Answers) -> Option<&'static str> {
    let is_local = if answers.has("timedatectl") {
        reported(answers, "RTC in local TZ:")? == "yes"
    } else {
        matches!(variables::get(answers.text(clock_file(answers)), "UTC")?, "no" | "false")
    };
    Some(if is_local { "local" } else { "UTC" })
}

fn clock_file(answers: &Answers) -> &'static str {
    if answers.has(SYSCONFIG) { SYSCONFIG } else { DEBIAN_CLOCK }
}

fn set_zone(task: &mut Task<'_>, answers: &Answers, zone: &str) -> Result<(), Stop> {
    if answers.has("timedatectl") {
        return Program::new(&["timedatectl", "set-timezone", "--", zone]).run(task)?.require().map(drop);
    }
    let (file, draft) = (format!("/usr/share/zoneinfo/{zone}"), temporary_beside("/etc/localtime"));
    Script::new()
        .line(r#"draft={}; trap 'rm -f "$draft"' EXIT"#, &[&draft])
        .line(r#"ln -s {} "$draft" && mv -f "$draft" /etc/localtime || exit"#, &[&file])
        .run(task)?;
    if answers.has(DEBIAN_ZONE) {
        write(task, DEBIAN_ZONE, &format!("{zone}\n"))?;
    }
    if let Some(text) = answers.file(SYSCONFIG, SYSCONFIG)? {
        let name = if variables::get(text, "TIMEZONE").is_some() { "TIMEZONE" } else { "ZONE" };
        write(task, SYSCONFIG, &variables::set(text, name, &format!("\"{zone}\"")))?;
    }
    Ok(())
}

fn set_clock(task: &mut Task<'_>, answers: &Answers, is_universal: bool) -> Result<(), Stop> {
    if answers.has("timedatectl") {
        let is_local = if is_universal { "no" } else { "yes" };
        return Program::new(&["timedatectl", "set-local-rtc", is_local]).run(task)?.require().map(drop);
    }
    Program::new(&["hwclock", "--systohc", if is_universal { "--utc" } else { "--localtime" }]).run(task)?.require()?;
    let file = clock_file(answers);
    let text = answers.file(file, file)?.unwrap_or_default();
    write(task, file, &variables::set(text, "UTC", if is_universal { "yes" } else { "no" }))
}
