//! CI at the tip of a branch: commit statuses on both forges, and GitHub's check runs.

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use crate::server::Flavour;
use crate::{ForgeError, Project};

/// Ordered so that the worst of several is their maximum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum CheckState {
    /// Nothing ran.
    None,
    Passed,
    Pending,
    Failed,
}

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Check {
    pub name: String,
    pub state: CheckState,
    pub url: Option<String>,
}

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Checks {
    pub branch: String,
    pub commit: Option<String>,
    #[serde(rename = "ci")]
    pub state: CheckState,
    pub checks: Vec<Check>,
}

#[derive(Deserialize)]
struct Combined {
    sha: String,
    statuses: Option<Vec<Status>>,
}

#[derive(Deserialize)]
struct Status {
    context: String,
    /// Gitea calls it `status`.
    #[serde(alias = "status")]
    state: String,
    target_url: Option<String>,
}

#[derive(Deserialize)]
struct Runs {
    check_runs: Vec<Run>,
}

#[derive(Deserialize)]
struct Run {
    name: String,
    conclusion: Option<String>,
    html_url: Option<String>,
}

/// A word that a later API adds is a failure until we know better, never a pass.
fn state_of(word: &str) -> CheckState {
    match word {
        "success" | "neutral" | "warning" => CheckState::Passed,
        "skipped" => CheckState::None,
        "pending" => CheckState::Pending,
        _ => CheckState::Failed,
    }
}

impl Project {
    /// On `branch`; without one, on `main`, or on the default branch if there is no `main`.
    pub fn checks(&self, branch: Option<&str>) -> Result<Checks, ForgeError> {
        match self.checks_on(branch.unwrap_or("main")) {
            Err(absent @ ForgeError::NoSuchBranch(_)) => {
                // This also tells a missing branch from a repository that we may not see.
                let described = self.describe()?;
                if branch.is_none() && described.default_branch != "main" {
                    self.checks_on(&described.default_branch)
                } else {
                    Err(absent)
                }
            }
            other => other,
        }
    }

    /// A commit that has not reached the forge has none yet.
    pub fn checks_at(&self, commit: &str) -> Result<Checks, ForgeError> {
        match self.checks_on(commit) {
            Err(ForgeError::NoSuchBranch(_) | ForgeError::Refused { status: 422, .. }) => self.describe().map(|_| {
                Checks { branch: commit.to_owned(), commit: None, state: CheckState::None, checks: Vec::new() }
            }),
            other => other,
        }
    }

    fn checks_on(&self, branch: &str) -> Result<Checks, ForgeError> {
        let absent =
            |error: ForgeError| if error.is_not_found() { ForgeError::NoSuchBranch(branch.to_owned()) } else { error };
        let mut commit = None;
        let statuses = |combined: Combined| {
            commit = commit.take().or(Some(combined.sha).filter(|id| !id.is_empty()));
            let check =
                |status: Status| Check { name: status.context, state: state_of(&status.state), url: status.target_url };
            combined.statuses.into_iter().flatten().map(check).collect()
        };
        let mut checks =
            self.server.pages(self.endpoint(["commits", branch, "status"])?, statuses, |_| false).map_err(absent)?;
        match (&commit, self.server.api()?.flavour) {
            (Some(commit), Flavour::GitHub) => {
                let check = |run: Run| Check {
                    name: run.name,
                    state: state_of(run.conclusion.as_deref().unwrap_or("pending")),
                    url: run.html_url,
                };
                let runs = |page: Runs| page.check_runs.into_iter().map(check).collect();
                checks.extend(self.server.pages(self.endpoint(["commits", commit, "check-runs"])?, runs, |_| false)?);
            }
            (Some(_), Flavour::Gitea) => {}
            // Gitea gives the same empty answer for a branch without CI and for no branch at all.
            (None, _) => drop(
                self.server
                    .read::<IgnoredAny>(&self.endpoint(["branches"].into_iter().chain(branch.split('/')))?)
                    .map_err(absent)?,
            ),
        }
        let state = checks.iter().map(|check| check.state).max().unwrap_or(CheckState::None);
        Ok(Checks { branch: branch.to_owned(), commit, state, checks })
    }
}
