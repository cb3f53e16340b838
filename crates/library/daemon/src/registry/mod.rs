//! `$CORE_HOME/daemons`: a record for each daemon, and a lock that its supervisor holds.
//!
//! A daemon is known by its project's folder and its name. The file's name is only a courtesy to
//! readers, so two that would share one never take each other's entry.

mod entry;
mod record;

use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use core_i18n::{Diagnostic, Location, message};
use core_io::{FileError, Places, Visibility, lock_folder, replace_file};
use rustix::process::Signal;
use serde::{Deserialize, Serialize};

use crate::system::{self, Identity};
pub use entry::Entry;
pub use record::Status;
use record::Unusable;
pub(crate) use record::{MARK, Record, VERSION};

/// Asks a supervisor to check its daemon and write its record. A process that is not listening for this
/// one, or not yet, ignores it.
pub(crate) const ASK: Signal = Signal::URG;
/// In a supervisor's environment, and not in its program's: the home whose registry it belongs to.
pub(crate) const SUPERVISES: &str = "CORE_SUPERVISES";

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Registry {
    home: PathBuf,
}

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Listing {
    /// By code, project and name.
    pub entries: Vec<Entry>,
    /// Files that could not be used.
    pub warnings: Vec<Diagnostic>,
}

impl Registry {
    pub fn new(places: &Places) -> Self {
        Self { home: places.core_home().to_owned() }
    }

    /// Every project's daemons that are running or have failed.
    pub fn list(&self) -> Result<Listing, Diagnostic> {
        let mut listing = self.of(|_| true)?;
        listing.entries.iter_mut().for_each(Entry::check_if_unsupervised);
        Ok(listing)
    }

    pub fn of_project(&self, project: &Path) -> Result<Vec<Entry>, Diagnostic> {
        Ok(self.of(|record| is_same_folder(&record.project, project))?.entries)
    }

    pub(crate) fn find(&self, project: &Path, name: &str) -> Result<Option<Entry>, Diagnostic> {
        Ok(self.read(|record| record.daemon == name && is_same_folder(&record.project, project))?.0.entries.pop())
    }

    /// The nearest folder around `directory` that has daemons or logs, for when its manifest is gone.
    pub fn project_around(&self, directory: &Path) -> Result<Option<PathBuf>, Diagnostic> {
        let entries = self.of(|_| true)?.entries;
        let has_state = |folder: &&Path| {
            self.log_folder(folder).exists() || entries.iter().any(|entry| is_same_folder(&entry.project, folder))
        };
        Ok(directory.ancestors().find(has_state).map(Path::to_owned))
    }

    /// A supervisor whose record was deleted or spoilt still holds its lock, and is asked to write it again.
    fn of(&self, wanted: impl Fn(&Record) -> bool) -> Result<Listing, Diagnostic> {
        let (mut listing, mut unrecorded) = self.read(&wanted)?;
        let began = Instant::now();
        // With the whole folder gone, so are the locks, and only the processes themselves can tell.
        let mut lost = if self.folder().join("locks").exists() { Vec::new() } else { self.supervisors() };
        lost.retain(|supervisor| supervisor.signal(ASK));
        unrecorded.retain(|supervisor| supervisor.signal(ASK));
        while !(unrecorded.is_empty() && lost.is_empty()) && began.elapsed() < Duration::from_secs(1) {
            std::thread::sleep(Duration::from_millis(5));
            let all = self.read(|_| !lost.is_empty())?.0.entries;
            lost.retain(|supervisor| {
                supervisor.is_alive() && all.iter().all(|entry| entry.supervisor_pid != Some(supervisor.pid))
            });
            (listing, unrecorded) = self.read(&wanted)?;
        }
        Ok(listing)
    }

    fn supervisors(&self) -> Vec<Identity> {
        let (processes, own) = (
            system::all().into_iter().map(|process| process.identity),
            format!("{SUPERVISES}={}", self.home.display()),
        );
        processes.filter(|process| system::has_variable(process.pid, &own)).collect()
    }

    fn read(&self, wanted: impl Fn(&Record) -> bool) -> Result<(Listing, Vec<Identity>), Diagnostic> {
        let (mut listing, mut locks) = (Listing::default(), files_in(&self.folder().join("locks"), "lock")?);
        for file in files_in(&self.folder(), "json")? {
            let warning = |what| Diagnostic::input(what).at(Location { file: file.clone(), position: None });
            match Record::read(&file) {
                Ok(record) => {
                    let own_lock = self.lock_file(&record.project, &record.daemon);
                    locks.retain(|lock| lock.as_os_str() != own_lock.as_os_str());
                    listing
                        .entries
                        .extend(Some(record).filter(&wanted).and_then(|record| Entry::observe(file, record)));
                }
                Err(Unusable::Absent) => {}
                Err(Unusable::Corrupt) => {
                    listing.warnings.push(warning(message!("record-corrupt")).with_hint(message!("hint-delete")))
                }
                Err(Unusable::Newer(version)) => {
                    listing.warnings.push(warning(message!("record-newer", version = version)))
                }
            }
        }
        listing.entries.sort_by(|left, right| {
            (&left.code, &left.project, &left.daemon).cmp(&(&right.code, &right.project, &right.daemon))
        });
        let holder = |lock: &PathBuf| {
            let (version, identity): (u64, Identity) =
                serde_json::from_str(fs::read_to_string(lock).ok()?.lines().nth(1)?).ok()?;
            (version <= VERSION && identity.is_alive()).then_some(identity)
        };
        Ok((listing, locks.iter().filter_map(holder).collect()))
    }

