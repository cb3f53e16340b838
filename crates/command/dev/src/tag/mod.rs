//! `core dev tag`.

mod go;
mod version;

use std::collections::BTreeMap;

use clap::Args;
use core_command_line::{Command, Context, Outcome};
use core_git::{Obstacle, Wording};
use core_i18n::{Diagnostic, Message, message};
use core_kernel::Bundle;
use core_workspace::Workspace;
use serde_json::json;

use crate::batch::{Change, Options, Place, Remote, Schedule, Step, Target, Verdict, permit};
use crate::commit::Record;
use crate::fetch::{Download, has_remote};
use crate::push::Upload;
use version::{Bump, Release};

#[derive(Args)]
pub(crate) struct Tag {
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    remote: Remote,
    #[arg(long, value_name = "PART", default_value = "patch")]
    bump: Bump,
    #[arg(long)]
    no_push: bool,
    #[arg(short, long, short_alias = 'f', alias = "force")]
    yes: bool,
}

/// How a repository stands, before its dependencies are considered.
struct Standing {
    current: Option<Release>,
    /// There are commits since `current`.
    moved_on: bool,
    /// `current` is on HEAD, but was never pushed.
    unpublished: bool,
    has_remote: bool,
    module: Option<go::Module>,
}

struct Plan {
    current: Option<String>,
    next: String,
    /// The tag is here already, and only has to be pushed.
    exists: bool,
    pushes: bool,
    /// As `module@version`.
    updates: Vec<String>,
}

enum Mark {
    Add(String),
    Remove(String),
}

impl Change for Mark {
    type Output = ();

    fn apply(&self, place: &Place<'_>) -> Step<()> {
        Ok(match self {
            Self::Add(tag) => place.checkout.tag(tag, place.access),
            Self::Remove(tag) => place.checkout.untag(tag),
        }?)
    }
}

impl Command for Tag {
    fn permit(&self, bundle: &mut Bundle) {
        if !self.options.dry_run {
            permit::<Download>(bundle);
            permit::<Mark>(bundle);
        }
        if !self.options.dry_run && !self.no_push {
            permit::<go::Update>(bundle);
            permit::<Record>(bundle);
            permit::<Upload>(bundle);
        }
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (chosen, workspace, output) =
            (self.options.selection.choose(context, |_| {})?, context.kernel.get::<Workspace>()?, &context.output);
        let dependencies = workspace.dependencies()?;
        let chosen = dependencies.in_order(&chosen);
        let schedule = Schedule::new(dependencies.jobs(&chosen))?.one_at_a_time();
        let batch = self
            .options
            .batch_of(context, chosen, &self.remote)?
            .then(message!("progress-fetching"), |target, ()| self.standing(target))?;

        // For each repository so far that is a Go module: its path, and its version once this is done.
        let mut released = BTreeMap::new();
        let batch = batch.each(|target, standing| self.plan(target, standing, &mut released)).holding_back(&schedule);
        let batch = batch.unless_dry_run(|_, plan| plan.verdict());
        batch.show_plan(Plan::describe);
        let batch = batch.with_consent(|count| message!("tag", count = count), self.yes)?;
        Ok(batch.then_by(&schedule, message!("progress-pushing"), release, |_, _| {}).report().finish(output))
    }
}

impl Tag {
    fn standing(&self, target: &Target<'_>) -> Step<Standing> {
        let has_remote = has_remote(target, &target.status()?)?;
        // Somebody else may have released since the last fetch.
        let online = has_remote && !self.options.dry_run && !self.no_push;
        if online {
            target.perform(Download { prune: false })?;
        }
        let (checkout, status) = (target.checkout()?, target.status()?);
        if status.commit.is_none() {
            return Err(Verdict::skipped("unborn", message!("state-unborn")));
        }
        let current = Release::highest(&checkout.tags_reached()?);
        let moved_on =
            current.as_ref().map(|release| checkout.tagged(&release.tag)).transpose()?.flatten() != status.commit;
        if moved_on {
            require_releasable(target)?;
        }
        let on_head = current.as_ref().filter(|_| online && !moved_on);
        let unpublished =
            on_head.map(|release| checkout.is_tag_published(&release.tag, target.access)).transpose()? == Some(false);
        Ok(Standing { current, moved_on, unpublished, has_remote, module: go::Module::read(&target.repository.path)? })
    }

