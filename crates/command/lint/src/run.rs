//! `core lint run` and its presets.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::Args;
use core_command_line::{Column, Context, Line, Outcome, Output, Table, Tone};
use core_i18n::{Diagnostic, message};
use core_lint::{Files, Finding, Format, Language, Linter, Mode, Status, ToolRun, Tools};
use serde_json::{Value, json};

use crate::options::{Reporting, Rules, Targets};
use crate::report::Report;

#[derive(Args)]
pub(crate) struct Run {
    #[command(flatten)]
    shared: Preset,
    #[arg(long, value_name = "GROUP", value_delimiter = ',')]
    category: Vec<String>,
}

#[derive(Args)]
pub(crate) struct Preset {
    #[command(flatten)]
    targets: Targets,
    #[command(flatten)]
    rules: Rules,
    #[command(flatten)]
    reporting: Reporting,
    #[arg(long, value_name = "FILES", value_delimiter = ',', conflicts_with = "paths")]
    files: Vec<PathBuf>,
    #[arg(long, value_name = "NAME")]
    schedule: Option<String>,
    #[arg(long)]
    sbom: bool,
    #[arg(long, value_name = "TIME", default_value = "10m", value_parser = core_config::parse_duration)]
    timeout: Duration,
}

impl Run {
    pub(crate) fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        self.shared.run(context, &[], &self.category)
    }
}

impl Preset {
    pub(crate) fn for_languages(&self, context: &Context, languages: &[Language]) -> Result<Outcome, Diagnostic> {
        self.run(context, languages, &Vec::from_iter(languages.iter().map(|language| language.name().to_owned())))
    }

    pub(crate) fn for_security(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        self.run(context, &[], &["security".to_owned()])
    }

    fn run(&self, context: &Context, languages: &[Language], categories: &[String]) -> Result<Outcome, Diagnostic> {
        let (started, timestamp, cancellation) =
            (Instant::now(), jiff::Timestamp::now(), context.kernel.cancellation());
        let (project, catalogue) = self.rules.sources.open(context, &[])?;
        let schedule = project.schedule(self.schedule.as_deref())?;
        let format = self.reporting.chosen_format(context)?.or(schedule.format).unwrap_or(Format::Text);
        let categories = if categories.is_empty() { &schedule.categories } else { categories };
        let (mut filter, mut selection) = (self.rules.filter(), self.targets.selection(schedule));
        filter.only_security = categories == ["security"];
        if selection.languages.is_empty() {
            selection.languages = languages.to_vec();
        }
        if !self.files.is_empty() {
            selection.paths = self.files.clone();
        }
        let (linter, baseline) = (Linter::new(&catalogue, &filter)?, self.reporting.baseline(&project)?);
        let files = Files::gather(&project, &selection, cancellation)?;
        let tools = Tools::plan(&files, categories, self.sbom)?;

        let (activity, mut own) = (context.kernel.begin(message!("running"), tools.count()), Vec::new());
        let (mut tally, took, mut runs) = std::thread::scope(|scope| {
            let outside = scope.spawn(|| tools.run(&linter, self.timeout, cancellation, |name| activity.advance(name)));
            let tally = linter.check(&files, baseline.as_ref(), Mode::Report, |file| own.extend(file.findings));
            (tally, started.elapsed(), outside.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        });
        drop(activity);
        runs.insert(0, ToolRun::own(own, took, &tally));
        runs.iter_mut().for_each(|run| run.drop_below(filter.least_severity));
        tally.errors.extend(runs.iter().filter_map(ToolRun::error));

        let table = table(&runs, &context.output);
        let more = json!({
            "project": project.root().file_name().unwrap_or_default().to_string_lossy(),
            "timestamp": format!("{timestamp:.0}"),
            "duration": seconds(started.elapsed()),
            "languages": files.languages(),
            "tools": Vec::from_iter(runs.iter().map(tool_json)),
        });
        let mut findings: Vec<_> = runs.into_iter().flat_map(|run| run.findings).collect();
        findings.sort_by(Finding::order);
        let mut report = Report::new(context, format, self.reporting.threshold(schedule), true);
        report.add(&findings);
        report.finish(&tally, more, Some(&table))
    }
}

/// In a form that Go's `time.ParseDuration` reads.
fn seconds(duration: Duration) -> String {
    format!("{:.3}s", duration.as_secs_f64())
}

fn tool_json(run: &ToolRun) -> Value {
    let mut row = json!({"name": run.name, "status": run.status, "duration": seconds(run.duration), "findings": run.findings.len()});
    for (key, text) in [("version", run.version.clone()), ("reason", run.reason.as_ref().map(ToString::to_string))] {
        if let Some(text) = text {
            row[key] = text.into();
        }
    }
    row
}

fn table(runs: &[ToolRun], output: &Output) -> Table {
    let mut table = Table::new([
        Column::text(message!("column-tool")),
        Column::text(message!("column-version")),
        Column::text(message!("column-status")),
        Column::number(message!("column-findings"), message!("column-findings-short")),
        Column::number(message!("column-time"), message!("column-time")),
        Column::text(message!("column-note")),
    ]);
    for run in runs {
        let (tone, status) = match run.status {
            Status::Passed => (Tone::Good, message!("status-passed")),
            Status::Skipped => (Tone::Faint, message!("status-skipped")),
            Status::Failed if run.reason.is_none() => (Tone::Warning, message!("status-found")),
            Status::Failed => (Tone::Bad, message!("status-failed")),
            _ => (Tone::Bad, message!("status-stopped")),
        };
        let figures = [run.findings.len().to_string(), format!("{:.1} s", run.duration.as_secs_f64()), String::new()];
        let rest = match &run.reason {
            Some(why) if run.status == Status::Skipped => [String::new(), String::new(), output.text(why)],
            _ => figures,
        };
        let first = [
            run.name.as_str().into(),
            run.version.as_deref().unwrap_or_default().into(),
            Line::new(tone, output.text(&status)),
        ];
        table.row(first.into_iter().chain(rest.map(Line::from)));
    }
    table
}
