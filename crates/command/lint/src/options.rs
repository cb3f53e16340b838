//! The flags that several subcommands share.

use std::path::PathBuf;

use clap::Args;
use core_command_line::Context;
use core_i18n::{Diagnostic, message};
use core_lint::{
    Baseline, Catalogue, Changes, Filter, Format, Language, Project, Schedule, Selection, Severity, Threshold,
};

#[derive(Args, Default, PartialEq)]
pub(crate) struct Settings {
    #[arg(short, long, value_name = "FILE")]
    config: Option<PathBuf>,
}

impl Settings {
    pub(crate) fn open(&self, context: &Context) -> Result<Project, Diagnostic> {
        let project = Project::open(&context.places, self.config.as_deref())?;
        project.warnings().iter().for_each(|warning| context.output.warn(warning));
        Ok(project)
    }
}

#[derive(Args, Default, PartialEq)]
pub(crate) struct Sources {
    #[command(flatten)]
    settings: Settings,
    #[arg(long, alias = "catalogue", value_name = "FILE")]
    catalog: Vec<PathBuf>,
    #[arg(long)]
    no_builtin: bool,
}

impl Sources {
    pub(crate) fn open(&self, context: &Context, more: &[PathBuf]) -> Result<(Project, Catalogue), Diagnostic> {
        let project = self.settings.open(context)?;
        let catalogue = Catalogue::load(&project, &[&self.catalog[..], more].concat(), !self.no_builtin)?;
        catalogue.warnings().iter().for_each(|warning| context.output.warn(warning));
        Ok((project, catalogue))
    }
}

#[derive(Args, Default, PartialEq)]
pub(crate) struct Rules {
    #[command(flatten)]
    pub(crate) sources: Sources,
    #[arg(short, long, value_name = "LEVEL")]
    severity: Option<Severity>,
    #[arg(long, value_name = "ID", value_delimiter = ',')]
    rule: Vec<String>,
}

impl Rules {
    pub(crate) fn filter(&self) -> Filter {
        let mut filter = Filter::default();
        (filter.least_severity, filter.ids) = (self.severity.unwrap_or_default(), self.rule.clone());
        filter
    }
}

#[derive(Args, Default, PartialEq)]
pub(crate) struct Targets {
    #[arg(value_name = "PATH")]
    pub(crate) paths: Vec<PathBuf>,
    #[arg(short, long, value_name = "LANGUAGE", value_delimiter = ',')]
    lang: Vec<Language>,
    #[arg(long, value_name = "REF")]
    changed: Option<String>,
    #[arg(long, alias = "hook", conflicts_with = "changed")]
    staged: bool,
}

impl Targets {
    pub(crate) fn selection(&self, schedule: &Schedule) -> Selection {
        let mut selection = Selection::default();
        selection.paths = if self.paths.is_empty() { &schedule.paths } else { &self.paths }.clone();
        selection.languages = self.lang.clone();
        selection.changes = self.changed.clone().map(Changes::Since).or(self.staged.then_some(Changes::Staged));
        selection
    }
}

#[derive(Args, Default, PartialEq)]
pub(crate) struct Reporting {
    #[arg(short, long, visible_alias = "output", short_alias = 'o', value_name = "FORMAT")]
    format: Option<Format>,
    #[arg(long, conflicts_with = "format")]
    ci: bool,
    #[arg(long, value_name = "LEVEL")]
    fail_on: Option<Threshold>,
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    #[arg(long, conflicts_with = "baseline")]
    no_baseline: bool,
}

impl Reporting {
    /// What the flags ask for, if they do.
    pub(crate) fn chosen_format(&self, context: &Context) -> Result<Option<Format>, Diagnostic> {
        match (self.format.or(self.ci.then_some(Format::GitHub)), context.output.wants_json()) {
            (None | Some(Format::Json), true) => Ok(Some(Format::Json)),
            (_, true) => Err(Diagnostic::input(message!("formats-conflict")).with_hint(message!("hint-one-format"))),
            (chosen, false) => Ok(chosen),
        }
    }

    pub(crate) fn threshold(&self, schedule: &Schedule) -> Threshold {
        self.fail_on.unwrap_or(schedule.fail_on)
    }

    pub(crate) fn baseline(&self, project: &Project) -> Result<Option<Baseline>, Diagnostic> {
        if self.no_baseline { Ok(None) } else { Baseline::open(project, self.baseline.as_deref()) }
    }
}
