//! The parameter `list`.

use serde_json::{Value, json};

use super::tool::Tool;
use crate::outcome::{Outcome, fields};
use crate::task::Task;

const FORMAT: &str = "--queryformat=%{name} %{epoch} %{version} %{release} %{arch} %{reponame}\n";

pub(super) fn list(task: &mut Task<'_>, tool: &Tool<'_>, subject: &str) -> Outcome {
    let filters: &[&[&str]] = match subject {
        "repos" | "repositories" => {
            let rows = tool.ask(task, &["repolist", "--enabled"])?;
            let names = rows.iter().filter(|row| !row.starts_with("repo id")).filter_map(|row| row.split(' ').next());
            let results: Value = names.map(|name| json!({"repoid": name, "state": "enabled"})).collect();
            return Ok(fields(json!({"msg": "", "results": results})));
        }
        "installed" => &[&["--installed"]],
        "available" => &[&["--available"]],
        "updates" | "upgrades" => &[&["--upgrades"]],
        _ => &[&["--installed", subject], &["--available", subject]],
    };
    let mut results = Vec::new();
    for filter in filters {
        let rows = tool.ask(task, &[&["repoquery", FORMAT], *filter].concat())?;
        results.extend(rows.iter().filter_map(|row| package(row, filter.contains(&"--installed"))));
    }
    Ok(fields(json!({"msg": "", "results": results})))
}

fn package(row: &str, is_installed: bool) -> Option<Value> {
    let [name, epoch, version, release, architecture, source] = row.split(' ').collect::<Vec<_>>()[..] else {
        return None;
    };
    let label = format!("{epoch}:{name}-{version}-{release}.{architecture}");
    Some(json!({
        "name": name, "epoch": epoch, "version": version, "release": release, "arch": architecture, "repo": source,
        "envra": label, "nevra": label, "yumstate": if is_installed { "installed" } else { "available" },
    }))
}
