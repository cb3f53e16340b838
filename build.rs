//! Works out the variant from the features, and the commit from git.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

const SLIM_VARIANTS: [&str; 3] = ["ci", "php", "minimal"];

fn main() {
    let enabled = env::var("CARGO_CFG_FEATURE").unwrap_or_default();
    let enabled: Vec<_> = enabled.split(',').filter(|feature| !feature.is_empty()).collect();
    let slim = SLIM_VARIANTS.iter().any(|variant| enabled.contains(variant));
    let every_command = enabled.contains(&"full") || (enabled.contains(&"default") && !slim);

    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(every_command)");
    if every_command {
        println!("cargo::rustc-cfg=every_command");
    }
    println!("cargo::rustc-env=CORE_VARIANT={}", if every_command { "full".to_owned() } else { slim_name(&enabled) });
    println!("cargo::rustc-env=CORE_COMMIT={:.12}", commit().unwrap_or_else(|| "unknown".to_owned()));
}

/// What to pass to `--features` for the same build: the variants, then whatever they do not imply.
fn slim_name(enabled: &[&str]) -> String {
    let manifest = fs::read_to_string("Cargo.toml").unwrap_or_default();
    let members = |variant: &str| Some(manifest.split_once(&format!("\n{variant} = ["))?.1.split_once(']')?.0);
    let mut variants: Vec<_> = SLIM_VARIANTS.into_iter().filter(|variant| enabled.contains(variant)).collect();
    if variants.is_empty() {
        variants.push("minimal");
    }
    let implied = |feature: &str| {
        variants.iter().filter_map(|variant| members(variant)).any(|list| list.contains(&format!("\"{feature}\"")))
    };
    let extras =
        enabled.iter().filter(|feature| **feature != "default" && !variants.contains(feature) && !implied(feature));
    variants.iter().chain(extras).copied().collect::<Vec<_>>().join(",")
}

fn commit() -> Option<String> {
    // `cargo package` records the commit here. An unpacked archive may lie inside some other repository,
    // so git is asked only if this very folder is one.
    if !Path::new(".git").exists() {
        let packaged = fs::read_to_string(".cargo_vcs_info.json").ok()?;
        return Some(packaged.split_once("\"sha1\"")?.1.split('"').nth(1)?.to_owned());
    }
    let git = |arguments: &[&str]| {
        let output = Command::new("git")
            .arg("rev-parse")
            .args(arguments)
            .output()
            .ok()
            .filter(|output| output.status.success())?;
        Some(String::from_utf8(output.stdout).ok()?.trim().to_owned())
    };
    for moved_by_commits in ["HEAD", "refs/heads", "reftable"] {
        if let Some(path) = git(&["--git-path", moved_by_commits]).filter(|path| Path::new(path).exists()) {
            println!("cargo::rerun-if-changed={path}");
        }
    }
    git(&["HEAD"])
}
