use core_i18n::{Message, message};
use serde_json::{Value, json};

use super::attributes::{ATTRIBUTES, Attributes};
use super::difference::Difference;
use super::link;
use super::times::{TIMES, Times};
use crate::arguments::Arguments;
use crate::host::entry::Entry;
use crate::host::path::{self, operand};
use crate::host::script::Script;
use crate::host::status::Status;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::Parameter;
use crate::task::Task;
use crate::{Fields, Module};

const OWN: &[Parameter] = &[
    Parameter::path("path").aliases(&["dest", "name"]).required(),
    Parameter::text("state").choices(&["absent", "directory", "file", "hard", "link", "touch"]),
    Parameter::path("src"),
    Parameter::flag("follow", true),
    Parameter::flag("force", false),
    Parameter::flag("recurse", false),
];

pub(super) const MODULE: Module = Module::new("file", &[OWN, TIMES, ATTRIBUTES], run).looking_first();

/// What is to be so of one path.
pub(super) struct Wish {
    pub(super) entry: Entry,
    pub(super) attributes: Attributes,
    pub(super) times: Times,
    pub(super) follows: bool,
    pub(super) difference: Difference,
    pub(super) is_changed: bool,
}

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    ensure(task, arguments, arguments.text_or_empty("path"))
}

fn ensure(task: &mut Task<'_>, arguments: &Arguments, path: &str) -> Outcome {
    let state = arguments.text("state");
    let (follows, recurses) = (arguments.flag("follow"), arguments.flag("recurse"));
    let mut script = Script::new();
    Times::ask(task, arguments, &mut script)?;
    let is_bare = script.is_empty() && Attributes::new(arguments, 0).is_empty();
    let has_times = ["access_time", "modification_time"].iter().any(|name| arguments.text(name).is_some());
    // Following a link costs two processes.
    let needs_end = !matches!(state, Some("absent" | "link")) || !is_bare || has_times;
    script.look(path, needs_end);
    if recurses && (!is_bare || has_times) || state == Some("absent") && task.wants_diff {
        script.walk(path, follows && recurses, None);
    }
    link::ask(&mut script, path, arguments.text("src"));
    let mut survey = script.run(task)?;
    let (attributes, times) = (Attributes::new(arguments, survey.umask), Times::read(arguments, &survey));
    let [entry, tree] = survey.first();
    if let Some(source) = arguments.filled("src").filter(|_| state == Some("hard") && entry.is_folder())
        && arguments.text("path") == Some(path)
        && !path::name(source).is_empty()
    {
        return ensure(task, arguments, &path::join(path, path::name(source)));
    }
    let state = state.unwrap_or(match entry.state() {
        "absent" if recurses => "directory",
        "absent" => "file",
        present => present,
    });
    if recurses && state != "directory" {
        return Err(refusal(&entry, message!("needs-state", name = "recurse", state = "directory")));
    }
    if arguments.filled("src").is_some() && !matches!(state, "link" | "hard") {
        return Err(refusal(&entry, message!("needs-state", name = "src", state = "link, hard")));
    }
    let entry = if follows && matches!(state, "file" | "directory") { entry.resolved() } else { entry };
    let difference = Difference::of_state(&entry.path, entry.state(), state);
    let mut wish = Wish { entry, attributes, times, follows, difference, is_changed: false };
    let mut result = match state {
        "absent" => remove(task, &mut wish, &tree),
        "directory" => folder(task, &mut wish, &tree),
        "touch" => touch(task, &mut wish),
        "link" => link::symbolic(task, arguments, &mut wish, &survey),
        "hard" => link::hard(task, arguments, &mut wish, &survey),
        _ => plain(task, &mut wish),
    }?;
    result.insert("changed".to_owned(), wish.is_changed.into());
    let is_plain = wish.entry.own().is_none() && (state == "touch" || state == "absent" && !wish.is_changed);
    if task.wants_diff && !is_plain {
        result.insert("diff".to_owned(), wish.difference.into_value());
    }
    result.extend(wish.entry.summary());
    Ok(result)
}

pub(super) fn refusal(entry: &Entry, message: Message) -> Stop {
    Stop::from(message).with(json!({"path": entry.path})).with(entry.summary())
}

impl Wish {
    /// Sets attributes and times on what exists.
    pub(super) fn settle(&mut self, task: &mut Task<'_>) -> Result<(), Stop> {
        let (entry, mut script) = (&self.entry, Script::new());
        let end = entry.status.as_ref().map(|status| (entry.real_path(), status));
        let subject = if self.follows { end } else { entry.own().map(|status| (entry.path.as_str(), status)) };
        self.is_changed |= self.attributes.plan(task, subject.as_slice(), &mut script, &mut self.difference)?;
        self.is_changed |= self.times.plan(end.as_slice(), &mut script, &mut self.difference);
        if !task.is_check && !script.is_empty() {
            self.entry = script.finish(task, &self.entry.path, false)?;
        }
        Ok(())
    }

