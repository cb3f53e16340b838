//! Which paths a caller may name.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, did_you_mean, message};
use core_io::{Places, real};
use core_kernel::Query;

use super::call::bundle_in;
use super::{Code, Refusal};
use crate::contribute_all;

/// Which repositories are there, by name and folder? With the folder that core was started in, they are all that a
/// caller can reach.
pub struct WorkspaceFolders;

impl Query for WorkspaceFolders {
    type Answer = Vec<(String, PathBuf)>;
}

type Folders = Result<Vec<(String, PathBuf)>, Diagnostic>;

pub(super) fn folders(places: &Places) -> Folders {
    let mut bundle = bundle_in(places);
    contribute_all(&mut bundle);
    let answers: Result<Vec<_>, _> = bundle.assemble()?.query_all(&WorkspaceFolders).into_iter().collect();
    Ok(answers?.into_iter().flatten().map(|(name, folder)| (name, real(&folder))).collect())
}

/// For one call, since the workspace may change between two.
pub(super) struct Boundary<'a> {
    places: &'a Places,
    folders: OnceCell<Folders>,
}

impl<'a> Boundary<'a> {
    pub(super) fn new(places: &'a Places) -> Self {
        Self { places, folders: OnceCell::new() }
    }

    /// A repository's name, or else a folder.
    pub(super) fn project(&self, given: &str) -> Result<PathBuf, Refusal> {
        let known = self.folders().as_deref().unwrap_or_default();
        let folder = match known.iter().find(|(name, _)| name == given) {
            Some((_, folder)) => folder.clone(),
            None => real(&self.path(self.places.directory(), given)?),
        };
        if folder.is_dir() {
            return Ok(folder);
        }
        self.require_workspace()?;
        let others = known.iter().map(|(name, _)| name.as_str()).filter(|name| *name != given);
        let absent = Diagnostic::input(message!("project-absent", name = given)).with_hint(did_you_mean(given, others));
        Err(Refusal::new(Code::NotFound, absent))
    }

    /// What is outside is refused alike whether or not it exists.
    pub(super) fn path(&self, base: &Path, given: &str) -> Result<PathBuf, Refusal> {
        let path = self.places.resolve(base, Path::new(given));
        let target = real(&path);
        if target.starts_with(self.places.directory())
            || self.folders().iter().flatten().any(|(_, folder)| target.starts_with(folder))
        {
            return Ok(path);
        }
        self.require_workspace()?;
        Err(Refusal::new(Code::OutsideWorkspace, Diagnostic::input(message!("outside-workspace", path = given))))
    }

    /// A repos.yaml that cannot be read is the better explanation.
    fn require_workspace(&self) -> Result<(), Refusal> {
        self.folders().as_ref().map(drop).map_err(|error| Refusal::new(Code::InvalidInput, error.clone()))
    }

    fn folders(&self) -> &Folders {
        self.folders.get_or_init(|| folders(self.places))
    }
}
