//! Follows a value back through the assignments just above it, for a rule's `from`.
//!
//! It reads lines, not syntax, so it costs no parse and serves every language. It therefore sees only
//! `name = …` and `name := …`, and stops at what looks like the start of a function.

use crate::rule::{Expression, Rule};

const LINES_BACK: usize = 40;
const BYTES_BACK: usize = 4096;
const FUNCTION_STARTS: [&str; 9] =
    ["func ", "def ", "async def ", "fn ", "pub fn ", "function ", "public ", "private ", "protected "];

/// `before` is the file up to the value. An assignment that the rule's `exclude_pattern` matches is clean.
pub(super) fn comes_from(value: &str, before: &str, source: &Expression, rule: &Rule) -> bool {
    if source.is_match(value) {
        return true;
    }
    let mut wanted: Vec<_> = names(value).take(BYTES_BACK).collect();
    let near = &before[before.ceil_char_boundary(before.len().saturating_sub(BYTES_BACK))..];
    let lines = near.rsplit('\n').take(LINES_BACK).map(str::trim);
    for line in lines.take_while(|line| !starts_function(line)) {
        let Some((targets, assigned)) =
            line.split_once('=').filter(|(targets, assigned)| is_assignment(targets, assigned))
        else {
            continue;
        };
        if !names(targets).any(|name| wanted.contains(&name)) {
            continue;
        }
        if !targets.ends_with(['+', '.']) {
            wanted.retain(|name| names(targets).all(|target| target != *name));
        }
        if !rule.excludes(assigned) {
            if source.is_match(assigned) {
                return true;
            }
            wanted.extend(names(assigned));
        }
    }
    false
}

/// For a rule's `unless_near`.
pub(super) fn function_around(text: &str, at: usize) -> &str {
    let (first, last) =
        (text.ceil_char_boundary(at.saturating_sub(BYTES_BACK)), text.floor_char_boundary(at + BYTES_BACK));
    let is_start = |offset: &usize| starts_function(text[*offset..last].trim_start_matches([' ', '\t']));
    let starts = || text[first..last].match_indices('\n').map(|(offset, _)| first + offset + 1).filter(is_start);
    &text[starts().take_while(|start| *start <= at).last().unwrap_or(first)
        ..starts().find(|start| *start > at).unwrap_or(last)]
}

fn starts_function(line: &str) -> bool {
    FUNCTION_STARTS.iter().any(|start| line.starts_with(start))
}

fn is_assignment(targets: &str, assigned: &str) -> bool {
    let is_plain = |character: char| character.is_alphanumeric() || "_$,: \t{}".contains(character);
    !assigned.starts_with(['=', '>']) && targets.trim_end_matches(['+', '.']).chars().all(is_plain)
}

/// Not those after a dot, which are fields.
fn names(text: &str) -> impl Iterator<Item = &str> {
    let chains = text.split(|character: char| !character.is_alphanumeric() && !"_$.".contains(character));
    let heads = chains
        .flat_map(|chain| chain.split('.').enumerate().filter(|(index, name)| *index == 0 || name.starts_with('$')));
    heads
        .map(|(_, name)| name.trim_start_matches('$'))
        .filter(|name| !["", "_", "err", "ok", "const", "let", "var", "if"].contains(name))
}
