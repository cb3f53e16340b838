//! A daemon's log: `<name>.log`, with older parts in `.log.1`, `.log.2` and so on.
//!
//! A file opens with `# core log <format> part <number>`. Every other line is a time in UTC, a mark
//! (`|` for the program's output, `*` for the supervisor's remarks) and the text.

mod reader;
mod writer;

use std::fs::File;
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};

use core_config::{Config, Kind, Setting, parse_count};
use core_i18n::Diagnostic;
use serde::{Deserialize, Serialize};

use crate::registry::{Registry, file_stem};
pub use reader::{LogLine, LogReader};
pub(crate) use writer::Log;

const VERSION: u64 = 1;
const OUTPUT: u8 = b'|';
const REMARK: u8 = b'*';

const MEGABYTES: Setting = Setting::new("daemon.log_megabytes", Kind::Count).with_default("5");
const FILES: Setting = Setting::new("daemon.log_files", Kind::Count).with_default("4");

/// For the registration of a command that starts daemons.
pub const LOG_SETTINGS: [Setting; 2] = [MEGABYTES, FILES];

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct LogLimits {
    bytes: u64,
    files: usize,
}

impl LogLimits {
    pub fn from_config(config: &Config) -> Result<Self, Diagnostic> {
        let count = |setting| parse_count(&config.text(setting)?.unwrap_or_default());
        Ok(Self { bytes: (count(&MEGABYTES)? as u64).saturating_mul(1024 * 1024), files: count(&FILES)?.min(1000) })
    }
}

impl Registry {
    pub fn log_file(&self, project: &Path, name: &str) -> PathBuf {
        self.log_folder(project).join(format!("{}.log", file_stem(name)))
    }

    /// The project's daemons that have a log, by name.
    pub fn logged(&self, project: &Path) -> Result<Vec<String>, Diagnostic> {
        let name = |file: &PathBuf| Some(file.file_stem()?.to_str()?.replace("%2F", "/").replace("%25", "%"));
        let mut names: Vec<_> =
            crate::registry::files_in(&self.log_folder(project), "log")?.iter().filter_map(name).collect();
        names.sort();
        Ok(names)
    }
}

/// The file that is `age` rotations old.
fn aged(path: &Path, age: usize) -> PathBuf {
    if age == 0 { path.to_owned() } else { path.with_added_extension(age.to_string()) }
}

fn heading(part: u64) -> String {
    format!("# core log {VERSION} part {part}\n")
}

/// The format and the part's number.
fn read_heading(file: &File) -> Option<(u64, u64)> {
    let mut start = [0; 64];
    let length = file.read_at(&mut start, 0).ok()?;
    let text = String::from_utf8_lossy(&start[..length]);
    let (version, part) = text.strip_prefix("# core log ")?.split_once('\n')?.0.split_once(" part ")?;
    Some((version.parse().ok()?, part.parse().ok()?))
}
