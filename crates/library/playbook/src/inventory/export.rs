//! The inventory as `ansible-inventory` shows it.

use core_i18n::{Diagnostic, message};
use core_template::{Map, Value};
use serde_json::json;

use super::Inventory;
use crate::{Engine, Name, read};

/// As written: templates stay as they are, and vaults shut.
fn plain(value: &Value) -> serde_json::Value {
    match value {
        Value::Secret(vault) => json!({ "__ansible_vault": vault.text }),
        Value::List(items) => items.iter().map(plain).collect(),
        Value::Map(map) => map.entries.iter().map(|(key, value)| (key.to_string(), plain(value))).collect(),
        other => other.to_json(),
    }
}

impl Engine {
    pub fn host_variables(&self, host: &str) -> Result<serde_json::Value, Diagnostic> {
        let inventory = read(&self.0.inventory);
        let host =
            inventory.resolve(host).ok_or_else(|| Diagnostic::input(message!("pattern-unmatched", pattern = host)))?;
        let mut variables = Map::clone(&*inventory.variables(&host, &self.0.files)?);
        variables.entries.retain(|key, _| !["inventory_file", "inventory_dir"].contains(&&*key.to_string()));
        Ok(plain(&variables.into()))
    }

    /// In the form that an executable inventory prints.
    pub fn inventory(&self) -> Result<serde_json::Value, Diagnostic> {
        let (hosts, mut document) = (self.0.hosts(&["all".into()])?, json!({"_meta": {"hostvars": {}}}));
        for host in &hosts {
            let variables = self.host_variables(host)?;
            if variables.as_object().is_some_and(|all| !all.is_empty()) {
                document["_meta"]["hostvars"][&**host] = variables;
            }
        }
        for (name, group) in &read(&self.0.inventory).groups {
            let own = group.hosts.iter().filter(|host| &**name != "all" && hosts.contains(host));
            for (key, names) in [("hosts", Vec::from_iter(own)), ("children", Vec::from_iter(&group.children))]
                .into_iter()
                .filter(|(_, names)| !names.is_empty())
            {
                document[&**name][key] = names.iter().map(|name| &***name).collect();
            }
        }
        document.sort_all_objects();
        Ok(document)
    }

    pub fn graph(&self, group: &str) -> Result<Vec<String>, Diagnostic> {
        let (inventory, mut lines) = (read(&self.0.inventory), Vec::new());
        let (name, _) = inventory
            .groups
            .get_key_value(group)
            .ok_or_else(|| Diagnostic::input(message!("group-undeclared", name = group)))?;
        inventory.draw(name, 0, &mut lines);
        Ok(lines)
    }
}

impl Inventory {
    fn draw(&self, name: &Name, depth: usize, lines: &mut Vec<String>) {
        let branch = |depth: usize| if depth == 0 { String::new() } else { "  |".repeat(depth) + "--" };
        lines.push(format!("{}@{name}:", branch(depth)));
        self.groups[name].children.iter().for_each(|child| self.draw(child, depth + 1, lines));
        lines.extend(
            self.groups[name]
                .hosts
                .iter()
                .filter(|_| &**name != "all")
                .map(|host| format!("{}{host}", branch(depth + 1))),
        );
    }
}
