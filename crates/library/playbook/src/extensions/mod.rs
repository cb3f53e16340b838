//! Finds the modules that are not core's own: in `library` folders, in collections, and in the user's ansible-core.

mod collections;
mod installation;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};

use core_i18n::{Diagnostic, did_you_mean, message};
use core_modules::{Foreign, Sources};

use self::installation::Installation;
use crate::model::{Action, Frame, modules, short_name};
use crate::world::World;
use crate::{lock, map};

/// Beside a module, these are its documentation, its leftovers, or its twin for Windows.
const NOT_MODULES: [&str; 11] = ["bak", "cs", "ini", "md", "ps1", "pyc", "rst", "swp", "txt", "yaml", "yml"];
/// Their action plug-ins only choose or prepare the module, which works by itself too.
const SELF_SUFFICIENT: [&str; 4] = ["command", "dnf", "service", "uri"];
const LONGEST_REDIRECTION: usize = 8;

#[derive(Default)]
pub(crate) struct Extensions {
    /// The folders of the playbooks and roles that have been read.
    homes: Mutex<Vec<PathBuf>>,
    /// What their `library` folders hold, by name.
    library: Mutex<HashMap<String, PathBuf>>,
    installation: OnceLock<Option<Installation>>,
    read: Mutex<HashMap<(PathBuf, String), Arc<Foreign>>>,
}

fn modules_in(folder: &Path, depth: usize, found: &mut HashMap<String, PathBuf>) {
    let (folders, files): (Vec<_>, Vec<_>) =
        crate::files::entries_of(folder).unwrap_or_default().into_iter().partition(|path| path.is_dir());
    for file in files
        .into_iter()
        .filter(|file| !file.extension().is_some_and(|ending| NOT_MODULES.iter().any(|known| ending == *known)))
    {
        found.entry(file.file_stem().unwrap_or_default().to_string_lossy().into_owned()).or_insert(file);
    }
    folders.iter().filter(|_| depth < 4).for_each(|folder| modules_in(folder, depth + 1, found));
}

impl World {
    /// From now on, the `library` and `module_utils` in this folder count for every task.
    pub(crate) fn add_home(&self, folder: &Path) {
        let mut homes = lock(&self.extensions.homes);
        if !homes.iter().any(|known| known == folder) {
            let library = &mut *lock(&self.extensions.library);
            modules_in(&folder.join("library"), 0, library);
            self.options
                .settings
                .library
                .iter()
                .filter(|_| homes.is_empty())
                .for_each(|folder| modules_in(folder, 0, library));
            homes.push(folder.to_owned());
        }
    }

    /// Looking for it starts a Python, so a playbook that is all native never does.
    fn installation(&self) -> Option<&Installation> {
        self.extensions.installation.get_or_init(|| Installation::find(&self.files.cancellation)).as_ref()
    }

    /// The Python that the user's Ansible runs on, and so has the libraries that its modules need.
    pub(crate) fn ansibles_python(&self) -> Option<&Path> {
        self.installation().map(|installation| &*installation.python)
    }

    /// Without looking beyond the `library` folders.
    pub(crate) fn is_action(&self, spelling: &str) -> bool {
        Action::find(spelling).is_some()
            || spelling.contains('.')
            || lock(&self.extensions.library).contains_key(spelling)
    }

    /// In Ansible's order: the task's `collections`, `library`, what is built in, and where that has moved to.
    pub(crate) fn action(&self, spelling: &str, frame: &Frame) -> Result<Action, Diagnostic> {
        let (name, native) = (short_name(spelling), Action::find(spelling));
        let is_bare = !spelling.contains('.');
        if let Some(own @ Action::Own(_)) = native {
            return Ok(own);
        }
        for collection in frame.collections().iter().filter(|_| is_bare) {
            if let Some(action) = self.in_collection(&format!("{collection}.{name}"), 0, native.is_none())? {
                return Ok(action);
            }
        }
        let file =
            lock(&self.extensions.library).get(name).cloned().filter(|_| !spelling.starts_with("ansible.builtin."));
        if let Some(file) = file {
            return self.foreign(name, &format!("ansible.legacy.{name}"), &file).map(Action::Foreign);
        }
        let full = if name.contains('.') { name.to_owned() } else { format!("ansible.builtin.{name}") };
        let found = if native.is_some() { native } else { self.in_collection(&full, 0, true)? };
        found.ok_or_else(|| self.unknown(spelling, &full))
    }

