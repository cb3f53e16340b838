//! What `core qa` and each of its kinds do: plan, run, report.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::Args;
use core_command_line::{Context, Outcome};
use core_i18n::{Diagnostic, message};
use core_lint::Changes;
use core_qa::{Event, Options, Plan, Request, Target};

use crate::report::{self, Files, Report};
use crate::workspace::{self, Shard};

#[derive(Args, Default, PartialEq)]
pub(crate) struct Running {
    #[arg(long, conflicts_with = "staged")]
    pub(crate) fix: bool,
    #[arg(long, alias = "dry-run", conflicts_with_all = ["explain", "junit", "sarif"])]
    list: bool,
    #[arg(long, value_name = "REF")]
    changed: Option<String>,
    #[arg(long, conflicts_with_all = ["changed", "workspace"])]
    staged: bool,
    #[arg(long)]
    workspace: bool,
    #[arg(long, value_name = "FILE", requires = "workspace")]
    registry: Option<PathBuf>,
    #[arg(long, value_name = "I/N", requires = "workspace")]
    shard: Option<Shard>,
    #[arg(long)]
    no_cache: bool,
    #[arg(long, value_name = "DIR")]
    cache_dir: Option<PathBuf>,
    #[arg(long, conflicts_with = "no_cache")]
    explain: bool,
    #[command(flatten)]
    files: Files,
    #[arg(short, long, value_name = "N", value_parser = core_config::parse_count)]
    jobs: Option<usize>,
    #[arg(long, value_name = "TIME", value_parser = core_config::parse_duration)]
    timeout: Option<Duration>,
}

pub(crate) fn here(context: &Context) -> Target {
    let mut target = Target::default();
    target.directory = context.places.directory().into();
    target
}

impl Running {
    pub(crate) fn run(&self, context: &Context, mut request: Request) -> Result<Outcome, Diagnostic> {
        let (started, places, output) = (Instant::now(), &context.places, &context.output);
        let cache = self
            .cache_dir
            .as_ref()
            .map_or(places.core_home().join("cache/qa"), |folder| places.resolve(places.directory(), folder));
        request.outputs = self.files.prepare(context)?;
        request
            .outputs
            .extend(["", "-wal", "-shm", "-journal", ".corrupt"].map(|ending| cache.join(format!("qa.db{ending}"))));
        request.changes = self.changed.clone().map(Changes::Since).or(self.staged.then_some(Changes::Staged));
        (request.is_share, request.is_fresh) = (self.shard.is_some(), self.no_cache);
        let targets = if self.workspace {
            workspace::targets(context, self.registry.as_deref(), self.shard)?
        } else {
            vec![here(context)]
        };
        let plan = Plan::new(&context.kernel, places, &targets, request)?;
        plan.warnings().iter().for_each(|warning| output.warn(warning));
        if self.list {
            report::list(&plan, self.fix, output);
            return Ok(Outcome::Success);
        }
        if self.fix && plan.checks().iter().all(|check| check.fix_command().is_none()) {
            output.warn(&Diagnostic::input(message!("no-fixers")));
        }

        let mut options = Options::default();
        (options.jobs, options.timeout) = (self.jobs.unwrap_or(options.jobs), self.timeout.unwrap_or(options.timeout));
        (options.cache, options.fix) = ((!self.no_cache).then_some(cache), self.fix);
        let report = Report::new(context, plan.checks(), &self.files, self.explain);
        let activity = context.kernel.begin(message!("checking"), plan.checks().len());
        let (outcomes, warnings) = plan.run(&options, context.kernel.cancellation(), |event| match event {
            Event::Fixed(index, outcome) => report.fixed(index, outcome),
            Event::Started(index) => activity.begin(&report.label(index)),
            Event::Ended(index, outcome) => {
                activity.advance(&report.label(index));
                report.ended(index, outcome);
            }
            _ => {}
        });
        drop(activity);
        warnings.iter().for_each(|warning| output.warn(warning));
        report.finish(&outcomes, started.elapsed(), self.fix)
    }
}
