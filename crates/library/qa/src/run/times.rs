//! Cargo, mypy and Python's bytecode go by modification times, and would pass an edit that kept its own
//! without reading it.

use std::fs::File;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, SystemTime};

use crate::Check;
use crate::tree::{Tree, upward};

/// An ordinary write sets both of a file's times at once.
const SLACK: Duration = Duration::from_millis(10);

/// The projects that are seen to, with whether any of their files was touched.
#[derive(Default)]
pub(super) struct Times(Mutex<Vec<(PathBuf, &'static str, bool)>>);

impl Times {
    /// Sets to now the time of each file that has changed since the project was first built, and claims to be older.
    pub(super) fn mend(&self, check: &Check) -> bool {
        let Some(language) = check.sources.language else { return false };
        let mut done = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((.., touched)) =
            done.iter().find(|(folder, name, _)| *folder == check.directory && *name == language.name)
        {
            return *touched;
        }
        let elsewhere = std::env::var_os("CARGO_TARGET_DIR")
            .filter(|_| language.builds.contains(&"target"))
            .map(|path| check.directory.join(path));
        let builds = upward(&check.directory)
            .flat_map(|above| language.builds.iter().map(|name| above.join(name)))
            .chain(elsewhere);
        let born =
            builds.filter_map(|folder| Some(folder.metadata().ok()?.created().unwrap_or(SystemTime::UNIX_EPOCH))).min();
        let mend_folder = |born, folder: &PathBuf| {
            Tree::walk(folder, false, &[])
                .below(folder)
                .iter()
                .filter(|file| touch_if_backdated(&file.path, born).is_some())
                .count()
        };
        let touched = born.is_some_and(|born| {
            check.sources.folders.iter().map(|folder| mend_folder(born, folder)).sum::<usize>() > 0
        });
        done.push((check.directory.clone(), language.name, touched));
        touched
    }
}

fn touch_if_backdated(file: &Path, built: SystemTime) -> Option<()> {
    let facts = file.metadata().ok()?;
    let changed =
        SystemTime::UNIX_EPOCH + Duration::new(facts.ctime().try_into().ok()?, facts.ctime_nsec().try_into().ok()?);
    let is_backdated = changed > built && changed.duration_since(facts.modified().ok()?).is_ok_and(|gap| gap > SLACK);
    is_backdated.then(|| File::open(file).and_then(|file| file.set_modified(SystemTime::now())).ok())?
}
