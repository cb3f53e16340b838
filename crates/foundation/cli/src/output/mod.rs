//! The one route to stdout and stderr.

mod capture;
mod diagnostic;
mod line;
pub(crate) mod progress;
mod prompt;
mod stream;
mod table;
mod wrap;

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use core_i18n::{Diagnostic, Language, Message, message};
use core_io::Places;
use indicatif::ProgressBar;
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use serde::Serialize;

pub(crate) use capture::{Capture, Listener};
pub use diagnostic::diagnostic_json;
pub use line::{Line, Tone};
use stream::Stream;
pub use table::{Column, Table};
pub use wrap::TextStream;

pub(crate) struct Preferences {
    pub(crate) language: Language,
    /// `None` leaves it to whether each stream is a terminal.
    pub(crate) colour: Option<bool>,
    pub(crate) json: bool,
    pub(crate) quiet: bool,
    pub(crate) verbosity: u8,
    pub(crate) places: Option<Places>,
}

/// Results go to stdout; notes, warnings and errors go to stderr.
///
/// Writing never fails here. A closed pipe must not abandon work half done or change its exit code,
/// so it is ignored; any other failure to write a result is reported when the command ends.
#[derive(Clone)]
pub struct Output(Arc<Shared>);

struct Shared {
    preferences: Preferences,
    stdout: Stream,
    stderr: Stream,
    bar: Mutex<Option<ProgressBar>>,
    wrote_json: AtomicBool,
    failure: OnceLock<io::Error>,
    /// Takes the place of both streams.
    capture: Option<Arc<Capture>>,
}

impl Output {
    pub(crate) fn new(preferences: Preferences) -> Self {
        Self(Arc::new(Shared {
            stdout: Stream::inspect(io::stdout(), preferences.colour),
            stderr: Stream::inspect(io::stderr(), preferences.colour),
            preferences,
            bar: Mutex::default(),
            wrote_json: AtomicBool::new(false),
            failure: OnceLock::new(),
            capture: None,
        }))
    }

    /// As under `--json`, with nothing reaching the terminal.
    pub(crate) fn captured(capture: Arc<Capture>, places: Places) -> Self {
        let (language, places) = (Language::English, Some(places));
        Self(Arc::new(Shared {
            stdout: Stream::default(),
            stderr: Stream::default(),
            preferences: Preferences { language, colour: None, json: true, quiet: false, verbosity: 0, places },
            bar: Mutex::default(),
            wrote_json: AtomicBool::new(false),
            failure: OnceLock::new(),
            capture: Some(capture),
        }))
    }

    pub fn language(&self) -> Language {
        self.0.preferences.language
    }

    pub fn wants_json(&self) -> bool {
        self.0.preferences.json
    }

    /// Whether stdout is one.
    pub fn is_terminal(&self) -> bool {
        self.0.stdout.width.is_some()
    }

    /// Of stdout, if it is a terminal.
    pub fn width(&self) -> Option<usize> {
        self.0.stdout.width
    }

    pub fn is_quiet(&self) -> bool {
        self.0.preferences.quiet
    }

    pub fn is_verbose(&self) -> bool {
        self.verbosity() > 0
    }

    /// How often `-v` was given.
    pub fn verbosity(&self) -> u8 {
        self.0.preferences.verbosity
    }

    pub fn text(&self, message: &Message) -> String {
        message.translate(self.language())
    }

    /// A path as short as it can be from where the user stands.
    pub fn path(&self, path: &Path) -> String {
        let short = self.0.preferences.places.as_ref().map(|places| places.abbreviate(path));
        short.as_deref().unwrap_or(path).to_string_lossy().into_owned()
    }

    /// A line of the result.
    pub fn line(&self, line: impl Into<Line>) {
        self.write_result(&(line.into().render(self.0.stdout.colour) + "\n"));
    }

    /// Many lines of the result, in one write.
    pub fn lines(&self, lines: impl IntoIterator<Item = Line>) {
        let mut all = String::new();
        for line in lines {
            line.render_into(&mut all, self.0.stdout.colour);
            all.push('\n');
        }
        self.write_result(all);
    }

    /// A result that another program may be reading: exact in a pipe, made harmless on a terminal.
    pub fn data(&self, data: impl AsRef<[u8]>) {
        self.write_result(self.foreign(data.as_ref()));
    }

