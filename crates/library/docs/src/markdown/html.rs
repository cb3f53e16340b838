//! A page as HTML. Its links are resolved and its outline is noted on the way.

use std::collections::HashMap;
use std::ops::Range;

use core_i18n::message;
use indexmap::IndexSet;
use pulldown_cmark::{CodeBlockKind, Event, LinkType, Tag, TagEnd};

use super::admonitions::{Callout, Prepared, Shape};
use super::outline::{Outline, RESERVED};
use super::pieces::{self, Piece, Pieces};
use super::raw::Tags;
use super::{Body, Context, escape, escape_into, spans};
use crate::highlight;
use crate::links::{Link, Target, fragment, way_to};

pub(super) struct Writer<'a> {
    pub(super) context: &'a Context<'a>,
    pub(super) prepared: &'a Prepared<'a>,
    /// Of the Markdown in the page's text.
    start: usize,
    events: Vec<Event<'a>>,
    pub(super) outline: Outline,
    pub(super) tags: Tags,
    /// The event that is to open it, its level, and its author's anchor.
    heading: Option<(usize, u8, Option<String>)>,
    pub(super) open_links: usize,
    /// The labels of the footnotes, in the order of their first mention.
    mentioned: IndexSet<String>,
    footnotes: HashMap<String, Vec<Event<'a>>>,
}

/// The Markdown begins at `start`.
pub(crate) fn render(text: &str, start: usize, context: &Context<'_>) -> Body {
    let prepared = Prepared::new(&text[start..]);
    let mut writer = Writer {
        context,
        prepared: &prepared,
        start,
        events: Vec::new(),
        outline: Outline::new(),
        tags: Tags::default(),
        heading: None,
        open_links: 0,
        mentioned: IndexSet::new(),
        footnotes: HashMap::new(),
    };
    writer.write(pieces::read(&prepared, context.settings.language()));
    writer.close_tags();
    writer.write_footnotes();
    let mut body = writer.outline.finish();
    body.html.reserve(text.len() * 2);
    pulldown_cmark::html::push_html(&mut body.html, writer.events.into_iter());
    body.html.shrink_to_fit();
    body
}

impl<'a> Writer<'a> {
    pub(super) fn html(&mut self, html: impl Into<pulldown_cmark::CowStr<'a>>) {
        self.events.push(Event::InlineHtml(html.into()));
    }

    fn write(&mut self, pieces: Pieces<'a>) {
        let (mut all, mut footnotes, mut lead) = (pieces.all.into_iter(), Vec::new(), 0);
        while let Some((piece, span)) = all.next() {
            let event = match piece {
                Piece::Event(event) => event,
                other => {
                    self.write_own(other);
                    continue;
                }
            };
            match event {
                Event::Start(Tag::Heading { level, .. }) => self.begin_heading(level as u8, None),
                Event::End(TagEnd::Heading(_)) => self.end_heading(),
                Event::Start(Tag::CodeBlock(kind)) => {
                    let code = words_until(&mut all, TagEnd::CodeBlock);
                    self.write_code(if let CodeBlockKind::Fenced(info) = &kind { info } else { "" }, &code);
                }
                Event::Start(Tag::HtmlBlock) => self.write_raw(&words_until(&mut all, TagEnd::HtmlBlock), span),
                Event::InlineHtml(html) => self.write_raw(&html, span),
                Event::Start(Tag::Link { link_type, dest_url, title, .. }) => {
                    let written = if link_type == LinkType::Email {
                        format!("mailto:{dest_url}")
                    } else {
                        dest_url.into_string()
                    };
                    let address = self.follow_markdown(&written, link_type, &span, &pieces.definitions, false);
                    self.html(format!(
                        "<a{}{}>",
                        attribute("href", address.as_deref()),
                        attribute("title", Some(&title))
                    ));
                    self.open_links += 1;
                }
                Event::End(TagEnd::Link) => {
                    self.html("</a>");
                    self.open_links = self.open_links.saturating_sub(1);
                }
                Event::Start(Tag::Image { link_type, dest_url, title, .. }) => {
                    let address = self.follow_markdown(&dest_url, link_type, &span, &pieces.definitions, true);
                    self.write_image(address, &words_until(&mut all, TagEnd::Image), &attribute("title", Some(&title)));
                }
                Event::Start(Tag::FootnoteDefinition(label)) => {
                    footnotes.push((label.to_lowercase(), std::mem::take(&mut self.events)))
                }
                Event::End(TagEnd::FootnoteDefinition) => {
                    let (label, outer) = footnotes.pop().unwrap_or_default();
                    let note = std::mem::replace(&mut self.events, outer);
                    self.footnotes.entry(label).or_insert(note);
                }
                Event::FootnoteReference(label) => self.mention_footnote(label.to_lowercase()),
                Event::Text(_) | Event::Code(_) if self.tags.is_hiding() => {}
                Event::Text(text) if self.tags.is_in_script() => self.html(text),
                _ => self.write_plain(event, &mut lead),
            }
        }
    }

