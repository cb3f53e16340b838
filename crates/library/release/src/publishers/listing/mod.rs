//! Package managers that hold only a description, which points at the release's archives.

mod repository;

use std::path::PathBuf;

use core_build::{Recipe, Target};
use core_git::Access;
use core_i18n::{Diagnostic, message};
use core_io::Visibility;
use core_io::yaml::Keys;

use super::package::Offer;
use super::{Delivery, aur, chocolatey, homebrew, scoop};
use crate::Release;
use repository::Repository;

/// A path and its content.
pub(super) type File = (String, String);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Manager {
    Homebrew,
    Scoop,
    Aur,
    Chocolatey,
}

#[derive(Clone, Debug)]
pub(crate) struct Listing {
    pub(super) manager: Manager,
    id: Option<String>,
    repository: Option<String>,
    maintainer: Option<String>,
    /// The files are wanted for submitting by hand.
    is_official: bool,
    output: Option<String>,
    pushes: bool,
}

impl Manager {
    pub(super) fn name(self) -> &'static str {
        ["homebrew", "scoop", "aur", "chocolatey"][self as usize]
    }

    fn serves(self, Target { os, arch, .. }: Target) -> bool {
        match self {
            Self::Homebrew => matches!((os, arch), ("darwin" | "linux", "amd64" | "arm64")),
            Self::Scoop => os == "windows",
            Self::Aur => os == "linux" && aur::architecture(arch).is_some(),
            Self::Chocolatey => os == "windows" && arch != "arm64",
        }
    }
}

impl Listing {
    pub(super) fn read(manager: Manager, keys: &Keys<'_>) -> Result<Self, Diagnostic> {
        let (id, repository): (_, &[_]) = match manager {
            Manager::Homebrew => ("formula", &["tap"]),
            Manager::Scoop => ("manifest", &["bucket"]),
            Manager::Aur => ("package", &["repository"]),
            Manager::Chocolatey => ("package", &[]),
        };
        let is_bare = keys.shaped::<bool>(&["official"]).is_some_and(|node| node.text().is_some());
        let has_maintainer = matches!(manager, Manager::Aur | Manager::Chocolatey);
        Ok(Self {
            manager,
            id: Recipe::text(keys, &[id])?,
            repository: Recipe::text(keys, repository)?,
            maintainer: Recipe::text(keys, if has_maintainer { &["maintainer"] } else { &[] })?,
            is_official: keys.read(&[if is_bare { "official" } else { "official.enabled" }])?.unwrap_or_default(),
            output: Recipe::text(keys, &["official.output"])?,
            pushes: manager == Manager::Chocolatey && keys.read(&["push"])?.unwrap_or_default(),
        })
    }

    fn id(&self, release: &Release<'_>) -> Result<String, Diagnostic> {
        let id = self.id.as_ref().unwrap_or(&release.package.name).to_lowercase();
        let id = if self.manager == Manager::Aur && !id.ends_with("-bin") { id + "-bin" } else { id };
        let is_plain = id.chars().all(|character| character.is_ascii_alphanumeric() || "-_.@+".contains(character));
        if is_plain && id.starts_with(|first: char| first.is_ascii_alphanumeric()) {
            Ok(id)
        } else {
            Err(Diagnostic::input(message!("package-invalid", name = id)))
        }
    }

    /// Whether anything leaves this machine.
    pub(super) fn is_sent(&self) -> bool {
        self.pushes || self.repository.is_some() || (self.manager == Manager::Aur && !self.is_official)
    }

    fn repository(&self, release: &Release<'_>) -> Result<Option<Repository>, Diagnostic> {
        let usual = (self.manager == Manager::Aur && !self.is_official)
            .then(|| self.id(release).map(|id| format!("ssh://aur@aur.archlinux.org/{id}.git")));
        self.repository.clone().map(Ok).or(usual).map(|written| Ok(Repository::new(&written?, release))).transpose()
    }

    /// Where the files are left, if they are.
    fn folder(&self, release: &Release<'_>) -> Option<PathBuf> {
        let Recipe { root, output, .. } = &release.settings.recipe;
        let folder = self.output.as_ref().map_or(output.join(self.manager.name()), |folder| root.join(folder));
        (self.is_official || self.manager == Manager::Chocolatey).then_some(folder)
    }

    pub(super) fn plan(&self, release: &Release<'_>) -> Result<(String, Option<Diagnostic>), Diagnostic> {
        let (kind, id) = (self.manager.name(), self.id(release)?);
        let folder = self
            .folder(release)
            .map(|folder| core_io::relative(&folder, &release.settings.recipe.root).display().to_string());
        let place =
            self.repository(release)?.map(|repository| repository.shown()).or(self.pushes.then_some(id)).or(folder);
        let place = place.ok_or_else(|| {
            Diagnostic::input(message!(
                "repository-needed",
                kind = kind,
                key = if kind == "scoop" { "bucket" } else { "tap" }
            ))
        })?;
        let unserved = !release.targets().into_iter().any(|target| self.manager.serves(target));
        let unserved = unserved
            .then(|| Diagnostic::input(message!("target-absent", kind = kind)).with_hint(message!("hint-targets")));
        Ok((
            place,
            release
                .downloads_url()
                .err()
                .or(unserved)
                .or(self.pushes.then(|| chocolatey::feed(release).err()).flatten()),
        ))
    }

    pub(super) fn ask_server(&self, release: &Release<'_>, access: Access) -> Result<(), Diagnostic> {
        self.repository(release)?.iter().try_for_each(|repository| repository.require_reachable(release, access))
    }

    pub(super) fn publish(&self, release: &Release<'_>, access: Access) -> Result<Delivery, Diagnostic> {
        let offer = Offer {
            id: self.id(release)?,
            version: release.next.number.to_string(),
            package: &release.package,
            home_page: release.home_page().map_or_else(|| release.downloads_url(), Ok)?,
            maintainer: self.maintainer.as_deref(),
            downloads: release.downloads(|target| self.manager.serves(target))?,
        };
        if offer.downloads.is_empty() {
            return Err(Diagnostic::input(message!("target-absent", kind = self.manager.name())));
        }
        let files = [homebrew::files, scoop::files, aur::files, chocolatey::files][self.manager as usize](&offer);
        let mut delivery = Delivery::default();
        if let Some(folder) = self.folder(release) {
            for (name, content) in &files {
                core_io::replace_file(&folder.join(name), content.as_bytes(), Visibility::Shared)?;
                delivery.sent.extend((!self.is_sent()).then(|| name.clone()));
            }
            if self.manager == Manager::Chocolatey {
                let package = chocolatey::pack(&offer, &files, &folder, release)?;
                delivery.note(
                    &package.name,
                    !self.pushes || chocolatey::feed(release)?.push(&offer.id, &offer.version, &package)?,
                );
            }
        }
        if let Some(repository) = self.repository(release)? {
            let branch = (self.manager == Manager::Aur).then_some("master");
            repository.commit(
                &files,
                &format!("{} {}", offer.id, offer.version),
                branch,
                release,
                access,
                &mut delivery,
            )?;
        }
        Ok(delivery)
    }
}
