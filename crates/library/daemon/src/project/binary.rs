//! Finding a daemon's program.

use std::env::consts::{ARCH, OS};
use std::path::{Path, PathBuf};

use core_io::yaml::Document;

use super::Project;

/// Where builds put their output; `dist` has Go's names for platforms.
fn output_folders(root: &Path) -> [PathBuf; 5] {
    let platform =
        format!("{}_{}", OS.replace("macos", "darwin"), ARCH.replace("x86_64", "amd64").replace("aarch64", "arm64"));
    [
        root.join("dist").join(platform),
        root.join("target/release"),
        root.join("target/debug"),
        root.join("bin"),
        root.to_owned(),
    ]
}

/// The most recently built program of that name.
pub(super) fn built(root: &Path, name: &Path) -> Option<PathBuf> {
    let found = output_folders(root).into_iter().rev().filter_map(|folder| which::which(folder.join(name)).ok());
    found.max_by_key(|path| path.metadata().and_then(|metadata| metadata.modified()).ok())
}

/// What the project's own program may be called, the likeliest first.
pub(super) fn own_names(project: &Project) -> Vec<String> {
    let build = Document::open(&project.root.join(".core/build.yaml")).ok();
    let declared = |path: &[&str]| {
        Some(
            path.iter()
                .try_fold(build.as_ref()?.root(), |node, key| node.get(key))
                .filter(|node| !node.is_null())?
                .text()?
                .to_owned(),
        )
    };
    let places: [&[&str]; 4] = [&["project", "binary"], &["binary"], &["project", "name"], &["project"]];
    let folder = project.root.file_name().map(|name| name.to_string_lossy().into_owned());
    places
        .into_iter()
        .filter_map(declared)
        .chain([project.code.clone()])
        .chain(folder)
        .filter(|name| !name.is_empty())
        .collect()
}
