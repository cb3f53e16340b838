//! Logging in with libssh2: keys, the agent, then a password.

use std::path::{Path, PathBuf};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use ssh2::{Agent, KeyboardInteractivePrompt, Prompt, PublicKey, Session};

use crate::config::Config;
use crate::known_hosts::kind;

enum Identity {
    Held(PublicKey),
    File(PathBuf),
}

pub(crate) struct Identities {
    agent: Option<Agent>,
    /// In the order to try them: a server hangs up after six that are wrong.
    ordered: Vec<Identity>,
    /// Whether there is a certificate or a security key among them.
    pub(crate) are_beyond_library: bool,
}

fn beside(file: &Path, suffix: &str) -> PathBuf {
    let mut name = file.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}

fn public_half(file: &Path) -> Option<Vec<u8>> {
    let file =
        if file.extension().is_some_and(|extension| extension == "pub") { file.into() } else { beside(file, ".pub") };
    STANDARD.decode(std::fs::read_to_string(file).ok()?.split_whitespace().nth(1)?).ok()
}

fn agent(session: &Session, config: &Config) -> Option<Agent> {
    let mut agent = session.agent().ok()?;
    match config.get("identityagent") {
        None | Some("SSH_AUTH_SOCK") => {}
        Some("none") => return None,
        Some(_) => agent.set_identity_path(config.files("identityagent").first()?).ok()?,
    }
    agent.connect().and_then(|()| agent.list_identities()).ok().map(|()| agent)
}

impl Identities {
    pub(crate) fn gather(session: &Session, config: &Config) -> Self {
        let agent = agent(session, config);
        let mut held = agent.as_ref().and_then(|agent| agent.identities().ok()).unwrap_or_default();
        let is_special = |key: &[u8]| kind(key).starts_with("sk-") || kind(key).contains("-cert-");
        let mut are_beyond_library = held.iter().any(|key| is_special(key.blob()));
        let (mut ordered, mut last, are_named) = (Vec::new(), Vec::new(), !config.is_default("identityfile"));
        for file in config.identity_files() {
            let public = public_half(&file);
            are_beyond_library |= public.as_deref().is_some_and(is_special) || beside(&file, "-cert.pub").exists();
            match held.iter().position(|key| Some(key.blob()) == public.as_deref()) {
                Some(position) => ordered.push(Identity::Held(held.remove(position))),
                None if !file.exists() => {}
                None if are_named => ordered.push(Identity::File(file)),
                None => last.push(Identity::File(file)),
            }
        }
        if !config.is_on("identitiesonly") {
            ordered.extend(held.into_iter().map(Identity::Held));
        }
        ordered.extend(last);
        Self { agent, ordered, are_beyond_library }
    }

    fn offer(&self, session: &Session, user: &str) -> bool {
        self.ordered.iter().any(|identity| match identity {
            Identity::Held(key) => self.agent.as_ref().is_some_and(|agent| agent.userauth(user, key).is_ok()),
            // With no passphrase at all, OpenSSL would ask for one on the terminal.
            Identity::File(file) => session.userauth_pubkey_file(user, None, file, Some("")).is_ok(),
        })
    }
}

/// Answers one hidden prompt, so that the password is not also given as a one-time code.
struct Typist<'a>(Option<&'a str>);

impl KeyboardInteractivePrompt for Typist<'_> {
    fn prompt(&mut self, _user: &str, _instructions: &str, prompts: &[Prompt<'_>]) -> Vec<String> {
        prompts.iter().map(|prompt| self.0.take_if(|_| !prompt.echo).unwrap_or_default().to_owned()).collect()
    }
}

/// On failure, the methods that the server offers.
pub(crate) fn log_in(
    session: &Session,
    config: &Config,
    identities: &Identities,
    password: Option<&str>,
) -> Result<(), String> {
    let user = config.get("user").unwrap_or_default();
    let is_allowed = |method: &str, option: &str| {
        !config.is_off(option) && config.get("preferredauthentications").is_none_or(|methods| methods.contains(method))
    };
    // Asking what is offered costs a round trip, so keys are tried first without.
    if is_allowed("publickey", "pubkeyauthentication") && identities.offer(session, user) {
        return Ok(());
    }
    let offered = session.auth_methods(user).unwrap_or_default().to_owned();
    let is_open = |method, option| offered.contains(method) && is_allowed(method, option) && !session.authenticated();
    if let Some(password) = password {
        if is_open("password", "passwordauthentication") {
            session.userauth_password(user, password).ok();
        }
        if is_open("keyboard-interactive", "kbdinteractiveauthentication") {
            session.userauth_keyboard_interactive(user, &mut Typist(Some(password))).ok();
        }
    }
    if session.authenticated() { Ok(()) } else { Err(offered) }
}
