//! `--junit` and `--sarif`.

use std::path::{Path, PathBuf};

use clap::Args;
use core_command_line::Context;
use core_i18n::{Diagnostic, message};
use core_io::Visibility;
use core_lint::{Finding, Format, Severity, Tally, Threshold, Writer};
use core_qa::{Check, Outcome, Status};

const STDOUT: &str = "-";

#[derive(Args, Default, PartialEq)]
pub(crate) struct Files {
    #[arg(long, value_name = "FILE", num_args = 0..=1, default_missing_value = STDOUT)]
    junit: Option<PathBuf>,
    #[arg(long, value_name = "FILE", num_args = 0..=1, default_missing_value = STDOUT)]
    sarif: Option<PathBuf>,
}

/// What the failures point at, from `base`. One that names no line is about its project.
pub(super) fn findings(context: &Context, checks: &[Check], outcomes: &[Outcome], base: &Path) -> Vec<Finding> {
    let mut all = Vec::new();
    for (check, outcome) in checks.iter().zip(outcomes).filter(|(_, outcome)| outcome.status == Status::Failed) {
        let mut general = Finding::default();
        (general.rule_id, general.severity) = (check.name.clone(), Severity::High);
        general.title = format!(
            "{} {}: {}",
            check.project,
            check.name,
            outcome.reason.as_ref().map(ToString::to_string).unwrap_or_default()
        );
        for mut finding in if outcome.findings.is_empty() { vec![general] } else { outcome.findings.clone() } {
            let path = core_io::relative(&core_io::normalise(&context.places.directory().join(&finding.file)), base);
            finding.file =
                Some(path.to_string_lossy().into_owned()).filter(|file| !file.is_empty()).unwrap_or(".".into());
            finding.severity = if check.allow_failure { Severity::Medium } else { finding.severity };
            all.push(finding);
        }
    }
    all
}

impl Files {
    fn named(&self) -> impl Iterator<Item = &PathBuf> {
        self.junit.iter().chain(&self.sarif)
    }

    pub(super) fn take_stdout(&self) -> bool {
        self.named().any(|file| file == Path::new(STDOUT))
    }

    /// Their absolute paths.
    pub(crate) fn prepare(&self, context: &Context) -> Result<Vec<PathBuf>, Diagnostic> {
        if (self.take_stdout() && context.output.wants_json()) || (self.junit.is_some() && self.junit == self.sarif) {
            return Err(Diagnostic::input(message!("reports-conflict")).with_hint(message!("hint-reports")));
        }
        Ok(self.named().map(|file| core_io::normalise(&context.places.directory().join(file))).collect())
    }

    pub(super) fn write(&self, context: &Context, checks: &[Check], outcomes: &[Outcome]) -> Result<(), Diagnostic> {
        let sarif = || {
            let (mut writer, mut text) =
                (Writer::new(Format::Sarif, Threshold::default(), false).on_behalf_of("core qa"), String::new());
            findings(context, checks, outcomes, context.places.directory())
                .iter()
                .for_each(|finding| writer.add(finding, &mut text));
            text + &writer.finish(&Tally::default(), &serde_json::Value::Null)
        };
        let junit = self.junit.as_ref().map(|file| (file, core_qa::junit(checks, outcomes)));
        for (file, text) in junit.into_iter().chain(self.sarif.as_ref().map(|file| (file, sarif()))) {
            if file == Path::new(STDOUT) {
                context.output.data(text);
            } else {
                core_io::replace_file(file, text.as_bytes(), Visibility::Shared)?;
            }
        }
        Ok(())
    }
}
