//! One file for each kind of project.

mod cmake;
mod docker;
mod go;
mod job;
mod node;
mod php;
mod python;
mod rust;
mod script;
mod wails;

use std::path::{Path, PathBuf};
use std::str::FromStr;

use core_i18n::{Diagnostic, message};
use core_io::TextFile;
pub(crate) use job::{Job, Work};

use crate::Stamp;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    Wails,
    Go,
    Node,
    Php,
    Python,
    Rust,
    Cpp,
    Docker,
    Taskfile,
    Script,
}

/// In the order of detection: its name, and the files that show it.
const KINDS: [(Kind, &str, &[&str]); 10] = [
    (Kind::Wails, "wails", &["wails.json"]),
    (Kind::Go, "go", &["go.mod"]),
    (Kind::Node, "node", &["package.json"]),
    (Kind::Php, "php", &["composer.json"]),
    (Kind::Python, "python", &["pyproject.toml", "setup.py"]),
    (Kind::Rust, "rust", &["Cargo.toml"]),
    (Kind::Cpp, "cpp", &["CMakeLists.txt"]),
    (Kind::Docker, "docker", &["Dockerfile", "Containerfile"]),
    (Kind::Taskfile, "taskfile", &["Taskfile.yml", "Taskfile.yaml", "taskfile.yml", "taskfile.yaml"]),
    (Kind::Script, "script", &[]),
];

impl Kind {
    pub fn name(self) -> &'static str {
        KINDS[self as usize].1
    }

    pub(crate) fn detect(folder: &Path) -> Option<Self> {
        KINDS.into_iter().map(|(kind, ..)| kind).find(|kind| kind.is_in(folder))
    }

    fn is_in(self, folder: &Path) -> bool {
        KINDS[self as usize].2.iter().any(|marker| folder.join(marker).is_file())
    }

    /// It makes one package in its ecosystem's format, whatever the targets.
    pub fn makes_a_package(self) -> bool {
        matches!(self, Self::Node | Self::Php | Self::Python)
    }

    /// What the project calls itself in its own manifest, where that is a better name than its folder's.
    pub(crate) fn own_name(self, root: &Path) -> Option<String> {
        match self {
            Self::Go => go::own_name(root),
            Self::Node => node::own_name(root),
            Self::Php => php::own_name(root),
            Self::Python => python::own_name(root),
            Self::Rust => rust::own_name(root),
            Self::Cpp => cmake::own_name(root),
            _ => None,
        }
    }

    pub(crate) fn work(self, job: &Job<'_>) -> Result<Work, Diagnostic> {
        let root = &job.recipe.root;
        match self {
            Self::Go => go::work(job),
            // The third version of Wails builds through a Taskfile.
            Self::Wails if !self.is_in(root) && Self::Taskfile.is_in(root) => script::task(job),
            Self::Wails => wails::work(job),
            Self::Node => node::work(job),
            Self::Php => php::work(job),
            Self::Python => python::work(job),
            Self::Rust => rust::work(job),
            Self::Cpp => cmake::work(job),
            Self::Docker => docker::work(job),
            Self::Taskfile => script::task(job),
            Self::Script => script::line(job),
        }
    }

    /// Its builds share nothing that one could spoil for another.
    pub(crate) fn is_parallel(self) -> bool {
        matches!(self, Self::Go | Self::Rust | Self::Cpp | Self::Docker)
    }
}

impl FromStr for Kind {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        let wanted = name.trim().to_lowercase().replace("cmake", "cpp").replace("c++", "cpp");
        KINDS.into_iter().find(|(_, known, _)| *known == wanted).map(|(kind, ..)| kind).ok_or_else(|| {
            let choices = KINDS.map(|(_, name, _)| name).join(", ");
            Diagnostic::input(message!("kind-unknown", name = name))
                .with_hint(message!("hint-choices", choices = choices))
        })
    }
}

impl Stamp {
    /// For every program that a build runs.
    pub(crate) fn variables(&self) -> [(&'static str, String); 3] {
        [
            ("VERSION", self.version.clone()),
            ("COMMIT", self.commit.clone()),
            ("SOURCE_DATE_EPOCH", self.time.as_second().to_string()),
        ]
    }
}

/// Empty if there is no such file.
fn text_of(file: &Path) -> String {
    TextFile::read(file).map(|file| file.text().to_owned()).unwrap_or_default()
}

fn entries_of(folder: &Path) -> Vec<PathBuf> {
    let mut all: Vec<_> = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    all.sort();
    all
}

fn json_of(file: &Path) -> Result<serde_json::Value, Diagnostic> {
    serde_json::from_str(TextFile::read(file)?.text()).map_err(|error| {
        Diagnostic::input(message!("manifest-invalid"))
            .with_cause(core_i18n::Message::verbatim(error.to_string()))
            .in_file(file)
    })
}
