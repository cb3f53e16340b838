//! Finding each needed program and asking its version, all at once.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use core_command_line::{Program, RequiredPrograms};
use core_i18n::{Diagnostic, Message, message};
use core_kernel::{Bundle, Completed, Kernel, Task};
use core_process::Command;

const PATIENCE: Duration = Duration::from_secs(10);

#[derive(Clone)]
pub(crate) enum Verdict {
    Ok,
    Missing,
    Outdated,
    /// It is on PATH but does not work, as with a version manager's shim for something not installed.
    Broken(Message),
}

#[derive(Clone)]
pub(crate) struct Finding {
    pub(crate) program: Program,
    pub(crate) needed_by: Vec<String>,
    pub(crate) path: Option<PathBuf>,
    pub(crate) version: Option<String>,
    pub(crate) verdict: Verdict,
}

impl Finding {
    pub(crate) fn problem(&self) -> Option<Diagnostic> {
        let name = self.program.name;
        let problem = match &self.verdict {
            Verdict::Ok => return None,
            Verdict::Missing => Diagnostic::failed(message!("program-missing", name = name)),
            Verdict::Outdated => Diagnostic::failed(message!(
                "program-outdated",
                name = name,
                minimum = self.program.minimum.unwrap_or_default()
            )),
            Verdict::Broken(cause) => {
                Diagnostic::failed(message!("program-broken", name = name)).with_cause(cause.clone())
            }
        };
        Some(problem.with_hint(self.program.install.clone()))
    }
}

/// Fills in a finding that starts out as "missing".
struct Probe(Finding);

impl Task for Probe {
    type Outcome = Finding;
}

#[derive(Default)]
struct Findings(Mutex<Vec<Result<Finding, Diagnostic>>>);

pub(crate) fn permit(bundle: &mut Bundle) {
    bundle.service("findings", |_| Ok(Findings::default()));
    bundle.on_task(|kernel, Probe(finding): &Probe| Ok(Some(probe(kernel, finding.clone()))));
    bundle.on_action(|kernel, completed: &Completed<Probe>| {
        kernel.get::<Findings>()?.0.lock().unwrap_or_else(PoisonError::into_inner).push(completed.result.clone());
        Ok(())
    });
}

pub(crate) fn examine(kernel: &Kernel) -> Result<Vec<Finding>, Diagnostic> {
    let mut wanted = BTreeMap::new();
    for answer in kernel.query_all(&RequiredPrograms) {
        for program in answer? {
            let unseen = || Finding {
                program: program.clone(),
                needed_by: Vec::new(),
                path: None,
                version: None,
                verdict: Verdict::Missing,
            };
            let finding = wanted.entry(program.name).or_insert_with(unseen);
            finding.program.required |= program.required;
            finding.program.minimum =
                [finding.program.minimum, program.minimum].into_iter().flatten().max_by_key(|text| numbers(text));
            finding.needed_by.push(program.needed_by);
        }
    }
    for finding in wanted.into_values() {
        kernel.perform_in_background(Probe(finding))?;
    }
    kernel.wait_for_background();
    if kernel.cancellation().is_cancelled() {
        return Err(Diagnostic::interrupted());
    }
    let results = std::mem::take(&mut *kernel.get::<Findings>()?.0.lock().unwrap_or_else(PoisonError::into_inner));
    let mut findings = results.into_iter().collect::<Result<Vec<_>, _>>()?;
    findings.sort_by_key(|finding| finding.program.name);
    Ok(findings)
}

fn probe(kernel: &Kernel, mut finding: Finding) -> Finding {
    let Ok(path) = which::which(finding.program.name) else { return finding };
    let command = Command::new(&path, kernel.cancellation()).arguments([finding.program.version_argument]);
    finding.verdict = match command.timeout(PATIENCE).run() {
        Err(error) => {
            Verdict::Broken(Diagnostic::from(error).cause().cloned().unwrap_or_else(|| message!("program-unrunnable")))
        }
        Ok(finished) if !finished.succeeded() => {
            let said = finished.stderr.text().lines().next().map(Message::verbatim);
            Verdict::Broken(said.unwrap_or_else(|| finished.ending.describe()))
        }
        Ok(finished) => {
            finding.version = version_in(&finished.stdout.text()).or_else(|| version_in(&finished.stderr.text()));
            match (&finding.version, finding.program.minimum) {
                (Some(version), Some(minimum)) if numbers(version) < numbers(minimum) => Verdict::Outdated,
                (None, Some(_)) => Verdict::Broken(message!("program-no-version")),
                _ => Verdict::Ok,
            }
        }
    };
    Finding { path: Some(path), ..finding }
}

fn version_in(output: &str) -> Option<String> {
    let runs = output.split(|character: char| !character.is_ascii_digit() && character != '.');
    runs.map(|run| run.trim_matches('.')).find(|run| run.contains('.')).map(str::to_owned)
}

fn numbers(version: &str) -> Vec<u64> {
    version.split('.').map_while(|part| part.parse().ok()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_version_is_found_however_it_is_announced_good() {
        for (said, version) in [
            ("git version 2.39.3 (Apple Git-146)", "2.39.3"),
            ("go version go1.22.1 linux/amd64", "1.22.1"),
            ("v20.1.0\n", "20.1.0"),
            ("git-lfs/3.3.0 (GitHub; linux amd64; go 1.19.8)", "3.3.0"),
        ] {
            assert_eq!(version_in(said).as_deref(), Some(version));
        }
        assert!(numbers("2.9.5") < numbers("2.31") && numbers("2.31.0") >= numbers("2.31"));
    }
}
