//! The parser's events, with every kind of callout made alike. Both renderers start from these.

use std::collections::HashMap;
use std::ops::Range;

use core_i18n::{Language, message};
use pulldown_cmark::{BlockQuoteKind, Event, LinkType, Options, Parser, Tag, TagEnd, TextMergeWithOffset};

use super::admonitions::{Callout, Prepared, Shape};
use crate::site::humanise;

/// Attributes on headings are left out: they would swallow the end of `## GET /users/{id}`.
pub(super) const OPTIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_GFM)
    .union(Options::ENABLE_DEFINITION_LIST);

pub(super) enum Piece<'a> {
    Event(Event<'a>),
    /// Its title follows, as far as `Content`.
    Open(Callout),
    Content(Shape),
    Close(Shape),
    /// Of the heading that is about to end, from `{#this}`.
    Anchor(String),
}

pub(super) struct Pieces<'a> {
    pub(super) all: Vec<(Piece<'a>, Range<usize>)>,
    /// Where the definition of a link is, by where the link is.
    pub(super) definitions: HashMap<usize, Range<usize>>,
}

pub(super) fn read<'a>(prepared: &'a Prepared<'a>, language: Language) -> Pieces<'a> {
    let mut parser = Parser::new_ext(&prepared.text, OPTIONS).into_offset_iter();
    let events: Vec<_> = TextMergeWithOffset::new(parser.by_ref()).collect();
    let mut pieces = Pieces { all: Vec::with_capacity(events.len()), definitions: HashMap::new() };
    let (mut quotes, mut titled, mut verbatim) = (Vec::<Option<Shape>>::new(), None, 0);
    let mut events = events.into_iter().peekable();
    while let Some((event, span)) = events.next() {
        let follows_link =
            matches!(pieces.all.last(), Some((Piece::Event(Event::End(TagEnd::Link | TagEnd::Image)), _)));
        let mut add = |piece| pieces.all.push((piece, span.clone()));
        match event {
            Event::Start(Tag::BlockQuote(Some(kind))) => {
                let callout = Callout { shape: Shape::Plain, kind: alert(kind).to_owned(), has_title: false };
                let title = Event::Text(title(&callout.kind, language).into());
                [Piece::Open(callout), Piece::Event(title), Piece::Content(Shape::Plain)].into_iter().for_each(add);
                quotes.push(Some(Shape::Plain));
            }
            // The heading on the same line opens it.
            Event::Start(Tag::BlockQuote(None))
                if events.peek().is_some_and(|(next, at)| {
                    matches!(next, Event::Start(Tag::Heading { .. })) && prepared.callout(at.start).is_some()
                }) =>
            {
                quotes.push(None);
                titled = Some(None);
            }
            Event::Start(Tag::BlockQuote(None)) => {
                quotes.push(None);
                add(Piece::Event(event));
            }
            Event::End(TagEnd::BlockQuote(_)) => add(quotes.pop().flatten().map_or(Piece::Event(event), Piece::Close)),
            Event::Start(Tag::Heading { .. })
                if let Some(callout) = prepared.callout(span.start)
                    && let Some(open) = quotes.last_mut().filter(|open| open.is_some() || titled.is_some()) =>
            {
                // With no blank line between two of them, they were read as one quotation.
                open.replace(callout.shape).map(Piece::Close).into_iter().for_each(&mut add);
                add(Piece::Open(callout.clone()));
                (!callout.has_title)
                    .then(|| Piece::Event(Event::Text(title(&callout.kind, language).into())))
                    .into_iter()
                    .for_each(add);
                titled = Some(Some(callout.shape));
            }
            Event::End(TagEnd::Heading(_)) => add(titled.take().flatten().map_or(Piece::Event(event), Piece::Content)),
            Event::Text(text) if verbatim == 0 => {
                let text = if follows_link && let Some(rest) = without_attributes(&text) {
                    rest.to_owned().into()
                } else {
                    text
                };
                let ends_heading = matches!(events.peek(), Some((Event::End(TagEnd::Heading(_)), _)));
                match own_anchor(&text).filter(|_| ends_heading) {
                    Some((words, anchor)) => {
                        [Piece::Event(Event::Text(words.to_owned().into())), Piece::Anchor(anchor.to_owned())]
                            .into_iter()
                            .for_each(add)
                    }
                    None => with_bare_links(text, &mut |event| add(Piece::Event(event))),
                }
            }
            _ => {
                match &event {
                    Event::Start(Tag::Link { id, .. } | Tag::Image { id, .. }) => {
                        let definition =
                            Some(id).filter(|id| !id.is_empty()).and_then(|id| parser.reference_definitions().get(id));
                        pieces.definitions.extend(definition.map(|definition| (span.start, definition.span.clone())));
                        verbatim += 1;
                    }
                    Event::Start(Tag::CodeBlock(_) | Tag::HtmlBlock) => verbatim += 1,
                    Event::End(TagEnd::Link | TagEnd::Image | TagEnd::CodeBlock | TagEnd::HtmlBlock) => verbatim -= 1,
                    _ => {}
                }
                add(Piece::Event(event));
            }
        }
    }
    pieces
}

