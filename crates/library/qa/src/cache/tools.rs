//! What tells one version of a program from another.

use std::collections::HashMap;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::Duration;

use core_process::Command;

use super::{Cache, hash, lock};
use crate::Check;

/// Often only a shim that picks a version by the folder, so they have to be asked.
const ASKED: [&str; 14] = [
    "bun", "cargo", "composer", "mypy", "node", "npm", "php", "pnpm", "pytest", "python", "python3", "ruff", "rustc",
    "yarn",
];
const GO_SETTINGS: [&str; 7] = ["env", "GOVERSION", "GOOS", "GOARCH", "GOFLAGS", "GOEXPERIMENT", "CGO_ENABLED"];

type Version = Arc<OnceLock<Option<String>>>;

/// By program and folder.
#[derive(Default)]
pub(super) struct Versions(Mutex<HashMap<(PathBuf, PathBuf), Version>>);

impl Cache<'_> {
    /// `None` if the program will not say.
    pub(super) fn version(&self, program: &Path, check: &Check) -> Option<String> {
        let slot = lock(&self.versions.0).entry((program.into(), check.directory.clone())).or_default().clone();
        slot.get_or_init(|| self.identify(program, check)).clone()
    }

    fn identify(&self, program: &Path, check: &Check) -> Option<String> {
        let (real, name, mut start) = (program.canonicalize().ok()?, program.file_name()?.to_str()?, Vec::new());
        std::fs::File::open(&real).and_then(|file| file.take(400).read_to_end(&mut start)).ok()?;
        let opening = String::from_utf8_lossy(&start);
        let interpreter = opening.strip_prefix("#!").map(|rest| rest.lines().next().unwrap_or_default());
        // Starting Python or Node takes longer than the rest of a cached run, and tells less than this does.
        if let Some(packages) = (interpreter.is_some() && opening.contains("python"))
            .then(|| python_packages(&real))
            .flatten()
            .filter(|_| ASKED.contains(&name))
        {
            return Some(packages);
        }
        let script = interpreter.map(|_| self.see(&real).short()).unwrap_or_default();
        if interpreter.is_some_and(|line| line.ends_with("node")) && !opening.contains("corepack") {
            let package = real.ancestors().map(|above| above.join("package.json")).find(|file| file.is_file());
            return Some(script + &package.map(|file| self.see(&file).short()).unwrap_or_default());
        }
        let arguments: &[&str] = match name {
            "go" => &GO_SETTINGS,
            "rustc" => &["--version", "--verbose"],
            _ if ASKED.contains(&name) => &["--version"],
            _ => return Some(self.see(&real).short()),
        };
        let command = Command::new(program, self.cancellation).arguments(arguments).directory(&check.directory);
        let finished = command.timeout(Duration::from_secs(60)).run().ok().filter(core_process::Finished::succeeded)?;
        Some(hash([script.as_bytes(), finished.stdout.bytes(), finished.stderr.bytes()].concat()))
    }
}

/// The names and versions of all that is installed beside a Python script.
fn python_packages(script: &Path) -> Option<String> {
    let names = |folder: &Path| folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.file_name());
    let (library, mut found) = (script.parent()?.with_file_name("lib"), Vec::new());
    for python in names(&library) {
        let packages = names(&library.join(&python).join("site-packages")).filter_map(|name| name.into_string().ok());
        found
            .extend(packages.filter(|name| name.ends_with("-info")).map(|name| format!("{} {name}", python.display())));
    }
    found.sort();
    (!found.is_empty()).then(|| hash(found.join("\n")))
}
