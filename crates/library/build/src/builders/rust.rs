use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, message};
use serde_json::{Value, json};

use super::{Job, Work, text_of};
use crate::{Target, Tool};

pub(super) fn own_name(root: &Path) -> Option<String> {
    let manifest: toml::Table = text_of(&root.join("Cargo.toml")).parse().ok()?;
    let only = manifest.get("bin").and_then(toml::Value::as_array).filter(|all| all.len() == 1).map(|all| &all[0]);
    Some(only.or(manifest.get("package"))?.get("name")?.as_str()?.to_owned())
}

fn triple(target: Target) -> Option<String> {
    let arch =
        [("amd64", "x86_64"), ("arm64", "aarch64"), ("386", "i686")].into_iter().find(|(go, _)| *go == target.arch)?.1;
    let systems = [
        ("linux", "unknown-linux-gnu"),
        ("darwin", "apple-darwin"),
        ("windows", "pc-windows-msvc"),
        ("freebsd", "unknown-freebsd"),
    ];
    Some(format!("{arch}-{}", systems.into_iter().find(|(go, _)| *go == target.os)?.1))
}

pub(super) fn work(job: &Job<'_>) -> Result<Work, Diagnostic> {
    let (root, mut work) = (&job.recipe.root, Work { is_check: true, ..Work::default() });
    work.obstacles.extend(Tool::missing("cargo", "https://rustup.rs"));
    let ask =
        |words: &[&str]| Some(job.tool(words, &[]).ok()?.run(job.cancellation).ok()?.stdout.text().trim().to_owned());
    let is_host = job.target == Target::host();
    let unknown = || Diagnostic::input(message!("target-unsupported", target = job.target.to_string(), kind = "rust"));
    let triple = is_host
        .then(|| ask(&["rustc", "--print", "host-tuple"]))
        .flatten()
        .or(triple(job.target))
        .ok_or_else(unknown)?;
    if !is_host
        && !ask(&["rustc", "--print", "target-libdir", "--target", &triple])
            .is_some_and(|folder| Path::new(&folder).is_dir())
    {
        work.obstacles.push(
            Diagnostic::input(message!("rust-target-absent", triple = &triple))
                .with_hint(message!("hint-rustup", triple = &triple)),
        );
    }
    // Naming even the host gives these builds a folder of their own, so that their flags spoil no other's cache.
    let mut cargo = job
        .tool(&["cargo", "build", "--release", "--target", &triple, "--message-format=json-render-diagnostics"], &[])?;
    if let Some(linker) = job.cross_compiler("gcc").ok().filter(|_| !is_host && job.target.os == "linux") {
        cargo = cargo.with([format!("--config=target.{triple}.linker={}", json!(linker))]);
    }
    let home = job.variable("CARGO_HOME").map(PathBuf::from).or(std::env::home_dir().map(|home| home.join(".cargo")));
    let top = core_git::checkout_around(root).unwrap_or(root);
    let places = [
        (home, "/cargo"),
        (Some(top.to_owned()), "/source"),
        (job.variable("CARGO_TARGET_DIR").map(|folder| root.join(folder)), "/target"),
    ];
    let remaps: Vec<_> = places
        .iter()
        .filter_map(|(path, name)| Some(format!("--remap-path-prefix={}={name}", path.as_ref()?.display())))
        .collect();
    let plain = || job.variable("RUSTFLAGS").map(|flags| Vec::from_iter(flags.split_whitespace()).join("\x1f"));
    cargo = match job.variable("CARGO_ENCODED_RUSTFLAGS").or_else(plain) {
        // The variables would hide the setting, which otherwise adds to the user's own.
        Some(flags) => cargo.variables([(
            "CARGO_ENCODED_RUSTFLAGS",
            format!("{flags}\x1f{}", remaps.join("\x1f")).trim_start_matches('\x1f'),
        )]),
        None => cargo.with([format!("--config=build.rustflags={}", json!(remaps))]),
    };
    let features = (!job.recipe.tags.is_empty()).then(|| format!("--features={}", job.recipe.tags.join(",")));
    // Go's flag is in many a file, and the remapping does its job.
    work.tools.push(
        cargo.with(features).with(
            job.expand_all(&job.recipe.flags)?
                .iter()
                .filter(|flag| *flag != "-trimpath")
                .flat_map(|flag| flag.split_whitespace()),
        ),
    );
    work.after = Some(Box::new(|job, finished| {
        let said = finished.map(|finished| finished.stdout.text()).unwrap_or_default();
        let events = said.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok());
        let programs: Vec<_> = events
            .filter_map(|event| event["executable"].as_str().map(PathBuf::from))
            .filter(|_| !job.is_library())
            .collect();
        if programs.is_empty() && job.recipe.binary.is_some() && !job.is_library() {
            return Err(Diagnostic::input(message!("nothing-built")));
        }
        job.keep_programs(&programs)
    }));
    Ok(work)
}
