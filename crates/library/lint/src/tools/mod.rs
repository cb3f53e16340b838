//! Runs the outside linters that are installed, and gathers what they say as findings.

mod known;
mod parse;
mod plan;
mod sarif;

use std::collections::HashSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use core_i18n::{Diagnostic, Message, message};
use core_kernel::Cancellation;
use core_process::{Command, Ending, Finished};
use serde::Serialize;

use crate::{Files, Finding, Linter, Severity, Tally};
use known::Tool;
use plan::{Home, Planned};

const LARGEST_REPORT: usize = 64 * 1024 * 1024;
/// Well below what any system allows a command line.
const ARGUMENT_BYTES: usize = 100_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    Passed,
    /// It found something, or could not do its job.
    Failed,
    Skipped,
    Timeout,
    #[serde(rename = "canceled")]
    Cancelled,
}

#[derive(Debug)]
#[non_exhaustive]
pub struct ToolRun {
    pub name: String,
    pub version: Option<String>,
    pub status: Status,
    pub duration: Duration,
    pub findings: Vec<Finding>,
    /// Why it was skipped, or could not do its job.
    pub reason: Option<Message>,
}

impl ToolRun {
    /// Our own rules, as one of the tools.
    pub fn own(findings: Vec<Finding>, duration: Duration, tally: &Tally) -> Self {
        let status = if findings.is_empty() && tally.errors.is_empty() { Status::Passed } else { Status::Failed };
        let (name, version) = (crate::report::OWN_TOOL.into(), Some(env!("CARGO_PKG_VERSION").into()));
        Self { name, version, status, duration, findings, reason: None }
    }

    pub fn drop_below(&mut self, least: Severity) {
        let had_findings = !self.findings.is_empty();
        self.findings.retain(|finding| finding.severity >= least);
        if had_findings && self.findings.is_empty() && self.reason.is_none() {
            self.status = Status::Passed;
        }
    }

    /// What makes the whole report untrustworthy.
    pub fn error(&self) -> Option<Diagnostic> {
        let cause = self.reason.clone().filter(|_| self.status != Status::Skipped)?;
        Some(Diagnostic::input(message!("tool-failed", name = &self.name)).with_cause(cause))
    }
}

pub struct Tools<'a> {
    files: &'a Files<'a>,
    planned: Vec<Planned<'a>>,
}

type Failure = (Status, Message);

struct Job<'a> {
    tool: &'a Tool<'a>,
    deadline: Instant,
    timeout: Duration,
    cancellation: &'a Cancellation,
}

impl<'a> Tools<'a> {
    /// `categories` are groups of `.core/lint.yaml`; with none, those of the files' languages.
    pub fn plan(files: &'a Files<'a>, categories: &[String], with_compliance: bool) -> Result<Self, Diagnostic> {
        Ok(Self { files, planned: plan::plan(files, categories, if with_compliance { &["compliance"] } else { &[] })? })
    }

    pub fn count(&self) -> usize {
        self.planned.len()
    }

    /// All at once; the result is by name. `linter` lends its knowledge of what a secret looks like.
    pub fn run(
        &self,
        linter: &Linter<'_>,
        timeout: Duration,
        cancellation: &Cancellation,
        on_end: impl Fn(&str) + Sync,
    ) -> Vec<ToolRun> {
        let run = |Planned { name, work }: &Planned<'_>| {
            let (started, name) = (Instant::now(), (*name).to_owned());
            let mut run = ToolRun {
                name,
                version: None,
                status: Status::Passed,
                duration: Duration::ZERO,
                findings: Vec::new(),
                reason: None,
            };
            let result = work.as_ref().map_err(|why| (Status::Skipped, why.clone())).and_then(|(tool, homes)| {
                let job = Job {
                    tool,
                    deadline: started + timeout.min(Duration::from_secs(u32::MAX.into())),
                    timeout,
                    cancellation,
                };
                run.version = job.version(&homes[0])?;
                // One broken module must not hide what is wrong in the others.
                homes.iter().map(|home| self.run_in(&job, home, linter, &mut run.findings)).fold(Ok(()), Result::and)
            });
            run.findings.sort_by(Finding::order);
            run.findings.dedup();
            (run.status, run.reason) = match result {
                Ok(()) => (if run.findings.is_empty() { Status::Passed } else { Status::Failed }, None),
                Err((status, why)) => (status, Some(why)),
            };
            on_end(&run.name);
            ToolRun { duration: started.elapsed(), ..run }
        };
        std::thread::scope(|scope| {
            let running: Vec<_> = self.planned.iter().map(|planned| scope.spawn(|| run(planned))).collect();
            running
                .into_iter()
                .map(|thread| thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
                .collect()
        })
    }

