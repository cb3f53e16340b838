//! A throwaway sshd.

use std::fs;
use std::net::TcpListener;
use std::path::PathBuf;
use std::process::{Child, Command};

use core_ssh::Settings;
use tempfile::TempDir;

use crate::eventually;

pub(crate) struct Server {
    pub(crate) folder: TempDir,
    pub(crate) port: u16,
    process: Option<Child>,
}

impl Server {
    pub(crate) fn start() -> Self {
        Self::prepare().launch("", &[])
    }

    pub(crate) fn prepare() -> Self {
        let server = Self { folder: tempfile::tempdir().unwrap(), port: 0, process: None };
        for (name, kind) in [("host", "ed25519"), ("host-ecdsa", "ecdsa"), ("client", "ed25519")] {
            server.make_key(name, kind);
        }
        fs::write(server.path("authorised"), server.read("client.pub")).unwrap();
        server
    }

    /// `config` comes first and so wins; `@` in it is the folder. `prefix` is a program that runs sshd.
    pub(crate) fn launch(mut self, config: &str, prefix: &[&str]) -> Self {
        self.port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
        let config = format!(
            "{config}\nListenAddress 127.0.0.1:{}\nHostKey @/host\nHostKey @/host-ecdsa\nAuthorizedKeysFile @/authorised\n\
             PidFile none\nStrictModes no\nUsePAM no\nPasswordAuthentication no\nKbdInteractiveAuthentication no\nSetEnv HOME=@\n",
            self.port
        );
        fs::write(self.path("config"), config.replace('@', self.folder.path().to_str().unwrap())).unwrap();
        self.know(&format!("{} {}", self.name(), self.read("host.pub")));
        // As root, sshd will not start without it.
        fs::create_dir_all("/run/sshd").ok();
        let words = [prefix, &["/usr/sbin/sshd", "-D", "-E"]].concat();
        let mut command = Command::new(words[0]);
        command.args(&words[1..]).arg(self.path("log")).arg("-f").arg(self.path("config"));
        self.process = Some(command.current_dir(self.folder.path()).spawn().unwrap());
        eventually(|| self.read("log").contains("Server listening"));
        self
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_default()
    }

    pub(crate) fn name(&self) -> String {
        format!("[127.0.0.1]:{}", self.port)
    }

    pub(crate) fn know(&self, text: &str) {
        fs::write(self.path("known"), text).unwrap();
    }

    pub(crate) fn logins(&self) -> usize {
        self.read("log").matches("Accepted ").count()
    }

    pub(crate) fn keygen(&self, arguments: &[&str]) {
        let output = Command::new("ssh-keygen").args(arguments).current_dir(self.folder.path()).output().unwrap();
        assert!(output.status.success(), "{output:?}");
    }

    pub(crate) fn make_key(&self, name: &str, kind: &str) {
        self.keygen(&["-t", kind, "-N", "", "-f", name]);
    }

    /// Sealed from the user's own config, keys and agent.
    pub(crate) fn settings(&self, options: &[&str]) -> Settings {
        let mut settings = Settings::default();
        (settings.host, settings.port, settings.key_file) =
            ("127.0.0.1".into(), Some(self.port), Some(self.path("client")));
        settings.timeout = Some(std::time::Duration::from_secs(60));
        let known = format!("UserKnownHostsFile={}", self.path("known").display());
        let options = [options, &[&known, "GlobalKnownHostsFile=/dev/null", "IdentityAgent=none"]].concat();
        let options = options.into_iter().flat_map(|option| ["-o", option]);
        settings.ssh_arguments = ["-F", "/dev/null"].into_iter().chain(options).map(String::from).collect();
        settings
    }

    /// For libssh2, and for the system's ssh by way of an option that libssh2 lacks.
    pub(crate) fn both(&self, options: &[&str]) -> [(&'static str, Settings); 2] {
        [("libssh2", self.settings(options)), ("ssh", self.settings(&[options, &["ConnectionAttempts=2"]].concat()))]
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        if let Some(process) = &mut self.process {
            process.kill().ok();
            process.wait().ok();
        }
    }
}
