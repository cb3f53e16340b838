//! `--live`: what a program prints, a line at a time.

use std::cell::RefCell;

use crate::Event;
use crate::variables::View;

/// What has no end of line is passed on in pieces of about this size.
const LONGEST: usize = 64 * 1024;

/// The last line needs no end: it is passed on when this is dropped.
pub(super) struct Lines<'a> {
    view: &'a View,
    /// Of stdout and of stderr.
    unfinished: RefCell<[Vec<u8>; 2]>,
}

impl<'a> Lines<'a> {
    pub(super) fn new(view: &'a View) -> Self {
        Self { view, unfinished: RefCell::default() }
    }

    /// A progress meter's carriage return ends a line too, unless the line is empty.
    pub(super) fn take(&self, bytes: &[u8], is_error: bool) {
        let line = &mut self.unfinished.borrow_mut()[usize::from(is_error)];
        for piece in bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')) {
            let follows_return = line.as_slice() == b"\r";
            line.drain(..usize::from(follows_return));
            line.extend_from_slice(piece);
            let is_return = piece.ends_with(b"\r");
            if is_return || piece.ends_with(b"\n") || line.len() >= LONGEST {
                if !(line.len() == 1 && (is_return || follows_return)) {
                    self.tell(line, is_error);
                }
                line.clear();
                line.extend(is_return.then_some(b'\r'));
            }
        }
    }

    fn tell(&self, line: &[u8], is_error: bool) {
        let (host, line) = (self.view.host.as_deref().unwrap_or_default(), String::from_utf8_lossy(line));
        self.view.world.files.observer.hear(Event::Output {
            host,
            line: line.trim_end_matches(['\r', '\n']),
            is_error,
        });
    }
}

impl Drop for Lines<'_> {
    fn drop(&mut self) {
        for (line, is_error) in self.unfinished.take().iter().zip([false, true]) {
            if !matches!(line.as_slice(), b"" | b"\r") {
                self.tell(line, is_error);
            }
        }
    }
}
