use core_i18n::message;
use serde_json::json;

use super::input::{one_of, switch};
use super::inquiry::{Answers, inquire};
use super::ufw_rule;
use crate::Module;
use crate::arguments::Arguments;
use crate::host::program::Ran;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::Parameter;
use crate::task::Task;

const PARAMETERS: &[Parameter] = &[
    Parameter::text("state").choices(&["disabled", "enabled", "reloaded", "reset"]),
    Parameter::text("default").aliases(&["policy"]).choices(&["allow", "deny", "reject"]),
    Parameter::text("direction").choices(&["in", "incoming", "out", "outgoing", "routed"]),
    Parameter::text("logging").choices(&["on", "off", "low", "medium", "high", "full", "True", "False"]),
];

pub(super) const MODULE: Module = Module::new("ufw", &[PARAMETERS, ufw_rule::PARAMETERS], run)
    .of_collection("community.general")
    .exclusive(&[&["name", "proto", "logging"], &["direction", "interface_in"], &["direction", "interface_out"]]);

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    one_of(arguments, &["state", "default", "rule", "logging"])?;
    let (policy, direction) = (arguments.text_or_empty("default"), arguments.text("direction").unwrap_or("incoming"));
    if !policy.is_empty() && matches!(direction, "in" | "out") {
        return Err(message!(
            "not-a-choice",
            name = "direction",
            value = direction,
            choices = "incoming, outgoing, routed"
        )
        .into());
    }
    let state = match arguments.text_or_empty("state") {
        "enabled" => "enable",
        "disabled" => "disable",
        "reloaded" => "reload",
        other => other,
    };
    // YAML reads a bare `on` or `off` as a truth value.
    let logging = match arguments.text_or_empty("logging") {
        "True" => "on",
        "False" => "off",
        level => level,
    };
    let rule = ufw_rule::words(task, arguments)?;
    let mut words = vec![switch(task.is_check), state, policy, direction, logging];
    words.extend(rule.iter().map(String::as_str));
    let answers = inquire(task, include_str!("ufw.sh"), &words)?;
    let commands = commands(&answers)?;
    let before = answers.text("before");
    let mut is_changed = matches!(state, "reload" | "reset") || !logging.is_empty() && !logs(before, logging);
    if !task.is_check {
        is_changed |= before != answers.text("after") || answers.text("kept before") != answers.text("kept after");
        return Ok(fields(
            json!({"changed": is_changed, "commands": commands, "msg": answers.text("after").trim_end()}),
        ));
    }
    is_changed |= !state.is_empty() && before.contains("Status: active") != (state == "enable");
    is_changed |= !policy.is_empty()
        && ![policy, "disabled"].iter().any(|word| before.contains(&format!("{word} ({direction})")));
    is_changed |= !rule.is_empty() && ufw_rule::would_change(answers.text("kept before"), answers.text("rule"));
    Ok(fields(json!({"changed": is_changed, "commands": commands})))
}

/// Those that were run, unless one failed.
fn commands(answers: &Answers) -> Result<Vec<&str>, Stop> {
    let mut commands = Vec::new();
    for label in ["before", "state", "default", "rule", "logging", "after"] {
        let Some(ran) = answers.asked(label) else { continue };
        commands.push(answers.text(&format!("words {label}")));
        if !ran.is_good() {
            return Err(Ran { program: "ufw".to_owned(), ..ran.clone() }.failure().with(json!({"commands": commands})));
        }
    }
    Ok(commands)
}

/// A firewall that is off does not tell.
fn logs(status: &str, wanted: &str) -> bool {
    match status.lines().find_map(|line| line.strip_prefix("Logging: ")) {
        Some(level) => level.starts_with(wanted) || level.contains(&format!("({wanted})")),
        None => false,
    }
}
