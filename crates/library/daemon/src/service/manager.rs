use std::path::{Path, PathBuf};

use core_i18n::{Message, message};
use core_io::Places;

use super::{Service, launchd, shell, systemd};
use crate::project::Restart;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Manager {
    Systemd,
    Launchd,
    OpenRc,
    SysV,
}

type Commands = Vec<Vec<String>>;

fn commands(lines: &[&[&str]]) -> Commands {
    lines.iter().map(|words| words.iter().map(ToString::to_string).collect()).collect()
}

/// Taking away what is not there is no failure.
pub(super) fn may_fail(words: &[String]) -> bool {
    matches!((words[0].as_str(), words[1].as_str()), ("launchctl", "bootout") | ("rc-update", "del"))
}

impl Manager {
    pub const ALL: [Self; 4] = [Self::Systemd, Self::Launchd, Self::OpenRc, Self::SysV];

    pub fn name(self) -> &'static str {
        match self {
            Self::Systemd => "systemd",
            Self::Launchd => "launchd",
            Self::OpenRc => "openrc",
            Self::SysV => "sysv",
        }
    }

    /// The one that is running, or else the one that is installed.
    pub fn detect() -> Self {
        let is_there = |path: &str| Path::new(path).exists();
        match () {
            () if cfg!(target_os = "macos") => Self::Launchd,
            () if is_there("/run/systemd/system") => Self::Systemd,
            () if is_there("/run/openrc") => Self::OpenRc,
            () if is_there("/etc/inittab") && which::which("openrc").is_err() => Self::SysV,
            () if which::which("systemctl").is_ok() => Self::Systemd,
            () if which::which("openrc").is_ok() => Self::OpenRc,
            () => Self::SysV,
        }
    }

    pub(super) fn folder(self, places: &Places, personal: bool) -> Option<PathBuf> {
        let config = || std::env::var_os("XDG_CONFIG_HOME").map(PathBuf::from).filter(|folder| folder.is_absolute());
        match (self, personal) {
            (Self::Systemd, false) => Some("/etc/systemd/system".into()),
            (Self::Systemd, true) => {
                Some(config().unwrap_or_else(|| places.home().join(".config")).join("systemd/user"))
            }
            (Self::Launchd, false) => Some("/Library/LaunchDaemons".into()),
            (Self::Launchd, true) => Some(places.home().join("Library/LaunchAgents")),
            (Self::OpenRc | Self::SysV, _) => (!personal).then(|| "/etc/init.d".into()),
        }
    }

    pub(super) fn file_name(self, service: &str) -> String {
        match self {
            Self::Systemd => format!("{service}.service"),
            Self::Launchd => format!("{service}.plist"),
            Self::OpenRc | Self::SysV => service.to_owned(),
        }
    }

    pub(super) fn is_script(self) -> bool {
        matches!(self, Self::OpenRc | Self::SysV)
    }

    /// `Err` says what the format has no way to express.
    pub(super) fn write(self, service: &Service<'_>) -> Result<String, Message> {
        let launch = service.launch;
        let is_name = |name: &str| {
            !name.starts_with(|first: char| first.is_ascii_digit())
                && name.chars().all(|character| character.is_ascii_alphanumeric() || character == '_')
        };
        if let Some(name) = launch.variables.keys().find(|name| self != Self::Launchd && !is_name(name)) {
            return Err(message!("service-bad-variable", name = name));
        }
        if service.command().chain(launch.variables.values().cloned()).any(|text| text.contains('\0')) {
            return Err(message!("service-control-character"));
        }
        match self {
            Self::Systemd => systemd::write(service),
            Self::Launchd => launchd::write(service),
            Self::OpenRc => Ok(shell::openrc(service)),
            Self::SysV => Ok(shell::sysv(service)),
        }
    }

    pub(super) fn shortcoming(self, service: &Service<'_>) -> Option<Message> {
        let (launch, name) = (service.launch, &service.launch.name);
        match self {
            Self::Launchd if !launch.after.is_empty() || launch.stop_signal.0 != "TERM" => {
                Some(message!("service-launchd-limits", name = name))
            }
            Self::OpenRc if launch.restart == Restart::OnFailure => {
                Some(message!("service-openrc-limits", name = name))
            }
            _ => None,
        }
    }

    pub(super) fn to_enable(self, personal: bool, service: &str, path: &Path) -> Commands {
        let (scope, domain, path, unit) =
            (scope(personal), domain(personal), &*path.to_string_lossy(), self.file_name(service));
        match self {
            Self::Systemd => commands(&[
                &["systemctl", scope, "daemon-reload"],
                &["systemctl", scope, "enable", &unit],
                &["systemctl", scope, "restart", &unit],
            ]),
            Self::Launchd => {
                commands(&[&["launchctl", "bootout", &domain, path], &["launchctl", "bootstrap", &domain, path]])
            }
            Self::OpenRc => commands(&[&["rc-update", "add", service, "default"], &["rc-service", service, "restart"]]),
            Self::SysV if has_chkconfig() => commands(&[&["chkconfig", "--add", service], &[path, "restart"]]),
            Self::SysV => commands(&[&["update-rc.d", service, "defaults"], &[path, "restart"]]),
        }
    }

    /// Those before the file is deleted, and those after.
    pub(super) fn to_disable(self, personal: bool, service: &str, path: &Path) -> (Commands, Commands) {
        let (scope, domain, path, unit) =
            (scope(personal), domain(personal), &*path.to_string_lossy(), self.file_name(service));
        match self {
            Self::Systemd => (
                commands(&[&["systemctl", scope, "disable", "--now", &unit]]),
                commands(&[&["systemctl", scope, "daemon-reload"]]),
            ),
            Self::Launchd => (commands(&[&["launchctl", "bootout", &domain, path]]), Vec::new()),
            Self::OpenRc => {
                (commands(&[&["rc-service", service, "stop"], &["rc-update", "del", service, "default"]]), Vec::new())
            }
            Self::SysV if has_chkconfig() => {
                (commands(&[&[path, "stop"], &["chkconfig", "--del", service]]), Vec::new())
            }
            Self::SysV => (commands(&[&[path, "stop"]]), commands(&[&["update-rc.d", service, "remove"]])),
        }
    }
}

fn scope(personal: bool) -> &'static str {
    if personal { "--user" } else { "--system" }
}

fn domain(personal: bool) -> String {
    if personal { format!("gui/{}", rustix::process::getuid().as_raw()) } else { "system".to_owned() }
}

fn has_chkconfig() -> bool {
    which::which("update-rc.d").is_err() && which::which("chkconfig").is_ok()
}
