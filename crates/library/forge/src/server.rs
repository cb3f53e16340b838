//! One forge: where its API is, and asking it with care.

use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant, SystemTime};

use core_i18n::{Message, message};
use core_kernel::Cancellation;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use url::Url;

use crate::ForgeError;
use crate::request::Request;
use crate::transport::{Reply, Transport};

/// A rate limit that lifts later than this is reported, not waited for.
const LONGEST_WAIT: Duration = Duration::from_secs(65);
pub(crate) const PAUSES: [Duration; 3] =
    [Duration::from_millis(200), Duration::from_millis(600), Duration::from_millis(1800)];
const MOST_REDIRECTS: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flavour {
    GitHub,
    /// Forgejo keeps Gitea's API.
    Gitea,
}

/// Has no `Debug`, so that it cannot slip into a log.
#[derive(Clone)]
pub(crate) struct Token {
    pub(crate) variable: &'static str,
    /// The header that carries it, and what comes before it there.
    pub(crate) header: (&'static str, &'static str),
    secret: String,
}

impl Token {
    pub(crate) fn new(variable: &'static str, secret: String) -> Result<Self, ForgeError> {
        if secret.bytes().all(|byte| byte.is_ascii_graphic()) {
            Ok(Self { variable, header: ("Authorization", "token "), secret })
        } else {
            Err(ForgeError::BadToken { variable })
        }
    }
}

pub(crate) struct Api {
    pub(crate) base: Url,
    pub(crate) flavour: Flavour,
}

pub(crate) struct Server {
    pub(crate) web: Url,
    pub(crate) token: Option<Token>,
    /// Where a token for this server would be put.
    pub(crate) token_variable: &'static str,
    api: OnceLock<Result<Api, ForgeError>>,
    login: OnceLock<Result<String, ForgeError>>,
    /// Shared, so that one rate-limit reply holds back every thread.
    quiet_until: Mutex<Option<Instant>>,
    transport: Transport,
    pub(crate) cancellation: Cancellation,
}

/// Each part is escaped, so a name cannot reach another endpoint.
pub(crate) fn below<'a>(base: &Url, parts: impl IntoIterator<Item = &'a str>) -> Url {
    let mut url = base.clone();
    if let Ok(mut path) = url.path_segments_mut() {
        path.pop_if_empty().extend(parts);
    }
    url
}

#[derive(Deserialize)]
pub(crate) struct User {
    pub(crate) login: String,
}

impl Server {
    pub(crate) fn new(
        web: Url,
        flavour: Option<Flavour>,
        api: Option<Url>,
        token: Option<Token>,
        token_variable: &'static str,
        cancellation: &Cancellation,
    ) -> Self {
        let public = || Url::parse("https://api.github.com").ok().filter(|_| web.host_str() == Some("github.com"));
        let api = match api.or_else(public) {
            Some(base) => Some(Api {
                flavour: if base.path().ends_with("/api/v1") { Flavour::Gitea } else { Flavour::GitHub },
                base,
            }),
            None => flavour.map(|flavour| Api::of(&web, flavour)),
        };
        Self {
            web,
            token,
            token_variable,
            api: api.map_or_else(OnceLock::new, |api| Ok(api).into()),
            login: OnceLock::new(),
            quiet_until: Mutex::default(),
            transport: Transport::default(),
            cancellation: cancellation.clone(),
        }
    }

    pub(crate) fn api(&self) -> Result<&Api, ForgeError> {
        let detect = || {
            // A Gitea that wants a sign-in refuses this; GitHub Enterprise does not have it at all.
            let gitea = Api::of(&self.web, Flavour::Gitea);
            let reply = self.send(&Request::get(below(&gitea.base, ["version"])), false)?;
            let answers_in_json = serde_json::from_slice::<serde_json::Value>(&reply.body).is_ok();
            Ok(
                if matches!(reply.status, 200 | 401 | 403) && answers_in_json
                    || reply.status == 301
                    || reply.status == 308
                {
                    gitea
                } else {
                    Api::of(&self.web, Flavour::GitHub)
                },
            )
        };
        self.api.get_or_init(detect).as_ref().map_err(Clone::clone)
    }

    /// `login`, with `@me` standing for the token's owner.
    pub(crate) fn person(&self, login: &str) -> Result<String, ForgeError> {
        let ask = || Ok(self.read::<User>(&below(&self.api()?.base, ["user"]))?.0.login);
        if login == "@me" { self.login.get_or_init(ask).clone() } else { Ok(login.trim_start_matches('@').to_owned()) }
    }

    /// If it is known without asking.
    pub(crate) fn known_flavour(&self) -> Option<Flavour> {
        Some(self.api.get()?.as_ref().ok()?.flavour)
    }

    /// A GET of an address in this server's API.
    pub(crate) fn read<T: DeserializeOwned>(&self, url: &Url) -> Result<(T, Reply), ForgeError> {
        self.ask(Request::get(url.clone()))
    }

    pub(crate) fn ask<T: DeserializeOwned>(&self, request: Request) -> Result<(T, Reply), ForgeError> {
        let reply = self.call(request)?;
        Ok((serde_json::from_slice(&reply.body).map_err(|error| self.unintelligible(error.to_string()))?, reply))
    }

