//! `.core/release.yaml`, over `.core/build.yaml`.

use std::path::{Path, PathBuf};

use core_build::Recipe;
use core_git::Address;
use core_i18n::{Diagnostic, Message, message};
use core_io::yaml::{Document, Keys};
use core_io::{Places, TextFile, Visibility};
use regex_automata::meta::Regex;

use crate::changelog::Filter;
use crate::publishers::{KINDS, Publisher};

const FILE: &str = ".core/release.yaml";

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    pub recipe: Recipe,
    /// Whether or not it exists.
    pub file: PathBuf,
    pub tag_prefix: Option<String>,
    /// Of this file alone.
    pub warnings: Vec<Diagnostic>,
    pub(crate) name: Option<String>,
    /// Owner and name.
    pub(crate) repository: Option<(String, String)>,
    pub(crate) description: Option<String>,
    pub(crate) home_page: Option<String>,
    pub(crate) licence: Option<String>,
    pub(crate) publishers: Vec<Publisher>,
    pub(crate) filter: Filter,
}

/// Of `acme/shop`.
pub(crate) fn owner_and_name(text: &str) -> Option<(String, String)> {
    let is_plain = |part: &str| {
        !part.is_empty()
            && !part.starts_with(['~', '-'])
            && !part.trim_matches('.').is_empty()
            && !part.contains(['/', ':', ' '])
    };
    text.split_once('/')
        .filter(|(owner, name)| is_plain(owner) && is_plain(name))
        .map(|(owner, name)| (owner.into(), name.trim_end_matches(".git").into()))
}

impl Settings {
    pub fn file_in(places: &Places) -> PathBuf {
        core_build::root_of(places).join(FILE)
    }

    pub fn open(places: &Places) -> Result<Self, Diagnostic> {
        let mut settings = Self::over(Recipe::open(places, None)?);
        if let Some(file) = TextFile::read_if_present(&settings.file)? {
            let document = Document::parse(&file)?;
            settings.read(&document)?;
            settings.warnings = document.into_warnings();
        }
        Ok(settings)
    }

    pub fn schema() -> serde_json::Value {
        let publishers = KINDS.iter().chain(&["local"]).map(|kind| serde_json::json!({ "type": kind, "path": "a" }));
        let targets = serde_json::json!(["linux/amd64", { "os": "linux", "arch": "amd64" }]);
        let sample = serde_json::json!({ "publishers": Vec::from_iter(publishers), "build": { "targets": targets } });
        Document::schema_from(&sample.to_string(), |document| Self::over(Recipe::default()).read(document))
    }

    fn over(mut recipe: Recipe) -> Self {
        (recipe.is_for_others, recipe.archives, recipe.checksums) = (true, true, true);
        let (file, publishers) = (recipe.root.join(FILE), vec![Publisher::usual()]);
        let (tag_prefix, warnings, name, repository, description, home_page, licence, filter) = Default::default();
        Self {
            recipe,
            file,
            tag_prefix,
            warnings,
            name,
            repository,
            description,
            home_page,
            licence,
            publishers,
            filter,
        }
    }

    fn read(&mut self, document: &Document) -> Result<(), Diagnostic> {
        document.require_version(1)?;
        let keys = Keys::new(document, document.root())?;
        let text = |paths: &[_]| Recipe::text(&keys, paths);
        (self.name, self.description, self.tag_prefix) =
            (text(&["project.name"])?, text(&["project.description"])?, text(&["tag_prefix"])?);
        (self.home_page, self.licence) = (text(&["project.homepage"])?, text(&["project.licence", "project.license"])?);
        if let Some((node, written)) = keys.node(&["project.repository"]).zip(text(&["project.repository"])?) {
            let parts =
                owner_and_name(&written).or(Address::parse(&written).map(|address| (address.owner, address.name)));
            self.repository = Some(parts.ok_or_else(|| document.reject(node, message!("repository-invalid")))?);
        }
        self.recipe.read_packaging(&keys, &["build.targets"])?;
        self.recipe.checksums = keys.read(&["checksums"])?.unwrap_or(true);
        self.read_publishers(&keys)?;
        self.read_filter(&keys)?;
        keys.any(&["sdk"])
            .into_iter()
            .for_each(|node| document.warn(node, Diagnostic::input(message!("key-unsupported", key = "sdk"))));
        keys.shaped::<u64>(&["version"]);
        keys.finish();
        Ok(())
    }

    fn read_publishers(&mut self, keys: &Keys<'_>) -> Result<(), Diagnostic> {
        // With every entry commented out, the key is null; whoever did that does not want the usual one.
        if let Some(node) = keys.any(&["publishers"]).or(keys.document.root().get("publishers")) {
            let items = if node.is_null() { Some(&[][..]) } else { node.items() };
            let items = items.ok_or_else(|| keys.document.reject(node, message!("publishers-invalid")))?;
            self.publishers =
                items.iter().map(|item| Publisher::read(keys.document, item)).collect::<Result<_, _>>()?;
        }
        let flag = |path| keys.read(&[path]).map(Option::unwrap_or_default);
        let (draft, prerelease) = (flag("github.draft")?, flag("github.prerelease")?);
        self.publishers.iter_mut().for_each(|publisher| publisher.mark(draft, prerelease));
        Ok(())
    }

    fn read_filter(&mut self, keys: &Keys<'_>) -> Result<(), Diagnostic> {
        if let Some((node, _)) = keys
            .node(&["changelog.use"])
            .zip(Recipe::text(keys, &["changelog.use"])?)
            .filter(|(_, text)| text != "conventional")
        {
            return Err(keys.document.reject(node, message!("changelog-use")).into());
        }
        self.filter.included =
            keys.list(&["changelog.include"])?.iter().flatten().map(|kind| kind.to_lowercase()).collect();
        let Some((node, excluded)) = keys.node(&["changelog.exclude"]).zip(keys.list(&["changelog.exclude"])?) else {
            return Ok(());
        };
        for entry in excluded {
            if entry.chars().all(char::is_alphanumeric) {
                self.filter.excluded.push(entry.to_lowercase());
            } else {
                let invalid =
                    Diagnostic::input(message!("pattern-invalid", pattern = &entry)).at(keys.document.location(node));
                let explain = |error: regex_automata::meta::BuildError| {
                    error.syntax_error().map_or(error.to_string(), ToString::to_string)
                };
                self.filter
                    .patterns
                    .push(Regex::new(&entry).map_err(|error| invalid.with_cause(Message::verbatim(explain(error))))?);
            }
        }
        Ok(())
    }

    /// Writes a first file, unless there is one.
    pub fn create(file: &Path, name: &str, remote: Option<&Address>) -> Result<bool, Diagnostic> {
        let mut project = serde_json::json!({ "name": name });
        if let Some(Address { owner, name, .. }) = remote {
            project["repository"] = format!("{owner}/{name}").into();
        }
        let publisher = match remote {
            Some(address) if address.host.contains("github") => "type: github",
            Some(_) => "type: forgejo",
            None => "type: directory\n    path: ../releases",
        };
        let head = core_io::yaml::to_text(&serde_json::json!({"version": 1, "project": project}));
        let text = format!("{head}publishers:\n  - {publisher}\nchangelog:\n  include: [feat, fix, perf, refactor]\n");
        core_io::update_text(file, Visibility::Shared, |before| {
            Ok(if before.text().is_empty() { text } else { before.text().to_owned() })
        })
    }
}
