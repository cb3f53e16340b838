use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::issues::{Label, label_names};
use crate::server::User;
use crate::{ForgeError, Project};

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct PullRequest {
    pub number: u64,
    pub title: String,
    pub author: Option<String>,
    pub draft: bool,
    pub branch: String,
    /// At the tip of the branch.
    pub commit: String,
    pub base: String,
    pub labels: Vec<String>,
    pub review: Review,
    /// Whose review is asked for.
    pub reviewers: Vec<String>,
    /// RFC 3339.
    pub created_at: String,
    pub url: String,
    #[serde(skip)]
    pub body: String,
}

/// What each reviewer last decided, taken together. One objection outweighs any approval.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Review {
    Pending,
    Approved,
    ChangesRequested,
}

#[derive(Deserialize)]
struct Listed {
    number: u64,
    title: String,
    user: Option<User>,
    draft: Option<bool>,
    /// Gitea has a null for a team.
    requested_reviewers: Option<Vec<Option<User>>>,
    head: Side,
    base: Side,
    created_at: String,
    html_url: String,
    labels: Option<Vec<Label>>,
    body: Option<String>,
}

#[derive(Deserialize)]
struct Side {
    #[serde(rename = "ref")]
    branch: String,
    sha: String,
}

#[derive(Deserialize)]
struct Submitted {
    user: Option<User>,
    state: String,
    #[serde(default)]
    dismissed: bool,
}

impl Listed {
    /// Older Gitea has only the title to go by.
    fn is_draft(&self) -> bool {
        self.draft.unwrap_or_else(|| ["WIP:", "[WIP]"].iter().any(|mark| self.title.to_uppercase().starts_with(mark)))
    }
}

impl Project {
    /// The open pull requests, newest first. `author` may be `@me`. Each costs a request for its reviews.
    pub fn pull_requests(&self, author: Option<&str>, drafts: bool) -> Result<Vec<PullRequest>, ForgeError> {
        let author = author.map(|author| self.server.person(author)).transpose()?;
        let mut url = self.endpoint(["pulls"])?;
        url.query_pairs_mut().append_pair("state", "open");
        let wanted = |listed: &Listed| {
            let by = |author: &String| listed.user.as_ref().is_some_and(|user| user.login.eq_ignore_ascii_case(author));
            (drafts || !listed.is_draft()) && author.as_ref().is_none_or(by)
        };
        let complete = |listed: Listed| {
            Ok(PullRequest {
                review: self.review(listed.number)?,
                draft: listed.is_draft(),
                reviewers: listed.requested_reviewers.into_iter().flatten().flatten().map(|user| user.login).collect(),
                number: listed.number,
                title: listed.title,
                author: listed.user.map(|user| user.login),
                branch: listed.head.branch,
                commit: listed.head.sha,
                base: listed.base.branch,
                labels: label_names(listed.labels),
                body: listed.body.unwrap_or_default(),
                created_at: listed.created_at,
                url: listed.html_url,
            })
        };
        self.server.pages(url, |page: Vec<Listed>| page, |_| false)?.into_iter().filter(wanted).map(complete).collect()
    }

    fn review(&self, number: u64) -> Result<Review, ForgeError> {
        let url = self.endpoint(["pulls", &number.to_string(), "reviews"])?;
        let mut latest = BTreeMap::new();
        // They come oldest first. A comment leaves its author's earlier decision standing.
        for submitted in self.server.pages(url, Option::<Vec<Submitted>>::unwrap_or_default, |_| false)? {
            let decision = match submitted.state.as_str() {
                state if submitted.dismissed || state == "DISMISSED" => Review::Pending,
                "APPROVED" => Review::Approved,
                "CHANGES_REQUESTED" | "REQUEST_CHANGES" => Review::ChangesRequested,
                _ => continue,
            };
            latest.insert(submitted.user.map(|user| user.login), decision);
        }
        Ok(latest.into_values().max().unwrap_or(Review::Pending))
    }
}
