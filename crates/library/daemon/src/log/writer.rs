use std::collections::VecDeque;
use std::fs::{self, DirBuilder, File, OpenOptions};
use std::io::{self, PipeReader, Read, Write};
use std::os::unix::fs::{DirBuilderExt, MetadataExt, OpenOptionsExt};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use core_i18n::{Message, message};
use jiff::Timestamp;
use rustix::event::{PollFd, PollFlags, Timespec, poll};

use super::{LogLimits, OUTPUT, REMARK, VERSION, aged, heading, read_heading};

const LONGEST_LINE: usize = 16 * 1024;
const TAIL_BYTES: usize = 4096;
/// Text without a line end is logged anyway once the program has been quiet for this long.
const UNFINISHED_LINE: Timespec = Timespec { tv_sec: 0, tv_nsec: 500_000_000 };

/// Writing never fails: what cannot be stored is dropped and counted, and the program runs on.
#[derive(Clone)]
pub(crate) struct Log(Arc<Mutex<Writer>>);

struct Writer {
    path: PathBuf,
    limits: LogLimits,
    file: Option<File>,
    part: u64,
    lost_bytes: u64,
    /// Kept in memory, so that a failed start can be explained even with a full disk.
    tail: VecDeque<u8>,
}

impl Log {
    pub(crate) fn new(path: PathBuf, limits: LogLimits) -> Self {
        Self(Arc::new(Mutex::new(Writer { path, limits, file: None, part: 0, lost_bytes: 0, tail: VecDeque::new() })))
    }

    fn lock(&self) -> MutexGuard<'_, Writer> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Stored in English, like JSON.
    pub(crate) fn remark(&self, remark: &Message) {
        self.lock().lines(REMARK, remark.to_string().as_bytes());
    }

    /// The last lines that the program wrote.
    pub(crate) fn tail(&self) -> String {
        let text = String::from_utf8_lossy(self.lock().tail.make_contiguous()).into_owned();
        let lines: Vec<_> = text.trim_end().lines().collect();
        lines[lines.len().saturating_sub(20)..].join("\n")
    }

    /// Copies the program's output until every process has closed the pipe.
    pub(crate) fn pump(&self, mut pipe: PipeReader) {
        let (mut buffer, mut held) = (vec![0; LONGEST_LINE], 0);
        loop {
            let quiet = held > 0 && poll(&mut [PollFd::new(&pipe, PollFlags::IN)], Some(&UNFINISHED_LINE)) == Ok(0);
            let read = match if quiet { Ok(0) } else { pipe.read(&mut buffer[held..]) } {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                other => other.unwrap_or(0),
            };
            held += read;
            let whole_lines = buffer[..held].iter().rposition(|byte| *byte == b'\n').map(|end| end + 1);
            let ready = if read == 0 {
                held
            } else {
                whole_lines.unwrap_or_else(|| if held == buffer.len() { last_character_start(&buffer) } else { 0 })
            };
            if ready > 0 {
                self.lock().output(&buffer[..ready]);
                buffer.copy_within(ready..held, 0);
                held -= ready;
            }
            if read == 0 && !quiet {
                return;
            }
        }
    }
}

/// Where to cut an over-long line without cutting a character.
fn last_character_start(text: &[u8]) -> usize {
    (text.len() - 4..text.len()).rfind(|at| text[*at] & 0xC0 != 0x80).unwrap_or(text.len())
}

impl Writer {
    fn output(&mut self, text: &[u8]) {
        self.tail.extend(&text[text.len().saturating_sub(TAIL_BYTES)..]);
        self.tail.drain(..self.tail.len().saturating_sub(TAIL_BYTES));
        self.lines(OUTPUT, text);
    }

    fn lines(&mut self, mark: u8, text: &[u8]) {
        let (time, mut batch) = (format!("{:.3} ", Timestamp::now()), Vec::new());
        if self.lost_bytes > 0 {
            // The last write may have stopped in the middle of a line.
            let notice =
                format!("\n{time}{} {}\n", char::from(REMARK), message!("remark-lost", bytes = self.lost_bytes));
            if self.append(notice.as_bytes()).is_err() {
                self.lost_bytes += text.len() as u64;
                return;
            }
            self.lost_bytes = 0;
        }
        let mut lines = text.strip_suffix(b"\n").unwrap_or(text).split(|byte| *byte == b'\n').peekable();
        while let Some(line) = lines.next() {
            for part in [time.as_bytes(), &[mark, b' '], line.strip_suffix(b"\r").unwrap_or(line), b"\n"] {
                batch.extend_from_slice(part);
            }
            if batch.len() >= 32 * 1024 || lines.peek().is_none() {
                self.lost_bytes += self.append(&batch).map_or(batch.len() as u64, |()| 0);
                batch.clear();
            }
        }
    }

    fn append(&mut self, bytes: &[u8]) -> io::Result<()> {
        // People delete logs to make room, and a deleted file would go on taking it.
        let kept = self.file.take().filter(|file| file.metadata().is_ok_and(|metadata| metadata.nlink() > 0));
        let mut file = kept.map_or_else(|| self.open(), Ok)?;
        let mut size = file.metadata()?.len();
        if size > 0 && size + bytes.len() as u64 > self.limits.bytes {
            self.rotate()?;
            (file, size) = (self.open()?, 0);
        }
        if size == 0 {
            self.part += 1;
            file.write_all(heading(self.part).as_bytes())?;
        }
        // After a failure it is opened afresh, in case the cure was to put another file there.
        file.write_all(bytes).map(|()| self.file = Some(file))
    }

    fn open(&mut self) -> io::Result<File> {
        self.path.parent().map_or(Ok(()), |folder| DirBuilder::new().recursive(true).mode(0o700).create(folder))?;
        let file = OpenOptions::new().read(true).append(true).create(true).mode(0o600).open(&self.path)?;
        match read_heading(&file).or_else(|| read_heading(&File::open(aged(&self.path, 1)).ok()?)) {
            Some((version, _)) if version > VERSION => return Err(io::ErrorKind::Unsupported.into()),
            Some((_, part)) => self.part = self.part.max(part),
            None => {}
        }
        Ok(file)
    }

    fn rotate(&self) -> io::Result<()> {
        // Those beyond the cap are from a time when it was higher.
        let oldest = self.limits.files - 1;
        fs::remove_file(aged(&self.path, oldest)).ok();
        (oldest + 1..).take_while(|age| fs::remove_file(aged(&self.path, *age)).is_ok()).for_each(drop);
        for age in (0..oldest).rev() {
            fs::rename(aged(&self.path, age), aged(&self.path, age + 1)).ok();
        }
        if self.path.exists() { Err(io::ErrorKind::PermissionDenied.into()) } else { Ok(()) }
    }
}