    /// Ansible's own module, for what the native one of this name leaves to it.
    pub(crate) fn original(&self, collection: &str, name: &str) -> Result<Action, Diagnostic> {
        let full = format!("{collection}.{name}");
        self.installed(&full, 0, true)?.ok_or_else(|| self.unknown(&full, &full))
    }

    fn in_collection(&self, full: &str, redirections: usize, is_thorough: bool) -> Result<Option<Action>, Diagnostic> {
        Action::find(full).map_or_else(|| self.installed(full, redirections, is_thorough), |native| Ok(Some(native)))
    }

    /// Unless `is_thorough`, the collections that came with the user's Ansible are left out.
    fn installed(&self, full: &str, redirections: usize, is_thorough: bool) -> Result<Option<Action>, Diagnostic> {
        let Some((collection, name)) = self.collection_of(full, is_thorough) else { return Ok(None) };
        let routing = collection.routing(&self.files, name)?;
        if let Some(target) =
            routing.get("redirect").filter(|_| redirections < LONGEST_REDIRECTION).map(ToString::to_string)
        {
            let found = self.in_collection(&target, redirections + 1, true)?;
            return found.map(Some).ok_or_else(|| self.unknown(&target, &target));
        }
        if let Some(tombstone) = routing.get("tombstone") {
            let reason = tombstone.get("warning_text").unwrap_or(&map([]).into()).to_string();
            return Err(Diagnostic::input(message!("module-removed", name = full, reason = reason)));
        }
        let is_exempt = full.starts_with("ansible.builtin.") && SELF_SUFFICIENT.contains(&name);
        if !is_exempt && (collection.has_action(name) || routing.get("action_plugin").is_some()) {
            return Err(Diagnostic::input(message!("module-is-plugin", name = full)));
        }
        collection
            .module(name)
            .map(|(package, file)| self.foreign(full, &package, &file).map(Action::Foreign))
            .transpose()
    }

    fn foreign(&self, name: &str, package: &str, file: &Path) -> Result<Arc<Foreign>, Diagnostic> {
        let key = (file.to_owned(), name.to_owned());
        if let Some(known) = lock(&self.extensions.read).get(&key) {
            return Ok(known.clone());
        }
        let mut module = Foreign::read(name, package, file).map_err(Diagnostic::input)?;
        if module.needs_ansible() {
            let absent =
                || Diagnostic::input(message!("ansible-needed", name = name)).with_hint(message!("hint-ansible"));
            let mut sources = Sources::default();
            sources.ansible = self.installation().ok_or_else(absent)?.package.clone();
            sources.utilities =
                Vec::from_iter(lock(&self.extensions.homes).iter().map(|home| home.join("module_utils")));
            sources.utilities.extend(self.options.settings.module_utilities.iter().cloned());
            sources.collections = self.collection_places(true);
            module = module.with_sources(sources);
        }
        Ok(lock(&self.extensions.read).entry(key).or_insert(Arc::new(module)).clone())
    }

    /// Says what to install.
    fn unknown(&self, spelling: &str, full: &str) -> Diagnostic {
        let collection = full.splitn(3, '.').take(2).collect::<Vec<_>>().join(".");
        let near = did_you_mean(short_name(spelling), modules().into_iter().map(|(name, _)| name));
        let install = match (collection.as_str(), self.installation()) {
            _ if self.collection_of(full, true).is_some() => None,
            ("ansible.builtin", _) | (_, None) => Some(message!("hint-ansible")),
            _ => Some(message!("hint-collection", name = collection)),
        };
        let is_native = Action::find(spelling).is_some();
        Diagnostic::input(message!("module-unknown", name = spelling))
            .with_hint(near.filter(|_| !is_native).or(install))
    }
}
