//! Links, anchors and images that lead nowhere.

use core_i18n::{Diagnostic, Location, Message, Position, did_you_mean, message};
use serde_json::{Value, json};

use crate::links::{Link, Target};
use crate::{Site, Topic};

#[derive(Debug)]
pub struct Problem {
    /// `link`, `anchor`, `image`, or `page` for one that cannot be read.
    kind: &'static str,
    target: Option<String>,
    pub diagnostic: Diagnostic,
}

impl Problem {
    pub fn is_link(&self) -> bool {
        self.target.is_some()
    }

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
        unreadable
            .chain(topics.flat_map(|topic| topic.page().body.links.iter().filter_map(move |link| problem(topic, link))))
            .collect()
    }

    pub fn link_count(&self) -> usize {
        let links = self.pages.iter().flat_map(|page| &page.body.links);
        links.filter(|link| !matches!(link.target, Target::Outside)).count()
    }
}

fn problem(topic: Topic<'_>, link: &Link) -> Option<Problem> {
    let target = link.written.as_str();
    let (kind, diagnostic) = match &link.target {
        Target::Broken(why) if link.is_image => {
            ("image", Diagnostic::failed(message!("broken-image", target = target)).with_cause(why.clone()))
        }
        Target::Broken(why) => {
            ("link", Diagnostic::failed(message!("broken-link", target = target)).with_cause(why.clone()))
        }
        Target::Page { page, anchor } => {
            let anchors = &topic.site.pages[*page].body.anchors;
            if anchor.is_empty() || anchor == "top" || anchors.contains(anchor) {
                return None;
            }
            let hint = did_you_mean(anchor, anchors.iter().map(String::as_str));
            ("anchor", Diagnostic::failed(message!("broken-anchor", target = target)).with_hint(hint))
        }
        _ => return None,
    };
    let text = &topic.page().text;
    let before = &text[..text.floor_char_boundary(link.offset)];
    let position =
        Position { line: before.matches('\n').count() + 1, column: before.rsplit('\n').next()?.chars().count() + 1 };
    let diagnostic = diagnostic.at(Location { file: topic.file(), position: Some(position) });
    Some(Problem { kind, target: Some(target.to_owned()), diagnostic })
}
