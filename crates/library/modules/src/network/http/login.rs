//! Basic and digest authentication.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use core_io::lossless::bytes_of;

use super::Request;
use super::head::{Head, parameter};
use crate::files::checksum;

pub(super) fn basic((user, password): &(String, String)) -> String {
    format!("Basic {}", STANDARD.encode(bytes_of(&format!("{user}:{password}"))))
}

/// The `Authorization` header that meets the server's challenge, if it made one.
pub(super) fn answer(request: &Request, head: &Head) -> Option<String> {
    let login = request.login.as_ref().filter(|_| head.status == Some(401) && !request.logs_in_unasked)?;
    let challenge = |scheme: &str| {
        head.all("www-authenticate").find_map(|line| {
            let lower = line.to_ascii_lowercase();
            let is_first = |start: &usize| {
                lower.get(..*start).is_some_and(|before| before.is_empty() || before.trim_end().ends_with(','))
            };
            line.get(lower.match_indices(scheme).map(|(start, _)| start).find(is_first)? + scheme.len()..)
        })
    };
    let by_digest = challenge("digest ").and_then(|challenge| digest(request, login, challenge));
    by_digest.or_else(|| challenge("basic").map(|_| basic(login)))
}

/// RFC 7616, without sessions or a digest of the body.
fn digest(request: &Request, (user, password): &(String, String), challenge: &str) -> Option<String> {
    let given = |name| parameter(challenge, ',', name);
    let (realm, nonce, algorithm) = (given("realm")?, given("nonce")?, given("algorithm").unwrap_or("MD5".to_owned()));
    let known = [("MD5", "md5"), ("SHA", "sha1"), ("SHA-256", "sha256")];
    let (_, ours) = known.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(&algorithm))?;
    let hash = |text: String| checksum::of(ours, &mut &*bytes_of(&text)).ok();
    let (target, own_nonce) = (request.target(), format!("{:016x}", fastrand::u64(..)));
    let (secret, subject) =
        (hash(format!("{user}:{realm}:{password}"))?, hash(format!("{}:{target}", request.method))?);
    let (middle, more) = match given("qop") {
        None => (String::new(), String::new()),
        Some(offers) if offers.split(',').any(|offer| offer.trim() == "auth") => {
            (format!("00000001:{own_nonce}:auth:"), format!(", qop=auth, nc=00000001, cnonce=\"{own_nonce}\""))
        }
        Some(_) => return None,
    };
    let (response, opaque) = (hash(format!("{secret}:{nonce}:{middle}{subject}"))?, given("opaque"));
    let pairs =
        [("username", user.as_str()), ("realm", &realm), ("nonce", &nonce), ("uri", target), ("response", &response)];
    let pairs = pairs.into_iter().chain(opaque.as_deref().map(|opaque| ("opaque", opaque)));
    let quoted: Vec<_> =
        pairs.map(|(name, value)| format!("{name}=\"{}\"", value.replace('\\', r"\\").replace('"', "\\\""))).collect();
    Some(format!("Digest {}, algorithm={algorithm}{more}", quoted.join(", ")))
}
