//! The system's `ssh`. The first of a host's shells makes the connection, and the others share it.

use std::fs::{File, OpenOptions, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::{OpenOptionsExt, PermissionsExt};
use std::process::Command;

use tempfile::TempDir;

use crate::Settings;
use crate::config::{Config, arguments};
use crate::pipes::Pipes;

/// Gives the password to a prompt that names no other host, such as a jump host, and to no other question. The empty
/// line keeps `read` from waiting when the passwords have run out.
const ASK: &str = r#"#!/bin/sh
case $1 in *"@$CORE_SSH_HOST"["')"]*[Pp]assword*) ;; *@* | *passphrase*) exit 1 ;; *[Pp]assword*) ;; *) exit 1 ;; esac
echo >>"$0.pipe"
IFS= read -r line <"$0.pipe" && printf '%s\n' "$line"
"#;

pub(crate) struct Program {
    /// Only ours to enter: it holds the control socket.
    folder: TempDir,
    config: Config,
    /// A named pipe, so that the password is on no disk, command line or environment.
    passwords: Option<File>,
}

impl Program {
    pub(crate) fn new(settings: &Settings, config: Config) -> io::Result<Self> {
        // The name of a socket is short, and ssh reads tokens in it.
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"/._-".contains(&byte);
        let parent = Some(std::env::temp_dir())
            .filter(|path| path.to_str().is_some_and(|path| path.len() < 60 && path.bytes().all(is_plain)));
        let mut builder = tempfile::Builder::new();
        let folder = builder
            .prefix("core-ssh-")
            .permissions(Permissions::from_mode(0o700))
            .tempdir_in(parent.unwrap_or("/tmp".into()))?;
        let mut passwords = None;
        if settings.password.is_some() {
            let (script, pipe) = (folder.path().join("ask"), folder.path().join("ask.pipe"));
            OpenOptions::new().write(true).create_new(true).mode(0o700).open(script)?.write_all(ASK.as_bytes())?;
            // rustix cannot make one on macOS.
            Command::new("mkfifo").args(["-m", "600"]).arg(&pipe).status()?;
            let pipe = OpenOptions::new().read(true).write(true).open(pipe)?;
            rustix::io::ioctl_fionbio(&pipe, true)?;
            passwords = Some(pipe);
        }
        Ok(Self { folder, config, passwords })
    }

    pub(crate) fn start(&mut self, settings: &Settings, remote: &str) -> io::Result<Pipes> {
        let (interval, misses) = self.config.keepalive();
        let mut options = vec![
            "ControlMaster=auto".to_owned(),
            "ControlPersist=no".to_owned(),
            format!("ControlPath={}", self.folder.path().join("socket").display()),
            format!("ServerAliveInterval={}", interval.as_secs()),
            format!("ServerAliveCountMax={misses}"),
            "NumberOfPasswordPrompts=1".to_owned(),
        ];
        if self.config.get("stricthostkeychecking") == Some("ask") {
            options.push("StrictHostKeyChecking=yes".into());
        }
        let mut command = Command::new("ssh");
        if let (Some(pipe), Some(password)) = (&mut self.passwords, &settings.password) {
            // One for each method that may ask; what is left over from the last start goes first.
            io::copy(pipe, &mut io::sink()).ok();
            pipe.write_all(&core_io::lossless::bytes_of(&format!("{password}\n").repeat(2)))?;
            let host = self.config.get("hostkeyalias").or(self.config.get("hostname")).unwrap_or_default();
            command
                .env("SSH_ASKPASS", self.folder.path().join("ask"))
                .env("SSH_ASKPASS_REQUIRE", "force")
                .env("CORE_SSH_HOST", host);
        } else {
            options.push("BatchMode=yes".into());
        }
        command.args(options.iter().flat_map(|option| ["-o", option])).args(arguments(settings));
        // A terminal would change the bytes.
        Pipes::spawn(command.args(["-T", "--", &settings.host, remote]), Some(255))
    }
}
