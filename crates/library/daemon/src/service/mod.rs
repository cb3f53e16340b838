//! Handing daemons to the system's service manager, which then runs the program itself: core is not
//! involved afterwards.

mod launchd;
mod manager;
mod shell;
mod systemd;

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::time::Duration;

use core_i18n::{Diagnostic, Message, message};
use core_io::{Places, Visibility, replace_file};
use core_kernel::Cancellation;
use core_process::Command;

use crate::Project;
use crate::project::Launch;
pub use manager::Manager;

/// Where services go and whose they are.
#[derive(Clone, Debug)]
pub struct Destination {
    manager: Manager,
    folder: PathBuf,
    /// For the user's own manager rather than the system's.
    personal: bool,
    /// The manager is this machine's, and is told.
    live: bool,
}

/// One service's file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Definition {
    pub daemon: String,
    pub service: String,
    pub path: PathBuf,
    pub text: String,
    /// What the manager will not do as core does.
    pub warnings: Vec<Diagnostic>,
    private: bool,
}

/// What a definition is written from.
struct Service<'a> {
    name: String,
    launch: &'a Launch,
    after: Vec<String>,
    /// `None` for a personal manager.
    user: Option<&'a str>,
    log: PathBuf,
}

impl Service<'_> {
    /// Says whose file this is, in characters that are safe in a comment of any of the formats.
    fn mark(&self) -> String {
        format!("{}{}", mark_of(&self.launch.project), encoded(&self.launch.name))
    }

    fn command(&self) -> impl Iterator<Item = String> {
        [self.launch.binary.to_string_lossy().into_owned()].into_iter().chain(self.launch.arguments.iter().cloned())
    }
}

fn mark_of(project: &Path) -> String {
    format!("Written by core for {} ", encoded(&project.to_string_lossy()))
}

fn encoded(text: &str) -> String {
    url::form_urlencoded::byte_serialize(text.as_bytes()).collect::<String>().replace("%2F", "/").replace("--", "-%2D")
}

fn service_name(code: &str, daemon: &str) -> String {
    let plain =
        |character: char| if character.is_ascii_alphanumeric() || "-_".contains(character) { character } else { '_' };
    format!("{code}-{daemon}").trim_start_matches('-').chars().map(plain).collect()
}

/// Under sudo, the user behind it: nobody means a project's daemon to run as root by accident.
pub fn invoking_user(cancellation: &Cancellation) -> String {
    let own = || {
        Command::new("id", cancellation)
            .arguments(["-un"])
            .run()
            .map(|finished| finished.stdout.text().trim().to_owned())
    };
    std::env::var("SUDO_USER").unwrap_or_else(|_| own().unwrap_or_default())
}

/// The health port in a service's file, so that installing again does not move it.
fn port_in(definition: &str) -> Option<u16> {
    let line = definition.split_once("CORE_HEALTH_ADDR")?.1.lines().next()?;
    line.rsplit_once(':')?.1.split(|character: char| !character.is_ascii_digit()).next()?.parse().ok()
}

fn whole_seconds(time: Duration) -> u128 {
    time.as_millis().div_ceil(1000)
}

impl Destination {
    /// With `root`, files go below that folder, as for an image, and no manager is told.
    pub fn new(places: &Places, manager: Manager, personal: bool, root: Option<&Path>) -> Result<Self, Diagnostic> {
        let folder = manager
            .folder(places, personal)
            .ok_or_else(|| Diagnostic::input(message!("service-not-personal", manager = manager.name())))?;
        let folder = root.map_or(folder.clone(), |root| root.join(folder.strip_prefix("/").unwrap_or(&folder)));
        Ok(Self { manager, folder, personal, live: root.is_none() })
    }

    /// The files for `names` and what they come after, in order. The system's manager runs them as `user`.
    pub fn define(
        &self,
        project: &Project,
        names: &[String],
        user: &str,
        places: &Places,
    ) -> Result<Vec<Definition>, Diagnostic> {
        let plain = |character: char| character.is_ascii_alphanumeric() || "._-@".contains(character);
        if !self.personal && (user.is_empty() || user.starts_with('-') || !user.chars().all(plain)) {
            return Err(Diagnostic::input(message!("service-bad-user", user = user)));
        }
        let define = |mut launch: Launch| {
            let installed =
                fs::read_to_string(self.folder.join(self.manager.file_name(&service_name(&launch.code, &launch.name))));
            let picked = launch
                .settle_port(installed.ok().as_deref().and_then(port_in))
                .map_err(|error| Diagnostic::failed(message!("service-no-port")).with_cause(&error))?;
            // A manager's own PATH is bare, and `#!/usr/bin/env node` has to find what it finds today.
            launch.variables.entry("PATH".to_owned()).or_insert_with(|| std::env::var("PATH").unwrap_or_default());
            let name = service_name(&launch.code, &launch.name);
            let logs = if self.personal { places.home().join("Library/Logs") } else { "/var/log".into() };
            let service = Service {
                after: launch.after.iter().map(|other| service_name(&launch.code, other)).collect(),
                user: Some(user).filter(|_| !self.personal),
                log: logs.join(format!("{name}.log")),
                launch: &launch,
                name,
            };
            let unwritable = |what: Message| {
                Diagnostic::input(message!("service-inexpressible", name = &launch.name, manager = self.manager.name()))
                    .with_cause(what)
            };
            let text = self.manager.write(&service).map_err(unwritable)?;
            let name = &launch.name;
            let remarks = [
                picked.map(|port| message!("service-port", name = name, port = i32::from(port))),
                launch.has_variable_files.then(|| message!("service-secrets", name = name)),
                (!launch.watch.is_empty()).then(|| message!("service-no-watch", name = name)),
                self.manager.shortcoming(&service),
            ];
            Ok(Definition {
                daemon: launch.name.clone(),
                path: self.folder.join(self.manager.file_name(&service.name)),
                warnings: remarks.into_iter().flatten().map(Diagnostic::input).collect(),
                private: launch.has_variable_files,
                service: service.name,
                text,
            })
        };
        project.launches(names, places)?.into_iter().map(define).collect()
    }

