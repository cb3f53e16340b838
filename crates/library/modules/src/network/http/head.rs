//! A response as it is on the wire.

use std::io::{self, BufRead, Read, Write};

use core_i18n::message;

const LONGEST_LINE: u64 = 64 * 1024;
const MOST_HEADERS: usize = 1000;

#[derive(Default)]
pub(crate) struct Head {
    /// There is none for FTP or a file.
    pub(crate) status: Option<u16>,
    pub(crate) reason: String,
    /// The names are in lower case.
    pub(crate) headers: Vec<(String, String)>,
}

impl Head {
    /// The first that is not provisional.
    pub(super) fn read(stream: &mut impl BufRead) -> io::Result<Self> {
        loop {
            let first = line(stream)?;
            let mut words = first.splitn(3, ' ');
            let status = words.next().filter(|word| word.starts_with("HTTP/")).and(words.next());
            let status = status.and_then(|digits| digits.parse().ok()).ok_or_else(garbled)?;
            let reason = words.next().unwrap_or_default().trim().to_owned();
            let headers = headers(stream)?;
            if !matches!(status, 100 | 102..=199) {
                return Ok(Self { status: Some(status), reason, headers });
            }
        }
    }

    pub(crate) fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a str> {
        self.headers.iter().filter(move |(known, _)| known == name).map(|(_, value)| value.as_str())
    }

    pub(crate) fn get<'a>(&'a self, name: &'a str) -> Option<&'a str> {
        self.all(name).next()
    }

    /// `head.parameter("content-type", "charset")`
    pub(crate) fn parameter(&self, header: &str, name: &str) -> Option<String> {
        parameter(self.get(header)?, ';', name)
    }

    /// Fails if the stream ends before the body does.
    pub(super) fn copy_body(&self, stream: &mut impl BufRead, sink: &mut dyn Write) -> io::Result<()> {
        if matches!(self.status, Some(101 | 204 | 304)) {
            return Ok(());
        }
        if self.all("transfer-encoding").any(|coding| coding.to_ascii_lowercase().contains("chunked")) {
            loop {
                let size = u64::from_str_radix(line(stream)?.split(';').next().unwrap_or_default().trim(), 16);
                match size.map_err(|_| garbled())? {
                    0 => return Ok(()),
                    size => copy_exactly(stream, size, sink).and_then(|()| line(stream))?,
                };
            }
        }
        match self.get("content-length") {
            Some(size) => copy_exactly(stream, size.parse().map_err(|_| garbled())?, sink),
            None => match io::copy(stream, sink) {
                // Many servers close without a word of TLS.
                Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => Ok(()),
                outcome => outcome.map(drop),
            },
        }
    }
}

/// From `a=1; b="x;y"`.
pub(super) fn parameter(text: &str, separator: char, name: &str) -> Option<String> {
    let (mut pieces, mut is_quoted, mut characters) = (vec![String::new()], false, text.chars());
    while let Some(character) = characters.next() {
        match character {
            '"' => is_quoted = !is_quoted,
            '\\' if is_quoted => pieces.last_mut()?.extend(characters.next()),
            _ if character == separator && !is_quoted => pieces.push(String::new()),
            _ => pieces.last_mut()?.push(character),
        }
    }
    let mut pairs = pieces.iter().filter_map(|piece| piece.split_once('='));
    pairs.find(|(known, _)| known.trim().eq_ignore_ascii_case(name)).map(|(_, value)| value.trim().to_owned())
}

fn headers(stream: &mut impl BufRead) -> io::Result<Vec<(String, String)>> {
    let mut headers: Vec<(String, String)> = Vec::new();
    for _ in 0..MOST_HEADERS {
        let line = line(stream)?;
        match (line.split_once(':'), headers.last_mut()) {
            _ if line.is_empty() => return Ok(headers),
            (_, Some((_, value))) if line.starts_with([' ', '\t']) => value.push_str(&format!(" {}", line.trim())),
            (Some((name, value)), _) => headers.push((name.trim().to_ascii_lowercase(), value.trim().to_owned())),
            (None, _) => break,
        }
    }
    Err(garbled())
}

fn line(stream: &mut impl BufRead) -> io::Result<String> {
    let mut bytes = Vec::new();
    stream.take(LONGEST_LINE).read_until(b'\n', &mut bytes)?;
    let line = bytes.strip_suffix(b"\n").ok_or_else(cut_short)?;
    Ok(core_io::lossless::text_of(line.strip_suffix(b"\r").unwrap_or(line)).into_owned())
}

fn copy_exactly(stream: &mut impl BufRead, size: u64, sink: &mut dyn Write) -> io::Result<()> {
    if io::copy(&mut stream.take(size), sink)? == size { Ok(()) } else { Err(cut_short()) }
}

fn garbled() -> io::Error {
    io::Error::other(message!("http-garbled").to_string())
}

fn cut_short() -> io::Error {
    io::Error::other(message!("http-cut-short").to_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn body(mut response: &[u8]) -> io::Result<Vec<u8>> {
        let mut body = Vec::new();
        Head::read(&mut response)?.copy_body(&mut response, &mut body).map(|()| body)
    }

    #[test]
    fn chunks_are_joined_after_a_provisional_answer_good() {
        let response =
            b"HTTP/1.1 100 Go\r\n\r\nHTTP/1.1 200\nTransfer-Encoding:\n chunked\n\n2;x\r\nab\r\n1\r\nc\r\n0\r\n\r\n";
        assert_eq!(body(response).unwrap(), b"abc");
    }

    #[test]
    fn a_response_that_is_cut_short_or_no_http_bad() {
        let chunked = "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nab\r\n";
        for response in
            ["", "SSH-2.0\r\n", "HTTP/1.1 200 OK\r\nA: b", "HTTP/1.1 200 OK\r\nContent-Length: 3\r\n\r\nab", chunked]
        {
            assert!(body(response.as_bytes()).is_err(), "{response}");
        }
    }

    #[test]
    fn a_quoted_parameter_may_hold_the_separator_ugly() {
        assert_eq!(parameter(r#"attachment; a=1; FileName="x;\"y""#, ';', "filename").unwrap(), "x;\"y");
    }
}
