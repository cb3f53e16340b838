//! `.core/lint.yaml`, and where the project begins.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use core_i18n::{Diagnostic, Location, Message, did_you_mean, message};
use core_io::yaml::{Document, Node, Unread, parse_boolean};
use core_io::{Places, TextFile};
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::{Format, Language, Severity, Threshold};

const VERSION: u64 = 1;

#[derive(Debug)]
pub struct Project {
    pub(crate) places: Places,
    pub(crate) root: PathBuf,
    file: Option<PathBuf>,
    defaults: Schedule,
    schedules: BTreeMap<String, Schedule>,
    pub(crate) exclude: Gitignore,
    pub(crate) adjustments: Vec<(String, Adjustment, Location)>,
    pub(crate) groups: BTreeMap<String, Vec<String>>,
    pub(crate) tools: Vec<DeclaredTool>,
    warnings: Vec<Diagnostic>,
}

/// What a run does when no flag says otherwise.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Schedule {
    pub format: Option<Format>,
    pub fail_on: Threshold,
    /// Absolute. None means the current directory.
    pub paths: Vec<PathBuf>,
    pub categories: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Adjustment {
    Off,
    On,
    Severity(Severity),
}

/// A linter of the user's that writes SARIF.
#[derive(Debug)]
pub(crate) struct DeclaredTool {
    pub(crate) name: String,
    pub(crate) command: Vec<String>,
    pub(crate) languages: Vec<Language>,
    pub(crate) is_security: bool,
}

#[derive(Default, Deserialize, JsonSchema)]
#[serde(default)]
struct Written {
    version: Unread<u64>,
    output: Unread<String>,
    fail_on: Unread<String>,
    paths: Unread<Vec<String>>,
    exclude: Vec<String>,
    lint: BTreeMap<String, Vec<String>>,
    rules: BTreeMap<String, Unread<String>>,
    tools: BTreeMap<String, WrittenTool>,
    schedules: BTreeMap<String, WrittenSchedule>,
}

#[derive(Default, Deserialize, JsonSchema)]
#[serde(default)]
struct WrittenSchedule {
    /// For whatever starts the run.
    cron: Unread<String>,
    output: Unread<String>,
    fail_on: Unread<String>,
    paths: Unread<Vec<String>>,
    categories: Vec<String>,
}

#[derive(Default, Deserialize, JsonSchema)]
#[serde(default)]
struct WrittenTool {
    command: Vec<String>,
    languages: Vec<String>,
    security: bool,
}

/// Of `.core/lint.yaml`.
pub fn project_schema() -> serde_json::Value {
    core_io::yaml::schema::<Written>()
}