    fn run_in(
        &self,
        job: &Job<'_>,
        home: &Home,
        linter: &Linter<'_>,
        findings: &mut Vec<Finding>,
    ) -> Result<(), Failure> {
        let (tool, chosen) =
            (job.tool, HashSet::<PathBuf>::from_iter(self.files.all.iter().map(|file| self.files.absolute(file))));
        for batch in batches(tool, home) {
            let (finished, output) = job.execute(home, &batch)?;
            let broken = |why: &str| {
                let said = [finished.stderr.text().trim(), finished.stdout.text().trim(), why].map(str::to_owned);
                let lines: Vec<_> = said
                    .iter()
                    .find(|words| !words.is_empty() && !words.starts_with(['{', '[']))
                    .into_iter()
                    .flat_map(|words| words.lines())
                    .collect();
                let tail = linter.redactor.redact(&lines[lines.len().saturating_sub(12)..].join("\n"));
                (
                    Status::Failed,
                    message!("tool-broke", ending = finished.ending.describe(), output = format!("{tail:.2000}")),
                )
            };
            let found = (tool.parse)(&output).map_err(|why| broken(&why))?;
            let is_normal = matches!(finished.ending, Ending::Exited(code) if tool.normal_codes.is_empty() || tool.normal_codes.contains(&code));
            let (count, before) = (found.len(), findings.len());
            let mut hides_failure = false;
            for finding in found {
                let path = core_io::normalise(&home.folder.join(&finding.file));
                // What is about no source file, such as `go.mod`, concerns every selection.
                if chosen.contains(&path) || !path.is_file() || finding.line == 0 {
                    let [title, fix] = [&finding.title, &finding.fix].map(|words| linter.redactor.redact(words));
                    let file =
                        Some(self.files.project.show(&path)).filter(|file| !file.is_empty()).unwrap_or(".".into());
                    findings.push(Finding {
                        file,
                        title,
                        fix,
                        tool: Some(tool.name.into()),
                        is_security: tool.is_security,
                        ..finding
                    });
                } else if !tool.markers.is_empty() && !tool.command.contains(&"{files}") && !finished.succeeded() {
                    // A compiler that stopped at another file never got to these.
                    hides_failure |= finding.severity >= Severity::High;
                }
            }
            if !is_normal || (!finished.succeeded() && (count == 0 || (hides_failure && findings.len() == before))) {
                return Err(broken(""));
            }
        }
        Ok(())
    }
}

fn batches(tool: &Tool<'_>, home: &Home) -> Vec<Vec<PathBuf>> {
    let (mut batches, mut size) = (vec![Vec::new()], 0);
    for file in home.files.iter().filter(|_| tool.command.contains(&"{files}")) {
        // `./` keeps a name from being read as an option.
        let file = Path::new(".").join(core_io::relative(file, &home.folder));
        size += file.as_os_str().len() + 16;
        match batches.last_mut() {
            Some(batch) if size < ARGUMENT_BYTES => batch.push(file),
            _ => {
                batches.push(vec![file]);
                size = 0;
            }
        }
    }
    batches
}

impl Job<'_> {
    fn run(&self, home: &Home, arguments: impl IntoIterator<Item = OsString>) -> Result<Finished, Failure> {
        let command = Command::new(&home.program, self.cancellation)
            .arguments(arguments)
            .directory(&home.folder)
            .variable("NO_COLOR", "1");
        let command =
            command.timeout(self.deadline.saturating_duration_since(Instant::now())).output_limit(LARGEST_REPORT);
        let finished = if self.tool.merges_output { command.merge_output().run() } else { command.run() };
        match finished {
            _ if self.cancellation.is_cancelled() => Err((Status::Cancelled, Ending::Cancelled.describe())),
            Ok(Finished { ending: Ending::TimedOut(_), .. }) => {
                Err((Status::Timeout, Ending::TimedOut(self.timeout).describe()))
            }
            Ok(finished) if finished.stdout.dropped() > 0 => Err((Status::Failed, message!("tool-flooded"))),
            Ok(finished) => Ok(finished),
            Err(error) => Err((Status::Failed, Message::verbatim(error.to_string()))),
        }
    }

    fn version(&self, home: &Home) -> Result<Option<String>, Failure> {
        let Some(first) = self.tool.version.first() else { return Ok(None) };
        let finished = self.run(home, self.tool.version.iter().map(Into::into))?;
        // Cargo is there without clippy.
        if !finished.succeeded() && self.tool.version.len() > 1 {
            return Err((Status::Skipped, message!("tool-absent", program = *first)));
        }
        let said = finished.stdout.text();
        let mut numbers = said.split_whitespace().map(|word| word.trim_start_matches(char::is_alphabetic));
        Ok(numbers
            .find(|word| word.starts_with(|first: char| first.is_ascii_digit()) && word.contains('.'))
            .map(str::to_owned))
    }

    /// With the report, from wherever the tool wrote it.
    fn execute(&self, home: &Home, files: &[PathBuf]) -> Result<(Finished, String), Failure> {
        let writes_file = self.tool.command.iter().any(|word| word.contains("{output}"));
        let folder =
            writes_file.then(tempfile::tempdir).transpose().map_err(|error| (Status::Failed, Message::from(&error)))?;
        let report = folder.as_ref().map(|folder| folder.path().join("report.sarif")).unwrap_or_default();
        let expand = |word: &&str| match *word {
            "{files}" => files.iter().map(OsString::from).collect(),
            other => vec![other.replace("{output}", &report.to_string_lossy()).into()],
        };
        let finished = self.run(home, self.tool.command[1..].iter().flat_map(expand))?;
        let output = if writes_file {
            std::fs::read_to_string(report).unwrap_or_default()
        } else {
            finished.stdout.text().into_owned()
        };
        Ok((finished, output.trim_start_matches('\u{feff}').to_owned()))
    }
}