    /// Writes them, then has the manager start them now and at every boot. A file that is not this
    /// daemon's own is never replaced.
    pub fn install(&self, definitions: &[Definition], cancellation: &Cancellation) -> Result<(), Diagnostic> {
        let mark = |text: &str| text.lines().find(|line| line.contains("Written by core for ")).map(str::to_owned);
        for (position, Definition { path, text, .. }) in definitions.iter().enumerate() {
            let foreign =
                path.symlink_metadata().is_ok() && mark(&fs::read_to_string(path).unwrap_or_default()) != mark(text);
            if foreign || definitions[..position].iter().any(|earlier| earlier.path == *path) {
                return Err(Diagnostic::failed(message!("service-taken", path = path)).with_hint(message!("hint-code")));
            }
        }
        for Definition { path, text, private, .. } in definitions {
            let mode = if self.manager.is_script() { 0o755 } else { 0o644 } & if *private { 0o700 } else { 0o777 };
            let set_mode = || fs::set_permissions(path, Permissions::from_mode(mode));
            // The mode is settled before any secret is in the file.
            let prepared = fs::create_dir_all(&self.folder)
                .and_then(|()| fs::File::options().create(true).append(true).open(path))
                .and_then(|_| set_mode());
            prepared.map_err(|error| {
                Diagnostic::failed(message!("cannot-write", path = path))
                    .with_cause(&error)
                    .with_hint(message!("hint-sudo"))
            })?;
            replace_file(path, text.as_bytes(), Visibility::Shared)?;
        }
        definitions.iter().try_for_each(|definition| {
            self.tell(self.manager.to_enable(self.personal, &definition.service, &definition.path), cancellation)
        })
    }

    /// The project's daemons that are installed here, with their files. It needs no manifest.
    pub fn installed(&self, project: &Path) -> Vec<(String, PathBuf)> {
        let daemon_in = |path: PathBuf| {
            let text = fs::read_to_string(&path).ok().filter(|_| !path.is_symlink())?;
            let name = text.split_once(&mark_of(project))?.1.split_whitespace().next()?;
            Some((url::form_urlencoded::parse(name.as_bytes()).next()?.0.into_owned(), path))
        };
        let mut found: Vec<_> = self
            .folder
            .read_dir()
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.path())
            .filter(|path| path.is_file())
            .filter_map(daemon_in)
            .collect();
        found.sort();
        found
    }

    /// Stops the service and deletes its file, which is one that [`Destination::installed`] gave.
    pub fn uninstall(&self, path: &Path, cancellation: &Cancellation) -> Result<(), Diagnostic> {
        let service = path.file_stem().unwrap_or_default().to_string_lossy();
        let (before, after) = self.manager.to_disable(self.personal, &service, path);
        self.tell(before, cancellation)?;
        fs::remove_file(path).map_err(|error| {
            Diagnostic::failed(message!("cannot-write", path = path))
                .with_cause(&error)
                .with_hint(message!("hint-sudo"))
        })?;
        self.tell(after, cancellation)
    }

    fn tell(&self, commands: Vec<Vec<String>>, cancellation: &Cancellation) -> Result<(), Diagnostic> {
        for words in commands.iter().filter(|_| self.live) {
            let command = Command::new(&words[0], cancellation).arguments(&words[1..]).merge_output().keep_background();
            let finished = command.timeout(Duration::from_secs(180)).run()?;
            if !finished.succeeded() && !manager::may_fail(words) {
                let failed = Diagnostic::failed(message!(
                    "service-command-failed",
                    command = words.join(" "),
                    how = finished.ending.describe()
                ));
                return Err(failed.with_cause(Message::verbatim(finished.stdout.text().trim())));
            }
        }
        Ok(())
    }
}
