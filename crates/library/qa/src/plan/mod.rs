//! Decides what will run, and in what order, before anything does.

mod borrowing;
mod scope;
mod staged;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use core_i18n::{Diagnostic, message};
use core_io::Places;
use core_kernel::Kernel;
use core_lint::Changes;
use core_process::{Graph, GraphError, Job};

use crate::check::Action;
use crate::git::Git;
use crate::tree::Tree;
use crate::{Check, Kind, Stage};
use scope::Scope;
pub(crate) use staged::Staged;

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    pub stage: Stage,
    /// Only the checks of this kind, whatever their stage.
    pub kind: Option<Kind>,
    /// For the checks of that kind, such as `--filter` and its value. A switch has an empty one.
    pub flags: BTreeMap<&'static str, String>,
    /// Only the checks that these affect.
    pub changes: Option<Changes>,
    /// The targets are one runner's share of a workspace, which may happen to have no project.
    pub is_share: bool,
    /// The programs are not to answer from caches of their own either.
    pub is_fresh: bool,
    /// What this run will write, and so no input. Absolute.
    pub outputs: Vec<PathBuf>,
}

/// A folder to look for projects in.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Target {
    pub directory: PathBuf,
    /// A repository's, in a workspace.
    pub name: Option<String>,
    /// The names of the targets whose checks end before its own begin.
    pub after: Vec<String>,
}

pub struct Plan {
    pub(crate) checks: Vec<Check>,
    pub(crate) graph: Graph,
    /// For each check, those that must not have failed.
    pub(crate) needs: Vec<Vec<usize>>,
    pub(crate) trees: Vec<Arc<Tree>>,
    pub(crate) staged: Option<Staged>,
    pub(crate) request: Request,
    pub(crate) places: Places,
    /// Each project's name and a shell line that installs what it depends on.
    pub(crate) setup: Vec<(String, String)>,
    warnings: Vec<Diagnostic>,
}

impl Plan {
    /// The kernel needs [`crate::contribute`]. With nothing to check this is an error, unless it is only
    /// that nothing has changed.
    pub fn new(kernel: &Kernel, places: &Places, targets: &[Target], request: Request) -> Result<Self, Diagnostic> {
        let (mut staged, mut changed, mut scopes) = (None, Vec::new(), Vec::new());
        for target in targets {
            let git = || Git::around(&target.directory, kernel.cancellation());
            match &request.changes {
                _ if !target.directory.is_dir() => scopes.push(Scope::absent(target, message!("not-cloned"))),
                Some(Changes::Staged) => {
                    let copy = staged.insert(Staged::prepare(git()?, places)?);
                    changed.clone_from(&copy.changed);
                    scopes.push(copy.survey(
                        |directory| {
                            Scope::survey(
                                kernel,
                                places,
                                &Target { directory: directory.into(), ..target.clone() },
                                &request,
                            )
                        },
                        &target.directory,
                    )?);
                }
                changes => {
                    if let Some(Changes::Since(revision)) = changes {
                        let git = git()?;
                        changed.extend(git.changed_since(revision)?.iter().map(|name| git.top.join(name)));
                    }
                    scopes.push(Scope::survey(kernel, places, target, &request)?);
                }
            }
        }
        let (graph, places) = (Graph::new([])?, places.clone());
        let mut plan = Self {
            checks: Vec::new(),
            graph,
            needs: Vec::new(),
            trees: Vec::new(),
            staged,
            request,
            places,
            setup: Vec::new(),
            warnings: Vec::new(),
        };
        plan.select(scopes, targets, &changed)?;
        plan.apply_flags()?;
        Ok(plan)
    }

    pub fn checks(&self) -> &[Check] {
        &self.checks
    }

