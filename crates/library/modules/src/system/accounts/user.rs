use core_i18n::message;
use serde_json::json;

use super::changes::{self, Changes};
use super::records::User;
use super::{Tools, busybox, home, key, perform, refuse_with_local, shadow};
use crate::arguments::Arguments;
use crate::files::editing::STATE;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::{Kind, Parameter};
use crate::system::input::{operand, single_lines, switch};
use crate::system::inquiry::{Answers, inquire};
use crate::task::Task;
use crate::{Fields, Module};

const PARAMETERS: &[Parameter] = &[
    Parameter::text("name").aliases(&["user"]).required(),
    STATE,
    Parameter::new("uid", Kind::Integer),
    Parameter::new("uid_min", Kind::Integer),
    Parameter::new("uid_max", Kind::Integer),
    Parameter::flag("non_unique", false),
    Parameter::text("group"),
    Parameter::new("groups", Kind::List),
    Parameter::flag("append", false),
    Parameter::text("comment"),
    Parameter::path("shell"),
    Parameter::path("home"),
    Parameter::flag("create_home", true).aliases(&["createhome"]),
    Parameter::flag("move_home", false),
    Parameter::text("skeleton"),
    Parameter::text("umask"),
    Parameter::flag("system", false),
    Parameter::flag("local", false),
    Parameter::flag("force", false),
    Parameter::flag("remove", false),
    Parameter::text("update_password").choices(&["always", "on_create"]).default("always"),
    Parameter::new("seuser", Kind::Unsupported),
    Parameter::new("hidden", Kind::Unsupported),
    Parameter::new("login_class", Kind::Unsupported),
    Parameter::new("authorization", Kind::Unsupported),
    Parameter::new("profile", Kind::Unsupported),
    Parameter::new("role", Kind::Unsupported),
];

/// Those that are kept in `/etc/shadow`.
const SECRET: &[Parameter] = &[
    Parameter::text("password"),
    Parameter::new("password_lock", Kind::Boolean),
    Parameter::text("expires"),
    Parameter::new("password_expire_min", Kind::Integer),
    Parameter::new("password_expire_max", Kind::Integer),
    Parameter::new("password_expire_warn", Kind::Integer),
    Parameter::new("password_expire_account_disable", Kind::Integer),
];

pub(crate) const MODULE: Module = Module::new("user", &[PARAMETERS, SECRET, key::PARAMETERS], run).looking_first();

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let name = operand(arguments, "name")?;
    check(task, arguments)?;
    let mut answers = survey(task, arguments)?;
    let (old, tools) = (User::find(answers.text("user"), name), Tools::of(arguments, &answers));
    let is_wanted = arguments.text("state") == Some("present");
    if task.is_check && old.is_some() != is_wanted {
        return Ok(fields(json!({"changed": true})));
    }
    let mut result = fields(json!({"name": name, "state": arguments.text("state")}));
    if !is_wanted {
        return if old.is_some() { remove(task, arguments, tools, result) } else { Ok(result) };
    }
    let changes = Changes::between(arguments, &answers, old.as_ref())?;
    let steps = match (&old, tools) {
        (None, Tools::BusyBox) => busybox::create(arguments, &changes)?,
        (Some(old), Tools::BusyBox) => busybox::modify(arguments, &changes, old)?,
        (None, _) => shadow::create(arguments, &changes, &answers),
        (Some(_), _) => shadow::modify(arguments, &changes, tools),
    };
    perform(task, name, &steps, &mut result)?;
    if !steps.is_empty() && !task.is_check {
        answers = survey(task, arguments)?;
    }
    let user = User::find(answers.text("user"), name).ok_or_else(|| message!("unknown-account", name = name))?;
    if arguments.flag("create_home") && !answers.has("home") {
        perform(task, name, &[home::create(arguments, &user)], &mut result)?;
    }
    let ageing = changes::ageing(arguments, &answers);
    perform(task, name, ageing.as_slice(), &mut result)?;
    if arguments.flag("generate_ssh_key") {
        if key::ensure(task, arguments, &answers, &user, &mut result)? {
            answers = survey(task, arguments)?;
        }
        key::describe(arguments, &answers, &user, &mut result);
    }
    describe(arguments, &user, old.is_none(), &mut result);
    Ok(result)
}

fn check(task: &mut Task<'_>, arguments: &Arguments) -> Result<(), Stop> {
    refuse_with_local(arguments, &["umask", "uid_min", "uid_max"])?;
    single_lines(arguments, &["ssh_key_passphrase", "ssh_key_comment"])?;
    if arguments.flag("append") && arguments.raw("groups").is_none() {
        task.warnings.push(message!("account-append-alone"));
    }
    match arguments.filled("password") {
        Some(hash) if hash.contains([':', '\n', '\r', '\0']) => return Err(message!("account-hash-invalid").into()),
        Some(hash) if !hash.starts_with(['$', '!', '*']) && hash.len() != 13 => {
            task.warnings.push(message!("account-hash-doubtful"));
        }
        _ => {}
    }
    Ok(())
}

fn survey(task: &mut Task<'_>, arguments: &Arguments) -> Result<Answers, Stop> {
    let key = if arguments.flag("generate_ssh_key") { key::file(arguments) } else { String::new() };
    let mut words = vec![
        arguments.text_or_empty("name"),
        switch(arguments.flag("local")),
        switch(SECRET.iter().any(|parameter| arguments.raw(parameter.name).is_some())),
        switch(arguments.raw("groups").is_some()),
        arguments.text_or_empty("home"),
        &key,
    ];
    let groups = changes::groups(arguments);
    words.extend(arguments.text("group").into_iter().chain(groups));
    inquire(task, include_str!("user.sh"), &words)
}

fn remove(task: &mut Task<'_>, arguments: &Arguments, tools: Tools, mut result: Fields) -> Outcome {
    let (name, force, remove) = (arguments.text_or_empty("name"), arguments.flag("force"), arguments.flag("remove"));
    let words = match tools {
        Tools::BusyBox => tools.command("deluser").flag("--remove-home", remove),
        _ => tools.command("userdel").flag("-f", force && tools == Tools::Shadow).flag("-r", remove),
    };
    perform(task, name, &[words.on(name)], &mut result)?;
    result.extend(fields(json!({"force": force, "remove": remove})));
    Ok(result)
}

fn describe(arguments: &Arguments, user: &User, is_new: bool, result: &mut Fields) {
    for name in if is_new { ["system", "create_home"] } else { ["append", "move_home"] } {
        result.insert(name.to_owned(), arguments.flag(name).into());
    }
    result.extend(fields(
        json!({"uid": user.uid, "group": user.gid, "comment": user.comment, "home": user.home, "shell": user.shell}),
    ));
    if arguments.raw("groups").is_some() {
        result.insert("groups".to_owned(), arguments.list("groups").join(",").into());
    }
    if arguments.text("password").is_some() {
        result.insert("password".to_owned(), "NOT_LOGGING_PASSWORD".into());
    }
}