    /// Runs a script that makes the path.
    pub(super) fn make(&mut self, task: &mut Task<'_>, script: &mut Script) -> Result<(), Stop> {
        self.is_changed = true;
        if !task.is_check {
            let blame = |stop: Stop| stop.with(json!({"path": self.entry.path})).with(self.entry.summary());
            self.entry = script.finish(task, &self.entry.path, true).map_err(blame)?;
        }
        Ok(())
    }
}

fn plain(task: &mut Task<'_>, wish: &mut Wish) -> Outcome {
    let (path, state) = (wish.entry.path.clone(), wish.entry.state());
    if !matches!(state, "file" | "hard") {
        return Err(
            refusal(&wish.entry, message!("wrong-state", path = &path, state = state)).with(json!({"state": state}))
        );
    }
    wish.settle(task)?;
    Ok(fields(json!({"path": path})))
}

fn remove(task: &mut Task<'_>, wish: &mut Wish, tree: &Entry) -> Outcome {
    let path = wish.entry.path.clone();
    if wish.entry.state() == "directory" {
        let list = |are_folders: bool| -> Value {
            let chosen = tree.below.iter().filter(|(_, status)| status.is_folder() == are_folders);
            chosen.map(|(name, _)| path::join(&path, name)).collect()
        };
        wish.difference
            .before
            .insert("path_content".to_owned(), json!({"directories": list(true), "files": list(false)}));
    }
    if wish.entry.own().is_some() {
        let mut script = Script::new();
        // With a final slash, `rm` would empty the folder that a link leads to.
        script.line("[ ! -L {} ] || [ -L {} ] || exit", &[&operand(path.trim_end_matches('/')), &operand(&path)]);
        wish.make(task, script.step(&["rm", "-rf"], &[&path]))?;
    }
    Ok(fields(json!({"path": path, "state": "absent"})))
}

fn folder(task: &mut Task<'_>, wish: &mut Wish, tree: &Entry) -> Outcome {
    let path = wish.entry.path.clone();
    match wish.entry.state() {
        "directory" => {
            let names: Vec<_> = tree.below.iter().map(|(name, _)| path::join(&path, name)).collect();
            let files: Vec<_> =
                names.iter().map(String::as_str).zip(tree.below.iter().map(|(_, status)| status)).rev().collect();
            wish.settle(task)?;
            wish.is_changed |= settle_all(task, wish, &files)?;
        }
        "absent" if task.is_check => wish.is_changed = true,
        "absent" => {
            let Entry { ancestor, .. } = wish.entry.clone();
            let (folders, mut script) = (path::missing_folders(&path, &ancestor), Script::new());
            let made = wish.attributes.make_folders(task, &folders, &mut wish.difference);
            made.map_err(|stop| stop.with(json!({"path": path})))?;
            let unknown = Status::default();
            let files: Vec<_> = folders.iter().map(|folder| (*folder, &unknown)).collect();
            wish.times.plan(&files, &mut script, &mut Difference::default());
            wish.make(task, &mut script)?;
        }
        state => return Err(refusal(&wish.entry, message!("wrong-state", path = &path, state = state))),
    }
    Ok(fields(json!({"path": path})))
}

fn settle_all(task: &mut Task<'_>, wish: &mut Wish, files: &[(&str, &Status)]) -> Result<bool, Stop> {
    let (mut script, mut unseen) = (Script::new(), Difference::default());
    let mut is_changed = wish.attributes.plan(task, files, &mut script, &mut unseen)?;
    let real: Vec<_> = files.iter().copied().filter(|(_, status)| !status.is_link()).collect();
    is_changed |= wish.times.plan(&real, &mut script, &mut unseen);
    if !task.is_check && !script.is_empty() {
        script.run(task)?;
    }
    Ok(is_changed)
}

fn touch(task: &mut Task<'_>, wish: &mut Wish) -> Outcome {
    let result: Fields = fields(json!({"dest": wish.entry.path}));
    let is_new = wish.entry.own().is_none();
    if is_new {
        wish.make(task, Script::new().line("true >>{} || exit", &[&operand(&wish.entry.path)]))?;
    } else if !wish.entry.exists && !wish.times.are_kept() {
        return Err(refusal(&wish.entry, wish.entry.complaint()));
    }
    if let Err(stop) = wish.settle(task) {
        if is_new && matches!(stop, Stop::Failed(_)) {
            Script::new().step(&["rm", "-f"], &[&wish.entry.path]).run(task)?;
        }
        return Err(stop);
    }
    Ok(result)
}
