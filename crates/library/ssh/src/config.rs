//! What ssh config says of a host, as `ssh -G` resolves it.

use std::collections::BTreeMap;
use std::io::ErrorKind;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::time::Duration;

use core_i18n::{Message, message};

use crate::Settings;

/// Options that we act on with libssh2.
const HONOURED: &str = "addressfamily ciphers connecttimeout globalknownhostsfile hashknownhosts hostkeyalgorithms \
    hostkeyalias hostname identitiesonly identityagent identityfile kbdinteractiveauthentication kexalgorithms macs \
    passwordauthentication port preferredauthentications pubkeyauthentication sendenv serveralivecountmax \
    serveraliveinterval stricthostkeychecking user userknownhostsfile gssapiauthentication";
/// Options that change nothing for us. Any other that is not at its default takes the system's ssh.
const IMMATERIAL: &str = "batchmode canonicalizehostname casignaturealgorithms compression controlmaster controlpath \
    controlpersist escapechar fingerprinthash forwardx11trusted gssapikexalgorithms host ipqos loglevel \
    numberofpasswordprompts requesttty tcpkeepalive updatehostkeys visualhostkey addkeystoagent";

type Options = BTreeMap<String, Vec<String>>;

static DEFAULTS: LazyLock<Options> = LazyLock::new(|| {
    let output = Command::new("ssh").args(["-G", "-F", "/dev/null", "host"]).stdin(Stdio::null()).output();
    output.map(|output| parse(&output.stdout)).unwrap_or_default()
});

#[derive(Clone)]
pub(crate) struct Config {
    options: Options,
    pub(crate) has_program: bool,
}

fn parse(listing: &[u8]) -> Options {
    let mut options = Options::new();
    for (name, value) in String::from_utf8_lossy(listing).lines().filter_map(|line| line.split_once(' ')) {
        options.entry(name.to_lowercase()).or_default().push(value.to_owned());
    }
    options
}

/// The settings as ssh's arguments. The first value of an option wins, so the inventory's own come first.
pub(crate) fn arguments(settings: &Settings) -> Vec<String> {
    let mut words = Vec::new();
    if settings.skips_host_key_check {
        words.extend(["-o".into(), "StrictHostKeyChecking=no".into()]);
    }
    words.extend(settings.port.iter().flat_map(|port| ["-p".into(), port.to_string()]));
    words.extend(settings.user.iter().flat_map(|user| ["-l".into(), user.clone()]));
    if let Some(file) = &settings.key_file {
        let file = file.to_string_lossy().replace('\\', r"\\").replace('"', "\\\"");
        words.extend(["-o".into(), format!("IdentityFile=\"{file}\"")]);
    }
    words.extend(settings.ssh_arguments.iter().cloned());
    words.extend(["-o".into(), format!("ConnectTimeout={}", settings.patience().as_secs().max(1))]);
    words
}

impl Config {
    pub(crate) fn resolve(settings: &Settings) -> Result<Self, Message> {
        let mut command = Command::new("ssh");
        command.args(["-G", "-T"]).args(arguments(settings)).args(["--", &settings.host]).stdin(Stdio::null());
        match command.output() {
            Ok(output) if output.status.success() => Ok(Self { options: parse(&output.stdout), has_program: true }),
            Ok(output) => Err(Message::verbatim(String::from_utf8_lossy(&output.stderr).trim().to_owned())),
            Err(error) if error.kind() == ErrorKind::NotFound => Self::without_program(settings),
            Err(error) => Err(Message::verbatim(error.to_string())),
        }
    }

    /// With no `ssh` there is no config to read, but the arguments still count.
    pub(crate) fn without_program(settings: &Settings) -> Result<Self, Message> {
        let (mut options, mut words) = (Options::new(), arguments(settings).into_iter());
        while let Some(word) = words.next() {
            let (flag, joined) = word.split_at_checked(2).unwrap_or((&word, ""));
            let prefix = match flag {
                "-C" | "-q" | "-T" if joined.is_empty() => continue,
                "-i" => "identityfile ",
                "-l" => "user ",
                "-o" => "",
                "-p" => "port ",
                _ => return Err(message!("needs-program", option = word.as_str())),
            };
            let option =
                format!("{prefix}{}", if joined.is_empty() { words.next().unwrap_or_default() } else { joined.into() });
            let (name, value) = option.split_once(['=', ' ']).unwrap_or((&option, ""));
            options.entry(name.to_lowercase()).or_default().push(value.trim_matches(['=', ' ', '"']).to_owned());
        }
        let user = ["LOGNAME", "USER"].into_iter().find_map(|name| std::env::var(name).ok());
        for (name, value) in [
            ("hostname", settings.host.as_str()),
            ("user", user.as_deref().unwrap_or("root")),
            ("identityfile", "~/.ssh/id_rsa\n~/.ssh/id_ecdsa\n~/.ssh/id_ed25519"),
            ("userknownhostsfile", "~/.ssh/known_hosts"),
            ("globalknownhostsfile", "/etc/ssh/ssh_known_hosts"),
        ] {
            options.entry(name.into()).or_insert_with(|| value.lines().map(String::from).collect());
        }
        Ok(Self { options, has_program: false })
    }

