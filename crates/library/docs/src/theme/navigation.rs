//! The tree beside the text. A page holds only what is near it, so that a site grows in step with its pages; the whole
//! tree is one script, from which the page draws the rest.

use core_i18n::message;
use serde_json::{Value, json};

use crate::Site;
use crate::address::{encode, relative};
use crate::markdown::escape;
use crate::tree::Tree;

/// On each side, at each level.
const NEIGHBOURS: usize = 3;

pub(super) fn link(tree: &Tree, from: usize, to: usize, attributes: &str) -> String {
    let address = encode(&relative(&tree.nodes[from].place, &tree.nodes[to].place));
    format!("<a href=\"{address}\"{attributes}>{}</a>", escape(&tree.nodes[to].title))
}

pub(super) fn near(site: &Site, node: usize) -> String {
    level(&site.tree, node, &site.tree.trail(node))
}

fn level(tree: &Tree, current: usize, trail: &[usize]) -> String {
    let (children, next) = (&tree.nodes[trail[0]].children, trail.get(1));
    let first = next.map_or(0, |next| tree.nodes[*next].position.saturating_sub(NEIGHBOURS));
    let item = |child: &usize| {
        let own = link(tree, current, *child, if *child == current { " aria-current=\"page\"" } else { "" });
        format!("<li>{own}{}</li>", if next == Some(child) { level(tree, current, &trail[1..]) } else { String::new() })
    };
    let items: String = children.iter().skip(first).take(2 * NEIGHBOURS + 1).map(item).collect();
    if items.is_empty() { items } else { format!("<ul>{items}</ul>") }
}

/// With the words that the scripts say.
pub(super) fn script(site: &Site) -> String {
    let said = [
        ("home", message!("site-home")),
        ("copy", message!("site-copy")),
        ("copied", message!("site-copied")),
        ("search", message!("site-search")),
        ("close", message!("site-close")),
        ("invitation", message!("site-search-invitation")),
        ("nothing", message!("site-search-nothing")),
        ("found", message!("site-search-found")),
        ("failed", message!("site-search-failed")),
    ];
    let language = site.collection.settings.language();
    let words: serde_json::Map<_, _> =
        said.into_iter().map(|(name, words)| (name.to_owned(), words.translate(language).into())).collect();
    format!("coreDocs.start({},{})\n", json!(words), branch(&site.tree, 0))
}

fn branch(tree: &Tree, number: usize) -> Value {
    let node = &tree.nodes[number];
    [node.title.as_str().into(), encode(&node.place).into()]
        .into_iter()
        .chain(node.children.iter().map(|child| branch(tree, *child)))
        .collect::<Vec<Value>>()
        .into()
}
