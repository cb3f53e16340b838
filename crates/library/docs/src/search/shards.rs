//! The index as files for the page. They are scripts, because a page that is opened from disk can load nothing else.

use rayon::prelude::*;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::{Index, sections};
use crate::address::encode;
use crate::{Site, Topic};

const SHARD_BYTES: usize = 64 * 1024;
const PAGES_IN_A_SHARD: usize = 8;
/// Five bits to a character. The second half says that more follow.
const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

/// By name. `index` has the words, each `words-N` a range of stems, and each `pages-N` the text for snippets.
pub(crate) fn files(site: &Site, index: &Index) -> Vec<(String, String)> {
    let packed: Vec<_> = index.postings.par_iter().map(|(stem, postings)| (stem, pack(postings))).collect();
    let (mut firsts, mut groups, mut size) = (Vec::new(), Vec::<Vec<_>>::new(), SHARD_BYTES);
    for (stem, postings) in &packed {
        if size + postings.len() >= SHARD_BYTES {
            firsts.push(stem);
            groups.push(Vec::new());
            size = 0;
        }
        size += stem.len() + postings.len();
        groups.last_mut().into_iter().for_each(|group| group.push((stem, postings)));
    }
    let numbers: Vec<_> = (0..site.pages.len()).collect();
    let words = groups.par_iter().enumerate().map(|(number, group)| script(format!("words-{number}"), &json!(group)));
    let pages = |numbers: &[usize]| numbers.iter().map(|number| page(Topic { site, number: *number })).collect();
    let pages = numbers
        .par_chunks(PAGES_IN_A_SHARD)
        .enumerate()
        .map(|(number, numbers)| script(format!("pages-{number}"), &pages(numbers)));
    let mut files: Vec<_> = words.chain(pages).collect();
    // A browser must not put a shard that it has kept together with a newer one.
    let digests: Vec<_> = files.par_iter().map(|(_, text)| Sha256::digest(text)).collect();
    let version = hex::encode(&Sha256::digest(digests.concat())[..6]);
    let words = index.words.iter().map(String::as_str).collect::<Vec<_>>().join("\n");
    files.push(script(
        "index".to_owned(),
        &json!({"version": version, "words": words, "firsts": firsts, "pagesInAShard": PAGES_IN_A_SHARD}),
    ));
    files
}

fn script(name: String, data: &Value) -> (String, String) {
    let text = format!("coreDocs.receive({},{data})\n", json!(name));
    (name, text)
}

fn page(topic: Topic<'_>) -> Value {
    let sections: Vec<_> =
        topic.page().body.sections.iter().map(|section| [&section.anchor, &section.heading, &section.text]).collect();
    let repository = Some(topic.repository()).filter(|_| topic.site.collection.origins.len() > 1);
    json!([encode(&topic.site.places[topic.number]), topic.title(), repository, sections])
}

/// Each page is given as its distance from the one before.
fn pack(postings: &[u32]) -> String {
    let (mut text, mut last) = (String::with_capacity(postings.len() * 2), 0);
    for ([page, section], positions) in sections(postings) {
        for mut number in [page - last, section, positions.len() as u32].into_iter().chain(positions.iter().copied()) {
            while number >= 32 {
                text.push(DIGITS[32 + number as usize % 32].into());
                number /= 32;
            }
            text.push(DIGITS[number as usize].into());
        }
        last = page;
    }
    text
}
