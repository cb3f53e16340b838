//! Fills in a rule's `replace`.

use std::ops::Range;

use regex_automata::util::captures::Captures;
use regex_automata::util::interpolate;

use super::Hit;
use super::finder::line_around;
use crate::rule::Detection;

/// `$1`, `$name` and `${name}` are groups, and `$$` is a dollar.
pub(super) fn of_line(template: &str, line: &str, captures: &Captures) -> String {
    captures.interpolate_string(line, template)
}

/// `$NAME` and `$$$NAME` are the pattern's variables. The template's later lines get the indentation of
/// the line at `start`.
pub(super) fn of_node(
    template: &str,
    text: &str,
    start: usize,
    value: impl Fn(&str) -> Option<Range<usize>>,
) -> String {
    let mut template = template.trim_end_matches('\n').to_owned();
    if template.contains('\n') {
        let line = &text[line_around(text, start).0];
        template = template.replace('\n', &format!("\n{}", &line[..line.len() - line.trim_start().len()]));
    }
    expand(&template, |name| text[value(name).unwrap_or_default()].to_owned())
}

fn expand(template: &str, mut value: impl FnMut(&str) -> String) -> String {
    let (mut rest, mut result) = (template, String::new());
    while let Some(start) = rest.find('$') {
        let after = rest[start..].trim_start_matches('$');
        let name = after
            .split(|character: char| !character.is_ascii_alphanumeric() && character != '_')
            .next()
            .unwrap_or_default();
        let end = rest.len() - after.len() + name.len();
        if name.starts_with(|first: char| first.is_ascii_uppercase())
            && name == name.to_ascii_uppercase()
            && name != "GLOBALS"
        {
            result += &rest[..start];
            result += &value(name);
        } else {
            result += &rest[..end];
        }
        rest = &rest[end..];
    }
    result + rest
}

/// What a template refers to. One that the pattern lacks would silently delete code.
pub(crate) fn variables_in(template: &str, detection: &Detection) -> Vec<String> {
    let (mut names, mut numbers) = (Vec::new(), Vec::new());
    let mut note = |name: &str| names.push(name.to_owned());
    if matches!(detection, Detection::Lines(_)) {
        let by_name = |name: &str| {
            note(name);
            None
        };
        interpolate::string(template, |number, _| numbers.push(number.to_string()), by_name, &mut String::new());
    } else {
        expand(template, |name| {
            note(name);
            String::new()
        });
    }
    [names, numbers].concat()
}

/// The text with the edits made, and how many hits that mends. Of two that overlap, the first wins.
pub(crate) fn apply(text: &str, hits: &[Hit<'_>]) -> (String, usize) {
    let mut edits: Vec<_> =
        hits.iter().enumerate().flat_map(|(index, hit)| hit.edits.iter().map(move |edit| (index, edit))).collect();
    edits.sort_by_key(|(_, (range, _))| range.start);
    let (mut result, mut done, mut mended) = (String::with_capacity(text.len()), 0, std::collections::BTreeSet::new());
    for (index, (range, new)) in edits {
        if range.start < done || text[range.clone()] == *new {
            continue;
        }
        result += &text[done..range.start];
        if new.contains('\n') && text[line_around(text, range.start).0.end..].starts_with('\r') {
            result += &new.replace("\r\n", "\n").replace('\n', "\r\n");
        } else {
            result += new;
        }
        done = range.end;
        mended.insert(index);
    }
    (result + &text[done..], mended.len())
}
