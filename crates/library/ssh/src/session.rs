//! A connection by libssh2.

use std::io;
use std::net::{Shutdown, TcpStream, ToSocketAddrs};
use std::sync::Arc;
use std::time::Duration;

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;
use core_i18n::{Diagnostic, Message, message};
use socket2::{SockRef, TcpKeepalive};
use ssh2::{ErrorCode, HashType, MethodType};

use crate::authentication::{Identities, log_in};
use crate::config::Config;
use crate::host_key::{Record, Trust};
use crate::known_hosts::matches;
use crate::transport::unreachable;
use crate::{Error, Settings};

/// libssh2 leaves AES to OpenSSL and the processor, but does ChaCha20 in plain C.
const CIPHERS: &str =
    "aes128-gcm@openssh.com,aes256-gcm@openssh.com,aes128-ctr,aes192-ctr,aes256-ctr,chacha20-poly1305@openssh.com";
/// `LIBSSH2_ERROR_KEX_FAILURE`: no algorithm in common.
const NO_AGREEMENT: ErrorCode = ErrorCode::Session(-5);

pub(crate) struct Session {
    pub(crate) inner: ssh2::Session,
    pub(crate) socket: Arc<TcpStream>,
    pub(crate) keepalive: (Duration, u32),
    /// What `SendEnv` asks for.
    pub(crate) variables: Vec<(String, String)>,
}

pub(crate) enum Refusal {
    /// The system's ssh may do better.
    Beyond(Error),
    Final(Error),
}

impl Session {
    /// Blocks.
    pub(crate) fn open(settings: &Settings, config: &Config) -> Result<Self, Refusal> {
        let needs = |option: &str| Refusal::Beyond(unreachable(settings, message!("needs-program", option = option)));
        let explain = |error: ssh2::Error| unreachable(settings, Message::verbatim(error.message().to_owned()));
        if let Some(option) = config.beyond_library() {
            return Err(needs(option));
        }
        let record = Record::read(config);
        if record.has_authority() {
            return Err(needs("@cert-authority"));
        }
        let mut inner = ssh2::Session::new().map_err(explain).map_err(Refusal::Final)?;
        let identities = Identities::gather(&inner, config);
        if identities.are_beyond_library && config.has_program {
            return Err(needs("CertificateFile"));
        }
        prefer(&inner, config, &record).map_err(explain).map_err(Refusal::Beyond)?;

        let patience =
            config.number("connecttimeout").map_or(settings.patience(), |seconds| Duration::from_secs(seconds.into()));
        let dialled =
            dial(config, patience).map_err(|error| unreachable(settings, Message::verbatim(error.to_string())));
        let socket = Arc::new(dialled.map_err(Refusal::Final)?);
        inner.set_tcp_stream(Arc::clone(&socket));
        inner.set_timeout(u32::try_from(patience.as_millis()).unwrap_or(u32::MAX));
        inner.handshake().map_err(|error| match error.code() {
            NO_AGREEMENT => Refusal::Beyond(explain(error)),
            _ => Refusal::Final(explain(error)),
        })?;
        let session = Self { inner, socket, keepalive: config.keepalive(), variables: sent_variables(config) };

        let key = session.inner.host_key().map(|(key, _)| key).unwrap_or_default();
        let digest = STANDARD_NO_PAD.encode(session.inner.host_key_hash(HashType::Sha256).unwrap_or_default());
        let trust = record
            .verify(key, &format!("SHA256:{digest}"), config)
            .map_err(Error::Unreachable)
            .map_err(Refusal::Final)?;

        // An agent may be waiting for its owner's consent, and PAM for a directory.
        session.inner.set_timeout(session.inner.timeout().max(60_000));
        let password = settings.password.as_deref().filter(|_| trust == Trust::Full);
        if let Err(offered) = log_in(&session.inner, config, &identities, password) {
            let user = config.get("user").unwrap_or_default();
            let denied = message!("login-denied", user = user, host = settings.name());
            let cause = if offered.is_empty() {
                message!("closed")
            } else {
                message!("login-offers", methods = offered.as_str())
            };
            let error =
                Error::Unreachable(Diagnostic::failed(denied).with_cause(cause).with_hint(message!("hint-login")));
            let has_other_way =
                offered.contains("gssapi") && config.is_on("gssapiauthentication") && password.is_none();
            return Err(if has_other_way { Refusal::Beyond(error) } else { Refusal::Final(error) });
        }
        session.inner.set_keepalive(true, u32::try_from(session.keepalive.0.as_secs()).unwrap_or(u32::MAX));
        session.inner.set_blocking(false);
        Ok(session)
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.inner.set_blocking(false);
        self.inner.disconnect(None, "", None).ok();
        // libssh2 frees a session only once it has nothing to wait for.
        self.socket.shutdown(Shutdown::Both).ok();
    }
}

fn prefer(session: &ssh2::Session, config: &Config, record: &Record) -> Result<(), ssh2::Error> {
    let ciphers = config.get("ciphers").filter(|_| !config.is_default("ciphers")).unwrap_or(CIPHERS);
    let host_keys = record.algorithms(config);
    let preferences = [
        (MethodType::HostKey, Some(host_keys.as_str())),
        (MethodType::Kex, config.get("kexalgorithms")),
        (MethodType::CryptCs, Some(ciphers)),
        (MethodType::CryptSc, Some(ciphers)),
        (MethodType::MacCs, config.get("macs")),
        (MethodType::MacSc, config.get("macs")),
    ];
    preferences
        .into_iter()
        .try_for_each(|(method, names)| names.map_or(Ok(()), |names| session.method_pref(method, names)))
}

fn dial(config: &Config, patience: Duration) -> io::Result<TcpStream> {
    let mut outcome = Err(io::ErrorKind::AddrNotAvailable.into());
    for address in (config.get("hostname").unwrap_or_default(), config.port()).to_socket_addrs()? {
        let other_family = if address.is_ipv4() { "inet6" } else { "inet" };
        if outcome.is_err() && config.get("addressfamily") != Some(other_family) {
            outcome = TcpStream::connect_timeout(&address, patience);
        }
    }
    let socket = outcome?;
    socket.set_nodelay(true)?;
    // Between calls no thread of ours tends the connection, so the kernel keeps it alive.
    SockRef::from(&socket).set_tcp_keepalive(&TcpKeepalive::new().with_time(Duration::from_secs(60)))?;
    Ok(socket)
}

fn sent_variables(config: &Config) -> Vec<(String, String)> {
    let variables =
        std::env::vars_os().filter_map(|(name, value)| name.into_string().ok().zip(value.into_string().ok()));
    variables.filter(|(name, _)| config.all("sendenv").any(|pattern| matches(pattern, name))).collect()
}
