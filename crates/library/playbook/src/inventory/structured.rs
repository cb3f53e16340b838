//! Inventories in YAML, and those that a program prints as JSON.

use std::path::Path;

use core_i18n::{Diagnostic, Location, message};
use core_io::TextFile;
use core_process::Command;
use core_template::{Map, Value};

use super::{Inventory, names};
use crate::files::{Files, output_of};
use crate::{items, merge, reject};

/// A mapping. Null is an empty one, and a name by itself has that one key.
fn section(value: Option<&Value>, key: &str, near: &Location) -> Result<Map, Diagnostic> {
    match value.unwrap_or(&Value::Null) {
        Value::Null => Ok(Map::default()),
        Value::Map(map) => Ok((**map).clone()),
        Value::Source(name) if key == "hosts" || key == "children" => Ok(crate::map([(&name.text, Value::Null)])),
        other => Err(reject(other.location().or(Some(near)), message!("mapping-expected", key = key))),
    }
}

impl Inventory {
    pub(super) fn read_yaml(&mut self, document: &Value, file: &Path) -> Result<(), Diagnostic> {
        let near = Location { file: file.into(), position: None };
        if let Some(plugin) = document.get("plugin").and_then(Value::as_str) {
            return Err(reject(Some(&near), message!("inventory-plugin", name = plugin)));
        }
        section(Some(document), "inventory", &near)?
            .entries
            .iter()
            .try_for_each(|(name, group)| self.read_group(&name.to_string(), group, &near))
    }

    fn read_group(&mut self, name: &str, content: &Value, near: &Location) -> Result<(), Diagnostic> {
        let near = content.location().unwrap_or(near);
        self.group(name);
        for (key, value) in section(Some(content), name, near)?.entries {
            let key = key.to_string();
            let own = ["vars", "children", "hosts"].contains(&&*key).then(|| section(Some(&value), &key, near));
            let own =
                own.unwrap_or_else(|| Err(reject(Some(near), message!("group-key", key = &key, group = name))))?;
            for (member, content) in own.entries.iter().map(|(member, content)| (member.to_string(), content)) {
                if key == "vars" {
                    self.group(name).variables.insert(&member, content.clone());
                } else if key == "children" {
                    self.read_group(&member, content, near)?;
                    self.add_child(name, &member).map_err(|error| error.at(near.clone()))?;
                } else {
                    let variables = section(Some(content), &member, near)?;
                    for address in names::expand(&member)
                        .ok_or_else(|| reject(Some(near), message!("range-invalid", name = &member)))?
                    {
                        self.add_addressed(&address, name, &variables).map_err(|error| error.at(near.clone()))?;
                    }
                }
            }
        }
        Ok(())
    }

    pub(super) fn read_program(&mut self, file: &Path, files: &Files) -> Result<(), Diagnostic> {
        let near = Location { file: file.into(), position: None };
        let ask = |words: &[&str]| {
            let answer = files.parse(&TextFile::decode(
                file,
                &output_of(file, Command::new(file, &files.cancellation).arguments(words).keep_background())?,
            )?)?;
            section(Some(&answer), &words.join(" "), &near)
        };
        let (document, mut hosts) = (ask(&["--list"])?, indexmap::IndexSet::new());
        for (name, group) in
            document.entries.iter().map(|(name, group)| (name.to_string(), group)).filter(|(name, _)| name != "_meta")
        {
            let list = |key: &str| Vec::from_iter(group.get(key).into_iter().flat_map(items).map(Value::to_string));
            merge(&mut self.group(&name).variables, &section(group.get("vars"), "vars", &near)?);
            for host in group.as_list().map_or_else(|| list("hosts"), |all| all.iter().map(Value::to_string).collect())
            {
                self.add_host(&host, &name);
                self.charge(1)?;
                hosts.insert(host);
            }
            list("children").iter().try_for_each(|child| self.add_child(&name, child).map(drop))?;
        }
        let known = document.get("_meta").and_then(|meta| meta.get("hostvars"));
        for host in hosts {
            let variables =
                known.map_or_else(|| ask(&["--host", &host]), |known| section(known.get(&host), &host, &near))?;
            self.set_variables(&host, &variables);
        }
        Ok(())
    }
}
