//! The apt_key module.

use core_i18n::message;
use core_io::lossless::bytes_of;
use serde_json::json;

use super::openpgp::{self, certificates, is_known_as};
use super::{keyserver, storing};
use crate::Module;
use crate::arguments::{Arguments, invalid};
use crate::files::editing::STATE;
use crate::host::program::{Program, ask};
use crate::network::download::bytes_for;
use crate::network::http::Request;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::Parameter;
use crate::task::Task;

pub(crate) const MODULE: Module =
    Module::new("apt_key", &[PARAMETERS], run).exclusive(&[&["data", "file", "keyserver", "url"]]);

const PARAMETERS: &[Parameter] = &[
    Parameter::text("id"),
    Parameter::text("data"),
    Parameter::path("file"),
    Parameter::text("keyserver"),
    Parameter::text("url"),
    Parameter::path("keyring"),
    Parameter::flag("validate_certs", true),
    STATE,
];

#[derive(PartialEq)]
struct Key {
    fingerprint: String,
    is_expired: bool,
}

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let (given, mut material, mut offered) = (arguments.filled("id"), None, Vec::new());
    let id = match given {
        Some(text) => openpgp::id(text).ok_or_else(|| Stop::from(invalid("id", text)).with(json!({"id": text})))?,
        None if arguments.filled("keyserver").is_some() => {
            return Err(message!("missing-parameter", name = "id").into());
        }
        None => {
            let all = certificates(material.insert(obtain(task, arguments, "")?))?;
            offered = all.into_iter().flat_map(|certificate| certificate.fingerprints).collect();
            tail(offered.first().map_or("", String::as_str), 16).to_owned()
        }
    };
    let before = list(task, arguments)?;
    let shown = |keys: &[Key]| -> Vec<String> {
        let valid = keys.iter().filter(|key| !key.is_expired);
        valid.map(|key| tail(&key.fingerprint, id.len().min(16)).to_owned()).collect()
    };
    let mut result = fields(json!({
        "id": given.unwrap_or(&id), "key_id": id, "fp": tail(&id, 16), "short_id": tail(&id, 8),
        "before": shown(&before),
    }));
    let is_listed = |keys: &[Key], id: &str| keys.iter().any(|key| is_known_as(&key.fingerprint, id));
    let is_meant = |key: &Key| is_known_as(&key.fingerprint, &id) || offered.contains(&key.fingerprint);
    let wants_key = arguments.text("state") == Some("present");
    // A key that has expired is added again, as it may have been extended.
    let is_right = |keys: &[Key]| match wants_key {
        true => keys.iter().any(|key| is_meant(key) && !key.is_expired),
        false => !is_listed(keys, &id),
    };
    let is_whole = !wants_key || offered.iter().all(|fingerprint| is_listed(&before, fingerprint));
    let is_converged = is_right(&before) && is_whole;
    if is_converged || task.is_check {
        result.insert("changed".to_owned(), (!is_converged).into());
        return Ok(result);
    }
    if wants_key {
        let material = material.map_or_else(|| obtain(task, arguments, &id), Ok)?;
        if given.is_some() && !certificates(&material)?.iter().any(|certificate| certificate.has(&id)) {
            return Err(message!("key-mismatch", id = &id).into());
        }
        Program::new(&command(arguments, &["add", "-"])).input(material).run(task)?.require()?;
    } else {
        Program::new(&command(arguments, &["del", &id])).run(task)?.require()?;
    }
    let after = list(task, arguments)?;
    if !is_right(&after) {
        return Err(if wants_key { message!("key-not-added", id = &id) } else { message!("key-kept", id = &id) }.into());
    }
    result.extend(fields(json!({"changed": after != before, "after": shown(&after)})));
    Ok(result)
}

fn tail(digits: &str, count: usize) -> &str {
    digits.get(digits.len().saturating_sub(count)..).unwrap_or(digits)
}

fn obtain(task: &mut Task<'_>, arguments: &Arguments, id: &str) -> Result<Vec<u8>, Stop> {
    let validates = arguments.flag("validate_certs");
    match ["data", "file", "url", "keyserver"].map(|name| arguments.filled(name)) {
        [Some(data), ..] => Ok(bytes_of(data).into_owned()),
        [_, Some(path), ..] => Ok(storing::read(task, path)?.bytes()?.to_vec()),
        [_, _, Some(url), _] => bytes_for(task, &Request { validates, ..Request::new(url)? }),
        [.., Some(server)] => keyserver::fetch(task, server, id, validates),
        _ => Err(message!("package-one-of", names = "data, file, keyserver, url").into()),
    }
}

fn command<'a>(arguments: &'a Arguments, words: &[&'a str]) -> Vec<&'a str> {
    let keyring = arguments.filled("keyring").into_iter().flat_map(|path| ["--keyring", path]);
    ["apt-key"].into_iter().chain(keyring).chain(words.iter().copied()).collect()
}

fn list(task: &mut Task<'_>, arguments: &Arguments) -> Result<Vec<Key>, Stop> {
    // Apt-key would make a keyring that is not there, even in check mode.
    let guard = r#"[ -z "$1" ] || [ -e "$1" ] || exit 0; shift; exec "$@""#;
    let listing = ["adv", "--list-public-keys", "--with-colons", "--fingerprint", "--fingerprint"];
    let words = [&["sh", "-c", guard, "sh", arguments.text_or_empty("keyring")], &command(arguments, &listing)[..]];
    let [answer] = ask(task, [&words.concat()])?;
    if answer.code == 127 {
        return Err(message!("key-no-tool").into());
    }
    let (mut keys, mut is_expired) = (Vec::new(), false);
    for line in answer.require()?.stdout.lines() {
        match line.split(':').collect::<Vec<_>>()[..] {
            ["pub" | "sub", validity, ..] => is_expired = validity == "e",
            ["fpr", _, _, _, _, _, _, _, _, found, ..] => keys.push(Key { fingerprint: found.to_owned(), is_expired }),
            _ => {}
        }
    }
    Ok(keys)
}
