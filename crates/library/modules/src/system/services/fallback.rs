//! What `service` does itself, where the first process is no manager with a module: OpenRC, and most containers.

use core_i18n::message;
use serde_json::json;

use super::systemd::Unit;
use super::{missing, scripts};
use crate::arguments::Arguments;
use crate::host::program::{Program, Ran};
use crate::outcome::{Outcome, Stop, fields};
use crate::system::input::{one_of, operand, wish};
use crate::system::inquiry::Answers;
use crate::task::Task;
use crate::waiting::{seconds, sleep};

enum Manager<'a> {
    Systemd(Box<Unit<'a>>),
    OpenRc,
    Scripts,
}

struct Service<'a> {
    name: &'a str,
    manager: Manager<'a>,
    arguments: &'a Arguments,
    answers: &'a Answers,
}

pub(super) fn converge(task: &mut Task<'_>, arguments: &Arguments, answers: &Answers) -> Outcome {
    one_of(arguments, &["state", "enabled"])?;
    let service = Service::new(arguments, answers)?;
    let mut result = fields(json!({"name": service.name, "changed": false}));
    if let Some(wanted) = wish(arguments, "enabled") {
        let steps = service.enabling(wanted)?;
        if task.is_check && !steps.is_empty() && !matches!(service.manager, Manager::Scripts) {
            return Ok(fields(json!({"changed": true})));
        }
        for step in if task.is_check { &[] } else { &steps[..] } {
            succeed(&step.run(task)?)?;
        }
        result.extend(fields(json!({"enabled": wanted, "changed": !steps.is_empty()})));
    }
    let Some(state) = arguments.text("state") else { return Ok(result) };
    let verb = match state {
        "restarted" => Some("restart"),
        "stopped" => service.is_running()?.then_some("stop"),
        _ if !service.is_running()? => Some("start"),
        _ => (state == "reloaded").then_some("reload"),
    };
    if let Some(verb) = verb {
        if task.is_check {
            return Ok(fields(json!({"changed": true, "msg": "service state changed"})));
        }
        service.control(task, verb)?;
        result.insert("changed".to_owned(), true.into());
    }
    result.insert("state".to_owned(), if state == "stopped" { state } else { "started" }.into());
    Ok(result)
}

impl<'a> Service<'a> {
    fn new(arguments: &'a Arguments, answers: &'a Answers) -> Result<Self, Stop> {
        let name = operand(arguments, "name")?;
        let manager = if answers.has("systemctl") {
            let unit = Unit::new(arguments, answers)?;
            unit.require()?;
            Manager::Systemd(Box::new(unit))
        } else if answers.has("rc-service") {
            Manager::OpenRc
        } else if answers.has("script") {
            Manager::Scripts
        } else {
            return Err(missing(name));
        };
        Ok(Self { name, manager, arguments, answers })
    }

    fn enabling(&self, wanted: bool) -> Result<Vec<Program>, Stop> {
        let runlevel = self.arguments.filled("runlevel").unwrap_or("default");
        let is_enabled = match &self.manager {
            Manager::Systemd(unit) => unit.is_enabled(),
            Manager::Scripts => scripts::has_link(self.answers, 'S', None),
            Manager::OpenRc => {
                let table = self.answers.get("runlevels").clone().require()?.stdout;
                let mut rows = table.lines().filter_map(|row| row.split_once('|'));
                rows.any(|(name, levels)| {
                    name.trim() == self.name && levels.split_whitespace().any(|level| level == runlevel)
                })
            }
        };
        Ok(match &self.manager {
            _ if is_enabled == wanted => Vec::new(),
            Manager::Systemd(unit) => vec![unit.systemctl(if wanted { "enable" } else { "disable" })],
            Manager::Scripts => scripts::enabling(self.answers, self.name, wanted, &[])?,
            Manager::OpenRc => {
                vec![Program::new(&["rc-update", if wanted { "add" } else { "delete" }, "--", self.name, runlevel])]
            }
        })
    }

    fn is_running(&self) -> Result<bool, Stop> {
        let status = self.answers.get("status");
        let found = match (&self.manager, self.arguments.filled("pattern")) {
            (Manager::Systemd(unit), _) => unit.activity().map(|activity| activity == "active"),
            (_, Some(pattern)) => Some(scripts::is_listed(self.answers, pattern)?),
            (Manager::OpenRc, _) => Some(
                status.stdout.contains("started")
                    || self.has_crashed() && self.arguments.text("state") == Some("stopped"),
            ),
            (Manager::Scripts, _) => {
                scripts::by_code(status).or(scripts::by_words(status, self.name)).or(status.is_good().then_some(true))
            }
        };
        let cause = self.answers.asked("show").unwrap_or(status).stderr.trim();
        Ok(found.ok_or_else(|| message!("service-state-unknown", name = self.name, cause = cause))?)
    }

    fn has_crashed(&self) -> bool {
        let status = self.answers.get("status");
        matches!(self.manager, Manager::OpenRc)
            && [&status.stdout, &status.stderr].iter().any(|text| text.contains("crashed"))
    }

    fn control(&self, task: &mut Task<'_>, verb: &str) -> Result<(), Stop> {
        match (verb, &self.manager) {
            // OpenRC would answer that it has been started already.
            ("start", _) if self.has_crashed() => self.tell(task, "zap").and_then(|_| succeed(&self.tell(task, verb)?)),
            ("restart", Manager::Scripts) => {
                // Some scripts fail to stop what is not running.
                self.tell(task, "stop")?;
                sleep(task, seconds(self.arguments, "sleep"))?;
                succeed(&self.tell(task, "start")?)
            }
            _ => succeed(&self.tell(task, verb)?),
        }
    }

    fn tell(&self, task: &mut Task<'_>, verb: &str) -> Result<Ran, Stop> {
        let mut words = match &self.manager {
            Manager::Systemd(unit) => return unit.systemctl(verb).run(task),
            Manager::OpenRc => vec!["rc-service", self.name, verb],
            Manager::Scripts if self.answers.has("service") => vec!["service", self.name, verb],
            Manager::Scripts => vec![self.answers.text("script"), verb],
        };
        let (program, extra) = (words.join(" "), scripts::extra_words(self.arguments)?);
        words.extend(extra.iter().map(String::as_str));
        Ok(Ran { program, ..scripts::detached(&words).run(task)? })
    }
}

fn succeed(ran: &Ran) -> Result<(), Stop> {
    if ran.is_good() { Ok(()) } else { Err(ran.failure()) }
}
