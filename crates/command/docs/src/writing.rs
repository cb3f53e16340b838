//! `collect`, `sync` and `build`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::{Args, ValueEnum};
use core_command_line::{Context, Line, Outcome, Tone};
use core_docs::{Changes, Destination, Files, Layout, Manner, Site};
use core_i18n::{Diagnostic, message};
use serde_json::json;

use crate::{Subject, warn};

#[derive(Args)]
pub(crate) struct Care {
    #[arg(long)]
    dry_run: bool,
    #[arg(long)]
    overwrite: bool,
}

#[derive(Args)]
pub(crate) struct Collect {
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    #[command(flatten)]
    care: Care,
}

#[derive(Clone, Copy, ValueEnum)]
enum Generator {
    Hugo,
    Zensical,
    Php,
}

#[derive(Args)]
pub(crate) struct Sync {
    #[arg(long, default_value = "php", value_name = "GENERATOR")]
    target: Generator,
    #[command(flatten)]
    folder: Collect,
}

#[derive(Args)]
pub(crate) struct Build {
    #[command(flatten)]
    folder: Collect,
    #[arg(long, value_name = "URL")]
    base_url: Option<String>,
}

impl Collect {
    pub(crate) fn run(&self, subject: &Subject<'_>) -> Result<Outcome, Diagnostic> {
        self.write(subject, Layout::Mirror, "content")
    }

    fn write(&self, subject: &Subject<'_>, layout: Layout, usual: &str) -> Result<Outcome, Diagnostic> {
        let (context, (site, files)) = (subject.context, prepare(subject, layout)?);
        let folder = self.output.as_deref().map_or_else(|| site.root().join(usual), |given| absolute(context, given));
        let changes = files.send(&site, &Destination::Folder(&folder), self.care.manner(), &context.kernel)?;
        self.care.report(context, &site, &changes, &context.output.path(&folder), &folder.to_string_lossy());
        Ok(Outcome::Success)
    }
}

impl Sync {
    pub(crate) fn run(&self, subject: &Subject<'_>) -> Result<Outcome, Diagnostic> {
        match self.target {
            Generator::Hugo => self.folder.write(subject, Layout::Hugo, "docs-site/content"),
            Generator::Zensical => self.folder.write(subject, Layout::Zensical, "docs-site/docs"),
            Generator::Php => self.folder.write(subject, Layout::Php, "docs-site/packages"),
        }
    }
}

impl Build {
    pub(crate) fn run(&self, mut subject: Subject<'_>) -> Result<Outcome, Diagnostic> {
        subject.scope.base_url.clone_from(&self.base_url);
        self.folder.write(&subject, Layout::Site, "dist")
    }
}

pub(crate) fn absolute(context: &Context, path: &Path) -> PathBuf {
    context.places.resolve(context.places.directory(), path)
}

pub(crate) fn prepare(subject: &Subject<'_>, layout: Layout) -> Result<(Arc<Site>, Files), Diagnostic> {
    let site = Arc::new(subject.read(layout)?);
    warn(subject.context, &site);
    warn_of_links(subject.context, &site);
    Files::of(&site).map(|files| (site, files))
}

pub(crate) fn warn_of_links(context: &Context, site: &Site) {
    if let count @ 1.. = site.broken_link_count() {
        context
            .output
            .warn(&Diagnostic::input(message!("links-broken", count = count)).with_hint(message!("hint-check")));
    }
}

impl Care {
    pub(crate) fn manner(&self) -> Manner {
        let mut manner = Manner::default();
        (manner.is_dry_run, manner.overwrites) = (self.dry_run, self.overwrite);
        manner
    }

    /// The destination is given as a person and as a program would name it.
    pub(crate) fn report(&self, context: &Context, site: &Site, changes: &Changes, shown: &str, exact: &str) {
        let (output, pages) = (&context.output, site.topics().count());
        let Changes { written, unchanged, removed, kept, .. } = changes;
        kept.iter().for_each(|place| output.warn(&Diagnostic::input(message!("kept", place = place))));
        if output.wants_json() {
            return output.json(&json!({
                "output": exact, "dry_run": self.dry_run, "pages": pages,
                "written": written, "unchanged": unchanged, "removed": removed, "kept": kept,
            }));
        }
        if self.dry_run || output.is_verbose() {
            output.lines(written.iter().map(|place| Line::new(Tone::Good, "+ ").then(Tone::Plain, place)));
            output.lines(removed.iter().map(|place| Line::new(Tone::Bad, "- ").then(Tone::Plain, place)));
        }
        let (written, removed, unchanged) = (written.len(), removed.len(), *unchanged);
        output.done(&if self.dry_run {
            message!(
                "would-write",
                pages = pages,
                place = shown,
                written = written,
                removed = removed,
                unchanged = unchanged
            )
        } else {
            message!("wrote", pages = pages, place = shown, written = written, removed = removed, unchanged = unchanged)
        });
    }
}
