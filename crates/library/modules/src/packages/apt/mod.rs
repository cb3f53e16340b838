//! The apt module.

mod archive;
mod change;
pub(super) mod lists;
pub(super) mod state;
mod tool;
mod version;
mod wanted;

use core_i18n::message;
use serde_json::json;

use self::state::State;
use self::wanted::Wanted;
use crate::arguments::Arguments;
use crate::host::program::Ran;
use crate::outcome::{Outcome, fields};
use crate::parameter::{Kind, Parameter};
use crate::task::Task;
use crate::{Fields, Module};

pub(super) const MODULE: Module = Module::new("apt", &[PARAMETERS], run).exclusive(&[&["deb", "name", "upgrade"]]);

pub(super) const PARAMETERS: &[Parameter] = &[
    Parameter::new("name", Kind::List).aliases(&["package", "pkg"]),
    Parameter::text("state").choices(&["absent", "build-dep", "fixed", "latest", "present"]).default("present"),
    Parameter::path("deb"),
    // YAML makes a boolean of a bare yes or no.
    Parameter::text("upgrade").choices(&["dist", "full", "no", "safe", "yes", "True", "False"]),
    Parameter::new("update_cache", Kind::Boolean).aliases(&["update-cache"]),
    Parameter::new("cache_valid_time", Kind::Integer).default("0"),
    lists::RETRIES,
    lists::LONGEST_DELAY,
    Parameter::flag("allow_change_held_packages", false),
    Parameter::flag("allow_downgrade", false).aliases(&["allow-downgrade", "allow_downgrades", "allow-downgrades"]),
    Parameter::flag("allow_unauthenticated", false).aliases(&["allow-unauthenticated"]),
    Parameter::flag("auto_install_module_deps", true),
    Parameter::flag("autoclean", false),
    Parameter::flag("autoremove", false),
    Parameter::flag("clean", false),
    Parameter::text("default_release").aliases(&["default-release"]),
    Parameter::text("dpkg_options").default("force-confdef,force-confold"),
    Parameter::flag("fail_on_autoremove", false),
    Parameter::flag("force", false),
    Parameter::flag("force_apt_get", false),
    Parameter::new("install_recommends", Kind::Boolean).aliases(&["install-recommends"]),
    Parameter::new("lock_timeout", Kind::Integer).default("60"),
    Parameter::flag("only_upgrade", false),
    Parameter::new("policy_rc_d", Kind::Integer),
    Parameter::flag("purge", false),
];

pub(super) fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let state = State::ask(task)?;
    converge(task, arguments, state)
}

pub(super) fn converge(task: &mut Task<'_>, arguments: &Arguments, mut state: State) -> Outcome {
    let names: Vec<_> = arguments.list("name").into_iter().map(str::trim).filter(|name| !name.is_empty()).collect();
    let upgrade = arguments.text("upgrade").filter(|mode| !matches!(*mode, "no" | "False"));
    let (goal, archive) = (arguments.text_or_empty("state"), arguments.filled("deb"));
    if archive.is_some() && goal != "present" {
        return Err(message!("needs-state", name = "deb", state = "present").into());
    }
    let tidying = ["autoclean", "autoremove"].into_iter().filter(|name| arguments.flag(name) && names.is_empty());
    let tidying: Vec<_> = tidying.collect();
    let has_work = !names.is_empty() || upgrade.is_some() || archive.is_some() || !tidying.is_empty();
    let wants_update = arguments.flag("update_cache") || arguments.integer("cache_valid_time") > Some(0);
    if arguments.flag("clean") {
        let words = tool::command(task, arguments, "apt-get", &["clean"]);
        let ran = if task.is_check { Ran::default() } else { tool::run(task, arguments, &words)?.require()? };
        if !has_work && !wants_update {
            return Ok(fields(json!({"changed": true, "msg": ran.stdout, "stdout": ran.stdout, "stderr": ran.stderr})));
        }
    }
    state.is_updated = wants_update && lists::refresh(task, arguments, &mut state)?;
    // On a new host, Ansible updates in order to install python3-apt, and roles have come to rely on that.
    let may_update = arguments.flag("auto_install_module_deps") && arguments.raw("update_cache") != Some(&false.into());
    let needs_lists = goal != "absent" && names.iter().any(|name| state.installed(name).is_none());
    if !state.has_lists && !state.is_updated && !task.is_check && may_update && needs_lists {
        lists::update(task, arguments)?;
    }
    match (upgrade, archive) {
        (Some(mode), _) => change::upgrade(task, arguments, &state, mode),
        (_, Some(source)) => archive::install(task, arguments, &mut state, source),
        _ if !tidying.is_empty() => tidy(task, arguments, &tidying),
        _ if !has_work && wants_update && goal != "fixed" => {
            let mut result = fields(state.cache_fields());
            result.insert("changed".to_owned(), (state.is_updated || arguments.flag("clean")).into());
            Ok(result)
        }
        _ if goal == "latest" && names == ["*"] => change::upgrade(task, arguments, &state, "yes"),
        _ if goal == "latest" && names.contains(&"*") => Err(message!("apt-star-alone").into()),
        _ => by_name(task, arguments, &state, &names),
    }
}

fn by_name(task: &mut Task<'_>, arguments: &Arguments, state: &State, names: &[&str]) -> Outcome {
    let all = names.iter().map(|name| Wanted::read(name, state)).collect::<Result<_, _>>()?;
    let (all, goal) = (wanted::expand(task, state, all)?, arguments.text_or_empty("state"));
    let (action, missing): (&[&str], Vec<_>) = match goal {
        "absent" => return change::remove(task, arguments, state, &all),
        "build-dep" => (&["build-dep"], all.iter().map(Wanted::for_source).collect()),
        "fixed" => (&["install", "--fix-broken"], change::missing(task, arguments, state, &all)?),
        _ => (&["install"], change::missing(task, arguments, state, &all)?),
    };
    let mut result = Fields::new();
    if !missing.is_empty() || goal == "fixed" {
        result = change::install(task, arguments, action, &missing).map_err(|stop| stop.with(state.cache_fields()))?;
    }
    if goal == "fixed" && result.get("changed") == Some(&false.into()) {
        result.clear();
    }
    if goal != "build-dep" {
        change::mark_manual(task, state, &all)?;
    }
    result.extend(fields(state.cache_fields()));
    Ok(result)
}

/// The result is the last action's, and changed if any was.
fn tidy(task: &mut Task<'_>, arguments: &Arguments, actions: &[&str]) -> Outcome {
    let mut result = fields(json!({"changed": false}));
    for action in actions {
        let was_changed = result.get("changed") == Some(&true.into());
        result = change::tidy(task, arguments, action)?;
        result.extend(was_changed.then(|| ("changed".to_owned(), true.into())));
    }
    Ok(result)
}
