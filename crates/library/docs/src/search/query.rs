//! From what was typed to the best section of each page. `engine.js` does the same for the page.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use serde_json::{Value, json};

use super::{BODY, FIELDS, HEADING, Index, TAG, TITLE, sections, snippet, words};
use crate::links::fragment;
use crate::{Site, Topic};

const WEIGHTS: [(u32, f64); 3] = [(TITLE, 10.0), (HEADING, 5.0), (TAG, 3.0)];
const PHRASE: f64 = 8.0;
/// What a match is worth if the word had to be completed, or corrected once or twice.
const COMPLETED: f64 = 0.5;
const CORRECTED: [f64; 2] = [0.6, 0.4];
/// These are asked for only in a phrase, or if there is nothing else.
const FILLERS: &str = "a an and are can do does for how i in is it of on or the to what with";
const MOST_WORDS: usize = 32;
const MOST_GUESSES: usize = 50;

pub struct Hit<'a> {
    pub topic: Topic<'a>,
    /// Empty for the top of the page, as is the anchor.
    pub heading: &'a str,
    pub anchor: &'a str,
    pub score: f64,
    /// Each piece with whether it is a match.
    pub snippet: Vec<(bool, String)>,
}

impl Hit<'_> {
    pub fn json(&self) -> Value {
        let topic = self.topic;
        json!({
            "title": topic.title(), "repo": topic.repository(), "path": topic.path(), "section": self.heading, "score": self.score,
            "snippet": self.snippet.iter().map(|(_, text)| text.as_str()).collect::<String>(), "id": topic.id(), "anchor": self.anchor,
            "url": crate::address::encode(&topic.site.places[topic.number]) + &fragment(self.anchor),
        })
    }
}

/// Words that must stand together: one word, a `snake_case` name, two ideographs, or a quotation.
struct Clause {
    words: Range<usize>,
    is_quoted: bool,
}

/// By page and section: what a match is worth there, and where the word is.
type Found = BTreeMap<[u32; 2], (f64, Vec<u32>)>;

fn parse(query: &str) -> (Vec<(String, bool)>, Vec<Clause>) {
    let (mut all, mut clauses) = (Vec::new(), Vec::new());
    for (part, is_quoted) in query.split(['"', '“', '”', '„']).zip([false, true].into_iter().cycle()) {
        for chunk in if is_quoted { vec![part] } else { part.split_whitespace().collect() } {
            let start = all.len();
            all.extend(words::split(chunk).map(|(_, word)| (words::fold(word), is_quoted)).take(MOST_WORDS - start));
            let is_run = !is_quoted && all.len() > start + 2 && chunk.contains(words::is_ideograph);
            let ranges: Vec<_> = if is_run {
                (start..all.len() - 1).map(|first| first..first + 2).collect()
            } else {
                vec![Range { start, end: all.len() }]
            };
            clauses
                .extend(ranges.into_iter().filter(|words| !words.is_empty()).map(|words| Clause { words, is_quoted }));
        }
    }
    let is_filler = |Clause { words, is_quoted }: &Clause| {
        !is_quoted && words.len() == 1 && FILLERS.split(' ').any(|filler| filler == all[words.start].0)
    };
    if !clauses.iter().all(is_filler) {
        clauses.retain(|clause| !is_filler(clause));
    }
    (all, clauses)
}

/// What the match is worth, and where each run of these words begins.
fn together(words: &[Found], section: &[u32; 2]) -> Option<(f64, Vec<u32>)> {
    let (mut worth, mut starts) = words.first()?.get(section)?.clone();
    for (word, steps) in words.iter().zip(0..).skip(1) {
        let (own, positions) = word.get(section)?;
        worth = worth.min(*own);
        starts.retain(|start| positions.binary_search(&(start + steps * FIELDS)).is_ok());
    }
    (!starts.is_empty()).then_some((worth, starts))
}

/// The body gives 1, and at most 2 however often it says the word.
fn weight(starts: &[u32]) -> f64 {
    let count = |field| starts.iter().filter(|start| *start % FIELDS == field).count() as f64;
    WEIGHTS
        .iter()
        .filter(|(field, _)| count(*field) > 0.0)
        .fold(2.0 * count(BODY) / (count(BODY) + 1.0), |sum, (_, weight)| sum + weight)
}

