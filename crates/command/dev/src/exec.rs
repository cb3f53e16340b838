//! `core dev exec`.

use std::ffi::OsString;
use std::time::Duration;

use clap::Args;
use core_command_line::{Command, Context, Line, Outcome, Output, Tone};
use core_config::parse_duration;
use core_i18n::{Diagnostic, Message, message};
use core_kernel::Bundle;
use core_process::{Captured, Ending, Finished};
use core_workspace::{Repository, Workspace};
use serde_json::json;

use crate::batch::{Batch, Options, Remote, Schedule, Step, Stopping, Target, Verdict, local_jobs, permit};
use crate::program::{self, Program};

#[derive(Args)]
pub(crate) struct Exec {
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    stopping: Stopping,
    #[arg(long)]
    ordered: bool,
    #[arg(long = "timeout", value_name = "TIME", value_parser = parse_duration)]
    limit: Option<Duration>,
    #[arg(last = true, value_name = "COMMAND")]
    words: Vec<OsString>,
}

impl Command for Exec {
    fn permit(&self, bundle: &mut Bundle) {
        if !self.options.dry_run {
            permit::<Program>(bundle);
        }
    }

    fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        if self.words.is_empty() {
            return Err(Diagnostic::input(message!("exec-no-command")).with_hint(message!("hint-exec")));
        }
        let output = &context.output;
        let mut program = Program::new(&self.words);
        (program.timeout, program.separate_output) = (self.limit, output.wants_json());

        let (mut chosen, mut schedule) = (self.options.selection.choose(context, |_| {})?, None);
        if self.ordered {
            let workspace = context.kernel.get::<Workspace>()?;
            let dependencies = workspace.dependencies()?;
            chosen = dependencies.in_order(&chosen);
            schedule = Some(Schedule::new(dependencies.jobs(&chosen))?);
        }
        let batch = Batch::new(
            context,
            chosen,
            self.options.jobs.unwrap_or_else(local_jobs),
            &Remote::default(),
            self.options.dry_run,
        )?;
        let schedule = schedule.map_or_else(|| batch.unordered(), Ok)?.fail_fast(self.stopping.fail_fast);
        let batch = batch
            .each(|target, ()| target.checkout().map(drop))
            .unless_dry_run(|_, ()| Verdict::done(Message::verbatim(program.display())));
        let run = |target: &Target<'_>, (): &()| {
            let finished = target.perform(program.clone())?;
            let verdict = verdict(&finished, output.wants_json()).with_output(finished.stdout);
            if verdict.is_ok() { Ok(verdict) } else { Err(verdict) }
        };
        let batch = batch.then_by(&schedule, message!("progress-running"), run, |repository, step| {
            show_block(output, repository, step)
        });
        if !output.wants_json() && !self.options.dry_run {
            output.line("");
        }
        Ok(batch.report().finish_listing(output, |verdict| !verdict.is_done()))
    }
}

fn verdict(finished: &Finished, json: bool) -> Verdict {
    let Finished { ending, stdout, stderr, duration, .. } = finished;
    let verdict = if finished.succeeded() {
        Verdict::done(ending.describe())
    } else {
        program::failure(finished, &Captured::default(), |ending| ending)
    };
    if !json {
        return verdict;
    }
    verdict.with(json!({
        "exit_code": if let Ending::Exited(code) = ending { Some(code) } else { None },
        "stdout": stdout.text(),
        "stderr": stderr.text(),
        "truncated": stdout.dropped() + stderr.dropped() > 0,
        "duration_ms": u64::try_from(duration.as_millis()).ok(),
    }))
}

/// Takes the output out of the verdict, so that memory holds only what is waiting for its turn.
fn show_block(output: &Output, repository: &Repository, (Ok(verdict) | Err(verdict)): &mut Step<Verdict>) {
    let Some(printed) = verdict.take_output().filter(|_| !output.wants_json()) else { return };
    output.line(Line::new(if verdict.is_ok() { Tone::Strong } else { Tone::Bad }, format!("── {}", repository.name)));
    if printed.dropped() > 0 {
        output.warn(&Diagnostic::failed(message!(
            "exec-truncated",
            name = &repository.name,
            bytes = printed.dropped()
        )));
    }
    output.data(printed.bytes());
    if !printed.bytes().is_empty() && !printed.bytes().ends_with(b"\n") {
        output.line("");
    }
}
