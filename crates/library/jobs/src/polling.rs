//! Asking the forges what is open.

use std::path::{Path, PathBuf};

use core_forge::{ForgeError, Forges, Project};
use core_git::{Address, Git};
use core_i18n::{Diagnostic, did_you_mean, message};
use core_io::Places;
use core_kernel::Cancellation;
use core_workspace::{Repository, Workspace};
use serde_json::{Value, json};

use crate::Signal;
use crate::declaration::Kind;
use crate::filter::is_among;
use crate::plan::Source;

/// A repository that a source reads.
pub(crate) struct Watched {
    pub(crate) project: Project,
    checkout: Option<PathBuf>,
}

pub(crate) fn remote(checkout: &Path, cancellation: &Cancellation) -> Result<Option<Address>, Diagnostic> {
    if core_git::is_checkout(checkout) { Ok(Git::find(cancellation)?.at(checkout).address()?) } else { Ok(None) }
}

/// Those that the source names, or else all of the workspace's that are on a forge. Makes no request.
pub(crate) fn watched(
    source: &Source,
    places: &Places,
    forges: &Forges,
    cancellation: &Cancellation,
) -> Result<Vec<Watched>, Diagnostic> {
    let reject = |why| Diagnostic::input(why).at(source.location.clone()).with_hint(message!("hint-repos"));
    let needs_workspace = source.repos.is_empty() || source.repos.iter().any(|name| !name.contains('/'));
    let workspace = match Workspace::open(places, None) {
        Err(error) if needs_workspace => return Err(error.into()),
        opened => opened.unwrap_or_default(),
    };
    let locate = |Repository { name, path, url, .. }: &Repository| {
        let project =
            forges.locate(remote(path, cancellation)?, url.as_deref(), workspace.organisation.as_deref(), name);
        let checkout = core_git::is_checkout(path).then(|| path.clone());
        Ok::<_, Diagnostic>(project.map(|project| Watched { project, checkout }))
    };
    let named =
        |name: &String| match (workspace.repositories.iter().find(|one| one.name == *name), name.split_once('/')) {
            (Some(repository), _) => {
                locate(repository)?.ok_or_else(|| reject(message!("repo-no-forge", name = name.as_str())))
            }
            (None, Some((owner, own))) if [owner, own].into_iter().all(is_name) => {
                Ok(Watched { project: forges.project(owner, own), checkout: None })
            }
            (None, _) => {
                let near = did_you_mean(name, workspace.repositories.iter().map(|one| one.name.as_str()));
                Err(reject(message!("repo-unknown", name = name.as_str()))
                    .with_hint(near.unwrap_or(message!("hint-repos"))))
            }
        };
    let all: Vec<_> = match source.repos.is_empty() {
        true => workspace.repositories.iter().filter_map(|one| locate(one).transpose()).collect::<Result<_, _>>()?,
        false => source.repos.iter().map(named).collect::<Result<_, _>>()?,
    };
    if all.is_empty() { Err(reject(message!("repos-none"))) } else { Ok(all) }
}

fn is_name(text: &str) -> bool {
    !matches!(text, "" | "." | "..") && text.chars().all(|one| one.is_alphanumeric() || "-_.".contains(one))
}

impl Watched {
    /// What the ids of its signals begin with.
    pub(crate) fn prefix(&self) -> String {
        let address = self.project.web_url().to_lowercase();
        format!("{}#", address.split_once("://").map_or(&*address, |(_, rest)| rest))
    }

    /// Oldest first. The id of a pull request does not yet name its commit.
    pub(crate) fn poll(&self, source: &Source) -> Result<Vec<Signal>, ForgeError> {
        let is_wanted = |labels: &[String]| source.labels.iter().all(|label| is_among(label, labels));
        let mut signals = Vec::new();
        let mut add = |kind: &str, mut details: Value, body: &str| {
            (details["path"], details["body"]) =
                (self.checkout.as_ref().map(|path| path.to_string_lossy()).into(), body.into());
            let (id, repo) = (format!("{}{}", self.prefix(), details["number"]), self.project.full_name());
            signals.push(Signal { id, source: source.name.clone(), kind: kind.to_owned(), repo, details });
        };
        if source.kind == Kind::Issues {
            for issue in self.project.issues(None, None)?.issues.iter().rev().filter(|issue| is_wanted(&issue.labels)) {
                add("issue", json!(issue), &issue.body);
            }
        } else {
            for request in self.project.pull_requests(None, true)?.iter().rev().filter(|one| is_wanted(&one.labels)) {
                let (checks, mut details) = (self.project.checks_at(&request.commit)?, json!(request));
                (details["checks"], details["check_results"]) = (json!(checks.state), json!(checks.checks));
                add("pull_request", details, &request.body);
            }
        }
        Ok(signals)
    }
}
