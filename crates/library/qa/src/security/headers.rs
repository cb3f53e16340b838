//! One request to the user's own site, for the headers that protect its visitors.

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use core_i18n::{Diagnostic, Message, message};
use core_lint::{Finding, Severity};
use ureq::tls::{RootCerts, TlsConfig};
use ureq::{Agent, ResponseExt};

#[allow(deprecated, reason = "the same provider as the forge library's, so that only one is built")]
pub(super) fn findings(address: &str) -> Result<Vec<Finding>, Diagnostic> {
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let tls = TlsConfig::builder()
        .root_certs(RootCerts::PlatformVerifier)
        .unversioned_rustls_crypto_provider(provider)
        .build();
    let config = Agent::config_builder()
        .tls_config(tls)
        .http_status_as_error(false)
        .timeout_global(Some(Duration::from_secs(10)));
    let response = config.build().new_agent().get(address).call().map_err(|error| {
        Diagnostic::failed(message!("security-unreachable"))
            .with_cause(Message::verbatim(core_git::without_credentials(&error.to_string())))
    })?;
    let value = |name: &str| response.headers().get(name).and_then(|value| value.to_str().ok());
    let forbids_frames = value("Content-Security-Policy").is_some_and(|policy| policy.contains("frame-ancestors"));
    let wanted = [
        ("Strict-Transport-Security", response.get_uri().scheme_str() == Some("https")),
        ("Content-Security-Policy", true),
        ("X-Content-Type-Options", true),
        ("X-Frame-Options", !forbids_frames),
        ("Referrer-Policy", true),
    ];
    let missing = wanted.into_iter().filter(|(name, is_wanted)| *is_wanted && value(name).is_none());
    Ok(missing
        .map(|(name, _)| {
            super::finding(
                "missing-header",
                Severity::High,
                Path::new("."),
                0,
                &message!("security-header", name = name),
            )
        })
        .collect())
}
