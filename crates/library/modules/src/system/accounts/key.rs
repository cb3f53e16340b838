//! A user's own SSH key.

use core_i18n::message;
use serde_json::json;

use super::perform;
use super::records::User;
use crate::Fields;
use crate::arguments::Arguments;
use crate::host::path;
use crate::host::program::Program;
use crate::outcome::{Stop, fields};
use crate::parameter::{Kind, Parameter};
use crate::system::input::{number, switch};
use crate::system::inquiry::Answers;
use crate::task::Task;

pub(super) const PARAMETERS: &[Parameter] = &[
    Parameter::new("generate_ssh_key", Kind::Boolean),
    Parameter::new("ssh_key_bits", Kind::Integer),
    Parameter::text("ssh_key_type").default("rsa"),
    Parameter::path("ssh_key_file"),
    Parameter::text("ssh_key_comment"),
    Parameter::text("ssh_key_passphrase"),
];

/// It may be relative to the home.
pub(super) fn file(arguments: &Arguments) -> String {
    let usual = || format!(".ssh/id_{}", arguments.text_or_empty("ssh_key_type"));
    arguments.filled("ssh_key_file").map_or_else(usual, str::to_owned)
}

/// Whether there is a new key.
pub(super) fn ensure(
    task: &mut Task<'_>,
    arguments: &Arguments,
    answers: &Answers,
    user: &User,
    result: &mut Fields,
) -> Result<bool, Stop> {
    let (name, file) = (arguments.text_or_empty("name"), file(arguments));
    if (answers.has("key") || answers.has("public")) && !arguments.flag("force") {
        return Ok(false);
    }
    if !file.starts_with('/') && !answers.has("home") && !arguments.flag("create_home") && !task.is_check {
        return Err(Stop::from(message!("path-absent", path = &user.home)).with(json!({"name": name, "rc": 1})));
    }
    let (file, owner) = (path::operand(&path::join(&user.home, &file)), format!("{}:{}", user.uid, user.gid));
    let bits = number(arguments, "ssh_key_bits").filter(|_| arguments.integer("ssh_key_bits") > Some(0));
    let program = Program::new(&[
        "sh",
        "-c",
        include_str!("key.sh"),
        "sh",
        &file,
        &owner,
        arguments.text_or_empty("ssh_key_type"),
        &bits.unwrap_or_default(),
        switch(arguments.text("ssh_key_comment").is_some()),
        arguments.text_or_empty("ssh_key_comment"),
    ]);
    let program = program.variable("CORE_PASSPHRASE", arguments.text_or_empty("ssh_key_passphrase"));
    perform(task, name, &[program], result)?;
    Ok(!task.is_check)
}

pub(super) fn describe(arguments: &Arguments, answers: &Answers, user: &User, result: &mut Fields) {
    let file = path::join(&user.home, &file(arguments));
    let fingerprint = match answers.asked("fingerprint") {
        Some(ran) => if ran.is_good() { &ran.stdout } else { &ran.stderr }.trim(),
        None => "",
    };
    let public = answers.has("public").then(|| answers.text("public").trim());
    result.extend(fields(json!({"ssh_key_file": file, "ssh_fingerprint": fingerprint, "ssh_public_key": public})));
}
