//! The packages that a task names, and what apt has to offer for them.

use std::collections::BTreeMap;

use core_i18n::{Message, message};

use super::state::State;
use super::version;
use crate::arguments::{Arguments, invalid};
use crate::host::program::ask_all;
use crate::outcome::Stop;
use crate::task::Task;
use crate::text::wildcard::wildcard;

/// `name`, `name:architecture`, `name=1.*` or `name>=1.0`.
#[derive(Clone)]
pub(super) struct Wanted {
    pub(super) name: String,
    pub(super) bound: Bound,
}

#[derive(Clone)]
pub(super) enum Bound {
    Any,
    Like(String),
    AtLeast(String),
}

/// A virtual package has no versions.
#[derive(Default)]
pub(super) struct Offer {
    pub(super) candidate: Option<String>,
    /// The newest is first.
    pub(super) versions: Vec<String>,
}

impl Wanted {
    pub(super) fn read(text: &str, state: &State) -> Result<Self, Message> {
        let (name, bound) = match (text.split_once(">="), text.split_once('=')) {
            (Some((name, version)), _) => (name, Bound::AtLeast(version.trim().to_owned())),
            (_, Some((name, version))) => (name, Bound::Like(version.trim().to_owned())),
            _ => (text, Bound::Any),
        };
        if text.matches('=').count() > 1 || name.is_empty() || name.starts_with('-') || text.ends_with('=') {
            return Err(invalid("name", text));
        }
        Ok(Self { name: state.short_name(name.trim()), bound })
    }

    pub(super) fn accepts(&self, version: &str) -> bool {
        match &self.bound {
            Bound::Any => true,
            Bound::Like(pattern) => wildcard(pattern).and_then(|pattern| pattern.is_in(version)).unwrap_or_default(),
            Bound::AtLeast(lowest) => version::compare(version, lowest).is_ge(),
        }
    }

    /// The version to install.
    pub(super) fn best<'a>(&self, offer: &'a Offer) -> Option<&'a str> {
        match self.bound {
            Bound::Like(_) => offer.versions.iter().map(String::as_str).find(|version| self.accepts(version)),
            _ => offer.candidate.as_deref().filter(|version| self.accepts(version)),
        }
    }

    /// As `apt-get build-dep` takes it.
    pub(super) fn for_source(&self) -> String {
        match &self.bound {
            Bound::Like(version) => format!("{}={version}", self.name),
            _ => self.name.clone(),
        }
    }

    fn is_pattern(&self) -> bool {
        self.name.contains(['*', '?', '[', ']', '!'])
    }
}

/// Puts the packages that it matches in the place of each wildcard.
pub(super) fn expand(task: &mut Task<'_>, state: &State, all: Vec<Wanted>) -> Result<Vec<Wanted>, Stop> {
    if !all.iter().any(Wanted::is_pattern) {
        return Ok(all);
    }
    let listing = ask_all(task, &[["apt-cache", "pkgnames"]])?.pop().unwrap_or_default().require()?.stdout;
    let mut known: Vec<_> = listing.lines().collect();
    known.sort_unstable();
    let mut expanded = Vec::new();
    for wanted in all {
        if !wanted.is_pattern() {
            expanded.push(wanted);
            continue;
        }
        let (pattern, before) = (wildcard(&wanted.name)?, expanded.len());
        // A pattern takes in foreign packages only if it names an architecture.
        let names: Vec<String> = match wanted.name.split_once(':') {
            None => known.iter().map(|name| (*name).to_owned()).collect(),
            Some((_, architecture)) => {
                let offered = known.iter().map(|name| format!("{name}:{architecture}"));
                let installed = state.packages.iter().map(|package| state.name_of(package));
                let is_plain = architecture.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '-');
                if is_plain { offered.collect() } else { installed.collect() }
            }
        };
        for name in names {
            if pattern.is_in(&name)? {
                expanded.push(Wanted { name, bound: wanted.bound.clone() });
            }
        }
        if expanded.len() == before {
            return Err(message!("package-unknown", name = &wanted.name).into());
        }
    }
    Ok(expanded)
}

/// By short name. A name that apt does not know is left out.
pub(super) fn offers(
    task: &mut Task<'_>,
    arguments: &Arguments,
    names: &[&str],
) -> Result<BTreeMap<String, Offer>, Stop> {
    let mut words = vec!["apt-cache", "-o", "APT::Cmd::Pattern-Only=true"];
    words.extend(arguments.filled("default_release").into_iter().flat_map(|release| ["-t", release]));
    words.extend(["policy", "--"].iter().chain(names));
    let answer = ask_all(task, &[words])?.pop().unwrap_or_default();
    if answer.is_good() { Ok(read_policy(&answer.stdout)) } else { Err(answer.failure()) }
}

fn read_policy(text: &str) -> BTreeMap<String, Offer> {
    let mut offers: Vec<(String, Offer)> = Vec::new();
    for line in text.lines() {
        if let Some(name) = line.strip_suffix(':').filter(|_| !line.starts_with(' ')) {
            offers.push((name.to_owned(), Offer::default()));
        }
        let Some((_, offer)) = offers.last_mut() else { continue };
        let row = line.strip_prefix(" *** ").or_else(|| line.strip_prefix("     "));
        if let Some(candidate) = line.strip_prefix("  Candidate: ").filter(|candidate| *candidate != "(none)") {
            offer.candidate = Some(candidate.to_owned());
        } else if let Some((version, _)) =
            row.and_then(|row| row.split_once(' ')).filter(|(version, _)| !version.is_empty())
        {
            offer.versions.push(version.to_owned());
        }
    }
    offers.into_iter().collect()
}
