//! Pumps one call's three streams together until its end is seen.

use std::io::{self, Read, Write};
use std::time::{Duration, Instant};

use crate::link::{Limits, Link, STREAMS, Stream};
use crate::marks::{Mark, Piece, Scanner};
use crate::{Error, Reply, Watcher};

const CHUNK: usize = 64 * 1024;
/// How long a finished command's pipes may stay open and silent, held by something that it left behind.
const LINGER: Duration = Duration::from_secs(1);

pub(crate) enum Outcome {
    Done(Reply),
    /// The script ended, and something else keeps the shell from its next call.
    Held(Reply),
    /// Nothing was sent, so nothing ran.
    Unsent,
    Lost(io::Error),
    /// A limit was reached while the script ran.
    Stopped(Error),
    /// Our own end of the input or the output failed.
    Broken(io::Error),
}

pub(crate) struct Exchange<'a, 'call> {
    pub(crate) request: Vec<u8>,
    pub(crate) source: Option<(&'a mut dyn Read, u64)>,
    pub(crate) sink: Option<&'a mut (dyn Write + 'call)>,
    pub(crate) watcher: Option<Watcher<'call>>,
}

#[derive(Default)]
struct Heard {
    reply: Reply,
    is_ready: bool,
    has_status: bool,
    has_ended: [bool; 2],
}

impl Exchange<'_, '_> {
    pub(crate) fn run(mut self, link: &mut dyn Link, token: &str, limits: Limits<'_>) -> Outcome {
        let (mut buffer, mut scanners) = (vec![0; CHUNK], STREAMS.map(|_| Scanner::new(token)));
        let (mut heard, mut last_heard) = (Heard::default(), Instant::now());
        let (mut outgoing, mut sent, mut has_sent) = (std::mem::take(&mut self.request), 0, false);
        loop {
            if sent == outgoing.len() && heard.is_ready {
                sent = 0;
                if let Err(error) = self.refill(&mut outgoing) {
                    return Outcome::Broken(error);
                }
            }
            let (mut has_moved, mut failure) = (false, None);
            if sent < outgoing.len() {
                match link.write(&outgoing[sent..]) {
                    Ok(0) => {}
                    Ok(count) => (sent, has_sent, has_moved) = (sent + count, true, true),
                    // Only a closed pipe proves that not a byte left.
                    Err(error) if !has_sent && error.kind() == io::ErrorKind::BrokenPipe => return Outcome::Unsent,
                    Err(error) => failure = Some(error),
                }
            }
            let mut has_read = false;
            for (stream, scanner) in STREAMS.into_iter().zip(&mut scanners) {
                match link.read(stream, &mut buffer) {
                    Ok(0) => {}
                    Ok(count) => {
                        if let Err(error) = scanner.feed(&buffer[..count], |piece| self.take(stream, piece, &mut heard))
                        {
                            return Outcome::Broken(error);
                        }
                        (has_read, last_heard) = (true, Instant::now());
                    }
                    Err(error) => failure = Some(error),
                }
            }
            match (heard.has_ended, heard.has_status) {
                ([true, true], true) => return Outcome::Done(heard.reply),
                ([true, true], false) => return Outcome::Lost(io::ErrorKind::UnexpectedEof.into()),
                ([false, _], true) if last_heard.elapsed() > LINGER => return Outcome::Held(heard.reply),
                _ => {}
            }
            if let Err(error) = limits.check() {
                return Outcome::Stopped(error);
            }
            if !has_moved && !has_read && failure.is_none() {
                failure = link.wait(sent < outgoing.len()).err();
            }
            // One stream may still hold the proof after the other has closed.
            if let Some(error) = failure.filter(|_| !has_read) {
                return Outcome::Lost(error);
            }
        }
    }

    fn refill(&mut self, outgoing: &mut Vec<u8>) -> io::Result<()> {
        let Some((source, left)) = &mut self.source else { return Ok(()) };
        let size = (*left).min(CHUNK as u64);
        outgoing.resize(size as usize, 0);
        *left -= size;
        source.read_exact(outgoing)
    }

    fn take(&mut self, stream: Stream, piece: Piece<'_>, heard: &mut Heard) -> io::Result<()> {
        if let (Piece::Bytes(bytes), Some(watcher), false) = (&piece, self.watcher, heard.has_ended[stream as usize]) {
            watcher(bytes, stream == Stream::Errors);
        }
        match (piece, stream, &mut self.sink) {
            _ if heard.has_ended[stream as usize] => {}
            (Piece::Bytes(bytes), Stream::Output, Some(sink)) => sink.write_all(bytes)?,
            (Piece::Bytes(bytes), Stream::Output, None) => heard.reply.stdout.extend_from_slice(bytes),
            (Piece::Bytes(bytes), Stream::Errors, _) => heard.reply.stderr.extend_from_slice(bytes),
            (Piece::Mark(Mark::Ready), ..) => heard.is_ready = self.source.is_some(),
            (Piece::Mark(Mark::Status(code)), ..) => (heard.reply.code, heard.has_status) = (code, true),
            (Piece::Mark(Mark::End { was_signalled }), ..) => {
                heard.has_ended[stream as usize] = true;
                if was_signalled && heard.reply.code > 128 {
                    heard.reply.signal = Some(heard.reply.code - 128);
                }
            }
        }
        Ok(())
    }
}
