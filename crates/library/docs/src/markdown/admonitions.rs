//! MkDocs's `!!! note`, `??? note` and `=== "Tab"`, turned into block quotes that CommonMark can read.
//!
//! Only the beginnings of lines change, so a position can be traced back by its line and its distance from the end.

use std::borrow::Cow;
use std::collections::HashMap;

use pulldown_cmark::{Event, Parser, Tag};

use super::pieces::OPTIONS;

/// Each level of nesting costs another parse.
const DEEPEST: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Plain,
    Folded,
    Unfolded,
    Tab,
}

#[derive(Clone)]
pub(super) struct Callout {
    pub(super) shape: Shape,
    /// Letters, digits and hyphens, such as `note`.
    pub(super) kind: String,
    /// Without one, the kind stands in for it.
    pub(super) has_title: bool,
}

pub(super) struct Prepared<'a> {
    original: &'a str,
    pub(super) text: Cow<'a, str>,
    /// By the line of the heading that holds its title.
    callouts: HashMap<usize, Callout>,
    /// Of each line, now and at first. Empty if nothing has changed.
    ends: Vec<(usize, usize)>,
}

impl<'a> Prepared<'a> {
    pub(super) fn new(original: &'a str) -> Self {
        let mut prepared = Self { original, text: original.into(), callouts: HashMap::new(), ends: Vec::new() };
        for _ in 0..DEEPEST {
            let Some(text) = quote_outermost(&prepared.text, &mut prepared.callouts) else { break };
            prepared.text = text.into();
        }
        if !prepared.callouts.is_empty() {
            let ends = |text: &str| memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]).collect::<Vec<_>>();
            prepared.ends = ends(&prepared.text).into_iter().zip(ends(original)).collect();
        }
        prepared
    }

    fn line(&self, offset: usize) -> usize {
        self.ends.partition_point(|(end, _)| *end < offset)
    }

    pub(super) fn callout(&self, offset: usize) -> Option<&Callout> {
        self.callouts.get(&self.line(offset))
    }

    pub(super) fn original_offset(&self, offset: usize) -> usize {
        let traced = self.ends.get(self.line(offset)).map_or(offset, |(now, then)| then.saturating_sub(now - offset));
        self.original.floor_char_boundary(traced)
    }
}

/// What stands before the marker, the callout, and its title.
fn header(line: &str) -> Option<(&str, Callout, &str)> {
    let rest = line.trim_start_matches(|letter: char| " \t>-*+:.".contains(letter) || letter.is_ascii_digit());
    let markers = [
        ("!!!", Shape::Plain),
        ("???+", Shape::Unfolded),
        ("???", Shape::Folded),
        ("===+ ", Shape::Tab),
        ("=== ", Shape::Tab),
    ];
    let (words, shape) =
        markers.into_iter().find_map(|(marker, shape)| Some((rest.strip_prefix(marker)?.trim(), shape)))?;
    let (kinds, title) = match words.split_once('"') {
        Some((kinds, title)) => (kinds, Some(title.strip_suffix('"')?)),
        None => (words, None),
    };
    let is_sound = kinds.chars().all(|letter| letter.is_ascii_alphanumeric() || "-_ ".contains(letter))
        && kinds.is_empty() == (shape == Shape::Tab);
    let callout = Callout { shape, kind: kinds.split(' ').next()?.to_ascii_lowercase(), has_title: title.is_some() };
    let before = &line[..line.len() - rest.len()];
    let is_first = before.is_empty() || before.ends_with([' ', '\t', '>']);
    (is_sound && is_first && !words.is_empty()).then(|| (before, callout, title.unwrap_or_default()))
}

fn quote_outermost(text: &str, callouts: &mut HashMap<usize, Callout>) -> Option<String> {
    if !["!!!", "???", "=== \"", "===+"].iter().any(|marker| text.contains(marker)) {
        return None;
    }
    let is_verbatim = |(event, span)| matches!(event, Event::Start(Tag::CodeBlock(_) | Tag::HtmlBlock)).then_some(span);
    let verbatim: Vec<std::ops::Range<usize>> =
        Parser::new_ext(text, OPTIONS).into_offset_iter().filter_map(is_verbatim).collect();
    let lines: Vec<_> = text.split('\n').collect();
    let (mut quoted, mut offset, known) = (Vec::new(), 0, callouts.len());
    while let Some(line) = lines.get(quoted.len()) {
        let start = quoted.len();
        let is_prose = |at: usize| {
            verbatim.get(verbatim.partition_point(|span| span.end <= at)).is_none_or(|span| span.start > at)
        };
        match header(line).filter(|(before, ..)| is_prose(offset + before.len())) {
            None => quoted.push(Cow::Borrowed(*line)),
            Some((before, callout, title)) => {
                callouts.insert(start, callout);
                // A blank stands in for the closing quotation mark.
                quoted.push(format!("{before}> ###### {title} {}", &line[line.trim_end().len()..]).into());
                // The mark of a list's item is not repeated on its other lines.
                let before = &before.replace(|letter| !" \t>".contains(letter), " ");
                let inside = |line: &&str| {
                    let rest = line
                        .strip_prefix(before)
                        .and_then(|rest| rest.strip_prefix("    ").or(rest.strip_prefix('\t')));
                    rest.or((line.trim_end() == before.trim_end()).then_some("")).map(str::to_owned)
                };
                let body: Vec<_> = lines[start + 1..].iter().map_while(inside).collect();
                let length = body.iter().rposition(|line| !line.trim().is_empty()).map_or(0, |last| last + 1);
                quoted.extend(body[..length].iter().map(|line| format!("{before}> {line}").into()));
            }
        }
        offset += lines[start..quoted.len()].iter().map(|line| line.len() + 1).sum::<usize>();
    }
    (callouts.len() > known).then(|| quoted.join("\n"))
}
