use std::io::Read;
use std::path::Path;

use core_i18n::{Diagnostic, message};
use core_io::TextFile;
use core_kernel::Cancellation;
use sha2::{Digest, Sha256};

use crate::archive::Source;

/// The file's SHA-256 in hexadecimal, and its size.
pub fn digest_of(file: &Path, cancellation: &Cancellation) -> Result<(String, u64), Diagnostic> {
    let read = || {
        let (mut source, mut hasher, mut buffer, mut size) =
            (Source::open(file, cancellation)?, Sha256::new(), vec![0; 256 * 1024], 0);
        while let length @ 1.. = source.read(&mut buffer)? {
            hasher.update(&buffer[..length]);
            size += length as u64;
        }
        Ok((hex::encode(hasher.finalize()), size))
    };
    read().map_err(crate::unusable(file))
}

/// As `sha256sum` writes it, from names and digests.
pub(crate) fn listing(mut files: Vec<(&str, &str)>) -> String {
    files.sort_unstable();
    let line = |(name, digest): &(&str, &str)| match name.contains(['\\', '\n']) {
        true => format!("\\{digest}  {}\n", name.replace('\\', "\\\\").replace('\n', "\\n")),
        false => format!("{digest}  {name}\n"),
    };
    files.iter().map(line).collect()
}

/// The names and digests in such a file.
pub fn read_checksums(file: &Path) -> Result<Vec<(String, String)>, Diagnostic> {
    let text = TextFile::read(file)?;
    let entry = |(line, number): (&str, usize)| {
        let parts = line
            .trim()
            .split_once(' ')
            .filter(|(digest, _)| digest.len() == 64 && digest.bytes().all(|byte| byte.is_ascii_hexdigit()));
        let (digest, name) = parts.ok_or_else(|| text.reject(number, message!("checksums-invalid")))?;
        Ok((name.trim_start_matches([' ', '*']).trim_start_matches("./").to_owned(), digest.to_lowercase()))
    };
    text.text().lines().zip(1..).filter(|(line, _)| !line.trim().is_empty()).map(entry).collect()
}
