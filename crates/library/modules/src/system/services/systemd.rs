use core_i18n::message;
use serde_json::{Value, json};

use super::{WISHES, missing, scripts, survey};
use crate::arguments::Arguments;
use crate::host::program::{Program, Ran};
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::{Kind, Parameter};
use crate::system::input::{one_of, wish};
use crate::system::inquiry::Answers;
use crate::task::Task;
use crate::{Fields, Module};

const NAME: &[Parameter] = &[Parameter::text("name").aliases(&["service", "unit"])];
/// Without defaults, so that `service` can tell which were given.
pub(super) const OWN: &[Parameter] = &[
    Parameter::new("masked", Kind::Boolean),
    Parameter::new("force", Kind::Boolean),
    Parameter::new("no_block", Kind::Boolean),
    Parameter::new("daemon_reload", Kind::Boolean).aliases(&["daemon-reload"]),
    Parameter::new("daemon_reexec", Kind::Boolean).aliases(&["daemon-reexec"]),
    Parameter::text("scope").choices(&["system", "user", "global"]),
];

pub(crate) const MODULE: Module = Module::new("systemd_service", &[NAME, WISHES, OWN], run);
pub(crate) const OLD_NAME: Module = Module::new("systemd", &[NAME, WISHES, OWN], run);

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    check(arguments)?;
    let answers = survey(task, arguments, "systemd")?;
    converge(task, arguments, &answers)
}

pub(super) fn check(arguments: &Arguments) -> Result<(), Stop> {
    match arguments.filled("name") {
        Some(name) if name.contains(['*', '?', '[']) => Err(message!("service-wildcard", name = name).into()),
        None if one_of(arguments, &["state", "enabled", "masked"]).is_ok() => {
            Err(message!("missing-parameter", name = "name").into())
        }
        _ => Ok(()),
    }
}

pub(super) fn converge(task: &mut Task<'_>, arguments: &Arguments, answers: &Answers) -> Outcome {
    if !answers.has("systemctl") {
        return Err(message!("program-absent", program = "systemctl").into());
    }
    for failed in ["reload", "reexecute"].iter().filter_map(|label| answers.asked(label)).filter(|ran| !ran.is_good()) {
        if !answers.has("offline") {
            return Err(failure(failed));
        }
        task.warnings.push(message!("service-offline"));
    }
    let mut result = fields(json!({"name": arguments.text("name"), "changed": false, "status": {}}));
    if arguments.filled("name").is_none() {
        return Ok(result);
    }
    let mut unit = Unit::new(arguments, answers)?;
    if answers.has("script") && !unit.is_known {
        task.warnings.push(message!("service-script-only", name = unit.name));
    }
    if let Some(wanted) = wish(arguments, "masked") {
        unit.mask(task, wanted)?;
    }
    if let Some(wanted) = wish(arguments, "enabled") {
        unit.enable(task, wanted)?;
        result.insert("enabled".to_owned(), wanted.into());
    }
    if let Some(state) = arguments.text("state") {
        result.insert("state".to_owned(), unit.bring_to(task, state)?.into());
    }
    result.extend(fields(json!({"changed": unit.is_changed, "status": unit.status})));
    Ok(result)
}

pub(super) struct Unit<'a> {
    name: &'a str,
    arguments: &'a Arguments,
    answers: &'a Answers,
    status: Fields,
    /// The answer of `is-enabled`.
    boot: Ran,
    is_known: bool,
    is_changed: bool,
}

impl<'a> Unit<'a> {
    pub(super) fn new(arguments: &'a Arguments, answers: &'a Answers) -> Result<Self, Stop> {
        let (name, shown, boot) = (arguments.text_or_empty("name"), answers.get("show"), answers.get("boot").clone());
        let status = properties(&shown.stdout);
        let is_known = match status.get("LoadState").and_then(Value::as_str) {
            Some("not-found") => false,
            Some("masked") => true,
            Some(_) => match status.get("LoadError").and_then(Value::as_str) {
                Some(cause) => return Err(message!("service-unloadable", name = name, cause = cause).into()),
                None => true,
            },
            // With no manager to ask, the unit's files still tell.
            None if !matches!(boot.stdout.trim(), "" | "not-found") => true,
            None if shown.is_good() => false,
            None => {
                let (stdout, stderr) = (&shown.stdout, &shown.stderr);
                let more = json!({"cmd": "systemctl show", "rc": shown.code, "stdout": stdout, "stderr": stderr});
                return Err(failure(shown).with(more));
            }
        };
        Ok(Self { name, arguments, answers, status, boot, is_known, is_changed: false })
    }

