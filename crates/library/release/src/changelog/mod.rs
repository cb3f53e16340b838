//! Which changes belong to which version.

mod file;
mod markdown;

use core_i18n::{Diagnostic, message};
use regex_automata::meta::Regex;
use semver::Version;
use serde_json::{Value, json};

use crate::commit::Change;
use crate::{Choice, History, Next, Settings};

const USUAL_KINDS: [&str; 4] = ["feat", "fix", "perf", "refactor"];

#[derive(Clone, Debug, Default)]
pub(crate) struct Filter {
    pub(crate) included: Vec<String>,
    pub(crate) excluded: Vec<String>,
    pub(crate) patterns: Vec<Regex>,
}

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Range {
    /// By default the previous version.
    pub from: Option<String>,
    pub to: Option<String>,
    /// From the first commit.
    pub is_whole: bool,
}

/// Newest first.
pub struct Changelog(Vec<Section>);

struct Section {
    version: Version,
    changes: Vec<Change>,
}

impl Filter {
    /// A break is shown whatever its type: it has changed the version.
    fn keeps(&self, change: &Change) -> bool {
        let is_included = match self.included.is_empty() {
            true if self.excluded.is_empty() && self.patterns.is_empty() => USUAL_KINDS.contains(&&*change.kind),
            is_empty => is_empty || self.included.contains(&change.kind),
        };
        (change.is_breaking || is_included && !self.excluded.contains(&change.kind))
            && !self.patterns.iter().any(|pattern| pattern.is_match(&change.subject))
    }
}

impl Changelog {
    /// A section for the end of the range, and one for each stable version within it.
    pub fn read(history: &History, settings: &Settings, choice: &Choice, range: &Range) -> Result<Self, Diagnostic> {
        history.require_depth()?;
        let to = range.to.as_ref().map_or(Ok(history.head.clone()), |name| history.resolve(name))?;
        let named = range.to.clone().filter(|name| history.tags.iter().any(|tag| tag.name == *name));
        let named = named.and_then(|name| name.strip_prefix(&history.prefix).map(str::to_owned));
        let last = history.version_of(&to, &Choice { version: choice.version.clone().or(named), ..choice.clone() })?;
        if range.from.is_none() && !range.is_whole {
            return Self::of(history, settings, &last, &to);
        }
        let from = range.from.as_ref().map(|name| history.resolve(name)).transpose()?;
        let mut log = history.log(from.as_deref(), &to)?;
        if let Some(name) = range.from.as_ref().filter(|_| !log.has(&to) && from.as_ref() != Some(&to)) {
            let end = range.to.as_deref().unwrap_or("HEAD");
            return Err(Diagnostic::input(message!("range-backwards", from = name, to = end)));
        }
        let within = history.tags.iter().filter(|tag| {
            tag.version.pre.is_empty() && tag.version != last.number && tag.commit != to && log.has(&tag.commit)
        });
        let ends: Vec<_> = within.map(|tag| (&tag.version, &tag.commit)).chain([(&last.number, &to)]).collect();
        let mut sections: Vec<_> =
            ends.into_iter().map(|(version, commit)| Section::new(version, log.take(commit), settings)).collect();
        sections.reverse();
        Ok(Self(sections))
    }

    /// Just that version's section.
    pub(crate) fn of(history: &History, settings: &Settings, next: &Next, commit: &str) -> Result<Self, Diagnostic> {
        let from = next.previous.as_ref().map(|name| history.resolve(name)).transpose()?;
        Ok(Self(vec![Section::new(&next.number, history.log(from.as_deref(), commit)?.take(commit), settings)]))
    }

    pub fn markdown(&self) -> String {
        Vec::from_iter(self.0.iter().map(Section::markdown)).join("\n")
    }

    pub fn to_json(&self) -> Value {
        let change = |Change { commit, kind, scope, description, is_breaking, note, .. }: &Change| json!({"commit": commit, "type": kind, "scope": scope, "description": description, "breaking": is_breaking, "note": note});
        self.0.iter().map(|Section { version, changes }| json!({"version": format!("v{version}"), "changes": Value::from_iter(changes.iter().map(change))})).collect()
    }
}

impl Section {
    fn new(version: &Version, mut changes: Vec<Change>, settings: &Settings) -> Self {
        changes.retain(|change| settings.filter.keeps(change));
        Self { version: version.clone(), changes }
    }
}
