//! The rpm_key module.

use core_i18n::message;
use serde_json::json;

use super::openpgp::{self, Certificate, certificates};
use crate::Module;
use crate::arguments::Arguments;
use crate::files::editing::STATE;
use crate::host::path::operand;
use crate::host::program::{Program, ask};
use crate::outcome::{Outcome, Stop, fields};
use crate::packages::downloads::with_files;
use crate::parameter::{Kind, Parameter};
use crate::task::Task;

pub(crate) const MODULE: Module = Module::new("rpm_key", &[PARAMETERS], run);

const PARAMETERS: &[Parameter] = &[
    Parameter::text("key").required(),
    Parameter::new("fingerprint", Kind::List),
    Parameter::flag("validate_certs", true),
    STATE,
];
const FORMAT: &str = "%{NAME}-%{VERSION}-%{RELEASE}\n%{DESCRIPTION}\x0c";

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let key = arguments.text_or_empty("key");
    with_files(task, &[key], arguments.flag("validate_certs"), &mut |task, paths| {
        converge(task, arguments, &paths.concat())
    })
}

/// `key` is an id or a path.
fn converge(task: &mut Task<'_>, arguments: &Arguments, key: &str) -> Outcome {
    let (id, path) = (openpgp::id(key), operand(key));
    let reading: &[&str] = if id.is_some() { &[":"] } else { &["cat", &path] };
    let [listing, file] = ask(task, [&["rpm", "--query", "--all", "--queryformat", FORMAT, "gpg-pubkey"], reading])?;
    let listing = listing.require()?.stdout;
    let entries = listing.split('\x0c').filter_map(|entry| entry.split_once('\n'));
    let installed: Vec<_> =
        entries.map(|(name, text)| (name, certificates(text.as_bytes()).unwrap_or_default())).collect();
    if !file.is_good() {
        return Err(file.failure());
    }
    let offered = if id.is_some() { Vec::new() } else { certificates(&core_io::lossless::bytes_of(&file.stdout))? };
    let ids: Vec<_> = id.as_deref().into_iter().chain(offered.iter().map(Certificate::primary)).collect();
    let holders = |id: &str| -> Vec<&str> {
        installed.iter().filter(|(_, keys)| keys.iter().any(|key| key.has(id))).map(|(name, _)| *name).collect()
    };
    let words = if arguments.text("state") == Some("absent") {
        let names: Vec<_> = ids.iter().flat_map(|id| holders(id)).collect();
        (!names.is_empty()).then(|| [&["rpm", "--erase", "--allmatches"], &names[..]].concat())
    } else if ids.iter().all(|id| !holders(id).is_empty()) {
        None
    } else if let Some(id) = &id {
        return Err(message!("key-only-id", id = id).into());
    } else {
        verify(arguments, &offered)?;
        Some(vec!["rpm", "--import", &path])
    };
    if let Some(words) = words.as_ref().filter(|_| !task.is_check) {
        Program::new(words).run(task)?.require()?;
    }
    Ok(fields(json!({"changed": words.is_some()})))
}

fn verify(arguments: &Arguments, offered: &[Certificate]) -> Result<(), Stop> {
    let expected = arguments.list("fingerprint").into_iter().filter(|text| !text.is_empty());
    let expected: Vec<_> = expected.map(|text| text.replace(' ', "").to_uppercase()).collect();
    let mut found = offered.iter().flat_map(|certificate| &certificate.fingerprints);
    if expected.is_empty() || found.any(|fingerprint| expected.contains(fingerprint)) {
        return Ok(());
    }
    Err(message!("key-mismatch", id = expected.join(", ")).into())
}
