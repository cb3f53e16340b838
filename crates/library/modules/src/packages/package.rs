//! The package module, which hands its arguments to the module of the host's package manager.

use core_i18n::message;

use super::apt::state::State;
use super::{apk, apt, dnf};
use crate::Module;
use crate::arguments::Arguments;
use crate::expansion::expand_all;
use crate::host::program::ask_all;
use crate::outcome::{Outcome, Stop};
use crate::parameter::{Kind, Parameter};
use crate::task::Task;

pub(super) const MODULE: Module = Module::new("package", &[&PARAMETERS], run);

const THEIRS: [&[Parameter]; 3] = [apt::PARAMETERS, dnf::PARAMETERS, apk::PARAMETERS];
const COUNT: usize = gathered::<0>().1;
const PARAMETERS: [Parameter; COUNT] = gathered().0;
const USE: Parameter = Parameter::text("use").default("auto");

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let chosen = arguments.filled("use").and_then(|name| name.rsplit('.').next()).filter(|name| *name != "auto");
    let (manager, state) = match chosen {
        Some(manager) => (manager.to_owned(), None),
        None => {
            // Apt's questions cost nothing where there is no dpkg, and save a round trip where there is.
            let questions = [State::questions(task), vec![&["eval", include_str!("manager.sh")]]].concat();
            let mut answers = ask_all(task, &questions)?;
            (answers.pop().unwrap_or_default().stdout.trim().to_owned(), Some(answers))
        }
    };
    let module = match manager.as_str() {
        "apt" => &apt::MODULE,
        "dnf" | "dnf5" | "yum" => &dnf::DNF,
        "apk" => &apk::MODULE,
        other => return Err(Stop::Beyond(message!("package-other-manager", manager = other))),
    };
    let mut given = task.given.clone();
    given.shift_remove("use");
    let mut arguments = Arguments::check(module, &given, &mut Vec::new())?;
    expand_all(task, arguments.paths_mut(module))?;
    match (manager.as_str(), state) {
        ("apt", Some(answers)) => apt::converge(task, &arguments, State::read(answers)?),
        ("apt", None) => apt::run(task, &arguments),
        ("apk", _) => apk::run(task, &arguments),
        _ => dnf::run(task, &arguments),
    }
}

/// `use` and each parameter of any manager, unchecked; and how many those are, whatever the size.
const fn gathered<const SIZE: usize>() -> ([Parameter; SIZE], usize) {
    let (mut all, mut count, mut group) = ([USE; SIZE], 1, 0);
    while group < THEIRS.len() {
        let mut index = 0;
        while index < THEIRS[group].len() {
            let theirs = THEIRS[group][index];
            if !is_in_earlier(group, theirs.name) {
                if count < SIZE {
                    all[count] = Parameter::new(theirs.name, Kind::Raw).aliases(theirs.aliases);
                }
                count += 1;
            }
            index += 1;
        }
        group += 1;
    }
    (all, count)
}

const fn is_in_earlier(mut group: usize, name: &str) -> bool {
    while group > 0 {
        group -= 1;
        let mut rest = THEIRS[group];
        while let [first, others @ ..] = rest {
            if first.name.eq_ignore_ascii_case(name) {
                return true;
            }
            rest = others;
        }
    }
    false
}
