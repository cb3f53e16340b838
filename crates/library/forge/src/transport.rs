//! One HTTP exchange, with no redirects and no retries.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use core_kernel::Cancellation;
use ureq::Agent;
use ureq::http::HeaderMap;
use ureq::tls::{RootCerts, TlsConfig};
use url::Url;

const TIMEOUT: Duration = Duration::from_secs(30);
const LARGEST_BODY: u64 = 32 * 1024 * 1024;

pub(crate) struct Reply {
    pub(crate) status: u16,
    pub(crate) body: Vec<u8>,
    headers: HeaderMap,
}

impl Reply {
    pub(crate) fn header(&self, name: &str) -> Option<&str> {
        self.headers.get(name)?.to_str().ok()
    }

    /// Both APIs explain an error under this key.
    pub(crate) fn message(&self) -> String {
        let body: serde_json::Value = serde_json::from_slice(&self.body).unwrap_or_default();
        body["message"].as_str().unwrap_or_default().to_owned()
    }
}

pub(crate) struct Failure {
    pub(crate) cause: String,
    /// Whether it might go another way in a moment.
    pub(crate) passing: bool,
}

#[derive(Default)]
pub(crate) struct Transport(OnceLock<Agent>);

impl Transport {
    /// `None` if cancelled.
    pub(crate) fn get(
        &self,
        url: &Url,
        token: Option<&str>,
        cancellation: &Cancellation,
    ) -> Option<Result<Reply, Failure>> {
        tracing::debug!(path = url.path(), host = url.host_str(), authorised = token.is_some(), "GET");
        let mut request = self.0.get_or_init(agent).get(url.as_str());
        if let Some(token) = token {
            request = request.header("Authorization", format!("token {token}"));
        }
        // A blocked socket cannot be interrupted, so the exchange gets a thread that can be abandoned.
        let (sender, receiver) = mpsc::channel();
        let exchange = move || {
            let (head, mut body) = request.call()?.into_parts();
            let mut bytes = Vec::new();
            // ureq's own limit is on the bytes received, which compression can multiply.
            std::io::copy(&mut std::io::Read::take(body.as_reader(), LARGEST_BODY), &mut bytes)?;
            Ok(Reply { status: head.status.as_u16(), body: bytes, headers: head.headers })
        };
        if let Err(error) = std::thread::Builder::new().spawn(move || sender.send(exchange().map_err(failure)).ok()) {
            return Some(Err(failure(error.into())));
        }
        while !cancellation.is_cancelled() {
            match receiver.recv_timeout(Duration::from_millis(50)) {
                Err(RecvTimeoutError::Timeout) => {}
                other => return Some(other.unwrap_or_else(|_| Err(failure(ureq::Error::ConnectionFailed)))),
            }
        }
        None
    }
}

fn failure(error: ureq::Error) -> Failure {
    use std::io::ErrorKind::{BrokenPipe, ConnectionAborted, ConnectionReset, UnexpectedEof};
    let broken = |error: &std::io::Error| {
        matches!(error.kind(), BrokenPipe | ConnectionAborted | ConnectionReset | UnexpectedEof)
    };
    Failure { passing: matches!(&error, ureq::Error::Io(error) if broken(error)), cause: error.to_string() }
}

#[allow(deprecated, reason = "ring lacks only post-quantum key exchange, and builds in a fraction of aws-lc's time")]
fn agent() -> Agent {
    // The system's roots, since a team's own forge often has its own certificate authority.
    let tls = TlsConfig::builder().root_certs(RootCerts::PlatformVerifier);
    let tls = tls.unversioned_rustls_crypto_provider(Arc::new(rustls::crypto::ring::default_provider())).build();
    let config = Agent::config_builder()
        .tls_config(tls)
        .timeout_global(Some(TIMEOUT))
        .max_redirects(0)
        .http_status_as_error(false);
    config
        .user_agent(concat!("core/", env!("CARGO_PKG_VERSION")))
        .accept("application/json")
        .max_idle_connections_per_host(16)
        .build()
        .into()
}
