//! Reads a source file as text, keeping what is needed to write it back the same way.

use std::borrow::Cow;
use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use core_i18n::{Diagnostic, Location, message};
use core_io::Charset;

use super::{Files, Skip, SourceFile, Tally, changes, kinds, unreadable};
use crate::Language;

const MEGABYTE: usize = 1024 * 1024;
const LARGEST: usize = 64 * MEGABYTE;
/// Anything but UTF-8 is held twice, and may treble as it is decoded.
const LARGEST_TO_CONVERT: usize = 16 * MEGABYTE;
/// Larger files take turns.
const LARGEST_SHARED: usize = 2 * MEGABYTE;
/// As far as git looks for a zero byte.
const START: usize = 8000;
static LARGE_FILE: Mutex<()> = Mutex::new(());

pub(crate) struct Content<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) text: Cow<'a, str>,
    charset: Charset,
    /// Its lines end in a bare carriage return, which `text` has as a line feed.
    has_returns: bool,
}

impl Content<'_> {
    pub(crate) fn encode(&self, text: &str) -> Option<Vec<u8>> {
        if self.has_returns { self.charset.encode(&text.replace('\n', "\r")) } else { self.charset.encode(text) }
    }
}

pub(super) fn first_line(path: &Path) -> String {
    let mut start = [0; 128];
    let length = File::open(path).and_then(|mut file| file.read(&mut start)).unwrap_or(0);
    String::from_utf8_lossy(&start[..length]).into_owned()
}

impl Files<'_> {
    /// Gives the file's text to `use_text`, or puts in `tally` why not.
    pub(crate) fn read<T>(
        &self,
        file: &SourceFile,
        buffer: &mut Vec<u8>,
        tally: &mut Tally,
        use_text: impl FnOnce(&Content<'_>, &mut Tally) -> T,
    ) -> Option<T> {
        let (path, mut turn, mut result) = (self.absolute(file), None, None);
        match self.fill(file, &path, buffer, &mut turn).map(|skip| skip.map_or_else(|| decode(file, buffer), Err)) {
            Ok(Ok(content)) => {
                tally.files += 1;
                result = Some(use_text(&content, tally));
            }
            Ok(Err(why)) => {
                // Nobody is surprised that an image was not read, but here they would expect a check.
                if why == Skip::TooLarge
                    || (why == Skip::Binary && (file.language != Language::Text || file.depth == 0))
                {
                    let warning = Diagnostic::input(message!("file-skipped", why = why.describe()));
                    tally.warnings.push(warning.at(Location { file: path, position: None }));
                }
                tally.skipped.push((file.name().into(), why));
            }
            Err(error) => tally.errors.push(error),
        }
        if turn.is_some() {
            *buffer = Vec::new();
        }
        result
    }

    fn fill(
        &self,
        file: &SourceFile,
        path: &Path,
        buffer: &mut Vec<u8>,
        turn: &mut Option<MutexGuard<'static, ()>>,
    ) -> Result<Option<Skip>, Diagnostic> {
        let mut take_turn = || *turn = Some(LARGE_FILE.lock().unwrap_or_else(PoisonError::into_inner));
        buffer.clear();
        if let Some(object) = &file.staged {
            take_turn();
            let finished = changes::blob(self, path, object, LARGEST)?;
            buffer.extend(finished.stdout.bytes());
            return Ok((finished.stdout.dropped() > 0).then_some(Skip::TooLarge));
        }
        let mut read = || {
            let opened = File::open(path)?;
            let size = usize::try_from(opened.metadata()?.len()).unwrap_or(usize::MAX);
            if size > LARGEST_SHARED / 8 {
                (&opened).take(START as u64).read_to_end(buffer)?;
                let is_wide = buffer.starts_with(b"\xFF\xFE") || buffer.starts_with(b"\xFE\xFF");
                if file.language == Language::Text && buffer.contains(&0) && !is_wide {
                    return Ok(Some(Skip::Binary));
                }
            }
            if size > LARGEST {
                return Ok(Some(Skip::TooLarge));
            }
            if size > LARGEST_SHARED {
                take_turn();
            }
            buffer.reserve(size);
            opened.take(size.saturating_sub(buffer.len()) as u64).read_to_end(buffer).map(|_| None)
        };
        match read() {
            // A build that runs beside us makes and removes files of its own.
            Err(error) if error.kind() == ErrorKind::NotFound && file.depth > 0 => Ok(Some(Skip::Special)),
            other => other.map_err(|error| unreadable(path, &error)),
        }
    }
}

fn decode<'a>(file: &SourceFile, bytes: &'a [u8]) -> Result<Content<'a>, Skip> {
    if bytes.len() > LARGEST_TO_CONVERT && (bytes[..2].contains(&0) || str::from_utf8(bytes).is_err()) {
        return Err(Skip::TooLarge);
    }
    let (text, charset) = Charset::decode(bytes).ok_or(Skip::Binary)?;
    let start = &text.as_bytes()[..text.len().min(START)];
    // A zero in a string of otherwise sound source must not hide the file.
    if memchr::memchr(0, start).is_some() && (file.language == Language::Text || charset.is_guess()) {
        return Err(Skip::Binary);
    }
    if let Some(why) = kinds::skip_by_start(&text).filter(|_| file.depth > 0) {
        return Err(why);
    }
    let has_returns = bytes.len() <= LARGEST_TO_CONVERT && !text.contains('\n') && text.contains('\r');
    Ok(Content { bytes, text: if has_returns { text.replace('\r', "\n").into() } else { text }, charset, has_returns })
}
