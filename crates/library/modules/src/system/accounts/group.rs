use core_i18n::message;
use serde_json::json;

use super::records::Group;
use super::{Tools, perform, refuse_with_local};
use crate::Module;
use crate::arguments::Arguments;
use crate::files::editing::STATE;
use crate::host::program::Program;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::{Kind, Parameter};
use crate::system::input::{operand, switch};
use crate::system::inquiry::{Answers, inquire};
use crate::task::Task;

const PARAMETERS: &[Parameter] = &[
    Parameter::text("name").required(),
    STATE,
    Parameter::new("gid", Kind::Integer),
    Parameter::new("gid_min", Kind::Integer),
    Parameter::new("gid_max", Kind::Integer),
    Parameter::flag("system", false),
    Parameter::flag("local", false),
    Parameter::flag("non_unique", false),
    Parameter::flag("force", false),
];

pub(crate) const MODULE: Module = Module::new("group", &[PARAMETERS], run).looking_first();

const SURVEY: &str = r#"tools useradd adduser
if [ -n "$2" ]; then ask group show /etc/group
elif has getent; then ask group getent group "$1"
else ask group entry group "$1"; fi"#;

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let (name, gid, is_wanted) =
        (operand(arguments, "name")?, arguments.integer("gid"), arguments.text("state") == Some("present"));
    if arguments.flag("non_unique") && gid.is_none() {
        return Err(message!("missing-parameter", name = "gid").into());
    }
    refuse_with_local(arguments, &["gid_min", "gid_max"])?;
    if arguments.flag("local") && arguments.flag("force") {
        return Err(message!("exclusive-parameters", names = "local, force").into());
    }
    let reads_file = arguments.flag("local") || name.parse::<i64>().is_ok();
    let survey = |task: &mut Task<'_>| inquire(task, SURVEY, &[name, switch(reads_file)]);
    let answers = survey(task)?;
    let mut found = Group::named(answers.text("group"), name).map(|group| group.gid);
    if task.is_check && found.is_some() != is_wanted {
        return Ok(fields(json!({"changed": true})));
    }
    let tools = Tools::of(arguments, &answers);
    let step = match (found, is_wanted) {
        (None, false) => None,
        (Some(_), false) if tools == Tools::BusyBox => Some(tools.command("delgroup").on(name)),
        (Some(_), false) => Some(tools.command("groupdel").flag("-f", arguments.flag("force")).on(name)),
        (Some(old), true) if gid.is_none_or(|gid| gid == old) => None,
        (_, true) => Some(settle(arguments, &answers, found.is_some())?),
    };
    let mut result = fields(json!({"name": name, "state": arguments.text("state")}));
    perform(task, name, step.as_slice(), &mut result).map_err(without_code)?;
    if step.is_some() && !task.is_check {
        found = match gid {
            _ if !is_wanted => None,
            None => Group::named(survey(task)?.text("group"), name).map(|group| group.gid),
            given => given,
        };
    }
    if let Some(gid) = found {
        result.extend(fields(json!({"gid": gid, "system": arguments.flag("system")})));
    }
    Ok(result)
}

/// Makes the group, or gives it another number.
fn settle(arguments: &Arguments, answers: &Answers, exists: bool) -> Result<Program, Stop> {
    let (name, gid, tools) = (arguments.text_or_empty("name"), arguments.integer("gid"), Tools::of(arguments, answers));
    let owner = Group::all(answers.text("group")).find(|group| Some(group.gid) == gid && group.name != name);
    if let Some(owner) = owner.filter(|_| !arguments.flag("non_unique")) {
        return Err(message!("account-number-taken", number = owner.gid.to_string(), name = owner.name).into());
    }
    if tools == Tools::BusyBox {
        return super::busybox::settle_group(arguments, exists);
    }
    let words = tools.command(if exists { "groupmod" } else { "groupadd" });
    let words = words.option("-g", gid).flag("-o", arguments.flag("non_unique"));
    if exists {
        return Ok(words.on(name));
    }
    Ok(words.flag("-r", arguments.flag("system")).limit(arguments, "gid_min").limit(arguments, "gid_max").on(name))
}

fn without_code(mut stop: Stop) -> Stop {
    if let Stop::Failed(result) = &mut stop {
        result.shift_remove("rc");
    }
    stop
}
