//! What a program on the host would go by: its proxies, logins and certificates.

use core_i18n::Message;

use super::Request;

pub(super) struct Surroundings {
    http_proxy: String,
    https_proxy: String,
    no_proxy: String,
    netrc: String,
    pub(super) authorities: String,
    pub(super) certificate: String,
    pub(super) key: String,
}

impl Surroundings {
    pub(super) fn read(answer: &str, mark: &str) -> Self {
        let mut pieces = answer.split(mark);
        let [http_proxy, https_proxy, no_proxy, netrc, authorities, certificate, key] =
            std::array::from_fn(|_| pieces.next().unwrap_or_default().to_owned());
        Self { http_proxy, https_proxy, no_proxy, netrc, authorities, certificate, key }
    }

    /// For its address and its login.
    pub(super) fn proxy(&self, request: &Request) -> Result<Option<Request>, Message> {
        let proxy = if request.url.scheme() == "https" { &self.https_proxy } else { &self.http_proxy };
        let host = request.url.host_str().unwrap_or_default();
        let with_port = format!("{host}:{}", request.url.port_or_known_default().unwrap_or_default());
        let is_exempt =
            self.no_proxy.to_ascii_lowercase().split(',').map(|name| name.trim().trim_start_matches('.')).any(|name| {
                let covers = |own: &str| own == name || own.ends_with(&format!(".{name}"));
                name == "*"
                    || !name.is_empty() && [host, host.trim_matches(['[', ']']), &with_port].into_iter().any(covers)
            });
        if proxy.is_empty() || is_exempt || !request.uses_proxy || !request.socket.is_empty() {
            return Ok(None);
        }
        Request::new(&if proxy.contains("://") { proxy.clone() } else { format!("http://{proxy}") }).map(Some)
    }

    /// From `.netrc`.
    pub(super) fn login(&self, host: &str) -> Option<(String, String)> {
        let lines = self.netrc.lines().filter(|line| !line.trim_start().starts_with('#'));
        let mut words = lines.flat_map(str::split_whitespace).map(|word| word.trim_matches('"'));
        let (mut is_ours, mut user, mut password) = (false, "", None);
        while let Some(word) = words.next() {
            match word {
                "machine" | "default" if is_ours => break,
                "machine" => is_ours = words.next()?.eq_ignore_ascii_case(host),
                "default" => is_ours = true,
                "login" | "user" if is_ours => user = words.next()?,
                "password" if is_ours => password = words.next(),
                "login" | "user" | "password" | "account" => drop(words.next()),
                _ => {}
            }
        }
        Some((user.to_owned(), password?.to_owned()))
    }
}
