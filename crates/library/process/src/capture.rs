use std::borrow::Cow;
use std::collections::VecDeque;

const LONGEST_LINE: usize = 64 * 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    Stdout,
    Stderr,
}

/// The end of what a program wrote: where the error usually is.
#[derive(Clone, Debug, Default)]
pub struct Captured {
    bytes: Vec<u8>,
    dropped: u64,
}

impl Captured {
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn text(&self) -> Cow<'_, str> {
        String::from_utf8_lossy(&self.bytes)
    }

    /// How many bytes came before these and did not fit.
    pub fn dropped(&self) -> u64 {
        self.dropped
    }
}

pub(crate) struct Tail {
    bytes: VecDeque<u8>,
    dropped: u64,
    limit: usize,
}

impl Tail {
    pub(crate) fn new(limit: usize) -> Self {
        Self { bytes: VecDeque::new(), dropped: 0, limit }
    }

    pub(crate) fn push(&mut self, chunk: &[u8]) {
        let excess = (self.bytes.len() + chunk.len()).saturating_sub(self.limit);
        let old = excess.min(self.bytes.len());
        self.bytes.drain(..old);
        self.bytes.extend(&chunk[excess - old..]);
        self.dropped += excess as u64;
    }

    pub(crate) fn finish(self) -> Captured {
        Captured { bytes: self.bytes.into(), dropped: self.dropped }
    }
}

/// Cuts chunks into lines. One that never ends is cut anyway, to bound memory.
#[derive(Default)]
pub(crate) struct Lines(Vec<u8>);

impl Lines {
    pub(crate) fn push(&mut self, chunk: &[u8], mut emit: impl FnMut(&[u8])) {
        for piece in chunk.split_inclusive(|byte| *byte == b'\n') {
            self.0.extend_from_slice(piece);
            if piece.ends_with(b"\n") || self.0.len() >= LONGEST_LINE {
                self.flush(&mut emit);
            }
        }
    }

    pub(crate) fn flush(&mut self, mut emit: impl FnMut(&[u8])) {
        if !self.0.is_empty() {
            let line = self.0.strip_suffix(b"\n").unwrap_or(&self.0);
            emit(line.strip_suffix(b"\r").unwrap_or(line));
            self.0.clear();
        }
    }
}