    /// Writes `record` to `present` while that is still its own, and otherwise to the first free name.
    /// Only the holder of the daemon's lock calls this.
    pub(crate) fn store(&self, record: &Record, present: Option<&Path>) -> Result<PathBuf, FileError> {
        let bytes = serde_json::to_vec_pretty(record).unwrap_or_default();
        if let Some(file) =
            present.filter(|file| Record::read(file).is_ok_and(|found| found.instance == record.instance))
        {
            let replaced = replace_file(file, &bytes, Visibility::Private);
            return replaced.or_else(|error| overwrite(file, bytes).map_err(|_| error)).map(|()| file.to_owned());
        }
        let _lock = lock_folder(&self.folder(), Visibility::Private)?;
        let is_free = |file: &PathBuf| match Record::read(file) {
            Ok(other) => Entry::observe(file.clone(), other).is_none(),
            Err(unusable) => !matches!(unusable, Unusable::Newer(_)),
        };
        let stem = format!("{:.60}-{}", record.code, record.daemon).replace('/', "-");
        let mut names =
            [format!("{stem}.json")].into_iter().chain((2_u64..).map(|number| format!("{stem}.{number}.json")));
        let file = names.find_map(|name| Some(self.folder().join(name)).filter(is_free)).unwrap_or_default();
        replace_file(&file, &bytes, Visibility::Private).map(|()| file)
    }

    /// Deletes the file unless it has become somebody else's meanwhile.
    pub(crate) fn remove(&self, file: &Path, record: &Record) -> Result<(), FileError> {
        let _lock = lock_folder(&self.folder(), Visibility::Private)?;
        if Record::read(file).is_ok_and(|found| {
            found.instance == record.instance && (found.version.is_some() || found.pid == record.pid)
        }) {
            fs::remove_file(file).ok();
        }
        Ok(())
    }

    /// Deletes the project's stale records.
    pub fn tidy(&self, project: &Path) -> Result<(), Diagnostic> {
        for file in files_in(&self.folder(), "json")? {
            if let Some(record) = Record::read(&file).ok().filter(|record| is_same_folder(&record.project, project))
                && Entry::observe(file.clone(), record.clone()).is_none()
            {
                self.remove(&file, &record)?;
            }
        }
        Ok(())
    }

    /// The same run of the same daemon as it stands now, or `None` if it is over.
    pub fn reread(&self, entry: &Entry) -> Option<Entry> {
        let is_same = |record: &Record| record.instance == entry.record.instance;
        match Record::read(&entry.file).ok().filter(is_same) {
            Some(record) => Entry::observe(entry.file.clone(), record),
            None if entry.record.is_supervised() => self.of(is_same).ok()?.entries.pop(),
            None => None,
        }
    }

    pub(crate) fn home(&self) -> &Path {
        &self.home
    }

    fn folder(&self) -> PathBuf {
        self.home.join("daemons")
    }

    pub(crate) fn lock_file(&self, project: &Path, name: &str) -> PathBuf {
        self.folder().join("locks").join(format!("{:016x}-{}.lock", fingerprint(project), file_stem(name)))
    }

    /// Named without the code, so it is found when the manifest has changed or gone.
    pub(crate) fn log_folder(&self, project: &Path) -> PathBuf {
        let name = project.file_name().unwrap_or_default().to_string_lossy();
        self.home.join("logs").join(format!("{name:.40}-{:016x}", fingerprint(project)))
    }
}

/// A full disk has no room for a second copy, but the block that the file already has is ours. The
/// padding makes it a single write.
fn overwrite(file: &Path, mut bytes: Vec<u8>) -> std::io::Result<()> {
    let file = fs::File::options().write(true).open(file)?;
    bytes.resize(bytes.len().max(file.metadata()?.len() as usize), b' ');
    file.write_all_at(&bytes, 0)
}

pub(crate) fn file_stem(name: &str) -> String {
    name.replace('%', "%25").replace('/', "%2F")
}

/// The Go toolchain recorded the path as the shell had it, links and all.
fn is_same_folder(recorded: &Path, real: &Path) -> bool {
    recorded == real || (recorded.is_absolute() && recorded.canonicalize().is_ok_and(|resolved| resolved == real))
}

/// FNV-1a. It is part of stored names, so it cannot be the standard hasher, which may change.
fn fingerprint(project: &Path) -> u64 {
    project
        .as_os_str()
        .as_bytes()
        .iter()
        .fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(*byte)).wrapping_mul(0x100_0000_01b3))
}

pub(crate) fn files_in(folder: &Path, extension: &str) -> Result<Vec<PathBuf>, Diagnostic> {
    let entries = match folder.read_dir() {
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => return Ok(Vec::new()),
        other => {
            other.map_err(|error| Diagnostic::failed(message!("unlistable", folder = folder)).with_cause(&error))?
        }
    };
    Ok(entries
        .flatten()
        .map(|entry| entry.path())
        .filter(|path| path.extension().is_some_and(|own| own == extension))
        .collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_record_overwritten_by_a_shorter_one_is_still_whole_ugly() {
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(file.path(), r#"{"daemon": "a long name"}"#).unwrap();
        overwrite(file.path(), br#"{"daemon": "web"}"#.into()).unwrap();
        assert!(Record::read(file.path()).is_ok_and(|record| record.daemon == "web"));
    }

    #[test]
    fn stored_names_never_change_good() {
        let registry = Registry::new(&Places::new("/", "/home/me"));
        assert_eq!(fingerprint(Path::new("a")), 0xaf63_dc4c_8601_ec8c);
        assert_eq!(
            registry.lock_file(Path::new("a"), "x/y"),
            Path::new("/home/me/.core/daemons/locks/af63dc4c8601ec8c-x%2Fy.lock")
        );
        assert_eq!(registry.log_folder(Path::new("a")), Path::new("/home/me/.core/logs/a-af63dc4c8601ec8c"));
    }
}
