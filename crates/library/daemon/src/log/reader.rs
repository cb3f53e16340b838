use std::fs::File;
use std::os::unix::fs::{FileExt, MetadataExt};
use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, Location, message};
use jiff::Timestamp;

use super::{OUTPUT, REMARK, VERSION, aged, read_heading};

const CHUNK: usize = 256 * 1024;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LogLine {
    pub time: Timestamp,
    /// The supervisor's words, not the program's.
    pub remark: bool,
    pub text: Vec<u8>,
}

/// Reads one daemon's log, across rotations. The log need not exist yet.
pub struct LogReader {
    path: PathBuf,
    current: Option<Part>,
}

struct Part {
    file: File,
    number: u64,
    /// Just past the last line that was handed out.
    offset: u64,
}

impl LogReader {
    /// Also returns the last `count` lines; [`LogReader::more`] goes on from there.
    pub fn open(path: PathBuf, count: usize) -> Result<(Self, Vec<LogLine>), Diagnostic> {
        let (mut parts, mut lines) = (parts(&path)?, Vec::new());
        for part in parts.iter_mut().rev() {
            lines.splice(..0, part.last(count - lines.len()));
        }
        Ok((Self { path, current: parts.pop() }, lines))
    }

    /// Some of what has been written since, or nothing if there is no more for now.
    pub fn more(&mut self) -> Result<Vec<LogLine>, Diagnostic> {
        loop {
            // Looked at first: once the part has been rotated away, whatever is then read from it is its end.
            let is_newest = self.current.as_ref().is_some_and(|part| is_at(&part.file, &self.path));
            let lines = self.current.as_mut().map(Part::next).unwrap_or_default();
            if is_newest || !lines.is_empty() {
                return Ok(lines);
            }
            let (mut parts, after) = (parts(&self.path)?, self.current.as_ref().map(|part| part.number));
            // If the logs were deleted, the numbers begin again.
            let begun_again = || parts.last().filter(|newest| is_at(&newest.file, &self.path)).map(|_| parts.len() - 1);
            let Some(next) = parts.iter().position(|part| Some(part.number) > after).or_else(begun_again) else {
                return Ok(Vec::new());
            };
            let part = self.current.insert(parts.swap_remove(next));
            if after.is_some_and(|after| part.number > after + 1) {
                return Ok(vec![LogLine {
                    time: Timestamp::now(),
                    remark: true,
                    text: message!("remark-overtaken").to_string().into(),
                }]);
            }
        }
    }
}

fn is_at(file: &File, path: &Path) -> bool {
    file.metadata()
        .is_ok_and(|open| path.metadata().is_ok_and(|named| (open.dev(), open.ino()) == (named.dev(), named.ino())))
}

/// Oldest first. A rotation may be under way, so one gap is not yet the end, and a part may be met twice.
fn parts(path: &Path) -> Result<Vec<Part>, Diagnostic> {
    let (mut parts, mut gaps) = (Vec::new(), 0);
    for file in (0..).map(|age| aged(path, age)) {
        let refusal = |what| Diagnostic::input(what).at(Location { file: file.clone(), position: None });
        match File::open(&file).map(|opened| (read_heading(&opened), opened)) {
            Ok((Some((version, _)), _)) if version > VERSION => {
                return Err(refusal(message!("log-newer", version = version)));
            }
            Ok((heading, file)) => parts.extend(heading.map(|(_, number)| Part { file, number, offset: 0 })),
            Err(error) if error.kind() != std::io::ErrorKind::NotFound => {
                return Err(refusal(message!("log-unreadable")).with_cause(&error));
            }
            Err(_) if gaps == 2 => break,
            Err(_) => gaps += 1,
        }
    }
    parts.sort_by_key(|part| part.number);
    parts.dedup_by_key(|part| part.number);
    Ok(parts)
}

impl Part {
    fn size(&self) -> u64 {
        self.file.metadata().map_or(0, |metadata| metadata.len())
    }

    /// From `start`, as far as the last line end within `length`.
    fn whole_lines(&self, start: u64, length: u64) -> Vec<u8> {
        let mut bytes = vec![0; length as usize];
        let read = self.file.read_at(&mut bytes, start).unwrap_or(0);
        bytes.truncate(bytes[..read].iter().rposition(|byte| *byte == b'\n').map_or(0, |end| end + 1));
        bytes
    }