impl Project {
    /// `config` takes the place of the project's `.core/lint.yaml`.
    pub fn open(places: &Places, config: Option<&Path>) -> Result<Self, Diagnostic> {
        let root = root_of(places);
        let text = match config {
            Some(named) => Some(TextFile::read(&places.resolve(places.directory(), named))?),
            None => TextFile::read_if_present(&root.join(".core/lint.yaml"))?,
        };
        let mut project = Self {
            places: places.clone(),
            root,
            file: text.as_ref().map(|text| text.path().to_owned()),
            defaults: Schedule::default(),
            schedules: BTreeMap::new(),
            exclude: Gitignore::empty(),
            adjustments: Vec::new(),
            groups: BTreeMap::new(),
            tools: Vec::new(),
            warnings: Vec::new(),
        };
        if let Some(text) = text {
            let document = Document::parse(&text)?;
            project.read(&document)?;
            project.warnings = document.into_warnings();
        }
        Ok(project)
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The named schedule, or the project's own settings.
    pub fn schedule(&self, name: Option<&str>) -> Result<&Schedule, Diagnostic> {
        let Some(name) = name else { return Ok(&self.defaults) };
        self.schedules.get(name).ok_or_else(|| {
            let unknown =
                Diagnostic::input(message!("schedule-unknown", name = name)).with_hint(message!("hint-schedule"));
            unknown.with_hint(did_you_mean(name, self.schedules.keys().map(String::as_str)))
        })
    }

    /// A path that the user typed.
    pub(crate) fn resolve(&self, path: &Path) -> PathBuf {
        core_io::normalise(&self.places.directory().join(path))
    }

    /// As findings name it.
    pub(crate) fn show(&self, path: &Path) -> String {
        core_io::relative(path, self.places.directory()).to_string_lossy().into_owned()
    }

    fn read(&mut self, document: &Document) -> Result<(), Diagnostic> {
        document.require_version(VERSION)?;
        let (top, mut exclude) = (document.root(), GitignoreBuilder::new(&self.root));
        let written: Written = document.read(top)?;
        let within = |section: &str, name: &str| top.get(section).map_or(top, |node| node.get(name).unwrap_or(node));
        let bad_glob = |error: ignore::Error| {
            let refusal =
                Diagnostic::input(message!("exclude-invalid")).with_cause(Message::verbatim(error.to_string()));
            refusal.at(document.location(within("exclude", "")))
        };
        for pattern in &written.exclude {
            let anchored = pattern.strip_prefix('.').filter(|rest| rest.starts_with('/'));
            exclude.add_line(None, anchored.unwrap_or(pattern)).map_err(bad_glob)?;
        }
        self.exclude = exclude.build().map_err(bad_glob)?;
        self.defaults = self.schedule_in(document, top)?;
        for (name, WrittenSchedule { categories, .. }) in written.schedules {
            let schedule = Schedule { categories, ..self.schedule_in(document, within("schedules", &name))? };
            self.schedules.insert(name, schedule);
        }
        // From a folder further down, what is asked for is that folder.
        if self.places.directory() != self.root {
            self.defaults.paths.clear();
        }
        for id in written.rules.into_keys() {
            let node = within("rules", &id);
            let adjustment = match node.text().and_then(parse_boolean) {
                Some(enabled) => {
                    if enabled {
                        Adjustment::On
                    } else {
                        Adjustment::Off
                    }
                }
                None => Adjustment::Severity(
                    parsed(document, node).map_err(|error| error.with_hint(message!("hint-adjustment")))?,
                ),
            };
            self.adjustments.push((id, adjustment, document.location(node)));
        }
        for (name, WrittenTool { command, languages, security }) in written.tools {
            let location = document.location(within("tools", &name));
            if command.is_empty() {
                return Err(Diagnostic::input(message!("tool-without-command", name = name)).at(location));
            }
            let languages = languages.iter().map(|name| name.parse()).collect::<Result<_, Diagnostic>>();
            self.tools.push(DeclaredTool {
                name,
                command,
                languages: languages.map_err(|error| error.at(location))?,
                is_security: security,
            });
        }
        self.groups = written.lint;
        Ok(())
    }

    fn schedule_in(&self, document: &Document, section: &Node) -> Result<Schedule, Diagnostic> {
        let filled = |key| section.get(key).filter(|node| !node.is_null() && node.text() != Some(""));
        let mut schedule = self.defaults.clone();
        if let Some(node) = filled("output") {
            schedule.format = Some(parsed(document, node)?);
        }
        if let Some(node) = filled("fail_on") {
            schedule.fail_on = parsed(document, node)?;
        }
        if let Some(node) = filled("paths") {
            schedule.paths =
                document.read::<Vec<PathBuf>>(node)?.iter().map(|path| self.places.resolve(&self.root, path)).collect();
        }
        Ok(schedule)
    }
}

fn parsed<T: FromStr<Err = Diagnostic>>(document: &Document, node: &Node) -> Result<T, Diagnostic> {
    document.read::<String>(node)?.parse().map_err(|error: Diagnostic| error.at(document.location(node)))
}

/// The nearest folder with lint files of its own, without leaving the repository; else the repository.
fn root_of(places: &Places) -> PathBuf {
    let repository = places.directory().ancestors().find(|folder| folder.join(".git").exists());
    let has_lint_files =
        |folder: &PathBuf| ["lint.yaml", "lint", crate::baseline::FILE].iter().any(|name| folder.join(name).exists());
    let mut folders = places.project_folders().filter(|folder| repository.is_none_or(|top| folder.starts_with(top)));
    let nearest = folders.find(has_lint_files);
    nearest.as_deref().and_then(Path::parent).or(repository).unwrap_or(places.directory()).to_owned()
}
