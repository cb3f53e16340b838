//! `.core/docs.yaml`.

use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, Language, Message, message};
use core_io::yaml::Document;
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use schemars::JsonSchema;
use serde::Deserialize;
use url::Url;

use crate::address;

#[derive(Default, Deserialize, JsonSchema)]
#[serde(default)]
struct Written {
    #[serde(rename = "version")]
    _version: Option<u64>,
    title: Option<String>,
    base_url: Option<String>,
    language: Option<String>,
    exclude: Vec<String>,
    #[serde(rename = "sections")]
    _sections: std::collections::BTreeMap<String, String>,
    raw_html: bool,
    remote_images: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub(crate) title: Option<String>,
    /// Ends in a slash.
    pub(crate) base_url: Option<Url>,
    pub(crate) language_tag: Option<String>,
    pub(crate) runs_html: bool,
    pub(crate) loads_remote_images: bool,
    exclusions: Option<Gitignore>,
    sections: Vec<(String, String)>,
    pub warnings: Vec<Diagnostic>,
}

impl Settings {
    pub fn file(root: &Path) -> PathBuf {
        root.join(".core/docs.yaml")
    }

    pub fn schema() -> serde_json::Value {
        core_io::yaml::schema::<Written>()
    }

    pub fn read(root: &Path) -> Result<Self, Diagnostic> {
        let file = Self::file(root);
        if file.symlink_metadata().is_err() {
            return Ok(Self::default());
        }
        let document = Document::open(&file)?;
        document.require_version(1)?;
        let top = document.root();
        let written: Written = document.read::<Option<_>>(top)?.unwrap_or_default();
        let reject = |key: &str, why: Message| document.reject(top.get(key).unwrap_or(top), why);

        let mut exclusions = GitignoreBuilder::new("");
        let invalid = |error: ignore::Error| reject("exclude", message!("bad-pattern", cause = error.to_string()));
        for pattern in &written.exclude {
            exclusions.add_line(None, pattern).map_err(invalid)?;
        }
        let mut sections = Vec::new();
        for entry in top.get("sections").and_then(|node| node.entries()).unwrap_or_default() {
            let folder = entry.value().text().unwrap_or_default().trim_matches('/');
            if !folder.is_empty() && !address::is_plain(folder) {
                return Err(document.reject(entry.value(), message!("bad-section", folder = folder)).into());
            }
            sections.push((entry.name().to_owned(), folder.to_owned()));
        }
        let language_tag = written.language.map(|tag| tag.trim().replace('_', "-"));
        let is_tag = |tag: &String| {
            let is_plain = tag.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '-');
            is_plain && tag.split('-').next().is_some_and(|language| matches!(language.len(), 2 | 3))
        };
        if !language_tag.as_ref().is_none_or(is_tag) {
            return Err(reject("language", message!("bad-language")).into());
        }
        let base_url = written.base_url.map(|text| base_url(&text).map_err(|why| reject("base_url", why)));
        Ok(Self {
            title: written.title,
            base_url: base_url.transpose()?,
            language_tag,
            runs_html: written.raw_html,
            loads_remote_images: written.remote_images,
            exclusions: Some(exclusions.build().map_err(invalid)?),
            sections,
            warnings: document.into_warnings(),
        })
    }

    pub(crate) fn set_base_url(&mut self, text: &str) -> Result<(), Diagnostic> {
        self.base_url = Some(base_url(text).map_err(Diagnostic::input)?);
        Ok(())
    }

    /// Of the site's own words. It is never the builder's, so that everyone builds the same site.
    pub(crate) fn language(&self) -> Language {
        Language::choose(&self.language_tag)
    }

    /// A pattern may begin with the repository's name, or below it.
    pub(crate) fn excludes(&self, repository: &str, path: &str) -> bool {
        self.exclusions.as_ref().is_some_and(|patterns| {
            let verdict = |path: &str| patterns.matched_path_or_any_parents(path, false);
            verdict(&format!("{repository}/{path}")).or(verdict(path)).is_ignore()
        })
    }

    pub(crate) fn section(&self, repository: &str) -> Option<String> {
        self.sections.iter().find_map(|(pattern, folder)| mapped(pattern, folder, repository))
    }
}

/// `mapped("core-*", "php/*", "core-admin")` is `php/admin`.
pub(crate) fn mapped(pattern: &str, folder: &str, name: &str) -> Option<String> {
    let Some((before, after)) = pattern.split_once('*') else {
        return (pattern == name).then(|| folder.replace('*', name));
    };
    let middle = name.strip_prefix(before)?.strip_suffix(after).filter(|middle| !middle.is_empty())?;
    Some(folder.replace('*', middle))
}

fn base_url(text: &str) -> Result<Url, Message> {
    let is_plain = |url: &Url| {
        matches!(url.scheme(), "http" | "https") && url.query().or(url.fragment()).or(url.password()).is_none()
    };
    let url = Url::parse(&format!("{}/", text.trim_end_matches('/'))).ok().filter(is_plain);
    url.ok_or_else(|| message!("bad-base-url"))
}
