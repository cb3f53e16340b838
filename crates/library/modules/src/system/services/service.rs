//! Finds the host's manager, and hands over to the module for it.

use core_i18n::message;

use super::{WISHES, fallback, survey, systemd, sysvinit};
use crate::Module;
use crate::arguments::Arguments;
use crate::outcome::Outcome;
use crate::parameter::{Kind, Parameter};
use crate::system::input::operand;
use crate::task::Task;

const OWN: &[Parameter] = &[
    Parameter::text("name").aliases(&["service", "unit"]),
    Parameter::text("use").default("auto"),
    Parameter::text("arguments").aliases(&["args"]),
    Parameter::text("pattern"),
    Parameter::text("runlevel"),
    Parameter::new("sleep", Kind::Integer),
];

pub(crate) const MODULE: Module = Module::new("service", &[OWN, WISHES, systemd::OWN, sysvinit::OWN], run);

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let chosen = arguments.text_or_empty("use").to_lowercase();
    let manager = match chosen.trim_start_matches("ansible.builtin.").trim_start_matches("ansible.legacy.") {
        "auto" => "auto",
        "systemd" | "systemd_service" => "systemd",
        "sysvinit" => "sysvinit",
        "service" | "openrc" => "service",
        other => {
            task.warnings.push(message!("service-manager-unknown", name = other));
            "service"
        }
    };
    if arguments.text("name").is_some() || arguments.text("state").is_some() {
        operand(arguments, "name")?;
    }
    let answers = survey(task, arguments, manager)?;
    let manager = answers.text("manager");
    let is_given = |name: &&str| arguments.raw(name).is_some();
    let foreign: &[_] = match manager {
        "systemd" => &[sysvinit::OWN],
        "sysvinit" => &[systemd::OWN],
        _ => &[systemd::OWN, sysvinit::OWN],
    };
    if let Some(name) = foreign.iter().copied().flatten().map(|parameter| parameter.name).find(is_given) {
        return Err(message!("service-foreign-parameter", name = name).into());
    }
    let unused: &[_] = match manager {
        "systemd" => &["pattern", "runlevel", "sleep", "arguments"],
        "sysvinit" => &["runlevel"],
        _ => &[],
    };
    let warning = |name| message!("service-parameter-unused", name = name, manager = manager);
    task.warnings.extend(unused.iter().copied().filter(is_given).map(warning));
    match manager {
        "systemd" => systemd::check(arguments).and_then(|()| systemd::converge(task, arguments, &answers)),
        "sysvinit" => sysvinit::converge(task, arguments, &answers),
        _ => fallback::converge(task, arguments, &answers),
    }
}
