//! Checks files: matches, then ignore comments, then the baseline, then fixes.

mod directives;
mod engine;
mod excerpt;
mod finder;
mod fix;
mod origin;
mod redaction;
mod replacement;

use std::path::PathBuf;

use core_i18n::{Diagnostic, Location, did_you_mean, message};

use crate::baseline::{Entries, Key, keys};
use crate::files::{Content, SourceFile};
use crate::syntax::{Grammar, Syntax};
use crate::{Baseline, Catalogue, Files, Finding, Language, Rule, Severity, Skip, Tally};
use directives::Directive;
pub(crate) use engine::{Engine, Hit, Subject};
use excerpt::Positions;
#[cfg(test)]
pub(crate) use finder::Finder;
pub(crate) use finder::line_around;
pub(crate) use redaction::Redactor;
pub use redaction::redact;
pub(crate) use replacement::{apply, variables_in};

/// Which of a catalogue's rules to run.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Filter {
    pub least_severity: Severity,
    /// Just these, even if they are off. None means all that are on.
    pub ids: Vec<String>,
    pub only_security: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    Report,
    /// Also gives the changes that `Fix` would make.
    Preview,
    /// Applies each `replace`, and reports what remains.
    Fix,
}

/// A finding is several times the size of a hit, so a file with more than this is described in pieces.
const PIECE: usize = 5000;

/// Comes for every file, in order, whether or not it has findings; several times if it has thousands.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct FileReport {
    pub file: String,
    pub findings: Vec<Finding>,
    /// Unified, with secrets redacted.
    pub diff: Option<String>,
    /// The file's name in a baseline, and what it would record; `None` if it could not be read.
    recorded: Option<(String, Vec<Key>)>,
}

pub struct Linter<'a> {
    pub(crate) catalogue: &'a Catalogue,
    pub(crate) redactor: Redactor<'a>,
    engine: Engine<'a>,
}

/// One file on its way through a run.
struct Visit<'a> {
    file: &'a SourceFile,
    path: PathBuf,
    in_project: String,
    baseline: Option<&'a Baseline>,
    is_recording: bool,
}

type Undescribed<'a> = (String, Vec<Hit<'a>>, redaction::Secrets);

/// The hits in one text that are neither ignored nor baselined.
struct Examined<'a> {
    hits: Vec<Hit<'a>>,
    keys: Vec<Key>,
    secrets: redaction::Secrets,
    tally: Tally,
}

impl<'a> Linter<'a> {
    pub fn new(catalogue: &'a Catalogue, filter: &Filter) -> Result<Self, Diagnostic> {
        filter.ids.iter().try_for_each(|id| catalogue.find(id).map(drop))?;
        if catalogue.rules().iter().all(|rule| !rule.is_enabled()) && filter.ids.is_empty() {
            return Err(Diagnostic::input(message!("no-rules")).with_hint(message!("hint-no-rules")));
        }
        let is_wanted = |rule: &&Rule| {
            let is_chosen =
                if filter.ids.is_empty() { rule.is_enabled() } else { filter.ids.iter().any(|id| id == rule.id()) };
            is_chosen && rule.severity() >= filter.least_severity && (rule.is_security() || !filter.only_security)
        };
        let engine = Engine::new(catalogue.rules().iter().filter(is_wanted).collect());
        Ok(Self { catalogue, redactor: Redactor::new(catalogue), engine })
    }

    pub fn check(
        &self,
        files: &Files<'_>,
        baseline: Option<&Baseline>,
        mode: Mode,
        on_file: impl FnMut(FileReport) + Send,
    ) -> Tally {
        let mut tally = self.visit_all(files, baseline, Some(mode), on_file);
        tally.warnings.extend(baseline.into_iter().flat_map(|baseline| baseline.vanished(files)));
        tally
    }

    /// Makes today's findings in `files` the known ones, and returns their number. What the baseline says
    /// of other files and rules stays. After an error in the tally, nothing is written.
    pub fn record(&self, files: &Files<'_>, file: &std::path::Path) -> Result<(usize, Tally), Diagnostic> {
        let mut found = Entries::new();
        let tally = self.visit_all(files, None, None, |report| found.extend(report.recorded));
        let count = found.values().map(Vec::len).sum();
        if tally.errors.is_empty() {
            Baseline::update(file, files, found, |id| self.runs(id, None))?;
        }
        Ok((count, tally))
    }

    /// Whether this run would have found that rule's findings.
    fn runs(&self, id: &str, file: Option<&SourceFile>) -> bool {
        let has_look = |rule: &Rule| file.is_none_or(|file| rule.definition.secret || !file.only_secrets);
        self.engine.rules.iter().any(|rule| rule.id() == id && has_look(rule))
    }

    /// Without a `mode`, findings are recorded and not described.
    fn visit_all(
        &self,
        files: &Files<'_>,
        baseline: Option<&Baseline>,
        mode: Option<Mode>,
        mut on_file: impl FnMut(FileReport) + Send,
    ) -> Tally {
        let has_rules: Vec<_> =
            Language::all().map(|language| self.engine.rules.iter().any(|rule| rule.applies_to(language))).collect();
        let work = |file: &SourceFile, buffer: &mut Vec<u8>, tally: &mut Tally| {
            let mut report = FileReport { file: file.name().into(), ..FileReport::default() };
            if !has_rules[file.language as usize] {
                return (report, None);
            }
            let path = files.absolute(file);
            if self.catalogue.files.contains(&path) || baseline.is_some_and(|baseline| baseline.file() == path) {
                tally.skipped.push((report.file.clone(), Skip::Own));
                return (report, None);
            }
            let in_project = core_io::relative(&path, &files.project.root).to_string_lossy().into_owned();
            let visit = Visit { file, path, in_project, baseline, is_recording: mode.is_none() };
            let large =
                files.read(file, buffer, tally, |content, tally| self.visit(&visit, content, mode, &mut report, tally));
            if visit.is_recording && tally.errors.is_empty() {
                report.recorded.get_or_insert((visit.in_project, Vec::new()));
            }
            (report, large.flatten())
        };
        files.in_order(work, |(report, large): (FileReport, Option<Undescribed<'a>>)| {
            for (text, hits, secrets) in large.iter() {
                for piece in hits.chunks(PIECE) {
                    let findings = excerpt::findings(&report.file, text, piece, secrets, &self.redactor);
                    on_file(FileReport { file: report.file.clone(), findings, ..FileReport::default() });
                }
            }
            on_file(report);
        })
    }

