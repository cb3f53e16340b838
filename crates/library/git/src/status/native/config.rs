//! The git settings that bear on status.

use std::env;
use std::path::{Path, PathBuf};
use std::time::Duration;

use git2::{ConfigLevel, Repository};

use super::Unsure;
use crate::{Git, GitError};

/// A key as git spells it, and its value. A key with no `=` has the value `true`.
type Entry = (String, String);

/// What is the same for every repository.
pub(crate) struct Surroundings {
    files: Vec<Entry>,
    /// From `GIT_CONFIG_COUNT` or `git -c`; these beat a repository's own config.
    overrides: Vec<Entry>,
    /// The system's attributes file lies under git's prefix, which can only be inferred.
    pub(super) system_attributes: Vec<PathBuf>,
}

impl Surroundings {
    /// git lists the system and user config itself, once. git2 would miss `GIT_CONFIG_*`, and the system
    /// file of any git that was not installed under `/usr`.
    pub(super) fn read(git: &Git) -> Result<Self, Unsure> {
        if ["GIT_ATTR_SOURCE", "GIT_TEST_ASSUME_DIFFERENT_OWNER"].iter().any(|name| env::var_os(name).is_some()) {
            return Err("a variable that changes status".into());
        }
        let command = git.command().arguments(["config", "--list", "--show-origin", "-z"]);
        let listing = command.variable("GIT_DIR", "/dev/null").timeout(Duration::from_secs(30)).run()?;
        if !listing.succeeded() || listing.stdout.dropped() > 0 {
            return Err(GitError::from_finished(&listing).into());
        }
        let (text, mut files, mut overrides) = (listing.stdout.text(), Vec::new(), Vec::new());
        let mut fields = text.split('\0');
        while let (Some(origin), Some(entry)) = (fields.next(), fields.next()) {
            let (key, value) = entry.split_once('\n').unwrap_or((entry, "true"));
            if key.starts_with("includeif.") {
                let folder = origin.strip_prefix("file:").and_then(|file| Path::new(file).parent());
                require_irrelevant(&folder.unwrap_or(Path::new("/")).join(expand(value)?))?;
            } else if is_relevant(key) {
                let layer = if origin.starts_with("file:") { &mut files } else { &mut overrides };
                layer.push((key.to_owned(), value.to_owned()));
            }
        }
        let program = which::which("git").ok();
        let programs = [program.as_ref().and_then(|path| path.canonicalize().ok()), program].into_iter().flatten();
        let prefixes = programs.filter_map(|program| Some(program.parent()?.parent()?.to_owned())).chain(["/".into()]);
        Ok(Self {
            files,
            overrides,
            system_attributes: prefixes.map(|prefix| prefix.join("etc/gitattributes")).collect(),
        })
    }
}

fn is_relevant(key: &str) -> bool {
    let harmless = ["core.editor", "core.hookspath", "core.pager", "core.sshcommand"];
    let sections = ["attr.", "branch.", "core.", "extensions.", "includeif.", "remote.", "status."];
    sections.iter().any(|section| key.starts_with(section)) && !harmless.contains(&key)
}

/// Most conditional includes only choose an identity, and then the condition does not matter.
fn require_irrelevant(included: &Path) -> Result<(), Unsure> {
    let config = git2::Config::open(included)?;
    let mut entries = config.entries(None)?;
    while let Some(entry) = entries.next() {
        if is_relevant(entry?.name()?) {
            return Err("a conditional include that affects status".into());
        }
    }
    Ok(())
}

fn expand(path: &str) -> Result<PathBuf, Unsure> {
    match path.strip_prefix("~/") {
        Some(rest) => Ok(Path::new(&env::var_os("HOME").ok_or("no home")?).join(rest)),
        None if path.starts_with(['~', '%', ':']) || path.contains('\u{fffd}') => Err("a path that git expands".into()),
        None => Ok(path.into()),
    }
}

pub(super) struct Config<'a> {
    pub(super) surroundings: &'a Surroundings,
    local: Vec<Entry>,
}

impl<'a> Config<'a> {
    pub(super) fn read(surroundings: &'a Surroundings, repository: &Repository) -> Result<Self, Unsure> {
        let mut local = Vec::new();
        let file = repository.config()?.open_level(ConfigLevel::Local)?;
        let mut entries = file.entries(None)?;
        while let Some(entry) = entries.next() {
            let entry = entry?;
            if is_relevant(entry.name()?) {
                local.push((
                    entry.name()?.to_owned(),
                    if entry.has_value() { entry.value()? } else { "true" }.to_owned(),
                ));
            }
        }
        let config = Self { surroundings, local };
        config.require_ordinary()?;
        Ok(config)
    }

    fn require_ordinary(&self) -> Result<(), Unsure> {
        for (key, value) in self.entries() {
            let ordinary = match key {
                "core.bare" | "core.sparsecheckout" | "core.fsmonitor" | "core.ignorestat" => {
                    boolean(value) == Some(false)
                }
                "core.symlinks" | "core.trustctime" => boolean(value) == Some(true),
                "core.checkstat" => value == "default",
                "core.autocrlf" => value == "input" || boolean(value).is_some(),
                "core.worktree" | "attr.tree" => false,
                "extensions.partialclone" | "extensions.preciousobjects" => true,
                _ => !key.starts_with("extensions.") && !key.starts_with("includeif."),
            };
            if !ordinary {
                return Err(format!("{key} is set").into());
            }
        }
        Ok(())
    }

    /// Weakest first.
    pub(super) fn entries(&self) -> impl Iterator<Item = (&str, &str)> {
        let Surroundings { files, overrides, .. } = self.surroundings;
        files.iter().chain(&self.local).chain(overrides).map(|(key, value)| (key.as_str(), value.as_str()))
    }

    pub(super) fn all(&self, key: &str) -> impl Iterator<Item = &str> {
        self.entries().filter(move |(name, _)| *name == key).map(|(_, value)| value)
    }

    pub(super) fn last(&self, key: &str) -> Option<&str> {
        self.all(key).last()
    }

    pub(super) fn flag(&self, key: &str, default: bool) -> Result<bool, Unsure> {
        self.last(key).map_or(Some(default), boolean).ok_or_else(|| format!("{key} is no boolean").into())
    }

    /// The user's own ignore or attributes file: `key`, or else `name` in git's XDG folder.
    pub(super) fn user_file(&self, key: &str, name: &str) -> Result<PathBuf, Unsure> {
        match (self.last(key), env::var_os("XDG_CONFIG_HOME").filter(|folder| !folder.is_empty())) {
            (Some(path), _) => expand(path),
            (None, Some(folder)) => Ok(Path::new(&folder).join("git").join(name)),
            (None, None) => Ok(expand("~/.config/git")?.join(name)),
        }
    }
}

pub(super) fn boolean(value: &str) -> Option<bool> {
    match value.to_ascii_lowercase().as_str() {
        "true" | "yes" | "on" | "1" => Some(true),
        "false" | "no" | "off" | "0" | "" => Some(false),
        _ => None,
    }
}
