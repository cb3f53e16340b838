use core_i18n::message;
use serde_json::{Value, json};

use super::input::operand;
use crate::Module;
use crate::arguments::{Arguments, invalid};
use crate::conversion::convert;
use crate::host::program::{Program, ask};
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::{Kind, Parameter};
use crate::task::Task;

const PARAMETERS: &[Parameter] = &[
    Parameter::text("name").required(),
    Parameter::path("path").required(),
    Parameter::path("link"),
    Parameter::new("priority", Kind::Integer),
    Parameter::text("state").choices(&["present", "selected", "auto", "absent"]).default("selected"),
    Parameter::new("subcommands", Kind::Raw).aliases(&["slaves"]),
    Parameter::new("family", Kind::Unsupported),
];

pub(super) const MODULE: Module = Module::new("alternatives", &[PARAMETERS], run).of_collection("community.general");

const TOOL: &str = "update-alternatives";
const USUAL_PRIORITY: i64 = 50;

/// Its link, name and path.
type Follower = [String; 3];

/// What the host has under a name, and for one path of it.
#[derive(Default)]
struct Found<'a> {
    is_manual: bool,
    current: Option<&'a str>,
    link: Option<&'a str>,
    /// Only if the path is installed.
    priority: Option<i64>,
    followers: Vec<Follower>,
}

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let (name, path, state) =
        (operand(arguments, "name")?, operand(arguments, "path")?, arguments.text_or_empty("state"));
    let followers = followers(arguments)?;
    let [shown, exists] = ask(task, [&[TOOL, "--display", name], &["test", "-e", path]])?;
    if shown.is_absent() {
        return Err(shown.failure());
    }
    let (old, mut steps) = (Found::read(&shown.stdout, path), Vec::new());
    let words = |words: &[&str]| Program::new(&[&[TOOL], words].concat());
    let priority = arguments.integer("priority").or(old.priority).unwrap_or(USUAL_PRIORITY);
    let has_other_followers = !followers.is_empty() && !old.has(&followers);
    if state != "absent" && (old.priority != Some(priority) || has_other_followers) {
        if !exists.is_good() {
            return Err(message!("path-absent", path = path).into());
        }
        let link = arguments.filled("link").or(old.link).ok_or_else(|| message!("missing-parameter", name = "link"))?;
        let priority = priority.to_string();
        let mut install = vec!["--install", link, name, path, &priority];
        install.extend(followers.iter().flat_map(|[link, name, path]| ["--slave", link, name, path]));
        steps.push((words(&install), format!("Install alternative '{path}' for '{name}'.")));
    }
    steps.extend(match state {
        "selected" if old.current != Some(path) => {
            Some((words(&["--set", name, path]), format!("Set alternative '{path}' for '{name}'.")))
        }
        "auto" if old.is_manual => Some((words(&["--auto", name]), format!("Set alternative to auto for '{name}'."))),
        "absent" if old.priority.is_some() => {
            Some((words(&["--remove", name, path]), format!("Remove alternative '{path}' from '{name}'.")))
        }
        _ => None,
    });
    for (step, _) in if task.is_check { &[] } else { &steps[..] } {
        step.run(task)?.require()?;
    }
    let notes: Vec<_> = steps.iter().map(|(_, note)| note.as_str()).collect();
    let mut result = fields(json!({"changed": !steps.is_empty(), "msg": notes.join(" ")}));
    if task.wants_diff && !steps.is_empty() {
        let side = |state, priority: Option<i64>| match priority {
            Some(priority) => json!({"state": state, "path": path, "priority": priority}),
            None => json!({"state": "absent"}),
        };
        let before = side(if old.current == Some(path) { "selected" } else { "present" }, old.priority);
        result.insert(
            "diff".to_owned(),
            json!({"before": before, "after": side(state, (state != "absent").then_some(priority))}),
        );
    }
    Ok(result)
}

fn followers(arguments: &Arguments) -> Result<Vec<Follower>, Stop> {
    let Some(given) = arguments.raw("subcommands") else { return Ok(Vec::new()) };
    let follower = |one: &Value| {
        let one = convert(Kind::Mapping, one).filter(|one| one.as_object().is_some_and(|keys| keys.len() == 3))?;
        let text = |key| one.get(key)?.as_str().map(str::to_owned);
        Some([text("link")?, text("name")?, text("path")?])
    };
    let all = given.as_array().map_or(std::slice::from_ref(given), Vec::as_slice).iter();
    all.map(|one| follower(one).ok_or_else(|| invalid("subcommands", one).into())).collect()
}

impl<'a> Found<'a> {
    /// Red Hat's tool does not tell the links.
    fn has(&self, followers: &[Follower]) -> bool {
        let is_there = |new: &Follower| {
            self.followers.iter().any(|old| old[1..] == new[1..] && (old[0].is_empty() || old[0] == new[0]))
        };
        followers.len() == self.followers.len() && followers.iter().all(is_there)
    }

    /// From `--display`, which Debian's tool and Red Hat's both have.
    fn read(text: &'a str, path: &str) -> Self {
        let is_manual =
            text.lines().next().is_some_and(|line| line.contains("manual mode") || line.contains("status is manual"));
        let (mut found, mut links, mut is_ours) = (Self { is_manual, ..Self::default() }, Vec::new(), false);
        for line in text.lines().skip(1).map(str::trim) {
            if let Some(current) = line.strip_prefix("link currently points to ") {
                found.current = Some(current);
            } else if let Some(rest) = line.strip_prefix("slave ").or(line.strip_prefix("follower ")) {
                let (name, rest) = rest.split_once(' ').unwrap_or_default();
                match name.strip_suffix(':') {
                    None => links.extend(rest.strip_prefix("is ").map(|link| (name, link))),
                    Some(name) if is_ours && rest != "(null)" => {
                        let link = links.iter().find(|(known, _)| *known == name).map_or("", |(_, link)| link);
                        found.followers.push([link, name, rest].map(str::to_owned));
                    }
                    Some(_) => {}
                }
            } else if let Some((candidate, rest)) = line.rsplit_once(" - ").filter(|_| line.starts_with('/')) {
                is_ours = candidate == path;
                found.priority = found.priority.or(rest
                    .rsplit(' ')
                    .next()
                    .filter(|_| is_ours)
                    .and_then(|number| number.parse().ok()));
            } else if let Some((_, link)) = line.strip_prefix("link ").and_then(|rest| rest.split_once(" is ")) {
                found.link = Some(link).filter(|_| !line.starts_with("link best version ")).or(found.link);
            }
        }
        found
    }
}
