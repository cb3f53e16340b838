//! Each takes repositories sorted by name, with all their dependencies among them. Arrows point at what
//! is depended on.

use std::collections::HashSet;

use core_command_line::{Line, Tone};
use core_workspace::Repository;

fn position(repositories: &[Repository], name: &str) -> Option<usize> {
    repositories.binary_search_by_key(&name, |repository| &repository.name).ok()
}

/// A repository's dependencies are spelt out once; `(*)` marks where they are not repeated.
pub(super) fn tree(repositories: &[Repository]) -> Vec<Line> {
    let needed: HashSet<_> = repositories.iter().flat_map(|repository| &repository.depends_on).collect();
    let tops = repositories.iter().rev().filter(|repository| !needed.contains(&repository.name));
    let mut stack: Vec<_> = tops.map(|repository| (repository, String::new(), String::new())).collect();
    let (mut lines, mut expanded) = (Vec::new(), HashSet::new());
    while let Some((repository, lead, indent)) = stack.pop() {
        let repeated = !repository.depends_on.is_empty() && !expanded.insert(&repository.name);
        let tone = if lead.is_empty() { Tone::Strong } else { Tone::Plain };
        lines.push(
            Line::new(Tone::Faint, lead)
                .then(tone, &repository.name)
                .then(Tone::Faint, if repeated { " (*)" } else { "" }),
        );
        let below = repository.depends_on.iter().filter(|_| !repeated).filter_map(|name| position(repositories, name));
        for (from_end, dependency) in below.rev().enumerate() {
            let (branch, trunk) = if from_end == 0 { ("└── ", "    ") } else { ("├── ", "│   ") };
            stack.push((&repositories[dependency], format!("{indent}{branch}"), format!("{indent}{trunk}")));
        }
    }
    lines
}

pub(super) fn dot(repositories: &[Repository]) -> Vec<Line> {
    let quoted = |name: &str| format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\""));
    let mut lines = vec!["digraph workspace {".to_owned()];
    for repository in repositories {
        lines.push(format!("  {};", quoted(&repository.name)));
        lines.extend(
            repository.depends_on.iter().map(|name| format!("  {} -> {};", quoted(&repository.name), quoted(name))),
        );
    }
    lines.into_iter().chain(["}".to_owned()]).map(Line::from).collect()
}

/// Names appear only as labels, with anything but plain characters as an entity: `end`, quotes and
/// brackets all mean something to Mermaid.
pub(super) fn mermaid(repositories: &[Repository]) -> Vec<Line> {
    let entity = |character: char| match character.is_alphanumeric() || "-_./ ".contains(character) {
        true => character.to_string(),
        false => format!("#{};", u32::from(character)),
    };
    let nodes = repositories
        .iter()
        .enumerate()
        .map(|(id, repository)| format!("  n{id}[\"{}\"]", repository.name.chars().map(entity).collect::<String>()));
    let edges = repositories.iter().enumerate().flat_map(|(from, repository)| {
        repository
            .depends_on
            .iter()
            .filter_map(move |name| Some(format!("  n{from} --> n{}", position(repositories, name)?)))
    });
    ["graph TD".to_owned()].into_iter().chain(nodes).chain(edges).map(Line::from).collect()
}