    pub(super) fn require(&self) -> Result<(), Stop> {
        if self.is_known || self.answers.has("script") { Ok(()) } else { Err(missing(self.name)) }
    }

    pub(super) fn systemctl(&self, verb: &str) -> Program {
        let scope = format!("--{}", self.arguments.text("scope").unwrap_or("system"));
        let mut words = vec!["systemctl", &scope];
        words.extend(self.arguments.flag("no_block").then_some("--no-block"));
        words.extend(self.arguments.flag("force").then_some("--force"));
        words.extend([verb, "--", self.name]);
        let program = Program::new(&words);
        match self.answers.asked("runtime") {
            Some(folder) => program.variable("XDG_RUNTIME_DIR", &folder.stdout),
            None => program,
        }
    }

    fn change(&mut self, task: &mut Task<'_>, verb: &str) -> Result<(), Stop> {
        self.is_changed = true;
        if task.is_check {
            return Ok(());
        }
        let ran = self.systemctl(verb).run(task)?;
        if ran.is_good() { Ok(()) } else { Err(ran.failure()) }
    }

    fn mask(&mut self, task: &mut Task<'_>, wanted: bool) -> Result<(), Stop> {
        if (self.boot.stdout.trim() == "masked") != wanted {
            self.change(task, if wanted { "mask" } else { "unmask" })?;
            if !task.is_check && wish(self.arguments, "enabled").is_some() {
                self.boot = self.systemctl("is-enabled").untranslated().run(task)?;
            }
        }
        Ok(())
    }

    pub(super) fn is_enabled(&self) -> bool {
        match (self.boot.code, self.boot.stdout.trim()) {
            (0, word) => !matches!(word, "enabled-runtime" | "indirect" | "alias"),
            (1, word) if !word.ends_with("disabled") => {
                self.arguments.text("scope").is_none_or(|scope| scope == "system")
                    && self.answers.has("script")
                    && scripts::has_link(self.answers, 'S', None)
            }
            _ => false,
        }
    }

    fn enable(&mut self, task: &mut Task<'_>, wanted: bool) -> Result<(), Stop> {
        self.require()?;
        if self.is_enabled() == wanted { Ok(()) } else { self.change(task, if wanted { "enable" } else { "disable" }) }
    }

    pub(super) fn activity(&self) -> Option<&str> {
        self.status.get("ActiveState")?.as_str()
    }

    /// Gives the state that the result names.
    fn bring_to(&mut self, task: &mut Task<'_>, state: &'a str) -> Result<&'a str, Stop> {
        self.require()?;
        let verb = match (state, self.activity()) {
            (_, None) if self.answers.has("offline") => {
                task.warnings.push(message!("service-offline"));
                return Ok(state);
            }
            (_, None) => {
                let cause = self.answers.get("show").stderr.trim();
                let unknown = message!("service-state-unknown", name = self.name, cause = cause);
                return Err(Stop::from(unknown).with(json!({"status": self.status})));
            }
            ("stopped", Some("active" | "activating" | "deactivating")) => "stop",
            ("stopped", _) | ("started", Some("active" | "activating")) => return Ok(state),
            ("restarted", Some("active" | "activating")) => "restart",
            ("reloaded", Some("active" | "activating")) => "reload",
            _ => "start",
        };
        self.change(task, verb)?;
        Ok(if verb == "stop" { "stopped" } else { "started" })
    }
}

fn failure(ran: &Ran) -> Stop {
    Ran { program: "systemctl".to_owned(), ..ran.clone() }.failure()
}

/// What `systemctl show` prints. A command in braces may run over several lines.
fn properties(text: &str) -> Fields {
    let (mut found, mut lines) = (Fields::new(), text.lines());
    while let Some(line) = lines.next() {
        let Some((key, value)) = line.split_once('=') else { continue };
        let mut value = value.to_owned();
        if key.starts_with("Exec") && value.trim_start().starts_with('{') {
            while !value.trim_end().ends_with('}') {
                let Some(line) = lines.next() else { break };
                value.extend(["\n", line]);
            }
        }
        found.insert(key.to_owned(), value.trim().into());
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_command_runs_over_several_lines_ugly() {
        let found = properties("Description={ odd\nExecStart={ path=/bin/sh ; argv[]=a\nb=c }\nId=x.service\n");
        let expected =
            json!({"Description": "{ odd", "ExecStart": "{ path=/bin/sh ; argv[]=a\nb=c }", "Id": "x.service"});
        assert_eq!(Value::from(found), expected);
    }
}