fn alert(kind: BlockQuoteKind) -> &'static str {
    match kind {
        BlockQuoteKind::Note => "note",
        BlockQuoteKind::Tip => "tip",
        BlockQuoteKind::Important => "important",
        BlockQuoteKind::Warning => "warning",
        BlockQuoteKind::Caution => "caution",
    }
}

fn title(kind: &str, language: Language) -> String {
    match kind {
        "note" => message!("site-note"),
        "tip" => message!("site-tip"),
        "important" => message!("site-important"),
        "warning" => message!("site-warning"),
        "caution" => message!("site-caution"),
        _ => return humanise(kind),
    }
    .translate(language)
}

/// What follows MkDocs's `{ .button }` or `{ width=300 }`.
fn without_attributes(text: &str) -> Option<&str> {
    let (list, rest) = text.strip_prefix('{')?.split_once('}')?;
    (list.trim_start().starts_with([':', '.', '#']) || list.contains('=')).then_some(rest)
}

fn own_anchor(heading: &str) -> Option<(&str, &str)> {
    let (words, list) = heading.trim_end().strip_suffix('}')?.rsplit_once('{')?;
    let anchor = list.trim_start_matches([':', ' ']).strip_prefix('#')?.split_whitespace().next()?;
    Some((words.trim_end(), anchor))
}

/// GitHub makes a link of an address that stands by itself.
fn with_bare_links<'a>(text: pulldown_cmark::CowStr<'a>, add: &mut dyn FnMut(Event<'a>)) {
    let mut done = 0;
    for (start, _) in text.match_indices("http") {
        let rest = &text[start..];
        if start < done
            || !["http://", "https://"].iter().any(|scheme| rest.starts_with(scheme))
            || text[..start].ends_with(char::is_alphanumeric)
        {
            continue;
        }
        let mut url =
            rest.split(|letter: char| letter.is_whitespace() || "<>\"，。、）".contains(letter)).next().unwrap_or(rest);
        let mut unopened = url.matches(')').count().saturating_sub(url.matches('(').count());
        while url.ends_with(['.', ',', ':', ';', '!', '?', '\'', ']']) || url.ends_with(')') && unopened > 0 {
            unopened -= usize::from(url.ends_with(')'));
            url = &url[..url.len() - 1];
        }
        if url.ends_with("//") {
            continue;
        }
        add(Event::Text(text[done..start].to_owned().into()));
        add(Event::Start(Tag::Link {
            link_type: LinkType::Autolink,
            dest_url: url.to_owned().into(),
            title: "".into(),
            id: "".into(),
        }));
        add(Event::Text(url.to_owned().into()));
        add(Event::End(TagEnd::Link));
        done = start + url.len();
    }
    add(Event::Text(if done == 0 { text } else { text[done..].to_owned().into() }));
}
