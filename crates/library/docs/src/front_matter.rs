//! The YAML or TOML at the head of a page.

use std::path::Path;

use core_i18n::{Diagnostic, Location, Message, Position, message};
use core_io::TextFile;
use core_io::yaml::{Document, Node, parse_boolean};

#[derive(Default)]
pub(crate) struct FrontMatter {
    /// Where the Markdown begins. 0 if there is no front matter.
    pub(crate) end: usize,
    pub(crate) is_broken: bool,
    pub(crate) title: Option<String>,
    pub(crate) description: Option<String>,
    pub(crate) tags: Vec<String>,
    pub(crate) weight: Option<f64>,
    pub(crate) is_draft: bool,
}

impl FrontMatter {
    pub(crate) fn read(text: &str, file: &Path) -> (Self, Option<Diagnostic>) {
        let Some((head, end)) = block(text) else { return (Self::default(), None) };
        let read = if head.starts_with('+') { from_toml(&head[3..]) } else { from_yaml(head, file) };
        match read {
            Ok(Some(matter)) => (Self { end, ..matter }, None),
            // Prose between two rules.
            Ok(None) => (Self::default(), None),
            Err(cause) => {
                let start = || Location { file: file.to_owned(), position: Some(Position { line: 1, column: 1 }) };
                let warning = Diagnostic::input(message!("front-matter-broken"))
                    .at(cause.location().cloned().unwrap_or_else(start));
                let warning = warning.with_cause(cause.cause().unwrap_or(cause.message()).clone());
                (Self { end, is_broken: true, ..Self::default() }, Some(warning))
            }
        }
    }

    /// `values` gives a key's one value, or those of its list.
    fn from(values: impl Fn(&str) -> Vec<String>) -> Self {
        let text = |key| values(key).into_iter().next().filter(|text| !text.trim().is_empty());
        let tags = [values("tags"), values("keywords")].concat();
        Self {
            title: text("title"),
            description: text("description"),
            tags: tags
                .iter()
                .flat_map(|list| list.split(','))
                .map(str::trim)
                .filter(|tag| !tag.is_empty())
                .map(Into::into)
                .collect(),
            weight: ["weight", "order", "nav_order", "sidebar_position"]
                .into_iter()
                .find_map(|key| text(key)?.parse().ok()),
            is_draft: text("draft").and_then(|word| parse_boolean(&word)).unwrap_or(false),
            ..Self::default()
        }
    }
}

/// With its first line and without its last; and where that one ends.
fn block(text: &str) -> Option<(&str, usize)> {
    let mut lines = text.split_inclusive('\n');
    let first = lines.next().filter(|line| matches!(line.trim_end(), "---" | "+++"))?;
    let mut length = first.len();
    for line in lines {
        if line.trim_end() == first.trim_end() || line.trim_end() == "..." {
            return Some((&text[..length], length + line.len()));
        }
        length += line.len();
    }
    None
}

fn from_yaml(head: &str, file: &Path) -> Result<Option<FrontMatter>, Diagnostic> {
    let has_key = |line: &str| {
        line.split_once(':')
            .is_some_and(|(key, _)| key.trim().chars().all(|letter| letter.is_alphanumeric() || "-_".contains(letter)))
    };
    let document = match Document::parse(&TextFile::decode(file, head.as_bytes())?) {
        Err(_) if !head.lines().any(has_key) => return Ok(None),
        other => other?,
    };
    let top = document.root();
    let values = |key: &str| {
        let nodes = top.get(key).map(|node| node.items().unwrap_or(std::slice::from_ref(node))).unwrap_or_default();
        nodes.iter().filter(|node| !node.is_null()).filter_map(Node::text).map(str::to_owned).collect()
    };
    Ok((top.entries().is_some() || head.lines().skip(1).all(|line| line.trim().is_empty()))
        .then(|| FrontMatter::from(values)))
}

fn from_toml(head: &str) -> Result<Option<FrontMatter>, Diagnostic> {
    let table: serde_json::Value =
        toml::from_str(head).map_err(|error| Diagnostic::input(Message::verbatim(error.message())))?;
    let values = |key: &str| {
        let values = table.get(key).map(|value| value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice));
        values
            .unwrap_or_default()
            .iter()
            .map(|value| value.as_str().map_or_else(|| value.to_string(), Into::into))
            .collect()
    };
    Ok(Some(FrontMatter::from(values)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> (FrontMatter, Option<Diagnostic>) {
        FrontMatter::read(text, Path::new("a.md"))
    }

    #[test]
    fn yaml_and_toml_say_the_same_good() {
        for head in [
            "---\ntitle: 1.10\ntags: a, b\nweight: 2\ndraft: yes\n---\n",
            "+++\ntitle = '1.10'\ntags = ['a', 'b']\nweight = 2\ndraft = true\n+++\n",
        ] {
            let (matter, warning) = read(&format!("{head}text"));
            assert_eq!((matter.title.as_deref(), matter.weight, matter.is_draft), (Some("1.10"), Some(2.0), true));
            assert_eq!((matter.tags.join("|"), matter.end, warning.is_none()), ("a|b".into(), head.len(), true));
        }
    }

    #[test]
    fn text_between_two_rules_is_no_front_matter_ugly() {
        for text in
            ["---\nJust words\n---\n", "---\n# Heading\n---\n", "---\n* a\n* b\n---\n", "---\ntitle: never closed\n"]
        {
            assert!(matches!(read(text), (FrontMatter { end: 0, .. }, None)), "{text}");
        }
    }
}
