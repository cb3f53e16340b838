//! Applies rules to one text.

use std::cell::OnceCell;
use std::ops::Range;
use std::sync::OnceLock;

use ast_grep_core::matcher::MatcherExt;
use ast_grep_core::tree_sitter::StrDoc;
use ast_grep_core::{Matcher, NodeMatch};
use regex_automata::Input;
use regex_automata::util::captures::Captures;

use super::finder::{Finder, line_around};
use super::{origin, replacement};
use crate::Language;
use crate::rule::{Detection, Expression, MATCH, Rule, Structure, Test};
use crate::syntax::{Grammar, Scope, Syntax, descend};

/// ast-grep compares two captures by recursion.
const DEEPEST_TREE: usize = 4000;
/// One search may read the whole line, so a huge line gets only so many.
const BYTES_FOR_A_LINE: usize = 1 << 28;

pub(crate) struct Engine<'a> {
    pub(crate) rules: Vec<&'a Rule>,
    finders: [OnceLock<Finder>; Language::COUNT],
}

pub(crate) struct Subject<'a> {
    pub(crate) syntax: &'a Syntax<'a>,
    /// For `exclude_pattern`.
    pub(crate) path: Option<&'a str>,
    pub(crate) is_test: bool,
    pub(crate) only_secrets: bool,
}

pub(crate) struct Hit<'a> {
    pub(crate) rule: &'a Rule,
    pub(crate) range: Range<usize>,
    /// A line is one finding, but `replace` is for every match on it.
    pub(crate) edits: Vec<(Range<usize>, String)>,
}

impl<'a> Engine<'a> {
    pub(crate) fn new(rules: Vec<&'a Rule>) -> Self {
        Self { rules, finders: Default::default() }
    }

    /// In the order of the text.
    pub(crate) fn hits(&self, subject: &Subject<'_>) -> Vec<Hit<'a>> {
        let Syntax { text, language, grammar, .. } = *subject.syntax;
        let relevant = || self.rules.iter().copied().enumerate().filter(move |(_, rule)| rule.applies_to(language));
        let finder = self.finders[language as usize]
            .get_or_init(|| Finder::new(relevant().filter_map(|(index, rule)| Some((index, rule.expression()?)))));
        let (admitted, mut hits) = (vec![OnceCell::new(); self.rules.len()], Vec::new());
        let admits = |index: usize| *admitted[index].get_or_init(|| subject.admits(self.rules[index]));
        finder.candidates(text, |index, line| {
            let (rule, words) = (self.rules[index], &text[line.clone()]);
            let is_wanted =
                |expression: &&Expression| admitted[index].get() != Some(&false) && expression.is_match(words);
            if let Some(expression) =
                rule.expression().filter(is_wanted).filter(|_| !rule.excludes(words) && admits(index))
            {
                hits.extend(subject.on_line(rule, expression, line));
            }
        });
        let mut structures = Vec::new();
        for (index, rule) in relevant() {
            if let Detection::Structures(all) = &rule.detection {
                let is_promising =
                    |one: &&Structure| Some(one.grammar) == grammar && one.may_match(text) && admits(index);
                structures.extend(all.iter().filter(is_promising).map(|one| (rule, one)));
            }
        }
        if !structures.is_empty() {
            hits.extend(subject.in_tree(&structures).unwrap_or_default());
        }
        if language == Language::Rust && hits.iter().any(|hit| hit.rule.definition.skip_tests) {
            let tests = rust_tests(text);
            hits.retain(|hit| {
                !hit.rule.definition.skip_tests || !tests.iter().any(|range| range.contains(&hit.range.start))
            });
        }
        hits.sort_by_key(|hit| (hit.range.start, hit.rule.id(), std::cmp::Reverse(hit.range.end)));
        hits
    }
}

impl Rule {
    pub(super) fn expression(&self) -> Option<&Expression> {
        if let Detection::Lines(expression) = &self.detection { Some(expression) } else { None }
    }

    pub(super) fn excludes(&self, text: &str) -> bool {
        self.exclude.as_ref().is_some_and(|exclude| exclude.is_match(text))
    }
}

/// What a regex rule points at: its group `match` if it has one that took part, or else all.
pub(super) fn focus(captures: &Captures) -> Option<Range<usize>> {
    captures.get_group_by_name(MATCH).or(captures.get_group(0)).map(|span| span.range())
}

impl Subject<'_> {
    fn admits(&self, rule: &Rule) -> bool {
        let is_in_file = |expression: &Expression| expression.is_match(self.syntax.text);
        let is_elsewhere = (self.is_test && rule.definition.skip_tests)
            || (self.only_secrets && !rule.definition.secret)
            || self.path.is_some_and(|path| rule.excludes(path));
        !is_elsewhere && rule.requires.as_ref().is_none_or(is_in_file) && !rule.unless.as_ref().is_some_and(is_in_file)
    }

    fn satisfies(&self, rule: &Rule, at: usize, value: impl Fn(&str) -> Option<Range<usize>>) -> bool {
        let is_guarded = |guard: &Expression| guard.is_match(origin::function_around(self.syntax.text, at));
        !rule.unless_near.as_ref().is_some_and(is_guarded)
            && rule.conditions.iter().all(|condition| {
                let words = &self.syntax.text[value(&condition.variable).unwrap_or_default()];
                match condition.test {
                    Test::Matches => condition.expression.is_match(words),
                    Test::DoesNotMatch => !condition.expression.is_match(words),
                    Test::ComesFrom => origin::comes_from(words, &self.syntax.text[..at], &condition.expression, rule),
                }
            })
    }