    /// Only a GET follows redirects, and the token goes with its first request only.
    pub(crate) fn call(&self, mut request: Request) -> Result<Reply, ForgeError> {
        for redirects in 0..=MOST_REDIRECTS {
            let reply = self.send(&request, redirects == 0)?;
            let onward = reply.header("location").and_then(|location| request.url.join(location).ok());
            match (reply.status, onward.filter(|_| request.only_reads())) {
                (200..=299, _) => return Ok(reply),
                (301 | 302 | 303 | 307 | 308, Some(onward))
                    if onward.scheme() == "https" || onward.scheme() == request.url.scheme() =>
                {
                    request.url = onward
                }
                _ => return Err(self.refusal(&reply, redirects > 0)),
            }
        }
        Err(self.unintelligible("too many redirects".to_owned()))
    }

    /// Repeats a request that met a rate limit; and a GET that met a server fault or a broken connection,
    /// after which any other may have had its effect.
    fn send(&self, request: &Request, with_token: bool) -> Result<Reply, ForgeError> {
        let token = self.token.as_ref().filter(|_| with_token);
        let credential = token.map(|Token { header: (name, prefix), secret, .. }| (*name, format!("{prefix}{secret}")));
        let mut pauses = PAUSES.into_iter();
        loop {
            self.wait_for_rate_limit()?;
            let result =
                self.transport.send(request, credential.clone(), &self.cancellation).ok_or(ForgeError::Cancelled)?;
            let limited = result.as_ref().ok().and_then(rate_limit);
            if let Some(wait) = limited {
                let mut quiet_until = self.quiet_until.lock().unwrap_or_else(PoisonError::into_inner);
                *quiet_until = (*quiet_until).max(Instant::now().checked_add(wait));
            }
            let passing =
                result.as_ref().map_or_else(|failure| failure.passing, |reply| matches!(reply.status, 500 | 502..=504));
            match (pauses.next(), limited) {
                (Some(_), Some(_)) => {}
                (Some(pause), None) if passing && request.only_reads() => self.cancellation.sleep(pause),
                (None, Some(wait)) => {
                    return Err(ForgeError::RateLimited { host: self.host(), seconds: wait.as_secs() });
                }
                _ => {
                    return result
                        .map_err(|failure| ForgeError::Unreachable { host: self.host(), cause: failure.cause });
                }
            }
        }
    }

    fn wait_for_rate_limit(&self) -> Result<(), ForgeError> {
        let quiet_until = || *self.quiet_until.lock().unwrap_or_else(PoisonError::into_inner);
        while let Some(wait) = quiet_until().and_then(|until| until.checked_duration_since(Instant::now())) {
            if self.cancellation.is_cancelled() {
                return Err(ForgeError::Cancelled);
            }
            if wait > LONGEST_WAIT {
                return Err(ForgeError::RateLimited { host: self.host(), seconds: wait.as_secs() });
            }
            tracing::info!(host = self.host(), ?wait, "waiting for the rate limit");
            self.cancellation.sleep(wait);
        }
        Ok(())
    }

    fn refusal(&self, reply: &Reply, redirected: bool) -> ForgeError {
        let remedy: Message = match (reply.status, &self.token) {
            (401 | 403 | 404, Some(_)) if redirected => message!("hint-moved"),
            (301 | 307 | 308, Some(_)) => message!("hint-moved"),
            (401 | 403 | 404, Some(token)) => message!("hint-token-rights", variable = token.variable),
            (401 | 403 | 404, None) if self.token_variable == "GITHUB_TOKEN" => message!("hint-github-token"),
            (401 | 403 | 404, None) => message!("hint-forge-token", address = self.web.as_str()),
            _ => message!("hint-server"),
        };
        let said = reply.message();
        // Some servers quote the token that they reject.
        let said = self.token.as_ref().map_or(said.clone(), |token| said.replace(&token.secret, "********"));
        ForgeError::Refused { host: self.host(), status: reply.status, said: format!("{said:.300}"), remedy }
    }

    pub(crate) fn unintelligible(&self, cause: String) -> ForgeError {
        ForgeError::Unintelligible { host: self.host(), cause }
    }

    fn host(&self) -> String {
        self.web.authority().to_owned()
    }
}

impl Api {
    fn of(web: &Url, flavour: Flavour) -> Self {
        Self { base: below(web, ["api", if flavour == Flavour::Gitea { "v1" } else { "v3" }]), flavour }
    }
}

/// How long the reply says to keep quiet, by GitHub's published rules.
fn rate_limit(reply: &Reply) -> Option<Duration> {
    let number = |name| reply.header(name)?.trim().parse::<u64>().ok();
    let until_reset = || {
        let reset =
            Duration::from_secs(number("x-ratelimit-reset").filter(|_| number("x-ratelimit-remaining") == Some(0))?);
        Some(reset.saturating_sub(SystemTime::UNIX_EPOCH.elapsed().ok()?).max(Duration::from_secs(1)))
    };
    let unstated =
        || (reply.status == 429 || reply.message().contains("rate limit")).then_some(Duration::from_secs(60));
    match reply.status {
        403 | 429 => number("retry-after").map(Duration::from_secs).or_else(until_reset).or_else(unstated),
        503 => number("retry-after").map(Duration::from_secs),
        _ => None,
    }
}
