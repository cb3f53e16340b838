//! Whether to trust the key that a host shows.

use std::fs::{DirBuilder, OpenOptions};
use std::io::Write;
use std::os::unix::fs::DirBuilderExt;
use std::path::PathBuf;
use std::sync::Mutex;

use core_i18n::{Diagnostic, message};

use crate::config::Config;
use crate::known_hosts::{Entry, Marker, entries, kind, line};

const ALGORITHMS: &str =
    "ssh-ed25519,ecdsa-sha2-nistp256,ecdsa-sha2-nistp384,ecdsa-sha2-nistp521,rsa-sha2-512,rsa-sha2-256";

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Trust {
    Full,
    /// The key has changed and checking is off. Like ssh, we then send no password.
    Doubtful,
}

pub(crate) struct Record {
    name: String,
    files: Vec<PathBuf>,
    entries: Vec<Entry>,
    /// For a host on another port than 22, those under its name alone, which ssh falls back on.
    portless: Vec<Entry>,
}

impl Record {
    pub(crate) fn read(config: &Config) -> Self {
        let alias = config.get("hostkeyalias");
        let host = alias.or(config.get("hostname")).unwrap_or_default().to_lowercase();
        let files = [config.files("userknownhostsfile"), config.files("globalknownhostsfile")].concat();
        let (name, portless) = match config.port() {
            port if port != 22 && alias.is_none() => (format!("[{host}]:{port}"), entries(&files, &host)),
            _ => (host, Vec::new()),
        };
        Self { entries: entries(&files, &name), name, files, portless }
    }

    fn all(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().chain(&self.portless)
    }

    pub(crate) fn has_authority(&self) -> bool {
        self.all().any(|entry| entry.marker == Marker::Authority)
    }

    /// The recorded types first, or a host that has several would seem to have changed its key.
    pub(crate) fn algorithms(&self, config: &Config) -> String {
        let allowed = config.get("hostkeyalgorithms").unwrap_or(ALGORITHMS).split(',');
        let mut algorithms: Vec<_> =
            allowed.filter(|name| !name.contains("-cert-") && !name.starts_with("sk-")).collect();
        algorithms.sort_by_key(|algorithm| {
            let wanted = if algorithm.starts_with("rsa-") { "ssh-rsa" } else { algorithm };
            let is_among = |entries: &[Entry]| {
                entries.iter().any(|entry| entry.marker == Marker::Plain && kind(&entry.key) == wanted)
            };
            (!is_among(&self.entries), !is_among(&self.portless))
        });
        algorithms.join(",")
    }

    pub(crate) fn verify(&self, key: &[u8], fingerprint: &str, config: &Config) -> Result<Trust, Diagnostic> {
        let (host, is_lax) = (self.name.as_str(), config.is_off("stricthostkeychecking"));
        if let Some(entry) = self.all().find(|entry| entry.marker == Marker::Revoked && entry.key == key) {
            return Err(Diagnostic::failed(message!("key-revoked", host = host, place = entry.place.as_str())));
        }
        let holds = |entries: &[Entry]| entries.iter().any(|entry| entry.marker == Marker::Plain && entry.key == key);
        match self.entries.iter().find(|entry| entry.marker == Marker::Plain) {
            _ if holds(&self.entries) => Ok(Trust::Full),
            Some(_) if is_lax => Ok(Trust::Doubtful),
            Some(entry) => {
                let changed =
                    message!("key-changed", host = host, fingerprint = fingerprint, place = entry.place.as_str());
                Err(Diagnostic::failed(changed).with_hint(message!("hint-key-changed", host = host)))
            }
            None if holds(&self.portless) => Ok(Trust::Full),
            None if is_lax || config.get("stricthostkeychecking") == Some("accept-new") => {
                // As with ssh, a file that cannot be written does not stop the login.
                self.remember(key, config);
                Ok(Trust::Full)
            }
            None => Err(Diagnostic::failed(message!("key-unknown", host = host, fingerprint = fingerprint))
                .with_hint(message!("hint-key-unknown"))),
        }
    }

    fn remember(&self, key: &[u8], config: &Config) -> Option<()> {
        // Several hosts of an inventory may be one machine.
        static WRITING: Mutex<()> = Mutex::new(());
        let _turn = WRITING.lock().ok()?;
        if entries(&self.files, &self.name).iter().any(|entry| entry.key == key) {
            return None;
        }
        let file = config.files("userknownhostsfile").into_iter().next()?;
        DirBuilder::new().mode(0o700).create(file.parent()?).ok();
        let is_open_ended = std::fs::read(&file).is_ok_and(|text| text.last().is_some_and(|last| *last != b'\n'));
        let text = format!(
            "{}{}",
            if is_open_ended { "\n" } else { "" },
            line(&self.name, key, config.is_on("hashknownhosts"))?
        );
        OpenOptions::new().append(true).create(true).open(file).ok()?.write_all(text.as_bytes()).ok()
    }
}