    /// Lines of another program's, each behind a label of ours.
    pub fn labelled_lines<'a>(&self, lines: impl IntoIterator<Item = (Line, &'a [u8])>) {
        let mut all = Vec::new();
        for (label, text) in lines {
            all.extend(
                [label.render(self.0.stdout.colour).as_bytes(), &self.foreign(text), b"\n"].into_iter().flatten(),
            );
        }
        self.write_result(all);
    }

    fn foreign<'a>(&self, data: &'a [u8]) -> Cow<'a, [u8]> {
        match self.0.stdout.width {
            Some(_) => line::escape_foreign(&String::from_utf8_lossy(data), self.0.stdout.colour).into_bytes().into(),
            None => data.into(),
        }
    }

    /// Whether nobody reads stdout any more, for a command that would otherwise go on for ever.
    pub fn is_abandoned(&self) -> bool {
        if self.0.capture.is_some() {
            return false;
        }
        let stdout = io::stdout();
        let mut watched = [PollFd::new(&stdout, PollFlags::empty())];
        self.0.failure.get().is_some() || poll(&mut watched, Some(&Timespec::default())).is_ok_and(|faults| faults > 0)
    }

    /// A line of what is about to be done. Under `--json` it moves to stderr, where whoever is asked for
    /// consent can still read it.
    pub fn plan(&self, line: impl Into<Line>) {
        if !self.wants_json() {
            self.line(line);
        } else if self.0.stderr.width.is_some() {
            self.write_aside(&(line.into().render(self.0.stderr.colour) + "\n"));
        }
    }

    pub fn table(&self, table: &Table) {
        self.lines(table.layout(self.language(), self.0.stdout.width));
    }

    /// The command's one JSON document.
    pub fn json(&self, document: &impl Serialize) {
        if let Some(capture) = &self.0.capture {
            return capture.document(document);
        }
        match serde_json::to_string_pretty(document) {
            Ok(text) => self.json_part(&(text + "\n")),
            Err(error) => drop(self.0.failure.set(error.into())),
        }
    }

    /// One of an endless series of documents, each on a line of its own.
    pub fn json_line(&self, document: &serde_json::Value) {
        match &self.0.capture {
            Some(capture) => capture.line(document),
            None => self.json_part(&format!("{document}\n")),
        }
    }

    /// The next piece of a document that is too large to hold at once.
    pub fn json_part(&self, text: &str) {
        if let Some(capture) = &self.0.capture {
            return capture.part(text);
        }
        self.0.wrote_json.store(true, Ordering::Relaxed);
        self.write_result(&*line::escape_json(text));
    }

    /// The result of a command whose result is that it did something. `-q` and `--json` silence it.
    pub fn done(&self, message: &Message) {
        if !self.0.preferences.quiet && !self.wants_json() {
            self.line(self.text(message));
        }
    }

    /// A remark on what happened, which `-q` silences.
    pub fn note(&self, message: &Message) {
        let mut stream = self.stream();
        stream.write(&self.text(message));
    }

    pub(crate) fn help(&self, help: &clap::builder::StyledStr) {
        self.write_result(&if self.0.stdout.colour { help.ansi().to_string() } else { help.to_string() });
    }

    pub(crate) fn finish(&self) -> Result<(), Diagnostic> {
        self.0
            .failure
            .get()
            .map_or(Ok(()), |error| Err(Diagnostic::failed(message!("output-unwritable")).with_cause(error)))
    }

    fn write_result(&self, text: impl AsRef<[u8]>) {
        if self.0.capture.is_some() {
            return;
        }
        let written = self.beside_bar(|| {
            let mut stdout = io::stdout().lock();
            stdout.write_all(text.as_ref()).and_then(|()| stdout.flush())
        });
        if let Some(error) = written.err().filter(|error| error.kind() != io::ErrorKind::BrokenPipe) {
            self.0.failure.get_or_init(|| error);
        }
    }

    fn write_aside(&self, text: &str) {
        // There is nowhere left to report a failure of stderr.
        if self.0.capture.is_none() {
            self.beside_bar(|| io::stderr().write_all(text.as_bytes())).ok();
        }
    }

    fn beside_bar<T>(&self, write: impl FnOnce() -> T) -> T {
        // Not held during the write: a stalled stdout must not silence stderr.
        let bar = self.0.bar.lock().unwrap_or_else(PoisonError::into_inner).clone();
        match bar {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }
}
