//! Links, anchors and images that lead nowhere.

use core_i18n::{Diagnostic, Location, Message, Position, did_you_mean, message};
use serde_json::{Value, json};

use crate::links::{Link, Target};
use crate::{Site, Topic};

/// In one page. Each compares an anchor with all that its target has.
const MOST_HINTS: usize = 20;

#[derive(Debug)]
pub struct Problem {
    /// `link`, `anchor`, `image`, or `page` for one that cannot be read.
    kind: &'static str,
    target: Option<String>,
    pub diagnostic: Diagnostic,
}

impl Problem {
    pub fn json(&self) -> Value {
        let location = self.diagnostic.location();
        let position = location.and_then(|location| location.position);
        json!({
            "kind": self.kind, "file": location.map(|location| location.file.to_string_lossy()),
            "line": position.map(|position| position.line), "column": position.map(|position| position.column),
            "target": self.target, "message": self.diagnostic.message().to_string(),
            "cause": self.diagnostic.cause().map(Message::to_string),
        })
    }
}

impl Site {
    /// Addresses outside the workspace are not asked.
    pub fn problems(&self) -> Vec<Problem> {
        let unreadable =
            self.unreadable.iter().map(|error| Problem { kind: "page", target: None, diagnostic: error.clone() });
        let topics = (0..self.pages.len()).map(|number| Topic { site: self, number });
        unreadable.chain(topics.flat_map(problems_of)).collect()
    }

    /// Without the cost of describing them.
    pub fn broken_link_count(&self) -> usize {
        self.pages.iter().flat_map(|page| &page.body.links).filter(|link| self.is_broken(link)).count()
    }

    fn is_broken(&self, link: &Link) -> bool {
        match &link.target {
            Target::Page { page, anchor } => {
                !anchor.is_empty() && anchor != "top" && !self.pages[*page].body.anchors.contains(anchor)
            }
            other => matches!(other, Target::Broken(_)),
        }
    }

    pub fn link_count(&self) -> usize {
        let links = self.pages.iter().flat_map(|page| &page.body.links);
        links.filter(|link| !matches!(link.target, Target::Outside)).count()
    }
}

fn problems_of(topic: Topic<'_>) -> Vec<Problem> {
    let (text, mut line_ends) = (&topic.page().text, None);
    let problem = |(link, count): (&Link, usize)| {
        let target = link.written.as_str();
        let (kind, diagnostic) = match &link.target {
            Target::Broken(why) if link.is_image => {
                ("image", Diagnostic::failed(message!("broken-image", target = target)).with_cause(why.clone()))
            }
            Target::Broken(why) => {
                ("link", Diagnostic::failed(message!("broken-link", target = target)).with_cause(why.clone()))
            }
            Target::Page { page, anchor } => {
                let anchors = topic.site.pages[*page].body.anchors.iter().map(String::as_str);
                let hint = (count < MOST_HINTS).then(|| did_you_mean(anchor, anchors)).flatten();
                ("anchor", Diagnostic::failed(message!("broken-anchor", target = target)).with_hint(hint))
            }
            _ => return None,
        };
        let ends: &Vec<_> = line_ends.get_or_insert_with(|| memchr::memchr_iter(b'\n', text.as_bytes()).collect());
        let above = ends.partition_point(|end| *end < link.offset);
        let start = above.checked_sub(1).map_or(0, |line| ends[line] + 1);
        let position = Position {
            line: above + 1,
            column: text[start..text.floor_char_boundary(link.offset)].chars().count() + 1,
        };
        let diagnostic = diagnostic.at(Location { file: topic.file(), position: Some(position) });
        Some(Problem { kind, target: Some(target.to_owned()), diagnostic })
    };
    topic.page().body.links.iter().filter(|link| topic.site.is_broken(link)).zip(0..).filter_map(problem).collect()
}
