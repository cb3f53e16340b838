//! A checkout by the host's git.

mod archive;
mod client;
mod refs;
mod signature;
mod state;
mod submodules;
mod update;

use core_i18n::message;
use serde_json::json;

use self::client::Git;
use self::state::State;
use crate::arguments::{Arguments, invalid};
use crate::host::script::Script;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::{Kind, Parameter};
use crate::task::Task;
use crate::{Fields, Module};

const OWN: &[Parameter] = &[
    Parameter::text("repo").aliases(&["name"]).required(),
    Parameter::path("dest"),
    Parameter::text("version").default("HEAD"),
    Parameter::text("remote").default("origin"),
    Parameter::text("refspec"),
    Parameter::text("reference"),
    Parameter::new("depth", Kind::Integer),
    Parameter::new("umask", Kind::Raw),
    Parameter::path("executable"),
    Parameter::path("key_file"),
    Parameter::text("ssh_opts"),
    Parameter::path("separate_git_dir"),
    Parameter::path("archive"),
    Parameter::text("archive_prefix"),
    Parameter::new("gpg_allowlist", Kind::List).aliases(&["gpg_whitelist"]),
    Parameter::flag("accept_hostkey", false),
    Parameter::flag("accept_newhostkey", false),
    Parameter::flag("bare", false),
    Parameter::flag("clone", true),
    Parameter::flag("force", false),
    Parameter::flag("recursive", true),
    Parameter::flag("single_branch", false),
    Parameter::flag("track_submodules", false),
    Parameter::flag("update", true),
    Parameter::flag("verify_commit", false),
];

pub(super) const MODULE: Module = Module::new("git", &[OWN], run)
    .exclusive(&[&["separate_git_dir", "bare"], &["accept_hostkey", "accept_newhostkey"]]);

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    check(arguments)?;
    let git = Git::new(task, arguments)?;
    let mut state = State::read(task, &git, true)?;
    let mut result = fields(json!({"before": state.commit}));
    if state.exists {
        relocate(task, &git, &state, &mut result)?;
    }
    let is_wishful = !state.exists && (task.is_check || !arguments.flag("clone"));
    let after = if is_wishful {
        Some(state.promised(&git)?)
    } else if state.exists && !arguments.flag("update") {
        state.commit.clone()
    } else {
        synchronise(task, &git, &mut state, &mut result)
            .map_err(|stop| stop.with(json!({"before": result["before"]})))?
    };
    let before = result["before"].as_str().map(str::to_owned);
    if before != after {
        result.insert("changed".to_owned(), true.into());
        if let Some(after) = after.as_deref().filter(|_| task.wants_diff) {
            result.insert("diff".to_owned(), json!({"prepared": difference(task, &git, before.as_deref(), after)?}));
        }
    }
    result.insert("after".to_owned(), after.into());
    if !is_wishful && archive::write(task, &git)? {
        result.insert("changed".to_owned(), true.into());
    }
    Ok(result)
}

fn check(arguments: &Arguments) -> Result<(), Stop> {
    // git would take these for options.
    for name in ["repo", "version", "remote", "refspec"] {
        if let Some(value) =
            arguments.text(name).filter(|value| value.starts_with('-') || value.is_empty() && name != "refspec")
        {
            return Err(invalid(name, value).into());
        }
    }
    if arguments.filled("dest").is_none() && arguments.flag("clone") {
        return Err(message!("missing-parameter", name = "dest").into());
    }
    if arguments.text("archive_prefix").is_some() && arguments.filled("archive").is_none() {
        return Err(message!("missing-parameter", name = "archive").into());
    }
    Ok(archive::format(arguments).map(drop)?)
}

/// Gives the commit that is then checked out.
fn synchronise(
    task: &mut Task<'_>,
    git: &Git<'_>,
    state: &mut State,
    result: &mut Fields,
) -> Result<Option<String>, Stop> {
    let is_fetched = if state.exists {
        let has_moved = !git.is_origin(&state.url);
        if state.is_modified {
            if !git.arguments.flag("force") {
                return Err(message!("git-modified", path = &git.folder).into());
            }
            let note = format!("Local modifications exist in the destination: {}", git.folder);
            result.extend((!task.is_check).then(|| ("msg".to_owned(), note.into())));
        }
        result.insert("remote_url_changed".to_owned(), has_moved.into());
        result.extend((has_moved || state.is_modified).then(|| ("changed".to_owned(), true.into())));
        if task.is_check {
            return state.promised(git).map(Some);
        }
        update::fetch(task, git, state)?
    } else {
        update::clone(task, git, state).map(|()| true)?
    };
    if is_fetched {
        state.refresh(task, git)?;
    }
    // Before the checkout, so that what is there stays if the new version is not signed.
    signature::verify(task, git, state)?;
    if git.arguments.flag("bare") {
        return Ok(state.commit.clone());
    }
    if update::switch(task, git, state)? {
        state.refresh(task, git)?;
    }
    if git.arguments.flag("recursive") && state.has_submodules && submodules::update(task, git)? {
        result.extend(fields(json!({"changed": true, "submodules_changed": true})));
    }
    Ok(state.commit.clone())
}

fn relocate(task: &mut Task<'_>, git: &Git<'_>, state: &State, result: &mut Fields) -> Result<(), Stop> {
    let Some(wanted) = git.apart.as_deref().filter(|_| !state.is_apart) else { return Ok(()) };
    result.insert("changed".to_owned(), true.into());
    if task.is_check {
        return Ok(());
    }
    let [found] = Script::new().look(wanted, false).run(task)?.first();
    if found.own().is_some() {
        return Err(message!("git-folder-taken", path = wanted).into());
    }
    // Unlike `git init --separate-git-dir`, this also reaches another file system.
    let (pointer, mut script) = (format!("{}/.git", git.folder), Script::new());
    script.step(&["mkdir", "-p"], &[crate::host::path::parent(wanted)]).step(&["mv"], &[&state.git_folder, wanted]);
    script.line("printf 'gitdir: %s' {} >{} || exit", &[wanted, &pointer]).run(task)?;
    result.extend(fields(json!({"git_dir_before": state.git_folder, "git_dir_now": wanted})));
    Ok(())
}

fn difference(task: &mut Task<'_>, git: &Git<'_>, before: Option<&str>, after: &str) -> Result<String, Stop> {
    let Some(before) = before else { return Ok(format!(">> Newly checked out {after}")) };
    let [patch] = git.ask(task, [&["diff", before, after, "--"]])?;
    // Check mode fetches nothing, so it may not have the new commit.
    Ok(if patch.is_good() && !patch.stdout.is_empty() { patch.stdout } else { format!(">> {before}..{after}") })
}
