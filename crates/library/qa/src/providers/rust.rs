use std::path::{Path, PathBuf};

use core_i18n::Diagnostic;
use toml::{Table, Value};

use super::draft::Builder;
use super::{Detect, Language, Project, manifest, text_of, texts_under, with_dependencies};
use crate::Kind::{Audit, Format, Lint, Test};
use crate::Stage::{Full, Quick, Standard};

const MARKER: &str = "Cargo.toml";
static RUST: Language = Language {
    name: "rust",
    toolchain: Some("rustc"),
    home_page: "https://rustup.rs",
    programs: &[],
    settings: &[
        "Cargo.",
        ".cargo/config",
        "rust-toolchain",
        "rustfmt.toml",
        ".rustfmt.toml",
        "clippy.toml",
        ".clippy.toml",
    ],
    builds: &["target"],
    variables: &["CARGO_", "CLIPPY_", "RUST"],
};

pub(super) fn detect(detect: &Detect) -> Result<Vec<Project>, Diagnostic> {
    let (folders, mut projects) = (detect.folders_with(MARKER), Vec::new());
    for folder in &folders {
        let workspace = workspace_of(folder);
        if workspace.is_some_and(|top| top != folder && folders.iter().any(|found| found == top)) {
            continue;
        }
        manifest(&folder.join(MARKER), str::parse::<Table>)?;
        // From inside a member, it is that member that is asked for.
        let is_member = workspace.is_some_and(|top| top != folder);
        let (all, every) = if is_member { (None, None) } else { (Some("--all"), Some("--workspace")) };
        let mut project = Builder::new(detect, folder, &RUST, MARKER);
        project
            .check("fmt", Quick, Format, "cargo fmt --check")
            .fixer("cargo fmt")
            .arguments(all)
            .writing_flag("--diff", &[]);
        let clippy = project.check("clippy", Quick, Lint, "cargo clippy");
        clippy
            .fixer("cargo clippy --fix --allow-dirty --allow-staged --allow-no-vcs")
            .arguments(every)
            .arguments(["--all-targets"]);
        clippy.only_checking(&["--", "--deny", "warnings"]);
        let test = project.check("test", Standard, Test, "cargo test --no-fail-fast");
        test.arguments(every).flag("--parallel", &[]).flag("--filter", &["--", "{}"]);
        let sign = project.has(&[".cargo/audit.toml"]);
        project
            .check("audit", Full, Audit, "cargo-audit audit")
            .optional_unless(sign)
            .installed_by("cargo install cargo-audit");
        let members = folders.iter().filter(|other| other.starts_with(folder)).cloned();
        projects.push(project.finish(with_dependencies(members.collect(), dependencies)));
    }
    Ok(projects)
}

fn read(folder: &Path) -> Table {
    text_of(&folder.join(MARKER)).parse().unwrap_or_default()
}

/// As cargo finds it: the nearest that does not exclude the folder.
fn workspace_of(folder: &Path) -> Option<&Path> {
    folder.ancestors().filter(|above| above.join(MARKER).is_file()).find(|above| {
        read(above).get("workspace").is_some_and(|workspace| {
            let list =
                |key| workspace.get(key).and_then(Value::as_array).into_iter().flatten().filter_map(Value::as_str);
            let has = |key| list(key).any(|path| folder.starts_with(above.join(path)) && path != ".");
            !has("exclude") || has("members")
        })
    })
}

fn dependencies(folder: &Path) -> Vec<PathBuf> {
    let manifest = Value::Table(read(folder));
    let members =
        manifest.get("workspace").and_then(|workspace| workspace.get("members")?.as_array()).into_iter().flatten();
    let outside = members
        .filter_map(Value::as_str)
        .filter(|member| member.starts_with(".."))
        .map(|member| member.split('*').next().unwrap_or(member).into());
    // A target's `path` is a file, and its modules lie beside it.
    let as_folder = |path: PathBuf| {
        if path.extension().is_some_and(|ending| ending == "rs") { path.with_file_name("") } else { path }
    };
    // A dependency may inherit from a workspace of its own.
    let inherited = workspace_of(folder).filter(|top| *top != folder).map(Path::to_owned);
    texts_under(&manifest, "path").into_iter().map(as_folder).chain(outside).chain(inherited).collect()
}
