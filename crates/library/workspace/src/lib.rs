//! The repositories of a workspace: which there are, where they live and how they stand.
//!
//! Never prints. What is doubtful in a file comes back in [`Workspace::warnings`].

mod dependencies;
mod discovery;
mod error;
mod filter;
mod init;
mod lock;
mod placement;
mod registry;
mod survey;

use std::path::{Path, PathBuf};

use core_i18n::Diagnostic;
use core_io::Places;

pub use dependencies::Dependencies;
pub use error::WorkspaceError;
pub use filter::Filter;
pub use init::Proposal;
pub use lock::{Lock, Pin, lock_schema};
pub use placement::settings_schema;
pub use registry::registry_schema;
pub use survey::{Concern, Report, State, survey};

core_i18n::catalogue!();

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Repository {
    pub name: String,
    /// Absolute. There may be nothing there yet.
    pub path: PathBuf,
    /// `type` in the file.
    pub kind: Option<String>,
    pub tags: Vec<String>,
    pub url: Option<String>,
    pub branch: Option<String>,
    /// Names of other repositories in this workspace.
    pub depends_on: Vec<String>,
    /// False for `clone: false`.
    pub cloneable: bool,
    /// Whether a complete workspace has it: cloneable, and of a type in `default_only` if there is one.
    pub expected: bool,
}

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Workspace {
    pub root: PathBuf,
    /// `None` when the repositories were found by looking.
    pub registry: Option<PathBuf>,
    pub organisation: Option<String>,
    pub default_branch: Option<String>,
    /// Sorted by name.
    pub repositories: Vec<Repository>,
    pub warnings: Vec<Diagnostic>,
}

impl Workspace {
    /// From `chosen`, else the nearest repos.yaml, else the repositories here.
    pub fn open(places: &Places, chosen: Option<&Path>) -> Result<Self, WorkspaceError> {
        let mut workspace = match discovery::registry(places, chosen) {
            Some(file) => registry::read(places, &core_io::TextFile::read(&file)?)?.0,
            None => discovery::unlisted(places.directory())?,
        };
        workspace.repositories.sort_by(|left, right| left.name.cmp(&right.name));
        Ok(workspace)
    }

    /// The files that [`Workspace::open`] would read, whether or not they are sound: the registry and
    /// then workspace.yaml.
    pub fn files(places: &Places, chosen: Option<&Path>) -> [Option<PathBuf>; 2] {
        let registry = discovery::registry(places, chosen);
        let settings = registry.as_deref().and_then(|file| placement::settings_file(discovery::root_of(file)));
        [registry, settings]
    }
}
