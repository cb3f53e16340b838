//! Every page of a collection, read and linked.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;

use core_i18n::{Diagnostic, message};
use core_io::{Problem, TextFile};
use rayon::prelude::*;
use serde_json::{Value, json};

use crate::address::{split, without_ending};
use crate::front_matter::FrontMatter;
use crate::links::{Resolver, Target};
use crate::markdown::{self, Body, terminal};
use crate::sources::{Part, Source};
use crate::tree::Tree;
use crate::{Collection, Layout, Row};

pub(crate) struct Page {
    source: usize,
    pub(crate) title: String,
    pub(crate) text: String,
    pub(crate) matter: FrontMatter,
    pub(crate) body: Body,
}

pub struct Site {
    pub(crate) collection: Collection,
    pub(crate) layout: Layout,
    pub(crate) pages: Vec<Page>,
    /// Of each page.
    pub(crate) places: Vec<String>,
    pub(crate) tree: Tree,
    /// The pages that are missing because they are not text.
    pub(crate) unreadable: Vec<Diagnostic>,
    pub(crate) remarks: Vec<Diagnostic>,
}

/// One page.
#[derive(Clone, Copy)]
pub struct Topic<'a> {
    pub(crate) site: &'a Site,
    pub(crate) number: usize,
}

impl Site {
    pub fn read(collection: Collection, layout: Layout) -> Result<Self, Diagnostic> {
        let (mut drafts, mut unreadable, mut remarks) = (Vec::new(), Vec::new(), Vec::new());
        let mut seen = HashSet::new();
        // `docs/index.md` is often a link to the README, and is then the same page.
        let mut is_new =
            |source: &Source| layout == Layout::Mirror || seen.insert((source.origin, source.file.clone()));
        let texts: Vec<_> = collection.sources.par_iter().map(|source| load(&collection, source)).collect();
        for (number, loaded) in texts.into_iter().enumerate().filter(|(number, _)| is_new(&collection.sources[*number]))
        {
            match loaded {
                Ok((_, matter, _)) if matter.is_draft && layout != Layout::Mirror => {}
                Ok((text, matter, warnings)) => {
                    remarks.extend(warnings);
                    drafts.push((number, text, matter));
                }
                Err(error) => unreadable.push(error),
            }
        }
        let sources: Vec<_> = drafts.iter().map(|(number, ..)| &collection.sources[*number]).collect();
        let places = layout.pages(&collection, &sources)?;
        let resolver = Resolver::new(&collection, layout, &sources, &places);
        let page = |(number, (source, text, matter)): (usize, (usize, String, FrontMatter))| {
            let context = markdown::Context {
                resolver: &resolver,
                settings: &collection.settings,
                page: number,
                source: sources[number],
            };
            let body = markdown::render(&text, matter.end, &context);
            let title = matter
                .title
                .clone()
                .or_else(|| body.title.clone())
                .unwrap_or_else(|| plain_title(&collection, sources[number]));
            Page { source, title: title.split_whitespace().collect::<Vec<_>>().join(" "), text, matter, body }
        };
        let pages = drafts.into_par_iter().enumerate().map(page).collect();
        let mut site = Self { collection, layout, pages, places, tree: Tree::default(), unreadable, remarks };
        site.tree = Tree::of(&site);
        Ok(site)
    }

    pub fn root(&self) -> &std::path::Path {
        self.collection.root()
    }

    pub fn warnings(&self) -> impl Iterator<Item = &Diagnostic> {
        self.remarks().chain(&self.unreadable)
    }

    /// The warnings that are not among the [`problems`](Self::problems).
    pub fn remarks(&self) -> impl Iterator<Item = &Diagnostic> {
        self.collection.warnings.iter().chain(&self.remarks)
    }

    /// Whether `folder` is a copy of one of the repositories. A site's own branch may have a README of its own.
    pub fn has_sources_in(&self, folder: &std::path::Path) -> bool {
        let is_there = |source: &Source| match std::fs::read(folder.join(&source.path)) {
            Ok(bytes) if source.part == Part::Readme => std::fs::read(&source.file).is_ok_and(|own| own == bytes),
            other => other.is_ok(),
        };
        !folder.join(crate::output::RECORD).exists() && self.collection.sources.iter().any(is_there)
    }