    /// `lead` is where the open paragraph began in its section's text.
    fn write_plain(&mut self, event: Event<'a>, lead: &mut usize) {
        match &event {
            Event::Text(text) | Event::Code(text) => self.outline.text(text),
            Event::End(TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough) => {}
            Event::SoftBreak | Event::HardBreak | Event::End(_) | Event::Start(Tag::List(_)) => self.outline.text(" "),
            // It scrolls, so a keyboard must be able to reach it.
            Event::Start(Tag::Table(_)) => self.html("<figure class=\"table\" tabindex=\"0\">"),
            _ => {}
        }
        let Body { sections, lead: found, .. } = &mut self.outline.body;
        let text = sections.last().map_or("", |section| &section.text);
        match &event {
            Event::Start(Tag::Paragraph) => *lead = text.len(),
            // A README often begins with a row of badges or links.
            Event::End(TagEnd::Paragraph)
                if found.is_empty() && text.trim_end().ends_with(['.', '!', '?', ':', '。']) =>
            {
                *found = text.get(*lead..).unwrap_or_default().trim().to_owned();
            }
            _ => {}
        }
        let ends_table = event == Event::End(TagEnd::Table);
        self.events.push(event);
        if ends_table {
            self.html("</figure>");
        }
    }

    fn write_own(&mut self, piece: Piece<'a>) {
        let html = match piece {
            Piece::Open(Callout { shape, kind, .. }) => match shape {
                Shape::Plain => {
                    format!("<section class=\"callout\" data-kind=\"{kind}\" role=\"note\"><p class=\"callout-title\">")
                }
                Shape::Folded => format!("<details class=\"callout\" data-kind=\"{kind}\"><summary>"),
                Shape::Unfolded => format!("<details class=\"callout\" data-kind=\"{kind}\" open><summary>"),
                Shape::Tab => "<section class=\"tab\"><p class=\"tab-title\">".to_owned(),
            },
            Piece::Content(Shape::Plain | Shape::Tab) => "</p>".to_owned(),
            Piece::Content(_) => "</summary>".to_owned(),
            Piece::Close(Shape::Plain | Shape::Tab) => "</section>\n".to_owned(),
            Piece::Close(_) => "</details>\n".to_owned(),
            Piece::Anchor(anchor) => {
                return self.heading.iter_mut().for_each(|heading| heading.2 = Some(anchor.clone()));
            }
            Piece::Event(event) => return self.events.push(event),
        };
        self.outline.text(" ");
        self.html(html);
    }

    pub(super) fn begin_heading(&mut self, level: u8, anchor: Option<String>) {
        self.end_heading();
        self.heading = Some((self.events.len(), level, anchor));
        self.html("");
        self.outline.begin_heading();
    }

    pub(super) fn end_heading(&mut self) {
        let Some((opening, level, own)) = self.heading.take() else { return };
        let anchor = self.outline.end_heading(level, own);
        if let Some(Event::InlineHtml(html)) =
            self.events.get_mut(opening).filter(|event| **event == Event::InlineHtml("".into()))
        {
            *html = format!("<h{level}{}>", attribute("id", Some(&anchor))).into();
        }
        let mark =
            format!("<a class=\"mark\" href=\"{}\" aria-hidden=\"true\" tabindex=\"-1\"></a>", fragment(&anchor));
        self.html(format!("{}</h{level}>\n", if anchor.is_empty() { "" } else { &mark }));
    }

    fn write_code(&mut self, info: &str, code: &str) {
        let mut html = String::from("<figure class=\"code\">");
        if let Some((title, _)) = info.split_once("title=\"").and_then(|(_, rest)| rest.split_once('"')) {
            html += &format!("<figcaption>{}</figcaption>", escape(title));
        }
        let language = highlight::language_of(info);
        html += &format!(
            "<pre><code{}>",
            attribute("class", (!language.is_empty()).then(|| format!("language-{language}")).as_deref())
        );
        for (class, text) in highlight::tokens(language, code) {
            html.extend(class.iter().flat_map(|class| ["<span class=\"", class.name(), "\">"]));
            escape_into(&mut html, text);
            html.extend(class.map(|_| "</span>"));
        }
        self.html(html + "</code></pre></figure>\n");
        [" ", code, " "].into_iter().for_each(|text| self.outline.text(text));
    }

