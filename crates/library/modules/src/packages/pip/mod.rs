//! The pip module.

mod requirement;
mod secrets;

use core_i18n::message;
use serde_json::json;

use self::requirement::Requirement;
use crate::Module;
use crate::arguments::{Arguments, invalid};
use crate::commands::words;
use crate::host::path;
use crate::host::program::{Ran, ask_all};
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::{Kind, Parameter};
use crate::task::Task;

pub(super) const MODULE: Module =
    Module::new("pip", &[PARAMETERS], run).exclusive(&[&["name", "requirements"], &["executable", "virtualenv"]]);

const PARAMETERS: &[Parameter] = &[
    Parameter::new("name", Kind::List),
    Parameter::text("version"),
    Parameter::text("requirements"),
    Parameter::text("state").choices(&["absent", "forcereinstall", "latest", "present"]).default("present"),
    Parameter::path("virtualenv"),
    Parameter::path("virtualenv_command").default("virtualenv"),
    Parameter::text("virtualenv_python"),
    Parameter::flag("virtualenv_site_packages", false),
    Parameter::flag("break_system_packages", false),
    Parameter::path("chdir"),
    Parameter::flag("editable", false),
    Parameter::path("executable"),
    Parameter::text("extra_args"),
    Parameter::text("umask"),
];

/// Where and how every program of the task runs.
struct Place<'a> {
    arguments: &'a Arguments,
    umask: String,
    environment: Option<String>,
}

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let (state, file) = (arguments.text_or_empty("state"), arguments.filled("requirements"));
    if arguments.raw("name").is_none() && file.is_none() {
        return Err(message!("package-one-of", names = "name, requirements").into());
    }
    if state == "latest" && arguments.filled("version").is_some() {
        return Err(message!("needs-state", name = "version", state = "absent, forcereinstall, present").into());
    }
    let wanted = requirement::read_all(&arguments.list("name"), arguments.filled("version"))?;
    let place = Place::new(arguments)?;
    let (mut pip, mut making) = (place.find_pip(task)?, None);
    if pip.is_none() {
        if task.is_check {
            return Ok(fields(json!({"changed": true})));
        }
        making = Some(place.make_environment(task)?);
        pip = place.find_pip(task)?;
    }
    let pip = pip.ok_or_else(|| message!("program-absent", program = "pip"))?;
    if wanted.is_empty() && file.is_none() {
        task.warnings.push(message!("pip-nothing"));
        return Ok(fields(json!({"changed": making.is_some()})));
    }
    if task.is_check {
        return predict(task, &place, &pip, &wanted);
    }
    let command = command(arguments, &pip, &wanted)?;
    // Pip installs again whatever it is given as a path or a URL, so only a list can tell of a change.
    let is_compared =
        state != "absent" && (file.is_some() || wanted.iter().any(|one| one.text().contains('+') && !one.is_plain()));
    let before = is_compared.then(|| place.frozen(task, &pip, "freeze")).transpose()?;
    let ran = place.run(task, &command)?;
    if !ran.is_good() {
        return Err(ran.failure().with(json!({"cmd": command})));
    }
    let is_changed = match before {
        Some(before) if state != "forcereinstall" => before.stdout != place.frozen(task, &pip, "freeze")?.stdout,
        _ => ran.stdout.contains(if state == "absent" { "Successfully uninstalled" } else { "Successfully installed" }),
    };
    let (is_changed, making) = (is_changed || making.is_some(), making.unwrap_or_default());
    Ok(fields(json!({
        "changed": is_changed, "cmd": command, "name": arguments.raw("name"), "version": arguments.raw("version"),
        "state": state, "requirements": file, "virtualenv": place.environment,
        "stdout": making.stdout + &ran.stdout, "stderr": making.stderr + &ran.stderr,
    })))
}

fn command(arguments: &Arguments, pip: &[String], wanted: &[Requirement]) -> Result<Vec<String>, Stop> {
    let action: &[&str] = match arguments.text_or_empty("state") {
        "absent" => &["uninstall", "-y"],
        "latest" => &["install", "-U"],
        "forcereinstall" => &["install", "-U", "--force-reinstall"],
        _ => &["install"],
    };
    let mut command: Vec<_> = pip.iter().cloned().chain(action.iter().map(|word| (*word).to_owned())).collect();
    command.extend(words::split(arguments.text_or_empty("extra_args"))?);
    let is_editable = arguments.flag("editable") && arguments.text("state") != Some("absent");
    for text in wanted.iter().map(Requirement::text) {
        if text.starts_with('-') {
            return Err(invalid("name", text).into());
        }
        let is_marked = command.last().is_some_and(|word| word == "-e");
        command.extend((is_editable && !is_marked).then(|| "-e".to_owned()).into_iter().chain([text]));
    }
    command.extend(arguments.filled("requirements").into_iter().flat_map(|file| ["-r".to_owned(), file.to_owned()]));
    Ok(command)
}

