use std::fs::File;
use std::io::{self, Read};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use core_i18n::{Message, message};
use core_io::lossless::text_of;
use core_kernel::Cancellation;
use serde_json::Value;

use super::checksum;
use crate::outcome::Stop;
use crate::task::Task;

/// Content on the controller. A file is read as it is needed, and never held whole.
pub(crate) struct Source {
    /// Empty for content that no file holds.
    pub(crate) path: PathBuf,
    pub(crate) size: u64,
    bytes: Option<Vec<u8>>,
}

impl Source {
    pub(crate) fn bytes(path: &Path, bytes: Vec<u8>) -> Self {
        Self { path: path.to_owned(), size: bytes.len() as u64, bytes: Some(bytes) }
    }

    pub(crate) fn file(task: &Task<'_>, path: &Path, decrypts: bool) -> Result<Self, Stop> {
        let metadata = path.metadata().map_err(unreadable(path))?;
        if !metadata.is_file() {
            return Err(message!("path-not-file", path = path).into());
        }
        Ok(match if decrypts { task.controller.decrypted(path)? } else { None } {
            Some(bytes) => Self::bytes(path, bytes),
            None => Self { path: path.to_owned(), size: metadata.len(), bytes: None },
        })
    }

    pub(crate) fn name(&self) -> String {
        text_of_path(&self.path)
    }

    pub(crate) fn open(&self) -> Result<Box<dyn Read + '_>, Message> {
        Ok(match &self.bytes {
            Some(bytes) => Box::new(bytes.as_slice()),
            None => Box::new(File::open(&self.path).map_err(unreadable(&self.path))?),
        })
    }

    pub(crate) fn read(&self) -> Result<Vec<u8>, Message> {
        let mut bytes = Vec::new();
        self.open()?.read_to_end(&mut bytes).map_err(unreadable(&self.path))?;
        Ok(bytes)
    }

    pub(crate) fn checksum(&self, task: &Task<'_>, algorithm: &str) -> Result<String, Stop> {
        self.checksum_until(algorithm, task.controller.cancellation())
    }

    /// For a large file, on a thread of its own while `work` is done.
    pub(crate) fn checksum_during<T>(
        &self,
        task: &mut Task<'_>,
        algorithm: &str,
        work: impl FnOnce(&mut Task<'_>) -> Result<T, Stop>,
    ) -> Result<(String, T), Stop> {
        if self.size < 1 << 20 {
            return Ok((self.checksum(task, algorithm)?, work(task)?));
        }
        let (cancellation, mut checksum) = (task.controller.cancellation().clone(), Ok(String::new()));
        let done = std::thread::scope(|scope| {
            scope.spawn(|| checksum = self.checksum_until(algorithm, &cancellation));
            work(task)
        })?;
        Ok((checksum?, done))
    }

    fn checksum_until(&self, algorithm: &str, cancellation: &Cancellation) -> Result<String, Stop> {
        match checksum::of(algorithm, &mut Interruptible(self.open()?, cancellation)) {
            Err(_) if cancellation.is_cancelled() => Err(core_ssh::Error::Interrupted.into()),
            outcome => Ok(outcome.map_err(unreadable(&self.path))?),
        }
    }

    /// `mode`, with `preserve` replaced by the file's own.
    pub(crate) fn mode(&self, given: Option<&Value>) -> Option<Value> {
        let own = || Some((self.path.metadata().ok()?.permissions().mode() & 0o7777).into());
        given.filter(|mode| *mode == "preserve").and_then(|_| own()).or_else(|| given.cloned())
    }
}

struct Interruptible<'a>(Box<dyn Read + 'a>, &'a Cancellation);

impl Read for Interruptible<'_> {
    fn read(&mut self, piece: &mut [u8]) -> io::Result<usize> {
        if self.1.is_cancelled() { Err(io::ErrorKind::Other.into()) } else { self.0.read(piece) }
    }
}

/// Ansible's search for a task's `src`.
pub(crate) fn locate(task: &Task<'_>, folder: &str, name: &str) -> Result<PathBuf, Message> {
    task.controller.find_file(folder, name).ok_or_else(|| message!("source-absent", name = name, folder = folder))
}

pub(crate) fn unreadable(path: &Path) -> impl Fn(io::Error) -> Message {
    move |error| message!("controller-file", path = path, cause = Message::from(&error))
}

pub(crate) fn text_of_path(path: &Path) -> String {
    text_of(path.as_os_str().as_encoded_bytes()).into_owned()
}
