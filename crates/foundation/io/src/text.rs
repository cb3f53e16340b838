use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, Location, Message, Position, message};

use crate::{Charset, FileError, Problem};

const MOST_MEBIBYTES: u64 = 16;

/// A user's file as text with `\n` line ends, remembering how it was saved.
///
/// ```
/// let file = core_io::TextFile::decode("repos.yaml", b"\xFF\xFEa\0\r\0\n\0")?;
/// assert_eq!(file.text(), "a\n");
/// # Ok::<(), core_io::FileError>(())
/// ```
#[derive(Clone, Debug)]
pub struct TextFile {
    path: PathBuf,
    text: String,
    charset: Charset,
    line_end: &'static str,
}

impl TextFile {
    pub fn read(path: &Path) -> Result<Self, FileError> {
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take((MOST_MEBIBYTES << 20) + 1).read_to_end(&mut bytes))
            .map_err(|error| FileError::new(path, None, Problem::Read(error)))?;
        if bytes.len() as u64 > MOST_MEBIBYTES << 20 {
            return Err(FileError::new(path, None, Problem::TooLarge { mebibytes: MOST_MEBIBYTES }));
        }
        Self::decode(path, &bytes)
    }

    pub fn read_if_present(path: &Path) -> Result<Option<Self>, FileError> {
        match Self::read(path) {
            Err(error) if error.is_absent() => Ok(None),
            other => other.map(Some),
        }
    }

    pub fn decode(path: impl Into<PathBuf>, bytes: &[u8]) -> Result<Self, FileError> {
        let path = path.into();
        let decoded = Charset::decode(bytes);
        let is_guess = decoded.as_ref().is_some_and(|(_, charset)| charset.is_guess());
        if let Some(position) = stray_byte(bytes).filter(|_| is_guess) {
            return Err(FileError::new(&path, Some(position), Problem::MixedEncodings));
        }
        let Some((text, charset)) = decoded.filter(|(text, _)| !text.contains('\0')) else {
            return Err(FileError::new(&path, None, Problem::NotText));
        };
        let line_end = match text.find(['\r', '\n']).map(|index| &text[index..]) {
            Some(rest) if rest.starts_with("\r\n") => "\r\n",
            Some(rest) if rest.starts_with('\r') => "\r",
            _ => "\n",
        };
        // Some editors add a mark to a file that already has one.
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        Ok(Self { path, text, charset, line_end })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// For a format that is never large, and costs many times its size to hold.
    pub fn require_size(&self, mebibytes: u64) -> Result<(), FileError> {
        let fits = self.text.len() as u64 <= mebibytes << 20;
        if fits { Ok(()) } else { Err(FileError::new(&self.path, None, Problem::TooLarge { mebibytes })) }
    }

    /// An error about what a line says, counting from 1.
    pub fn reject(&self, line: usize, why: Message) -> FileError {
        FileError::new(&self.path, Some(Position { line, column: 1 }), Problem::Content(why))
    }

    /// Says so when the encoding was a guess.
    pub fn warning(&self) -> Option<Diagnostic> {
        if !self.charset.is_guess() {
            return None;
        }
        let position = self.text.lines().zip(1..).find_map(|(text, line)| {
            text.chars().position(|character| !character.is_ascii()).map(|index| Position { line, column: index + 1 })
        });
        let warning = Diagnostic::input(message!("file-windows-1252")).with_hint(message!("hint-utf8"));
        Some(warning.at(Location { file: self.path.clone(), position }))
    }

    pub(crate) fn with_text(&self, text: String) -> Self {
        Self { path: self.path.clone(), text, ..*self }
    }

    /// The bytes to save: the encoding and line ends are those the file came with.
    pub(crate) fn encode(&self) -> Result<Vec<u8>, FileError> {
        let bytes = self.charset.encode(&self.text.replace('\n', self.line_end));
        bytes.ok_or_else(|| FileError::new(&self.path, None, Problem::Unencodable))
    }
}

/// The first bad byte of what is mostly UTF-8. Reading that as Windows-1252 would garble the rest.
fn stray_byte(bytes: &[u8]) -> Option<Position> {
    let before = bytes.utf8_chunks().next().filter(|chunk| !chunk.invalid().is_empty())?.valid();
    let (good, bad) = bytes.utf8_chunks().fold((0, 0), |(good, bad), chunk| {
        (good + chunk.valid().chars().filter(|character| !character.is_ascii()).count(), bad + chunk.invalid().len())
    });
    let column = before.rsplit('\n').next()?.chars().count() + 1;
    (good >= bad).then(|| Position { line: before.matches('\n').count() + 1, column })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_saving_reads_alike_and_writes_back_the_same_good() {
        let wide = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
        for bytes in [
            "a: é\n".into(),
            "\u{feff}a: é\r\n".into(),
            "a: é\r".into(),
            b"a: \xE9\r\n".to_vec(),
            wide("\u{feff}a: é\r\n", u16::to_le_bytes),
            wide("\u{feff}a: é\n", u16::to_be_bytes),
            wide("a: é\n", u16::to_le_bytes),
        ] {
            let file = TextFile::decode("f", &bytes).unwrap();
            assert_eq!(file.text(), "a: é\n");
            assert_eq!(file.encode().unwrap(), bytes);
        }
    }

    #[test]
    fn a_guessed_code_page_is_reported_where_it_matters_ugly() {
        let file = TextFile::decode("f", b"a: 1\nb: caf\xE9\n").unwrap();
        assert_eq!(file.warning().unwrap().to_string(), "f:2:7: not UTF-8; read as Windows-1252");
        assert!(matches!(file.with_text("日本".into()).encode().unwrap_err().problem(), Problem::Unencodable));
    }

    #[test]
    fn binary_and_endless_files_are_refused_bad() {
        for bytes in [&b"\x7fELF\0\0"[..], b"\xFF\xFEa\0\0\0", b"\xFF\xFEa", b"\xEF\xBB\xBF\xE9"] {
            assert!(matches!(TextFile::decode("f", bytes).unwrap_err().problem(), Problem::NotText));
        }
        let mixed = TextFile::decode("f", b"a: \xC3\xA9\nb: \xE9\n").unwrap_err().to_string();
        assert_eq!(mixed, "f:2:4: cannot read this file: it is UTF-8, except for the byte here");
        assert!(matches!(
            TextFile::read(Path::new("/dev/zero")).unwrap_err().problem(),
            Problem::TooLarge { mebibytes: 16 }
        ));
    }
}