    /// An image from another server would tell that server who reads what, so it becomes a link.
    pub(super) fn write_image(&mut self, address: Option<String>, words: &str, attributes: &str) {
        let html = match address {
            Some(address) if self.may_load(&address) => {
                format!("<img src=\"{}\" alt=\"{}\"{attributes} loading=\"lazy\">", escape(&address), escape(words))
            }
            _ => {
                let name = address.as_deref().and_then(|address| address.split(['?', '#']).next()?.rsplit('/').next());
                let words = escape(Some(words).filter(|words| !words.is_empty()).or(name).unwrap_or_default());
                match address.filter(|_| self.open_links == 0) {
                    Some(address) => format!("<a class=\"image\" href=\"{}\">{words}</a>", escape(&address)),
                    None => format!("<span class=\"image\">{words}</span>"),
                }
            }
        };
        self.html(html);
    }

    pub(super) fn may_load(&self, address: &str) -> bool {
        let is_ours = self.outline.body.links.last().is_some_and(|link| matches!(link.target, Target::Asset { .. }));
        is_ours
            || address.starts_with("data:")
            || self.context.settings.loads_remote_images
            || self.context.settings.runs_html
    }

    fn follow_markdown(
        &mut self,
        written: &str,
        kind: LinkType,
        span: &Range<usize>,
        definitions: &HashMap<usize, Range<usize>>,
        is_image: bool,
    ) -> Option<String> {
        let (text, definition) = (&self.prepared.text, definitions.get(&span.start));
        let place = match kind {
            LinkType::Autolink | LinkType::Email => None,
            _ => spans::destination(text, definition.unwrap_or(span).clone(), definition.is_some(), written),
        };
        self.follow(written, span.start, place, is_image, false)
    }

    /// Notes the link, and gives the address for the page.
    pub(super) fn follow(
        &mut self,
        written: &str,
        offset: usize,
        span: Option<Range<usize>>,
        is_image: bool,
        is_html: bool,
    ) -> Option<String> {
        let Context { resolver, page, source, .. } = *self.context;
        let target = resolver.resolve(page, source, written, is_image);
        let address = match target {
            Target::Outside => Some(written.to_owned()),
            _ => way_to(&target, &resolver.places[page], resolver.places),
        };
        let traced = |offset| self.start + self.prepared.original_offset(offset);
        let (offset, span) = (traced(offset), span.map(|span| traced(span.start)..traced(span.end)));
        self.outline.body.links.push(Link { written: written.to_owned(), target, is_image, is_html, offset, span });
        address
    }

    fn mention_footnote(&mut self, label: String) {
        let (index, is_first) = self.mentioned.insert_full(label);
        let number = index + 1;
        let id = if is_first { format!(" id=\"{RESERVED}mention-{number}\"") } else { String::new() };
        self.html(format!("<sup><a{id} href=\"#{RESERVED}note-{number}\" role=\"doc-noteref\">{number}</a></sup>"));
    }

    fn write_footnotes(&mut self) {
        if self.mentioned.is_empty() {
            return;
        }
        let back = escape(&message!("site-footnote-back").translate(self.context.settings.language()));
        self.html("<section class=\"footnotes\" role=\"doc-endnotes\"><ol>");
        for (label, number) in std::mem::take(&mut self.mentioned).into_iter().zip(1..) {
            self.html(format!("<li id=\"{RESERVED}note-{number}\">"));
            self.events.extend(self.footnotes.remove(&label).unwrap_or_default());
            let end = self.events.pop_if(|event| *event == Event::End(TagEnd::Paragraph));
            self.html(format!(
                " <a href=\"#{RESERVED}mention-{number}\" role=\"doc-backlink\" aria-label=\"{back}\">↩&#xFE0E;</a>"
            ));
            self.events.extend(end);
            self.html("</li>");
        }
        self.html("</ol></section>");
    }
}

/// Nothing, if it has no value.
pub(super) fn attribute(name: &str, value: Option<&str>) -> String {
    value.filter(|value| !value.is_empty()).map(|value| format!(" {name}=\"{}\"", escape(value))).unwrap_or_default()
}

/// The text up to the end of the element that has just begun.
pub(super) fn words_until<'a>(pieces: &mut impl Iterator<Item = (Piece<'a>, Range<usize>)>, end: TagEnd) -> String {
    let (mut words, mut depth) = (String::new(), 0);
    for (piece, _) in pieces {
        match piece {
            Piece::Event(Event::Text(text) | Event::Code(text) | Event::Html(text)) => words += &text,
            Piece::Event(Event::SoftBreak | Event::HardBreak) => words.push(' '),
            Piece::Event(Event::Start(tag)) if tag.to_end() == end => depth += 1,
            Piece::Event(Event::End(tag)) if tag == end && depth == 0 => break,
            Piece::Event(Event::End(tag)) if tag == end => depth -= 1,
            _ => {}
        }
    }
    words
}
