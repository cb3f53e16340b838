//! Planning, asking, and then each step in turn.

use std::time::Duration;

use clap::Args;
use core_command_line::{Context, Outcome};
use core_forge::Forges;
use core_git::Access;
use core_i18n::{Diagnostic, Intent, message};
use core_release::{Options, Release, Settings};

use crate::reading::Naming;
use crate::report::Report;

/// How long a remote may be silent when nobody is watching.
const PATIENCE: Duration = Duration::from_secs(120);

#[derive(Args)]
pub(crate) struct Publishing {
    #[command(flatten)]
    naming: Naming,
    #[arg(long)]
    draft: bool,
    #[arg(long)]
    prerelease: bool,
    #[arg(short, long, visible_alias = "we-are-go-for-launch", alias = "publish")]
    yes: bool,
    #[arg(long)]
    dry_run: bool,
}

#[derive(Args)]
pub(crate) struct Building {
    #[arg(long, value_name = "OS/ARCH", value_delimiter = ',')]
    targets: Option<Vec<String>>,
    #[arg(long, value_name = "FORMAT")]
    archive_format: Option<String>,
    #[arg(long, conflicts_with = "no_sign")]
    sign: bool,
    #[arg(long)]
    no_sign: bool,
    #[arg(short, long, value_name = "N", value_parser = core_config::parse_count)]
    jobs: Option<usize>,
}

impl Building {
    fn apply(&self, recipe: &mut core_build::Recipe) -> Result<(), Diagnostic> {
        let targets = self.targets.as_ref().map(|targets| targets.iter().map(|target| target.parse()).collect());
        recipe.targets = targets.transpose()?.or(recipe.targets.take());
        recipe.format = self.archive_format.as_deref().map_or(Ok(recipe.format), str::parse)?;
        recipe.signs = (self.sign || self.no_sign).then_some(self.sign);
        Ok(())
    }
}

impl Publishing {
    /// Without `building`, what is in the output folder is published, and only with consent given beforehand.
    pub(crate) fn run(&self, context: &Context, building: Option<&Building>) -> Result<Outcome, Diagnostic> {
        let (output, cancellation, mut options) = (&context.output, context.kernel.cancellation(), Options::default());
        let mut settings = Settings::open(&context.places)?;
        building.iter().try_for_each(|building| building.apply(&mut settings.recipe))?;
        (options.choice, options.is_built) = (self.naming.choice(), building.is_none());
        (options.is_draft, options.is_prerelease) = (self.draft, self.prerelease);
        let forges = Forges::new(&*context.config()?, |name| std::env::var(name).ok(), cancellation)?;
        let mut report = Report::new(output, settings.recipe.output.clone());
        let mut release = Release::plan(settings, options, &forges, &context.places, cancellation)?;
        release.warnings.iter().for_each(|warning| output.warn(warning));
        if self.dry_run || (building.is_none() && !self.yes) {
            return report.dry_run(&release, !self.dry_run).map(|()| Outcome::Success);
        }

        // The first is what ends the command.
        release.obstacles.iter().skip(1).for_each(|obstacle| output.error(obstacle));
        let access = if context.is_interactive() { Access::Attended } else { Access::Unattended(PATIENCE) };
        release.ask_servers(access)?;
        if !(self.yes && output.is_quiet()) {
            report.plan(&release)?;
        }
        let intent = Intent::new(message!("release", tag = &release.next.tag));
        if !context.confirm(&intent, self.yes)? {
            return report.declined(&release).map(|()| Outcome::Success);
        }
        let result = carry_out(context, &mut release, building.and_then(|building| building.jobs), access, &mut report);
        report.end(&release, &intent, result)
    }
}

fn carry_out(
    context: &Context,
    release: &mut Release<'_>,
    jobs: Option<usize>,
    access: Access,
    report: &mut Report<'_>,
) -> Result<(), Diagnostic> {
    let activity =
        context.kernel.begin(message!("building"), release.plan.as_ref().map_or(0, |plan| plan.targets.len()));
    let jobs = jobs.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from));
    let built = release.build(jobs, |target, is_over| {
        if is_over { activity.advance(&target.to_string()) } else { activity.begin(&target.to_string()) }
    })?;
    drop(activity);
    report.built(built)?;
    release.tag(access)?;
    report.tagged(release);
    for index in 0..release.destinations.len() {
        let delivery = release.publish(index, access, &|name| context.output.note(&message!("sending", name = name)));
        report.delivered(&release.destinations[index], delivery)?;
    }
    Ok(())
}
