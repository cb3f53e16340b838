use core_i18n::{Message, message};
use core_io::lossless::text_of;
use core_ssh::Reply;

use super::entry::Entry;
use super::status::Status;

/// A script's answer, read into its records.
#[derive(Default)]
pub(crate) struct Survey {
    pub(crate) code: i32,
    pub(crate) errors: String,
    pub(crate) umask: u32,
    pub(crate) entries: Vec<Entry>,
    /// Records of a script's own, which go by digits.
    notes: Vec<(char, String)>,
}

impl Survey {
    pub(super) fn read(reply: &Reply, mark: &str) -> Result<Self, Message> {
        let mut survey = Self { code: reply.code, errors: text_of(&reply.stderr).into_owned(), ..Self::default() };
        let starts: Vec<_> = memchr::memmem::find_iter(&reply.stdout, mark).chain([reply.stdout.len()]).collect();
        for bounds in starts.windows(2) {
            if let [letter, body @ ..] = &reply.stdout[bounds[0] + mark.len()..bounds[1]] {
                let confusion = || {
                    message!("host-confusing", answer = text_of(body).trim(), errors = text_of(&reply.stderr).trim())
                };
                survey.take(char::from(*letter), body).ok_or_else(confusion)?;
            }
        }
        Ok(survey)
    }

    fn take(&mut self, letter: char, body: &[u8]) -> Option<()> {
        let text = || text_of(body).into_owned();
        match letter {
            'u' => self.umask = u32::from_str_radix(text().trim(), 8).ok()?,
            'P' => self.entries.push(Entry { path: text(), ..Entry::default() }),
            '0'..='9' => self.notes.push((letter, text())),
            _ => fill(self.entries.last_mut()?, letter, body)?,
        }
        Some(())
    }

    pub(crate) fn note(&self, digit: char) -> Option<&str> {
        self.notes.iter().rev().find(|(known, _)| *known == digit).map(|(_, text)| text.as_str())
    }

    /// The entries in the order in which they were asked for.
    pub(crate) fn first<const COUNT: usize>(&mut self) -> [Entry; COUNT] {
        let mut entries = self.entries.drain(..COUNT.min(self.entries.len()));
        std::array::from_fn(|_| entries.next().unwrap_or_default())
    }

    pub(crate) fn failure(&self) -> Message {
        message!("host-failed", code = self.code, errors = self.errors.trim())
    }
}

fn fill(entry: &mut Entry, letter: char, body: &[u8]) -> Option<()> {
    if letter == 'c' {
        entry.content = Some(body.to_owned());
        return Some(());
    }
    let text = text_of(body);
    let line = text.strip_suffix('\n').unwrap_or(&text);
    match letter {
        'l' => entry.link = Some(Status::parse(line)?.0),
        't' => entry.link_text = Some(line.to_owned()),
        'e' => entry.exists = true,
        'r' => entry.link_end = Some(line.to_owned()),
        's' => (entry.status, entry.exists) = (Some(Status::parse(line)?.0), true),
        'a' => entry.ancestor = text.into_owned(),
        'x' => entry.is_barred = true,
        'h' => entry.digest = line.split(' ').next().map(str::to_owned),
        'w' => {
            let (status, name) = Status::parse(line)?;
            entry.below.push((name.strip_prefix("./")?.to_owned(), status));
        }
        'd' => {
            // A file that went while `find` ran is no fault, and neither is a loop of links. Anything else is.
            let is_harmless =
                |line: &&str| ["No such file", "loop", "Too many levels"].iter().any(|words| line.contains(words));
            for line in text.lines().filter(|line| !is_harmless(line)) {
                let (_, name) = line.strip_suffix(": Permission denied")?.split_once(": ")?;
                entry.closed.push(name.trim_start_matches("cannot statx ").trim_matches('\'').to_owned());
            }
        }
        _ => return None,
    }
    Some(())
}
