//! The dnf module, which also answers to dnf5 and yum.

mod installed;
mod listing;
mod tool;
mod transaction;

use serde_json::json;

use self::installed::{Package, query};
use self::tool::{Tool, members};
use self::transaction::{Step, carry_out};
use super::downloads::with_files;
use crate::Module;
use crate::arguments::{Arguments, invalid};
use crate::host::path::operand;
use crate::host::program::{ask, ask_all};
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::{Kind, Parameter};
use crate::task::Task;

pub(super) const DNF: Module = named("dnf");
pub(super) const DNF5: Module = named("dnf5");
pub(super) const YUM: Module = named("yum");

pub(super) const PARAMETERS: &[Parameter] = &[
    Parameter::new("name", Kind::List).aliases(&["pkg"]),
    Parameter::text("state").choices(&["absent", "installed", "latest", "present", "removed"]),
    Parameter::text("list"),
    Parameter::flag("allow_downgrade", false),
    Parameter::flag("allowerasing", false),
    // There is never anything to install for the module's own sake.
    Parameter::flag("auto_install_module_deps", true),
    Parameter::flag("install_repoquery", true),
    Parameter::flag("autoremove", false),
    Parameter::new("best", Kind::Boolean),
    Parameter::new("nobest", Kind::Boolean),
    Parameter::flag("bugfix", false),
    Parameter::flag("security", false),
    Parameter::flag("cacheonly", false),
    Parameter::text("conf_file"),
    Parameter::text("disable_excludes"),
    Parameter::flag("disable_gpg_check", false),
    Parameter::new("disable_plugin", Kind::List),
    Parameter::new("enable_plugin", Kind::List),
    Parameter::new("disablerepo", Kind::List),
    Parameter::new("enablerepo", Kind::List),
    Parameter::text("download_dir"),
    Parameter::flag("download_only", false),
    Parameter::new("exclude", Kind::List),
    Parameter::flag("install_weak_deps", true),
    Parameter::text("installroot").default("/"),
    Parameter::new("lock_timeout", Kind::Integer).default("30"),
    Parameter::text("releasever"),
    Parameter::flag("skip_broken", false),
    Parameter::flag("sslverify", true),
    Parameter::flag("update_cache", false).aliases(&["expire-cache"]),
    Parameter::flag("update_only", false),
    Parameter::text("use_backend").choices(&["auto", "dnf", "dnf4", "dnf5", "yum", "yum4"]).default("auto"),
    Parameter::flag("validate_certs", true),
];
const IS_FIFTH: &str = "command -v dnf5 && { ! command -v dnf || [ /usr/bin/dnf -ef /usr/bin/dnf5 ]; }";

/// One member of `name`.
struct Wanted {
    /// For dnf.
    word: String,
    /// For a file, the label of the package in it.
    label: String,
    is_file: bool,
    is_installed: bool,
}

const fn named(name: &'static str) -> Module {
    Module::new(name, &[PARAMETERS], run).exclusive(&[&["name", "list"], &["best", "nobest"]])
}

pub(super) fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let names = members(arguments, "name");
    if let Some(odd) = names.iter().copied().chain(arguments.text("list")).find(|name| name.starts_with('-')) {
        return Err(invalid("name", odd).into());
    }
    with_files(task, &names, arguments.flag("validate_certs"), &mut |task, paths| {
        let is_file = |name: &&str| name.contains("://") || name.ends_with(".rpm");
        converge(task, arguments, &paths.iter().copied().zip(names.iter().map(is_file)).collect::<Vec<_>>())
    })
}

