//! Every check that one folder has, in any stage.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use core_i18n::{Diagnostic, Location, Message, did_you_mean, message};
use core_io::Places;
use core_kernel::Kernel;

use super::{Request, Target};
use crate::check::Action;
use crate::config::{Config, QA, TEST, Tests, nearest};
use crate::providers::{Detect, Project};
use crate::tree::Tree;
use crate::{Check, Kind, Stage};

#[derive(Default)]
pub(super) struct Scope {
    pub(super) checks: Vec<Check>,
    /// For each check, those that its `after` names.
    pub(super) needs: Vec<Vec<usize>>,
    pub(super) tree: Option<Arc<Tree>>,
    pub(super) setup: Vec<(String, String)>,
    pub(super) warnings: Vec<Diagnostic>,
    configs: Vec<Config>,
    has_projects: bool,
}

/// The folders with `file` in or below the tree, and the nearest above it; parents first.
fn holders(tree: &Tree, file: &str) -> Vec<PathBuf> {
    let mut folders = Vec::from_iter(nearest(&tree.root, file).map(Path::to_owned));
    folders.extend(tree.folders_with(file).into_iter().filter(|folder| *folder != tree.root));
    folders
}

impl Scope {
    pub(super) fn absent(target: &Target, why: Message) -> Self {
        let check = Check::new("qa", &target.directory, Action::Skip(why.clone()), why);
        Self {
            checks: vec![Check { project: target.name.clone().unwrap_or_default(), ..check }],
            needs: vec![Vec::new()],
            ..Self::default()
        }
    }

    pub(super) fn survey(
        kernel: &Kernel,
        places: &Places,
        target: &Target,
        request: &Request,
    ) -> Result<Self, Diagnostic> {
        let (here, mut scope) = (&target.directory, Self::default());
        let mut projects = scope.detect(kernel, here, request)?;
        // From a project's `src`, it is that project that is meant.
        if let Some(top) =
            core_git::checkout_around(here).filter(|top| top != here && projects.is_empty() && target.name.is_none())
        {
            let around = Self::default().detect(kernel, top, request)?;
            if let Some(root) =
                around.iter().map(|project| &project.directory).filter(|folder| here.starts_with(folder)).max()
            {
                scope = Self::default();
                projects = scope.detect(kernel, root, request)?;
                projects.retain(|project| project.directory == *root);
            }
        }
        let tree = scope.tree.clone().unwrap_or_else(|| Arc::new(Tree::walk(here, false, &[])));
        let label = |folder: &Path| {
            let path = Path::new(target.name.as_deref().unwrap_or_default()).join(core_io::relative(folder, here));
            Some(path.to_string_lossy().trim_end_matches('/').to_owned())
                .filter(|label| !label.is_empty())
                .unwrap_or(".".into())
        };
        scope.has_projects = !projects.is_empty();
        scope.checks = vec![
            crate::run::lint::check(&tree.root, places, request.changes.is_some())?,
            crate::security::check(&tree.root),
        ];
        for project in projects {
            scope.setup.extend(project.setup.into_iter().map(|line| (label(&project.directory), line)));
            scope.checks.extend(project.checks);
        }
        scope.add_inputs();
        scope.override_tests(&tree, request)?;
        scope.checks.extend(scope.configs.iter().flat_map(|config| config.checks.clone()));
        scope.checks.iter_mut().for_each(|check| check.project = label(&check.directory));
        scope.needs = scope.checks.iter().map(|check| scope.needs_of(check)).collect::<Result<_, _>>()?;
        scope.apply_skips();
        Ok(scope)
    }

