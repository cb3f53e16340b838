//! The navigation: the folders of the output, with their pages in order.

use std::collections::HashMap;

use core_i18n::message;

use crate::Site;
use crate::address::{join, split, without_ending};
use crate::site::humanise;
use crate::sources::Part;

/// Only the order in which they name pages is taken from these.
const ORDER_FILES: [&str; 4] = ["mkdocs.yml", "mkdocs.yaml", "zensical.toml", "docs/SUMMARY.md"];

#[derive(Default)]
pub(crate) struct Node {
    pub(crate) title: String,
    pub(crate) place: String,
    /// A folder that has no page of its own is given a list of what it holds.
    pub(crate) page: Option<usize>,
    pub(crate) parent: Option<usize>,
    pub(crate) children: Vec<usize>,
    /// Among its parent's children.
    pub(crate) position: usize,
    /// In [`Tree::order`].
    pub(crate) turn: usize,
}

impl Node {
    /// `docs/index.md`, where the README has taken its place.
    fn is_overview(&self, site: &Site) -> bool {
        let is_index = |page| split(without_ending(&site.source(page).path)).1 == "index";
        self.page.is_some_and(is_index) && split(&self.place).1 != site.layout.index()
    }
}

/// The first node is the top.
#[derive(Default)]
pub(crate) struct Tree {
    pub(crate) nodes: Vec<Node>,
    /// As they are read from first to last.
    pub(crate) order: Vec<usize>,
}

/// The part of the repository, the author's weight, the place in an order file, and the name.
type Rank = (Part, i64, usize, Vec<(String, u64)>);

impl Tree {
    pub(crate) fn of(site: &Site) -> Self {
        let (mut tree, mut folders) = (Self::default(), HashMap::new());
        let index = site.layout.index();
        tree.folder("", index, &mut folders);
        let (indexes, others): (Vec<_>, Vec<_>) =
            site.places.iter().enumerate().partition(|(_, place)| split(place).1 == index);
        for place in &site.places {
            tree.folder(split(place).0, index, &mut folders);
        }
        for (page, place) in indexes.into_iter().chain(others) {
            let (folder, name) = split(place);
            // `guide.md` beside `guide/` is that folder's page, if it has no other.
            let own = folders.get(if name == index { folder } else { without_ending(place) }).copied();
            let node = own
                .filter(|node| tree.nodes[*node].page.is_none())
                .unwrap_or_else(|| tree.add(folders.get(folder).copied()));
            let node = &mut tree.nodes[node];
            (node.page, node.place, node.title) = (Some(page), place.clone(), site.pages[page].title.clone());
        }
        tree.name_sections(site, &folders);
        let orders: Vec<_> = (0..site.collection.origins.len()).map(|origin| stated_order(site, origin)).collect();
        tree.sort(0, site, &orders);
        let mut waiting = vec![0];
        while let Some(node) = waiting.pop() {
            tree.nodes[node].turn = tree.order.len();
            tree.order.push(node);
            waiting.extend(tree.nodes[node].children.iter().rev());
        }
        tree
    }

    /// From the top down to the node itself.
    pub(crate) fn trail(&self, node: usize) -> Vec<usize> {
        let mut trail: Vec<_> = std::iter::successors(Some(node), |node| self.nodes[*node].parent).collect();
        trail.reverse();
        trail
    }

    fn add(&mut self, parent: Option<usize>) -> usize {
        let number = self.nodes.len();
        self.nodes.push(Node { parent, ..Node::default() });
        parent.into_iter().for_each(|parent| self.nodes[parent].children.push(number));
        number
    }

