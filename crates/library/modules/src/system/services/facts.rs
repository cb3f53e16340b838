use core_i18n::message;
use serde_json::{Value, json};

use crate::arguments::Arguments;
use crate::outcome::{Outcome, fields};
use crate::system::inquiry::{Answers, inquire};
use crate::task::Task;
use crate::{Fields, Module};

pub(crate) const MODULE: Module = Module::new("service_facts", &[], run);

/// These say more of a unit than whether it is enabled.
const TROUBLES: [&str; 3] = ["not-found", "masked", "failed"];

fn run(task: &mut Task<'_>, _: &Arguments) -> Outcome {
    let answers = inquire(task, include_str!("facts.sh"), &[])?;
    if let Some(units) = answers.asked("units") {
        units.clone().require()?;
    }
    let all = scripts(&answers).chain(chkconfig(&answers)).chain(openrc(&answers));
    let mut services: Fields =
        all.map(|service| (service["name"].as_str().unwrap_or_default().to_owned(), service)).collect();
    services.extend(units(&answers));
    if services.is_empty() {
        return Ok(fields(json!({"skipped": true, "msg": message!("service-none").to_string()})));
    }
    Ok(fields(json!({"ansible_facts": {"services": services}})))
}

fn rows(text: &str) -> impl Iterator<Item = Vec<&str>> {
    text.lines().map(|line| line.split_whitespace().collect())
}

fn state(is_running: bool) -> &'static str {
    if is_running { "running" } else { "stopped" }
}

fn scripts(answers: &Answers) -> impl Iterator<Item = Value> {
    rows(answers.text("scripts")).filter_map(|row| {
        let ["[", sign @ ("+" | "-"), "]", name] = row[..] else { return None };
        Some(json!({"name": name, "state": state(sign == "+"), "source": "sysv"}))
    })
}

fn chkconfig(answers: &Answers) -> impl Iterator<Item = Value> {
    rows(answers.text("chkconfig")).filter_map(|row| {
        let (name, status) = (row.first()?, if row.contains(&"3:on") { "enabled" } else { "disabled" });
        let is_running = answers.asked(&format!("status {name}"))?.is_good();
        Some(json!({"name": name, "state": state(is_running), "status": status, "source": "sysv"}))
    })
}

fn openrc(answers: &Answers) -> impl Iterator<Item = Value> {
    rows(answers.text("states")).filter_map(|row| {
        let [name, "[", state, ..] = row[..] else { return None };
        let levels = rows(answers.text("runlevels")).find(|row| row.first() == Some(&name)).unwrap_or_default();
        let levels = levels.get(2..).filter(|levels| !levels.is_empty());
        Some(json!({"name": name, "runlevels": levels, "state": state.trim_end_matches(']'), "source": "openrc"}))
    })
}

fn units(answers: &Answers) -> Fields {
    let unit = |name: &str, state: &str, status: &str| json!({"name": name, "state": state, "status": status, "source": "systemd"});
    let mut found = Fields::new();
    for row in rows(answers.text("units")) {
        let [name, load, activity, detail, ..] = row[..] else { continue };
        let status = [load, activity].into_iter().find(|word| TROUBLES.contains(word)).unwrap_or(activity);
        found.insert(name.to_owned(), unit(name, state(detail == "running"), status));
    }
    // One for each file that is no template, in their order.
    let mut activities = answers.text("activity").lines().filter_map(|line| line.strip_prefix("ActiveState="));
    for row in rows(answers.text("files")) {
        let [name, status, ..] = row[..] else { continue };
        let activity = if name.ends_with("@.service") { None } else { activities.next() };
        match found.get_mut(name) {
            Some(known) if TROUBLES.iter().any(|trouble| known["status"] == *trouble) => {}
            Some(known) => known["status"] = status.into(),
            None => drop(found.insert(name.to_owned(), unit(name, activity.unwrap_or("unknown"), status))),
        }
    }
    found
}
