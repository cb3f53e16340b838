//! Our own rules, as a check.

use std::fmt::Write;
use std::path::Path;
use std::sync::Arc;

use core_i18n::{Diagnostic, message};
use core_io::Places;
use core_lint::{Baseline, Catalogue, Changes, Files, Filter, Finding, Linter, Mode, Project, Selection, Severity};

use super::{Outcome, Run};
use crate::check::Action;
use crate::sources::Sources;
use crate::{Check, Kind, Stage};

/// `core lint` shows the rest.
const MOST_FINDINGS: usize = 1000;

pub(crate) fn check(directory: &Path, places: &Places, is_partial: bool) -> Result<Check, Diagnostic> {
    let project = Project::open(&Places::new(directory, places.home()), None)?;
    let folders = [&[directory.to_owned()], &project.schedule(None)?.paths[..]].concat();
    Ok(Check {
        stage: Some(Stage::Quick),
        kind: Some(Kind::Lint),
        fixer: Some(Action::Lint),
        uncached: is_partial.then(|| message!("uncached-partial")),
        sources: Arc::new(Sources::of_project(directory, folders, None)),
        ..Check::new("lint", directory, Action::Lint, message!("why-built-in"))
    })
}

pub(crate) fn listed(findings: &[Finding]) -> String {
    findings.iter().fold(String::new(), |mut text, Finding { file, line, severity, title, rule_id, .. }| {
        let place = if *line == 0 { file.clone() } else { format!("{file}:{line}") };
        writeln!(text, "{place} [{}] {title} ({rule_id})", severity.name()).ok();
        text
    })
}

impl Run<'_> {
    /// Only what reaches `fail_on` is reported or mended.
    pub(super) fn lint(&self, check: &Check, mode: Mode) -> Result<Outcome, Diagnostic> {
        let findings = self.scan(check, self.plan.request.changes.clone(), mode, |project, _, filter| {
            let threshold = project.schedule(None).ok()?.fail_on;
            filter.least_severity = Severity::ALL.into_iter().rfind(|severity| threshold.is_reached_by(*severity))?;
            Some(())
        })?;
        if mode == Mode::Fix {
            return Ok(Outcome::of_findings(Vec::new(), String::new()));
        }
        let output = listed(&findings);
        Ok(Outcome::of_findings(findings, output))
    }

    /// `choose` picks the rules, or gives `None` for none.
    pub(crate) fn scan(
        &self,
        check: &Check,
        changes: Option<Changes>,
        mode: Mode,
        choose: impl FnOnce(&Project, &Catalogue, &mut Filter) -> Option<()>,
    ) -> Result<Vec<Finding>, Diagnostic> {
        // The linter reads what is staged from git itself.
        let directory = if changes.is_some() { self.plan.original(&check.directory) } else { check.directory.clone() };
        let project = Project::open(&Places::new(directory, self.plan.places.home()), None)?;
        let (catalogue, mut filter, mut selection) =
            (Catalogue::load(&project, &[], true)?, Filter::default(), Selection::default());
        if choose(&project, &catalogue, &mut filter).is_none() {
            return Ok(Vec::new());
        }
        (selection.paths, selection.changes) = (project.schedule(None)?.paths.clone(), changes);
        let (files, mut findings) = (Files::gather(&project, &selection, self.cancellation)?, Vec::new());
        let tally =
            Linter::new(&catalogue, &filter)?.check(&files, Baseline::open(&project, None)?.as_ref(), mode, |file| {
                findings.extend(file.findings.into_iter().take(MOST_FINDINGS - findings.len()));
            });
        tally.errors.into_iter().next().map_or(Ok(findings), Err)
    }
}