    /// In the order of the navigation.
    pub fn topics(&self) -> impl Iterator<Item = Topic<'_>> {
        self.tree.order.iter().filter_map(|node| self.tree.nodes[*node].page).map(|number| Topic { site: self, number })
    }

    pub fn topic(&self, id: &str) -> Option<Topic<'_>> {
        self.topics().find(|topic| topic.id() == id)
    }

    /// An empty site would wipe the last one.
    pub fn require_pages(&self) -> Result<(), Diagnostic> {
        let absent =
            || Diagnostic::input(message!("no-pages")).in_file(self.root()).with_hint(message!("hint-no-pages"));
        self.pages.first().map(drop).ok_or_else(absent)
    }

    pub(crate) fn title(&self) -> String {
        let collection = &self.collection;
        let name = match &collection.origins[..] {
            [only] => Some(only.repository.name.clone()),
            _ => collection.root.file_name().map(|name| name.to_string_lossy().into_owned()),
        };
        collection.settings.title.clone().or(name).unwrap_or_default()
    }

    pub(crate) fn source(&self, page: usize) -> &Source {
        &self.collection.sources[self.pages[page].source]
    }

    /// By place.
    pub(crate) fn assets(&self) -> Result<HashMap<&str, &PathBuf>, Diagnostic> {
        let mut assets = HashMap::new();
        for link in self.pages.iter().flat_map(|page| &page.body.links) {
            if let Target::Asset { place, file, .. } = &link.target
                && let Some(other) = assets.insert(place.as_str(), file).filter(|other| *other != file)
            {
                let clash = Diagnostic::input(message!("same-place", other = other, place = place)).in_file(file);
                return Err(clash.with_hint(message!("hint-same-place")));
            }
        }
        Ok(assets)
    }
}

fn load(collection: &Collection, source: &Source) -> Result<(String, FrontMatter, Vec<Diagnostic>), Diagnostic> {
    let (path, mut stray) = (collection.path_of(source), None);
    let file =
        match source.embedded.map_or_else(|| TextFile::read(&path), |text| TextFile::decode(&path, text.as_bytes())) {
            // Nothing is written back, so one wrong byte need not cost the whole page.
            Err(error)
                if matches!(error.problem(), Problem::MixedEncodings)
                    && let Ok(bytes) = std::fs::read(&path) =>
            {
                let place = Diagnostic::from(error).location().cloned();
                stray = place.map(|place| Diagnostic::input(message!("stray-byte")).at(place));
                TextFile::decode(&path, String::from_utf8_lossy(&bytes).as_bytes())
            }
            other => other,
        }?;
    markdown::require_readable(&file)?;
    let (matter, warning) = FrontMatter::read(file.text(), file.path());
    Ok((file.text().to_owned(), matter, file.warning().into_iter().chain(stray).chain(warning).collect()))
}

fn plain_title(collection: &Collection, source: &Source) -> String {
    let (folder, name) = split(without_ending(&source.path));
    match name.to_ascii_lowercase().as_str() {
        "index" | "_index" | "readme" if folder.contains('/') => humanise(split(folder).1),
        "index" | "_index" | "readme" => collection.origins[source.origin].repository.name.clone(),
        _ if source.part == Part::Changelog => "Changelog".to_owned(),
        _ => humanise(name),
    }
}

/// `02-getting_started` is `Getting started`.
pub(crate) fn humanise(name: &str) -> String {
    let is_order = |number: &str| number.len() < 4 && number.bytes().all(|byte| byte.is_ascii_digit());
    let words = name
        .split_once(['-', '_'])
        .filter(|(number, rest)| is_order(number) && !rest.is_empty())
        .map_or(name, |(_, rest)| rest);
    let mut letters = words.chars().map(|letter| if "-_".contains(letter) { ' ' } else { letter });
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

impl<'a> Topic<'a> {
    pub(crate) fn page(self) -> &'a Page {
        &self.site.pages[self.number]
    }

    /// Its place without the ending, such as `api/guides/start`.
    pub fn id(self) -> &'a str {
        without_ending(&self.site.places[self.number])
    }

    pub fn title(self) -> &'a str {
        &self.page().title
    }

    pub fn repository(self) -> &'a str {
        &self.site.collection.origins[self.site.source(self.number).origin].repository.name
    }

    /// In its repository.
    pub fn path(self) -> &'a str {
        &self.site.source(self.number).path
    }

    pub fn file(self) -> PathBuf {
        self.site.collection.path_of(self.site.source(self.number))
    }

    pub fn summary_json(self) -> Value {
        json!({
            "id": self.id(), "title": self.title(), "repo": self.repository(), "path": self.path(),
            "url": crate::address::encode(&self.site.places[self.number]), "tags": self.page().matter.tags,
        })
    }

    pub fn json(self) -> Value {
        let (mut document, page) = (self.summary_json(), self.page());
        let section = |section: &markdown::Section| json!({"id": section.anchor, "title": section.heading, "level": section.level, "content": section.text});
        document["sections"] = page.body.sections.iter().map(section).collect();
        document["markdown"] = page.text[page.matter.end..].into();
        document
    }

    /// For a terminal of this width: the page, or the section with this anchor. `None` if there is no such section.
    /// Where styles will not show, `is_plain` keeps the backticks around code.
    pub fn rows(self, anchor: Option<&str>, width: usize, is_plain: bool) -> Option<Vec<Row>> {
        terminal::render(self, anchor, width, is_plain)
    }
}
