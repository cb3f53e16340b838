//! A collection's folder: its modules, its roles, and what its `meta/runtime.yml` says.

use std::path::PathBuf;

use core_i18n::Diagnostic;
use core_template::Value;

use crate::files::Files;
use crate::world::World;
use crate::{items, lock};

const DEEPEST_GROUP: usize = 8;

pub(super) struct Collection {
    name: String,
    folder: PathBuf,
}

impl World {
    /// Each may hold an `ansible_collections`.
    pub(super) fn collection_places(&self, is_thorough: bool) -> Vec<PathBuf> {
        let beside = Vec::from_iter(lock(&self.extensions.homes).iter().map(|home| home.join("collections")));
        let configured =
            self.options.settings.collections_path.iter().map(|place| {
                place.parent().filter(|_| place.ends_with("ansible_collections")).unwrap_or(place).to_owned()
            });
        let installed =
            is_thorough.then(|| self.installation()).flatten().into_iter().flat_map(|found| found.places.clone());
        beside.into_iter().chain(configured).chain(installed).collect()
    }

    /// For `namespace.collection.rest`, that collection and the rest.
    pub(super) fn collection_of<'a>(&self, full: &'a str, is_thorough: bool) -> Option<(Collection, &'a str)> {
        let [space, own, rest] = full.splitn(3, '.').collect::<Vec<_>>()[..] else { return None };
        if full.contains('/') || full.split('.').any(str::is_empty) {
            return None;
        }
        let within = |places: Vec<PathBuf>| {
            places
                .iter()
                .map(|place| place.join("ansible_collections").join(space).join(own))
                .find(|folder| folder.is_dir())
        };
        let folder = match (space, own) {
            ("ansible", "builtin") => is_thorough.then(|| self.installation())??.package.clone(),
            _ => within(self.collection_places(false)).or_else(|| within(self.collection_places(is_thorough)))?,
        };
        Some((Collection { name: format!("{space}.{own}"), folder }, rest))
    }

    pub(crate) fn collection_role(&self, full: &str, is_thorough: bool) -> Option<PathBuf> {
        let (collection, name) = self.collection_of(full, is_thorough)?;
        Some(collection.folder.join("roles").join(name.replace('.', "/"))).filter(|folder| folder.is_dir())
    }

    /// The full names of the modules in an action group, or `None` if there is no such group.
    pub(crate) fn action_group(&self, group: &str, depth: usize) -> Result<Option<Vec<String>>, Diagnostic> {
        let full = if group.contains('.') { group.to_owned() } else { format!("ansible.builtin.{group}") };
        let Some((collection, name)) = self.collection_of(&full, true) else { return Ok(None) };
        let runtime = collection.runtime(&self.files)?;
        let Some(entries) = runtime.get("action_groups").and_then(|groups| groups.get(name)) else { return Ok(None) };
        let in_full = |name: &Value| {
            Some(name.to_string()).filter(|name| name.contains('.')).unwrap_or(format!("{}.{name}", collection.name))
        };
        let mut members = Vec::new();
        for entry in items(entries) {
            match entry.get("metadata").and_then(|facts| facts.get("extend_group")) {
                Some(others) => {
                    for other in items(others).iter().filter(|_| depth < DEEPEST_GROUP) {
                        members.extend(self.action_group(&in_full(other), depth + 1)?.into_iter().flatten());
                    }
                }
                None => members.push(in_full(entry)),
            }
        }
        Ok(Some(members))
    }
}

impl Collection {
    fn is_built_in(&self) -> bool {
        self.name == "ansible.builtin"
    }

    fn runtime(&self, files: &Files) -> Result<Value, Diagnostic> {
        let file = self.folder.join(if self.is_built_in() {
            "config/ansible_builtin_runtime.yml"
        } else {
            "meta/runtime.yml"
        });
        if file.is_file() { files.yaml(&file) } else { Ok(Value::Null) }
    }

    pub(super) fn routing(&self, files: &Files, name: &str) -> Result<Value, Diagnostic> {
        if self.is_built_in() && self.module(name).is_some() {
            return Ok(Value::Null);
        }
        let runtime = self.runtime(files)?;
        Ok(["plugin_routing", "modules", name]
            .iter()
            .try_fold(&runtime, |value, key| value.get(key))
            .cloned()
            .unwrap_or_default())
    }

    pub(super) fn has_action(&self, name: &str) -> bool {
        self.folder.join(format!("plugins/action/{}.py", name.replace('.', "/"))).is_file()
    }

    /// Its name to Python, and its file.
    pub(super) fn module(&self, name: &str) -> Option<(String, PathBuf)> {
        let (package, folder) = match self.is_built_in() {
            true => ("ansible.modules".to_owned(), "modules"),
            false => (format!("ansible_collections.{}.plugins.modules", self.name), "plugins/modules"),
        };
        let stem = self.folder.join(folder).join(name.replace('.', "/"));
        let other = || {
            let mut all = std::collections::HashMap::new();
            super::modules_in(stem.parent()?, usize::MAX, &mut all);
            all.remove(name.rsplit('.').next()?)
        };
        Some((
            format!("{package}.{name}"),
            Some(stem.with_extension("py")).filter(|file| file.is_file()).or_else(other)?,
        ))
    }
}
