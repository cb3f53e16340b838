//! What is installed, as dpkg knows it. Nothing here loads apt's cache, which takes most of a second.

use serde_json::{Value, json};

use crate::host::program::{Ran, ask_all};
use crate::outcome::Stop;
use crate::task::Task;

const FORMAT: &str = "${Package}\t${Architecture}\t${Version}\t${Status}\t${Provides}\n";
/// Only the first of these that exists counts.
pub(super) const STAMPS: &[&str] =
    &["stat", "-c", "%Y %y", "/var/lib/apt/periodic/update-success-stamp", "/var/lib/apt/lists"];

pub(crate) struct State {
    pub(super) packages: Vec<Package>,
    pub(super) architecture: String,
    /// The text of apt's `extended_states`.
    marks: String,
    pub(super) stamp: Stamp,
    pub(super) is_updated: bool,
    /// The host's clock, if `cache_valid_time` is given.
    pub(super) now: Option<i64>,
    pub(super) has_aptitude: bool,
    /// An image often comes without any list of packages.
    pub(super) has_lists: bool,
}

pub(super) struct Package {
    pub(super) name: String,
    pub(super) architecture: String,
    pub(super) version: String,
    /// Otherwise only its configuration is left, or it is half installed.
    pub(super) is_installed: bool,
    pub(super) has_only_configuration: bool,
    pub(super) provides: String,
}

/// When the lists of packages last changed.
#[derive(PartialEq)]
pub(super) struct Stamp(String);

impl Stamp {
    pub(super) fn read(answer: &Ran) -> Self {
        Self(answer.stdout.lines().next().unwrap_or_default().to_owned())
    }

    pub(super) fn seconds(&self) -> i64 {
        self.0.split(' ').next().and_then(|seconds| seconds.parse().ok()).unwrap_or_default()
    }
}

impl State {
    pub(crate) fn questions(task: &Task<'_>) -> Vec<&'static [&'static str]> {
        let clock: &[&str] = if task.given.contains_key("cache_valid_time") { &["date", "+%s"] } else { &[":"] };
        let marks = &["cat", "/var/lib/apt/extended_states"];
        let listing = &["dpkg-query", "--show", "--showformat", FORMAT];
        vec![
            listing,
            marks,
            STAMPS,
            clock,
            &["command", "-v", "aptitude"],
            &["eval", "echo /var/lib/apt/lists/*Packages*"],
        ]
    }

    pub(super) fn ask(task: &mut Task<'_>) -> Result<Self, Stop> {
        Self::read(ask_all(task, &Self::questions(task))?)
    }

    pub(crate) fn read(answers: Vec<Ran>) -> Result<Self, Stop> {
        let mut answers = answers.into_iter();
        let [listing, marks, stamp, clock, aptitude, lists] =
            std::array::from_fn(|_| answers.next().unwrap_or_default());
        let packages: Vec<_> = listing.require()?.stdout.lines().filter_map(Package::read).collect();
        let dpkg = packages.iter().find(|package| package.name == "dpkg" && package.is_installed);
        Ok(Self {
            architecture: dpkg.map(|dpkg| dpkg.architecture.clone()).unwrap_or_default(),
            packages,
            marks: marks.stdout,
            stamp: Stamp::read(&stamp),
            is_updated: false,
            now: clock.stdout.trim().parse().ok(),
            has_aptitude: aptitude.is_good(),
            has_lists: !lists.stdout.contains('*'),
        })
    }

    pub(super) fn cache_fields(&self) -> Value {
        json!({"cache_updated": self.is_updated, "cache_update_time": self.stamp.seconds()})
    }

    /// As apt writes it: with the architecture only if that is foreign.
    pub(super) fn short_name(&self, name: &str) -> String {
        match name.split_once(':') {
            Some((name, architecture)) if self.is_native(architecture) => name.to_owned(),
            _ => name.to_owned(),
        }
    }

    pub(super) fn name_of(&self, package: &Package) -> String {
        self.short_name(&format!("{}:{}", package.name, package.architecture))
    }

    fn is_native(&self, architecture: &str) -> bool {
        matches!(architecture, "all" | "any" | "native") || architecture == self.architecture
    }

    /// By its short name, in any state.
    pub(super) fn find(&self, name: &str) -> Option<&Package> {
        let (name, architecture) = name.split_once(':').map_or((name, None), |(name, rest)| (name, Some(rest)));
        self.packages.iter().filter(|package| package.name == name).find(|package| {
            architecture.map_or_else(|| self.is_native(&package.architecture), |wanted| wanted == package.architecture)
        })
    }

    pub(super) fn installed(&self, name: &str) -> Option<&Package> {
        self.find(name).filter(|package| package.is_installed)
    }

    /// The version, if there is one, with which each installed package provides this name.
    pub(super) fn provisions<'a>(&'a self, name: &'a str) -> impl Iterator<Item = Option<&'a str>> {
        let installed = self.packages.iter().filter(|package| package.is_installed);
        installed.flat_map(|package| package.provides.split(", ")).filter_map(move |provision| {
            let (provided, version) = provision.split_once(" (= ").unwrap_or((provision, ""));
            (provided == name).then(|| version.strip_suffix(')'))
        })
    }

    /// Whether autoremove may take it.
    pub(super) fn is_automatic(&self, name: &str) -> bool {
        let (name, architecture) = name.split_once(':').unwrap_or((name, &self.architecture));
        let wanted = [format!("Package: {name}"), format!("Architecture: {architecture}"), "Auto-Installed: 1".into()];
        self.marks.split("\n\n").any(|stanza| wanted.iter().all(|wanted| stanza.lines().any(|line| line == wanted)))
    }
}

impl Package {
    fn read(line: &str) -> Option<Self> {
        let [name, architecture, version, status, provides] = line.split('\t').collect::<Vec<_>>()[..] else {
            return None;
        };
        let status = status.rsplit(' ').next().filter(|status| *status != "not-installed")?;
        Some(Self {
            name: name.to_owned(),
            architecture: architecture.to_owned(),
            version: version.to_owned(),
            is_installed: matches!(status, "installed" | "triggers-pending" | "triggers-awaited"),
            has_only_configuration: status == "config-files",
            provides: provides.to_owned(),
        })
    }
}
