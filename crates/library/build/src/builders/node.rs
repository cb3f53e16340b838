use std::path::Path;

use core_i18n::Diagnostic;

use super::{Job, Work, entries_of, json_of};
use crate::{Format, Tool};

/// Each manager, its lock file, and how it installs just what that says.
const MANAGERS: [(&str, &str, &[&str]); 4] = [
    ("pnpm", "pnpm-lock.yaml", &["install", "--frozen-lockfile"]),
    ("yarn", "yarn.lock", &["install", "--frozen-lockfile"]),
    ("bun", "bun.lock", &["install", "--frozen-lockfile"]),
    ("npm", "package-lock.json", &["ci"]),
];

pub(super) fn work(job: &Job<'_>) -> Result<Work, Diagnostic> {
    let (root, mut work) = (&job.recipe.root, Work { is_check: job.is_library(), ..Work::default() });
    let package = json_of(&root.join("package.json"))?;
    let locked = MANAGERS.into_iter().find(|(_, lock, _)| root.join(lock).exists());
    let (manager, _, install) = locked.unwrap_or(("npm", "", &["install", "--no-package-lock"]));
    work.obstacles.extend(
        Tool::missing("npm", "https://nodejs.org").or(Tool::missing(manager, "https://nodejs.org/api/corepack.html")),
    );
    let has_dependencies = ["dependencies", "devDependencies"]
        .iter()
        .any(|list| package[list].as_object().is_some_and(|all| !all.is_empty()));
    if package["scripts"]["build"].is_string() {
        if has_dependencies && !root.ancestors().any(|folder| folder.join("node_modules").exists()) {
            work.tools.push(job.tool(&[manager], &[])?.with(install));
        }
        work.tools.push(job.tool(&[manager, "run", "build"], &[])?);
    }
    // pnpm turns its `workspace:` versions into real ones as it packs.
    let pack = job
        .tool(&[if manager == "pnpm" { manager } else { "npm" }, "pack"], &[("npm_config_update_notifier", "false")])?;
    work.tools.push(if job.is_library() && manager != "pnpm" {
        pack.with(["--dry-run"])
    } else {
        pack.with(["--pack-destination"]).with([if job.is_library() { &job.cache } else { &job.folder }])
    });
    work.after = Some(Box::new(|job, _| {
        entries_of(&job.folder).iter().try_for_each(|package| job.repack(package, Format::TarGz))
    }));
    Ok(work)
}

pub(super) fn own_name(root: &Path) -> Option<String> {
    Some(json_of(&root.join("package.json")).ok()?["name"].as_str()?.rsplit('/').next()?.to_owned())
}
