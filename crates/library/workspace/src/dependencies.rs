//! Who depends on whom.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use core_i18n::{Diagnostic, Location};
use core_process::{Graph, Job};

use crate::{Repository, Workspace};

/// A workspace's `depends_on`, known to have no cycle.
pub struct Dependencies<'a> {
    repositories: &'a [Repository],
    graph: Graph,
}

impl Workspace {
    pub fn dependencies(&self) -> Result<Dependencies<'_>, Diagnostic> {
        let jobs = self.repositories.iter().map(|repository| Job::new(&repository.name).after(&repository.depends_on));
        let graph = Graph::new(jobs).map_err(|error| {
            let location = self.registry.clone().map(|file| Location { file, position: None });
            location.into_iter().fold(Diagnostic::from(error), Diagnostic::at)
        })?;
        Ok(Dependencies { repositories: &self.repositories, graph })
    }
}

impl<'a> Dependencies<'a> {
    /// `chosen` with dependencies first, and otherwise by name.
    pub fn in_order(&self, chosen: &[Repository]) -> Vec<Repository> {
        let names: BTreeSet<_> = chosen.iter().map(|repository| &repository.name).collect();
        let all = self.graph.order().iter().map(|position| &self.repositories[*position]);
        all.filter(|repository| names.contains(&repository.name)).cloned().collect()
    }

    /// Everything that depends on `name`, each with the repository through which it most directly does.
    pub fn dependants(&self, name: &str) -> BTreeMap<&'a str, &'a str> {
        self.walk(name, |position| self.graph.dependants(position), |_| true)
    }

    /// Everything that `name` depends on, directly or not.
    pub fn needs(&self, name: &str) -> impl Iterator<Item = &'a str> + use<'a> {
        self.walk(name, |position| self.graph.dependencies(position), |_| true).into_keys()
    }

    /// A job for each of `chosen`. A dependency through a repository that was not chosen still counts.
    pub fn jobs(&self, chosen: &[Repository]) -> Vec<Job> {
        let names: BTreeSet<_> = chosen.iter().map(|repository| repository.name.as_str()).collect();
        let job = |repository: &Repository| {
            let reached =
                self.walk(&repository.name, |position| self.graph.dependencies(position), |name| !names.contains(name));
            Job::new(&repository.name).after(reached.into_keys().filter(|name| names.contains(name)))
        };
        chosen.iter().map(job).collect()
    }

    /// Breadth first from `start`, going on only through names that `pass`. Maps each to the one before.
    fn walk<'b>(
        &self,
        start: &str,
        next: impl Fn(usize) -> &'b [usize],
        pass: impl Fn(&str) -> bool,
    ) -> BTreeMap<&'a str, &'a str> {
        let name = |position: usize| self.repositories[position].name.as_str();
        let mut queue =
            VecDeque::from_iter(self.repositories.binary_search_by_key(&start, |repository| &repository.name).ok());
        let mut reached = BTreeMap::new();
        while let Some(from) = queue.pop_front() {
            for to in next(from) {
                if !reached.contains_key(name(*to)) {
                    reached.insert(name(*to), name(from));
                    queue.extend(pass(name(*to)).then_some(*to));
                }
            }
        }
        reached
    }
}
