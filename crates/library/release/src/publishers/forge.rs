use core_forge::{Project, Publication};
use core_i18n::{Diagnostic, message};
use core_io::yaml::Keys;

use super::Delivery;
use crate::Release;

#[derive(Clone, Debug, Default)]
pub(crate) struct Forge {
    /// `None` for whichever the remote is on.
    pub(super) kind: Option<String>,
    pub(super) is_draft: bool,
    pub(super) is_prerelease: bool,
}

impl Forge {
    pub(super) fn read(kind: String, keys: &Keys<'_>) -> Result<Self, Diagnostic> {
        let flag = |key| keys.read(&[key]).map(Option::unwrap_or_default);
        Ok(Self { kind: Some(kind), is_draft: flag("draft")?, is_prerelease: flag("prerelease")? })
    }

    pub(super) fn project(&self, release: &Release<'_>) -> Result<Project, Diagnostic> {
        let (owner, name) = release.repository()?;
        let absent = || Diagnostic::input(message!("forge-absent")).with_hint(message!("hint-forge"));
        match self.kind.as_deref() {
            None => release.own_project(),
            Some("github") => Ok(release.forges.on_github(&owner, &name)),
            Some(_) => release.forges.on_gitea(&owner, &name).ok_or_else(absent),
        }
    }

    pub(super) fn publish(&self, release: &Release<'_>, on_file: &dyn Fn(&str)) -> Result<Delivery, Diagnostic> {
        let mut wanted = Publication::default();
        (wanted.tag, wanted.commit, wanted.notes) =
            (release.next.tag.clone(), release.commit.clone(), release.notes.clone());
        wanted.is_draft = self.is_draft || release.options.is_draft;
        wanted.is_prerelease = self.is_prerelease || release.options.is_prerelease || release.next.is_prerelease();
        wanted.assets = release.assets.files.clone();
        let published = self.project(release)?.publish(&wanted, |asset| on_file(&asset.name))?;
        let mut delivery = Delivery { url: Some(published.url), is_draft: published.is_draft, ..Delivery::default() };
        wanted.assets.iter().for_each(|asset| delivery.note(&asset.name, published.sent.contains(&asset.name)));
        Ok(delivery)
    }
}
