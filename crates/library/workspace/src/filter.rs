use std::collections::BTreeSet;
use std::path::Path;

use core_io::Places;
use gix_glob::wildmatch;

use crate::{Report, Repository, State, Workspace, WorkspaceError};

/// Which repositories a command is about. Any one value of a field will do, and every field that is
/// set must agree.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Filter {
    /// Names, globs over names, or paths.
    pub patterns: Vec<String>,
    pub kinds: Vec<String>,
    pub tags: Vec<String>,
    pub dirty: bool,
    pub attention: bool,
}

impl Filter {
    /// Applies what can be told from the registry alone. A value that nothing has is an error: a slip
    /// of the finger must not look like a clean workspace.
    pub fn select(&self, workspace: &Workspace, places: &Places) -> Result<Vec<Repository>, WorkspaceError> {
        let all = &workspace.repositories;
        require_known("type", &self.kinds, all.iter().flat_map(|repository| &repository.kind))?;
        require_known("tag", &self.tags, all.iter().flat_map(|repository| &repository.tags))?;
        let mut named = BTreeSet::new();
        for pattern in &self.patterns {
            named.extend(matching(workspace, places, pattern)?.into_iter().map(|repository| &repository.name));
        }
        let any =
            |wanted: &[String], present: &[String]| wanted.is_empty() || wanted.iter().any(|one| present.contains(one));
        let chosen = all.iter().filter(|repository| {
            (self.patterns.is_empty() || named.contains(&repository.name))
                && any(&self.kinds, repository.kind.as_slice())
                && any(&self.tags, &repository.tags)
        });
        Ok(chosen.cloned().collect())
    }

    /// Whether [`Filter::keeps`] has anything to say.
    pub fn needs_status(&self) -> bool {
        self.dirty || self.attention
    }

    /// A repository that cannot be read is kept, since nobody can say that it is clean.
    pub fn keeps(&self, report: &Report) -> bool {
        let dirty = match &report.state {
            State::Present(status) => status.changes.any(),
            State::Missing => false,
            State::Failed(_) => true,
        };
        (dirty || !self.dirty) && (!self.attention || !report.concerns().is_empty())
    }
}

fn matching<'a>(
    workspace: &'a Workspace,
    places: &Places,
    pattern: &str,
) -> Result<Vec<&'a Repository>, WorkspaceError> {
    let having = |test: &dyn Fn(&Repository) -> bool| {
        Some(workspace.repositories.iter().filter(|repository| test(repository)).collect::<Vec<_>>())
            .filter(|found| !found.is_empty())
    };
    // The shell's completion adds a slash to a folder's name.
    let name = pattern.trim_end_matches('/');
    let by_path = || {
        let path = places
            .resolve(places.directory(), Path::new(pattern))
            .canonicalize()
            .ok()
            .filter(|_| !pattern.is_empty())?;
        let checkout = core_git::checkout_around(&path)?;
        // A bare word that is a folder in some repository is more likely a mistyped name.
        let meant = checkout == path || pattern == "." || name.contains('/');
        having(&|repository| meant && repository.path.canonicalize().is_ok_and(|own| own == checkout))
    };
    having(&|repository| repository.name == name)
        .or_else(|| {
            having(&|repository| wildmatch(name.into(), repository.name.as_str().into(), wildmatch::Mode::empty()))
        })
        .or_else(by_path)
        .ok_or_else(|| WorkspaceError::UnknownName {
            given: pattern.to_owned(),
            source: workspace.registry.clone().unwrap_or_else(|| workspace.root.clone()),
            known: workspace.repositories.iter().map(|repository| repository.name.clone()).collect(),
        })
}

fn require_known<'a>(
    key: &'static str,
    wanted: &[String],
    present: impl Iterator<Item = &'a String>,
) -> Result<(), WorkspaceError> {
    let known: BTreeSet<_> = present.collect();
    match wanted.iter().find(|value| !known.contains(value)) {
        Some(given) => {
            Err(WorkspaceError::UnknownLabel { key, given: given.clone(), known: known.into_iter().cloned().collect() })
        }
        None => Ok(()),
    }
}
