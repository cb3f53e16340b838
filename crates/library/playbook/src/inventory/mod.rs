//! Hosts and groups, from any number of sources.

mod export;
mod ini;
mod names;
mod pattern;
mod sources;
mod structured;
mod variables;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};

use core_i18n::{Diagnostic, message};
use core_template::{Map, Value};
use indexmap::{IndexMap, IndexSet};

use crate::{Name, map, merge, texts};
pub(crate) use names::with_port;
pub(crate) use pattern::split;

const LOCAL_NAMES: [&str; 3] = ["localhost", "127.0.0.1", "::1"];
const MOST_HOSTS: usize = 100_000;
const MOST_ENTRIES: usize = 1_000_000;

#[derive(Default)]
pub(crate) struct Inventory {
    hosts: IndexMap<Name, Host>,
    groups: IndexMap<Name, Group>,
    /// Where `group_vars` and `host_vars` are looked for: beside the sources, and beside the playbook.
    folders: [Vec<PathBuf>; 2],
    /// The one being read.
    source: Option<PathBuf>,
    /// The memberships and variables that the sources have given, which ranges and nested groups multiply.
    entries: usize,
    merged: Mutex<HashMap<Name, Arc<Map>>>,
    /// Each `group_vars` or `host_vars` entry that has been read.
    beside: Mutex<HashMap<PathBuf, Arc<Map>>>,
    members: OnceLock<Value>,
}

#[derive(Default)]
struct Host {
    variables: Map,
    groups: IndexSet<Name>,
}

#[derive(Default)]
struct Group {
    variables: Map,
    hosts: IndexSet<Name>,
    children: IndexSet<Name>,
    parents: IndexSet<Name>,
}

/// By `add_host` or `group_by`.
pub(crate) struct Addition {
    pub(crate) host: String,
    /// Each with its parents.
    pub(crate) groups: Vec<(String, Vec<String>)>,
    pub(crate) variables: Map,
}

impl Inventory {
    /// Puts every group under `all`, and just the hosts without one in `ungrouped`. Call it after any change.
    fn settle(&mut self) {
        let orphans: Vec<_> = self
            .groups
            .iter()
            .filter(|(name, group)| group.parents.is_empty() && &***name != "all")
            .map(|(name, _)| name.clone())
            .collect();
        orphans.iter().for_each(|name| drop(self.add_child("all", name)));
        let ungrouped = &mut self.groups["ungrouped"].hosts;
        for (name, host) in &mut self.hosts {
            if host.groups.iter().any(|group| !["all", "ungrouped"].contains(&&**group)) {
                host.groups.shift_remove("ungrouped");
            } else if host.groups.insert("ungrouped".into()) {
                ungrouped.insert(name.clone());
            }
        }
        ungrouped.retain(|name| self.hosts[name].groups.contains("ungrouped"));
        (self.merged, self.members) = Default::default();
    }

    /// Whether anything is new.
    pub(crate) fn add(&mut self, Addition { host, groups, variables }: &Addition) -> Result<bool, Diagnostic> {
        let mut is_new = !self.has_host(host) && self.add_host(host, "all");
        for (group, parents) in groups {
            is_new |= self.add_host(host, group);
            for parent in parents {
                is_new |= self.add_child(parent, group)?;
            }
        }
        is_new |= self.set_variables(host, variables);
        self.settle();
        Ok(is_new)
    }

    pub(crate) fn set_playbook_folder(&mut self, folder: &Path) {
        self.folders[1] = vec![folder.to_owned()];
        self.merged = Mutex::default();
    }

    fn group(&mut self, name: &str) -> &mut Group {
        self.groups.entry(name.into()).or_default()
    }

    /// Whether that is new.
    fn add_child(&mut self, parent: &str, child: &str) -> Result<bool, Diagnostic> {
        self.group(parent);
        let (above, below) = (self.walk([parent.into()], |group| &group.parents), self.descendants(child));
        self.charge(above.len() + below.len())?;
        if child == "all" || below.contains(parent) {
            return Err(Diagnostic::input(message!("group-cycle", parent = parent, child = child)));
        }
        self.group(parent).children.insert(child.into());
        Ok(self.group(child).parents.insert(parent.into()))
    }

