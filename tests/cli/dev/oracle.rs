//! What git says, counted independently of the product's own parser.

use serde_json::{Value, json};

use crate::support::Sandbox;

const FIELDS: [&str; 9] =
    ["branch", "upstream", "staged", "modified", "untracked", "conflicted", "ahead", "behind", "stashes"];

fn according_to_git(sandbox: &Sandbox, name: &str) -> Value {
    let arguments = ["-C", name, "--no-optional-locks", "status", "--porcelain=v2", "--branch", "--show-stash"];
    let text = sandbox.ran(sandbox.program("git", arguments).output().unwrap()).exits(0).stdout;
    let header = |name: &str| text.lines().find_map(|line| line.strip_prefix(&format!("# {name} ")));
    let starting = |start: &str| text.lines().filter(|line| line.starts_with(start)).count();
    let changed = |column: usize| {
        text.lines().filter(|line| line.starts_with(['1', '2']) && line.as_bytes()[column] != b'.').count()
    };
    let distance = |side: usize| {
        header("branch.ab").map_or(0, |counts| counts.split(' ').nth(side).unwrap()[1..].parse().unwrap())
    };
    json!({
        "branch": header("branch.head").filter(|name| *name != "(detached)"),
        "upstream": header("branch.upstream"),
        "staged": changed(2),
        "modified": changed(3),
        "untracked": starting("? "),
        "conflicted": starting("u "),
        "ahead": distance(0),
        "behind": distance(1),
        "stashes": header("stash").map_or(0, |count| count.parse().unwrap()),
    })
}

pub(super) struct Compared {
    pub(super) rows: Vec<Value>,
    /// How many of them were answered without `git status`.
    pub(super) in_process: usize,
}

/// Fails, showing `story` for the repository, unless every row equals git's account.
#[track_caller]
pub(super) fn compare(sandbox: &Sandbox, story: impl Fn(&str) -> String) -> Compared {
    let ran = sandbox.ran(sandbox.command("dev status --json").env("CORE_LOG", "core_git=debug").output().unwrap());
    let rows = ran.json()["repos"].as_array().unwrap_or_else(|| panic!("{ran}")).clone();
    for row in &rows {
        let name = row["name"].as_str().unwrap();
        let ours: Value = FIELDS.map(|field| (field, row[field].clone())).into_iter().collect();
        assert_eq!(
            (&row["error"], ours),
            (&Value::Null, according_to_git(sandbox, name)),
            "{name}:\n{}\n{}",
            story(name),
            ran.stderr
        );
    }
    Compared { in_process: rows.len() - ran.stderr.matches("asking git").count(), rows }
}
