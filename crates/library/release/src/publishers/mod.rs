//! One file for each kind of place that a release goes to.

mod aur;
mod chocolatey;
mod directory;
mod docker;
mod forge;
mod homebrew;
mod listing;
mod npm;
mod package;
mod scoop;

use core_build::{Recipe, Target};
use core_git::Access;
use core_i18n::{Diagnostic, Location, Message, did_you_mean, message};
use core_io::yaml::{Document, Keys, Node};
pub(crate) use package::Package;

use crate::Release;
use listing::{Listing, Manager};

pub(crate) const KINDS: [&str; 10] =
    ["github", "forgejo", "gitea", "directory", "homebrew", "scoop", "aur", "chocolatey", "npm", "docker"];

#[derive(Clone, Debug)]
pub(crate) enum Publisher {
    Forge(forge::Forge),
    Directory(directory::Directory),
    Listing(Listing),
    Npm(npm::Npm),
    Docker(docker::Docker),
    Unknown(String, Location),
}

/// A publisher as the plan shows it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Destination {
    pub kind: String,
    pub place: String,
    /// Why this release does not go there.
    pub skipped: Option<Message>,
}

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Delivery {
    pub sent: Vec<String>,
    /// What was there already, byte for byte.
    pub kept: Vec<String>,
    pub url: Option<String>,
    pub is_draft: bool,
    pub skipped: Option<Message>,
}

impl Delivery {
    fn note(&mut self, name: &str, is_sent: bool) {
        if is_sent { &mut self.sent } else { &mut self.kept }.push(name.to_owned());
    }
}

impl Publisher {
    /// The forge of the remote.
    pub(crate) fn usual() -> Self {
        Self::Forge(forge::Forge::default())
    }

    pub(crate) fn read(document: &Document, node: &Node) -> Result<Self, Diagnostic> {
        let keys = Keys::new(document, node)?;
        let kind = Recipe::text(&keys, &["type"])?
            .ok_or_else(|| document.reject(node, message!("type-absent")))?
            .trim()
            .to_lowercase();
        let publisher = match kind.as_str() {
            "github" | "forgejo" | "gitea" => Self::Forge(forge::Forge::read(kind, &keys)?),
            "directory" | "local" => Self::Directory(directory::Directory::read(&keys, node)?),
            "homebrew" => Self::Listing(Listing::read(Manager::Homebrew, &keys)?),
            "scoop" => Self::Listing(Listing::read(Manager::Scoop, &keys)?),
            "aur" => Self::Listing(Listing::read(Manager::Aur, &keys)?),
            "chocolatey" => Self::Listing(Listing::read(Manager::Chocolatey, &keys)?),
            "npm" => Self::Npm(npm::Npm::read(&keys)?),
            "docker" => Self::Docker(docker::Docker::read(&keys)?),
            _ => return Ok(Self::Unknown(kind, document.location(node))),
        };
        keys.finish();
        Ok(publisher)
    }

    pub(crate) fn mark(&mut self, is_draft: bool, is_prerelease: bool) {
        if let Self::Forge(forge) = self {
            forge.is_draft |= is_draft;
            forge.is_prerelease |= is_prerelease;
        }
    }

    pub(crate) fn is_docker(&self) -> bool {
        matches!(self, Self::Docker(_))
    }

    /// It holds the files that the others point to.
    fn hosts_files(&self) -> bool {
        matches!(self, Self::Forge(_) | Self::Directory(_))
    }

    fn kind(&self) -> &str {
        match self {
            Self::Forge(forge) => forge.kind.as_deref().unwrap_or("forge"),
            Self::Directory(_) => "directory",
            Self::Listing(listing) => listing.manager.name(),
            Self::Npm(_) => "npm",
            Self::Docker(_) => "docker",
            Self::Unknown(kind, _) => kind,
        }
    }