/// Each name says whether it is a file's.
fn converge(task: &mut Task<'_>, arguments: &Arguments, names: &[(&str, bool)]) -> Outcome {
    let plain = names.iter().filter(|(name, is_file)| !is_file && !name.contains([' ', '*', '?', '[', '@']));
    let plain: Vec<_> = plain.map(|(name, _)| *name).collect();
    let providing =
        if plain.is_empty() { vec![":"] } else { query(arguments, &[&["--whatprovides"], &plain[..]].concat()) };
    let [all, provided, fifth] = ask(task, [&query(arguments, &["--all"]), &providing, &["eval", IS_FIFTH]])?;
    let (before, backend) = (installed::read(all)?, arguments.text_or_empty("use_backend"));
    let tool = Tool { arguments, is_fifth: backend == "dnf5" || fifth.is_good() && !backend.ends_with('4') };
    if arguments.flag("update_cache") && !task.is_check {
        tool.ask(task, &["--refresh", "makecache"])?;
    }
    if let Some(subject) = arguments.filled("list") {
        return listing::list(task, &tool, subject);
    }
    if arguments.flag("update_cache") && names.is_empty() && !arguments.flag("autoremove") {
        return Ok(fields(json!({"msg": "Cache updated", "rc": 0, "results": []})));
    }
    // Rpm prints a row for each name that something provides, and a complaint that names each of the others.
    let complaints: Vec<_> =
        provided.stdout.lines().filter(|line| !line.contains('\t')).chain(provided.stderr.lines()).collect();
    let is_provided = |name: &str| {
        let is_about = |line: &&str| line.split(' ').any(|word| word == name || word.strip_suffix(':') == Some(name));
        provided.stdout.contains('\t') && plain.contains(&name) && !complaints.iter().any(is_about)
    };
    let mut all = Vec::new();
    for &(name, is_file) in names {
        let label = if is_file { label_of(task, name)? } else { name.to_owned() };
        let is_installed = is_provided(name) || before.iter().any(|package| package.fits(&label));
        let word = if is_file && !name.ends_with(".rpm") { format!("{name}.rpm") } else { name.to_owned() };
        all.push(Wanted { word, label, is_file, is_installed });
    }
    let mut notes = Vec::new();
    let mut steps = match arguments.text("state") {
        Some("absent" | "removed") => removal(&all, &mut notes),
        None if arguments.flag("autoremove") => removal(&all, &mut notes),
        state => installation(task, &tool, &before, &all, state == Some("latest"), &mut notes)?,
    };
    steps.extend(arguments.flag("autoremove").then(|| ("autoremove", Vec::new())));
    carry_out(task, &tool, &before, &steps, notes)
}

fn label_of(task: &mut Task<'_>, path: &str) -> Result<String, Stop> {
    let question = ["rpm", "--query", "--nosignature", "--queryformat", installed::FORMAT, "--package", &operand(path)];
    let found = installed::read(ask_all(task, &[question])?.pop().unwrap_or_default())?;
    Ok(found.first().ok_or_else(|| invalid("name", path))?.label())
}

fn removal(all: &[Wanted], notes: &mut Vec<String>) -> Vec<Step> {
    let (present, absent): (Vec<_>, Vec<_>) =
        all.iter().partition(|wanted| wanted.is_installed || wanted.word.starts_with('@'));
    notes.extend(absent.iter().map(|wanted| format!("No match for argument: {}", wanted.label)));
    let names: Vec<_> = present.iter().map(|wanted| wanted.label.clone()).collect();
    if names.is_empty() { Vec::new() } else { vec![("remove", names)] }
}

fn installation(
    task: &mut Task<'_>,
    tool: &Tool<'_>,
    before: &[Package],
    all: &[Wanted],
    wants_latest: bool,
    notes: &mut Vec<String>,
) -> Result<Vec<Step>, Stop> {
    if wants_latest && matches!(all, [only] if only.word == "*") {
        return Ok(vec![("upgrade", Vec::new())]);
    }
    let (mut missing, mut old) = (Vec::new(), Vec::new());
    for wanted in all {
        let is_group = wanted.word.starts_with('@');
        if wants_latest && !wanted.is_file && (wanted.is_installed || is_group) {
            old.push(wanted.word.clone());
        }
        if wanted.is_installed && !tool.arguments.flag("download_only") || would_downgrade(task, tool, before, wanted)?
        {
            continue;
        }
        let has_other_version = || before.iter().any(|package| package.version_in(&wanted.label).is_some());
        match wants_latest && tool.arguments.flag("update_only") {
            false => missing.push(wanted.word.clone()),
            true if has_other_version() => old.push(wanted.word.clone()),
            true => {
                notes.push(format!("Packages providing {} not installed due to update_only specified", wanted.label))
            }
        }
    }
    // A group's packages can be upgraded only once it is installed, which check mode does not do.
    old.retain(|word| !(task.is_check && missing.contains(word)));
    Ok([("install", missing), ("upgrade", old)].into_iter().filter(|(_, names)| !names.is_empty()).collect())
}

/// Dnf downgrades unasked, where Ansible takes a newer version to be good enough.
fn would_downgrade(task: &mut Task<'_>, tool: &Tool<'_>, before: &[Package], wanted: &Wanted) -> Result<bool, Stop> {
    let newer = before.iter().find(|package| package.is_newer_than(&wanted.label));
    match newer.filter(|_| !tool.arguments.flag("allow_downgrade")) {
        None => Ok(false),
        Some(_) if wanted.label.contains(' ') => Ok(true),
        Some(package) if wanted.is_file => Ok(wanted.label.rsplitn(3, '-').last() == Some(&package.name)),
        Some(package) => {
            let names = tool.ask(task, &["repoquery", "--queryformat=%{name}\n", &wanted.label])?;
            Ok(names.contains(&package.name))
        }
    }
}
