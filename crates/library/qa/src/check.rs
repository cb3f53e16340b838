use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use core_i18n::{Diagnostic, Location, Message, message};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::sources::Sources;

/// Each includes those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Stage {
    Quick,
    #[default]
    Standard,
    Full,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    Format,
    Lint,
    Test,
    Audit,
    Security,
    Stan,
    Psalm,
    Rector,
    Infection,
}

#[derive(Clone, Debug)]
pub struct Check {
    pub name: String,
    /// Its folder from where the user stands; in a workspace, from the repository's name.
    pub project: String,
    pub language: Option<&'static str>,
    /// `None` if it runs only when its kind is asked for.
    pub stage: Option<Stage>,
    /// What brought it into the plan.
    pub why: Message,
    pub allow_failure: bool,
    /// Its output is wanted even after a pass.
    pub is_informative: bool,
    pub(crate) kind: Option<Kind>,
    pub(crate) directory: PathBuf,
    pub(crate) action: Action,
    pub(crate) fixer: Option<Action>,
    pub(crate) variables: Vec<(String, String)>,
    pub(crate) timeout: Option<Duration>,
    pub(crate) after: Vec<String>,
    /// What it reads, which also tells whether a change affects it.
    pub(crate) sources: Arc<Sources>,
    /// Why a pass is not remembered, if it is not.
    pub(crate) uncached: Option<Message>,
    /// The flags of the request that it made use of.
    pub(crate) honoured: Vec<&'static str>,
    /// How to get its program.
    pub(crate) install: Option<Message>,
    /// Where the user wrote it, unless it is built in.
    pub(crate) written: Option<Location>,
}

#[derive(Clone, Debug)]
pub(crate) enum Action {
    Run(Invocation),
    Lint,
    Security,
    Skip(Message),
    /// What it needs is not installed.
    Fail(Message),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Invocation {
    /// The first is the program's name.
    pub(crate) words: Vec<String>,
    pub(crate) program: PathBuf,
    /// Added to the words, at most `batch` at a time. They are relative.
    pub(crate) files: Vec<PathBuf>,
    pub(crate) batch: usize,
    /// It exits with 0 whatever it finds.
    pub(crate) fails_on_output: bool,
}

impl Stage {
    pub fn name(self) -> &'static str {
        ["quick", "standard", "full"][self as usize]
    }
}

impl FromStr for Stage {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        let found =
            [Self::Quick, Self::Standard, Self::Full].into_iter().find(|stage| stage.name().eq_ignore_ascii_case(name));
        found
            .ok_or_else(|| Diagnostic::input(message!("stage-unknown", name = name)).with_hint(message!("hint-stages")))
    }
}

impl Kind {
    pub fn name(self) -> &'static str {
        ["fmt", "lint", "test", "audit", "security", "stan", "psalm", "rector", "infection"][self as usize]
    }

    /// The kind that a user's own check stands in for.
    pub(crate) fn of_name(name: &str) -> Option<Self> {
        match name.to_lowercase().as_str() {
            "fmt" | "format" | "code style" => Some(Self::Format),
            "lint" => Some(Self::Lint),
            "test" | "tests" => Some(Self::Test),
            "audit" | "security audit" => Some(Self::Audit),
            "security" => Some(Self::Security),
            "stan" | "phpstan" => Some(Self::Stan),
            "psalm" => Some(Self::Psalm),
            "rector" => Some(Self::Rector),
            "infection" => Some(Self::Infection),
            _ => None,
        }
    }
}

impl Check {
    pub(crate) fn new(name: &str, directory: &Path, action: Action, why: Message) -> Self {
        Self {
            name: name.to_owned(),
            project: String::new(),
            language: None,
            stage: None,
            why,
            allow_failure: false,
            is_informative: false,
            kind: None,
            directory: directory.to_owned(),
            action,
            fixer: None,
            variables: Vec::new(),
            timeout: None,
            after: Vec::new(),
            sources: Arc::new(Sources::of_folder(directory)),
            uncached: None,
            honoured: Vec::new(),
            install: None,
            written: None,
        }
    }

    /// As a user would type it, if it runs at all.
    pub fn command(&self) -> Option<String> {
        self.action.shown()
    }

    pub fn fix_command(&self) -> Option<String> {
        self.action.shown().and(self.fixer.as_ref()?.shown())
    }

    /// Whether its fixer might help with this failure.
    pub fn may_mend(&self, outcome: &crate::Outcome) -> bool {
        let is_hopeless =
            matches!(self.action, Action::Lint) && !outcome.findings.iter().any(|finding| finding.fixable);
        self.fix_command().is_some() && !is_hopeless
    }

    /// Why it will be skipped, or fail without running.
    pub fn obstacle(&self) -> Option<(crate::Status, &Message)> {
        match &self.action {
            Action::Skip(why) => Some((crate::Status::Skipped, why)),
            Action::Fail(why) => Some((crate::Status::Failed, why)),
            _ => None,
        }
    }

    /// Its name, or that of a built-in one's kind or program; after `project:` or `language:` if wanted.
    pub(crate) fn answers_to(&self, wanted: &str) -> bool {
        let program = if let Action::Run(invocation) = &self.action { invocation.words.first() } else { None };
        let kind = self.kind.filter(|kind| *kind != Kind::Lint).map(Kind::name);
        let others = program.map(String::as_str).into_iter().chain(kind).filter(|_| self.written.is_none());
        let names: Vec<_> = others.chain([self.name.as_str()]).collect();
        let is_called = |wanted: &str| names.iter().any(|name| name.eq_ignore_ascii_case(wanted));
        let is_in = |place: &str| self.language == Some(place) || self.directory.ends_with(place);
        is_called(wanted) || wanted.split_once(':').is_some_and(|(place, name)| is_in(place) && is_called(name))
    }
}

impl Action {
    pub(crate) fn shell(line: &str) -> Self {
        // With -e, a line that fails is not hidden by the next.
        let words = ["sh", "-ec", line].map(str::to_owned).into();
        Self::Run(Invocation { words, program: "/bin/sh".into(), ..Invocation::default() })
    }

    fn shown(&self) -> Option<String> {
        match self {
            Self::Run(invocation) => Some(invocation.shell_line().map_or_else(|| invocation.quoted(), str::to_owned)),
            Self::Lint => Some("core lint".into()),
            Self::Security => Some("core qa security".into()),
            Self::Skip(_) | Self::Fail(_) => None,
        }
    }
}

impl Invocation {
    pub(crate) fn shell_line(&self) -> Option<&str> {
        self.words.get(2).filter(|_| self.words[0] == "sh").map(|line| line.trim())
    }

    fn quoted(&self) -> String {
        let quote = |word: &String| match word.contains([' ', '*', '\'', '"', '$', '|', ';']) {
            true => shlex::try_quote(word).map_or(word.clone(), Into::into),
            false => word.clone(),
        };
        Vec::from_iter(self.words.iter().map(quote).chain((!self.files.is_empty()).then(|| "…".into()))).join(" ")
    }
}
