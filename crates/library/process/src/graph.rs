//! Jobs and what each must wait for, checked before anything runs.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use core_i18n::{Diagnostic, Explain, did_you_mean, message, standard_error};

#[derive(Clone, Debug)]
pub struct Job {
    pub(crate) name: String,
    after: Vec<String>,
    pub(crate) allow_failure: bool,
}

impl Job {
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), after: Vec::new(), allow_failure: false }
    }

    #[must_use]
    pub fn after(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.after.extend(names.into_iter().map(Into::into));
        self
    }

    /// Its failure holds nothing else back.
    #[must_use]
    pub fn allow_failure(self, allow_failure: bool) -> Self {
        Self { allow_failure, ..self }
    }
}

#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GraphError {
    Duplicate(String),
    Unknown {
        job: String,
        wanted: String,
        known: Vec<String>,
    },
    /// Each waits for the next; the last is the first again.
    Cycle(Vec<String>),
}

impl Explain for GraphError {
    fn explain(&self) -> Diagnostic {
        match self {
            Self::Duplicate(name) => Diagnostic::input(message!("graph-duplicate", name = name)),
            Self::Unknown { job, wanted, known } => {
                Diagnostic::input(message!("graph-unknown", name = job, wanted = wanted))
                    .with_hint(did_you_mean(wanted, known.iter().map(String::as_str)))
            }
            Self::Cycle(path) => {
                Diagnostic::input(message!("graph-cycle", path = path.join(" -> "))).with_hint(message!("hint-cycle"))
            }
        }
    }
}

standard_error!(GraphError);

/// Jobs are known by their position in the list they were given in.
///
/// ```
/// use core_process::{Graph, Job};
/// let graph = Graph::new([Job::new("test").after(["build"]), Job::new("build")])?;
/// assert_eq!(graph.order(), [1, 0]);
/// # Ok::<(), core_process::GraphError>(())
/// ```
#[derive(Debug)]
pub struct Graph {
    pub(crate) jobs: Vec<Job>,
    dependencies: Vec<Vec<usize>>,
    dependants: Vec<Vec<usize>>,
    order: Vec<usize>,
}

impl Graph {
    pub fn new(jobs: impl IntoIterator<Item = Job>) -> Result<Self, GraphError> {
        let jobs: Vec<_> = jobs.into_iter().collect();
        let mut positions = HashMap::new();
        for (position, job) in jobs.iter().enumerate() {
            if positions.insert(&job.name, position).is_some() {
                return Err(GraphError::Duplicate(job.name.clone()));
            }
        }
        let (mut dependencies, mut dependants) = (vec![Vec::new(); jobs.len()], vec![Vec::new(); jobs.len()]);
        for (position, job) in jobs.iter().enumerate() {
            for wanted in &job.after {
                let known = || jobs.iter().map(|job| job.name.clone()).collect();
                let unknown = || GraphError::Unknown { job: job.name.clone(), wanted: wanted.clone(), known: known() };
                let dependency = *positions.get(wanted).ok_or_else(unknown)?;
                if dependants[dependency].last() != Some(&position) {
                    dependencies[position].push(dependency);
                    dependants[dependency].push(position);
                }
            }
        }
        let mut graph = Self { jobs, dependencies, dependants, order: Vec::new() };
        let mut frontier = Frontier::new(&graph);
        graph.order = std::iter::from_fn(|| frontier.take().inspect(|job| frontier.release(*job))).collect();
        graph.cycle().map_or(Ok(()), Err).map(|()| graph)
    }

    /// Dependencies first, and otherwise as given.
    pub fn order(&self) -> &[usize] {
        &self.order
    }

    pub fn dependencies(&self, job: usize) -> &[usize] {
        &self.dependencies[job]
    }

    pub fn dependants(&self, job: usize) -> &[usize] {
        &self.dependants[job]
    }

    /// Every job that could not be ordered waits for another such, so following them must come round.
    fn cycle(&self) -> Option<GraphError> {
        let mut stuck = vec![true; self.jobs.len()];
        self.order.iter().for_each(|job| stuck[*job] = false);
        let (mut job, mut path, mut steps) = (stuck.iter().position(|stuck| *stuck)?, Vec::new(), HashMap::new());
        while !steps.contains_key(&job) {
            steps.insert(job, path.len());
            path.push(job);
            job = *self.dependencies[job].iter().find(|dependency| stuck[**dependency])?;
        }
        Some(GraphError::Cycle(
            path[steps[&job]..].iter().chain([&job]).map(|job| self.jobs[*job].name.clone()).collect(),
        ))
    }
}

/// The jobs that wait for nothing any more.
pub(crate) struct Frontier<'a> {
    graph: &'a Graph,
    waiting_for: Vec<usize>,
    ready: BinaryHeap<Reverse<usize>>,
}

impl<'a> Frontier<'a> {
    pub(crate) fn new(graph: &'a Graph) -> Self {
        let waiting_for: Vec<_> = graph.dependencies.iter().map(Vec::len).collect();
        let ready = (0..waiting_for.len()).filter(|job| waiting_for[*job] == 0).map(Reverse).collect();
        Self { graph, waiting_for, ready }
    }

    pub(crate) fn take(&mut self) -> Option<usize> {
        self.ready.pop().map(|Reverse(job)| job)
    }

    pub(crate) fn release(&mut self, ended: usize) {
        for dependant in self.graph.dependants(ended) {
            self.waiting_for[*dependant] -= 1;
            if self.waiting_for[*dependant] == 0 {
                self.ready.push(Reverse(*dependant));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cycle_or_unknown_name_is_refused_bad() {
        let refusal = |edges: &[(&str, &str)]| {
            Graph::new(edges.iter().map(|(name, after)| Job::new(*name).after([*after]))).unwrap_err().to_string()
        };
        assert_eq!(refusal(&[("lead", "b"), ("b", "c"), ("c", "b")]), "a dependency cycle: b -> c -> b");
        assert_eq!(refusal(&[("a", "a")]), "a dependency cycle: a -> a");
        assert_eq!(refusal(&[("a", "z")]), "a comes after `z`, which does not exist");
        assert_eq!(refusal(&[("a", "a"), ("a", "a")]), "the name `a` is used twice");
    }

    #[test]
    fn a_very_long_chain_needs_no_deep_stack_ugly() {
        let link =
            |number: usize| Job::new(number.to_string()).after((number < 49_999).then(|| (number + 1).to_string()));
        assert!(Graph::new((0..50_000).map(link)).unwrap().order().iter().copied().eq((0..50_000).rev()));
    }
}
