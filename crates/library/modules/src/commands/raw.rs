use core_i18n::message;
use core_io::lossless::text_of;
use core_ssh::{Call, Reply};
use serde_json::json;

use super::command::{host_shell, return_code, verdict};
use crate::arguments::Arguments;
use crate::outcome::{Outcome, fields};
use crate::parameter::Parameter;
use crate::task::Task;
use crate::{Fields, Module};

pub(super) const RAW: Module =
    Module::new("raw", &[&[Parameter::text("_raw_params"), Parameter::text("executable")]], raw).free_form();

/// The shell may be several words, such as `env bash`.
const RUN: &str = r#"set -f; exec ${1:-${SHELL:-/bin/sh}} -c "$2""#;

fn raw(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    if !task.environment.is_empty() {
        task.warnings.push(message!("raw-environment"));
    }
    if task.is_check {
        return Ok(fields(json!({"skipped": true})));
    }
    let line = arguments.text("_raw_params").ok_or_else(|| message!("no-command"))?;
    // Over SSH, Ansible leaves the line to the user's login shell.
    let is_login = !task.connection.settings().is_local && task.escalation.is_none();
    let shell = arguments.filled("executable").unwrap_or(if is_login { "" } else { host_shell(task) });
    let (line, variable) = super::discretion::carried(task, shell, line);
    let call = Call { environment: variable.as_slice(), watcher: task.watcher, ..task.call(RUN, &[shell, line]) };
    Ok(unadorned(&task.send_isolated(call)?))
}

/// The result of `raw` and `script`.
pub(super) fn unadorned(reply: &Reply) -> Fields {
    let mut result = verdict(return_code(reply));
    result.extend(fields(json!({"stdout": text_of(&reply.stdout), "stderr": text_of(&reply.stderr), "changed": true})));
    result
}
