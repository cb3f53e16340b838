use std::path::PathBuf;
use std::time::Duration;

/// Where a host is and how to log in. It has no `Debug`, which would show the password.
#[derive(Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    pub is_local: bool,
    pub host: String,
    pub port: Option<u16>,
    pub user: Option<String>,
    pub password: Option<String>,
    pub key_file: Option<PathBuf>,
    /// As for the `ssh` program: `["-o", "ProxyJump=bastion"]`.
    pub ssh_arguments: Vec<String>,
    pub skips_host_key_check: bool,
    /// To connect, and again to start a shell; by default 10 s.
    pub timeout: Option<Duration>,
    /// Where a local shell starts.
    pub directory: Option<PathBuf>,
    /// By default `/bin/sh`.
    pub shell: Option<String>,
}

impl Settings {
    pub(crate) fn patience(&self) -> Duration {
        let (usual, longest) = (Duration::from_secs(10), Duration::from_secs(24 * 60 * 60));
        self.timeout.filter(|timeout| !timeout.is_zero()).unwrap_or(usual).min(longest)
    }

    pub(crate) fn name(&self) -> &str {
        if self.host.is_empty() { "localhost" } else { &self.host }
    }
}

/// Whom to run as, and by what means.
#[derive(Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Become {
    /// `sudo` or `su`.
    pub method: String,
    pub user: String,
    pub password: Option<String>,
    pub program: Option<String>,
    pub flags: Option<String>,
}
