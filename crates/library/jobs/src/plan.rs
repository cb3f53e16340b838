//! `.core/jobs.yaml`, found and checked.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Duration;

use core_i18n::{Diagnostic, Location, did_you_mean, message};
use core_io::Places;
use core_io::yaml::{Document, Node};
use jiff::tz::TimeZone;

use crate::declaration::{self, Kind, OncePer};
use crate::filter::Filter;
use crate::schedule::Schedule;

#[non_exhaustive]
pub struct Plan {
    pub file: PathBuf,
    /// The folder that `.core` is in.
    pub(crate) root: PathBuf,
    /// What its records are kept under.
    pub(crate) name: String,
    pub journal: PathBuf,
    pub(crate) database: PathBuf,
    pub(crate) interval: Duration,
    /// By name.
    pub handlers: Vec<Handler>,
    pub warnings: Vec<Diagnostic>,
}

#[derive(Clone)]
pub(crate) struct Source {
    pub(crate) name: String,
    pub(crate) kind: Kind,
    pub(crate) repos: Vec<String>,
    pub(crate) labels: Vec<String>,
    pub(crate) schedule: Option<Schedule>,
    pub(crate) location: Location,
}

pub struct Handler {
    pub name: String,
    pub(crate) source: Source,
    pub(crate) filter: Filter,
    /// A program and its arguments.
    pub command: Vec<String>,
    pub(crate) directory: PathBuf,
    pub(crate) variables: BTreeMap<String, String>,
    pub(crate) timeout: Duration,
    pub(crate) retries: u32,
    pub(crate) backoff: Duration,
    pub(crate) once_per: OncePer,
}

impl Handler {
    /// Its name and its type.
    pub fn source(&self) -> (&str, &'static str) {
        (&self.source.name, self.source.kind.name())
    }

    /// The expression and its time zone.
    pub fn schedule(&self) -> Option<(&str, &str)> {
        self.source.schedule.as_ref().map(|schedule| (schedule.expression.as_str(), schedule.zone_name()))
    }
}

impl Plan {
    pub fn schema() -> serde_json::Value {
        core_io::yaml::schema::<declaration::File>()
    }

    /// The nearest file, here or above.
    pub fn find(places: &Places) -> Option<PathBuf> {
        let files = places.directory().ancestors().map(|folder| folder.join(".core/jobs.yaml"));
        files.into_iter().find(|file| file.symlink_metadata().is_ok())
    }

    pub fn open(places: &Places) -> Result<Self, Diagnostic> {
        let absent = || Diagnostic::input(message!("no-file")).with_hint(message!("hint-manual"));
        let file = Self::find(places).ok_or_else(absent)?;
        let (document, root) = (Document::open(&file)?, file.ancestors().nth(2).unwrap_or(&file).to_owned());
        document.require_version(1)?;
        let (top, reader) = (document.root(), Reader { document: &document, places, root: &root });
        let declared: declaration::File = document.read(top)?;
        let mut sources = BTreeMap::new();
        for (name, source) in declared.sources {
            sources.insert(name.clone(), reader.source(below(top, &["sources", &name]), name, source)?);
        }
        let handler =
            |(name, handler): (String, _)| reader.handler(below(top, &["handlers", &name]), name, handler, &sources);
        let handlers: Vec<_> = declared.handlers.into_iter().map(handler).collect::<Result<_, _>>()?;
        for name in sources.keys().filter(|name| handlers.iter().all(|handler| handler.source.name != **name)) {
            document.warn(
                below(top, &["sources", name]),
                Diagnostic::input(message!("source-unused", name = name.as_str())),
            );
        }
        Ok(Self {
            name: declared.name.unwrap_or_else(|| root.to_string_lossy().into_owned()),
            journal: places.resolve(&root, &declared.journal.unwrap_or_else(|| places.core_home().join("journal"))),
            database: places.core_home().join("jobs.db"),
            interval: reader.duration(top, "interval", declared.interval, 60)?,
            warnings: document.into_warnings(),
            handlers,
            file,
            root,
        })
    }
}

/// Or the nearest that there is, to say where something is missing.
fn below<'a>(node: &'a Node, keys: &[&str]) -> &'a Node {
    keys.iter().fold(node, |node, key| node.get(key).unwrap_or(node))
}