    fn detect(&mut self, kernel: &Kernel, root: &Path, request: &Request) -> Result<Vec<Project>, Diagnostic> {
        let (tree, mut skipped) = (Arc::new(Tree::walk(root, false, &request.outputs)), Vec::<PathBuf>::new());
        for folder in holders(&tree, QA) {
            if !skipped.iter().any(|skipped| folder.starts_with(skipped)) {
                let mut config = Config::read(&folder)?;
                // Someone who stands in a skipped folder means it.
                skipped.extend(
                    config
                        .skip
                        .iter()
                        .filter_map(|(entry, _)| skipped_folder(&folder, entry))
                        .filter(|skipped| !root.starts_with(skipped)),
                );
                self.warnings.append(&mut config.warnings);
                self.configs.push(config);
            }
        }
        self.tree = Some(tree.clone());
        let answers =
            kernel.query_all(&Detect { tree, flags: request.flags.clone(), is_fresh: request.is_fresh, skipped });
        let mut projects: Vec<_> = answers.into_iter().collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect();
        projects.sort_by(|one, other| one.directory.cmp(&other.directory));
        Ok(projects)
    }

    fn add_inputs(&mut self) {
        for check in self.checks.iter_mut().filter(|check| check.language.is_some()) {
            if let Some(config) = self.configs.iter().rfind(|config| check.directory.starts_with(&config.folder)) {
                Arc::make_mut(&mut check.sources).add_patterns_of(&config.inputs);
            }
        }
    }

    fn override_tests(&mut self, tree: &Tree, request: &Request) -> Result<(), Diagnostic> {
        let (wanted, mut known) = (request.flags.get("--name"), Vec::new());
        let is_skipped = |folder: &PathBuf| {
            let folders = |config: &Config| {
                Vec::from_iter(config.skip.iter().filter_map(|(entry, _)| skipped_folder(&config.folder, entry)))
            };
            self.configs
                .iter()
                .flat_map(folders)
                .any(|skipped| folder.starts_with(&skipped) && !tree.root.starts_with(&skipped))
        };
        let folders: Vec<_> = holders(tree, TEST).into_iter().filter(|folder| !is_skipped(folder)).collect();
        for folder in &folders {
            let Tests { command, commands, env, warnings, .. } = Tests::read(folder)?;
            self.warnings.extend(warnings);
            let is_governed = |check: &Check| {
                check.kind == Some(Kind::Test)
                    && folders.iter().rfind(|one| check.directory.starts_with(one)) == Some(folder)
            };
            let line = wanted.map_or(command, |wanted| {
                commands.iter().find(|named| named.name == *wanted).map(|named| named.run.clone())
            });
            known.extend(commands.into_iter().map(|named| named.name));
            if let Some(line) = line {
                self.has_projects = true;
                self.checks.retain(|check| !is_governed(check));
                self.checks.push(Check {
                    stage: Some(Stage::Standard),
                    kind: Some(Kind::Test),
                    uncached: Some(message!("uncached-undeclared")),
                    honoured: vec!["--name"],
                    ..Check::new("test", folder, Action::shell(&line), message!("why-file", file = TEST))
                });
            }
            self.checks
                .iter_mut()
                .filter(|check| is_governed(check))
                .for_each(|check| check.variables.extend(env.clone()));
        }
        match wanted.filter(|wanted| !known.contains(wanted)) {
            Some(name) => Err(Diagnostic::input(message!("test-unknown", name = name))
                .with_hint(did_you_mean(name, known.iter().map(String::as_str)))),
            None => Ok(()),
        }
    }

    fn config_of(&self, check: &Check) -> Option<&Config> {
        let is_its = |config: &&Config| match &check.written {
            Some(Location { file, .. }) => *file == config.folder.join(QA),
            None => check.directory.starts_with(&config.folder),
        };
        self.configs.iter().rfind(is_its)
    }

