//! `add_host` and `group_by`.

use core_i18n::Diagnostic;
use core_template::{Map, Value};

use super::{Outcome, absent, giving};
use crate::inventory::{Addition, with_port};
use crate::variables::View;
use crate::{items, lock, map, texts, write};

fn apply(addition: Addition, view: &View) -> Result<Value, Diagnostic> {
    let is_new = write(&view.world.inventory).add(&addition)?;
    lock(&view.world.additions).push(addition);
    Ok(is_new.into())
}

pub(super) fn add_host(arguments: &Map, view: &View) -> Result<Outcome, Diagnostic> {
    let mut variables = arguments.clone();
    let mut take = |keys: [&str; 3]| keys.map(|key| variables.entries.shift_remove(key)).into_iter().flatten().next();
    let (address, groups) = (
        take(["name", "hostname", "host"]).filter(Value::is_truthy).ok_or_else(|| absent("name"))?.to_string(),
        take(["groupname", "groups", "group"]).unwrap_or_default(),
    );
    let groups = groups.as_str().map_or_else(
        || items(&groups).iter().map(Value::to_string).collect(),
        |line| Vec::from_iter(line.split(',').map(|name| name.trim().to_owned())),
    );
    let (groups, (host, port)) =
        (Vec::from_iter(groups.into_iter().filter(|name| !name.is_empty())), with_port(&address));
    port.into_iter().for_each(|port| variables.insert("ansible_ssh_port", port));
    let added = map([("host_name", host.into()), ("groups", texts(&groups)), ("host_vars", variables.clone().into())]);
    let addition = Addition {
        host: host.to_owned(),
        groups: groups.into_iter().map(|name| (name, Vec::new())).collect(),
        variables,
    };
    Ok(giving(map([("changed", apply(addition, view)?), ("add_host", added.into())])))
}

pub(super) fn group_by(arguments: &Map, view: &View) -> Result<Outcome, Diagnostic> {
    let name = |value: &Value| value.to_string().replace(' ', "-");
    let (group, parents) = (
        name(arguments.get("key").ok_or_else(|| absent("key"))?),
        arguments.get("parents").map_or(vec!["all".into()], |all| items(all).iter().map(name).collect()),
    );
    let addition = Addition {
        host: view.host.as_deref().unwrap_or_default().to_owned(),
        groups: vec![(group.clone(), parents.clone())],
        variables: Map::default(),
    };
    Ok(giving(map([
        ("changed", apply(addition, view)?),
        ("add_group", group.into()),
        ("parent_groups", texts(parents)),
    ])))
}
