//! A host may tell of itself, but not choose how it is reached or what runs there.

use core_i18n::{Diagnostic, message};
use core_template::{Map, Value};

use crate::variables::View;

const NAMES: &str = "async_dir connection host host_key_checking password pipelining playbook_python port private_key_file \
    remote_tmp rsync_path user";
const PREFIXES: [&str; 8] = ["become", "local_", "paramiko_", "scp_", "shell_", "ssh_", "su_", "sudo_"];

fn is_reserved(name: &str) -> bool {
    name.strip_prefix("ansible_")
        .filter(|rest| !rest.starts_with("ssh_host_key_") || rest.ends_with("_checking"))
        .is_some_and(|rest| {
            NAMES.split_whitespace().any(|known| known == rest)
                || PREFIXES.iter().any(|prefix| rest.starts_with(prefix))
                || rest.ends_with("_interpreter")
        })
}

/// The facts in a module's result, which loses those that are not the host's to set.
pub(super) fn taken_from(result: &mut Map, view: &View) -> Option<Map> {
    let mut facts = result.get("ansible_facts").and_then(Value::as_map)?.clone();
    let reserved: Vec<_> = facts.entries.keys().map(ToString::to_string).filter(|name| is_reserved(name)).collect();
    if !reserved.is_empty() {
        view.world.files.warn(&Diagnostic::input(message!("facts-reserved", names = reserved.join(", "))));
        facts.entries.retain(|name, _| !reserved.contains(&name.to_string()));
        result.insert("ansible_facts", facts.clone());
    }
    Some(facts)
}
