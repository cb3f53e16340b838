use std::path::PathBuf;
use std::time::{Duration, Instant};

use core_i18n::{Diagnostic, message};
use core_process::{Command, Ending, Finished, Graph, Job, JobEnd, ProcessError, Runner};

use super::{Outcome, Run, Status, places};
use crate::Check;
use crate::check::Invocation;

const KEPT_OUTPUT: usize = 256 * 1024;
/// How a shell says that there is no such program.
const NOT_FOUND: i32 = 127;

impl Run<'_> {
    pub(super) fn invoke(&self, check: &Check, invocation: &Invocation) -> Result<Outcome, Diagnostic> {
        if !check.directory.is_dir() {
            return Err(Diagnostic::failed(message!(
                "directory-absent",
                folder = &self.plan.original(&check.directory)
            )));
        }
        let (started, limit) = (Instant::now(), check.timeout.unwrap_or(self.options.timeout));
        let start = |files: &[PathBuf]| {
            // In a git hook, a test that makes a repository of its own would write into the user's.
            let command = core_git::Git::detach(Command::new(&invocation.program, self.cancellation));
            let command = check.variables.iter().fold(command, |command, (name, value)| command.variable(name, value));
            let command = command.arguments(&invocation.words[1..]).arguments(files).directory(&check.directory);
            command.merge_output().output_limit(KEPT_OUTPUT).timeout(limit.saturating_sub(started.elapsed())).run()
        };
        let passes = |finished: &Finished| {
            finished.succeeded() && (!invocation.fails_on_output || finished.stdout.bytes().is_empty())
        };
        let batches = match &invocation.files[..] {
            [] => vec![start(&[])?],
            files => self.in_batches(&Vec::from_iter(files.chunks(invocation.batch)), start, passes)?,
        };
        let dropped: u64 = batches.iter().map(|finished| finished.stdout.dropped()).sum();
        let said: String = batches.iter().map(|finished| finished.stdout.text()).collect();
        let start = said.ceil_char_boundary(said.len().saturating_sub(KEPT_OUTPUT));
        let output = match dropped + start as u64 {
            0 => core_lint::redact(&said),
            // The first line is cut, and half a secret is not known for one.
            more => format!(
                "[… {more} B]\n{}",
                core_lint::redact(
                    said[start..]
                        .split_once('\n')
                        .map_or(&said[said.ceil_char_boundary(start + 1024)..], |(_, rest)| rest)
                )
            ),
        };
        let Some(failed) = batches
            .iter()
            .filter(|finished| !passes(finished))
            .max_by_key(|finished| !matches!(finished.ending, Ending::Exited(_)))
        else {
            return Ok(Outcome { status: Status::Passed, exit_code: Some(0), output, ..Outcome::default() });
        };
        let exit_code = if let Ending::Exited(code) = failed.ending { Some(code) } else { None };
        let (findings, reason) = (places::findings(check, &output), reason(check, failed.ending, limit, &output));
        Ok(Outcome { exit_code, output, findings, ..Outcome::without_running(Status::Failed, reason) })
    }

    /// Those that did not pass, in order.
    fn in_batches(
        &self,
        batches: &[&[PathBuf]],
        start: impl Fn(&[PathBuf]) -> Result<Finished, ProcessError> + Sync,
        passes: impl Fn(&Finished) -> bool,
    ) -> Result<Vec<Finished>, Diagnostic> {
        let (graph, mut failures) =
            (Graph::new((0..batches.len()).map(|index| Job::new(index.to_string())))?, Vec::new());
        let work = |index: usize| Ok(start(batches[index]));
        Runner::new(self.options.jobs, self.cancellation).run(&graph, work, |index, end| match end {
            JobEnd::Passed(Ok(finished)) if passes(&finished) => {}
            JobEnd::Passed(result) | JobEnd::Failed(result) => failures.push((index, result)),
            JobEnd::Skipped(_) => failures.push((index, Err(ProcessError::Cancelled))),
        });
        failures.sort_by_key(|(index, _)| *index);
        Ok(failures.into_iter().map(|(_, result)| result).collect::<Result<_, _>>()?)
    }
}

fn reason(check: &Check, ending: Ending, limit: Duration, output: &str) -> core_i18n::Message {
    let lacks_component =
        ["no such command: `", "is not installed for the toolchain"].iter().any(|sign| output.contains(sign));
    let install = match (ending, check.language) {
        (Ending::TimedOut(_), _) => return Ending::TimedOut(limit).describe(),
        (Ending::Exited(0), _) => return message!("printed"),
        (Ending::Exited(_), Some("rust")) if lacks_component && check.kind != Some(crate::Kind::Test) => {
            message!("install-with", command = "rustup component add clippy rustfmt")
        }
        (Ending::Exited(NOT_FOUND), Some("node")) => message!("install-dependencies"),
        (Ending::Exited(NOT_FOUND), _) => check.install.clone().unwrap_or(message!("install-named")),
        _ => return ending.describe(),
    };
    message!("program-unfound", install = install)
}
