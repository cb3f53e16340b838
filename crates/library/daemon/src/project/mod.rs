//! What a project declares, and turning that into something that can be run.

mod binary;
mod launch;
mod manifest;
mod procfile;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::time::Duration;

use core_i18n::{Diagnostic, Location, did_you_mean, message};
use core_io::{Places, TextFile};
use core_process::{Graph, Job};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use manifest::manifest_schema;

use crate::health::Health;
pub(crate) use launch::{Launch, StopSignal};

const MANIFEST: &str = ".core/manifest.yaml";
const PROCFILE: &str = "Procfile";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Restart {
    Never,
    #[default]
    OnFailure,
    Always,
}

/// One daemon as it is declared. Paths are as written.
#[derive(Clone, Debug)]
pub struct Daemon {
    pub(crate) name: String,
    pub(crate) after: Vec<String>,
    location: Location,
    binary: Option<PathBuf>,
    arguments: Vec<String>,
    directory: Option<PathBuf>,
    variables: BTreeMap<String, String>,
    variable_files: Vec<PathBuf>,
    health: Option<Health>,
    default: bool,
    restart: Restart,
    start_timeout: Duration,
    stop_timeout: Duration,
    stop_signal: StopSignal,
    watch: Vec<String>,
}

impl Daemon {
    fn new(name: &str, location: Location) -> Self {
        Self {
            name: name.to_owned(),
            after: Vec::new(),
            location,
            binary: None,
            arguments: Vec::new(),
            directory: None,
            variables: BTreeMap::new(),
            variable_files: Vec::new(),
            health: None,
            default: false,
            restart: Restart::default(),
            start_timeout: Duration::from_secs(30),
            stop_timeout: Duration::from_secs(10),
            stop_signal: StopSignal::default(),
            watch: Vec::new(),
        }
    }

    pub fn after(&self) -> &[String] {
        &self.after
    }

    pub fn name(&self) -> &str {
        &self.name
    }
}

/// A name goes into file names and onto command lines.
fn is_valid_name(name: &str) -> bool {
    (1..=60).contains(&name.len()) && !name.starts_with('-') && !name.contains(char::is_control)
}

#[derive(Debug)]
#[non_exhaustive]
pub struct Project {
    pub root: PathBuf,
    /// The manifest or the Procfile.
    pub file: PathBuf,
    pub code: String,
    /// Each after those it waits for.
    pub daemons: Vec<Daemon>,
    pub warnings: Vec<Diagnostic>,
}

impl Project {
    /// The nearest folder with a manifest or a Procfile, however broken.
    pub fn root_of(directory: &Path) -> Option<&Path> {
        directory
            .ancestors()
            .find(|folder| [MANIFEST, PROCFILE].iter().any(|file| folder.join(file).symlink_metadata().is_ok()))
    }

    pub fn open(places: &Places) -> Result<Self, Diagnostic> {
        let absent = || {
            Diagnostic::input(message!("no-project", directory = places.directory()))
                .with_hint(message!("hint-manifest"))
        };
        let root = Self::root_of(places.directory()).ok_or_else(absent)?;
        let code = root.file_name().map_or("root".into(), |name| name.to_string_lossy().into_owned());
        let mut project =
            Self { root: root.to_owned(), file: root.join(MANIFEST), code, daemons: Vec::new(), warnings: Vec::new() };
        if project.file.symlink_metadata().is_ok() {
            manifest::read(&TextFile::read(&project.file)?, &mut project)?;
        }
        // Many manifests only describe the package.
        if project.daemons.is_empty() && root.join(PROCFILE).symlink_metadata().is_ok() {
            project.file = root.join(PROCFILE);
            procfile::read(&TextFile::read(&project.file)?, &mut project)?;
        }
        // One that cannot be read is an error only when its daemon is started.
        let files: BTreeSet<_> = project.daemons.iter().flat_map(|daemon| &daemon.variable_files).collect();
        project
            .warnings
            .extend(files.into_iter().filter_map(|file| TextFile::read(&places.resolve(root, file)).ok()?.warning()));
        let graph = Graph::new(project.daemons.iter().map(|daemon| Job::new(&daemon.name).after(&daemon.after)));
        let graph = graph.map_err(|error| Diagnostic::from(error).at(project.location()))?;
        project.daemons = graph.order().iter().map(|position| project.daemons[*position].clone()).collect();
        Ok(project)
    }

    fn location(&self) -> Location {
        Location { file: self.file.clone(), position: None }
    }

    /// `names`, checked; with none, every daemon or the default ones.
    pub fn choose(&self, names: &[String], all: bool) -> Result<Vec<String>, Diagnostic> {
        let known = || self.daemons.iter().map(Daemon::name);
        let listed = || known().collect::<Vec<_>>().join(", ");
        if self.daemons.is_empty() {
            return Err(Diagnostic::input(message!("no-daemons"))
                .at(self.location())
                .with_hint(message!("hint-manifest")));
        }
        if let Some(name) = names.iter().find(|name| known().all(|known| known != *name)) {
            let unknown = Diagnostic::input(message!("unknown-daemon", name = name)).at(self.location());
            return Err(unknown
                .with_hint(message!("hint-names", names = listed()))
                .with_hint(did_you_mean(name, known())));
        }
        let wanted = |daemon: &&Daemon| {
            if names.is_empty() {
                all || daemon.default || self.daemons.len() == 1
            } else {
                names.contains(&daemon.name)
            }
        };
        let chosen: Vec<_> = self.daemons.iter().filter(wanted).map(|daemon| daemon.name.clone()).collect();
        if chosen.is_empty() {
            return Err(Diagnostic::input(message!("no-default"))
                .at(self.location())
                .with_hint(message!("hint-default", names = listed())));
        }
        Ok(chosen)
    }

    /// Whatever would keep a daemon from starting, such as a missing program or file.
    pub fn obstacles(&self, places: &Places) -> Vec<Diagnostic> {
        self.daemons.iter().filter_map(|daemon| Launch::prepare(self, daemon, places).err()).collect()
    }

    /// `names` and all that they come after, in order.
    pub fn with_dependencies(&self, names: &[String]) -> Vec<String> {
        let mut needed: BTreeSet<_> = names.iter().collect();
        for daemon in self.daemons.iter().rev() {
            if needed.contains(&daemon.name) {
                needed.extend(&daemon.after);
            }
        }
        self.daemons.iter().map(|daemon| daemon.name.clone()).filter(|name| needed.contains(name)).collect()
    }

    /// The same, ready to run.
    pub(crate) fn launches(&self, names: &[String], places: &Places) -> Result<Vec<Launch>, Diagnostic> {
        let needed = self.with_dependencies(names);
        self.daemons
            .iter()
            .filter(|daemon| needed.contains(&daemon.name))
            .map(|daemon| Launch::prepare(self, daemon, places))
            .collect()
    }
}