    pub(crate) fn all(&self, name: &str) -> impl Iterator<Item = &str> {
        self.options.get(name).into_iter().flatten().map(String::as_str)
    }

    pub(crate) fn get(&self, name: &str) -> Option<&str> {
        self.all(name).next()
    }

    pub(crate) fn is_on(&self, name: &str) -> bool {
        matches!(self.get(name), Some("yes" | "true"))
    }

    pub(crate) fn is_off(&self, name: &str) -> bool {
        matches!(self.get(name), Some("no" | "false" | "off"))
    }

    pub(crate) fn is_default(&self, name: &str) -> bool {
        self.options.get(name) == DEFAULTS.get(name)
    }

    pub(crate) fn number(&self, name: &str) -> Option<u16> {
        self.get(name)?.parse().ok().filter(|number| *number > 0)
    }

    pub(crate) fn port(&self) -> u16 {
        self.number("port").unwrap_or(22)
    }

    /// How long a busy connection may be silent before it is asked for a sign of life, and how often it may not answer.
    pub(crate) fn keepalive(&self) -> (Duration, u32) {
        let seconds = self.number("serveraliveinterval").unwrap_or(30);
        (Duration::from_secs(seconds.into()), self.number("serveralivecountmax").unwrap_or(3).into())
    }

    pub(crate) fn identity_files(&self) -> Vec<PathBuf> {
        self.all("identityfile").filter(|file| *file != "none").map(expanded).collect()
    }

    /// ssh lists them on one line without quotes, so a name may hold a space unless `/` or `~` follows it.
    pub(crate) fn files(&self, name: &str) -> Vec<PathBuf> {
        let list = self.get(name).unwrap_or_default().replace(" /", "\n/").replace(" ~", "\n~");
        list.lines().filter(|file| *file != "none").map(expanded).collect()
    }

    /// The first option that libssh2 cannot honour.
    pub(crate) fn beyond_library(&self) -> Option<&str> {
        let is_ours = |name: &str| HONOURED.split(' ').chain(IMMATERIAL.split(' ')).any(|ours| ours == name);
        let has_tokens = |name: &str| {
            (name.ends_with("file") || name == "identityagent") && self.all(name).any(|file| file.contains(['%', '$']))
        };
        self.options
            .keys()
            .map(String::as_str)
            .find(|name| has_tokens(name) || !(is_ours(name) || self.is_default(name)))
    }
}

/// ssh takes the home from the user database and not from `HOME`.
fn expanded(file: &str) -> PathBuf {
    let Some(inside) = file.strip_prefix("~/") else { return file.into() };
    let usual = DEFAULTS.get("userknownhostsfile").and_then(|files| files.first()?.split_once("/.ssh/"));
    let home = usual.map(|(home, _)| PathBuf::from(home)).filter(|home| home.is_absolute());
    home.or_else(std::env::home_dir).unwrap_or_default().join(inside)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn config(words: &[&str]) -> Result<Config, Message> {
        let ssh_arguments = words.iter().map(|word| (*word).to_owned()).collect();
        Config::without_program(&Settings {
            host: "web".into(),
            port: Some(2222),
            ssh_arguments,
            ..Settings::default()
        })
    }

    #[test]
    fn arguments_count_without_ssh_good() {
        let config = config(&["-C", "-oPort=1", "-o", "UserKnownHostsFile /a b /c", "-l", "deploy"]).unwrap();
        assert_eq!((config.port(), config.get("user"), config.beyond_library()), (2222, Some("deploy"), None));
        assert_eq!(config.files("userknownhostsfile"), ["/a b", "/c"].map(PathBuf::from));
    }

    #[test]
    fn what_needs_ssh_is_not_passed_over_bad() {
        assert_eq!(config(&["-o", "ProxyJump=bastion"]).unwrap().beyond_library(), Some("proxyjump"));
        assert!(config(&["-J", "bastion"]).is_err());
    }
}
