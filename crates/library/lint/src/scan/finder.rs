//! Finds the few lines on which a rule could match, in one pass for all rules.

use std::ops::Range;

use aho_corasick::AhoCorasick;
use regex_automata::meta::Regex;
use regex_automata::util::prefilter::Prefilter;
use regex_automata::{Input, MatchKind};

use crate::rule::Expression;

/// The most that the vectorised search takes. Several passes of it beat one of an automaton.
const LITERALS_IN_A_PASS: usize = 48;

pub(crate) struct Finder {
    passes: Vec<Pass>,
}

struct Pass {
    search: Search,
    /// The rule of each literal, or all the rules of the pass.
    rules: Vec<usize>,
}

enum Search {
    /// One finds a line quickly, and the other tells whose literals are in it.
    Literals(Prefilter, AhoCorasick),
    /// For the rules that have no literal.
    Patterns(Regex),
    EveryLine,
}

impl Finder {
    /// Each expression is made [`Expression::within_lines`], and comes with the number to report it by.
    pub(crate) fn new<'a>(expressions: impl IntoIterator<Item = (usize, &'a Expression)>) -> Self {
        let (mut literal, bare): (Vec<_>, Vec<_>) =
            expressions.into_iter().partition(|(_, one)| one.literals().is_some());
        // A pass compares only as many bytes as its shortest literal has, so short ones are kept together.
        literal.sort_by_key(|(_, one)| one.literals().into_iter().flatten().map(Vec::len).min());
        let (mut passes, mut literals, mut rules) = (Vec::new(), Vec::new(), Vec::new());
        for (rule, expression) in literal {
            let own = expression.literals().unwrap_or_default();
            if literals.len() + own.len() > LITERALS_IN_A_PASS {
                passes.extend(Pass::of_literals(std::mem::take(&mut literals), std::mem::take(&mut rules)));
            }
            literals.extend(own);
            rules.resize(literals.len(), rule);
        }
        passes.extend(Pass::of_literals(literals, rules));
        if !bare.is_empty() {
            let union =
                Regex::builder().build_many_from_hir(&bare.iter().map(|(_, one)| &one.tree).collect::<Vec<_>>());
            let rules = bare.iter().map(|(rule, _)| *rule).collect();
            passes.push(Pass { search: union.map_or(Search::EveryLine, Search::Patterns), rules });
        }
        Self { passes }
    }

    /// Calls `visit` at most once for each rule and line. The line is without its end.
    pub(crate) fn candidates(&self, text: &str, mut visit: impl FnMut(usize, Range<usize>)) {
        let mut present = Vec::new();
        for Pass { search, rules } in &self.passes {
            let mut at = 0;
            while let Some(found) = search.next(text, at).filter(|found| *found < text.len() || !text.ends_with('\n')) {
                let line;
                (line, at) = line_around(text, found);
                present.clear();
                match search {
                    Search::Literals(_, all) => {
                        for rule in
                            all.find_overlapping_iter(&text[line.clone()]).map(|literal| rules[literal.pattern()])
                        {
                            if !present.contains(&rule) {
                                present.push(rule);
                            }
                        }
                    }
                    _ => present.extend(rules),
                }
                present.iter().for_each(|rule| visit(*rule, line.clone()));
            }
        }
    }
}

impl Pass {
    fn of_literals(literals: Vec<&Vec<u8>>, rules: Vec<usize>) -> Option<Self> {
        let both = Prefilter::new(MatchKind::LeftmostFirst, &literals).zip(AhoCorasick::new(&literals).ok());
        (!rules.is_empty()).then(|| Self {
            search: both.map_or(Search::EveryLine, |(first, all)| Search::Literals(first, all)),
            rules,
        })
    }
}

impl Search {
    fn next(&self, text: &str, at: usize) -> Option<usize> {
        match self {
            _ if at >= text.len() => None,
            Self::Literals(first, _) => first.find(text.as_bytes(), (at..text.len()).into()).map(|span| span.start),
            Self::Patterns(union) => {
                union.search_half(&Input::new(text).range(at..).earliest(true)).map(|end| end.offset())
            }
            Self::EveryLine => Some(at),
        }
    }
}

/// The line without its end, and where the next begins.
pub(crate) fn line_around(text: &str, offset: usize) -> (Range<usize>, usize) {
    let (before, after) = text.as_bytes().split_at(offset);
    let start = memchr::memrchr(b'\n', before).map_or(0, |end| end + 1);
    let end = memchr::memchr(b'\n', after).map_or(text.len(), |end| offset + end);
    (start..end - usize::from(text[start..end].ends_with('\r')), end + 1)
}
