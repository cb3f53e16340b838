//! The status of many repositories at once, and what in it calls for attention.

use core_git::{Git, Head, Status, is_checkout};
use core_i18n::{Diagnostic, Message, message};
use core_kernel::Kernel;
use rayon::prelude::*;

use crate::Repository;

/// Each worker holds a handful of open files, and 256 is a common limit.
const MOST_WORKERS: usize = 12;

#[derive(Clone, Debug)]
pub enum State {
    Present(Status),
    /// Not cloned.
    Missing,
    Failed(Diagnostic),
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    pub repository: Repository,
    pub state: State,
}

/// A reason to look at a repository, the most pressing first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Concern {
    Error,
    Conflicted,
    Operation,
    Dirty,
    Behind,
    Ahead,
    UpstreamGone,
    NoUpstream,
    Detached,
    Missing,
}

impl Report {
    pub fn of(git: &Git, repository: &Repository) -> Self {
        let state = match is_checkout(&repository.path) {
            true => git.at(&repository.path).status().map_or_else(|error| State::Failed(error.into()), State::Present),
            false => State::Missing,
        };
        Self { repository: repository.clone(), state }
    }

    pub fn status(&self) -> Option<&Status> {
        match &self.state {
            State::Present(status) => Some(status),
            _ => None,
        }
    }

    /// Empty when the repository needs no attention. Stashes, and having no remote at all, are choices.
    pub fn concerns(&self) -> Vec<Concern> {
        let status = match &self.state {
            State::Present(status) => status,
            State::Missing => return self.repository.expected.then_some(Concern::Missing).into_iter().collect(),
            State::Failed(_) => return vec![Concern::Error],
        };
        let tests = [
            (Concern::Conflicted, status.changes.conflicted > 0),
            (Concern::Operation, status.operation.is_some()),
            (Concern::Dirty, status.changes.any()),
            (Concern::Behind, status.behind > 0),
            (Concern::Ahead, status.ahead > 0),
            (Concern::UpstreamGone, status.upstream_gone),
            (Concern::NoUpstream, status.unpublished),
            (Concern::Detached, status.head == Head::Detached),
        ];
        tests.into_iter().filter_map(|(concern, applies)| applies.then_some(concern)).collect()
    }
}

/// A report for each repository, in the order given. Uses the kernel's [`Git`].
pub fn survey(kernel: &Kernel, repositories: &[Repository]) -> Result<Vec<Report>, Diagnostic> {
    if !repositories.iter().any(|repository| is_checkout(&repository.path)) {
        return Ok(repositories
            .iter()
            .map(|repository| Report { repository: repository.clone(), state: State::Missing })
            .collect());
    }
    let git = kernel.get::<Git>()?;
    let workers = std::thread::available_parallelism().map_or(1, usize::from).min(MOST_WORKERS);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(workers).build();
    let pool = pool
        .map_err(|error| Diagnostic::failed(message!("no-threads")).with_cause(Message::verbatim(error.to_string())))?;
    let activity = kernel.begin(message!("progress-status"), repositories.len());
    let report = |repository: &Repository| {
        let report = Report::of(&git, repository);
        activity.advance(&repository.name);
        if kernel.cancellation().is_cancelled() { Err(Diagnostic::interrupted()) } else { Ok(report) }
    };
    // Repositories differ greatly in size, so each is a job of its own.
    pool.install(|| repositories.par_iter().with_max_len(1).map(report).collect())
}
