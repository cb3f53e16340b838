//! Which server a repository is on, and which token that server may see.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use core_config::{Config, Kind, Setting};
use core_git::Address;
use core_i18n::Diagnostic;
use core_kernel::Cancellation;
use url::Url;

use crate::ForgeError;
use crate::server::{Flavour, Server, Token, below};

const URL: Setting = Setting::new("forge.url", Kind::Text).user_only();
const KIND: Setting =
    Setting::new("forge.kind", Kind::Choice(&["auto", "github", "forgejo", "gitea"])).with_default("auto").user_only();

/// For the registration of a command that uses [`Forges`].
pub const SETTINGS: [Setting; 2] = [URL, KIND];

const GITHUB: &str = "https://github.com";

pub struct Forges {
    /// The configured forge first, if there is one; then GitHub.
    known: Vec<Arc<Server>>,
    /// Those that only a remote names. They never have a token.
    others: Mutex<HashMap<Url, Arc<Server>>>,
    /// What each host in an ssh address stands for.
    aliases: Mutex<HashMap<String, String>>,
    cancellation: Cancellation,
}

/// One repository on a forge.
#[derive(Clone)]
pub struct Project {
    pub(crate) server: Arc<Server>,
    pub(crate) owner: String,
    pub(crate) name: String,
}

#[derive(serde::Deserialize)]
pub(crate) struct Described {
    pub(crate) default_branch: String,
    pub(crate) has_issues: Option<bool>,
    #[serde(default)]
    pub(crate) permissions: serde_json::Value,
}

