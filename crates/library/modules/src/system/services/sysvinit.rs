use std::time::Duration;

use core_i18n::message;
use serde_json::{Value, json};

use super::{WISHES, missing, scripts, survey};
use crate::Module;
use crate::arguments::{Arguments, invalid};
use crate::host::program::{Program, Ran};
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::{Kind, Parameter};
use crate::system::input::{one_of, operand, wish};
use crate::system::inquiry::Answers;
use crate::task::Task;
use crate::waiting::{seconds, sleep};

const SHARED: &[Parameter] = &[
    Parameter::text("name").aliases(&["service"]).required(),
    Parameter::text("arguments").aliases(&["args"]),
    Parameter::text("pattern"),
    Parameter::new("sleep", Kind::Integer),
];
/// Without defaults, so that `service` can tell which were given.
pub(super) const OWN: &[Parameter] =
    &[Parameter::new("runlevels", Kind::List), Parameter::new("daemonize", Kind::Boolean)];

pub(crate) const MODULE: Module = Module::new("sysvinit", &[SHARED, WISHES, OWN], run);

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    operand(arguments, "name")?;
    let answers = survey(task, arguments, "sysvinit")?;
    converge(task, arguments, &answers)
}

pub(super) fn converge(task: &mut Task<'_>, arguments: &Arguments, answers: &Answers) -> Outcome {
    let name = operand(arguments, "name")?;
    one_of(arguments, &["state", "enabled"])?;
    if !answers.has("script") {
        return Err(missing(name));
    }
    let boot = enable(task, arguments, answers)?;
    let state = bring_to_state(task, arguments, answers)?;
    let is_changed = boot["changed"] == true || state["changed"] == true;
    let status = json!({"enabled": boot, arguments.text("state").unwrap_or("null"): state});
    Ok(fields(json!({"name": name, "changed": is_changed, "status": status})))
}

fn enable(task: &mut Task<'_>, arguments: &Arguments, answers: &Answers) -> Result<Value, Stop> {
    let (name, runlevels) = (arguments.text_or_empty("name"), arguments.list("runlevels"));
    if let Some(odd) = runlevels.iter().find(|level| !matches!(level.as_bytes(), [b'0'..=b'6' | b'S'])) {
        return Err(invalid("runlevels", odd).into());
    }
    let differs = |wanted: &bool| match runlevels[..] {
        [] => scripts::has_link(answers, 'S', None) != *wanted,
        _ => runlevels.iter().any(|level| scripts::has_link(answers, 'S', Some(level)) != *wanted),
    };
    let (wanted, mut last) = (wish(arguments, "enabled").filter(differs), None);
    if let Some(wanted) = wanted.filter(|_| !task.is_check) {
        for step in scripts::enabling(answers, name, wanted, &runlevels)? {
            last = Some(step.run(task)?.require()?);
        }
    }
    let mut report = report(wanted.is_some(), last);
    if !runlevels.is_empty() {
        report["runlevels"] = runlevels.into();
    }
    Ok(report)
}

fn bring_to_state(task: &mut Task<'_>, arguments: &Arguments, answers: &Answers) -> Result<Value, Stop> {
    let verbs: &[_] = match arguments.text("state") {
        Some("started") if !is_running(task, arguments, answers)? => &["start"],
        Some("stopped") if is_running(task, arguments, answers)? => &["stop"],
        Some("restarted") => &["stop", "start"],
        Some("reloaded") => &["reload"],
        _ => &[],
    };
    let mut last = None;
    for verb in if task.is_check { &[] } else { verbs } {
        if last.is_some() {
            sleep(task, arguments.raw("sleep").map_or(Duration::from_secs(1), |_| seconds(arguments, "sleep")))?;
        }
        let script = answers.text("script").to_owned();
        let words = [vec![script.clone(), (*verb).to_owned()], scripts::extra_words(arguments)?].concat();
        let program = if arguments.flag("daemonize") { scripts::detached(&words) } else { Program::new(&words) };
        last = Some(Ran { program: script, ..program.run(task)? }.require()?);
    }
    Ok(report(!verbs.is_empty(), last))
}

fn is_running(task: &mut Task<'_>, arguments: &Arguments, answers: &Answers) -> Result<bool, Stop> {
    if let Some(pattern) = arguments.filled("pattern") {
        return scripts::is_listed(answers, pattern);
    }
    let (name, status) = (arguments.text_or_empty("name"), answers.get("status"));
    let found = scripts::by_words(status, name).or(scripts::by_code(status)).or(status.is_good().then_some(true));
    if found.is_none() {
        task.warnings.push(message!("service-state-unknown", name = name, cause = status.stderr.trim()));
    }
    Ok(found == Some(true))
}

fn report(is_changed: bool, ran: Option<Ran>) -> Value {
    match ran {
        Some(ran) => json!({"changed": is_changed, "rc": ran.code, "stdout": ran.stdout, "stderr": ran.stderr}),
        None => json!({"changed": is_changed, "rc": null, "stdout": null, "stderr": null}),
    }
}
