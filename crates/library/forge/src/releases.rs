//! Brings a release on the forge into the state asked for, from whatever state an earlier attempt left.

use std::collections::BTreeSet;
use std::path::PathBuf;

use core_i18n::{Diagnostic, message};
use serde::Deserialize;
use serde_json::json;
use ureq::http::Method;
use url::Url;

use crate::request::Request;
use crate::server::{Flavour, PAUSES, below};
use crate::{ForgeError, Project};

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Asset {
    pub name: String,
    pub path: PathBuf,
    pub size: u64,
    pub sha256: String,
}

impl Asset {
    pub fn new(path: PathBuf, sha256: String, size: u64) -> Self {
        Self { name: path.file_name().unwrap_or_default().to_string_lossy().into_owned(), path, size, sha256 }
    }

    /// The name of the file that this is a signature of. Signing that again gives other bytes, which are no
    /// better than the first.
    pub fn signs(&self) -> Option<&str> {
        self.name.strip_suffix(".asc")
    }
}

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Publication {
    pub tag: String,
    pub commit: String,
    pub notes: String,
    pub is_draft: bool,
    pub is_prerelease: bool,
    pub assets: Vec<Asset>,
}

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Published {
    pub url: String,
    pub is_draft: bool,
    /// The other assets were there already.
    pub sent: BTreeSet<String>,
}

#[derive(Deserialize)]
struct Release {
    id: u64,
    tag_name: String,
    draft: bool,
    html_url: String,
    upload_url: Option<String>,
}

#[derive(Deserialize)]
struct Attachment {
    id: u64,
    name: String,
    size: u64,
    /// GitHub changes a name that has unusual characters, so the real one goes here too.
    label: Option<String>,
    state: Option<String>,
    digest: Option<String>,
    uuid: Option<String>,
}

impl Project {
    /// Why nothing could be published, as far as can be told without a request.
    pub fn missing_token(&self) -> Option<Diagnostic> {
        let (address, variable) = (self.server.web.as_str().trim_end_matches('/'), self.server.token_variable);
        let hint = if variable == "FORGE_TOKEN" {
            message!("hint-set-forge", address = address)
        } else {
            message!("hint-set", variable = variable)
        };
        self.server
            .token
            .is_none()
            .then(|| Diagnostic::input(message!("token-absent", address = address)).with_hint(hint))
    }

    /// Fails if the token is refused, or is known not to be allowed to write.
    pub fn require_write_access(&self) -> Result<(), ForgeError> {
        // For an app's token, such as that of Actions, GitHub denies every right here, reading included.
        match self.describe()?.permissions {
            rights if rights["push"] == false && rights["pull"] == true => {
                Err(ForgeError::ReadOnly { variable: self.token_variable().unwrap_or_default() })
            }
            _ => Ok(()),
        }
    }

    /// The folder that a published release's assets are downloaded from.
    pub fn downloads_url(&self, tag: &str) -> String {
        below(&self.server.web, [&self.owner, &self.name, "releases", "download", tag]).into()
    }

    /// A new release is a draft until every asset is up. If any asset differs, nothing is sent.
    pub fn publish(&self, wanted: &Publication, on_asset: impl Fn(&Asset)) -> Result<Published, ForgeError> {
        let (mut sent, mut pauses) = (BTreeSet::new(), PAUSES.into_iter());
        loop {
            match (self.reconcile(wanted, &mut sent, &on_asset), pauses.next()) {
                // A request that failed may have had its effect, so the way to repeat it is to look again.
                (Err(error), Some(pause)) if error.is_passing() => self.server.cancellation.sleep(pause),
                (result, _) => {
                    return result.map(|release| Published { url: release.html_url, is_draft: release.draft, sent });
                }
            }
        }
    }

