//! What a build will do, worked out before it does any of it.

use std::path::PathBuf;

use core_i18n::{Diagnostic, message};
use core_io::Places;
use core_kernel::Cancellation;
use sha2::{Digest, Sha256};

use crate::builders::{Job, Work};
use crate::output::Output;
use crate::{Artefact, Kind, Ledger, Recipe, Stamp, Target, Tool, digest_of};

pub struct Plan {
    pub recipe: Recipe,
    pub stamp: Stamp,
    /// Of the program, and of its archives.
    pub name: String,
    pub kind: Kind,
    pub targets: Vec<Target>,
    /// What this machine lacks. With any, it does not run.
    pub obstacles: Vec<Diagnostic>,
    pub(crate) work: Vec<Work>,
    pub(crate) hooks: [Vec<Tool>; 2],
    cache: PathBuf,
    pub(crate) cancellation: Cancellation,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// `None` for a hook.
    pub target: Option<Target>,
    pub command: String,
}

pub(crate) fn quoted(value: String) -> String {
    shlex::try_quote(&value).map_or(String::new(), Into::into)
}

pub(crate) fn require_file_name(name: &str) -> Result<(), Diagnostic> {
    if name.is_empty() || name.contains(['/', '\\']) || name.contains(char::is_control) || name.starts_with(['.', '-'])
    {
        return Err(Diagnostic::input(message!("name-invalid", name = name)).with_hint(message!("hint-name")));
    }
    Ok(())
}

impl Recipe {
    /// `None` if there is nothing here to build.
    pub fn builder(&self) -> Option<Kind> {
        let speaks_of_go = self.ldflags.is_some() || self.main.is_some();
        self.kind
            .or(self.script.as_ref().map(|_| Kind::Script))
            .or(Kind::detect(&self.root))
            .or((speaks_of_go || self.file.is_some()).then_some(Kind::Go))
    }

    pub fn name(&self) -> String {
        let own = || self.builder().filter(|_| self.main.is_none())?.own_name(&self.root);
        let folder = || {
            self.root
                .file_name()
                .map_or("project".into(), |name| name.to_string_lossy().trim_start_matches(['.', '-']).to_owned())
        };
        self.binary.clone().filter(|name| !name.is_empty()).or(self.project.clone()).or_else(own).unwrap_or_else(folder)
    }
}

impl Plan {
    pub fn new(
        mut recipe: Recipe,
        stamp: Stamp,
        places: &Places,
        cancellation: &Cancellation,
    ) -> Result<Self, Diagnostic> {
        let nothing =
            || Diagnostic::input(message!("nothing-to-build", folder = &recipe.root)).with_hint(message!("hint-kinds"));
        let (kind, name) = (recipe.builder().ok_or_else(nothing)?, recipe.name());
        [&name, &recipe.checksums_file]
            .into_iter()
            .chain(recipe.programs.iter().map(|program| &program.name))
            .try_for_each(|name| require_file_name(name))?;
        let usual = (recipe.is_for_others && kind == Kind::Go && !recipe.cgo).then(Target::usual);
        let mut targets =
            recipe.targets.clone().or(usual).filter(|targets| !targets.is_empty()).unwrap_or(vec![Target::host()]);
        if kind.makes_a_package() && targets != [Target::host()] {
            targets = vec![Target::host()];
            recipe.warnings.push(Diagnostic::input(message!("targets-unused", kind = kind.name())));
        }
        let cache = places
            .core_home()
            .join("cache/build")
            .join(&hex::encode(Sha256::digest(recipe.root.as_os_str().as_encoded_bytes()))[..16]);
        let (obstacles, work, hooks) = Default::default();
        let mut plan = Self {
            recipe,
            stamp,
            name,
            kind,
            targets,
            obstacles,
            work,
            hooks,
            cache,
            cancellation: cancellation.clone(),
        };
        plan.require_distinct_names()?;
        plan.work = (0..plan.targets.len()).map(|index| kind.work(&plan.job(index))).collect::<Result<_, _>>()?;
        // Unless a hook or the project's own build might yet make them.
        if plan.recipe.archives
            && plan.recipe.before.is_empty()
            && plan.recipe.after.is_empty()
            && matches!(kind, Kind::Go | Kind::Cpp)
        {
            plan.obstacles.extend(plan.extras().err());
        }
        plan.hooks = [plan.hooks(&plan.recipe.before)?, plan.hooks(&plan.recipe.after)?];
        for obstacle in
            plan.work.iter().flat_map(|work| work.obstacles.clone()).chain(plan.signing_obstacle()).collect::<Vec<_>>()
        {
            if plan.obstacles.iter().all(|known| known.to_string() != obstacle.to_string()) {
                plan.obstacles.push(obstacle);
            }
        }
        Ok(plan)
    }