    /// The checks that the same file governs.
    fn siblings<'a>(&'a self, check: &Check) -> impl Iterator<Item = (usize, &'a Check)> {
        let folder = self.config_of(check).map(|config| &config.folder);
        self.checks
            .iter()
            .enumerate()
            .filter(move |(_, other)| self.config_of(other).map(|config| &config.folder) == folder)
    }

    fn is_replaced(&self, check: &Check) -> bool {
        check.written.is_none()
            && self
                .config_of(check)
                .is_some_and(|config| check.stage.is_some_and(|stage| config.replaced.contains(&stage)))
    }

    fn needs_of(&self, check: &Check) -> Result<Vec<usize>, Diagnostic> {
        let mut needs = Vec::new();
        for wanted in &check.after {
            let named = |is_own: bool| {
                let found = self.siblings(check).filter(|(_, other)| {
                    other.written.is_some() == is_own && !self.is_replaced(other) && other.answers_to(wanted)
                });
                Some(Vec::from_iter(found.map(|(index, _)| index))).filter(|found| !found.is_empty())
            };
            needs.extend(named(true).or_else(|| named(false)).ok_or_else(|| {
                let unknown = Diagnostic::input(message!("after-unknown", name = &check.name, wanted = wanted));
                let unknown = unknown.with_hint(did_you_mean(
                    wanted,
                    self.siblings(check).map(|(_, other)| other.name.as_str()).filter(|name| name != wanted),
                ));
                check.written.clone().into_iter().fold(unknown, Diagnostic::at)
            })?);
        }
        Ok(needs)
    }

    fn apply_skips(&mut self) {
        for config in &self.configs {
            for (entry, location) in &config.skip {
                let is_meant =
                    |check: &&mut Check| check.directory.starts_with(&config.folder) && check.answers_to(entry);
                let skip = |check: &mut Check| check.action = Action::Skip(message!("skipped-by-file"));
                let count = self.checks.iter_mut().filter(is_meant).map(skip).count();
                let sees_all = self.tree.as_ref().is_some_and(|tree| config.folder.starts_with(&tree.root));
                if count == 0 && sees_all && skipped_folder(&config.folder, entry).is_none() {
                    self.warnings.push(Diagnostic::input(message!("skip-unknown", name = entry)).at(location.clone()));
                }
            }
        }
    }

    pub(super) fn choose(&self, request: &Request) -> Vec<usize> {
        // Our lint alone would make any folder look like a sound project.
        let has_more = self.has_projects || self.configs.iter().any(|config| !config.checks.is_empty());
        let is_built_in = |check: &Check| check.kind == request.kind && check.written.is_none();
        let is_wanted = |check: &Check| match request.kind {
            _ if self.tree.is_none() => true,
            Some(_) if check.kind != request.kind => false,
            Some(_) if request.flags.contains_key("--name") => check.honoured.contains(&"--name"),
            // A user's own command cannot take the kind's flags.
            Some(_) if request.flags.keys().any(|flag| *flag != "--fix") && self.checks.iter().any(is_built_in) => {
                check.written.is_none()
            }
            Some(_) => {
                check.written.is_some()
                    || !self.siblings(check).any(|(_, own)| own.written.is_some() && own.kind == check.kind)
            }
            None => has_more && check.stage.is_some_and(|stage| stage <= request.stage) && !self.is_replaced(check),
        };
        (0..self.checks.len()).filter(|index| is_wanted(&self.checks[*index])).collect()
    }

    pub(super) fn is_affected(&self, index: usize, changed: &[PathBuf]) -> bool {
        let check = &self.checks[index];
        changed.iter().any(|path| {
            check.sources.covers(path) || check.written.as_ref().is_some_and(|written| written.file == *path)
        })
    }

    /// In order.
    pub(super) fn with_needs(&self, mut chosen: Vec<usize>) -> Vec<usize> {
        let mut done = 0;
        while let Some(index) = chosen.get(done).copied() {
            let missing: Vec<_> = self.needs[index].iter().copied().filter(|need| !chosen.contains(need)).collect();
            chosen.extend(missing);
            done += 1;
        }
        chosen.sort_unstable();
        chosen.dedup();
        chosen
    }
}

/// An entry of `skip` is a folder if it has a slash, so that `test` is never taken for one.
fn skipped_folder(base: &Path, entry: &str) -> Option<PathBuf> {
    (entry.contains('/') && !entry.contains(':')).then(|| core_io::normalise(&base.join(entry)))
}
