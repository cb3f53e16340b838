//! Starting, stopping and enabling services, whatever manages them.

pub(super) mod facts;
mod fallback;
mod scripts;
pub(super) mod service;
pub(super) mod systemd;
pub(super) mod sysvinit;

use core_i18n::message;

use super::input::{switch, wish};
use super::inquiry::{Answers, inquire};
use crate::arguments::Arguments;
use crate::outcome::Stop;
use crate::parameter::{Kind, Parameter};
use crate::task::Task;

const WISHES: &[Parameter] = &[
    Parameter::text("state").choices(&["reloaded", "restarted", "started", "stopped"]),
    Parameter::new("enabled", Kind::Boolean),
];

/// `manager` may be `auto`. With systemd this also does `daemon_reload` and `daemon_reexec`, which come first.
fn survey(task: &mut Task<'_>, arguments: &Arguments, manager: &str) -> Result<Answers, Stop> {
    let is_due = |name| switch(arguments.flag(name) && !task.is_check);
    let words = [
        manager,
        arguments.text_or_empty("name"),
        arguments.text("scope").unwrap_or("system"),
        is_due("daemon_reload"),
        is_due("daemon_reexec"),
        switch(wish(arguments, "enabled").or(wish(arguments, "masked")).is_some()),
        switch(arguments.text("state").is_some()),
        switch(arguments.filled("pattern").is_some()),
    ];
    let extra = scripts::extra_words(arguments)?;
    let words: Vec<_> = words.into_iter().chain(extra.iter().map(String::as_str)).collect();
    inquire(task, include_str!("survey.sh"), &words)
}

fn missing(name: &str) -> Stop {
    message!("service-absent", name = name).into()
}
