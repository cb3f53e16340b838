//! A page's headings and its plain text, gathered while it is rendered.

use std::collections::HashMap;

use unicode_normalization::char::is_combining_mark;

use super::{Body, Section};

/// The page around the text has ids that begin so, and no heading's can.
pub(super) const RESERVED: &str = "core:";

pub(super) struct Outline {
    pub(super) body: Body,
    /// The words so far of a heading that is open.
    heading: Option<String>,
    repeats: HashMap<String, usize>,
}

impl Outline {
    pub(super) fn new() -> Self {
        let body = Body { sections: vec![Section { level: 1, ..Section::default() }], ..Body::default() };
        Self { body, heading: None, repeats: HashMap::new() }
    }

    pub(super) fn text(&mut self, words: &str) {
        let Some(text) = self.heading.as_mut().or(self.body.sections.last_mut().map(|section| &mut section.text))
        else {
            return;
        };
        if !words.contains(['\n', '\t'])
            && !words.contains("  ")
            && !(words.starts_with(' ') && (text.is_empty() || text.ends_with(' ')))
        {
            return text.push_str(words);
        }
        for (index, word) in words.split([' ', '\n', '\t']).enumerate() {
            if index > 0 && !text.is_empty() && !text.ends_with(' ') {
                text.push(' ');
            }
            text.push_str(word);
        }
    }

    pub(super) fn begin_heading(&mut self) {
        self.heading = Some(String::new());
    }

    /// Gives its anchor.
    pub(super) fn end_heading(&mut self, level: u8, own_anchor: Option<String>) -> String {
        let words = self.heading.take().unwrap_or_default();
        let (plain, heading) = (
            own_anchor.filter(|anchor| !anchor.starts_with(RESERVED)).unwrap_or_else(|| slug(&words)),
            words.trim().to_owned(),
        );
        let mut anchor = plain.clone();
        while self.repeats.contains_key(&anchor) {
            let count = self.repeats.entry(plain.clone()).and_modify(|count| *count += 1).or_default();
            anchor = format!("{plain}-{count}");
        }
        self.repeats.insert(anchor.clone(), 0);
        self.body.anchors.insert(anchor.clone());
        if level == 1 && self.body.title.is_none() && self.body.sections.len() == 1 && !heading.is_empty() {
            self.body.sections[0].heading.clone_from(&heading);
            self.body.title = Some(heading);
        } else if !heading.is_empty() {
            self.body.sections.push(Section { anchor: anchor.clone(), heading, level, text: String::new() });
        }
        anchor
    }

    pub(super) fn finish(mut self) -> Body {
        for section in &mut self.body.sections {
            section.text = section.text.trim_end().to_owned();
        }
        self.body
    }
}

/// As GitHub makes it.
fn slug(heading: &str) -> String {
    let kept = |letter: char| match letter {
        ' ' => Some('-'),
        _ => (letter.is_alphanumeric() || is_combining_mark(letter) || "-_".contains(letter)).then_some(letter),
    };
    heading.trim().to_lowercase().chars().filter_map(kept).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn anchors_are_githubs_and_repeats_are_numbered_good() {
        let mut outline = Outline::new();
        let anchors = ["Set-up & use", "a", "a", "a 1", "a", "Größe: max_size (v1.2)", "日本語"].map(|heading| {
            outline.begin_heading();
            outline.text(heading);
            outline.end_heading(2, None)
        });
        assert_eq!(anchors, ["set-up--use", "a", "a-1", "a-1-1", "a-2", "größe-max_size-v12", "日本語"]);
    }
}
