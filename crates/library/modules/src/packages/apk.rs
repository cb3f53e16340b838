//! Alpine's package manager.

use core_i18n::message;
use serde_json::json;

use crate::Module;
use crate::arguments::{Arguments, invalid};
use crate::conversion;
use crate::host::program::{Program, Ran, ask_all};
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::{Kind, Parameter};
use crate::task::Task;

pub(super) const MODULE: Module =
    Module::new("apk", &[PARAMETERS], run).of_collection("community.general").exclusive(&[&["name", "upgrade"]]);

pub(super) const PARAMETERS: &[Parameter] = &[
    Parameter::new("name", Kind::List),
    Parameter::text("state").choices(&["absent", "installed", "latest", "present", "removed"]).default("present"),
    Parameter::flag("available", false),
    Parameter::flag("no_cache", false),
    Parameter::new("repository", Kind::List),
    Parameter::flag("update_cache", false),
    Parameter::flag("upgrade", false),
    Parameter::text("world").default("/etc/apk/world"),
];

pub(super) fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let names = arguments.list("name");
    if !["name", "update_cache", "upgrade"].iter().any(|name| arguments.raw(name).is_some_and(|value| *value != false))
    {
        return Err(message!("package-one-of", names = "name, update_cache, upgrade").into());
    }
    if let Some(odd) = names.iter().find(|name| name.trim().is_empty() || name.starts_with('-')) {
        return Err(invalid("name", odd).into());
    }
    if arguments.flag("update_cache") {
        let ran = apk(task, arguments, &["update"])?;
        if !ran.is_good() {
            return Err(ran.failure().with(json!({"stdout": ran.stdout, "stderr": ran.stderr})));
        }
        if names.is_empty() && !arguments.flag("upgrade") {
            let said = "updated repository indexes";
            return Ok(fields(json!({"changed": true, "msg": said, "stdout": ran.stdout, "stderr": ran.stderr})));
        }
    }
    if arguments.flag("upgrade") {
        let action: &[&str] = if arguments.flag("available") { &["upgrade", "--available"] } else { &["upgrade"] };
        let mut result = change(task, arguments, action, &[], "upgraded packages")?;
        if result.get("packages") == Some(&json!([])) {
            result.extend(fields(json!({"changed": false, "msg": "packages already upgraded"})));
        }
        return Ok(result);
    }
    match arguments.text_or_empty("state") {
        "absent" | "removed" => remove(task, arguments, &names),
        state => install(task, arguments, &names, state == "latest"),
    }
}

fn command<'a>(arguments: &'a Arguments, words: &[&'a str]) -> Vec<&'a str> {
    let mut command = vec!["apk"];
    command.extend(arguments.flag("no_cache").then_some("--no-cache"));
    for repository in arguments.list("repository") {
        command.extend(["--repository", repository, "--repositories-file", "/dev/null"]);
    }
    command.extend(words);
    command
}

fn apk(task: &mut Task<'_>, arguments: &Arguments, words: &[&str]) -> Result<Ran, Stop> {
    Program::new(&command(arguments, words)).untranslated().watched().run(task)
}

/// Whether each is installed, and then the answers to the other questions.
fn survey(
    task: &mut Task<'_>,
    arguments: &Arguments,
    names: &[&str],
    others: Vec<Vec<&str>>,
) -> Result<(Vec<bool>, Vec<Ran>), Stop> {
    let questions = names.iter().map(|name| command(arguments, &["-v", "info", "--installed", name]));
    let mut answers = ask_all(task, &questions.chain(others).collect::<Vec<_>>())?;
    if let Some(answer) = answers.first().filter(|answer| answer.is_absent()) {
        return Err(answer.failure());
    }
    let rest = answers.split_off(names.len());
    Ok((answers.iter().map(Ran::is_good).collect(), rest))
}

fn install(task: &mut Task<'_>, arguments: &Arguments, names: &[&str], wants_latest: bool) -> Outcome {
    let mut others = vec![vec!["cat", "--", arguments.text_or_empty("world")]];
    others.extend(names.iter().filter(|_| wants_latest).map(|name| command(arguments, &["version", name])));
    let (installed, mut answers) = survey(task, arguments, names, others)?;
    let versions = answers.split_off(1);
    let world = answers.pop().unwrap_or_default().require()?.stdout;
    // A package that is there only for another's sake is added, so that it stays.
    let is_chosen = |name: &str| {
        let mut entries = world.split_whitespace();
        entries.any(|entry| entry == name || entry.split(['@', '=', '<', '>', '~']).next() == Some(name))
    };
    let (mut missing, mut old) = (Vec::new(), Vec::new());
    for (index, (name, is_installed)) in names.iter().zip(installed).enumerate() {
        if !is_installed || !is_chosen(name) {
            missing.push(*name);
        } else if versions.get(index).is_some_and(|answer| answer.stdout.contains(" < ")) {
            old.push(*name);
        }
    }
    let action: &[&str] = if old.is_empty() { &["add"] } else { &["add", "--upgrade"] };
    missing.extend(old);
    if missing.is_empty() {
        return Ok(fields(json!({"changed": false, "msg": "package(s) already installed"})));
    }
    change(task, arguments, action, &missing, &format!("installed {} package(s)", listed(&missing)))
}

fn remove(task: &mut Task<'_>, arguments: &Arguments, names: &[&str]) -> Outcome {
    let only_installed = |task: &mut Task<'_>| -> Result<Vec<&str>, Stop> {
        let (installed, _) = survey(task, arguments, names, Vec::new())?;
        Ok(names.iter().zip(installed).filter(|(_, is_installed)| *is_installed).map(|(name, _)| *name).collect())
    };
    let present = only_installed(task)?;
    if present.is_empty() {
        return Ok(fields(json!({"changed": false, "msg": "package(s) already removed"})));
    }
    let result =
        change(task, arguments, &["del", "--purge"], &present, &format!("removed {} package(s)", listed(&present)))?;
    // Apk keeps a package that another needs, and does not call that an error.
    let kept = if task.is_check { Vec::new() } else { only_installed(task)? };
    if kept.is_empty() { Ok(result) } else { Err(message!("apk-kept", names = kept.join(", ")).into()) }
}

/// As Python prints a list.
fn listed(names: &[&str]) -> String {
    conversion::text(&names.into())
}

fn change(task: &mut Task<'_>, arguments: &Arguments, action: &[&str], names: &[&str], said: &str) -> Outcome {
    let simulation: &[&str] = if task.is_check { &["--simulate"] } else { &[] };
    let ran = apk(task, arguments, &[action, simulation, names].concat())?;
    // `(1/2) Installing name (1.0-r0)`, where apk 3 pads the number.
    let steps = ran.stdout.lines().filter_map(|line| line.strip_prefix('(')?.split_once(") ")?.1.split(' ').nth(1));
    let mut result = fields(json!({"stdout": ran.stdout, "stderr": ran.stderr, "packages": steps.collect::<Vec<_>>()}));
    if !ran.is_good() {
        return Err(ran.failure().with(result));
    }
    result.extend(fields(json!({"changed": true, "msg": said})));
    Ok(result)
}