/// Where only pip could tell, the answer is that something would change.
fn predict(task: &mut Task<'_>, place: &Place<'_>, pip: &[String], wanted: &[Requirement]) -> Outcome {
    let state = place.arguments.text_or_empty("state");
    if wanted.is_empty() || place.arguments.filled("extra_args").is_some() || !matches!(state, "present" | "absent") {
        return Ok(fields(json!({"changed": true})));
    }
    let listing = "list --format=freeze";
    let ran = place.frozen(task, pip, listing)?;
    let is_changed = wanted.iter().any(|one| one.is_met(&ran.stdout) == (state == "absent"));
    let command = format!("{} {listing}", pip.join(" "));
    Ok(fields(json!({"changed": is_changed, "cmd": command, "stdout": ran.stdout, "stderr": ran.stderr})))
}

impl<'a> Place<'a> {
    fn new(arguments: &'a Arguments) -> Result<Self, Stop> {
        let umask = arguments.filled("umask").map(|text| {
            let bits = u32::from_str_radix(text.trim_start_matches("0o"), 8).ok().filter(|bits| *bits <= 0o777);
            bits.map(|bits| format!("{bits:03o}"))
                .ok_or_else(|| Stop::from(invalid("umask", text)).with(json!({"details": text})))
        });
        let environment = arguments.filled("virtualenv").map(|folder| match arguments.filled("chdir") {
            Some(parent) => path::join(parent, folder),
            None => folder.to_owned(),
        });
        Ok(Self { arguments, umask: umask.transpose()?.unwrap_or_default(), environment })
    }

    fn run(&self, task: &mut Task<'_>, words: &[String]) -> Result<Ran, Stop> {
        let program = secrets::program(words, &self.umask, self.environment.as_deref().unwrap_or_default());
        let mut program = program.folder(self.arguments.text_or_empty("chdir")).watched();
        if self.arguments.flag("break_system_packages") {
            // An older pip would refuse the option, and overlooks the variable.
            program = program.variable("PIP_BREAK_SYSTEM_PACKAGES", "1");
        }
        Ok(Ran { program: words.first().cloned().unwrap_or_default(), ..program.run(task)? })
    }

    fn frozen(&self, task: &mut Task<'_>, pip: &[String], action: &str) -> Result<Ran, Stop> {
        self.run(task, &pip.iter().cloned().chain(action.split(' ').map(String::from)).collect::<Vec<_>>())?.require()
    }

    /// `None` if the virtual environment is yet to be made.
    fn find_pip(&self, task: &mut Task<'_>) -> Result<Option<Vec<String>>, Stop> {
        let executable = self.arguments.filled("executable");
        let names = match (&self.environment, executable) {
            (Some(folder), _) => ["bin/pip3", "bin/pip"].map(|name| path::join(folder, name)).to_vec(),
            (_, Some(name)) => vec![name.to_owned()],
            _ => ["pip3", "pip", "python3"].map(String::from).to_vec(),
        };
        let sign = self.environment.as_ref().map_or("/".to_owned(), |folder| path::join(folder, "bin/activate"));
        let mut questions: Vec<_> = names.iter().map(|name| vec!["command", "-v", "--", name]).collect();
        questions.push(vec!["test", "-e", &sign]);
        let mut answers = ask_all(task, &questions)?;
        if !answers.pop().is_some_and(|answer| answer.is_good()) {
            return Ok(None);
        }
        let found = answers.iter().position(Ran::is_good).zip(answers.iter().find(|answer| answer.is_good()));
        let missing = || message!("program-absent", program = names.first().map_or("pip", String::as_str));
        let (index, answer) = found.ok_or_else(missing)?;
        let module: &[&str] = if index == 2 { &["-m", "pip"] } else { &[] };
        Ok(Some([&[answer.stdout.trim_end()], module].concat().into_iter().map(String::from).collect()))
    }

    fn make_environment(&self, task: &mut Task<'_>) -> Result<Ran, Stop> {
        let mut command = words::split(self.arguments.text_or_empty("virtualenv_command"))?;
        let is_venv = command.first().is_some_and(|program| path::name(program) == "pyvenv")
            || command.windows(2).any(|pair| pair == ["-m", "venv"]);
        command.extend(self.arguments.flag("virtualenv_site_packages").then(|| "--system-site-packages".to_owned()));
        match self.arguments.filled("virtualenv_python") {
            Some(_) if is_venv => return Err(message!("pip-python-with-venv").into()),
            python => command.extend(python.map(|python| format!("-p{python}"))),
        }
        command.extend(self.environment.as_deref().map(path::operand));
        let ran = self.run(task, &command)?;
        if ran.is_good() { Ok(ran) } else { Err(ran.failure().with(json!({"cmd": command}))) }
    }
}
