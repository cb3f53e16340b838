//! Reading the user's files, which may be vaults.

use std::collections::{HashMap, HashSet};
use std::io::Read;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use core_i18n::{Diagnostic, Message, message};
use core_io::TextFile;
use core_kernel::Cancellation;
use core_process::Command;
use core_template::{Map, Value, yaml};

use crate::secrets::{Censor, Secrets};
use crate::vault::MARK;
use crate::{Event, Observer, Vault, lock, merge};

pub(crate) const ENDINGS: [&str; 4] = ["", ".yml", ".yaml", ".json"];

pub(crate) struct Files {
    pub(crate) vault: Vault,
    pub(crate) secrets: Arc<Secrets>,
    pub(crate) observer: Arc<dyn Observer>,
    pub(crate) cancellation: Cancellation,
    /// By their content, since a task may change a file that a later one reads.
    parsed: Mutex<HashMap<PathBuf, (Vec<u8>, Value)>>,
    /// Deriving a key is meant to be slow.
    opened: Mutex<HashMap<Vec<u8>, Vec<u8>>>,
    /// Those that were read as text.
    vaults: Mutex<HashSet<PathBuf>>,
    said: Mutex<HashSet<String>>,
}

pub(crate) fn unreadable(file: &Path) -> impl Fn(std::io::Error) -> Diagnostic {
    move |error| Diagnostic::input(message!("file-unreadable")).with_cause(&error).in_file(file)
}

/// Some file systems call every file executable, so its beginning counts too.
pub(crate) fn is_program(file: &Path) -> bool {
    let is_executable = file.metadata().is_ok_and(|facts| facts.is_file() && facts.permissions().mode() & 0o111 != 0);
    is_executable
        && [&b"#!"[..], b"\x7fELF", b"\xcf\xfa\xed\xfe", b"\xca\xfe\xba\xbe"].iter().any(|mark| begins_with(file, mark))
}

fn begins_with(file: &Path, mark: &[u8]) -> bool {
    let mut start = vec![0; mark.len()];
    std::fs::File::open(file).and_then(|mut file| file.read_exact(&mut start)).is_ok() && start == mark
}

pub(crate) fn output_of(file: &Path, command: Command) -> Result<Vec<u8>, Diagnostic> {
    let finished = command.output_limit(256 << 20).run()?;
    if finished.succeeded() && finished.stdout.dropped() == 0 {
        return Ok(finished.stdout.bytes().to_vec());
    }
    let failure = Diagnostic::input(message!("program-failed", ending = finished.ending.describe()));
    Err(failure.with_cause(Message::verbatim(finished.stderr.text().trim())).in_file(file))
}

/// In order, without hidden files and editors' backups.
pub(crate) fn entries_of(folder: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
    let listing =
        folder.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>, _>>());
    let mut paths = listing.map_err(unreadable(folder))?;
    paths.retain(|path| {
        path.file_name()
            .map(|name| name.as_encoded_bytes())
            .is_some_and(|name| !name.starts_with(b".") && !name.ends_with(b"~"))
    });
    paths.sort();
    Ok(paths)
}

impl Files {
    pub(crate) fn new(vault: Vault, observer: Arc<dyn Observer>, reveals: bool, cancellation: &Cancellation) -> Self {
        let secrets = Arc::<Secrets>::default();
        Self {
            vault,
            observer: if reveals { observer } else { Arc::new(Censor { secrets: secrets.clone(), observer }) },
            secrets,
            cancellation: cancellation.clone(),
            parsed: Mutex::default(),
            opened: Mutex::default(),
            vaults: Mutex::default(),
            said: Mutex::default(),
        }
    }

    /// Each only once.
    pub(crate) fn warn(&self, warning: &Diagnostic) {
        if lock(&self.said).insert(warning.to_string()) {
            self.observer.hear(Event::Warning(warning));
        }
    }

