use core_i18n::{Message, message};

use super::path;
use super::status::Status;
use crate::Fields;
use crate::files::checksum;

/// What the prelude's `look`, `show`, `digest` and `walk` found out about one path.
#[derive(Clone, Default)]
pub(crate) struct Entry {
    pub(crate) path: String,
    /// Of the path itself, if it is a symbolic link.
    pub(crate) link: Option<Status>,
    pub(crate) link_text: Option<String>,
    /// Where a link that was followed ends.
    pub(crate) link_end: Option<String>,
    /// False for a dangling link.
    pub(crate) exists: bool,
    /// Of what the path leads to. For a link, only if it was followed.
    pub(crate) status: Option<Status>,
    /// For a path that does not exist, the nearest above it that does.
    pub(crate) ancestor: String,
    /// It could not be reached or read.
    pub(crate) is_barred: bool,
    pub(crate) content: Option<Vec<u8>>,
    pub(crate) digest: Option<String>,
    /// Paths relative to this one. Where links were followed, a link is there twice.
    pub(crate) below: Vec<(String, Status)>,
    /// The folders below it that could not be read.
    pub(crate) closed: Vec<String>,
}

impl Entry {
    /// Of the path itself, link or not.
    pub(crate) fn own(&self) -> Option<&Status> {
        self.link.as_ref().or(self.status.as_ref())
    }

    pub(crate) fn state(&self) -> &'static str {
        self.own().map_or("absent", Status::state)
    }

    pub(crate) fn is_folder(&self) -> bool {
        self.status.as_ref().is_some_and(Status::is_folder)
    }

    pub(crate) fn has_parent(&self) -> bool {
        self.own().is_some() || !self.is_barred && self.missing_parents().is_empty()
    }

    pub(crate) fn missing_parents(&self) -> Vec<&str> {
        if self.own().is_some() { Vec::new() } else { path::missing_folders(path::parent(&self.path), &self.ancestor) }
    }

    pub(crate) fn real_path(&self) -> &str {
        self.link_end.as_deref().unwrap_or(&self.path)
    }

    /// The end of a link that was followed, as if it had been named itself.
    pub(crate) fn resolved(self) -> Self {
        match self.link_end.clone() {
            Some(path) => Self { path, link: None, link_text: None, link_end: None, ..self },
            None => self,
        }
    }

    pub(crate) fn checksum(&self, algorithm: &str) -> Option<String> {
        let of_content = || checksum::of(algorithm, &mut self.content.as_deref()?).ok();
        self.digest.clone().or_else(of_content).filter(|_| !self.is_barred)
    }

    /// The content of a regular file that was shown, or why there is none.
    pub(crate) fn bytes(&self) -> Result<&[u8], Message> {
        self.content.as_deref().filter(|_| !self.is_barred).ok_or_else(|| self.complaint())
    }

    pub(crate) fn complaint(&self) -> Message {
        match &self.status {
            None if !self.is_barred => message!("path-absent", path = &self.path),
            Some(status) if !status.is_file() => message!("path-not-file", path = &self.path),
            _ => message!("path-unreadable", path = &self.path),
        }
    }

    /// Owner, mode, size and state, if it exists.
    pub(crate) fn summary(&self) -> Fields {
        self.own().filter(|_| self.exists).map(Status::summary).unwrap_or_default()
    }
}
