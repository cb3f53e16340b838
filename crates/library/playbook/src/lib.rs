//! Inventories, playbooks and vaults, with the meaning that ansible-core 2.19 gives them.
//!
//! What it does not do is an error, and never passed over. It prints nothing: an [`Observer`] hears of
//! everything, and nothing under `no_log` or from a vault gets as far as that.

mod census;
mod event;
mod extensions;
mod files;
mod inventory;
mod model;
mod options;
mod preflight;
mod run;
mod secrets;
mod settings;
mod variables;
mod vault;
mod world;

pub use census::{Finding, Verdict};
pub use event::{Counts, Event, Observer, Report, Runner, Status};
pub use model::{Listing, Playbook, modules};
pub use options::Options;
pub use run::Summary;
pub use settings::Settings;
pub use vault::Vault;
pub use world::Engine;

core_i18n::catalogue!();

use std::sync::{Arc, Mutex, MutexGuard, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

use core_i18n::{Diagnostic, Location, Message};
use core_template::{Map, Value};

/// Of a host or a group.
type Name = Arc<str>;

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn read<T>(shared: &RwLock<T>) -> RwLockReadGuard<'_, T> {
    shared.read().unwrap_or_else(PoisonError::into_inner)
}

fn write<T>(shared: &RwLock<T>) -> RwLockWriteGuard<'_, T> {
    shared.write().unwrap_or_else(PoisonError::into_inner)
}

fn reject(location: Option<&Location>, why: Message) -> Diagnostic {
    location.cloned().into_iter().fold(Diagnostic::input(why), Diagnostic::at)
}

/// Ansible tells a file that is not there from one that cannot be understood, by its exit code.
fn absent(location: Option<&Location>, why: Message) -> Diagnostic {
    location.cloned().into_iter().fold(Diagnostic::failed(why), Diagnostic::at)
}

fn map<const N: usize>(pairs: [(&str, Value); N]) -> Map {
    pairs.into_iter().map(|(key, value)| (key.into(), value)).collect()
}

fn merge(into: &mut Map, from: &Map) {
    into.entries.extend(from.entries.iter().map(|(key, value)| (key.clone(), value.clone())));
}

/// A list's items, nothing for null, and anything else by itself.
fn items(value: &Value) -> &[Value] {
    match value {
        Value::Null => &[],
        Value::List(items) => items,
        other => std::slice::from_ref(other),
    }
}

fn texts<T: AsRef<str>>(all: impl IntoIterator<Item = T>) -> Value {
    all.into_iter().map(|text| Value::from(text.as_ref())).collect()
}

/// As Python's `fnmatch`, where `*` takes slashes too and braces are plain.
fn matches_glob(pattern: &str) -> impl Fn(&str) -> bool + use<> {
    let plain = pattern.replace('{', "[{]").replace('}', "[}]");
    let (glob, pattern) = (
        globset::GlobBuilder::new(&plain).backslash_escape(false).build().ok().map(|glob| glob.compile_matcher()),
        pattern.to_owned(),
    );
    move |name| name == pattern || glob.as_ref().is_some_and(|glob| glob.is_match(name))
}