impl Forges {
    /// `variable` looks up the environment. Makes no request.
    pub fn new(
        config: &Config,
        variable: impl Fn(&str) -> Option<String>,
        cancellation: &Cancellation,
    ) -> Result<Self, Diagnostic> {
        let variable =
            |name: &str| variable(name).map(|value| value.trim().to_owned()).filter(|value| !value.is_empty());
        let token =
            |names: &[&'static str]| names.iter().find_map(|name| Some(Token::new(name, variable(name)?))).transpose();
        let address = |name: &'static str| variable(name).map(|text| web_address(&text, name)).transpose();

        // Actions sets these beside GITHUB_TOKEN, on GitHub Enterprise and Forgejo as well.
        let github = address("GITHUB_SERVER_URL")?.map_or_else(|| web_address(GITHUB, "GITHUB_SERVER_URL"), Ok)?;
        let github_token = token(&["GITHUB_TOKEN", "GH_TOKEN"])?;
        let mut known =
            vec![Server::new(github, None, address("GITHUB_API_URL")?, github_token, "GITHUB_TOKEN", cancellation)];

        let configured =
            || Ok::<_, Diagnostic>(config.text(&URL)?.map(|text| web_address(&text, "forge.url")).transpose()?);
        if let Some(web) = address("FORGE_URL")?.map_or_else(configured, |web| Ok(Some(web)))? {
            let flavour = match config.text(&KIND)?.as_deref() {
                Some("github") => Some(Flavour::GitHub),
                Some("forgejo" | "gitea") => Some(Flavour::Gitea),
                _ => None,
            };
            let own = token(&["FORGE_TOKEN"])?;
            if own.is_some() || web != known[0].web {
                known.insert(0, Server::new(web, flavour, None, own, "FORGE_TOKEN", cancellation));
            }
        }
        Ok(Self {
            known: known.into_iter().map(Arc::new).collect(),
            others: Mutex::default(),
            aliases: Mutex::default(),
            cancellation: cancellation.clone(),
        })
    }

    /// A repository of which only the names are known: it is on the configured forge, or else GitHub.
    pub fn project(&self, owner: &str, name: &str) -> Project {
        Project { server: self.known[0].clone(), owner: owner.to_owned(), name: name.to_owned() }
    }

    /// On GitHub, or on the configured forge if that is said to be a GitHub.
    pub fn on_github(&self, owner: &str, name: &str) -> Project {
        let server =
            self.known.iter().find(|server| server.known_flavour() == Some(Flavour::GitHub)).or(self.known.last());
        Project { server: server.unwrap_or(&self.known[0]).clone(), ..self.project(owner, name) }
    }

    /// On the configured forge, or the Forgejo whose Actions are running. `None` if there is neither.
    pub fn on_gitea(&self, owner: &str, name: &str) -> Option<Project> {
        let is_ours = self.known.len() > 1 || self.known[0].web.host_str() != Some("github.com");
        is_ours.then(|| self.project(owner, name))
    }

    /// By the checkout's `remote`, else the `listed` address, else the owner and the name.
    pub fn locate(
        &self,
        remote: Option<Address>,
        listed: Option<&str>,
        owner: Option<&str>,
        name: &str,
    ) -> Option<Project> {
        let by_name = || owner.map(|owner| self.project(owner, name));
        remote
            .or_else(|| Address::parse(listed?))
            .map_or_else(by_name, |address| self.project_at(&self.without_alias(address)))
    }

    /// People with two accounts write `git@github-work:…` and explain it in their ssh config.
    fn without_alias(&self, mut address: Address) -> Address {
        if address.scheme == "ssh" && !self.known.iter().any(|server| serves(&server.web, &address)) {
            let resolve = |alias: &String| {
                let ssh = core_process::Command::new("ssh", &self.cancellation).arguments(["-G", "--", alias]);
                let settings = ssh
                    .timeout(Duration::from_secs(10))
                    .run()
                    .map(|finished| finished.stdout.text().into_owned())
                    .unwrap_or_default();
                settings.lines().find_map(|line| line.strip_prefix("hostname ")).unwrap_or(alias).to_lowercase()
            };
            let mut aliases = self.aliases.lock().unwrap_or_else(PoisonError::into_inner);
            address.host = aliases.entry(address.host.clone()).or_insert_with_key(resolve).clone();
        }
        address
    }

    /// The repository that a remote's address names. `None` if it cannot be on a web server.
    fn project_at(&self, address: &Address) -> Option<Project> {
        let server = match self.known.iter().find(|server| serves(&server.web, address)) {
            Some(server) => server.clone(),
            None => {
                let web = web_of(address)?;
                let fresh = || Arc::new(Server::new(web.clone(), None, None, None, "FORGE_TOKEN", &self.cancellation));
                self.others
                    .lock()
                    .unwrap_or_else(PoisonError::into_inner)
                    .entry(web.clone())
                    .or_insert_with(fresh)
                    .clone()
            }
        };
        Some(Project { server, owner: address.owner.clone(), name: address.name.clone() })
    }
}

impl Project {
    /// The login that the token belongs to.
    pub fn me(&self) -> Result<String, ForgeError> {
        self.server.person("@me")
    }

    pub fn clone_url(&self) -> String {
        let name = format!("{}.git", self.name);
        below(&self.server.web, self.owner.split('/').chain(name.split('/'))).into()
    }

    /// Another repository on the same server.
    pub fn beside(&self, owner: &str, name: &str) -> Self {
        Self { server: self.server.clone(), owner: owner.to_owned(), name: name.to_owned() }
    }

    /// `owner/name`.
    pub fn full_name(&self) -> String {
        format!("{}/{}", self.owner, self.name)
    }

    pub fn web_url(&self) -> String {
        below(&self.server.web, [self.owner.as_str(), &self.name]).into()
    }

    /// The variable that holds this server's token, if one does.
    pub fn token_variable(&self) -> Option<&'static str> {
        self.server.token.as_ref().map(|token| token.variable)
    }

    pub(crate) fn describe(&self) -> Result<Described, ForgeError> {
        Ok(self.server.read(&self.endpoint([])?)?.0)
    }

