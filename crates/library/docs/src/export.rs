//! Pages as Markdown for another generator, with their links following them.

use std::ops::Range;

use core_i18n::Diagnostic;
use serde_json::json;

use crate::address::{encode, relative, split, without_ending};
use crate::links::{Link, Target, fragment, way_to};
use crate::markdown::escape;
use crate::output::Content;
use crate::tree::Node;
use crate::{Files, Layout, Site};

pub(crate) fn files(site: &Site) -> Result<Files, Diagnostic> {
    let mut files = Files::of_assets(site)?;
    // The top of the tree is the other site's own home page.
    for node in site
        .tree
        .nodes
        .iter()
        .filter(|node| node.page.is_some() || node.parent.is_some() && site.layout == Layout::Hugo)
    {
        let text = node.page.map_or_else(|| head(&node.title, node), |page| text_of(site, page, node));
        files.add(&node.place, Content::Bytes(text.into_bytes()))?;
    }
    Ok(files)
}

fn head(title: &str, node: &Node) -> String {
    format!("---\ntitle: {}\nweight: {}\n---\n", json!(title), (node.position + 1) * 10)
}

fn text_of(site: &Site, number: usize, node: &Node) -> String {
    let page = &site.pages[number];
    let is_hugo = site.layout == Layout::Hugo;
    let mut text = match page.matter.end {
        end if is_hugo && (end == 0 || page.matter.is_broken) => head(&page.title, node) + "\n",
        // It would stop the other generator's whole build.
        _ if page.matter.is_broken && site.layout != Layout::Mirror => String::new(),
        end => page.text[..end].to_owned(),
    };
    let edit = |link: &Link| Some((link.span.clone()?, destination(site, &site.places[number], link)?));
    let mut edits: Vec<(Range<usize>, String)> = page.body.links.iter().filter_map(edit).collect();
    edits.sort_by_key(|(span, _)| span.start);
    let mut done = page.matter.end;
    let mut copy = |own: &str, destination: &str| {
        text += &if is_hugo { without_shortcodes(own) } else { own.to_owned() };
        text += destination;
    };
    for (span, destination) in edits {
        // Several links may share one definition.
        if let Some(own) = page.text.get(done..span.start) {
            copy(own, &destination);
            done = span.end;
        }
    }
    copy(&page.text[done..], "");
    text
}

fn destination(site: &Site, from: &str, link: &Link) -> Option<String> {
    let index = site.layout.index();
    // Hugo serves `a/b.md` as `a/b/`, and adjusts no address for that.
    let is_as_served = site.layout == Layout::Hugo;
    let served = |place: &str| match split(place) {
        (folder, name) if name == index => crate::address::join(folder, "."),
        _ => format!("{}/.", without_ending(place)),
    };
    let way = match &link.target {
        Target::Page { .. } if link.written.starts_with('#') => return None,
        Target::Page { page, anchor } if is_as_served => {
            let way = relative(&served(from), &served(&site.places[*page]));
            encode(way.strip_suffix("/.").map_or("./".to_owned(), |way| format!("{way}/")).as_str()) + &fragment(anchor)
        }
        target if is_as_served => way_to(target, &served(from), &site.places)?,
        target => way_to(target, from, &site.places)?,
    };
    Some(if link.is_html { escape(&way) } else { way }).filter(|way| *way != link.written)
}

/// Hugo would run `{{< this >}}` even in a block of code, and fail if it has no such shortcode.
fn without_shortcodes(text: &str) -> String {
    let (mut plain, mut rest) = (String::new(), text);
    while let Some(start) = rest.as_bytes().windows(3).position(|bytes| matches!(bytes, b"{{<" | b"{{%")) {
        let (before, after) = rest.split_at(start + 3);
        let closing = if before.ends_with('<') { ">}}" } else { "%}}" };
        rest = match after.split_once(closing) {
            Some((inside, after)) => {
                let is_escaped = inside.starts_with("/*") && inside.ends_with("*/");
                plain.extend(if is_escaped {
                    [before, "", inside, "", closing]
                } else {
                    [before, "/*", inside, "*/", closing]
                });
                after
            }
            // Hugo has no escape for half of one, so a word joiner parts it unseen.
            None => {
                plain.extend([&before[..start + 2], "\u{2060}", &before[start + 2..]]);
                after
            }
        };
    }
    plain + rest
}
