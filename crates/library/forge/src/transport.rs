//! One HTTP exchange, with no redirects and no retries.

use std::io::Read;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use core_kernel::Cancellation;
use sha2::{Digest, Sha256};
use ureq::http::{self, HeaderMap};
use ureq::tls::{RootCerts, TlsConfig};
use ureq::{Agent, SendBody};

use crate::request::Request;

const TIMEOUT: Duration = Duration::from_secs(30);
/// In bytes a second. A file that moves more slowly than this has stalled.
const SLOWEST: u64 = 20_000;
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

    /// The APIs explain an error under this key.
    pub(crate) fn message(&self) -> String {
        let body: serde_json::Value = serde_json::from_slice(&self.body).unwrap_or_default();
        let details = body["errors"]
            .as_array()
            .into_iter()
            .flatten()
            .filter_map(|one| one["message"].as_str().or(one["code"].as_str()));
        Vec::from_iter(body["message"].as_str().or(body["Message"].as_str()).into_iter().chain(details)).join(": ")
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
    pub(crate) fn send(
        &self,
        request: &Request,
        credential: Option<(&'static str, String)>,
        cancellation: &Cancellation,
    ) -> Option<Result<Reply, Failure>> {
        let Request { method, url, .. } = request;
        tracing::debug!(path = url.path(), host = url.host_str(), authorised = credential.is_some(), "{method}");
        let (agent, request) = (self.0.get_or_init(agent).clone(), request.clone());
        // A blocked socket cannot be interrupted, so the exchange gets a thread that can be abandoned.
        let (sender, receiver) = mpsc::channel();
        let exchange = move || exchange(&agent, &request, credential);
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

fn exchange(agent: &Agent, request: &Request, credential: Option<(&str, String)>) -> Result<Reply, ureq::Error> {
    let mut head = http::Request::builder().method(request.method.clone()).uri(request.url.as_str());
    for (name, value) in request.headers.iter().cloned().chain(credential) {
        head = head.header(name, value);
    }
    let body = match request.content()? {
        Some((reader, length)) => {
            head = head.header("Content-Length", length);
            SendBody::from_owned_reader(reader)
        }
        None => SendBody::none(),
    };
    let patience = TIMEOUT + Duration::from_secs(request.size / SLOWEST);
    let prepared =
        agent.configure_request(head.body(body)?).timeout_global(Some(patience)).timeout_connect(Some(TIMEOUT));
    let (head, mut body) = agent.run(prepared.build())?.into_parts();
    let mut bytes = Vec::new();
    if request.wants_digest && head.status.is_success() {
        let (mut reader, mut hasher, mut buffer) =
            (body.as_reader().take(request.size + 1), Sha256::new(), vec![0; 64 * 1024]);
        while let length @ 1.. = reader.read(&mut buffer)? {
            hasher.update(&buffer[..length]);
        }
        bytes.extend(hex::encode(hasher.finalize()).bytes());
    } else {
        // ureq's own limit is on the bytes received, which compression can multiply.
        body.as_reader().take(LARGEST_BODY).read_to_end(&mut bytes)?;
    }
    Ok(Reply { status: head.status.as_u16(), body: bytes, headers: head.headers })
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
    let config = Agent::config_builder().tls_config(tls).max_redirects(0).http_status_as_error(false);
    config
        .user_agent(concat!("core/", env!("CARGO_PKG_VERSION")))
        .accept("application/json")
        .max_idle_connections_per_host(16)
        .build()
        .into()
}
