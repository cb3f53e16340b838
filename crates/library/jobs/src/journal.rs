//! `<journal>/<owner>/<repo>/YYYY-MM-DD.jsonl`: a line for every result.

use std::collections::BTreeMap;
use std::fs::{self, DirBuilder, File};
use std::io::{self, BufRead, BufReader, Write};
use std::os::unix::fs::{DirBuilderExt, FileExt, OpenOptionsExt};
use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, Location, Position, message};
use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::{Plan, Signal};

pub(crate) const VERSION: u32 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    Succeeded,
    Failed,
    TimedOut,
    /// The worker was told to stop.
    Interrupted,
    /// The worker was killed, so nobody knows how the command ended.
    Lost,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Entry {
    pub(crate) version: u32,
    pub project: String,
    pub handler: String,
    pub status: Status,
    pub attempt: u32,
    pub started: Timestamp,
    pub ended: Timestamp,
    pub exit_code: Option<i32>,
    /// In English.
    pub reason: Option<String>,
    pub retry_at: Option<Timestamp>,
    pub signal: Signal,
    /// The end of both streams.
    pub output: String,
}

impl Entry {
    pub(crate) fn key(&self) -> String {
        format!("{:.9} {}", self.ended, self.signal.id)
    }
}

pub(crate) fn open_private(path: &Path) -> io::Result<File> {
    DirBuilder::new().recursive(true).mode(0o700).create(path.parent().unwrap_or(path))?;
    File::options().read(true).append(true).create(true).mode(0o600).open(path)
}

/// One folder's name, whatever a remote's address holds.
fn component(name: &str) -> String {
    let name = name.replace(|one: char| !one.is_alphanumeric() && !"-_.".contains(one), "_");
    if name.chars().all(|one| one == '.') { format!("_{name}") } else { name }
}

/// After a crash it `may_be_there` already.
pub(crate) fn append(journal: &Path, entry: &Entry, may_be_there: bool) -> Result<(), Diagnostic> {
    let (owner, name) = entry.signal.repo.rsplit_once('/').unwrap_or_default();
    let path = journal.join(component(owner)).join(component(name)).join(entry.ended.strftime("%F.jsonl").to_string());
    let write = || {
        let (mut file, line, mut last) = (open_private(&path)?, json!(entry).to_string(), [b'\n']);
        file.lock()?;
        if may_be_there && BufReader::new(&file).split(b'\n').map_while(Result::ok).any(|old| old == line.as_bytes()) {
            return Ok(());
        }
        // A line that a full disk cut short must not take this one with it.
        file.read_at(&mut last, file.metadata()?.len().saturating_sub(1))?;
        file.write_all(format!("{}{line}\n", if last == [b'\n'] { "" } else { "\n" }).as_bytes())?;
        file.sync_data()
    };
    write().map_err(|error: io::Error| {
        Diagnostic::failed(message!("journal-unwritable"))
            .in_file(&path)
            .with_cause(&error)
            .with_hint(message!("hint-kept"))
    })
}

fn unreadable(path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::failed(message!("journal-unreadable")).in_file(path).with_cause(error)
}

fn inside(folder: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
    match fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect()) {
        Err(error) if matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory) => Ok(Vec::new()),
        listed => listed.map_err(|error| unreadable(folder, &error)),
    }
}

impl Plan {
    /// This project's latest results that are `wanted`, oldest first, and a warning for each line that is none.
    pub fn results(
        &self,
        limit: usize,
        wanted: impl Fn(&Entry) -> bool,
    ) -> Result<(Vec<Entry>, Vec<Diagnostic>), Diagnostic> {
        let (mut files, mut days) = (vec![self.journal.clone()], BTreeMap::<_, Vec<_>>::new());
        for _ in ["owner", "repo", "day"] {
            files = files.iter().map(|folder| inside(folder)).collect::<Result<Vec<_>, _>>()?.concat();
        }
        for file in files {
            let day = file.file_name().and_then(|name| name.to_str()?.strip_suffix(".jsonl")?.parse().ok());
            day.into_iter().for_each(|day: jiff::civil::Date| days.entry(day).or_default().push(file.clone()));
        }
        let (mut entries, mut warnings) = (Vec::new(), Vec::new());
        while let Some((_, files)) = days.pop_last().filter(|_| entries.len() < limit) {
            for file in files {
                let lines = BufReader::new(File::open(&file).map_err(|error| unreadable(&file, &error))?).split(b'\n');
                for (index, line) in lines.enumerate() {
                    let line = line.map_err(|error| unreadable(&file, &error))?;
                    match serde_json::from_slice::<Entry>(&line).ok().filter(|entry| entry.version <= VERSION) {
                        Some(entry) => {
                            entries.extend(Some(entry).filter(|entry| entry.project == self.name && wanted(entry)))
                        }
                        None if line.trim_ascii().is_empty() => {}
                        None => {
                            let position = Some(Position { line: index + 1, column: 1 });
                            warnings.push(
                                Diagnostic::input(message!("line-unreadable"))
                                    .at(Location { file: file.clone(), position }),
                            );
                        }
                    }
                }
            }
        }
        entries.sort_by_key(|entry| entry.ended);
        Ok((entries.split_off(entries.len().saturating_sub(limit)), warnings))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_name_leads_out_of_the_journal_bad() {
        assert_eq!(
            ["..", "", "a/../b", ".github", "Größe"].map(super::component),
            ["_..", "_", "a_.._b", ".github", "Größe"]
        );
    }
}
