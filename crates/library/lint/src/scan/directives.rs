//! `core-lint: ignore RULE` comments.

use std::ops::Range;
use std::sync::LazyLock;

use memchr::memmem::Finder;

use super::finder::line_around;
use crate::Language;
use crate::syntax::{Scope, Syntax};

static OPENING: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new("core-lint:"));
const LONGEST: usize = 1000;
/// Bounds the work on a file that is nothing but such comments.
const MOST_STACKED: usize = 50;

pub(super) struct Directive<'a> {
    pub(super) offset: usize,
    /// Empty if the comment names none.
    pub(super) rule: &'a str,
    pub(super) covers: Range<usize>,
    pub(super) is_used: bool,
}

/// One for each rule named. Further ids follow commas, or are known ones; the rest is the reason.
pub(super) fn directives<'a>(syntax: &Syntax<'a>, is_known: impl Fn(&str) -> bool) -> Vec<Directive<'a>> {
    let (text, mut all, mut last_line) = (syntax.text, Vec::new(), None::<(Range<usize>, Range<usize>)>);
    for offset in OPENING.find_iter(text.as_bytes()) {
        let words = text[offset + OPENING.needle().len()..text.floor_char_boundary(offset + LONGEST)]
            .lines()
            .next()
            .unwrap_or_default();
        let Some(list) = words
            .trim_start()
            .strip_prefix("ignore")
            .filter(|list| !list.starts_with(|next: char| !next.is_whitespace()))
        else {
            continue;
        };
        // In backticks it is being talked about.
        if text[..offset].ends_with('`') || !is_in_comment(syntax, offset) {
            continue;
        }
        last_line.take_if(|(line, _)| line.end < offset);
        let (_, covers) = last_line.get_or_insert_with(|| (line_around(text, offset).0, coverage(syntax, offset)));
        let list = ["*/", "-->", "?>"].iter().fold(list, |list, closing| list.split(closing).next().unwrap_or(list));
        for part in list.split(',') {
            let ids: Vec<_> = part.split_whitespace().map(|id| id.trim_end_matches([':', ';', '.'])).collect();
            let count = ids.iter().skip(1).take_while(|id| is_known(id)).count() + 1;
            let named = (0..count).map(|index| ids.get(index).copied().unwrap_or_default());
            all.extend(named.map(|rule| Directive { offset, rule, covers: covers.clone(), is_used: false }));
            if ids.len() > count {
                break;
            }
        }
    }
    all
}

/// Whether a directive covers the hit, which makes it a used one.
pub(super) fn use_on(directives: &mut [Directive<'_>], hit: &super::Hit<'_>) -> bool {
    let begun = directives.partition_point(|directive| directive.covers.start <= hit.range.start);
    let covering =
        directives[..begun].iter_mut().rev().take_while(|directive| directive.covers.contains(&hit.range.start));
    covering.filter(|directive| directive.rule == hit.rule.id()).map(|directive| directive.is_used = true).count() > 0
}

fn is_in_comment(syntax: &Syntax<'_>, offset: usize) -> bool {
    match (syntax.language != Language::Text).then(|| syntax.scopes()).flatten() {
        Some(scopes) => scopes[offset] == Scope::Comment,
        None => ["#", "//", "/*", ";", "--"]
            .iter()
            .any(|mark| syntax.text[..offset].trim_end_matches([' ', '\t']).ends_with(mark)),
    }
}

/// Its own line; and if that is nothing but comment, on to the first line that is more.
fn coverage(syntax: &Syntax<'_>, offset: usize) -> Range<usize> {
    let text = syntax.text;
    let is_only_comment = |line: &Range<usize>| {
        let words = text[line.clone()].trim_start();
        match (syntax.language != Language::Text).then(|| syntax.scopes()).flatten() {
            // JSX can only have a comment in braces.
            Some(scopes) => {
                !words.is_empty()
                    && line.clone().all(|at| scopes[at] == Scope::Comment || is_padding(words, text.as_bytes()[at]))
            }
            None => words.starts_with(['#', '/', ';', '-', '<']),
        }
    };
    let (mut line, mut next) = line_around(text, offset);
    let start = line.start;
    for _ in 0..MOST_STACKED {
        if next >= text.len() || !is_only_comment(&line) {
            break;
        }
        (line, next) = line_around(text, next);
    }
    start..next
}

fn is_padding(line: &str, byte: u8) -> bool {
    byte.is_ascii_whitespace() || (line.starts_with("{/*") && matches!(byte, b'{' | b'}'))
}
