//! The user's own ansible-core, if there is one.

use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use core_kernel::Cancellation;
use core_process::Command;

/// It imports nothing of Ansible, which would take a second. The working folder is no place to find it in.
const ASK: &str = "import sys
sys.path[:] = [folder for folder in sys.path if folder]
import importlib.util, json
print(json.dumps([sys.executable, list(importlib.util.find_spec('ansible').submodule_search_locations)[0], sys.path]))";

pub(super) struct Installation {
    pub(super) python: PathBuf,
    /// The folder of the `ansible` package.
    pub(super) package: PathBuf,
    /// Python's search path, where the collections of the `ansible` distribution are.
    pub(super) places: Vec<PathBuf>,
}

impl Installation {
    pub(super) fn find(cancellation: &Cancellation) -> Option<Self> {
        let scripts = ["ansible-playbook", "ansible"].into_iter().filter_map(|name| which::which(name).ok());
        scripts
            .flat_map(|script| pythons_of(&script))
            .chain(which::which("python3").ok())
            .find_map(|python| Self::of(&python, cancellation))
    }

    fn of(python: &Path, cancellation: &Cancellation) -> Option<Self> {
        let finished = Command::new(python, cancellation).arguments(["-c", ASK]).run().ok()?;
        let (python, package, places): (_, PathBuf, _) = serde_json::from_slice(finished.stdout.bytes()).ok()?;
        package.join("module_utils/basic.py").is_file().then_some(Self { python, package, places })
    }
}

/// The one that its `#!` line names, and the one in its virtual environment.
fn pythons_of(script: &Path) -> Vec<PathBuf> {
    let line = std::fs::File::open(script).ok().and_then(|file| BufReader::new(file.take(4096)).lines().next()?.ok());
    let named = line.iter().filter_map(|line| line.strip_prefix("#!")).flat_map(str::split_whitespace);
    let beside = script.canonicalize().ok().map(|script| script.with_file_name("python3"));
    named
        .filter(|word| word.contains("python"))
        .map(PathBuf::from)
        .chain(beside.filter(|python| python.exists()))
        .collect()
}