    /// Where it would publish, and what stands in its way. Asks no server.
    fn plan(&self, release: &Release<'_>) -> Result<(String, Option<Diagnostic>), Diagnostic> {
        match self {
            Self::Forge(forge) => forge.project(release).map(|project| (project.web_url(), project.missing_token())),
            Self::Directory(directory) => Ok((directory.folder(release)?.display().to_string(), None)),
            Self::Listing(listing) => listing.plan(release),
            Self::Npm(npm) => npm.plan(release),
            Self::Docker(docker) => docker.plan(release),
            Self::Unknown(kind, location) => {
                let hint = did_you_mean(kind, KINDS).unwrap_or(message!("hint-publishers", choices = KINDS.join(", ")));
                Err(Diagnostic::input(message!("type-unknown", kind = kind)).at(location.clone()).with_hint(hint))
            }
        }
    }

    fn skipped(&self, release: &Release<'_>, is_hidden: bool) -> Option<Message> {
        match self {
            Self::Listing(listing) if !listing.is_sent() => None,
            Self::Listing(_) | Self::Npm(_) | Self::Docker(_) if is_hidden => Some(message!("skipped-draft")),
            Self::Listing(_) if release.is_prerelease() => Some(message!("skipped-prerelease")),
            Self::Listing(_) if !release.is_newest() => Some(message!("skipped-older")),
            _ => None,
        }
    }

    pub(crate) fn ask_server(&self, release: &Release<'_>, access: Access) -> Result<(), Diagnostic> {
        match self {
            _ if self.skipped(release, release.is_hidden).is_some() => Ok(()),
            Self::Forge(forge) => Ok(forge.project(release)?.require_write_access()?),
            Self::Listing(listing) => listing.ask_server(release, access),
            Self::Npm(npm) => npm.ask_server(release),
            _ => Ok(()),
        }
    }

    pub(crate) fn publish(
        &self,
        release: &Release<'_>,
        access: Access,
        on_file: &dyn Fn(&str),
    ) -> Result<Delivery, Diagnostic> {
        match (self, self.skipped(release, release.is_hidden)) {
            (_, skipped @ Some(_)) => Ok(Delivery { skipped, ..Delivery::default() }),
            (Self::Forge(forge), _) => forge.publish(release, on_file),
            (Self::Directory(directory), _) => directory.publish(release, on_file),
            (Self::Listing(listing), _) => listing.publish(release, access),
            (Self::Npm(npm), _) => npm.publish(release, on_file),
            (Self::Docker(docker), _) => docker.publish(release),
            (Self::Unknown(..), _) => self.plan(release).map(|_| Delivery::default()),
        }
    }
}

impl Release<'_> {
    pub(crate) fn plan_destinations(&mut self) -> Result<(), Diagnostic> {
        self.settings.publishers.sort_by_key(|publisher| !publisher.hosts_files());
        let stays_draft = self.is_hidden || self.forges_named().any(|forge| forge.is_draft);
        for publisher in &self.settings.publishers {
            let (place, obstacle) = publisher.plan(self).unwrap_or_else(|obstacle| (String::new(), Some(obstacle)));
            let is_news =
                |obstacle: &Diagnostic| self.obstacles.iter().all(|known| known.to_string() != obstacle.to_string());
            let obstacle =
                obstacle.filter(|obstacle| publisher.skipped(self, self.is_hidden).is_none() && is_news(obstacle));
            self.obstacles.extend(obstacle);
            self.destinations.push(Destination {
                kind: publisher.kind().to_owned(),
                place,
                skipped: publisher.skipped(self, stays_draft),
            });
        }
        if self.cancellation.is_cancelled() { Err(Diagnostic::interrupted()) } else { Ok(()) }
    }

    fn forges_named(&self) -> impl Iterator<Item = &forge::Forge> {
        self.settings
            .publishers
            .iter()
            .filter_map(|publisher| if let Publisher::Forge(forge) = publisher { Some(forge) } else { None })
    }

    fn is_prerelease(&self) -> bool {
        self.next.is_prerelease() || self.options.is_prerelease || self.forges_named().any(|forge| forge.is_prerelease)
    }

    /// Those that there is, or will be, an archive of programs for.
    fn targets(&self) -> Vec<Target> {
        match &self.plan {
            Some(plan) if plan.is_library() || plan.kind.makes_a_package() => Vec::new(),
            Some(plan) => plan.targets.clone(),
            None => self.assets.builds.iter().map(|build| build.target).collect(),
        }
    }

    fn expand(&self, text: &str) -> Result<String, Diagnostic> {
        self.stamp.expand(text, &self.package.name, None, |value| value)
    }
}