    /// For a value, or a file that is used as it is.
    pub(crate) fn decrypt(&self, vault: &[u8]) -> Result<Vec<u8>, Diagnostic> {
        self.open(vault).inspect(|plain| self.secrets.add_text(&core_io::lossless::text_of(plain)))
    }

    fn open(&self, vault: &[u8]) -> Result<Vec<u8>, Diagnostic> {
        let mut opened = lock(&self.opened);
        if !opened.contains_key(vault) {
            opened.insert(vault.to_vec(), self.vault.decrypt(vault)?);
        }
        Ok(opened[vault].clone())
    }

    pub(crate) fn is_vault(file: &Path) -> bool {
        file.is_file() && begins_with(file, MARK)
    }

    pub(crate) fn bytes(&self, file: &Path) -> Result<Vec<u8>, Diagnostic> {
        let content = std::fs::read(file).map_err(unreadable(file))?;
        if Vault::is_vault(&content) {
            self.decrypt(&content).map_err(|error| error.in_file(file))
        } else {
            Ok(content)
        }
    }

    pub(crate) fn text(&self, file: &Path) -> Result<TextFile, Diagnostic> {
        let text = TextFile::read(file)?;
        text.warning().iter().for_each(|warning| self.warn(warning));
        if !Vault::is_vault(text.text().as_bytes()) {
            return Ok(text);
        }
        lock(&self.vaults).insert(file.to_owned());
        Ok(TextFile::decode(file, &self.open(text.text().as_bytes()).map_err(|error| error.in_file(file))?)?)
    }

    pub(crate) fn was_vault(&self, file: &Path) -> bool {
        lock(&self.vaults).contains(file)
    }

    pub(crate) fn parse(&self, text: &TextFile) -> Result<Value, Diagnostic> {
        let mut warnings = Vec::new();
        let value = yaml::load(text, &mut warnings)?;
        if value.as_map().is_some() && self.was_vault(text.path()) {
            self.secrets.add_values(&value);
        }
        warnings.iter().for_each(|warning| self.warn(warning));
        Ok(value)
    }

    pub(crate) fn yaml(&self, file: &Path) -> Result<Value, Diagnostic> {
        let text = self.text(file)?;
        if let Some((_, value)) = lock(&self.parsed).get(file).filter(|(known, _)| known == text.text().as_bytes()) {
            return Ok(value.clone());
        }
        let value = self.parse(&text)?;
        lock(&self.parsed).insert(file.to_owned(), (text.text().into(), value.clone()));
        Ok(value)
    }

    pub(crate) fn variables(&self, file: &Path) -> Result<Arc<Map>, Diagnostic> {
        match self.yaml(file)? {
            Value::Map(variables) => Ok(variables),
            Value::Null => Ok(Arc::default()),
            Value::List(items) if items.is_empty() => Ok(Arc::default()),
            _ => Err(Diagnostic::input(message!("variables-expected")).in_file(file)),
        }
    }

    /// From the first of `name`, `name.yml` and so on in `folder`. That may be a folder, which is read whole.
    pub(crate) fn variables_named(
        &self,
        folder: &Path,
        name: &str,
        endings: [&str; 4],
    ) -> Result<Option<Map>, Diagnostic> {
        let found = endings
            .iter()
            .map(|ending| folder.join(format!("{name}{ending}")))
            .find(|path| path.exists() && !name.starts_with('/'));
        let mut all = Map::default();
        found.map(|path| self.gather(&path, &mut all, 0).map(|()| all)).transpose()
    }

    fn gather(&self, path: &Path, all: &mut Map, depth: usize) -> Result<(), Diagnostic> {
        if !path.is_dir() {
            return self.variables(path).map(|own| merge(all, &own));
        }
        let is_wanted = |path: &&PathBuf| {
            path.extension()
                .is_none_or(|ending| path.is_file() && ["yml", "yaml", "json"].iter().any(|known| ending == *known))
        };
        entries_of(path)?
            .iter()
            .filter(is_wanted)
            .filter(|_| depth < 32)
            .try_for_each(|path| self.gather(path, all, depth + 1))
    }
}
