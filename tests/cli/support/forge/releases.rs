//! Releases and their assets, for `acme/shop`.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::{Flavour, Request, Response, State, TOKEN};

#[derive(Clone, Default)]
pub(crate) struct Release {
    /// As they were last sent.
    pub(crate) fields: Value,
    pub(crate) assets: Vec<Asset>,
    /// How many assets were whole when it stopped being a draft.
    pub(crate) published_with: Option<usize>,
}

#[derive(Clone)]
pub(crate) struct Asset {
    id: usize,
    pub(crate) name: String,
    label: Option<String>,
    pub(crate) content: Vec<u8>,
    is_whole: bool,
}

impl State {
    pub(super) fn release_route(&mut self, request: &Request) -> Option<Response> {
        let (is_github, path) = (self.flavour == Flavour::GitHub, request.url.path());
        let is_signed_in = request.headers.get("authorization").is_some_and(|value| value.ends_with(TOKEN));
        let content = |id: &str| {
            self.releases.iter().flat_map(|release| &release.assets).find(|asset| asset.id.to_string() == id)
        };
        // Storage that is reached by a signed address refuses a second credential.
        for (folder, is_allowed) in [("/storage/", !is_signed_in), ("/attachments/", is_signed_in && !is_github)] {
            if let Some(id) = path.strip_prefix(folder) {
                return Some(
                    content(id)
                        .filter(|_| is_allowed)
                        .map_or(Response::refusal(404, "Not Found"), |asset| Response::bytes(&asset.content)),
                );
            }
        }
        let base = match (is_github, request.method == "POST" && path.ends_with("/assets")) {
            (true, true) => "/api/uploads",
            (true, false) => "/api/v3",
            (false, _) => "/api/v1",
        };
        let rest: Vec<_> =
            path.strip_prefix(base)?.strip_prefix("/repos/acme/shop/releases")?.split('/').skip(1).collect();
        let answer = if is_signed_in && !self.is_read_only { self.change_release(request, &rest) } else { None };
        Some(answer.unwrap_or_else(|| Response::refusal(404, "Not Found")))
    }

    fn change_release(&mut self, request: &Request, rest: &[&str]) -> Option<Response> {
        let (is_github, sent) = (self.flavour == Flavour::GitHub, serde_json::from_slice::<Value>(&request.body).ok());
        let index = rest.first().and_then(|id| id.parse::<usize>().ok()).filter(|index| *index < self.releases.len());
        let page =
            |state: &Self, all| state.page(request, &[], true, all, Value::from).unwrap_or_else(|refusal| refusal);
        Some(match (request.method.as_str(), rest) {
            ("GET", []) => page(self, (0..self.releases.len()).rev().map(|index| self.release(index)).collect()),
            ("GET", ["tags", tag]) => {
                let is_it = |release: &Release| {
                    release.fields["tag_name"] == tag.replace("%2F", "/")
                        && !(is_github && release.fields["draft"] == true)
                };
                Response::new(200, self.release(self.releases.iter().position(is_it)?))
            }
            ("POST", [])
                if !is_github
                    && self.releases.iter().any(|release| {
                        Some(&release.fields["tag_name"]) == sent.as_ref().map(|sent| &sent["tag_name"])
                    }) =>
            {
                Response::refusal(409, "Release has no Tag")
            }
            ("POST", []) => {
                let fields = sent?;
                self.releases.push(Release {
                    published_with: (fields["draft"] != true).then_some(0),
                    fields,
                    assets: Vec::new(),
                });
                Response::new(201, self.release(self.releases.len() - 1))
            }
            ("PATCH", [_]) => {
                let release = &mut self.releases[index?];
                release.fields.as_object_mut()?.extend(sent?.as_object()?.clone());
                release.published_with = (release.fields["draft"] != true)
                    .then(|| release.assets.iter().filter(|asset| asset.is_whole).count());
                Response::new(200, self.release(index?))
            }
            ("GET", [_, "assets"]) => {
                page(self, self.releases[index?].assets.iter().map(|asset| self.asset(asset)).collect())
            }
            ("POST", [_, "assets"]) => self.upload(index?, request)?,
            ("GET", ["assets", id]) if is_github && request.headers["accept"] == "application/octet-stream" => {
                Response {
                    headers: vec![("Location", format!("{}/storage/{id}", self.own_address))],
                    ..Response::refusal(302, "Found")
                }
            }
            ("DELETE", ["assets", id]) if is_github => {
                self.releases.iter_mut().for_each(|release| release.assets.retain(|asset| asset.id.to_string() != *id));
                Response { status: 204, ..Response::bytes(b"") }
            }
            _ => return None,
        })
    }

    /// GitHub refuses a second asset of a name, and Gitea keeps both.
    fn upload(&mut self, index: usize, request: &Request) -> Option<Response> {
        let (is_github, query) =
            (self.flavour == Flavour::GitHub, BTreeMap::from_iter(request.url.query_pairs().into_owned()));
        let name = if is_github { query["name"].replace(' ', ".") } else { query["name"].clone() };
        if is_github && self.releases[index].assets.iter().any(|asset| asset.name == name) {
            return Some(Response::new(
                422,
                json!({"message": "Validation Failed", "errors": [{"code": "already_exists"}]}),
            ));
        }
        let content = if is_github { &request.body } else { request.form_file("attachment")? }.to_vec();
        let id = self.releases.iter().flat_map(|release| &release.assets).map(|asset| asset.id).max().unwrap_or(0) + 1;
        let asset = Asset { id, name, label: query.get("label").cloned(), content, is_whole: true };
        self.releases[index].assets.push(asset.clone());
        Some(Response::new(201, self.asset(&asset)))
    }

    pub(super) fn cut(&mut self, request: &Request) -> Response {
        if request.url.path().starts_with("/api/uploads/") && self.answer(request).status == 201 {
            let asset = self.releases.last_mut().unwrap().assets.last_mut().unwrap();
            (asset.is_whole, asset.content) = (false, Vec::new());
        }
        Response::refusal(502, "Bad Gateway")
    }

    fn release(&self, index: usize) -> Value {
        let (mut fields, uploads) =
            (self.releases[index].fields.clone(), self.upload_address.as_ref().unwrap_or(&self.own_address));
        (fields["id"], fields["html_url"]) = (index.into(), format!("https://forge.example/releases/{index}").into());
        fields["upload_url"] =
            format!("{uploads}/api/uploads/repos/acme/shop/releases/{index}/assets{{?name,label}}").into();
        fields
    }

    fn asset(&self, Asset { id, name, label, content, is_whole }: &Asset) -> Value {
        let digest = format!("sha256:{}", hex::encode(Sha256::digest(content)));
        match self.flavour {
            Flavour::GitHub => json!({
                "id": id, "name": name, "label": label, "size": content.len(), "state": if *is_whole { "uploaded" } else { "starter" },
                "digest": (!self.hides_digests).then_some(digest),
            }),
            Flavour::Gitea => json!({"id": id, "name": name, "size": content.len(), "uuid": id.to_string()}),
        }
    }
}
