//! CommonMark, with what GitHub and MkDocs add to it.

mod admonitions;
mod html;
mod limits;
mod outline;
mod pieces;
mod raw;
mod spans;
pub(crate) mod terminal;

use std::collections::BTreeSet;

pub(crate) use html::render;
pub(crate) use limits::require_readable;

use crate::Settings;
use crate::links::{Link, Resolver};
use crate::sources::Source;

pub(crate) struct Context<'a> {
    pub(crate) resolver: &'a Resolver<'a>,
    pub(crate) settings: &'a Settings,
    pub(crate) page: usize,
    pub(crate) source: &'a Source,
}

#[derive(Default)]
pub(crate) struct Body {
    pub(crate) html: String,
    /// The heading that the page begins with.
    pub(crate) title: Option<String>,
    /// The first has no anchor: it is what comes before any heading but the title.
    pub(crate) sections: Vec<Section>,
    pub(crate) anchors: BTreeSet<String>,
    pub(crate) links: Vec<Link>,
    /// Its first paragraph that ends as a sentence does.
    pub(crate) lead: String,
}

#[derive(Default)]
pub(crate) struct Section {
    pub(crate) anchor: String,
    pub(crate) heading: String,
    pub(crate) level: u8,
    /// Without marks, on one line.
    pub(crate) text: String,
}

/// For text and for the value of an attribute alike.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    escape_into(&mut escaped, text);
    escaped
}

pub(crate) fn escape_into(html: &mut String, text: &str) {
    // Writing to a string cannot fail.
    pulldown_cmark_escape::escape_html(html, text).ok();
}
