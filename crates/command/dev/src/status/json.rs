use std::borrow::Cow;

use core_git::{Operation, Status};
use core_workspace::{Concern, Report, State};
use serde::Serialize;

use super::Summary;

#[derive(Serialize)]
pub(super) struct Document<'a> {
    repos: Vec<Row<'a>>,
    summary: &'a Summary,
}

#[derive(Serialize)]
struct Row<'a> {
    name: &'a str,
    path: Cow<'a, str>,
    state: &'static str,
    branch: Option<&'a str>,
    commit: Option<&'a str>,
    upstream: Option<&'a str>,
    staged: usize,
    modified: usize,
    untracked: usize,
    conflicted: usize,
    ahead: usize,
    behind: usize,
    stashes: usize,
    operation: Option<&'static str>,
    error: Option<String>,
    attention: Vec<Concern>,
}

impl<'a> Document<'a> {
    pub(super) fn new(reports: &'a [Report], summary: &'a Summary) -> Self {
        Self { repos: reports.iter().map(Row::new).collect(), summary }
    }
}

impl<'a> Row<'a> {
    fn new(report: &'a Report) -> Self {
        let status = report.status();
        let count = |field: fn(&Status) -> usize| status.map_or(0, field);
        let (state, error) = match &report.state {
            State::Present(_) => ("ok", None),
            State::Missing => ("missing", None),
            State::Failed(error) => ("error", Some(error.to_string())),
        };
        Self {
            name: &report.repository.name,
            path: report.repository.path.to_string_lossy(),
            state,
            branch: status.and_then(|status| status.head.branch()),
            commit: status.and_then(|status| status.commit.as_deref()),
            upstream: status.and_then(|status| status.upstream.as_deref()),
            staged: count(|status| status.changes.staged),
            modified: count(|status| status.changes.modified),
            untracked: count(|status| status.changes.untracked),
            conflicted: count(|status| status.changes.conflicted),
            ahead: count(|status| status.ahead),
            behind: count(|status| status.behind),
            stashes: count(|status| status.stashes),
            operation: status.and_then(|status| status.operation).map(Operation::name),
            error,
            attention: report.concerns(),
        }
    }
}
