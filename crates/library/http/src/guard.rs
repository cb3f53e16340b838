//! Any website can send requests to 127.0.0.1, and can read the answers if it points a name of its own there.

use std::convert::Infallible;
use std::net::IpAddr;

use axum::http::uri::Authority;
use axum::http::{HeaderMap, HeaderValue, Method, Request, StatusCode, header};
use axum::response::{IntoResponse, Response};
use core_i18n::{Diagnostic, message};

/// Which header gave a request away.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Foreign {
    Host,
    Origin,
}

impl Foreign {
    pub fn explain(self) -> Diagnostic {
        Diagnostic::input(match self {
            Self::Host => message!("foreign-host"),
            Self::Origin => message!("foreign-origin"),
        })
    }
}

/// By default it lets in only the server's own pages, under `localhost` or an address.
pub struct Guard {
    hosts: Vec<String>,
    origins: Vec<String>,
    refuse: fn(Foreign, &HeaderMap) -> Response,
    is_on_loopback: bool,
}

impl Default for Guard {
    fn default() -> Self {
        Self::new(Vec::new(), Vec::new(), |foreign, _| {
            (StatusCode::FORBIDDEN, format!("{}\n", foreign.explain())).into_response()
        })
    }
}

impl Guard {
    /// `hosts` are further names of this server. The pages of `origins`, written as browsers send them, get CORS.
    pub fn new(hosts: Vec<String>, origins: Vec<String>, refuse: fn(Foreign, &HeaderMap) -> Response) -> Self {
        Self { hosts, origins, refuse, is_on_loopback: true }
    }

    pub(crate) fn listening_on(self, address: IpAddr) -> Self {
        Self { is_on_loopback: address.is_loopback(), ..self }
    }

    pub(crate) async fn pass<B, F: Future<Output = Result<Response, Infallible>>>(
        &self,
        request: Request<B>,
        route: impl FnOnce(Request<B>) -> F,
    ) -> Response {
        let judged = self.judge(request.headers());
        let is_preflight = request.method() == Method::OPTIONS
            && request.headers().contains_key(header::ACCESS_CONTROL_REQUEST_METHOD);
        let mut response = match &judged {
            Err(foreign) => (self.refuse)(*foreign, request.headers()),
            Ok(Some(_)) if is_preflight => preflight(),
            Ok(_) => route(request).await.unwrap_or_else(|never| match never {}),
        };
        let headers = response.headers_mut();
        headers.insert(header::X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
        if let Ok(Some(origin)) = judged {
            headers.insert(header::ACCESS_CONTROL_ALLOW_ORIGIN, origin);
            headers.insert(header::ACCESS_CONTROL_EXPOSE_HEADERS, HeaderValue::from_static("x-request-id, location"));
            headers.append(header::VARY, HeaderValue::from_static("origin"));
        }
        response
    }

    /// The origin, if it is a listed one.
    fn judge(&self, headers: &HeaderMap) -> Result<Option<HeaderValue>, Foreign> {
        let mut hosts = headers.get_all(header::HOST).iter().map(|host| Authority::try_from(host.as_bytes()));
        let (Some(Ok(host)), None) = (hosts.next(), hosts.next()) else { return Err(Foreign::Host) };
        if host.as_str().contains('@') || !self.is_ours(host.host()) {
            return Err(Foreign::Host);
        }
        let Some(origin) = headers.get(header::ORIGIN) else { return Ok(None) };
        let text = origin.to_str().unwrap_or_default();
        if self.origins.iter().any(|listed| listed == text) {
            return Ok(Some(origin.clone()));
        }
        // Behind a proxy, our own pages come by https.
        let site = text.strip_prefix("http://").or_else(|| text.strip_prefix("https://"));
        site.filter(|site| host == **site).map(|_| None).ok_or(Foreign::Origin)
    }

    /// An address is nobody's name, so it cannot be pointed at us.
    fn is_ours(&self, host: &str) -> bool {
        let address = host.trim_matches(['[', ']']).parse::<IpAddr>();
        address.is_ok_and(|address| address.is_loopback() || !self.is_on_loopback)
            || ["localhost"]
                .into_iter()
                .chain(self.hosts.iter().map(String::as_str))
                .any(|name| name.eq_ignore_ascii_case(host))
    }
}

fn preflight() -> Response {
    let headers = [
        (header::ACCESS_CONTROL_ALLOW_METHODS, "GET, POST, PUT, DELETE"),
        (header::ACCESS_CONTROL_ALLOW_HEADERS, "authorization, content-type, x-request-id"),
        (header::ACCESS_CONTROL_MAX_AGE, "600"),
    ];
    (StatusCode::NO_CONTENT, headers).into_response()
}
