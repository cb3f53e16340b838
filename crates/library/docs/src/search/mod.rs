//! Finding sections by their words.

mod query;
pub(crate) mod shards;
mod snippet;
mod words;

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;
use rayon::prelude::*;

pub use query::Hit;

use crate::Site;
use crate::site::Page;

/// Longer ones are checksums and the like.
const LONGEST_WORD: usize = 40;
/// A position is the word's number times this, plus its field.
const FIELDS: u32 = 4;
const BODY: u32 = 0;
const TAG: u32 = 1;
const HEADING: u32 = 2;
const TITLE: u32 = 3;

#[derive(Default)]
pub struct Index {
    /// As they are spelt, for completing and correcting a query.
    words: BTreeSet<String>,
    /// For each stem, and each section that has it: the page, the section, a count, and that many positions.
    postings: BTreeMap<String, Vec<u32>>,
}

/// The index of some pages. A word is folded and stemmed only the first time that it is met.
#[derive(Default)]
struct Part<'a> {
    words: Vec<String>,
    known: HashMap<&'a str, Vec<usize>>,
    stems: HashMap<String, usize>,
    /// Each with where its last section begins.
    postings: Vec<(usize, Vec<u32>)>,
}

impl Index {
    pub fn of(site: &Site) -> Self {
        let share = site.pages.len().div_ceil(rayon::current_num_threads()).max(1);
        let part = |(number, pages)| Part::of(number * share, pages);
        let mut index = Self::default();
        for mut part in site.pages.par_chunks(share).enumerate().map(part).collect::<Vec<_>>() {
            index.words.extend(part.words);
            for (stem, number) in part.stems {
                let (all, own) =
                    (index.postings.entry(stem).or_default(), std::mem::take(&mut part.postings[number].1));
                all.reserve_exact(own.len());
                all.extend(own);
            }
        }
        index
    }
}

impl<'a> Part<'a> {
    fn of(first: usize, pages: &'a [Page]) -> Self {
        let mut part = Self::default();
        for (page, number) in pages.iter().zip(first as u32..) {
            for (section, turn) in page.body.sections.iter().zip(0..) {
                // The title and the tags count for every section, so that `ansible vault` finds the one by the other.
                for (field, text) in [(TITLE, &page.title), (HEADING, &section.heading), (BODY, &section.text)] {
                    part.add([number, turn], field, text);
                }
                page.matter
                    .tags
                    .iter()
                    .zip(0..)
                    .for_each(|(tag, count)| part.add([number, turn], TAG + count * 16 * FIELDS, tag));
            }
        }
        part
    }

    fn add(&mut self, section: [u32; 2], first: u32, text: &'a str) {
        for ((_, word), position) in words::split(text).zip((first..).step_by(FIELDS as usize)) {
            let stems = self.known.entry(word).or_insert_with(|| {
                let forms = [word].into_iter().chain(words::humps(word)).filter(|form| form.len() <= LONGEST_WORD);
                let number = |form| {
                    let (folded, next) = (words::fold(form), self.stems.len());
                    let number = *self.stems.entry(words::stem(&folded).into_owned()).or_insert(next);
                    self.postings.resize_with(self.stems.len(), Default::default);
                    self.words.push(folded);
                    number
                };
                forms.map(number).collect()
            });
            for stem in stems {
                let (last, postings) = &mut self.postings[*stem];
                if !postings[*last..].starts_with(&section) {
                    *last = postings.len();
                    postings.extend([section[0], section[1], 0]);
                }
                postings[*last + 2] += 1;
                postings.push(position);
            }
        }
    }
}

/// Each section's page and number, with the positions.
fn sections(mut postings: &[u32]) -> impl Iterator<Item = ([u32; 2], &[u32])> {
    std::iter::from_fn(move || {
        let ([page, section, count], rest) = postings.split_first_chunk()?;
        let positions;
        (positions, postings) = rest.split_at(*count as usize);
        Some(([*page, *section], positions))
    })
}