    fn require_distinct_names(&self) -> Result<(), Diagnostic> {
        let mut names: Vec<_> = self.targets.iter().map(|target| target.folder()).collect();
        names.extend(
            self.archive_names()?.into_iter().chain(self.recipe.programs.iter().map(|program| program.name.clone())),
        );
        names.extend(
            self.recipe.metadata.iter().map(|(name, _)| name.clone()).chain([self.recipe.checksums_file.clone()]),
        );
        let twice = names.iter().enumerate().find(|(index, name)| names[..*index].contains(name));
        twice.map_or(Ok(()), |(_, name)| {
            Err(Diagnostic::input(message!("name-twice", name = name)).with_hint(message!("hint-distinct")))
        })
    }

    pub(crate) fn job(&self, index: usize) -> Job<'_> {
        let (Self { recipe, stamp, name, targets, cancellation, .. }, target) = (self, self.targets[index]);
        let (folder, cache) =
            (Output::staging_of(&recipe.root).join(target.folder()), self.cache.join(target.folder()));
        Job { recipe, stamp, name, target, targets, folder, cache, cancellation }
    }

    fn hooks(&self, lines: &[String]) -> Result<Vec<Tool>, Diagnostic> {
        let hook = |line: &String| {
            let tool = Tool::shell(&self.recipe.root, &self.stamp.expand(line, &self.name, None, quoted)?)
                .variables(self.stamp.variables());
            let own = self.recipe.variables.iter().filter_map(|(name, value)| {
                Some((name, self.stamp.expand(value, &self.name, None, |value| value).ok()?))
            });
            Ok(tool.variables([("NAME", &self.name)]).variables([("OUTPUT_DIR", &self.recipe.output)]).variables(own))
        };
        lines.iter().map(hook).collect()
    }

    pub fn steps(&self) -> Vec<Step> {
        let staging = Output::staging_of(&self.recipe.root).to_string_lossy().into_owned();
        let output = core_io::relative(&self.recipe.output, &self.recipe.root).to_string_lossy().into_owned();
        let step = |target, tool: &Tool| Step { target, command: tool.shown().replace(&staging, &output) };
        let [before, after] = self.hooks.each_ref().map(|hooks| hooks.iter().map(|tool| step(None, tool)));
        let own = self
            .work
            .iter()
            .zip(&self.targets)
            .flat_map(|(work, target)| work.tools.iter().map(|tool| step(Some(*target), tool)));
        before.chain(own).chain(after).collect()
    }

    /// It is compiled as a check, and leaves no file.
    pub fn is_library(&self) -> bool {
        self.recipe.binary.as_deref() == Some("") && self.recipe.programs.is_empty()
            || (self.kind == Kind::Go && self.work.iter().all(|work| work.is_check))
    }

    pub(crate) fn digest(&self) -> String {
        let Recipe { archives, format, files, checksums, checksums_file, metadata, .. } = &self.recipe;
        let packaging = format!(
            "{archives} {format:?} {files:?} {checksums} {checksums_file} {metadata:?} {} {:?}",
            self.signs(),
            self.archive_names().ok()
        );
        let file = self.recipe.file.as_ref().map(|file| core_io::relative(file, &self.recipe.root));
        hex::encode(Sha256::digest(format!("{:?} {:?} {packaging} {file:?}", self.steps(), self.stamp)))
    }

    /// Whether tracked files differ from the commit. The snapshot that a release writes does not count.
    pub(crate) fn is_modified(&self) -> bool {
        let words =
            ["git", "--no-optional-locks", "status", "--porcelain", "--untracked-files=no", "--", ":/", ":!core.json"];
        let status = || Tool::new(&self.recipe.root, words).run(&self.cancellation);
        !self.stamp.commit.is_empty() && status().is_ok_and(|finished| !finished.stdout.bytes().is_empty())
    }

    /// What this very plan built before, if all of it is still there unchanged.
    pub fn already_built(&self) -> Option<Vec<Artefact>> {
        let ledger = Ledger::read(&self.recipe.output).ok()??;
        let is_intact = |artefact: &Artefact| {
            digest_of(&self.recipe.output.join(&artefact.name), &self.cancellation)
                .is_ok_and(|(digest, _)| digest == artefact.sha256)
        };
        (ledger.plan == Some(self.digest()) && !ledger.modified && ledger.artefacts.iter().all(is_intact))
            .then_some(ledger.artefacts)
    }
}
