//! `.core/qa.yaml` and `.core/test.yaml`. They govern the projects in and below their folder.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use core_i18n::{Diagnostic, Location, Message, message};
use core_io::TextFile;
use core_io::yaml::{Document, Node, Unread};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::check::Action;
use crate::sources::Sources;
use crate::tree::upward;
use crate::{Check, Kind, Stage};

pub(crate) const QA: &str = ".core/qa.yaml";
pub(crate) const TEST: &str = ".core/test.yaml";

#[derive(Debug, Default)]
pub(crate) struct Config {
    pub(crate) folder: PathBuf,
    pub(crate) replaced: Vec<Stage>,
    pub(crate) checks: Vec<Check>,
    pub(crate) skip: Vec<(String, Location)>,
    /// For the built-in checks, besides their projects.
    pub(crate) inputs: Sources,
    pub(crate) tools: BTreeMap<String, Tool>,
    pub(crate) thresholds: BTreeMap<String, f64>,
    pub(crate) events: Events,
    pub(crate) warnings: Vec<Diagnostic>,
}

#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct Tool {
    pub(crate) config: Option<String>,
    pub(crate) level: Option<String>,
    description: Unread,
}

/// The stages that CI runs.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct Events {
    pub(crate) push: Vec<Stage>,
    pub(crate) pull_request: Vec<Stage>,
}

#[derive(Default, Deserialize, JsonSchema)]
#[serde(default)]
struct Written {
    name: Unread,
    /// Of the user's pipeline, not of the format.
    version: Unread,
    exit_codes: Unread,
    #[schemars(with = "BTreeMap<Stage, Vec<WrittenCheck>>")]
    stages: BTreeMap<String, Unread>,
    skip: Vec<String>,
    inputs: Vec<String>,
    tools: BTreeMap<String, Tool>,
    thresholds: BTreeMap<String, f64>,
    ci: Events,
}

#[derive(Default, Deserialize, JsonSchema)]
#[serde(default)]
struct WrittenCheck {
    name: String,
    command: String,
    fix_command: Option<String>,
    fix: Option<bool>,
    description: Option<String>,
    slow: Unread,
    after: Vec<String>,
    allow_failure: bool,
    timeout: Option<String>,
    directory: PathBuf,
    env: BTreeMap<String, String>,
    inputs: Vec<String>,
}

#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct Tests {
    version: Unread,
    pub(crate) command: Option<String>,
    pub(crate) commands: Vec<NamedTest>,
    pub(crate) env: BTreeMap<String, String>,
    #[serde(skip)]
    pub(crate) folder: PathBuf,
    #[serde(skip)]
    pub(crate) warnings: Vec<Diagnostic>,
}

#[derive(Debug, Deserialize, JsonSchema)]
pub(crate) struct NamedTest {
    pub(crate) name: String,
    pub(crate) run: String,
}

/// Of `.core/qa.yaml`.
pub fn pipeline_schema() -> serde_json::Value {
    core_io::yaml::schema::<Written>()
}

/// Of `.core/test.yaml`.
pub fn tests_schema() -> serde_json::Value {
    core_io::yaml::schema::<Tests>()
}

/// The folder of the nearest `file` at or above `folder`, within the repository.
pub(crate) fn nearest<'a>(folder: &'a Path, file: &str) -> Option<&'a Path> {
    upward(folder).find(|above| above.join(file).symlink_metadata().is_ok())
}

/// The files that govern `folder`, each with its warnings or its error.
pub fn read_files(folder: &Path) -> Vec<(PathBuf, Result<Vec<Diagnostic>, Diagnostic>)> {
    let qa = nearest(folder, QA).map(|folder| (folder.join(QA), Config::read(folder).map(|config| config.warnings)));
    let test = nearest(folder, TEST).map(|folder| (folder.join(TEST), Tests::read(folder).map(|tests| tests.warnings)));
    qa.into_iter().chain(test).collect()
}

impl Config {
    pub(crate) fn governing(folder: &Path) -> Result<Self, Diagnostic> {
        nearest(folder, QA).map_or(Ok(Self::default()), Self::read)
    }

