//! What a task teaches about its host, which may tell of itself but not choose how it is reached or what runs there.

use core_i18n::{Diagnostic, message};
use core_template::{Map, Value};

use super::calling::{Occasion, Request};
use super::connecting::with_connection;
use crate::map;
use crate::model::Action;
use crate::variables::View;

const NAMES: &str = "async_dir connection host host_key_checking password pipelining playbook_python port private_key_file \
    remote_tmp rsync_path user";
const PREFIXES: [&str; 8] = ["become", "local_", "paramiko_", "scp_", "shell_", "ssh_", "su_", "sudo_"];
const INSTALLERS: [&str; 6] = ["apk", "apt", "dnf", "dnf5", "package", "yum"];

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

/// Every host of Ansible's has a Python, so roles read its facts as soon as they have installed something that needs one.
pub(super) fn of_new_python(request: &Request, result: &Map) -> Option<Map> {
    let view = &request.view;
    let has_installed = INSTALLERS.iter().any(|name| request.action.is_native(name))
        && result.get("changed").is_some_and(Value::is_truthy)
        && !request.is_check;
    if !has_installed || view.target().host != view.host {
        return None;
    }
    let known = core_template::Variables::get(view, "ansible_facts").ok()??;
    // `kernel` is gathered with `python_version`, so it shows that the play wanted that.
    known.get("kernel").filter(|_| known.get("python_version").is_none())?;
    let arguments = map([("gather_subset", "!all,!min,platform,python".into()), ("filter", "ansible_python*".into())]);
    let setup = Action::Module(core_modules::find("setup")?);
    let setup = Request::new(&setup, &arguments, view, request.deadline).ok()?;
    let ask = |connection: &mut _| setup.carry_out(connection, Occasion::default());
    let answer = with_connection(view, &setup.route.settings, ask).0.ok()?;
    Value::from(answer.get("ansible_facts")?).as_map().cloned()
}
