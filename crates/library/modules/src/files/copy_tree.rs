//! `copy` of a folder on the controller.

use std::fs;
use std::path::{Path, PathBuf};

use core_i18n::{Message, message};
use serde_json::{Value, json};

use super::attributes::Attributes;
use super::delivery::Delivery;
use super::difference::Difference;
use super::link::add_symbolic;
use super::source::{Source, text_of_path, unreadable};
use crate::Fields;
use crate::arguments::Arguments;
use crate::host::entry::Entry;
use crate::host::path;
use crate::host::script::Script;
use crate::outcome::{Outcome, Stop, fields};
use crate::task::Task;

/// Each with its path below the destination.
#[derive(Default)]
struct Tree {
    files: Vec<(String, PathBuf)>,
    folders: Vec<String>,
    links: Vec<(String, String)>,
}

impl Tree {
    /// `above` holds the real paths of the folders on the way here: a link to one of them stays a link.
    fn add(&mut self, folder: &Path, prefix: &str, follows: bool, above: &mut Vec<PathBuf>) -> Result<(), Message> {
        above.push(folder.canonicalize().map_err(unreadable(folder))?);
        let listing = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut members: Vec<PathBuf> = listing.map_err(unreadable(folder))?;
        members.sort_by_cached_key(|member| (member.is_dir(), member.clone()));
        for member in members {
            let name = path::join(prefix, path::name(&text_of_path(&member)));
            let leads_on =
                || member.canonicalize().is_ok_and(|end| !above.iter().any(|folder| folder.starts_with(&end)));
            if member.is_symlink() && !(follows && leads_on()) {
                self.links.push((name, text_of_path(&member.read_link().map_err(unreadable(&member))?)));
            } else if member.is_dir() {
                self.folders.push(name.clone());
                self.add(&member, &name, follows, above)?;
            } else {
                self.files.push((name, member));
            }
        }
        above.pop();
        Ok(())
    }
}

pub(super) fn run(task: &mut Task<'_>, arguments: &Arguments, folder: &Path, is_contents_only: bool) -> Outcome {
    let (destination, origin) = (path::join(arguments.text_or_empty("dest"), ""), text_of_path(folder));
    let (mut tree, origin) = (Tree::default(), origin.trim_end_matches('/'));
    let prefix = if is_contents_only { "" } else { path::name(origin) };
    tree.add(folder, prefix, arguments.raw("local_follow") != Some(&Value::Bool(false)), &mut Vec::new())?;

    let sources = tree.files.iter().map(|(_, file)| Source::file(task, file, arguments.flag("decrypt")));
    let sources: Vec<_> = sources.collect::<Result<_, _>>()?;
    let deliveries: Vec<_> = (tree.files.iter().zip(&sources))
        .map(|((name, _), source)| Delivery {
            arguments,
            source,
            destination: &destination,
            name: Some(name),
            follows: false,
        })
        .collect();
    let mut script = Script::new();
    deliveries.iter().for_each(|delivery| delivery.ask(&mut script));
    for name in tree.folders.iter().chain(tree.links.iter().map(|(name, _)| name)) {
        script.look(&path::join(&destination, name), true);
    }
    let survey = script.run(task)?;
    let (attributes, mut entries) = (Attributes::new(arguments, survey.umask), survey.entries.into_iter());

    let mut results = Vec::new();
    for (delivery, entry) in deliveries.iter().zip(entries.by_ref()) {
        let entry = refreshed(task, entry)?;
        results.extend(delivery.finish(task, &attributes, entry, Entry::default())?);
    }
    // Whatever its manual says, Ansible gives `directory_mode` to folders that were there already too.
    let mut of_folders = attributes.with_mode(arguments.raw("directory_mode").cloned());
    for entry in entries.by_ref().take(tree.folders.len()) {
        let entry =
            if entry.exists || task.is_check { entry } else { Script::new().finish(task, &entry.path, true)? };
        results.push(ensure_folder(task, &mut of_folders, entry.resolved())?);
    }
    for ((_, text), entry) in tree.links.iter().zip(entries) {
        results.push(ensure_link(task, &mut attributes.with_mode(None), entry, text)?);
    }
    let is_changed = results.iter().any(|result| result.get("changed") == Some(&Value::Bool(true)));
    let whole = json!({"dest": destination, "src": format!("{origin}{}", if is_contents_only { "/" } else { "" })});
    // For a single file Ansible gives the result of its last step, whichever that was.
    let mut result = results.pop().filter(|_| tree.files.len() == 1).unwrap_or_else(|| fields(whole));
    result.insert("changed".to_owned(), is_changed.into());
    Ok(result)
}

/// An earlier step may have made the folders that were missing.
fn refreshed(task: &mut Task<'_>, entry: Entry) -> Result<Entry, Stop> {
    if task.is_check || entry.own().is_some() || entry.has_parent() {
        Ok(entry)
    } else {
        Script::new().finish(task, &entry.path, true)
    }
}

fn report(task: &Task<'_>, mut result: Fields, entry: &Entry, difference: Difference) -> Outcome {
    result.extend(task.wants_diff.then(|| ("diff".to_owned(), difference.into_value())));
    result.extend(entry.summary());
    Ok(result)
}

fn ensure_folder(task: &mut Task<'_>, attributes: &mut Attributes, mut entry: Entry) -> Outcome {
    let mut difference = Difference::of_state(&entry.path, entry.state(), "directory");
    let is_changed = match entry.state() {
        "directory" => attributes.apply(task, &mut entry, &mut difference)?,
        "absent" if task.is_check => true,
        "absent" => {
            attributes.make_folders(task, &path::missing_folders(&entry.path, &entry.ancestor), &mut difference)?;
            entry = Script::new().finish(task, &entry.path, false)?;
            true
        }
        state => return Err(message!("wrong-state", path = &entry.path, state = state).into()),
    };
    report(task, fields(json!({"changed": is_changed, "path": entry.path, "dest": entry.path})), &entry, difference)
}

fn ensure_link(task: &mut Task<'_>, attributes: &mut Attributes, mut entry: Entry, text: &str) -> Outcome {
    let mut difference = Difference::of_state(&entry.path, entry.state(), "link");
    let is_new = entry.link_text.as_deref() != Some(text);
    if is_new && !task.is_check {
        let mut script = Script::new();
        add_symbolic(script.step(&["mkdir", "-p"], &entry.missing_parents()), text, &entry.path, entry.state());
        entry = script.finish(task, &entry.path, false)?;
    }
    let is_changed = attributes.apply(task, &mut entry, &mut difference)? || is_new;
    report(task, fields(json!({"changed": is_changed, "dest": entry.path, "src": text})), &entry, difference)
}