impl Index {
    /// Sections that have every word; or if none has, those that have most.
    pub fn search<'a>(&self, site: &'a Site, query: &str, limit: usize) -> Vec<Hit<'a>> {
        let (words, clauses) = parse(query);
        let stems: Vec<_> = words
            .iter()
            .zip(1..)
            .map(|((word, is_quoted), count)| self.stems(word, *is_quoted, count == words.len()))
            .collect();
        let found: Vec<_> = stems.iter().map(|stems| self.find(stems)).collect();
        let judge = |section: &[u32; 2]| {
            let (mut met, mut score, mut focus) = (0, 0.0, None);
            for clause in &clauses {
                match together(&found[clause.words.clone()], section) {
                    Some((worth, starts)) => {
                        score += worth * weight(&starts)
                            + if clause.is_quoted && clause.words.len() > 1 { PHRASE } else { 0.0 };
                        focus = focus.or(starts.into_iter().find(|start| start % FIELDS == BODY));
                        met += 1;
                    }
                    None if clause.is_quoted => return None,
                    None => {}
                }
            }
            if let Some((worth, starts)) = together(&found, section).filter(|_| clauses[0].words.len() < words.len()) {
                score += worth * PHRASE;
                focus = starts.into_iter().find(|start| start % FIELDS == BODY).or(focus);
            }
            (met > 0).then_some((met, (score * 100.0).round() / 100.0, *section, focus.unwrap_or(0) / FIELDS))
        };
        let candidates: BTreeSet<_> = found.iter().flat_map(Found::keys).collect();
        let mut ranked: Vec<_> = candidates.into_iter().filter_map(judge).collect();
        let most = ranked.iter().map(|(met, ..)| *met).max();
        ranked.retain(|(met, ..)| Some(*met) == most);
        ranked.sort_by(|left, right| right.1.total_cmp(&left.1));
        let mut seen = BTreeSet::new();
        ranked.retain(|(_, _, [page, _], _)| seen.insert(*page));
        let wanted = stems.iter().flat_map(BTreeMap::keys).map(String::as_str).collect();
        let hit = |(_, score, [page, turn], focus): (usize, f64, [u32; 2], u32)| {
            let topic = Topic { site, number: page as usize };
            let section = &topic.page().body.sections[turn as usize];
            let heading = if turn == 0 { "" } else { &section.heading };
            Hit {
                topic,
                heading,
                anchor: &section.anchor,
                score,
                snippet: snippet::around(&section.text, focus as usize, &wanted),
            }
        };
        ranked.into_iter().take(limit).map(hit).collect()
    }

    /// What a word may mean, and what each is worth. The last may be unfinished; any that is nowhere may be misspelt.
    fn stems(&self, word: &str, is_quoted: bool, is_last: bool) -> BTreeMap<String, f64> {
        let own = words::stem(word).into_owned();
        let (is_known, length) = (self.postings.contains_key(&own), word.chars().count());
        let mut guesses: Vec<(&String, f64)> = Vec::new();
        if !is_quoted && length > 1 && (is_last || !is_known) {
            let longer = self.words.range(word.to_owned()..).take_while(|known| known.starts_with(word));
            guesses.extend(longer.take(MOST_GUESSES).map(|known| (known, COMPLETED)));
        }
        if !is_quoted
            && !is_known
            && guesses.is_empty()
            && length > 2
            && !word.contains(|letter: char| letter.is_ascii_digit())
        {
            let most = if length > 4 { 2 } else { 1 };
            let near = self.words.iter().filter(|known| known.chars().count().abs_diff(length) <= most);
            let near: Vec<_> = near
                .map(|known| (known, strsim::osa_distance(word, known)))
                .filter(|(_, edits)| (1..=most).contains(edits))
                .collect();
            let fewest = near.iter().map(|(_, edits)| *edits).min();
            guesses.extend(
                near.into_iter()
                    .filter(|(_, edits)| Some(*edits) == fewest)
                    .take(MOST_GUESSES)
                    .map(|(known, edits)| (known, CORRECTED[edits - 1])),
            );
        }
        guesses.into_iter().map(|(known, worth)| (words::stem(known).into_owned(), worth)).chain([(own, 1.0)]).collect()
    }

    /// A section that has the word itself is not judged by the guesses.
    fn find(&self, stems: &BTreeMap<String, f64>) -> Found {
        let mut found = Found::new();
        for (stem, worth) in stems {
            for (section, positions) in sections(self.postings.get(stem).map_or(&[], Vec::as_slice)) {
                let (best, all) = found.entry(section).or_default();
                if *worth > *best {
                    (*best, *all) = (*worth, Vec::new());
                }
                all.extend(positions.iter().filter(|_| *worth == *best));
            }
        }
        found.values_mut().for_each(|(_, positions)| positions.sort_unstable());
        found
    }
}
