//! The output folder, and the ledger of what core wrote there.

use std::fs::{self, File};
use std::io;
use std::path::{Component, Path, PathBuf};

use core_i18n::{Diagnostic, Message, message};
use core_io::{TextFile, Visibility};
use core_kernel::Cancellation;
use serde::{Deserialize, Serialize};

use crate::{Target, Tool, digest_of, unusable};

const LEDGER: &str = ".core-build.json";
const VERSION: u64 = 1;
const STAGING: &str = ".core-build";
/// In staging, the last build until this one is whole.
const PREVIOUS: &str = ".previous";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ArtefactKind {
    /// Whatever a builder made for one target.
    Binary,
    Archive,
    /// In its ecosystem's own format, such as a wheel.
    Package,
    Metadata,
    Checksums,
    Signature,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct Artefact {
    /// From the output folder.
    pub name: String,
    pub kind: ArtefactKind,
    pub os: Option<String>,
    pub arch: Option<String>,
    pub size: u64,
    pub sha256: String,
}

impl Artefact {
    /// With its whole path, given the output folder.
    pub fn to_json(&self, folder: &Path) -> serde_json::Value {
        let mut document = serde_json::json!(self);
        document["path"] = folder.join(&self.name).to_string_lossy().into();
        document
    }
}

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[non_exhaustive]
pub struct Ledger {
    version: u64,
    /// The version that was built.
    pub release: String,
    pub commit: String,
    /// Tracked files differed from the commit when it was packed.
    #[serde(default)]
    pub modified: bool,
    /// Of the plan, once the build has ended well.
    pub(crate) plan: Option<String>,
    pub artefacts: Vec<Artefact>,
}

impl Ledger {
    pub fn read(folder: &Path) -> Result<Option<Self>, Diagnostic> {
        let Some(text) = TextFile::read_if_present(&folder.join(LEDGER))? else { return Ok(None) };
        let refusal = |what| Diagnostic::input(what).with_hint(message!("hint-ledger")).in_file(text.path());
        let damaged = |error: serde_json::Error| {
            refusal(message!("ledger-damaged")).with_cause(Message::verbatim(error.to_string()))
        };
        let document: serde_json::Value = serde_json::from_str(text.text()).map_err(damaged)?;
        if let Some(version) = document["version"].as_u64().filter(|version| *version > VERSION) {
            return Err(refusal(message!("ledger-newer", version = version)));
        }
        serde_json::from_value(document).map(Some).map_err(damaged)
    }
}

/// Removes what the ledger lists, and the folders that this leaves empty. Gives the number of files.
pub fn clean(folder: &Path) -> Result<usize, Diagnostic> {
    remove(folder, &listed(folder)?)
}

/// The files in the ledger, and last the ledger itself.
fn listed(folder: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
    let Some(ledger) = Ledger::read(folder)? else { return Ok(Vec::new()) };
    // A ledger may come with a clone, so it cannot name anything outside its folder.
    let is_inside = |name: &PathBuf| {
        name.components().all(|step| matches!(step, Component::Normal(_)))
            && name.ancestors().skip(1).all(|above| above.as_os_str().is_empty() || !folder.join(above).is_symlink())
    };
    Ok(ledger
        .artefacts
        .into_iter()
        .map(|artefact| artefact.name.into())
        .filter(is_inside)
        .chain([LEDGER.into()])
        .collect())
}

fn remove(folder: &Path, names: &[PathBuf]) -> Result<usize, Diagnostic> {
    let mut count = 0;
    for name in names {
        match fs::remove_file(folder.join(name)) {
            Err(error) if !matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::IsADirectory) => {
                return Err(unusable(&folder.join(name))(error));
            }
            removed => count += usize::from(removed.is_ok() && name != Path::new(LEDGER)),
        }
        name.ancestors().skip(1).try_for_each(|above| fs::remove_dir(folder.join(above))).ok();
    }
    Ok(count)
}

/// Every file below `folder`, from there and in order.
pub(crate) fn files_below(folder: &Path) -> Result<Vec<String>, Diagnostic> {
    let mut files = Vec::new();
    for entry in ignore::WalkBuilder::new(folder).standard_filters(false).follow_links(true).build() {
        let entry = entry.map_err(|error| unusable(folder)(io::Error::other(error)))?;
        if entry.file_type().is_some_and(|kind| kind.is_file()) {
            let name = core_io::relative(entry.path(), folder).into_os_string().into_string();
            files.push(name.map_err(|_| unusable(entry.path())(io::ErrorKind::InvalidFilename.into()))?);
        }
    }
    files.sort();
    Ok(files)
}

/// Work is done in `staging`, and moved into `folder`. Dropped before [`Self::finish`], it puts the last build back.
pub(crate) struct Output {
    pub(crate) folder: PathBuf,
    pub(crate) staging: PathBuf,
    pub(crate) ledger: Ledger,
    /// What has been set aside.
    previous: Option<Vec<PathBuf>>,
    _lock: File,
}

impl Output {
    /// Not inside the output folder, which many a Node build empties.
    pub(crate) fn staging_of(root: &Path) -> PathBuf {
        root.join(STAGING)
    }

