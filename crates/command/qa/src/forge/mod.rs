//! `core qa health`, `issues`, `review` and `watch`: the forge's view.

mod health;
mod issues;
mod review;
mod watch;

use std::path::PathBuf;

use clap::Args;
use core_command_line::{Context, Line, Output, Tone, diagnostic_json};
use core_forge::{CheckState, ForgeError, Forges, Project};
use core_git::Git;
use core_i18n::{Diagnostic, Message, message};
use core_process::{Graph, Job, JobEnd, Runner};
use core_workspace::Repository;
use serde_json::{Value, json};

pub(crate) use {health::Health, issues::Issues, review::Review, watch::Watch};

/// GitHub's secondary rate limit punishes bursts.
const REQUESTS: usize = 8;

fn forges(context: &Context) -> Result<Forges, Diagnostic> {
    Forges::new(&*context.config()?, |name| std::env::var(name).ok(), context.kernel.cancellation())
}

/// `owner/name` on the configured forge, or else the repository here.
fn one_project(context: &Context, named: Option<&str>) -> Result<Project, Diagnostic> {
    let (forges, top) = (forges(context)?, core_qa::workflow::root(context.places.directory()));
    let project = match named {
        Some(named) => named
            .split_once('/')
            .filter(|(owner, name)| !owner.is_empty() && !name.is_empty())
            .map(|(owner, name)| forges.project(owner, name)),
        None if core_git::is_checkout(top) => {
            forges.locate(Git::find(context.kernel.cancellation())?.at(top).address()?, None, None, "")
        }
        None => None,
    };
    project.ok_or_else(|| Diagnostic::input(message!("forge-unknown")).with_hint(message!("hint-repo")))
}

#[derive(Args)]
struct Registry {
    #[arg(long, value_name = "FILE")]
    registry: Option<PathBuf>,
}

/// By repository.
struct Answers<T> {
    found: Vec<(String, T)>,
    errors: Vec<(String, Diagnostic)>,
}

impl Registry {
    /// `question` also gets the branch that the workspace names for the repository.
    fn ask<T: Send>(
        &self,
        context: &Context,
        question: impl Fn(&Project, Option<&str>) -> Result<T, ForgeError> + Sync,
    ) -> Result<Answers<T>, Diagnostic> {
        let (workspace, cancellation) =
            (crate::workspace::open(context, self.registry.as_deref())?, context.kernel.cancellation());
        let (forges, git, all) = (forges(context)?, Git::find(cancellation)?, &workspace.repositories);
        let ask = |Repository { name, path, url, branch, .. }: &Repository| {
            let remote = core_git::is_checkout(path).then(|| git.at(path).address()).transpose()?.flatten();
            let Some(project) = forges.locate(remote, url.as_deref(), workspace.organisation.as_deref(), name) else {
                return Ok(None);
            };
            Ok::<_, Diagnostic>(Some(question(&project, branch.as_deref().or(workspace.default_branch.as_deref()))?))
        };
        let (activity, mut answers) =
            (context.kernel.begin(message!("asking"), all.len()), Answers { found: Vec::new(), errors: Vec::new() });
        let graph = Graph::new(all.iter().map(|repository| Job::new(&repository.name)))?;
        Runner::new(REQUESTS, cancellation).run(
            &graph,
            |index| Ok(ask(&all[index])),
            |index, end| {
                let name = all[index].name.clone();
                activity.advance(&name);
                match end {
                    JobEnd::Passed(Ok(Some(answer))) => answers.found.push((name, answer)),
                    JobEnd::Passed(Ok(None)) => {
                        context.output.warn(&Diagnostic::input(message!("not-on-a-forge", name = name)))
                    }
                    JobEnd::Passed(Err(error)) => answers.errors.push((name, error)),
                    _ => {}
                }
            },
        );
        answers.found.sort_by(|one, other| one.0.cmp(&other.0));
        answers.errors.sort_by(|one, other| one.0.cmp(&other.0));
        match (answers.found.len(), answers.errors.len()) {
            _ if cancellation.is_cancelled() => Err(Diagnostic::interrupted()),
            (0, 0) => Err(Diagnostic::input(message!("forge-unknown"))),
            _ => Ok(answers),
        }
    }
}

impl<T> Answers<T> {
    /// Shows the errors, and gives them for the JSON.
    fn report_errors(&self, output: &Output) -> Value {
        let report = |(name, error): &(String, Diagnostic)| {
            output.error(&error.clone().reworded(|problem| message!("about", name = name, problem = problem)));
            json!({"name": name, "error": diagnostic_json(error)})
        };
        self.errors.iter().map(report).collect()
    }
}

fn state(state: CheckState, output: &Output) -> Line {
    let (tone, words): (_, Message) = match state {
        CheckState::Passed => (Tone::Good, message!("ci-passing")),
        CheckState::Pending => (Tone::Warning, message!("ci-pending")),
        CheckState::None => (Tone::Faint, message!("ci-none")),
        _ => (Tone::Bad, message!("ci-failing")),
    };
    Line::new(tone, output.text(&words))
}
