//! A folder, with one inside it for each tag.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::PathBuf;

use core_build::{Recipe, digest_of, unusable};
use core_forge::ForgeError;
use core_i18n::{Diagnostic, message};
use core_io::yaml::{Keys, Node};

use super::Delivery;
use crate::Release;

#[derive(Clone, Debug)]
pub(crate) struct Directory {
    path: String,
    /// Where a web server offers it.
    url: Option<String>,
}

impl Directory {
    pub(super) fn read(keys: &Keys<'_>, node: &Node) -> Result<Self, Diagnostic> {
        let path = Recipe::text(keys, &["path", "directory"])?
            .ok_or_else(|| keys.document.reject(node, message!("path-absent")))?;
        Ok(Self { path, url: Recipe::text(keys, &["url"])? })
    }

    pub(super) fn folder(&self, release: &Release<'_>) -> Result<PathBuf, Diagnostic> {
        let (path, home) = (release.expand(&self.path)?, std::env::home_dir().unwrap_or_default());
        let path =
            path.strip_prefix("~/").map_or_else(|| release.settings.recipe.root.join(&path), |rest| home.join(rest));
        Ok(core_io::normalise(&path.join(&release.next.tag)))
    }

    pub(super) fn downloads_url(&self, release: &Release<'_>) -> Option<Result<String, Diagnostic>> {
        Some(
            release.expand(self.url.as_ref()?).map(|url| format!("{}/{}", url.trim_end_matches('/'), release.next.tag)),
        )
    }

    pub(super) fn publish(&self, release: &Release<'_>, on_file: &dyn Fn(&str)) -> Result<Delivery, Diagnostic> {
        let (folder, assets) = (self.folder(release)?, &release.assets.files);
        let _lock = core_io::lock_folder(&folder, core_io::Visibility::Shared)?;
        let is_there = |name: &str| folder.join(name).symlink_metadata().is_ok();
        for asset in assets.iter().filter(|asset| is_there(&asset.name) && !asset.signs().is_some_and(is_there)) {
            if digest_of(&folder.join(&asset.name), &release.cancellation)?.0 != asset.sha256 {
                return Err(Diagnostic::from(ForgeError::Differs(asset.name.clone())).in_file(&folder));
            }
        }
        let mut delivery = Delivery::default();
        for asset in assets {
            delivery.note(&asset.name, !is_there(&asset.name));
            if !is_there(&asset.name) {
                on_file(&asset.name);
                // Under the lock one name will do, and what a killed run left is written over.
                let partial = folder.join(".core-partial");
                let copy = || {
                    fs::copy(&asset.path, &partial)?;
                    fs::set_permissions(
                        &partial,
                        fs::Permissions::from_mode(folder.metadata()?.permissions().mode() & 0o666),
                    )?;
                    fs::File::open(&partial)?.sync_all()?;
                    fs::rename(&partial, folder.join(&asset.name))
                };
                copy().inspect_err(|_| drop(fs::remove_file(&partial))).map_err(unusable(&folder.join(&asset.name)))?;
            }
        }
        Ok(delivery)
    }
}
