use std::time::Duration;

use clap::Args;
use core_command_line::Context;
use core_config::{Kind, Setting, parse_count, parse_duration};
use core_i18n::Diagnostic;
use core_workspace::Repository;

use super::Batch;
use crate::selection::Selection;

/// Most of a job's time is spent waiting for a remote, so this is well above the number of cores.
pub(crate) const JOBS: Setting = Setting::new("dev.jobs", Kind::Count).with_default("32");
pub(crate) const TIMEOUT: Setting = Setting::new("dev.timeout", Kind::Duration).with_default("60s");

/// What every command that changes something takes.
#[derive(Args)]
pub(crate) struct Options {
    #[command(flatten)]
    pub(crate) selection: Selection,
    #[arg(short, long, value_name = "N", value_parser = parse_count)]
    pub(crate) jobs: Option<usize>,
    #[arg(long)]
    pub(crate) dry_run: bool,
}

#[derive(Args, Default)]
pub(crate) struct Remote {
    #[arg(long, value_name = "TIME", value_parser = parse_duration)]
    timeout: Option<Duration>,
}

#[derive(Args)]
pub(crate) struct Stopping {
    #[arg(long, overrides_with = "keep_going")]
    pub(crate) fail_fast: bool,
    #[arg(long = "continue", overrides_with = "fail_fast")]
    keep_going: bool,
}

impl Options {
    pub(crate) fn batch<'a>(&self, context: &'a Context, remote: &Remote) -> Result<Batch<'a>, Diagnostic> {
        self.batch_of(context, self.selection.choose(context, |_| {})?, remote)
    }

    pub(crate) fn batch_of<'a>(
        &self,
        context: &'a Context,
        repositories: Vec<Repository>,
        remote: &Remote,
    ) -> Result<Batch<'a>, Diagnostic> {
        let configured = || parse_count(&context.config()?.text(&JOBS)?.unwrap_or_default());
        Batch::new(context, repositories, self.jobs.map_or_else(configured, Ok)?, remote, self.dry_run)
    }
}

impl Remote {
    pub(super) fn patience(&self, context: &Context) -> Result<Duration, Diagnostic> {
        self.timeout.map_or_else(|| parse_duration(&context.config()?.text(&TIMEOUT)?.unwrap_or_default()), Ok)
    }
}

/// For the user's own commands, which are more likely to compute than to wait. Twice the cores keeps
/// them busy while one command ends and the next starts.
pub(crate) fn local_jobs() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from).saturating_mul(2).min(32)
}
