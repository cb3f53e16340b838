//! Where each page and image goes.

use std::collections::{HashMap, HashSet};

use core_i18n::{Diagnostic, message};

use crate::address::{join, split, without_ending};
use crate::settings::mapped;
use crate::sources::{Collection, Part, Source};

const HUGO_SECTIONS: [(&str, &str); 4] =
    [("cli", "getting-started"), ("core", "cli"), ("core-*", "php/*"), ("*", "go/*")];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// Our own HTML.
    Site,
    /// Each file under its repository's name, at the path that it has there.
    Mirror,
    Hugo,
    Zensical,
    Php,
}

impl Layout {
    /// The name of a folder's own page.
    pub(crate) fn index(self) -> &'static str {
        match self {
            Self::Site => "index.html",
            Self::Hugo => "_index.md",
            _ => "index.md",
        }
    }

    pub(crate) fn section(self, collection: &Collection, origin: usize) -> String {
        let name = collection.origins[origin].repository.name.as_str();
        let usual = || match self {
            Self::Site if collection.origins.len() == 1 => None,
            Self::Site | Self::Mirror => Some(name.to_owned()),
            Self::Hugo => HUGO_SECTIONS.iter().find_map(|(pattern, folder)| mapped(pattern, folder, name)),
            Self::Zensical | Self::Php => mapped("core-*", "*", name).or(Some(name.to_owned())),
        };
        self.tidy(
            &collection.settings.section(name).filter(|_| self != Self::Mirror).or_else(usual).unwrap_or_default(),
        )
    }

    /// Hugo would do this to the address of a page, but not to every link to an image.
    fn tidy(self, place: &str) -> String {
        if self == Self::Hugo { place.to_lowercase().replace(' ', "-") } else { place.to_owned() }
    }

    /// The place of a repository's file, if nothing else were to be thought of.
    pub(crate) fn file(self, collection: &Collection, origin: usize, path: &str) -> String {
        let (section, name) = (self.section(collection, origin), &collection.origins[origin].repository.name);
        // Servers and generators pass over hidden folders, such as `.github`.
        let path = &format!("/{path}").replace("/.", "/dot-")[1..];
        self.tidy(&match path.split_once('/').map(|(top, rest)| (top.to_ascii_lowercase(), rest)) {
            _ if self == Self::Mirror => join(&section, path),
            Some((top, rest)) if top == "docs" => join(&section, rest),
            Some((top, rest)) if top == "kb" && self == Self::Hugo => {
                format!("kb/{}/{rest}", name.strip_prefix("go-").unwrap_or(name))
            }
            Some((top, rest)) if top == "kb" => join(&section, &format!("kb/{rest}")),
            _ => join(&section, &format!("repository/{path}")),
        })
    }

    /// One place for each page.
    pub(crate) fn pages(self, collection: &Collection, pages: &[&Source]) -> Result<Vec<String>, Diagnostic> {
        let mut places: Vec<_> = pages.iter().map(|page| self.file(collection, page.origin, &page.path)).collect();
        if self != Self::Mirror {
            self.name_pages(collection, pages, &mut places);
        }
        let mut taken = HashMap::new();
        for (place, page) in places.iter().zip(pages) {
            // macOS would make one file of two names that differ in case.
            if let Some(other) = taken.insert(self.address(place).to_lowercase(), page) {
                let [first, second] = [other, page].map(|page| collection.path_of(page));
                let clash = Diagnostic::input(message!("same-place", other = &first, place = place)).in_file(&second);
                return Err(clash.with_hint(message!("hint-same-place")));
            }
        }
        Ok(places)
    }

    /// Other generators serve both `a.md` and `a/index.md` as `a/`.
    fn address(self, place: &str) -> &str {
        match split(place) {
            _ if matches!(self, Self::Site | Self::Mirror) => place,
            (folder, name) if name == self.index() => folder,
            _ => without_ending(place),
        }
    }

    /// Gives each page its ending, and each folder its index. What would take another's place gets a spare name.
    fn name_pages(self, collection: &Collection, pages: &[&Source], places: &mut [String]) {
        let ending = if self == Self::Site { "html" } else { "md" };
        let index = without_ending(self.index());
        let folders: HashSet<_> =
            places.iter().flat_map(|place| place.match_indices('/').map(|(end, _)| place[..end].to_owned())).collect();
        let choices = |page: &Source, place: &str| -> (u8, String, Vec<String>) {
            let (folder, name) = split(without_ending(place));
            let section = || self.section(collection, page.origin);
            let (rank, folder, names) = match (page.part, name.to_ascii_lowercase().as_str()) {
                (Part::Readme, _) => (1, section(), vec![index]),
                (Part::Changelog, _) => (5, section(), vec!["changelog", "repository-changelog"]),
                (Part::Agents, _) => (5, section(), vec!["claude", "repository-claude"]),
                (_, "index" | "_index") if folder == section() => {
                    (2, section(), vec![index, "overview", "documentation"])
                }
                (_, "index" | "_index") => (2, folder.to_owned(), vec![index]),
                (_, "readme") => (3, folder.to_owned(), vec![index, "readme"]),
                _ if self == Self::Hugo && folders.contains(without_ending(place)) => {
                    (4, join(folder, name), vec![index])
                }
                // The page that says so when there is no page.
                (_, "404") if self == Self::Site && folder.is_empty() => (0, String::new(), vec!["page-404"]),
                _ => (0, folder.to_owned(), vec![name]),
            };
            (rank, folder, names.into_iter().map(str::to_owned).collect())
        };
        let mut wishes: Vec<_> =
            pages.iter().zip(&*places).map(|(page, place)| choices(page, place)).zip(0..).collect();
        wishes.sort_by_key(|((rank, ..), _)| *rank);
        let mut taken = HashSet::new();
        for ((_, folder, names), page) in wishes {
            let options: Vec<_> = names.iter().map(|name| join(&folder, &format!("{name}.{ending}"))).collect();
            let free = options.iter().find(|place| taken.insert(place.to_lowercase()));
            places[page] = free.or(options.first()).cloned().unwrap_or_default();
        }
    }
}
