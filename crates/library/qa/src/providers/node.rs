use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, message};
use core_io::yaml::{Document, Node};
use serde_json::Value;

use super::draft::Builder;
use super::{Detect, Language, Project, is_listed, manifest, text_of, with_dependencies};
use crate::Kind::{Audit, Format, Lint, Test};
use crate::Stage::{Full, Quick, Standard};
use crate::check::Action;
use crate::tree::upward;
use crate::{Kind, Stage};

const MARKER: &str = "package.json";
const LOCKS: [(&str, &str); 6] = [
    ("pnpm-lock.yaml", "pnpm"),
    ("yarn.lock", "yarn"),
    ("bun.lock", "bun"),
    ("bun.lockb", "bun"),
    ("package-lock.json", "npm"),
    ("npm-shrinkwrap.json", "npm"),
];
/// A check, the scripts that can be it, and those that can be its fixer; the likeliest first.
type Script = (&'static str, Stage, Kind, &'static [&'static str], &'static [&'static str]);
const SCRIPTS: [Script; 4] = [
    (
        "format",
        Quick,
        Format,
        &["format:check", "fmt:check", "check:format", "check-format", "format", "fmt"],
        &["format:fix", "format:write", "format", "fmt"],
    ),
    ("lint", Quick, Lint, &["lint:check", "lint"], &["lint:fix", "lint"]),
    ("typecheck", Quick, Lint, &["typecheck", "type-check", "check:types", "check-types"], &[]),
    ("test", Standard, Test, &["test"], &[]),
];
static NODE: Language = Language {
    name: "node",
    toolchain: Some("node"),
    home_page: "https://nodejs.org",
    programs: &[],
    settings: &[
        "package",
        "pnpm-",
        "yarn.lock",
        "bun.lock",
        ".npmrc",
        ".yarnrc",
        "node_modules/.package-lock.json",
        "node_modules/.pnpm/lock.yaml",
        "node_modules/.yarn-",
        "tsconfig",
        "eslint.config.",
        ".eslintrc",
        ".eslintignore",
        ".prettier",
        "prettier.config.",
        "biome.json",
        "babel.config.",
        "jest.config.",
        "vitest.",
    ],
    builds: &[],
    variables: &["NODE_"],
};

pub(super) fn detect(detect: &Detect) -> Result<Vec<Project>, Diagnostic> {
    let (folders, mut projects) = (detect.folders_with(MARKER), Vec::new());
    let names: BTreeMap<_, _> =
        folders.iter().filter_map(|folder| Some((read(folder)["name"].as_str()?.to_owned(), folder))).collect();
    let candidates: BTreeSet<_> = upward(&detect.tree.root).map(Path::to_owned).chain(folders.clone()).collect();
    let workspaces: Vec<_> = candidates
        .into_iter()
        .map(|top| (top.clone(), members_of(&top)))
        .filter(|(_, members)| !members.is_empty())
        .collect();
    for folder in &folders {
        let mut above = workspaces.iter().rev().filter(|(top, _)| folder.starts_with(top) && top != folder).peekable();
        let is_within = above.peek().is_some_and(|(top, _)| folders.contains(top));
        let workspace = above
            .find(|(top, members)| is_listed(members.iter().map(String::as_str), &core_io::relative(folder, top)))
            .map(|(top, _)| top.as_path());
        // What a workspace leaves out and nobody installs is a template or test data.
        if is_within && workspace.is_none() && !manager_of(folder).1 && !folder.join("node_modules").exists() {
            continue;
        }
        let package: Value = manifest(&folder.join(MARKER), |text| serde_json::from_str(text))?;
        let (top, mut project) = (workspace.unwrap_or(folder), Builder::new(detect, folder, &NODE, MARKER));
        let (manager, is_locked) = manager_of(top);
        // A script at the top of a workspace stands for its members'.
        let covering = workspace.filter(|top| folders.iter().any(|found| found == top)).map(read).unwrap_or_default();
        for script @ (.., checking, _) in SCRIPTS {
            if first_script(&covering, checking).is_none()
                && (workspace.is_none() || first_script(&package, checking).is_some())
            {
                add_script(&mut project, &package, manager, script);
            }
        }
        if covering.is_null() {
            let is_modern_yarn = manager == "yarn" && top.join(".yarnrc.yml").exists();
            let audit = project.check(
                "audit",
                Full,
                Audit,
                &format!("{manager} {}", if is_modern_yarn { "npm audit --recursive" } else { "audit" }),
            );
            if manager == "npm" {
                audit.fixer_on_request("npm audit fix");
            }
            audit.skip_if(!is_locked, message!("no-lock"));
            project.setup.push(match manager {
                "npm" if is_locked => "npm ci".into(),
                "pnpm" | "yarn" => format!("corepack enable && {manager} install"),
                _ => format!("{manager} install"),
            });
        }
        // From inside a member, the others are not known by name.
        let start = [Some(folder.clone()), workspace.filter(|_| covering.is_null()).map(Path::to_owned)];
        let inner = folders.iter().filter(|other| other.starts_with(folder) && *other != folder).cloned();
        projects.push(
            project.finish(with_dependencies(start.into_iter().flatten().chain(inner).collect(), |folder| {
                dependencies(folder, &names)
            })),
        );
    }
    Ok(projects)
}

fn add_script(
    project: &mut Builder<'_>,
    package: &Value,
    manager: &str,
    (name, stage, kind, checking, fixing): Script,
) {
    let (found, search_path) = (first_script(package, checking), search_path(project.directory));
    let (script, line) = found.unwrap_or((name, ""));
    let draft = project.check(name, stage, kind, &format!("{manager} run {script}"));
    if let Some((fixer, _)) = first_script(package, fixing).filter(|(fixer, line)| *fixer != script || writes(line)) {
        draft.fixer(&format!("{manager} run {fixer}"));
    }
    if manager != "npm" {
        draft.installed_by(if manager == "bun" { "npm install --global bun" } else { "corepack enable" });
    }
    if kind == Test {
        // Otherwise some test runners wait for changes.
        draft.variable("CI", "true");
    } else if writes(line) {
        // A check must change nothing.
        match without_writing(line) {
            Some(checking) => draft.check.action = Action::shell(&format!("PATH={search_path}\"$PATH\"; {checking}")),
            None => draft.check.action = Action::Skip(message!("script-writes", script = script)),
        }
    }
    draft.skip_if(found.is_none(), message!("no-script", script = name));
}

fn writes(line: &str) -> bool {
    let is_prettier = line.contains("prettier ");
    line.split_whitespace().any(|word| ["--write", "--fix", "--apply"].contains(&word) || (word == "-w" && is_prettier))
}

fn without_writing(line: &str) -> Option<String> {
    let (is_prettier, is_known) = (
        line.starts_with("prettier "),
        ["prettier ", "eslint ", "biome ", "oxlint "].iter().any(|tool| line.starts_with(tool)),
    );
    let harmless = |word| match word {
        "--write" | "-w" if is_prettier => Some("--check"),
        "--write" | "--fix" | "--apply" => None,
        other => Some(other),
    };
    (is_known && !line.contains(['&', ';', '|']))
        .then(|| Vec::from_iter(line.split(' ').filter_map(harmless)).join(" "))
}

/// Where the package manager would look for a script's programs.
fn search_path(folder: &Path) -> String {
    let found = folder.ancestors().enumerate().filter(|(_, above)| above.join("node_modules/.bin").is_dir());
    found.map(|(up, _)| format!("{}node_modules/.bin:", "../".repeat(up))).collect()
}

fn first_script<'a>(package: &'a Value, names: &[&'a str]) -> Option<(&'a str, &'a str)> {
    // `npm init` writes a test script that only fails.
    let is_real = |line: &&str| !line.trim().is_empty() && !line.contains("Error: no test specified");
    names.iter().find_map(|name| Some((*name, package["scripts"][name].as_str().filter(is_real)?)))
}

fn read(folder: &Path) -> Value {
    serde_json::from_str(&text_of(&folder.join(MARKER))).unwrap_or_default()
}

fn members_of(top: &Path) -> Vec<String> {
    let package = read(top);
    let listed = package["workspaces"].as_array().or(package["workspaces"]["packages"].as_array());
    let pnpm = Document::open(&top.join("pnpm-workspace.yaml")).ok();
    let members =
        pnpm.iter().filter_map(|document| document.root().get("packages")?.items()).flatten().filter_map(Node::text);
    listed.into_iter().flatten().filter_map(Value::as_str).chain(members).map(str::to_owned).collect()
}

/// And whether there is a lock file.
fn manager_of(folder: &Path) -> (&'static str, bool) {
    let (package, locked) = (read(folder), LOCKS.into_iter().find(|(lock, _)| folder.join(lock).exists()));
    let declared =
        LOCKS.into_iter().find(|(_, name)| package["packageManager"].as_str().is_some_and(|one| one.starts_with(name)));
    (declared.or(locked).map_or("npm", |(_, name)| name), locked.is_some())
}

fn dependencies(folder: &Path, names: &BTreeMap<String, &PathBuf>) -> Vec<PathBuf> {
    let package = read(folder);
    let lists = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];
    let local = |(name, version): (&String, &Value)| {
        let path = ["file:", "link:", "portal:"].iter().find_map(|scheme| version.as_str()?.strip_prefix(scheme));
        path.map(PathBuf::from).or(names.get(name).map(|folder| (*folder).clone()))
    };
    lists.iter().filter_map(|list| package[list].as_object()).flatten().filter_map(local).collect()
}
