//! Archives that depend only on their members' names, contents and executable bits, and on one time.

use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use core_i18n::{Diagnostic, message};
use core_kernel::Cancellation;
use jiff::Timestamp;
use liblzma::stream::{Check, Filters, LzmaOptions, Stream};
use zip::write::SimpleFileOptions;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    #[default]
    TarGz,
    TarXz,
    Zip,
}

/// Its name in the archive, and the file to read.
pub type Member = (String, PathBuf);

impl Format {
    pub fn extension(self) -> &'static str {
        ["tar.gz", "tar.xz", "zip"][self as usize]
    }
}

impl FromStr for Format {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        match name.trim().trim_start_matches('.').to_lowercase().as_str() {
            "gz" | "gzip" | "tgz" | "tar.gz" => Ok(Self::TarGz),
            "xz" | "txz" | "tar.xz" => Ok(Self::TarXz),
            "zip" => Ok(Self::Zip),
            _ => Err(Diagnostic::input(message!("format-unknown", name = name))
                .with_hint(message!("hint-choices", choices = "tar.gz, tar.xz, zip"))),
        }
    }
}

/// Reads a file until Ctrl-C, and fails if it turns out shorter than it was.
pub(crate) struct Source<'a> {
    file: io::Take<File>,
    is_executable: bool,
    cancellation: &'a Cancellation,
}

impl<'a> Source<'a> {
    pub(crate) fn open(path: &Path, cancellation: &'a Cancellation) -> io::Result<Self> {
        let (file, facts) = (File::open(path)?, path.metadata()?);
        Ok(Self { file: file.take(facts.len()), is_executable: facts.permissions().mode() & 0o100 != 0, cancellation })
    }

    fn mode(&self) -> u32 {
        if self.is_executable { 0o755 } else { 0o644 }
    }
}

impl Read for Source<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.file.read(buffer)? {
            // `Interrupted` would only be tried again.
            _ if self.cancellation.is_cancelled() => Err(io::ErrorKind::ConnectionAborted.into()),
            0 if self.file.limit() > 0 && !buffer.is_empty() => Err(io::ErrorKind::UnexpectedEof.into()),
            length => Ok(length),
        }
    }
}

pub fn pack(
    file: &Path,
    format: Format,
    mut members: Vec<Member>,
    time: Timestamp,
    cancellation: &Cancellation,
) -> Result<(), Diagnostic> {
    members.sort();
    members.dedup();
    if let Some(pair) = members.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(Diagnostic::input(message!("member-twice", name = &pair[0].0)));
    }
    members.iter().try_for_each(|(_, path)| File::open(path).map(drop).map_err(crate::unusable(path)))?;
    let sources = members.iter().map(|(name, path)| Ok((name.as_str(), Source::open(path, cancellation)?)));
    let write = || {
        let output = BufWriter::new(File::create(file)?);
        let output = match format {
            Format::TarGz => {
                tar(flate2::write::GzEncoder::new(output, flate2::Compression::default()), sources, time)?.finish()?
            }
            Format::TarXz => tar(liblzma::write::XzEncoder::new_stream(output, xz()?), sources, time)?.finish()?,
            Format::Zip => zip(output, sources, time)?,
        };
        output.into_inner().map(drop).map_err(io::Error::from)
    };
    write().map_err(crate::unusable(file))
}

/// The usual preset with half its dictionary, which halves the memory to about 50 MB.
fn xz() -> io::Result<Stream> {
    Ok(Stream::new_stream_encoder(Filters::new().lzma2(LzmaOptions::new_preset(6)?.dict_size(4 << 20)), Check::Crc64)?)
}

fn tar<'a, W: Write>(
    output: W,
    sources: impl Iterator<Item = io::Result<(&'a str, Source<'a>)>>,
    time: Timestamp,
) -> io::Result<W> {
    let mut builder = tar::Builder::new(output);
    for source in sources {
        let ((name, source), mut header) = (source?, tar::Header::new_gnu());
        header.set_entry_type(tar::EntryType::Regular);
        header.set_size(source.file.limit());
        header.set_mode(source.mode());
        header.set_uid(0);
        header.set_gid(0);
        header.set_mtime(time.as_second().unsigned_abs());
        builder.append_data(&mut header, name, source)?;
    }
    builder.into_inner()
}

fn zip<'a>(
    output: BufWriter<File>,
    sources: impl Iterator<Item = io::Result<(&'a str, Source<'a>)>>,
    time: Timestamp,
) -> io::Result<BufWriter<File>> {
    let (mut writer, at) = (zip::ZipWriter::new(output), jiff::tz::Offset::UTC.to_datetime(time));
    let [month, day, hour, minute, second] =
        [at.month(), at.day(), at.hour(), at.minute(), at.second()].map(i8::cast_unsigned);
    let time = zip::DateTime::from_date_and_time(at.year().cast_unsigned(), month, day, hour, minute, second)
        .unwrap_or_default();
    for source in sources {
        let (name, mut source) = source?;
        let options =
            SimpleFileOptions::default().compression_method(zip::CompressionMethod::Deflated).last_modified_time(time);
        writer
            .start_file(name, options.unix_permissions(source.mode()).large_file(source.file.limit() >= 0xF000_0000))?;
        io::copy(&mut source, &mut writer)?;
    }
    Ok(writer.finish()?)
}
