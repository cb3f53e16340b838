//! Where a link leads: from where its page was written, to where the target has gone.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::ops::Range;
use std::path::{Component, Path, PathBuf};

use core_i18n::{Message, message};

use crate::Layout;
use crate::address::{self, decode, encode, media_type};
use crate::sources::{Collection, Source};

const RUNNING_SCHEMES: [&str; 5] = ["javascript", "vbscript", "data", "blob", "filesystem"];
/// On a forge, a README's `../../issues` leads to these.
const FORGE_PAGES: [&str; 8] = ["actions", "commits", "discussions", "issues", "pulls", "releases", "tags", "wiki"];

#[derive(Clone, Debug)]
pub(crate) enum Target {
    /// To be left as it is written.
    Outside,
    /// It would run a script.
    Barred,
    Page {
        page: usize,
        anchor: String,
    },
    Asset {
        place: String,
        file: PathBuf,
        anchor: String,
    },
    Forge(String),
    /// It is there, but is no part of the site, and no forge is known.
    Unpublished,
    Broken(Message),
}

pub(crate) struct Link {
    pub(crate) written: String,
    pub(crate) target: Target,
    pub(crate) is_image: bool,
    pub(crate) is_html: bool,
    /// Where it begins in the page's text.
    pub(crate) offset: usize,
    /// Where its destination is written, which may be in a definition elsewhere.
    pub(crate) span: Option<Range<usize>>,
}

pub(crate) struct Resolver<'a> {
    collection: &'a Collection,
    layout: Layout,
    pub(crate) places: &'a [String],
    /// Not by `PathBuf`, which is compared part by part.
    pages: BTreeMap<OsString, usize>,
}

impl<'a> Resolver<'a> {
    pub(crate) fn new(collection: &'a Collection, layout: Layout, sources: &[&Source], places: &'a [String]) -> Self {
        let real = sources.iter().map(|source| source.file.clone()).zip(0..);
        let pages = real
            .chain(sources.iter().map(|source| collection.path_of(source)).zip(0..))
            .map(|(path, page)| (path.into(), page))
            .collect();
        Self { collection, layout, places, pages }
    }

    pub(crate) fn resolve(&self, page: usize, source: &Source, written: &str, is_image: bool) -> Target {
        // A browser passes over these, so `java\tscript:` is a scheme too.
        let written = written.trim_matches(|letter| letter <= ' ').replace(['\t', '\n', '\r'], "");
        let (rest, anchor) = written.split_once('#').unwrap_or((&written, ""));
        let (path, anchor) = (rest.split('?').next().unwrap_or_default(), decode(anchor));
        if let Some(scheme) = scheme(rest) {
            let is_picture = is_image && rest.starts_with("data:image/");
            if RUNNING_SCHEMES.contains(&scheme.as_str()) && !is_picture && !self.collection.settings.runs_html {
                return Target::Barred;
            }
            let own = self
                .collection
                .origins
                .iter()
                .find_map(|origin| Some(origin.folder.join(decode(origin.web.as_ref()?.path_in(path)?))));
            let is_ours = |target: &Target| {
                matches!(target, Target::Page { .. }) || is_image && matches!(target, Target::Asset { .. })
            };
            return own
                .and_then(|path| self.at(&tidy(&path), &anchor, is_image))
                .filter(is_ours)
                .unwrap_or(Target::Outside);
        }
        if path.is_empty() {
            return if is_image { Target::Broken(message!("file-absent")) } else { Target::Page { page, anchor } };
        }
        let path = decode(path);
        // Nearly every link is of this kind.
        if let Some(page) = self
            .pages
            .get(tidy(&source.file.join("..").join(&path)).as_os_str())
            .filter(|_| !is_image && !path.starts_with('/'))
        {
            return Target::Page { page: *page, anchor };
        }
        let candidates = self.candidates(source, &path);
        let found = candidates.iter().find_map(|path| self.at(path, &anchor, is_image));
        found
            .or_else(|| self.on_the_forge(&candidates, source, &written))
            .unwrap_or_else(|| Target::Broken(message!("file-absent")))
    }

    /// As a forge reads it, and then as other generators would.
    fn candidates(&self, source: &Source, path: &str) -> Vec<PathBuf> {
        let (origins, named) = (&self.collection.origins, self.collection.path_of(source));
        let home = &origins[source.origin].folder;
        let mut all = match path.strip_prefix('/') {
            Some(rest) => vec![home.join(rest), home.join("docs").join(rest)],
            None => vec![
                source.file.join("..").join(path),
                named.join("..").join(path),
                named.with_extension("").join(path),
            ],
        };
        all.iter_mut().for_each(|path| *path = tidy(path));
        all.dedup();
        // The author had the other repository beside this one, wherever the registry puts it.
        let beside = home.parent().and_then(|parent| all[0].strip_prefix(parent).ok()).and_then(|rest| {
            origins
                .iter()
                .find_map(|origin| Some(tidy(&origin.folder.join(rest.strip_prefix(&origin.repository.name).ok()?))))
        });
        all.extend(beside.filter(|path| !all.contains(path)));
        all
    }

