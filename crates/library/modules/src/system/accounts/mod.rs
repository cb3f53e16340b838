//! Users and groups, through shadow's tools, libuser's or BusyBox's.

mod busybox;
mod changes;
pub(super) mod group;
mod home;
mod key;
mod records;
mod shadow;
pub(super) mod user;

use core_i18n::message;
use serde_json::json;

use super::input::number;
use super::inquiry::Answers;
use crate::Fields;
use crate::arguments::Arguments;
use crate::host::program::Program;
use crate::outcome::Stop;
use crate::task::Task;

#[derive(Clone, Copy, PartialEq)]
enum Tools {
    Shadow,
    /// For `local: true`.
    Libuser,
    BusyBox,
}

impl Tools {
    fn of(arguments: &Arguments, answers: &Answers) -> Self {
        if !answers.has("useradd") && answers.has("adduser") {
            Self::BusyBox
        } else if arguments.flag("local") {
            Self::Libuser
        } else {
            Self::Shadow
        }
    }

    /// `useradd`, or `luseradd`.
    fn command(self, name: &str) -> Words {
        Words(vec![if self == Self::Libuser { format!("l{name}") } else { name.to_owned() }])
    }
}

/// A command line in the making.
struct Words(Vec<String>);

impl Words {
    fn flag(mut self, flag: &str, is_set: bool) -> Self {
        self.0.extend(is_set.then(|| flag.to_owned()));
        self
    }

    fn option(mut self, flag: &str, value: Option<impl ToString>) -> Self {
        self.0.extend(value.into_iter().flat_map(|value| [flag.to_owned(), value.to_string()]));
        self
    }

    /// `-K UID_MIN=…` from the parameter `uid_min`.
    fn limit(self, arguments: &Arguments, name: &str) -> Self {
        self.option("-K", number(arguments, name).map(|limit| format!("{}={limit}", name.to_uppercase())))
    }

    fn has_options(&self) -> bool {
        self.0.len() > 1
    }

    fn on(self, name: &str) -> Program {
        Program::new(&self.flag(name, true).0)
    }
}

fn refuse_with_local(arguments: &Arguments, names: &[&str]) -> Result<(), Stop> {
    match names.iter().find(|name| arguments.flag("local") && arguments.raw(name).is_some()) {
        Some(name) => Err(message!("exclusive-parameters", names = format!("local, {name}")).into()),
        None => Ok(()),
    }
}

/// Runs the steps unless this is a check, and adds what they print to `result`.
fn perform(task: &mut Task<'_>, name: &str, steps: &[Program], result: &mut Fields) -> Result<(), Stop> {
    for step in steps {
        result.insert("changed".to_owned(), true.into());
        if task.is_check {
            break;
        }
        let ran = step.run(task)?;
        if !ran.is_good() {
            return Err(if ran.is_absent() {
                ran.failure()
            } else {
                ran.failure().with(json!({"name": name, "rc": ran.code}))
            });
        }
        for (stream, text) in [("stdout", ran.stdout), ("stderr", ran.stderr)] {
            if !text.is_empty() {
                let before = result.get(stream).and_then(|text| text.as_str()).unwrap_or_default();
                result.insert(stream.to_owned(), format!("{before}{text}").into());
            }
        }
    }
    Ok(())
}
