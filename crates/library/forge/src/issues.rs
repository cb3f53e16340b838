use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use crate::server::{Flavour, User};
use crate::{ForgeError, Project};

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Issue {
    pub number: u64,
    pub title: String,
    /// `None` for a deleted account.
    pub author: Option<String>,
    pub assignees: Vec<String>,
    pub labels: Vec<String>,
    /// RFC 3339.
    pub created_at: String,
    pub url: String,
    #[serde(skip)]
    pub body: String,
}

#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Issues {
    /// Newest first.
    pub issues: Vec<Issue>,
    /// The limit left some out.
    pub more: bool,
}

/// Gitea writes an empty list as null.
#[derive(Deserialize)]
struct Listed {
    number: u64,
    title: String,
    user: Option<User>,
    assignees: Option<Vec<User>>,
    labels: Option<Vec<Label>>,
    created_at: String,
    html_url: String,
    body: Option<String>,
    pull_request: Option<IgnoredAny>,
}

#[derive(Deserialize)]
#[serde(untagged)]
pub(crate) enum Label {
    Described { name: String },
    Bare(String),
}

pub(crate) fn label_names(labels: Option<Vec<Label>>) -> Vec<String> {
    labels.into_iter().flatten().map(|(Label::Described { name } | Label::Bare(name))| name).collect()
}

impl Project {
    /// The open issues, without the pull requests that both forges count among them. `assignee` may be
    /// `@me`.
    pub fn issues(&self, assignee: Option<&str>, limit: Option<usize>) -> Result<Issues, ForgeError> {
        let mut url = self.endpoint(["issues"])?;
        let gitea = self.server.api()?.flavour == Flavour::Gitea;
        url.query_pairs_mut().append_pair("state", "open").extend_pairs(gitea.then_some(("type", "issues")));
        if let Some(assignee) = assignee {
            // Despite its name, Gitea's `assigned_by` is the person assigned.
            url.query_pairs_mut()
                .append_pair(if gitea { "assigned_by" } else { "assignee" }, &self.server.person(assignee)?);
        }
        let limit = limit.unwrap_or(usize::MAX);
        let only_issues = |page: Vec<Listed>| {
            page.into_iter().filter(|listed| listed.pull_request.is_none()).map(Issue::from).collect()
        };
        let mut issues = match self.server.pages(url, only_issues, |issues| issues.len() > limit) {
            Err(ForgeError::Refused { status: 404 | 410, .. })
                if self.describe().is_ok_and(|described| described.has_issues == Some(false)) =>
            {
                Vec::new()
            }
            other => other?,
        };
        let more = issues.len() > limit;
        issues.truncate(limit);
        Ok(Issues { issues, more })
    }
}

impl From<Listed> for Issue {
    fn from(listed: Listed) -> Self {
        Self {
            number: listed.number,
            title: listed.title,
            author: listed.user.map(|user| user.login),
            assignees: listed.assignees.into_iter().flatten().map(|user| user.login).collect(),
            labels: label_names(listed.labels),
            body: listed.body.unwrap_or_default(),
            created_at: listed.created_at,
            url: listed.html_url,
        }
    }
}
