//! HTML that an author wrote. None of it is copied: it is read as a browser would, and what is known to be harmless is
//! written anew.

use std::collections::HashMap;
use std::ops::Range;

use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};

use super::html::{Writer, attribute};
use super::outline::RESERVED;
use super::{escape, spans};

const ALLOWED: &str = "a abbr audio b bdi bdo blockquote br caption center cite code col colgroup dd del details dfn div dl dt em \
    figcaption figure hr i ins kbd li mark ol p picture pre q rp rt ruby s samp small source span strike strong sub summary sup \
    table tbody td tfoot th thead time tr tt u ul var video wbr";
/// What is inside these goes with them.
const HIDDEN: &str = "script style iframe object svg math template noscript textarea select";
/// Any other unknown tag is more likely a placeholder, such as `<name>`, and is shown as text.
const DROPPED: &str =
    "article aside base body button embed font footer form head header html input label link main meta nav section";
const EMPTY: &str = "area base br col embed hr img input link meta source track wbr";
const ATTRIBUTES: &str = "abbr align colspan controls datetime dir height lang loop media muted open reversed rowspan scope span start \
    title type valign width";

fn is_in(list: &str, name: &str) -> bool {
    list.split(' ').any(|known| known == name)
}

fn text_of(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

fn heading_level(name: &str) -> Option<u8> {
    name.strip_prefix('h')?.parse().ok().filter(|level| (1..=6).contains(level) && name.len() == 2)
}

#[derive(Default)]
pub(super) struct Tags {
    open: Vec<String>,
    /// The element whose content is being left out.
    hidden: Option<String>,
    last_closings: HashMap<String, Option<usize>>,
}

impl Tags {
    fn last_closing(&mut self, name: &str, text: &str) -> Option<usize> {
        let find = || text.to_ascii_lowercase().rfind(&format!("</{name}"));
        *self.last_closings.entry(name.to_owned()).or_insert_with(find)
    }

    pub(super) fn is_hiding(&self) -> bool {
        self.hidden.is_some()
    }

    pub(super) fn is_in_script(&self) -> bool {
        self.open.last().is_some_and(|name| name == "script" || name == "style")
    }
}

impl Writer<'_> {
    pub(super) fn write_raw(&mut self, html: &str, span: Range<usize>) {
        let mut emitter = DefaultEmitter::<usize>::new_with_span();
        emitter.naively_switch_states(true);
        let mut from = span.start;
        for token in Tokenizer::new_with_emitter(html, emitter).flatten() {
            let written = |tag: html5gum::Span| html.get(tag.start..tag.end).unwrap_or_default();
            match token {
                Token::StartTag(_) | Token::String(_) if self.tags.is_hiding() => {}
                Token::StartTag(tag) => {
                    self.open_tag(&tag, written(tag.span), from..span.end);
                    // In a quotation or a list the text has marks that `html` lacks, so it is at least this far on.
                    from = self.prepared.text.floor_char_boundary(span.start + tag.span.end).min(span.end);
                }
                Token::EndTag(tag) => self.close_tag(&text_of(&tag.name), written(tag.span)),
                Token::String(text) if self.tags.is_in_script() => self.html(text_of(&text)),
                Token::String(text) => self.write_text(&text_of(&text)),
                _ => {}
            }
        }
    }

    fn write_text(&mut self, text: &str) {
        self.outline.text(text);
        self.html(escape(text));
    }

    /// `within` is where to look for it in the text.
    fn open_tag(&mut self, tag: &StartTag<usize>, written: &str, within: Range<usize>) {
        let (name, is_trusted) = (text_of(&tag.name), self.context.settings.runs_html);
        let value = |key: &str| tag.attributes.get(key.as_bytes()).map(|value| text_of(value));
        if let Some(level) = heading_level(&name) {
            return self.begin_heading(level, value("id"));
        }
        if !is_trusted && !is_in(ALLOWED, &name) && name != "img" {
            // One that is only mentioned, and never closed, must not take the rest of the page with it.
            let hides = is_in(HIDDEN, &name)
                && !tag.self_closing
                && self.tags.last_closing(&name, &self.prepared.text) >= Some(within.start);
            match name {
                _ if hides => self.tags.hidden = Some(name),
                _ if is_in(DROPPED, &name) => {}
                _ => self.write_text(written),
            }
            return;
        }
        let (mut attributes, mut image) = (String::new(), None);
        for (key, value) in tag.attributes.iter().map(|(key, value)| (text_of(key), text_of(value))) {
            match (name.as_str(), key.as_str()) {
                ("a", "href") => attributes += &attribute("href", self.follow_raw(&value, &within, false).as_deref()),
                ("img", "src") => image = self.follow_raw(&value, &within, true),
                ("img", "alt") => {}
                ("source" | "video" | "audio", "src" | "srcset" | "poster") => {
                    let first =
                        if key == "srcset" { value.split([' ', ',']).next().unwrap_or_default() } else { &value };
                    let address = self.follow_raw(first, &within, true).filter(|address| self.may_load(address));
                    attributes += &attribute(&key, address.as_deref());
                }
                (_, "id") | ("a", "name") if !value.starts_with(RESERVED) => {
                    attributes += &attribute(&key, Some(&value));
                    self.outline.body.anchors.insert(value);
                }
                _ if is_trusted || is_in(ATTRIBUTES, &key) => {
                    attributes += &format!(" {}=\"{}\"", escape(&key), escape(&value))
                }
                _ => {}
            }
        }
        if name == "img" {
            return self.write_image(image, &value("alt").unwrap_or_default(), &attributes);
        }
        self.outline.text(if is_in("br div li p summary td th", &name) { " " } else { "" });
        let is_empty = is_in(EMPTY, &name);
        self.html(format!("<{name}{attributes}>"));
        self.open_links += usize::from(name == "a");
        self.tags.open.extend((!is_empty).then(|| name.clone()));
        if tag.self_closing && !is_empty {
            self.close_tag(&name, "");
        }
    }

    fn follow_raw(&mut self, written: &str, within: &Range<usize>, is_image: bool) -> Option<String> {
        let span = spans::value(&self.prepared.text, within.clone(), written);
        self.follow(written, span.as_ref().map_or(within.start, |span| span.start), span, is_image, true)
    }

    fn close_tag(&mut self, name: &str, written: &str) {
        if self.tags.is_hiding() {
            self.tags.hidden.take_if(|hidden| hidden == name);
        } else if heading_level(name).is_some() {
            self.end_heading();
        } else if let Some(depth) = self.tags.open.iter().rposition(|open| open == name) {
            self.close_from(depth);
        } else if ![ALLOWED, DROPPED, EMPTY].iter().any(|list| is_in(list, name)) {
            self.write_text(written);
        }
    }

    fn close_from(&mut self, depth: usize) {
        for name in self.tags.open.split_off(depth).into_iter().rev() {
            self.open_links = self.open_links.saturating_sub(usize::from(name == "a"));
            self.html(format!("</{name}>"));
        }
    }

    /// So that what the author left open does not take in the rest of the page.
    pub(super) fn close_tags(&mut self) {
        self.end_heading();
        self.close_from(0);
    }
}