    fn plan(
        &self,
        target: &Target<'_>,
        standing: Standing,
        released: &mut BTreeMap<String, (String, Release)>,
    ) -> Step<Plan> {
        let Standing { current, moved_on, unpublished, has_remote, module } = standing;
        let pushes = has_remote && !self.no_push;
        let offered = target.repository.depends_on.iter().filter_map(|name| released.get(name));
        let wanted = offered
            .filter(|(path, release)| module.as_ref().is_some_and(|module| module.requires_older(path, release)));
        let updates: Vec<_> =
            wanted.filter(|_| pushes).map(|(path, release)| format!("{path}@{}", release.tag)).collect();

        let stays = current.clone().filter(|_| !moved_on && updates.is_empty());
        let next = stays
            .clone()
            .or_else(|| self.bump.after(current.as_ref()))
            .ok_or_else(|| Diagnostic::failed(message!("tag-overflow")))?;
        // Go can fetch only what has been pushed, and knows only versions with a `v`.
        if let Some(module) = module.filter(|module| pushes && module.can_have(&next)) {
            released.insert(target.repository.name.clone(), (module.path, next.clone()));
        }
        if let Some(release) = stays {
            if unpublished {
                require_releasable(target)?;
                return Ok(Plan { current: None, next: release.tag, exists: true, pushes, updates });
            }
            return Err(Verdict::unchanged(message!("tag-current", tag = &release.tag))
                .with(json!({ "previous": release.tag })));
        }
        require_releasable(target)?;
        if target.checkout()?.tagged(&next.tag)?.is_some() {
            return Err(Verdict::blocked("tag_exists", message!("tag-exists", tag = next.tag), None));
        }
        Ok(Plan { current: current.map(|release| release.tag), next: next.tag, exists: false, pushes, updates })
    }
}

fn require_releasable(target: &Target<'_>) -> Step<()> {
    let status = target.status()?;
    status.require_branch().and_then(|()| status.require_committed())?;
    match (status.ahead, status.behind) {
        (_, 0) => Ok(()),
        (0, behind) => Err(Obstacle::Behind(behind).into()),
        (ahead, behind) => Err(Obstacle::Diverged { ahead, behind }.into()),
    }
}

fn release(target: &Target<'_>, plan: &Plan) -> Step<Verdict> {
    require_releasable(target)?;
    if !plan.updates.is_empty() {
        target.perform(go::Update(plan.updates.clone()))?;
        let mut files = target.checkout()?.changed_files()?;
        files.retain(|file| go::FILES.iter().any(|name| file.path() == *name));
        // Empty on the second try, after a passphrase was asked for.
        if !files.is_empty() {
            target.perform(Record {
                files,
                wording: Wording::Given(format!("build: require {}", plan.updates.join(", "))),
            })?;
        }
    }
    let outgoing = if plan.pushes { target.checkout()?.outgoing(&target.status()?)? } else { None };
    if !plan.exists {
        target.perform(Mark::Add(plan.next.clone()))?;
    }
    if let Some(outgoing) = outgoing
        && let Err(failure) = target.perform(Upload { outgoing, tag: Some(plan.next.clone()) })
    {
        // The remote may refuse it until something is mended, and the version belongs on the mended commit.
        if !plan.exists {
            target.perform(Mark::Remove(plan.next.clone()))?;
        }
        return Err(failure);
    }
    Ok(plan.verdict())
}

impl Plan {
    fn describe(&self) -> Message {
        let step =
            self.current.as_ref().map_or_else(|| self.next.clone(), |current| format!("{current} → {}", self.next));
        match (self.pushes, self.updates.is_empty()) {
            (false, _) => message!("tag-local", step = step),
            (true, true) => message!("tag-pushed", step = step),
            (true, false) => message!("tag-updating", step = step, updates = self.updates.join(", ")),
        }
    }

    fn verdict(&self) -> Verdict {
        Verdict::done(self.describe()).with(
            json!({ "previous": self.current, "tag": self.next, "pushed": self.pushes, "go_updates": self.updates }),
        )
    }
}