    pub(crate) fn open(root: &Path, folder: &Path, stamp: &crate::Stamp) -> Result<Self, Diagnostic> {
        let staging = Self::staging_of(root);
        Ledger::read(folder)?;
        let lock = fs::create_dir_all(&staging).and_then(|()| File::open(&staging)).map_err(unusable(&staging))?;
        if staging.is_symlink() || lock.try_lock().is_err() {
            return Err(Diagnostic::failed(message!("build-running")).in_file(&staging));
        }
        // What a build that was killed left behind.
        for entry in staging.read_dir().map_err(unusable(&staging))?.flatten() {
            fs::remove_dir_all(entry.path())
                .or_else(|_| fs::remove_file(entry.path()))
                .map_err(unusable(&entry.path()))?;
        }
        fs::write(staging.join(".gitignore"), "*\n").map_err(unusable(&staging))?;
        let ledger = Ledger {
            version: VERSION,
            release: stamp.version.clone(),
            commit: stamp.commit.clone(),
            ..Ledger::default()
        };
        Ok(Self { folder: folder.to_owned(), staging, ledger, previous: None, _lock: lock })
    }

    /// Takes the last build out of the output folder, unless that has been done.
    pub(crate) fn set_aside(&mut self) -> Result<(), Diagnostic> {
        if self.previous.is_some() {
            return Ok(());
        }
        let (names, moved) = (listed(&self.folder)?, self.previous.insert(Vec::new()));
        for name in &names {
            let path = self.folder.join(name);
            if path.symlink_metadata().is_ok_and(|facts| !facts.is_dir()) {
                move_file(&path, &self.staging.join(PREVIOUS).join(name)).map_err(unusable(&path))?;
                moved.push(name.clone());
            }
        }
        remove(&self.folder, &names).map(drop)
    }

    /// Like git, it takes an ignored file for one that can be made again.
    fn require_room(&self, name: &str, cancellation: &Cancellation) -> Result<(), Diagnostic> {
        let path = self.folder.join(name);
        let is_same = || digest_of(&path, cancellation).ok() == digest_of(&self.staging.join(name), cancellation).ok();
        let is_ignored = || {
            let asking = Tool::new(&self.folder, ["git", "check-ignore", "--quiet", &format!("./{name}")]);
            asking.attempt(cancellation).is_ok_and(|finished| finished.succeeded())
        };
        if path.symlink_metadata().is_err() || is_ignored() || (path.is_file() && is_same()) {
            return Ok(());
        }
        Err(Diagnostic::input(message!("output-taken")).with_hint(message!("hint-taken")).in_file(&path))
    }

    /// Moves these from staging. They are in the ledger first, so that no file of ours is ever unlisted.
    pub(crate) fn deliver(
        &mut self,
        files: Vec<(String, ArtefactKind, Option<Target>)>,
        cancellation: &Cancellation,
    ) -> Result<(), Diagnostic> {
        self.set_aside()?;
        if files.is_empty() {
            return Ok(());
        }
        files.iter().try_for_each(|(name, ..)| self.require_room(name, cancellation))?;
        let start = self.ledger.artefacts.len();
        self.ledger.artefacts.extend(files.into_iter().map(|(name, kind, target)| Artefact {
            name,
            kind,
            os: target.map(|one| one.os.into()),
            arch: target.map(|one| one.arch.into()),
            size: 0,
            sha256: String::new(),
        }));
        self.save()?;
        self.ledger.artefacts[start..].iter().try_for_each(|Artefact { name, .. }| {
            move_file(&self.staging.join(name), &self.folder.join(name)).map_err(unusable(&self.folder.join(name)))
        })
    }

    /// Of those that have no digest yet. One that a hook has removed is dropped.
    pub(crate) fn measure(&mut self, cancellation: &Cancellation) -> Result<(), Diagnostic> {
        self.ledger.artefacts.retain(|artefact| self.folder.join(&artefact.name).exists());
        for artefact in self.ledger.artefacts.iter_mut().filter(|artefact| artefact.sha256.is_empty()) {
            (artefact.sha256, artefact.size) = digest_of(&self.folder.join(&artefact.name), cancellation)?;
        }
        Ok(())
    }

    pub(crate) fn finish(&mut self, plan: String) -> Result<(), Diagnostic> {
        self.ledger.plan = Some(plan);
        self.save().map(|()| self.previous = None)
    }

    fn save(&self) -> Result<(), Diagnostic> {
        if self.ledger.artefacts.is_empty() {
            return Ok(());
        }
        Ok(core_io::replace_file(
            &self.folder.join(LEDGER),
            format!("{:#}\n", serde_json::json!(self.ledger)).as_bytes(),
            Visibility::Shared,
        )?)
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        if let Some(previous) = &self.previous {
            if !self.ledger.artefacts.is_empty() {
                clean(&self.folder).ok();
            }
            for name in previous.iter().rev() {
                move_file(&self.staging.join(PREVIOUS).join(name), &self.folder.join(name)).ok();
            }
        }
        fs::remove_dir_all(&self.staging).ok();
    }
}

fn move_file(from: &Path, to: &Path) -> io::Result<()> {
    let folder = to.parent().unwrap_or(to);
    fs::create_dir_all(folder)?;
    match fs::rename(from, to) {
        Err(error) if error.kind() == io::ErrorKind::CrossesDevices => {
            let beside = tempfile::Builder::new().prefix(".core-").tempfile_in(folder)?;
            fs::copy(from, &beside).and_then(|_| Ok(beside.persist(to).map(drop)?))
        }
        other => other,
    }
}