    pub(crate) fn read(folder: &Path) -> Result<Self, Diagnostic> {
        let document = Document::parse(&TextFile::read(&folder.join(QA))?)?;
        let top = document.root();
        let Written { skip, inputs, tools, thresholds, ci, .. } = document.read(top)?;
        let skip = skip.into_iter().map(|name| (name, document.location(top.get("skip").unwrap_or(top)))).collect();
        let mut config = Self { folder: folder.to_owned(), skip, tools, thresholds, events: ci, ..Self::default() };
        config.inputs =
            patterns(folder, &inputs).map_err(|error| error.at(document.location(top.get("inputs").unwrap_or(top))))?;
        // A mistyped stage would leave its checks out, so it is more than an unknown key.
        for entry in top.get("stages").and_then(Node::entries).unwrap_or_default() {
            let stage = entry.name().parse().map_err(|error: Diagnostic| error.at(document.location(entry.key())))?;
            if entry.value().is_null() {
                continue;
            }
            config.replaced.push(stage);
            for node in
                entry.value().items().ok_or_else(|| document.reject(entry.value(), message!("stage-not-list")))?
            {
                let check = config.check(&document, node)?;
                if config
                    .checks
                    .iter()
                    .any(|earlier| earlier.name == check.name && earlier.directory == check.directory)
                {
                    return Err(document.reject(node, message!("check-twice", name = check.name)).into());
                }
                config.checks.push(Check { stage: Some(stage), ..check });
            }
        }
        config.warnings = document.into_warnings();
        Ok(config)
    }

    fn check(&self, document: &Document, node: &Node) -> Result<Check, Diagnostic> {
        let written: WrittenCheck = document.read(node)?;
        let at = |key: &str, problem: Diagnostic| problem.at(document.location(node.get(key).unwrap_or(node)));
        if let Some((key, _)) =
            [("name", &written.name), ("command", &written.command)].iter().find(|(_, text)| text.trim().is_empty())
        {
            return Err(at(key, Diagnostic::input(message!("check-key-missing", key = *key))));
        }
        require_names(&written.env).map_err(|error| at("env", error))?;
        let directory = core_io::normalise(&self.folder.join(&written.directory));
        let sources = match &written.inputs[..] {
            [] => Sources::of_folder(&directory),
            inputs => patterns(&directory, inputs).map_err(|error| at("inputs", error))?,
        };
        let timeout = written.timeout.as_deref().map(core_config::parse_duration).transpose();
        let why = written.description.map_or(message!("why-file", file = QA), Message::verbatim);
        let fixer = written.fix_command.filter(|line| !line.trim().is_empty() && written.fix != Some(false));
        Ok(Check {
            kind: Kind::of_name(&written.name),
            fixer: fixer.as_deref().map(Action::shell),
            allow_failure: written.allow_failure,
            variables: written.env.into_iter().collect(),
            timeout: timeout.map_err(|error| at("timeout", error))?,
            after: written.after,
            sources: Arc::new(sources),
            uncached: written.inputs.is_empty().then(|| message!("uncached-undeclared")),
            written: Some(document.location(node)),
            ..Check::new(written.name.trim(), &directory, Action::shell(&written.command), why)
        })
    }
}

impl Tests {
    pub(crate) fn read(folder: &Path) -> Result<Self, Diagnostic> {
        let document = Document::parse(&TextFile::read(&folder.join(TEST))?)?;
        document.require_version(1)?;
        let mut tests: Self = document.read(document.root())?;
        require_names(&tests.env).map_err(|error| error.in_file(&folder.join(TEST)))?;
        if tests.commands.iter().any(|named| named.run.trim().is_empty()) {
            return Err(Diagnostic::input(message!("check-key-missing", key = "run")).in_file(&folder.join(TEST)));
        }
        tests.command.take_if(|line| line.trim().is_empty());
        Ok(Self { folder: folder.to_owned(), warnings: document.into_warnings(), ..tests })
    }
}

fn patterns(folder: &Path, written: &[String]) -> Result<Sources, Diagnostic> {
    let invalid = |error: globset::Error| {
        Diagnostic::input(message!("inputs-invalid")).with_cause(Message::verbatim(error.to_string()))
    };
    Sources::of_patterns(folder, written).map_err(invalid)
}

fn require_names(variables: &BTreeMap<String, String>) -> Result<(), Diagnostic> {
    let invalid = variables.keys().find(|name| name.is_empty() || name.contains(['=', '\0']));
    invalid.map_or(Ok(()), |name| Err(Diagnostic::input(message!("variable-invalid", name = name))))
}
