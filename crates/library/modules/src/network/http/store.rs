//! Where the body of a response goes.

use std::fs::File;
use std::io::{self, Seek};

use core_i18n::message;
use core_io::lossless::text_of;
use core_ssh::{Call, Input};

use super::Fault;
use crate::host::path::{self, operand};
use crate::outcome::Stop;
use crate::task::Task;

pub(crate) enum Store {
    Here(Vec<u8>),
    /// A private file on the host. Should the run end first, the host's shell removes it.
    There(String),
}

impl Store {
    /// Not in `/tmp` by default, which is often memory.
    pub(crate) fn on_host(folder: Option<&str>) -> Self {
        let name = format!(".core-{:016x}", fastrand::u64(..));
        Self::There(operand(&path::join(folder.unwrap_or("/var/tmp"), &name)))
    }

    /// Empty unless it is on the host.
    pub(crate) fn path(&self) -> &str {
        if let Self::There(path) = self { path } else { "" }
    }

    pub(super) fn leftover(&self) -> Option<&str> {
        Some(self.path()).filter(|path| !path.is_empty())
    }

    /// Removes the file once `outcome` is known, whatever that is.
    pub(crate) fn discard<T>(&self, task: &mut Task<'_>, outcome: Result<T, Stop>) -> Result<T, Stop> {
        if let (Self::There(path), false) = (self, matches!(outcome, Err(Stop::Connection(_)))) {
            task.send(Call { environment: &[], ..task.call(r#"[ ! -e "$1" ] || exec rm -f "$1""#, &[path]) })?;
        }
        outcome
    }

    /// Takes what `write` writes. On its way to the host it waits in a file that has no name.
    pub(super) fn fill(
        &mut self,
        task: &mut Task<'_>,
        write: impl FnOnce(&mut dyn io::Write) -> io::Result<()>,
    ) -> Result<(), Fault> {
        const RECEIVE: &str = r#"umask 077 && rm -f "$1" && set -C && cat >"$1" && [ "$(wc -c <"$1")" -eq "$2" ]"#;
        let path = match self {
            Self::Here(bytes) => {
                bytes.clear();
                return Ok(write(bytes)?);
            }
            Self::There(path) => path.as_str(),
        };
        let mut spool = tempfile::tempfile()?;
        write(&mut spool)?;
        let size = spool.stream_position()?;
        spool.rewind()?;
        let (input, call) = (Input::Stream(&mut spool, size), task.call(RECEIVE, &[path, &size.to_string()]));
        let reply = task.send(Call { input, environment: &[], leftover: Some(path), ..call })?;
        match reply.code {
            0 => Ok(()),
            _ => Err(message!("write-failed", path = path, cause = text_of(&reply.stderr).trim()).into()),
        }
    }

    pub(super) fn decompress(&mut self, task: &mut Task<'_>) -> Result<(), Fault> {
        let packed: Box<dyn io::Read> = match self {
            Self::Here(bytes) if bytes.is_empty() => return Ok(()),
            Self::Here(bytes) => Box::new(io::Cursor::new(std::mem::take(bytes))),
            Self::There(path) => Box::new(spooled(task, path)?),
        };
        self.fill(task, |sink| io::copy(&mut flate2::read::MultiGzDecoder::new(packed), sink).map(drop))
    }
}

/// A copy of a file on the host.
pub(super) fn spooled(task: &mut Task<'_>, path: &str) -> Result<File, Fault> {
    let mut spool = tempfile::tempfile()?;
    let call = Call { sink: Some(&mut spool), environment: &[], ..task.call(r#"exec cat <"$1""#, &[path]) };
    if task.send(call)?.code != 0 {
        return Err(message!("path-unreadable", path = path).into());
    }
    spool.rewind()?;
    Ok(spool)
}
