//! `core dev clone`, which is also `core setup`.

use std::path::PathBuf;

use clap::Args;
use core_command_line::{Command, Context, Outcome};
use core_config::{Kind, Setting};
use core_forge::Forges;
use core_git::{is_checkout, without_credentials};
use core_i18n::{Diagnostic, message};
use core_kernel::Bundle;
use core_process::Job;
use core_workspace::{Repository, Workspace};
use serde_json::json;

use crate::batch::{Change, Options, Place, Remote, Schedule, Step, Target, Verdict, permit};

/// A pattern with `{org}` and `{name}`. No token of ours goes to git, so a project may set it.
pub(crate) const CLONE_URL: Setting = Setting::new("dev.clone_url", Kind::Text);

#[derive(Args)]
pub(crate) struct CloneMissing {
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    remote: Remote,
    #[arg(long, value_name = "TYPE", value_delimiter = ',')]
    only: Vec<String>,
    #[arg(long)]
    all: bool,
}

struct Obtain {
    url: String,
    base: PathBuf,
}

impl Change for Obtain {
    type Output = ();

    fn apply(&self, Place { git, repository, access, .. }: &Place<'_>) -> Step<()> {
        Ok(git.clone_to(&repository.path, &self.url, repository.branch.as_deref(), &self.base, *access)?)
    }
}

impl Command for CloneMissing {
    fn permit(&self, bundle: &mut Bundle) {
        if !self.options.dry_run {
            permit::<Obtain>(bundle);
        }
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let chosen = self.options.selection.choose(context, |filter| filter.kinds.extend(self.only.clone()))?;
        let workspace = context.kernel.get::<Workspace>()?;
        if workspace.registry.is_none() {
            return Err(Diagnostic::input(message!("clone-no-registry")).with_hint(message!("hint-init")));
        }
        let (pattern, forges) = (context.config()?.text(&CLONE_URL)?, context.kernel.get::<Forges>()?);
        let address = |repository: &Repository| match (&repository.url, &pattern, &workspace.organisation) {
            (Some(url), ..) => Some(url.clone()),
            (_, Some(pattern), None) if pattern.contains("{org}") => None,
            (_, Some(pattern), owner) => {
                Some(pattern.replace("{org}", owner.as_deref().unwrap_or_default()).replace("{name}", &repository.name))
            }
            (_, None, owner) => owner.as_ref().map(|owner| forges.project(owner, &repository.name).clone_url()),
        };
        // A repository that lies inside another would, cloned first, fill that one's folder.
        let around = |inner: &Repository| -> Vec<_> {
            chosen
                .iter()
                .filter(|outer| inner.path != outer.path && inner.path.starts_with(&outer.path))
                .map(|outer| &outer.name)
                .collect()
        };
        let schedule =
            Schedule::new(chosen.iter().map(|repository| Job::new(&repository.name).after(around(repository))))?;

        let batch = self.options.batch_of(context, chosen, &self.remote)?.each(|target, ()| {
            self.require_wanted(target.repository)?;
            let url = address(target.repository)
                .ok_or_else(|| Diagnostic::failed(message!("clone-no-url")).with_hint(message!("hint-url")))?;
            Ok(if url.starts_with("~/") {
                context.places.resolve(&workspace.root, url.as_ref()).to_string_lossy().into_owned()
            } else {
                url
            })
        });
        let obtain = |target: &Target<'_>, url: &String| {
            target.perform(Obtain { url: url.clone(), base: workspace.root.clone() }).map(|()| verdict(url))
        };
        let batch = batch.unless_dry_run(|_, url| verdict(url)).then_by(
            &schedule,
            message!("progress-cloning"),
            obtain,
            |_, _| {},
        );
        Ok(batch.report().finish(&context.output))
    }
}

impl CloneMissing {
    fn require_wanted(&self, repository: &Repository) -> Step<()> {
        let asked_for = self.all || !self.only.is_empty() || self.options.selection.is_explicit();
        let vacant = repository
            .path
            .read_dir()
            .map_or(repository.path.symlink_metadata().is_err(), |mut entries| entries.next().is_none());
        if is_checkout(&repository.path) {
            Err(Verdict::unchanged(message!("clone-present")))
        } else if !repository.cloneable {
            Err(Verdict::skipped("clone_false", message!("clone-never")))
        } else if !repository.expected && !asked_for {
            Err(Verdict::skipped("not_default", message!("clone-not-default")))
        } else if !vacant {
            Err(Verdict::blocked(
                "occupied",
                message!("clone-occupied", path = &repository.path),
                message!("hint-occupied"),
            ))
        } else {
            Ok(())
        }
    }
}

fn verdict(url: &str) -> Verdict {
    let url = without_credentials(url);
    Verdict::done(message!("clone-from", url = &url)).with(json!({ "url": url }))
}