    fn visit(
        &self,
        visit: &Visit<'_>,
        content: &Content<'_>,
        mode: Option<Mode>,
        report: &mut FileReport,
        tally: &mut Tally,
    ) -> Option<Undescribed<'a>> {
        let (mut text, mended) = (&*content.text, std::cell::OnceCell::new());
        let mut examined = self.examine(visit, text);
        if matches!(mode, Some(Mode::Preview | Mode::Fix)) && examined.hits.iter().any(|hit| !hit.edits.is_empty()) {
            match fix::Fix::prepare(visit, content, &examined.hits) {
                Ok(fix) if fix.count == 0 => {}
                Ok(fix) if mode == Some(Mode::Preview) => {
                    let after = self.examine(visit, &fix.text).secrets;
                    let mark = if content.bytes.starts_with("\u{feff}".as_bytes()) { "\u{feff}" } else { "" };
                    let redacted = |text: &str, known: &redaction::Secrets| {
                        self.redactor
                            .in_text(text, known.touching(&(0..text.len())).iter().cloned())
                            .hide(text, 0..text.len())
                    };
                    report.diff = Some(fix::diff(
                        &report.file,
                        [text, &fix.text],
                        [redacted(text, &examined.secrets), redacted(&fix.text, &after)]
                            .map(|text| mark.to_owned() + &text),
                    ));
                }
                Ok(fix) => match fix.write(visit, content) {
                    Ok(()) => {
                        tally.fixed += fix.count;
                        text = mended.get_or_init(|| fix.text);
                        examined = self.examine(visit, text);
                    }
                    Err(error) => tally.errors.push(error),
                },
                Err(error) => tally.errors.push(error),
            }
        }
        tally.add(examined.tally);
        if visit.is_recording {
            report.recorded = Some((visit.in_project.clone(), examined.keys));
        } else if examined.hits.len() > PIECE {
            return Some((text.to_owned(), examined.hits, examined.secrets));
        } else {
            report.findings = excerpt::findings(&report.file, text, &examined.hits, &examined.secrets, &self.redactor);
        }
        None
    }

    fn examine(&self, visit: &Visit<'_>, text: &str) -> Examined<'a> {
        let Visit { file, in_project, .. } = visit;
        let syntax = Syntax::new(text, file.language, Grammar::of(file.language, in_project));
        let (path, is_test) = (file.below_root(), file.is_test(in_project));
        let mut hits =
            self.engine.hits(&Subject { syntax: &syntax, path: Some(&path), is_test, only_secrets: file.only_secrets });
        let secrets = if hits.is_empty() { Default::default() } else { excerpt::known_secrets(text, &hits) };
        let (mut tally, at) = (Tally::default(), |position| Location { file: visit.path.clone(), position });
        let is_whole = !syntax.gave_up();
        if !is_whole {
            tally.unparsed = 1;
            tally
                .warnings
                .push(Diagnostic::input(message!("file-unparsed")).at(at(None)).with_hint(message!("hint-exclude")));
        }

        let (mut directives, before) = (
            directives::directives(&syntax, |id| self.catalogue.rules().iter().any(|rule| rule.id() == id)),
            hits.len(),
        );
        hits.retain(|hit| !directives::use_on(&mut directives, hit));
        tally.ignored = before - hits.len();
        let mut positions = Positions::new(text);
        for directive in directives.iter().filter(|directive| !directive.is_used && is_whole) {
            tally
                .warnings
                .extend(self.idle(directive, file).map(|warning| warning.at(at(Some(positions.at(directive.offset))))));
        }

        let known = visit.baseline.and_then(|baseline| baseline.of_file(in_project));
        let keys = if known.is_some() || visit.is_recording {
            keys(text, &hits, &redaction::key_bodies(text))
        } else {
            Vec::new()
        };
        if let Some(mut known) = known {
            let (mut keys, before) = (keys.iter(), hits.len());
            hits.retain(|_| !keys.next().is_some_and(|key| known.take(key)));
            tally.baselined = before - hits.len();
            tally.warnings.extend(
                known.unmatched(|id| is_whole && self.runs(id, Some(file))).map(|warning| warning.at(at(None))),
            );
        }
        Examined { hits, keys, secrets, tally }
    }

    /// Why a comment that silenced nothing is wrong, if this run can tell.
    fn idle(&self, Directive { rule, .. }: &Directive<'_>, file: &SourceFile) -> Option<Diagnostic> {
        let (ids, shown) = (|| self.catalogue.rules().iter().map(Rule::id), || self.redactor.redact(rule));
        if rule.is_empty() {
            Some(Diagnostic::input(message!("ignore-without-rule")))
        } else if self.runs(rule, Some(file)) {
            Some(Diagnostic::input(message!("ignore-idle", id = *rule)))
        } else {
            let is_unknown = self.catalogue.has_built_in && ids().all(|id| id != *rule);
            is_unknown.then(|| {
                Diagnostic::input(message!("ignore-unknown", id = shown())).with_hint(did_you_mean(rule, ids()))
            })
        }
    }
}