    /// An address in the API, below this repository's.
    pub(crate) fn endpoint<'a>(&'a self, parts: impl IntoIterator<Item = &'a str>) -> Result<Url, ForgeError> {
        Ok(below(&self.server.api()?.base, ["repos", &self.owner, &self.name].into_iter().chain(parts)))
    }
}

pub(crate) fn web_address(text: &str, setting: &'static str) -> Result<Url, ForgeError> {
    let plain = |url: &Url| {
        matches!(url.scheme(), "http" | "https")
            && url.username().is_empty()
            && url.password().is_none()
            && url.query().is_none()
    };
    Url::parse(text.trim().trim_end_matches('/')).ok().filter(plain).ok_or(ForgeError::BadAddress { setting })
}

fn web_of(address: &Address) -> Option<Url> {
    let Address { scheme, host, prefix, .. } = address;
    // An ssh port says nothing about the web server's.
    let text = match scheme.as_str() {
        "http" | "https" => {
            format!("{scheme}://{host}{}/{prefix}", address.port.map(|port| format!(":{port}")).unwrap_or_default())
        }
        _ => format!("https://{host}"),
    };
    // A host with `\` or `#` in it would be one host to git and another here.
    web_address(&text, "url").ok().filter(|web| web.host_str() == Some(host))
}

fn serves(web: &Url, address: &Address) -> bool {
    match address.scheme.as_str() {
        // The request goes to `web` whatever the remote's scheme, so `http` cannot strip the encryption.
        "http" | "https" => web_of(address)
            .is_some_and(|own| (own.host(), own.port(), own.path()) == (web.host(), web.port(), web.path())),
        _ => web.host_str().is_some_and(|host| host == address.host || Some(host) == address.host.strip_prefix("ssh.")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The server chosen for `remote`, and the variable whose token it would get.
    fn route(variables: &[(&str, &str)], remote: &str) -> String {
        let variable = |name: &str| variables.iter().find(|(key, _)| *key == name).map(|(_, value)| value.to_string());
        let forges = Forges::new(&Config::default(), variable, &Cancellation::new()).unwrap();
        let server = forges.project_at(&Address::parse(remote).unwrap()).unwrap().server;
        format!("{} {}", server.web, server.token.as_ref().map_or("none", |token| token.variable))
    }

    const ALL: [(&str, &str); 3] =
        [("GH_TOKEN", "a"), ("FORGE_TOKEN", "b"), ("FORGE_URL", "https://forge.example:3000/git/")];

    #[test]
    fn each_token_goes_to_its_own_server_good() {
        assert_eq!(route(&ALL, "git@github.com:acme/shop.git"), "https://github.com/ GH_TOKEN");
        assert_eq!(route(&ALL, "ssh://git@ssh.github.com:443/acme/shop"), "https://github.com/ GH_TOKEN");
        assert_eq!(route(&ALL, "http://github.com/acme/shop"), "https://github.com/ GH_TOKEN");
        assert_eq!(route(&ALL, "ssh://git@forge.example:2222/acme/shop"), "https://forge.example:3000/git FORGE_TOKEN");
        assert_eq!(
            route(&ALL, "https://forge.example:3000/git/acme/shop"),
            "https://forge.example:3000/git FORGE_TOKEN"
        );
    }

    #[test]
    fn no_other_server_gets_one_bad() {
        for remote in [
            "https://github.com.evil.example/a/b",
            "https://github.com@evil.example/a/b",
            "https://forge.example/git/a/b",
            "evil.example:a/b",
        ] {
            assert!(route(&ALL, remote).ends_with(" none"), "{remote}");
        }
        assert_eq!(route(&[("FORGE_TOKEN", "b")], "git@github.com:a/b"), "https://github.com/ none");
        let enterprise = [("GITHUB_TOKEN", "a"), ("GITHUB_SERVER_URL", "https://inside.example")];
        assert_eq!(route(&enterprise, "git@github.com:a/b"), "https://github.com/ none");
    }
}
