//! Installs, removes and upgrades by name.

use core_i18n::message;
use serde_json::json;

use super::state::State;
use super::tool::{self, command, report, switches};
use super::version;
use super::wanted::{Bound, Wanted, offers};
use crate::arguments::Arguments;
use crate::host::program::Program;
use crate::outcome::{Outcome, Stop, fields};
use crate::task::Task;

const FOR_INSTALLING: &[&str] = &[
    "allow_change_held_packages",
    "allow_downgrade",
    "allow_unauthenticated",
    "autoremove",
    "fail_on_autoremove",
    "force",
    "only_upgrade",
    "purge",
];

/// What to tell apt-get. Apt is asked only about packages that dpkg's answer does not settle.
pub(super) fn missing(
    task: &mut Task<'_>,
    arguments: &Arguments,
    state: &State,
    all: &[Wanted],
) -> Result<Vec<String>, Stop> {
    let wants_latest = arguments.text("state") == Some("latest");
    let is_open = |wanted: &&Wanted| {
        state.installed(&wanted.name).is_none_or(|package| wants_latest || !wanted.accepts(&package.version))
    };
    let open: Vec<_> = all.iter().filter(is_open).collect();
    if open.is_empty() {
        return Ok(Vec::new());
    }
    let offers = offers(task, arguments, &open.iter().map(|wanted| wanted.name.as_str()).collect::<Vec<_>>())?;
    let mut missing = Vec::new();
    for wanted in open {
        let (name, is_any) = (&wanted.name, matches!(wanted.bound, Bound::Any));
        // A package that only a foreign architecture has goes by its bare name too.
        let foreign = || offers.iter().find(|(known, _)| known.split_once(':').is_some_and(|(bare, _)| bare == name));
        let (name, offer) =
            offers.get_key_value(name).or_else(foreign).ok_or_else(|| message!("package-unknown", name = name))?;
        let current = state.installed(name).map(|package| &package.version).filter(|version| wanted.accepts(version));
        match (wanted.best(offer), current) {
            _ if arguments.flag("only_upgrade") && state.installed(name).is_none() => {}
            (Some(best), Some(current)) if !wants_latest || version::compare(best, current).is_le() => {}
            (None, Some(_)) => {}
            (Some(best), _) if !is_any => missing.push(format!("{name}={best}")),
            (None, None) if !is_any => {
                return Err(Stop::from(message!("package-no-version", name = name)).with(state.cache_fields()));
            }
            (None, None) if !wants_latest && state.provisions(name).next().is_some() => {}
            _ => missing.push(name.clone()),
        }
    }
    Ok(missing)
}

/// `action` is such as `["install", "--fix-broken"]`.
pub(super) fn install(task: &mut Task<'_>, arguments: &Arguments, action: &[&str], packages: &[String]) -> Outcome {
    let mut words = switches(arguments, FOR_INSTALLING);
    words.extend(arguments.filled("default_release").into_iter().flat_map(|release| ["-t", release]));
    words.extend(recommendation(arguments));
    words.extend(action.iter().copied().chain(["--"]).chain(packages.iter().map(String::as_str)));
    let ran = tool::run(task, arguments, &command(task, arguments, "apt-get", &words))?.require()?;
    Ok(report(task, &ran))
}

fn recommendation(arguments: &Arguments) -> Option<&'static str> {
    let is_wanted = arguments.raw("install_recommends")?.as_bool()?;
    Some(if is_wanted { "--install-recommends" } else { "--no-install-recommends" })
}

/// A package that a task names is no longer there only for another's sake.
pub(super) fn mark_manual(task: &mut Task<'_>, state: &State, all: &[Wanted]) -> Result<(), Stop> {
    let names = all.iter().map(|wanted| wanted.name.as_str());
    let names: Vec<_> = names.filter(|name| state.installed(name).is_some() && state.is_automatic(name)).collect();
    if !names.is_empty() && !task.is_check {
        Program::new(&[&["apt-mark", "manual", "--"], &names[..]].concat()).run(task)?.require()?;
    }
    Ok(())
}

pub(super) fn remove(task: &mut Task<'_>, arguments: &Arguments, state: &State, all: &[Wanted]) -> Outcome {
    let is_there = |wanted: &&Wanted| {
        let package = state.find(&wanted.name).filter(|package| wanted.accepts(&package.version));
        package.is_some_and(|package| !package.has_only_configuration || arguments.flag("purge"))
    };
    let names: Vec<_> = all.iter().filter(is_there).map(|wanted| wanted.name.as_str()).collect();
    if names.is_empty() {
        return Ok(fields(json!({"changed": false})));
    }
    let options = switches(arguments, &["allow_change_held_packages", "autoremove", "force", "purge"]);
    let words = [&options[..], &["-q", "remove", "--"], &names].concat();
    let ran = tool::run(task, arguments, &command(task, arguments, "apt-get", &words))?.require()?;
    Ok(report(task, &ran))
}

/// `action` is `autoremove` or `autoclean`.
pub(super) fn tidy(task: &mut Task<'_>, arguments: &Arguments, action: &str) -> Outcome {
    let words = [&switches(arguments, &["force", "purge"])[..], &[action]].concat();
    let ran = tool::run(task, arguments, &command(task, arguments, "apt-get", &words))?.require()?;
    let mut result = report(task, &ran);
    if action == "autoclean" {
        result.insert("changed".to_owned(), ran.stdout.lines().any(|line| line.starts_with("Del ")).into());
    }
    Ok(result)
}

pub(super) fn upgrade(task: &mut Task<'_>, arguments: &Arguments, state: &State, mode: &str) -> Outcome {
    let uses_aptitude = state.has_aptitude && mode != "dist" && !arguments.flag("force_apt_get");
    let mut words = match (uses_aptitude, mode) {
        (true, "full") => vec!["full-upgrade"],
        (true, _) => vec!["safe-upgrade"],
        (false, "dist" | "full") => vec!["dist-upgrade"],
        (false, _) => vec!["upgrade", "--with-new-pkgs"],
    };
    if uses_aptitude {
        let is_trusting = arguments.flag("force") || arguments.flag("allow_unauthenticated");
        words.extend(is_trusting.then_some("--allow-untrusted"));
    } else {
        let names: Vec<_> = FOR_INSTALLING.iter().copied().filter(|name| *name != "only_upgrade").collect();
        words.extend(switches(arguments, &names).into_iter().chain(recommendation(arguments)));
    }
    words.extend(arguments.filled("default_release").into_iter().flat_map(|release| ["-t", release]));
    let program = if uses_aptitude { "aptitude" } else { "apt-get" };
    let ran = tool::run(task, arguments, &command(task, arguments, program, &words))?.require()?;
    let mut result = report(task, &ran);
    result.insert("msg".to_owned(), ran.stdout.into());
    Ok(result)
}
