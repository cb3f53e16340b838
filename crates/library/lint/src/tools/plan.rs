//! Which outside linters apply, where each runs, and on what.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, Message, did_you_mean, message};

use super::known::{self, Tool};
use crate::{Files, Language};

pub(super) struct Planned<'a> {
    pub(super) name: &'a str,
    /// Why it does not run, if it does not.
    pub(super) work: Result<(Tool<'a>, Vec<Home>), Message>,
}

/// A folder that a tool runs in.
pub(super) struct Home {
    pub(super) folder: PathBuf,
    pub(super) program: PathBuf,
    pub(super) files: Vec<PathBuf>,
}

/// With no `categories`, the groups of the languages that are there, and `more`.
pub(super) fn plan<'a>(
    files: &Files<'a>,
    categories: &[String],
    more: &[&str],
) -> Result<Vec<Planned<'a>>, Diagnostic> {
    let (project, tools) = (files.project, known::all(&files.project.tools));
    let mut known: Vec<_> = Language::all().map(known::group_of).chain(["security", "compliance"]).collect();
    known.extend(project.groups.keys().map(String::as_str));
    if let Some(unknown) = categories.iter().find(|category| !known.contains(&category.as_str())) {
        let refusal =
            Diagnostic::input(message!("category-unknown", name = unknown)).with_hint(message!("hint-category"));
        return Err(refusal.with_hint(did_you_mean(unknown, known)));
    }
    let mut groups: Vec<_> = categories.iter().map(String::as_str).collect();
    if groups.is_empty() {
        groups.extend(files.languages().into_iter().map(|language| -> &str { known::group_of(language) }));
    }
    groups.extend(more);
    let mut names: Vec<_> =
        groups.iter().filter_map(|group| project.groups.get(*group)).flatten().map(String::as_str).collect();
    let is_in_unlisted_group = |tool: &&Tool<'_>| {
        let is_general = tool.languages.is_empty() && categories.is_empty();
        is_general || tool.groups().iter().any(|group| groups.contains(group) && !project.groups.contains_key(*group))
    };
    names.extend(tools.iter().filter(is_in_unlisted_group).map(|tool| tool.name));
    names.sort_unstable();
    names.dedup();
    let planned = |name: &'a str| match tools.iter().find(|tool| tool.name == name) {
        Some(tool) => Some(Planned { name, work: homes(files, tool)?.map(|homes| (tool.clone(), homes)) }),
        None => Some(Planned { name, work: Err(message!("tool-undeclared")) }),
    };
    Ok(names.into_iter().filter_map(planned).collect())
}

/// `None` if none of the files is in its languages.
fn homes(files: &Files<'_>, tool: &Tool<'_>) -> Option<Result<Vec<Home>, Message>> {
    let (mut by_folder, mut found) = (BTreeMap::<_, Vec<_>>::new(), BTreeMap::new());
    for file in files
        .all
        .iter()
        .filter(|file| tool.languages.is_empty() || (tool.languages.contains(&file.language) && !file.only_secrets))
    {
        let path = files.absolute(file);
        let parent = path.parent().unwrap_or(&path);
        let home = found.entry(parent.to_owned()).or_insert_with(|| home_of(parent, tool, &files.project.root));
        by_folder.entry(home.clone()).or_default().push(path);
    }
    by_folder.first_key_value()?;
    let (name, search) = (tool.command[0], std::env::var_os("PATH"));
    let locate = |folder: &Path| {
        let mut own = folder
            .ancestors()
            .flat_map(|above| ["node_modules/.bin", "vendor/bin", ".venv/bin"].map(|bin| above.join(bin).join(name)));
        own.find(|program| program.is_file()).or_else(|| which::which_in(name, search.as_ref(), folder).ok())
    };
    let homes = by_folder.into_iter().filter_map(|(folder, files)| Some((folder?, files)));
    let homes: Option<Vec<_>> =
        homes.map(|(folder, files)| Some(Home { program: locate(&folder)?, folder, files })).collect();
    Some(match homes {
        None => Err(message!("tool-absent", program = name)),
        Some(homes) if homes.is_empty() => Err(message!("tool-unconfigured", file = tool.markers[0])),
        Some(homes) => Ok(homes),
    })
}

fn home_of(folder: &Path, tool: &Tool<'_>, root: &Path) -> Option<PathBuf> {
    let mut marked = folder.ancestors().filter(|above| tool.markers.iter().any(|marker| above.join(marker).is_file()));
    let Some(nearest) = marked.next() else { return (!tool.needs_marker).then(|| root.to_owned()) };
    if tool.markers != ["Cargo.toml"] {
        return Some(nearest.to_owned());
    }
    // Cargo names files from the top of the workspace, and checks its members together.
    let manifest = |above: &Path| std::fs::read_to_string(above.join("Cargo.toml")).unwrap_or_default();
    let workspace = [nearest]
        .into_iter()
        .chain(marked)
        .find(|above| manifest(above).lines().any(|line| line.starts_with("[workspace")));
    let is_member = |top: &&Path| {
        let text = manifest(top);
        let excluded = text
            .split_once("[workspace]")
            .and_then(|(_, rest)| rest.split("\n[").next()?.split_once("exclude")?.1.split_once(']'));
        !excluded.is_some_and(|(list, _)| {
            list.split(['"', '\'']).skip(1).step_by(2).any(|path| nearest.starts_with(top.join(path)))
        })
    };
    Some(workspace.filter(is_member).unwrap_or(nearest).to_owned())
}
