use std::collections::BTreeMap;
use std::path::PathBuf;

use core_config::parse_duration;
use core_i18n::{Diagnostic, did_you_mean, message};
use core_io::yaml::{self, Document, Either, Entry, Node, Unread};
use core_io::{FileError, TextFile};
use schemars::JsonSchema;
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::{Daemon, Project, Restart, StopSignal, is_valid_name};
use crate::health::{Endpoint, Health};

/// All but the first two describe the package, and are the Go toolchain's business. `version` is the
/// package's too, not the format's.
const KEYS: &str = "code daemons name version description author licence layout slots modules permissions namespace port \
                    binary args element spec build sign sign_key module dependencies tags";

#[derive(Default, Deserialize, JsonSchema)]
#[serde(default)]
struct Declaration {
    binary: Option<PathBuf>,
    args: Vec<String>,
    directory: Option<PathBuf>,
    env: BTreeMap<String, Option<String>>,
    env_file: Vec<PathBuf>,
    after: Vec<String>,
    default: Option<bool>,
    restart: Option<Restart>,
    watch: Vec<String>,
    /// These four are read from the tree, so that a mistake gets its position and a translation.
    health: Unread<Either<String, Check>>,
    start_timeout: Unread<String>,
    stop_timeout: Unread<String>,
    stop_signal: Unread<String>,
}

#[derive(Deserialize, JsonSchema)]
struct Check {
    command: Vec<String>,
}

/// Of `.core/manifest.yaml`.
pub fn manifest_schema() -> serde_json::Value {
    let mut keys: serde_json::Value = KEYS.split(' ').map(|key| (key, true)).collect();
    (keys["code"], keys["daemons"]) = (yaml::schema::<String>(), yaml::schema::<BTreeMap<String, Declaration>>());
    yaml::section(keys)
}

pub(super) fn read(file: &TextFile, project: &mut Project) -> Result<(), FileError> {
    let document = Document::parse(file)?;
    let root = document.root();
    for entry in entries(&document, root)?
        .iter()
        .filter(|entry| !entry.name().starts_with("x-") && KEYS.split(' ').all(|key| key != entry.name()))
    {
        let unknown = Diagnostic::input(message!("manifest-unknown-key", key = entry.name()));
        document.warn(entry.key(), unknown.with_hint(did_you_mean(entry.name(), KEYS.split(' '))));
    }
    if let Some(node) = filled(root, "code") {
        project.code = Some(document.read::<String>(node)?)
            .filter(|code| is_valid_name(code))
            .ok_or_else(|| document.reject(node, message!("bad-name")))?;
    }
    if let Some(daemons) = root.get("daemons") {
        project.daemons =
            entries(&document, daemons)?.iter().map(|entry| daemon(&document, entry)).collect::<Result<_, _>>()?;
    }
    project.warnings = document.into_warnings();
    Ok(())
}

fn entries<'a>(document: &Document, node: &'a Node) -> Result<&'a [Entry], FileError> {
    document.read::<BTreeMap<String, IgnoredAny>>(node).map(|_| node.entries().unwrap_or_default())
}

/// The Go toolchain writes what is not set as `""`.
fn filled<'a>(mapping: &'a Node, key: &str) -> Option<&'a Node> {
    mapping.get(key).filter(|node| !node.is_null() && node.text() != Some(""))
}

fn daemon(document: &Document, entry: &Entry) -> Result<Daemon, FileError> {
    if !is_valid_name(entry.name()) {
        return Err(document.reject(entry.key(), message!("bad-name")));
    }
    let body = entry.value();
    let declared: Declaration = document.read(body)?;
    if declared.env.keys().any(|name| name.is_empty() || name.contains(['=', '\0'])) {
        return Err(document.reject(body.get("env").unwrap_or(body), message!("bad-variable")));
    }
    let mut daemon = Daemon {
        binary: declared.binary.filter(|binary| !binary.as_os_str().is_empty()),
        arguments: declared.args,
        directory: declared.directory,
        variables: declared.env.into_iter().map(|(name, value)| (name, value.unwrap_or_default())).collect(),
        variable_files: declared.env_file,
        after: declared.after,
        default: declared.default.unwrap_or(false),
        restart: declared.restart.unwrap_or_default(),
        watch: declared.watch,
        health: filled(body, "health").map(|node| health(document, node)).transpose()?,
        ..Daemon::new(entry.name(), document.location(entry.key()))
    };
    for (key, timeout) in [("start_timeout", &mut daemon.start_timeout), ("stop_timeout", &mut daemon.stop_timeout)] {
        if let Some(node) = filled(body, key) {
            *timeout = parse_duration(&document.read::<String>(node)?)
                .map_err(|error| document.reject(node, error.message().clone()))?;
        }
    }
    if let Some(node) = filled(body, "stop_signal") {
        let unknown = || document.reject(node, message!("bad-signal", names = StopSignal::names()));
        daemon.stop_signal = StopSignal::parse(&document.read::<String>(node)?).ok_or_else(unknown)?;
    }
    Ok(daemon)
}

fn health(document: &Document, node: &Node) -> Result<Health, FileError> {
    let health = match node.text() {
        Some(text) => Endpoint::parse(text).map(Health::Network),
        None if node.get("command").is_some() => {
            Some(document.read::<Check>(node)?.command).filter(|words| !words.is_empty()).map(Health::Command)
        }
        None => None,
    };
    health.ok_or_else(|| document.reject(node, message!("bad-health")))
}
