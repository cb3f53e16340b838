//! Runs the commands that change something, and tells what they did.

use serde_json::json;

use super::installed::{self, Package, query};
use super::tool::Tool;
use crate::host::program::{Ran, ask};
use crate::outcome::{Outcome, Stop, fields};
use crate::task::Task;

/// Such as `("install", ["nginx"])`.
pub(super) type Step = (&'static str, Vec<String>);

pub(super) fn carry_out(
    task: &mut Task<'_>,
    tool: &Tool<'_>,
    before: &[Package],
    steps: &[Step],
    mut results: Vec<String>,
) -> Outcome {
    let (mut planned, mut has_streams) = (Vec::new(), false);
    for (action, names) in steps {
        let choices = if matches!(*action, "install" | "upgrade") { tool.choices(action) } else { Vec::new() };
        let words = [if task.is_check { "--assumeno" } else { "--assumeyes" }, action];
        let words: Vec<_> = words.into_iter().chain(choices.iter().chain(names).map(String::as_str)).collect();
        let ran = tool.run(task, &words)?;
        let is_declined =
            task.is_check && [&ran.stdout, &ran.stderr].iter().any(|text| text.contains("Operation aborted"));
        if !ran.is_good() && !is_declined {
            return Err(failure(&ran));
        }
        has_streams |= ran.stdout.contains(" module streams:");
        planned.extend(plan(&ran.stdout, before));
    }
    let changes = if tool.arguments.flag("download_only") {
        planned.iter().filter_map(|line| Some(format!("Downloaded: {}", line.strip_prefix("Installed: ")?))).collect()
    } else if task.is_check || steps.is_empty() {
        planned
    } else {
        let [answer] = ask(task, [&query(tool.arguments, &["--all"])])?;
        let after = installed::read(answer)?;
        let new = after.iter().filter(|package| !before.contains(package));
        let gone = before.iter().filter(|package| !after.contains(package));
        let gone = gone.map(|package| format!("Removed: {}", package.label()));
        new.map(|package| format!("Installed: {}", package.label())).chain(gone).collect()
    };
    let is_changed = has_streams || !changes.is_empty();
    let said = match (is_changed, task.is_check) {
        (false, _) => "Nothing to do",
        (true, true) => "Check mode: No changes made, but would have if not in check mode",
        (true, false) => "",
    };
    results.extend(changes);
    Ok(fields(json!({"changed": is_changed, "msg": said, "rc": 0, "results": results})))
}

fn failure(ran: &Ran) -> Stop {
    if ran.is_absent() || ran.stderr.contains("GPG check FAILED") {
        return ran.failure();
    }
    let lines = ran.stdout.lines().chain(ran.stderr.lines());
    let unknown = lines.filter_map(|line| line.strip_prefix("No match for argument: "));
    let failures: Vec<_> = unknown.map(|name| format!("No package {name} available.")).collect();
    ran.failure().with(json!({"failures": failures, "rc": 1, "results": []}))
}

/// From the table that dnf shows before it asks.
fn plan(text: &str, before: &[Package]) -> Vec<String> {
    let (mut changes, mut heading, mut words) = (Vec::new(), "", Vec::new());
    for line in text.lines() {
        if !line.starts_with(' ') {
            heading = if line.contains("Groups") || line.contains(" groups") || line.contains("module pro") {
                ""
            } else {
                line
            };
            words.clear();
            continue;
        }
        // A long name has a line to itself.
        words.extend(line.split_whitespace());
        if words.len() == 1 {
            continue;
        }
        if let [name, architecture, version, _, ..] = std::mem::take(&mut words)[..]
            && name != "replacing"
        {
            let label = format!("{name}-{}.{architecture}", version.strip_prefix("0:").unwrap_or(version));
            match heading.split([' ', ':']).next() {
                Some("Installing") => changes.push(format!("Installed: {label}")),
                Some("Removing") => changes.push(format!("Removed: {label}")),
                Some("Upgrading" | "Downgrading") => {
                    changes.push(format!("Installed: {label}"));
                    let old = before.iter().filter(|old| old.name == name && old.architecture == architecture);
                    changes.extend(old.map(|old| format!("Removed: {}", old.label())));
                }
                _ => {}
            }
        }
    }
    changes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrapped_row_and_a_group_are_read_ugly() {
        let table = "Installing:\n a-long-name\n    noarch 2:1.0-1 old 6 k\n     replacing  a.noarch 1-1 x\n\
                     Installing Groups:\n Four Words Long Name\nRemoving:\n b x86_64 0:1-1 old 6 k\n\nTransaction Summary\n";
        assert_eq!(plan(table, &[]), ["Installed: a-long-name-2:1.0-1.noarch", "Removed: b-1-1.x86_64"]);
    }
}
