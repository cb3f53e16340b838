use core_i18n::message;
use serde_json::json;

use super::input::operand;
use super::inquiry::{Answers, inquire};
use super::variables;
use super::writing::write_with;
use crate::Module;
use crate::arguments::{Arguments, invalid};
use crate::host::program::Program;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::Parameter;
use crate::task::Task;

const PARAMETERS: &[Parameter] = &[
    Parameter::text("name").required(),
    Parameter::text("use").choices(&[
        "alpine", "debian", "freebsd", "generic", "macos", "macosx", "darwin", "openbsd", "openrc", "redhat", "sles",
        "solaris", "systemd",
    ]),
];

pub(super) const MODULE: Module = Module::new("hostname", &[PARAMETERS], run);

/// The kernel's limit, at which `hostnamectl` cuts a name short without a word.
const LONGEST: usize = 64;

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let (name, strategy) = (operand(arguments, "name")?, arguments.text_or_empty("use"));
    if name.contains(|character: char| character.is_whitespace() || "\"'`$\\".contains(character)) {
        return Err(invalid("name", name).into());
    }
    if !matches!(strategy, "" | "alpine" | "debian" | "openrc" | "redhat" | "sles" | "systemd") {
        return Err(message!("unsupported-parameter", module = "hostname", name = format!("use={strategy}")).into());
    }
    let survey = |task: &mut Task<'_>| inquire(task, include_str!("hostname.sh"), &[strategy]);
    let mut answers = survey(task)?;
    let (lasting, running) = (lasting(&answers)?, answers.text("running").trim().to_owned());
    let sets_running = matches!(answers.text("strategy"), "systemd" | "alpine") && running != name;
    let old = if sets_running { &running } else { &lasting };
    let mut result = fields(json!({"changed": old != name, "name": name}));
    if old != name {
        result.insert(
            "diff".to_owned(),
            json!({"before": format!("hostname = {old}\n"), "after": format!("hostname = {name}\n")}),
        );
        if !task.is_check {
            set(task, &answers, name)?;
            answers = survey(task)?;
        }
    }
    let mut names = answers.text("names").lines().next().unwrap_or_default().split_whitespace().skip(1);
    let full = names.clone().find(|name| name.contains('.')).or(names.next()).unwrap_or(answers.text("running").trim());
    let facts = json!({
        "ansible_hostname": name.split('.').next(), "ansible_nodename": name,
        "ansible_fqdn": full, "ansible_domain": full.split_once('.').unwrap_or_default().1,
    });
    result.insert("ansible_facts".to_owned(), facts);
    Ok(result)
}

/// The variable that holds the name, where the file has more than that.
fn variable(answers: &Answers) -> Option<&'static str> {
    match answers.text("strategy") {
        "openrc" => Some("hostname"),
        "redhat" => Some("HOSTNAME"),
        _ => None,
    }
}

/// The name that the host takes when it boots.
fn lasting(answers: &Answers) -> Result<String, Stop> {
    if let Some(ran) = answers.asked("hostnamectl") {
        return Ok(ran.clone().require()?.stdout.trim().to_owned());
    }
    let text = answers.file("file", answers.text("path"))?.unwrap_or_default();
    let name = variable(answers).map_or(Some(text.trim()), |variable| variables::get(text, variable));
    Ok(name.unwrap_or_default().to_owned())
}

fn set(task: &mut Task<'_>, answers: &Answers, name: &str) -> Result<(), Stop> {
    let strategy = answers.text("strategy");
    if strategy == "systemd" {
        if name.len() > LONGEST {
            return Err(message!("hostname-too-long", limit = LONGEST).into());
        }
        let words = ["hostnamectl", "--pretty", "--static", "--transient", "set-hostname", name];
        return Program::new(&words).run(task)?.require().map(drop);
    }
    let value = if strategy == "openrc" { format!("\"{name}\"") } else { name.to_owned() };
    let text = variable(answers)
        .map_or(format!("{name}\n"), |variable| variables::set(answers.text("file"), variable, &value));
    // A container's /etc/hostname is mounted in, and cannot be replaced.
    let file = Arguments::of(json!({"path": answers.text("path"), "unsafe_writes": true}));
    write_with(task, &file, &text)?;
    if strategy == "alpine" {
        Program::new(&["hostname", name]).run(task)?.require()?;
    }
    Ok(())
}
