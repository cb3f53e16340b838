//! The dpkg_selections module, which above all holds a package at its version.

use core_i18n::message;
use serde_json::json;

use crate::Module;
use crate::arguments::{Arguments, invalid};
use crate::host::program::{Program, ask};
use crate::outcome::{Outcome, fields};
use crate::parameter::Parameter;
use crate::task::Task;

pub(super) const MODULE: Module = Module::new("dpkg_selections", &[PARAMETERS], run);

const PARAMETERS: &[Parameter] = &[
    Parameter::text("name").required(),
    Parameter::text("selection").choices(&["deinstall", "hold", "install", "purge"]).required(),
];

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let (name, wanted) = (arguments.text_or_empty("name"), arguments.text_or_empty("selection"));
    if name.is_empty() || name.contains(char::is_whitespace) {
        return Err(invalid("name", name).into());
    }
    let [answer] = ask(task, [&["dpkg", "--get-selections", "--", name]])?;
    let listing = answer.require()?.stdout;
    // A name can stand for a package in several architectures.
    let rows: Vec<_> =
        listing.lines().filter_map(|line| line.split_once('\t')).map(|(name, rest)| (name, rest.trim())).collect();
    let wrong: Vec<_> = rows.iter().filter(|(_, selection)| *selection != wanted).collect();
    let (_, before) = wrong.first().copied().or(rows.first()).ok_or_else(|| message!("dpkg-unknown", name = name))?;
    if !wrong.is_empty() && !task.is_check {
        let lines: String = wrong.iter().map(|(name, _)| format!("{name} {wanted}\n")).collect();
        Program::new(&["dpkg", "--set-selections"]).input(lines).run(task)?.require()?;
    }
    Ok(fields(json!({"changed": !wrong.is_empty(), "before": before, "after": wanted})))
}