    /// Whether that is new.
    fn add_host(&mut self, name: &str, group: &str) -> bool {
        let place = |path: Option<&Path>| path.map_or(Value::Null, |path| path.to_string_lossy().as_ref().into());
        let variables = map([
            ("inventory_file", place(self.source.as_deref())),
            ("inventory_dir", place(self.source.as_deref().and_then(Path::parent))),
        ]);
        self.hosts
            .entry(name.into())
            .or_insert(Host { variables, groups: IndexSet::new() })
            .groups
            .insert(group.into());
        self.group(group).hosts.insert(name.into())
    }

    fn charge(&mut self, entries: usize) -> Result<(), Diagnostic> {
        self.entries += entries;
        if self.source.is_some() && (self.entries > MOST_ENTRIES || self.hosts.len() > MOST_HOSTS) {
            return Err(
                Diagnostic::input(message!("inventory-too-large")).with_hint(message!("hint-inventory-smaller"))
            );
        }
        Ok(())
    }

    /// From `name` or `name:port`.
    fn add_addressed(&mut self, address: &str, group: &str, variables: &Map) -> Result<(), Diagnostic> {
        let (name, port) = with_port(address);
        let is_new = !self.has_host(name);
        self.add_host(name, group);
        if let Some(port) = port.filter(|_| is_new) {
            self.set_variables(name, &map([("ansible_port", port.into())]));
        }
        self.set_variables(name, variables);
        self.charge(1 + variables.entries.len() + name.len() / 64)
    }

    /// Whether any is new.
    fn set_variables(&mut self, host: &str, variables: &Map) -> bool {
        self.hosts.get_mut(host).is_some_and(|host| {
            let is_new = variables.entries.iter().any(|(key, value)| host.variables.entries.get(key) != Some(value));
            merge(&mut host.variables, variables);
            is_new
        })
    }

    pub(crate) fn has_host(&self, name: &str) -> bool {
        self.hosts.contains_key(name)
    }

    /// The host that a name such as `localhost` stands for, which need not be listed.
    pub(crate) fn resolve(&self, name: &str) -> Option<Name> {
        let local = || {
            LOCAL_NAMES
                .contains(&name)
                .then(|| self.hosts.keys().find(|host| LOCAL_NAMES.contains(&&***host)).cloned().unwrap_or(name.into()))
        };
        self.hosts.get_key_value(name).map(|(name, _)| name.clone()).or_else(local)
    }

    pub(crate) fn host_names(&self) -> impl Iterator<Item = &Name> {
        self.hosts.keys()
    }

    /// Breadth first, from `start` itself.
    fn walk<'a>(
        &'a self,
        start: impl IntoIterator<Item = Name>,
        next: impl Fn(&'a Group) -> &'a IndexSet<Name>,
    ) -> IndexSet<Name> {
        let (mut found, mut index) = (IndexSet::from_iter(start), 0);
        while let Some(name) = found.get_index(index).cloned() {
            found.extend(self.groups.get(&name).into_iter().flat_map(&next).cloned());
            index += 1;
        }
        found
    }

    fn descendants(&self, group: &str) -> IndexSet<Name> {
        self.walk([group.into()], |group| &group.children)
    }

    fn members_of(&self, group: &str) -> IndexSet<Name> {
        self.descendants(group)
            .iter()
            .filter_map(|name| self.groups.get(name))
            .flat_map(|group| group.hosts.iter().cloned())
            .collect()
    }

    /// The `groups` variable.
    pub(crate) fn members(&self) -> Value {
        self.members
            .get_or_init(|| {
                Map::from_iter(self.groups.keys().map(|name| ((**name).into(), texts(self.members_of(name))))).into()
            })
            .clone()
    }

    /// Without `all`, sorted by name.
    pub(crate) fn groups_of(&self, host: &str) -> Vec<Name> {
        let own = self.hosts.get(host).into_iter().flat_map(|host| host.groups.iter().cloned());
        let mut groups: Vec<_> =
            self.walk(own, |group| &group.parents).into_iter().filter(|name| &**name != "all").collect();
        groups.sort();
        groups
    }
}