    fn on_line<'r>(&self, rule: &'r Rule, expression: &Expression, line: Range<usize>) -> Option<Hit<'r>> {
        let (words, regex) = (&self.syntax.text[line.clone()], expression.regex());
        let in_file = |range: Range<usize>| line.start + range.start..line.start + range.end;
        let needs_groups =
            regex.group_info().all_names().any(|(.., name)| name.is_some()) || rule.definition.replace.is_some();
        let mut captures =
            if needs_groups { regex.create_captures() } else { Captures::matches(regex.group_info().clone()) };
        let (mut hit, mut at) = (None::<Hit<'_>>, 0);
        for _ in 0..BYTES_FOR_A_LINE / (words.len() + 1) {
            regex.search_captures(&Input::new(words).range(at.min(words.len() + 1)..), &mut captures);
            let (Some(whole), Some(range)) = (captures.get_match(), focus(&captures)) else { return hit };
            at = whole.end() + usize::from(whole.is_empty());
            let group = |name: &str| {
                if name == MATCH {
                    Some(range.clone())
                } else {
                    captures.get_group_by_name(name).map(|span| span.range())
                }
            };
            if !self.satisfies(rule, line.start + range.start, |name| group(name).map(in_file)) {
                continue;
            }
            // In a file that cannot be parsed, a match in the wrong scope is better than a false pass.
            if let Some(scopes) = (rule.scope() != Scope::Any).then(|| self.syntax.scopes()).flatten() {
                let scopes = &scopes[line.clone()];
                let first =
                    words[range.clone()].find(|character: char| !character.is_whitespace()).unwrap_or(0) + range.start;
                // A match that begins elsewhere may have swallowed one that begins in the right place.
                match scopes[first.min(scopes.len().checked_sub(1)?)..].iter().position(|scope| *scope == rule.scope())
                {
                    Some(0) => {}
                    Some(distance) => {
                        at = first + distance;
                        continue;
                    }
                    None => return hit,
                }
            }
            let found = hit.get_or_insert_with(|| Hit { rule, range: in_file(range.clone()), edits: Vec::new() });
            let Some(template) = &rule.definition.replace else { return hit };
            found.edits.push((in_file(range), replacement::of_line(template, words, &captures)));
        }
        if hit.is_none() {
            self.syntax.give_up();
        }
        hit
    }

    fn in_tree<'r>(&self, structures: &[(&'r Rule, &Structure)]) -> Option<Vec<Hit<'r>>> {
        let (parsed, mut candidates) = (self.syntax.parsed()?, Vec::new());
        let fits = |structure: &Structure, kind: u16| structure.kind.is_none_or(|wanted| wanted == kind);
        for (node, depth) in descend(self.syntax.root()?) {
            if depth > DEEPEST_TREE {
                self.syntax.give_up();
                return None;
            }
            if structures.iter().any(|(_, structure)| fits(structure, node.kind_id())) {
                candidates.push(node);
            }
        }
        let mut hits = Vec::<Hit<'_>>::new();
        for node in candidates.into_iter().map(|node| parsed.adopt(node)) {
            for (rule, structure) in structures.iter().filter(|(_, structure)| fits(structure, node.kind_id())) {
                // Of a rule's several patterns, the first to match a node has it.
                if !hits.last().is_some_and(|last| std::ptr::eq(last.rule, *rule) && last.range == node.range()) {
                    hits.extend(
                        structure
                            .pattern
                            .match_node(node.clone())
                            .and_then(|found| self.on_node(rule, structure, &found)),
                    );
                }
            }
        }
        Some(hits)
    }

    fn on_node<'r>(
        &self,
        rule: &'r Rule,
        structure: &Structure,
        found: &NodeMatch<'_, StrDoc<Grammar>>,
    ) -> Option<Hit<'r>> {
        let (text, range) = (self.syntax.text, found.range());
        let value = |name: &str| {
            let several = || found.get_env().get_multiple_matches(name);
            let one = if name == MATCH { Some(found.get_node()) } else { found.get_env().get_match(name) };
            one.map(|node| node.range()).or_else(|| {
                several().first().zip(several().last()).map(|(first, last)| first.range().start..last.range().end)
            })
        };
        if !self.satisfies(rule, range.start, value)
            || (rule.exclude.is_some() && rule.excludes(&text[line_around(text, range.start).0]))
        {
            return None;
        }
        let edit = rule.definition.replace.as_ref().map(|template| {
            // What the pattern leaves out at the end, such as a semicolon, stays.
            let length = structure.pattern.get_match_len(found.get_node().clone()).unwrap_or(range.len());
            (range.start..range.start + length, replacement::of_node(template, text, range.start, value))
        });
        Some(Hit { rule, range, edits: edit.into_iter().collect() })
    }
}

/// The items marked `#[cfg(test)]` or `#[test]`, each as far as the next line that closes at its indentation.
fn rust_tests(text: &str) -> Vec<Range<usize>> {
    let (mut ranges, mut open, mut offset) = (Vec::new(), None, 0);
    for line in text.split_inclusive('\n') {
        let (words, indentation) = (line.trim(), line.len() - line.trim_start().len());
        match open {
            None if words == "#[test]" || words.starts_with("#[cfg(test)]") || words.starts_with("#[cfg(all(test") => {
                open = Some((offset, indentation))
            }
            Some((start, level)) if indentation == level && words.ends_with(['}', ';']) => {
                ranges.push(start..offset + line.len());
                open = None;
            }
            _ => {}
        }
        offset += line.len();
    }
    ranges
}