    fn next(&mut self) -> Vec<LogLine> {
        let size = self.size();
        if size < self.offset {
            self.offset = 0;
        }
        // A log that was emptied goes on as a later part in the same file.
        if self.offset == 0 {
            self.number = read_heading(&self.file).map_or(self.number, |(_, number)| number);
        }
        loop {
            let bytes = self.whole_lines(self.offset, (size - self.offset).min(CHUNK as u64));
            self.offset += bytes.len() as u64;
            let lines: Vec<_> = bytes.split(|byte| *byte == b'\n').filter_map(parse).collect();
            if bytes.is_empty() || !lines.is_empty() {
                return lines;
            }
        }
    }

    /// Reads ever more of the end, until it holds enough lines.
    fn last(&mut self, count: usize) -> Vec<LogLine> {
        let (size, mut length) = (self.size(), CHUNK as u64 / 4);
        loop {
            let start = size.saturating_sub(length);
            let bytes = self.whole_lines(start, size - start);
            self.offset = start + bytes.len() as u64;
            // The first is the heading, or only the end of a line.
            let after_first = bytes.splitn(2, |byte| *byte == b'\n').nth(1).unwrap_or_default();
            let mut lines: Vec<_> = after_first.rsplit(|byte| *byte == b'\n').filter_map(parse).take(count).collect();
            if lines.len() == count || start == 0 {
                lines.reverse();
                return lines;
            }
            length *= 8;
        }
    }
}

fn parse(line: &[u8]) -> Option<LogLine> {
    let (time, [b' ', mark @ (OUTPUT | REMARK), b' ', text @ ..]) =
        line.split_at(line.iter().position(|byte| *byte == b' ')?)
    else {
        return None;
    };
    Some(LogLine { time: str::from_utf8(time).ok()?.parse().ok()?, remark: *mark == REMARK, text: text.to_owned() })
}

#[cfg(test)]
mod tests {
    use core_i18n::Message;

    use super::*;
    use crate::log::{Log, LogLimits};

    fn numbers(lines: Vec<LogLine>) -> Vec<usize> {
        lines.iter().map(|line| str::from_utf8(&line.text).unwrap().parse().unwrap()).collect()
    }

    fn everything(reader: &mut LogReader) -> Vec<usize> {
        std::iter::from_fn(|| Some(numbers(reader.more().unwrap())).filter(|lines| !lines.is_empty()))
            .flatten()
            .collect()
    }

    #[test]
    fn following_misses_nothing_across_rotations_and_restarts_good() {
        let (folder, mut random) = (tempfile::tempdir().unwrap(), fastrand::Rng::with_seed(8));
        let path = folder.path().join("web.log");
        let ((mut reader, _), mut written, mut followed) = (LogReader::open(path.clone(), 5).unwrap(), 0, Vec::new());
        for _ in 0..100 {
            let log = Log::new(path.clone(), LogLimits { bytes: 300, files: 4 });
            for _ in 0..random.usize(..24) {
                log.remark(&Message::verbatim(written.to_string()));
                written += 1;
            }
            followed.extend(everything(&mut reader));
            assert_eq!(
                numbers(LogReader::open(path.clone(), 20).unwrap().1),
                Vec::from_iter(written.max(20) - 20..written)
            );
        }
        assert_eq!(followed, Vec::from_iter(0..written));
        assert_eq!(
            folder
                .path()
                .read_dir()
                .unwrap()
                .filter(|file| file.as_ref().unwrap().metadata().unwrap().len() <= 300)
                .count(),
            4
        );
    }

    #[test]
    fn a_deleted_or_emptied_log_is_begun_again_ugly() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("logs/web.log");
        let log = Log::new(path.clone(), LogLimits { bytes: 1000, files: 1 });
        log.remark(&Message::verbatim("100"));
        let (mut reader, _) = LogReader::open(path.clone(), 0).unwrap();
        std::fs::write(&path, "").unwrap();
        log.remark(&Message::verbatim("2"));
        assert_eq!(everything(&mut reader), [2]);
        std::fs::remove_dir_all(folder.path().join("logs")).unwrap();
        log.remark(&Message::verbatim("3"));
        assert_eq!(everything(&mut reader), [3]);
    }

    #[test]
    fn a_newer_format_is_neither_read_nor_written_bad() {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(file.path(), "# core log 2 part 1\n").unwrap();
        Log::new(file.path().into(), LogLimits { bytes: 1, files: 1 }).remark(&Message::verbatim("1"));
        assert!(
            LogReader::open(file.path().into(), 1).is_err_and(|error| error.to_string().contains("format version 2"))
        );
    }
}