    /// The checks that the one at `index` waits for, and is skipped after if they fail.
    pub fn needs(&self, index: usize) -> impl Iterator<Item = &Check> {
        self.needs[index].iter().map(|other| &self.checks[*other])
    }

    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    fn select(&mut self, scopes: Vec<Scope>, targets: &[Target], changed: &[PathBuf]) -> Result<(), Diagnostic> {
        let (mut owners, mut has_work) = (Vec::new(), targets.is_empty());
        for (mut scope, target) in scopes.into_iter().zip(targets) {
            let mut chosen = scope.choose(&self.request);
            if chosen.is_empty() && target.name.is_some() {
                (scope.checks, scope.needs, chosen) =
                    (Scope::absent(target, message!("no-project")).checks, vec![Vec::new()], vec![0]);
            }
            has_work |= chosen.iter().any(|index| !matches!(scope.checks[*index].action, Action::Skip(_)));
            has_work |= self.request.is_share && target.directory.is_dir();
            if self.request.changes.is_some() {
                let changed = scope.tree.as_ref().map(|tree| tree.with_aliases(changed)).unwrap_or_default();
                chosen.retain(|index| scope.is_affected(*index, &changed));
            }
            let (chosen, offset) = (scope.with_needs(chosen), self.checks.len());
            for index in &chosen {
                self.needs.push(
                    scope.needs[*index]
                        .iter()
                        .filter_map(|need| Some(offset + chosen.binary_search(need).ok()?))
                        .collect(),
                );
                self.checks.push(scope.checks[*index].clone());
                owners.push(target);
            }
            self.trees.extend(scope.tree);
            self.setup.extend(scope.setup);
            self.warnings.extend(scope.warnings);
        }
        if !has_work {
            return Err(self.nothing_to_check());
        }
        let job = |(index, owner): (usize, &&Target)| {
            let earlier = (0..owners.len())
                .filter(|other| owners[*other].name.as_ref().is_some_and(|name| owner.after.contains(name)));
            // The run itself decides what a failure holds back, since the order of repositories holds back nothing.
            Job::new(index.to_string())
                .after(self.needs[index].iter().copied().chain(earlier).map(|other| other.to_string()))
                .allow_failure(true)
        };
        self.graph = Graph::new(owners.iter().enumerate().map(job)).map_err(|error| self.named(error))?;
        Ok(())
    }

    fn named(&self, error: GraphError) -> Diagnostic {
        let GraphError::Cycle(path) = error else { return error.into() };
        let checks: Vec<&Check> =
            path.iter().filter_map(|index| self.checks.get(index.parse::<usize>().ok()?)).collect();
        let cycle = Diagnostic::from(GraphError::Cycle(checks.iter().map(|check| check.name.clone()).collect()));
        checks.iter().find_map(|check| check.written.clone()).into_iter().fold(cycle, Diagnostic::at)
    }

    fn nothing_to_check(&self) -> Diagnostic {
        let nothing = Diagnostic::input(message!("nothing-to-check"));
        if let Some(warning) = self.warnings.first().filter(|_| self.checks.is_empty()) {
            return warning.clone().reworded(|why| message!("nothing-because", why = why));
        }
        let skipped = self.checks.iter().find_map(|check| Some((check, check.obstacle()?.1.clone())));
        match (skipped, self.request.kind) {
            (Some((check, why)), _) => nothing.with_cause(message!("all-skipped", name = &check.name, why = why)),
            (None, Some(kind)) => nothing.with_cause(message!("no-such-kind", kind = kind.name())),
            (None, None) => nothing.with_cause(message!("no-project")),
        }
        .with_hint(message!("hint-declare"))
    }

    /// A flag that reaches no check is an error, so that nobody believes it did.
    fn apply_flags(&mut self) -> Result<(), Diagnostic> {
        let running: Vec<_> =
            self.checks.iter().filter(|check| check.kind == self.request.kind && check.obstacle().is_none()).collect();
        for flag in self.request.flags.keys().filter(|flag| **flag != "--fix") {
            let (taking, deaf): (Vec<&Check>, Vec<_>) = running.iter().partition(|check| check.honoured.contains(flag));
            let mut problems = deaf.iter().map(|check| {
                Diagnostic::input(message!("flag-unused", flag = *flag, name = &check.name, project = &check.project))
            });
            if taking.is_empty() {
                problems.next().map_or(Ok(()), Err)?;
            }
            self.warnings.extend(problems);
        }
        Ok(())
    }
}