    fn folder<'a>(&mut self, path: &'a str, index: &str, folders: &mut HashMap<&'a str, usize>) -> usize {
        if let Some(node) = folders.get(path) {
            return *node;
        }
        let (above, name) = split(path);
        let parent = (!path.is_empty()).then(|| self.folder(above, index, folders));
        let node = self.add(parent);
        (self.nodes[node].title, self.nodes[node].place) = (humanise(name), join(path, index));
        *folders.entry(path).or_insert(node)
    }

    /// A repository goes by its name, whatever its README is headed.
    fn name_sections(&mut self, site: &Site, folders: &HashMap<&str, usize>) {
        let knowledge = message!("site-knowledge").translate(site.collection.settings.language());
        for (number, origin) in site.collection.origins.iter().enumerate() {
            let section = site.layout.section(&site.collection, number);
            for (folder, title) in
                [(join(&section, "kb"), &knowledge), ("kb".to_owned(), &knowledge), (section, &origin.repository.name)]
            {
                folders.get(folder.as_str()).into_iter().for_each(|node| self.nodes[*node].title.clone_from(title));
            }
        }
        self.nodes[0].title = site.title();
        // It is usually headed like the README above it.
        let overview = message!("site-overview").translate(site.collection.settings.language());
        self.nodes.iter_mut().filter(|node| node.is_overview(site)).for_each(|node| node.title.clone_from(&overview));
    }

    /// A folder stands where the first of its pages is listed. Gives the node's rank, and its repository if it has just one.
    fn sort(&mut self, node: usize, site: &Site, orders: &[HashMap<String, usize>]) -> (Rank, Option<usize>) {
        let children = std::mem::take(&mut self.nodes[node].children);
        let mut children: Vec<_> = children.into_iter().map(|child| (self.sort(child, site, orders), child)).collect();
        let page = self.nodes[node].page;
        let own = page.map(|page| site.source(page));
        let mut origins = children.iter().map(|((_, origin), _)| *origin).chain(own.map(|source| Some(source.origin)));
        let origin = origins.next().flatten().filter(|first| origins.all(|other| other == Some(*first)));
        if origin.is_none() {
            children.iter_mut().for_each(|((rank, _), _)| (rank.0, rank.2) = (Part::Guide, 0));
        }
        children.sort();
        let listed = own.and_then(|source| orders[source.origin].get(source.path.split_once('/')?.1).copied());
        let (folder, name) = split(without_ending(&self.nodes[node].place));
        let is_index = name == without_ending(site.layout.index());
        let is_overview = self.nodes[node].is_overview(site);
        let rank = (
            own.map(|source| source.part)
                .or(children.first().map(|((rank, _), _)| rank.0))
                .filter(|_| !is_overview)
                .unwrap_or(Part::Readme),
            page.and_then(|page| site.pages[page].matter.weight).map_or(i64::MAX, |weight| (weight * 1000.0) as i64),
            children.iter().map(|((rank, _), _)| rank.2).chain(listed).min().unwrap_or(usize::MAX),
            natural(if is_index { split(folder).1 } else { name }),
        );
        for (position, (_, child)) in children.into_iter().enumerate() {
            self.nodes[child].position = position;
            self.nodes[node].children.push(child);
        }
        (rank, origin)
    }
}

/// So that `step-9` comes before `step-10`.
fn natural(name: &str) -> Vec<(String, u64)> {
    let mut pieces = vec![(String::new(), 0)];
    let mut was_digit = false;
    for letter in name.chars() {
        let digit = letter.to_digit(10);
        pieces.extend((was_digit && digit.is_none()).then(Default::default));
        was_digit = digit.is_some();
        match (pieces.last_mut(), digit) {
            (Some((_, number)), Some(digit)) => *number = u64::saturating_mul(*number, 10).saturating_add(digit.into()),
            (Some((text, _)), None) => text.extend(letter.to_lowercase()),
            (None, _) => {}
        }
    }
    pieces
}

fn stated_order(site: &Site, origin: usize) -> HashMap<String, usize> {
    let folder = Some(&site.collection.origins[origin].folder).filter(|_| site.collection.is_on_disk);
    let read = |name: &&str| {
        Some(core_io::TextFile::read(&Some(folder?.join(name)).filter(|file| file.is_file())?).ok()?.text().to_owned())
    };
    let text = ORDER_FILES.iter().find_map(read).unwrap_or_default();
    // Redirections and the like name pages too.
    let list = text.split_once("\nnav").map_or(text.as_str(), |(_, list)| list);
    let names = list
        .split(|letter: char| letter.is_whitespace() || "\"'()[],".contains(letter))
        .filter(|word| word.ends_with(".md"));
    let names: Vec<_> = names.map(|name| name.trim_start_matches("./").to_owned()).collect();
    names.into_iter().enumerate().rev().map(|(position, name)| (name, position)).collect()
}
