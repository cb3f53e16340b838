//! What templates and modules may ask of this machine.

use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, message};
use core_kernel::Cancellation;
use core_modules::Fields;
use indexmap::IndexSet;

use super::View;
use crate::files::Files;
use crate::{Vault, read};

impl View {
    /// The task's roles, nearest first, its own file's folder, and the playbook's.
    pub(crate) fn bases(&self) -> Vec<PathBuf> {
        let roles = self.frames().filter_map(|frame| Some(frame.role.as_ref()?.folder.clone()));
        let own = self.frames().next().map(|frame| frame.folder.clone());
        IndexSet::<PathBuf>::from_iter(
            roles.chain(own).chain([core_modules::Controller::playbook_folder(self).to_owned()]),
        )
        .into_iter()
        .collect()
    }

    pub(crate) fn search(&self, folder: &str, name: &str, bases: &[PathBuf]) -> Option<PathBuf> {
        let bytes = core_io::lossless::bytes_of(name);
        let path = Path::new(<std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(&bytes));
        let places = |base: &PathBuf| [(!path.starts_with(folder)).then(|| base.join(folder)), Some(base.clone())];
        bases
            .iter()
            .flat_map(places)
            .flatten()
            .map(|base| self.world.places.resolve(&base, path))
            .find(|path| path.exists() && !name.is_empty())
    }
}

/// The setting `ansible_managed`, filled in for one template: its name, owner and time, and this machine's name.
fn managed(pattern: &str, file: &Path, name: &str) -> Result<String, Diagnostic> {
    let facts = file.metadata().map_err(crate::files::unreadable(file))?;
    let (id, users) = (facts.uid().to_string(), std::fs::read_to_string("/etc/passwd").unwrap_or_default());
    let owner = users
        .lines()
        .find(|line| line.split(':').nth(2) == Some(&id))
        .and_then(|line| line.split(':').next())
        .unwrap_or(&id);
    let time = jiff::ZonedDateTime::new(
        jiff::Timestamp::from_second(facts.mtime()).unwrap_or_default(),
        jiff::tz::TimeZone::system(),
    );
    let invalid = |_| Diagnostic::input(message!("setting-invalid", key = "ansible_managed", value = pattern));
    let dated = jiff::fmt::strtime::format(pattern, &time).map_err(invalid)?;
    Ok(dated
        .replace("{host}", &rustix::system::uname().nodename().to_string_lossy())
        .replace("{uid}", owner)
        .replace("{file}", name))
}

impl core_template::Controller for View {
    fn find_file(&self, folder: &str, name: &str) -> Option<PathBuf> {
        self.search(self.files_folder.filter(|_| folder == "files").unwrap_or(folder), name, &self.bases())
    }

    fn search_path(&self) -> Vec<PathBuf> {
        self.bases()
    }

    fn read_file(&self, path: &Path) -> Result<Vec<u8>, Diagnostic> {
        self.world.files.bytes(path)
    }

    fn decrypt(&self, vault: &str, password: Option<&str>) -> Result<Vec<u8>, Diagnostic> {
        password.map_or_else(
            || self.world.files.decrypt(vault.as_bytes()),
            |password| {
                let plain = Vault::with_password(None, password).decrypt(vault.as_bytes());
                plain.inspect(|plain| self.world.files.secrets.add_text(&core_io::lossless::text_of(plain)))
            },
        )
    }

    fn encrypt(
        &self,
        plain: &[u8],
        password: &str,
        id: Option<&str>,
        salt: Option<&[u8]>,
    ) -> Result<String, Diagnostic> {
        Vault::with_password(id, password).encrypt_with(plain, None, salt)
    }

    fn allows_lookups(&self) -> bool {
        !self.is_rehearsal
    }

    fn warn(&self, warning: Diagnostic) {
        // It might quote a value.
        if !self.is_rehearsal
            && !self.frames().any(|frame| {
                frame.keywords.get("no_log").is_some_and(|value| core_template::boolean(value) != Some(false))
            })
        {
            self.world.files.warn(&warning);
        }
    }

    fn cancellation(&self) -> &Cancellation {
        &self.world.files.cancellation
    }
}

impl core_modules::Controller for View {
    fn find_file(&self, folder: &str, name: &str) -> Option<PathBuf> {
        self.search(folder, name, &self.bases())
    }

    fn playbook_folder(&self) -> &Path {
        self.play.as_ref().map_or(self.world.places.directory(), |play| &play.folder)
    }

    fn decrypted(&self, path: &Path) -> Result<Option<Vec<u8>>, Diagnostic> {
        Files::is_vault(path).then(|| self.world.files.bytes(path)).transpose()
    }

    fn delegator(&self) -> Result<Option<core_ssh::Settings>, Diagnostic> {
        crate::run::delegator(self)
    }

    fn variable(&self, name: &str) -> Result<Option<String>, Diagnostic> {
        let (target, settings) = (self.target(), &self.world.options.settings);
        let is_implicit = || target.host.as_ref().is_some_and(|host| !read(&self.world.inventory).has_host(host));
        Ok(target.optional(target.written(name).as_ref())?.map(|value| value.to_string()).or_else(|| match name {
            "ansible_python_interpreter" => {
                let own = || Some(shlex::try_quote(self.world.ansibles_python()?.to_str()?).ok()?.into_owned());
                is_implicit().then(own).flatten().or(settings.python.clone())
            }
            "ansible_async_dir" => settings.async_folder.clone(),
            _ => None,
        }))
    }

    fn render(&self, path: &Path, arguments: &Fields) -> Result<String, Diagnostic> {
        let mut view = self.clone();
        if let Some(pattern) =
            self.world.options.settings.managed.as_ref().filter(|_| self.written("ansible_managed").is_none())
        {
            view.set(
                "ansible_managed",
                managed(pattern, path, arguments.get("src").and_then(|name| name.as_str()).unwrap_or_default())?,
            );
        }
        let text = view.templar().render_file(path, arguments)?;
        if Files::is_vault(path) {
            self.world.files.secrets.add_text(&text);
        }
        Ok(text)
    }

    fn cancellation(&self) -> &Cancellation {
        &self.world.files.cancellation
    }
}
