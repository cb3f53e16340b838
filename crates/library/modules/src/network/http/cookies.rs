//! The cookies of one request's hops.

use url::Url;

use super::head::{Head, parameter};

#[derive(Default)]
pub(super) struct Jar(Vec<Cookie>);

struct Cookie {
    name: String,
    value: String,
    domain: String,
    covers_subdomains: bool,
    path: String,
    is_secure: bool,
}

impl Jar {
    pub(super) fn take(&mut self, url: &Url, head: &Head) {
        let host = url.host_str().unwrap_or_default();
        for line in head.all("set-cookie") {
            let (pair, rest) = line.split_once(';').unwrap_or((line, ""));
            let (name, value) = pair.split_once('=').unwrap_or((pair, ""));
            let attribute = |name| parameter(rest, ';', name);
            let domain = attribute("domain").map(|domain| domain.trim_start_matches('.').to_ascii_lowercase());
            let cookie = Cookie {
                name: name.trim().to_owned(),
                value: value.trim().to_owned(),
                covers_subdomains: domain.is_some(),
                domain: domain.unwrap_or_else(|| host.to_owned()),
                path: attribute("path").unwrap_or_else(|| crate::host::path::parent(url.path()).to_owned()),
                is_secure: rest.split(';').any(|word| word.trim().eq_ignore_ascii_case("secure")),
            };
            if !cookie.is_for(host) {
                continue;
            }
            let expiry = attribute("expires").and_then(|date| jiff::fmt::rfc2822::parse(&date.replace('-', " ")).ok());
            let has_expired = match attribute("max-age").and_then(|seconds| seconds.parse::<i64>().ok()) {
                Some(seconds) => seconds <= 0,
                None => expiry.is_some_and(|time| time.timestamp() <= jiff::Timestamp::now()),
            };
            self.0.retain(|old| (&old.name, &old.domain, &old.path) != (&cookie.name, &cookie.domain, &cookie.path));
            self.0.extend((!has_expired).then_some(cookie));
        }
    }

    pub(super) fn header(&self, url: &Url) -> Option<String> {
        let is_due = |cookie: &&Cookie| {
            let below = url.path().strip_prefix(cookie.path.trim_end_matches('/'));
            cookie.is_for(url.host_str().unwrap_or_default())
                && below.is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
                && (!cookie.is_secure || url.scheme() == "https")
        };
        let pairs: Vec<_> =
            self.0.iter().filter(is_due).map(|cookie| format!("{}={}", cookie.name, cookie.value)).collect();
        (!pairs.is_empty()).then(|| pairs.join("; "))
    }

    pub(super) fn pairs(self) -> Vec<(String, String)> {
        self.0.into_iter().map(|cookie| (cookie.name, cookie.value)).collect()
    }
}

impl Cookie {
    fn is_for(&self, host: &str) -> bool {
        let is_above = self.domain.contains('.') && host.ends_with(&format!(".{}", self.domain));
        host == self.domain || self.covers_subdomains && is_above
    }
}