struct Reader<'a> {
    document: &'a Document,
    places: &'a Places,
    root: &'a Path,
}

impl Reader<'_> {
    fn source(&self, node: &Node, name: String, declared: declaration::Source) -> Result<Source, Diagnostic> {
        let declaration::Source { kind, repos, labels, schedule, timezone } = declared;
        self.only(node, kind.keys()[0], kind)?;
        let reject = |key, why| self.document.reject(below(node, &[key]), why);
        let zone =
            |name: String| TimeZone::get(&name).map_err(|_| reject("timezone", message!("zone-unknown", name = name)));
        let schedule = match schedule {
            Some(text) => {
                let zone = timezone.map_or_else(|| Ok(TimeZone::system()), zone)?;
                Some(Schedule::new(&text, zone).map_err(|why| reject("schedule", why))?)
            }
            None if kind == Kind::Cron => return Err(reject("schedule", message!("schedule-missing")).into()),
            None => None,
        };
        Ok(Source { name, kind, repos, labels, schedule, location: self.document.location(below(node, &["repos"])) })
    }

    fn handler(
        &self,
        node: &Node,
        name: String,
        declared: declaration::Handler,
        sources: &BTreeMap<String, Source>,
    ) -> Result<Handler, Diagnostic> {
        let reject = |key, why| Diagnostic::from(self.document.reject(below(node, &[key]), why));
        let source = sources.get(&declared.source).ok_or_else(|| {
            reject("source", message!("source-unknown", name = declared.source.as_str()))
                .with_hint(did_you_mean(&declared.source, sources.keys().map(String::as_str)))
        })?;
        let own = ["source", "match", "run", "directory", "env", "timeout", "retries", "backoff", "once_per"];
        self.only(node, &own[..own.len() - usize::from(source.kind != Kind::PullRequests)], source.kind)?;
        node.get("match").map(|filter| self.only(filter, source.kind.keys()[1], source.kind)).transpose()?;
        let run = below(node, &["run"]);
        let command: Vec<String> = match run.text().filter(|_| !run.is_null()) {
            Some(line) if line.trim().is_empty() => Vec::new(),
            Some(line) => ["sh", "-ec", line].map(str::to_owned).into(),
            None => self.document.read(run)?,
        };
        if command.first().is_none_or(String::is_empty) {
            return Err(reject("run", message!("run-empty")));
        }
        Ok(Handler {
            directory: self.places.resolve(self.root, &declared.directory.unwrap_or_default()),
            timeout: self.duration(node, "timeout", declared.timeout, 3600)?,
            backoff: self.duration(node, "backoff", declared.backoff, 30)?,
            retries: declared.retries.unwrap_or(3).into(),
            once_per: declared.once_per.unwrap_or(OncePer::Commit),
            source: source.clone(),
            filter: declared.filter,
            variables: declared.env,
            command,
            name,
        })
    }

    /// A condition that was passed over would let a command loose on everything, so here that is no mere warning.
    fn only(&self, node: &Node, keys: &[&str], kind: Kind) -> Result<(), Diagnostic> {
        let mut entries = node.entries().unwrap_or_default().iter();
        let Some(stray) = entries.find(|entry| !keys.contains(&entry.name()) && !entry.name().starts_with("x-")) else {
            return Ok(());
        };
        let error = self.document.reject(stray.key(), message!("key-stray", key = stray.name(), kind = kind.name()));
        let known = (!keys.is_empty()).then(|| message!("hint-keys", keys = keys.join(", ")));
        Err(Diagnostic::from(error).with_hint(did_you_mean(stray.name(), keys.iter().copied()).or(known)))
    }

    /// No more than a year, so that adding it to a time cannot overflow.
    fn duration(&self, node: &Node, key: &str, text: Option<String>, seconds: u64) -> Result<Duration, Diagnostic> {
        let read = text.map_or(Ok(Duration::from_secs(seconds)), |text| core_config::parse_duration(&text));
        let duration = read.map_err(|error| error.at(self.document.location(below(node, &[key]))))?;
        Ok(duration.min(Duration::from_hours(24 * 365)))
    }
}