    fn reconcile(
        &self,
        wanted: &Publication,
        sent: &mut BTreeSet<String>,
        on_asset: impl Fn(&Asset),
    ) -> Result<Release, ForgeError> {
        let release = self.find_release(&wanted.tag)?.map_or_else(|| self.draft(wanted), Ok)?;
        let id = release.id.to_string();
        let listed: Vec<Attachment> =
            self.server.pages(self.endpoint(["releases", &id, "assets"])?, |page| page, |_| false)?;
        let find = |name: &str| listed.iter().find(|one| one.name == name || one.label.as_deref() == Some(name));
        let whole = |name: &str| find(name).filter(|one| one.state.as_deref().is_none_or(|state| state == "uploaded"));
        for asset in wanted.assets.iter().filter(|asset| asset.signs().and_then(whole).is_none()) {
            if whole(&asset.name).map(|there| self.is_same(there, asset)).transpose()? == Some(false) {
                return Err(ForgeError::Differs(asset.name.clone()));
            }
        }
        for asset in wanted.assets.iter().filter(|asset| whole(&asset.name).is_none()) {
            if let Some(half_made) = find(&asset.name) {
                self.server.call(Request::new(
                    Method::DELETE,
                    self.endpoint(["releases", "assets", &half_made.id.to_string()])?,
                ))?;
            }
            if sent.insert(asset.name.clone()) {
                on_asset(asset);
            }
            self.upload(&release, asset)?;
        }
        if !release.draft || wanted.is_draft {
            return Ok(release);
        }
        // With `legacy`, a fix to an old version does not become the latest release.
        let change = json!({"tag_name": wanted.tag, "draft": false, "prerelease": wanted.is_prerelease, "make_latest": "legacy"});
        Ok(self.server.ask(Request::new(Method::PATCH, self.endpoint(["releases", &id])?).with_json(&change))?.0)
    }

    fn find_release(&self, tag: &str) -> Result<Option<Release>, ForgeError> {
        match self.server.read(&self.endpoint(["releases", "tags", tag])?) {
            Err(error) if error.is_not_found() => {}
            other => return other.map(|(release, _)| Some(release)),
        }
        // GitHub shows a draft only in the list.
        let is_it = |release: &Release| release.tag_name == tag;
        Ok(self
            .server
            .pages(self.endpoint(["releases"])?, |page| page, |all| all.iter().any(is_it))?
            .into_iter()
            .find(is_it))
    }

    fn draft(&self, wanted: &Publication) -> Result<Release, ForgeError> {
        // GitHub refuses more than 125,000 characters.
        let notes = wanted.notes.char_indices().nth(120_000).and_then(|(end, _)| wanted.notes[..end].rsplit_once('\n'));
        let notes = notes.map_or(wanted.notes.clone(), |(start, _)| format!("{start}\n- …\n"));
        let release = json!({
            "tag_name": wanted.tag, "target_commitish": wanted.commit, "name": wanted.tag, "body": notes, "draft": true, "prerelease": wanted.is_prerelease,
        });
        Ok(self.server.ask(Request::new(Method::POST, self.endpoint(["releases"])?).with_json(&release))?.0)
    }

    fn is_same(&self, there: &Attachment, asset: &Asset) -> Result<bool, ForgeError> {
        let source = match (there.digest.as_deref().and_then(|digest| digest.strip_prefix("sha256:")), &there.uuid) {
            _ if there.size != asset.size => return Ok(false),
            (Some(digest), _) => return Ok(digest == asset.sha256),
            (None, Some(uuid)) => below(&self.server.web, ["attachments", uuid]),
            (None, None) => self.endpoint(["releases", "assets", &there.id.to_string()])?,
        };
        Ok(self.server.call(Request::digest(source, asset.size))?.body == asset.sha256.as_bytes())
    }

    fn upload(&self, release: &Release, asset: &Asset) -> Result<(), ForgeError> {
        let named = |mut url: Url, keys: &[&str]| {
            url.query_pairs_mut().extend_pairs(keys.iter().map(|key| (key, &asset.name))).finish().clone()
        };
        let request = match self.server.api()?.flavour {
            Flavour::GitHub => {
                Request::new(Method::POST, named(self.upload_url(release)?, &["name", "label"])).with_file(asset)
            }
            Flavour::Gitea => Request::new(
                Method::POST,
                named(self.endpoint(["releases", &release.id.to_string(), "assets"])?, &["name"]),
            )
            .with_form("attachment", asset),
        };
        let (made, _): (Attachment, _) = self.server.ask(request)?;
        let is_intact = made.size == asset.size
            && made.digest.is_none_or(|digest| !digest.starts_with("sha256:") || digest.ends_with(&asset.sha256));
        if is_intact { Ok(()) } else { Err(ForgeError::Differs(asset.name.clone())) }
    }

    /// The token goes with the upload, so the address must be the server's own.
    fn upload_url(&self, release: &Release) -> Result<Url, ForgeError> {
        let (web, api) = (&self.server.web, &self.server.api()?.base);
        let is_own = |url: &Url| {
            url.origin() == api.origin()
                || (url.scheme() == "https" && url.authority().strip_prefix("uploads.") == Some(web.authority()))
        };
        let url = release.upload_url.as_deref().and_then(|template| Url::parse(template.split('{').next()?).ok());
        url.filter(is_own)
            .ok_or_else(|| self.server.unintelligible("its address for uploads is on another server".to_owned()))
    }
}
