//! A host's variables, from its groups and from the files beside the inventory and the playbook.

use std::path::Path;
use std::sync::Arc;

use core_i18n::Diagnostic;
use core_template::Map;
use indexmap::IndexSet;

use super::{Inventory, LOCAL_NAMES};
use crate::files::{ENDINGS, Files};
use crate::{Name, lock, map, merge};

impl Inventory {
    /// The longest way up to `all`.
    fn depth(&self, group: &Name) -> usize {
        let above = |level: &IndexSet<Name>| {
            Some(IndexSet::from_iter(level.iter().flat_map(|name| self.groups[name].parents.iter().cloned())))
                .filter(|next| !next.is_empty())
        };
        std::iter::successors(Some(IndexSet::from([group.clone()])), above).count()
    }

    fn read_beside(&self, folder: &Path, name: &str, files: &Files) -> Result<Arc<Map>, Diagnostic> {
        let (mut known, key) = (lock(&self.beside), folder.join(name));
        if !known.contains_key(&key) {
            known.insert(key.clone(), Arc::new(files.variables_named(folder, name, ENDINGS)?.unwrap_or_default()));
        }
        Ok(known[&key].clone())
    }

    /// Everything that the inventory and the files beside it give a host.
    pub(crate) fn variables(&self, host: &str, files: &Files) -> Result<Arc<Map>, Diagnostic> {
        if let Some(known) = lock(&self.merged).get(host) {
            return Ok(known.clone());
        }
        let (mut groups, mut all) = (self.groups_of(host), Map::default());
        let priority = |name: &Name| {
            self.groups[name]
                .variables
                .get("ansible_group_priority")
                .and_then(|value| value.to_string().parse().ok())
                .unwrap_or(1_i64)
        };
        groups.sort_by_cached_key(|name| (self.depth(name), priority(name)));
        let top: [Name; 1] = ["all".into()];
        top.iter().chain(&groups).for_each(|name| merge(&mut all, &self.groups[name].variables));
        all.entries.shift_remove("ansible_group_priority");
        let add = |all: &mut Map, kind: &str, names: &[Name]| {
            let places = self
                .folders
                .iter()
                .flatten()
                .flat_map(|folder| names.iter().map(move |name| (folder.join(kind), name)));
            places
                .into_iter()
                .try_for_each(|(folder, name)| self.read_beside(&folder, name, files).map(|own| merge(all, &own)))
        };
        add(&mut all, "group_vars", &top).and_then(|()| add(&mut all, "group_vars", &groups))?;
        match self.hosts.get(host) {
            Some(own) => merge(&mut all, &own.variables),
            None if LOCAL_NAMES.contains(&host) => merge(&mut all, &map([("ansible_connection", "local".into())])),
            None => {}
        }
        add(&mut all, "host_vars", &[host.into()])?;
        Ok(lock(&self.merged).entry(host.into()).or_insert(Arc::new(all)).clone())
    }
}
