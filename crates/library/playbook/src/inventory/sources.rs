//! Telling what kind each source is.

use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, message};

use super::Inventory;
use crate::files::{Files, entries_of, is_program};

const PASSED_OVER: [&str; 12] = ["pyc", "pyo", "swp", "bak", "rpm", "md", "txt", "rst", "orig", "cfg", "retry", "j2"];

impl Inventory {
    pub(crate) fn load(sources: &[String], places: &core_io::Places, files: &Files) -> Result<Self, Diagnostic> {
        let mut inventory = Self::default();
        inventory.add_child("all", "ungrouped")?;
        for source in sources {
            let path = places.resolve(places.directory(), Path::new(source));
            if !path.exists() && source.contains(',') {
                inventory.source = Some(source.into());
                source
                    .split(',')
                    .map(str::trim)
                    .filter(|name| !name.is_empty())
                    .try_for_each(|name| inventory.add_addressed(name, "ungrouped", &Default::default()))?;
            } else if path.exists() {
                inventory.folders[0].push(if path.is_dir() {
                    path.clone()
                } else {
                    path.parent().unwrap_or(&path).to_owned()
                });
                inventory.read(&path, files, 0)?;
            } else {
                return Err(Diagnostic::input(message!("inventory-absent"))
                    .with_hint(message!("hint-inventory"))
                    .in_file(&path));
            }
        }
        inventory.source = None;
        inventory.settle();
        inventory.warn_of_capitals(files);
        Ok(inventory)
    }

    /// `ANSIBLE_HOST` is a variable like any other, so the connection would go elsewhere than was meant.
    fn warn_of_capitals(&self, files: &Files) {
        let maps =
            self.hosts.values().map(|host| &host.variables).chain(self.groups.values().map(|group| &group.variables));
        let names = maps.flat_map(|variables| variables.entries.keys()).map(ToString::to_string);
        let is_miscased = |name: &String| {
            name.get(..8).is_some_and(|start| start.eq_ignore_ascii_case("ansible_"))
                && name.contains(char::is_uppercase)
        };
        for name in std::collections::BTreeSet::from_iter(names.filter(is_miscased)) {
            files.warn(&Diagnostic::input(message!("variable-capitals", name = &name, lower = name.to_lowercase())));
        }
    }

    fn read(&mut self, path: &Path, files: &Files, depth: usize) -> Result<(), Diagnostic> {
        let ending = path.extension().map(|ending| ending.to_string_lossy().to_lowercase()).unwrap_or_default();
        if path.is_dir() {
            let is_source = |path: &&PathBuf| {
                !["group_vars", "host_vars", "vars_plugins"].iter().any(|name| path.ends_with(name))
                    && !PASSED_OVER.iter().any(|ending| path.extension() == Some(ending.as_ref()))
            };
            return entries_of(path)?
                .iter()
                .filter(is_source)
                .filter(|_| depth < 32)
                .try_for_each(|path| self.read(path, files, depth + 1));
        }
        self.source = Some(path.to_owned());
        if is_program(path) {
            return self
                .read_program(path, files)
                .map_err(|error| if error.location().is_some() { error } else { error.in_file(path) });
        }
        let text = files.text(path)?;
        match ending.as_str() {
            "yml" | "yaml" | "json" => self.read_yaml(&files.parse(&text)?, path),
            "" if files.parse(&text).is_ok_and(|value| {
                value.as_map().is_some_and(|groups| groups.entries.values().all(|group| group.as_str().is_none()))
            }) =>
            {
                self.read_yaml(&files.parse(&text)?, path)
            }
            _ => self.read_ini(&text, files),
        }
    }
}