    fn at(&self, path: &Path, anchor: &str, is_image: bool) -> Option<Target> {
        let page = |page: usize| Target::Page { page, anchor: anchor.to_owned() };
        if let Some(found) = self.pages.get(path.as_os_str()).filter(|_| !is_image) {
            return Some(page(*found));
        }
        let real = Some(path).filter(|_| self.collection.is_on_disk).and_then(|path| path.canonicalize().ok());
        let is_file = real.as_deref().is_some_and(Path::is_file);
        if !is_image
            && let Some(found) = if is_file {
                real.as_ref().and_then(|real| self.pages.get(real.as_os_str()).copied())
            } else {
                self.page_for(path)
            }
        {
            return Some(page(found));
        }
        let real = real?;
        if !self.collection.holds(&real) {
            return Some(Target::Broken(message!("link-leads-out")));
        }
        let owner = self.collection.owner(&real).or_else(|| self.collection.owner(path));
        let is_media = is_file && [path, &real].iter().all(|path| media_type(&path.to_string_lossy()).is_some());
        Some(match owner {
            Some((origin, rest)) if is_media => self.asset(origin, rest, &real, anchor),
            _ if is_image => Target::Broken(message!("not-an-image")),
            _ => owner.and_then(|(origin, rest)| self.forge(origin, rest, anchor)).unwrap_or(Target::Unpublished),
        })
    }

    /// For `guide`, `guide.html` and `guides/`.
    fn page_for(&self, path: &Path) -> Option<usize> {
        let stem = if path.extension().is_some_and(|ending| ending == "html") {
            path.with_extension("")
        } else {
            path.to_owned()
        };
        let folder = if stem.ends_with("index") { stem.parent()? } else { &stem };
        let names = [
            stem.with_added_extension("md"),
            folder.join("index.md"),
            folder.join("README.md"),
            folder.join("_index.md"),
        ];
        let first_below = || {
            let mut later = self.pages.range(folder.join("").into_os_string()..);
            later
                .next()
                .filter(|(page, _)| Path::new(page).starts_with(folder) && self.collection.owner(folder).is_some())
        };
        names.iter().find_map(|name| self.pages.get(name.as_os_str())).or_else(|| Some(first_below()?.1)).copied()
    }

    fn asset(&self, origin: usize, path: &str, file: &Path, anchor: &str) -> Target {
        let settings = &self.collection.settings;
        if settings.excludes(&self.collection.origins[origin].repository.name, path) {
            return Target::Broken(message!("file-excluded"));
        }
        if address::ending(path) == "svg" && !settings.runs_html && !is_still(file).unwrap_or(false) {
            return Target::Broken(message!("svg-may-run"));
        }
        Target::Asset {
            place: self.layout.file(self.collection, origin, path),
            file: file.to_owned(),
            anchor: anchor.to_owned(),
        }
    }

    fn forge(&self, origin: usize, path: &str, anchor: &str) -> Option<Target> {
        Some(Target::Forge(self.collection.origins[origin].web.as_ref()?.view(path) + &fragment(anchor)))
    }

    /// What is not on this disk may well be there: a repository that is not cloned, or the forge's own pages.
    fn on_the_forge(&self, candidates: &[PathBuf], source: &Source, written: &str) -> Option<Target> {
        let (origins, anchor) = (&self.collection.origins, decode(written.split_once('#').unwrap_or_default().1));
        let mut owners = candidates.iter().filter_map(|path| self.collection.owner(path));
        if let Some((origin, rest)) = owners.find(|(origin, _)| !origins[*origin].folder.exists()) {
            return Some(self.forge(origin, rest, &anchor).unwrap_or(Target::Unpublished));
        }
        let rest = written.strip_prefix(&"../".repeat(source.path.matches('/').count() + 2))?;
        let home = origins[source.origin].web.as_ref().map(|web| Target::Forge(format!("{}/{rest}", web.home)));
        FORGE_PAGES.contains(&rest.split(['/', '?']).next()?).then(|| home.unwrap_or(Target::Unpublished))
    }
}

/// The address that stands for `target` in the file at `from`. `None` if it has none of ours.
pub(crate) fn way_to(target: &Target, from: &str, places: &[String]) -> Option<String> {
    match target {
        Target::Page { page, anchor } if places[*page] == from && !anchor.is_empty() => Some(fragment(anchor)),
        Target::Page { page, anchor } => Some(encode(&address::relative(from, &places[*page])) + &fragment(anchor)),
        Target::Asset { place, anchor, .. } => Some(encode(&address::relative(from, place)) + &fragment(anchor)),
        Target::Forge(url) => Some(url.clone()),
        _ => None,
    }
}

pub(crate) fn fragment(anchor: &str) -> String {
    if anchor.is_empty() { String::new() } else { format!("#{}", encode(anchor)) }
}

/// In lower case, and empty for `//host`.
fn scheme(address: &str) -> Option<String> {
    let is_scheme = |name: &&str| {
        name.starts_with(char::is_alphabetic)
            && name.chars().all(|letter| letter.is_ascii_alphanumeric() || "+-.".contains(letter))
    };
    let name = address.split_once(':').map(|(name, _)| name).filter(is_scheme);
    name.or(address.starts_with("//").then_some("")).map(str::to_ascii_lowercase)
}

fn tidy(path: &Path) -> PathBuf {
    path.components().fold(PathBuf::new(), |mut tidy, part| {
        if part == Component::ParentDir {
            tidy.pop();
        } else {
            tidy.push(part);
        }
        tidy
    })
}

/// An SVG that is opened by itself runs its scripts as part of the site.
fn is_still(file: &Path) -> Option<bool> {
    let text = std::fs::read_to_string(file).ok()?;
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(&text, options).ok()?;
    let runs = |node: roxmltree::Node<'_, '_>| {
        let is_handler = |attribute: roxmltree::Attribute<'_, '_>| {
            let value = attribute.value().replace(char::is_whitespace, "").to_ascii_lowercase();
            attribute.name().starts_with("on") || value.contains("javascript:")
        };
        ["script", "iframe", "frame", "embed", "object"].contains(&node.tag_name().name())
            || node.pi().is_some_and(|instruction| instruction.target == "xml-stylesheet")
            || node.attributes().any(is_handler)
    };
    Some(!document.descendants().any(runs))
}
