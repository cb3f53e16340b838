use std::rc::Rc;
use std::time::Duration;

use core_i18n::{Message, message};
use core_io::lossless::text_of;
use url::Url;

use crate::arguments::{Arguments, invalid};
use crate::conversion;
use crate::files::source::Source;
use crate::outcome::Stop;
use crate::parameter::{Kind, Parameter};

/// What `get_url` and `uri` share.
pub(crate) const PARAMETERS: &[Parameter] = &[
    Parameter::text("url").required(),
    Parameter::text("url_password").aliases(&["password"]),
    Parameter::text("http_agent").default(AGENT),
    Parameter::new("headers", Kind::Mapping),
    Parameter::new("unredirected_headers", Kind::List),
    Parameter::new("ciphers", Kind::List),
    Parameter::path("client_cert"),
    Parameter::path("client_key"),
    Parameter::flag("decompress", true),
    Parameter::flag("force", false),
    Parameter::flag("force_basic_auth", false),
    Parameter::flag("use_gssapi", false),
    Parameter::flag("use_netrc", true),
    Parameter::flag("use_proxy", true),
    Parameter::flag("validate_certs", true),
];

const AGENT: &str = "ansible-httpget";

#[derive(Clone)]
pub(crate) enum Body {
    Here(Rc<Source>),
    /// A file on the host, and its size.
    There(String, u64),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Redirects {
    None,
    /// Only of GET and HEAD.
    Safe,
    /// Also of a POST that turns into a GET.
    Usual,
    All,
}

/// Paths are the host's, and empty when there is none.
#[derive(Clone)]
pub(crate) struct Request {
    /// Without its credentials, which are the `login`.
    pub(crate) url: Url,
    pub(crate) method: String,
    pub(crate) headers: Vec<(String, String)>,
    pub(crate) unredirected: Vec<String>,
    pub(crate) body: Option<Body>,
    pub(crate) login: Option<(String, String)>,
    pub(crate) logs_in_unasked: bool,
    pub(crate) redirects: Redirects,
    pub(crate) patience: Duration,
    pub(crate) validates: bool,
    pub(crate) decompresses: bool,
    pub(crate) uses_proxy: bool,
    pub(crate) uses_netrc: bool,
    pub(crate) ciphers: String,
    pub(crate) authorities: String,
    pub(crate) certificate: String,
    pub(crate) key: String,
    pub(crate) socket: String,
}

impl Request {
    /// A plain GET.
    pub(crate) fn new(address: &str) -> Result<Self, Message> {
        let mut url = Url::parse(address).map_err(|error| message!("http-bad-url", cause = error.to_string()))?;
        if !matches!(url.scheme(), "http" | "https" | "ftp" | "file") {
            return Err(message!("http-unknown-scheme", scheme = url.scheme()));
        }
        let has_login = !url.username().is_empty() || url.password().is_some();
        let login = has_login.then(|| (unescaped(url.username()), unescaped(url.password().unwrap_or_default())));
        url.set_username("").and_then(|()| url.set_password(None)).ok();
        Ok(Self {
            url,
            method: "GET".to_owned(),
            headers: vec![("User-Agent".to_owned(), AGENT.to_owned())],
            unredirected: Vec::new(),
            body: None,
            login,
            logs_in_unasked: false,
            redirects: Redirects::Usual,
            patience: Duration::from_secs(10),
            validates: true,
            decompresses: true,
            uses_proxy: true,
            uses_netrc: true,
            ciphers: String::new(),
            authorities: String::new(),
            certificate: String::new(),
            key: String::new(),
            socket: String::new(),
        })
    }

    /// By [`PARAMETERS`], `url_username` and `timeout`.
    pub(crate) fn of(address: &str, arguments: &Arguments) -> Result<Self, Stop> {
        if arguments.flag("use_gssapi") {
            return Err(Stop::Beyond(message!("http-gssapi")));
        }
        let (plain, text) = (Self::new(address)?, |name| arguments.text_or_empty(name).to_owned());
        let seconds = arguments.integer("timeout").unwrap_or_default();
        let patience =
            u32::try_from(seconds).ok().filter(|seconds| *seconds > 0).ok_or_else(|| invalid("timeout", seconds))?;
        let mut request = Self {
            unredirected: arguments.list("unredirected_headers").into_iter().map(str::to_owned).collect(),
            login: arguments.filled("url_username").map(|user| (user.to_owned(), text("url_password"))).or(plain.login),
            logs_in_unasked: arguments.flag("force_basic_auth"),
            patience: Duration::from_secs(patience.into()),
            validates: arguments.flag("validate_certs"),
            decompresses: arguments.flag("decompress"),
            uses_proxy: arguments.flag("use_proxy"),
            uses_netrc: arguments.flag("use_netrc"),
            ciphers: arguments.list("ciphers").join(":"),
            authorities: text("ca_path"),
            certificate: text("client_cert"),
            key: text("client_key"),
            socket: text("unix_socket"),
            ..plain
        };
        request.set("User-Agent", &text("http_agent"));
        for (name, value) in arguments.raw("headers").and_then(|headers| headers.as_object()).into_iter().flatten() {
            request.set(name, &conversion::text(value));
        }
        Ok(request)
    }

    pub(crate) fn shown(&self) -> String {
        self.url.to_string()
    }

    pub(crate) fn is_http(&self) -> bool {
        self.url.scheme().starts_with("http")
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.headers.iter().any(|(known, _)| known.eq_ignore_ascii_case(name))
    }

    pub(crate) fn remove(&mut self, name: &str) {
        self.headers.retain(|(known, _)| !known.eq_ignore_ascii_case(name));
    }

    pub(crate) fn set(&mut self, name: &str, value: &str) {
        self.remove(name);
        self.headers.push((name.to_owned(), value.to_owned()));
    }

    /// Unless the header is there already.
    pub(crate) fn suggest(&mut self, name: &str, value: &str) {
        if !self.has(name) {
            self.set(name, value);
        }
    }

    /// Asks for a fresh copy, or else only for one that is newer than the file which the host has.
    pub(crate) fn compare_with(&mut self, is_forced: bool, modified: Option<i64>) {
        if is_forced {
            self.suggest("Cache-Control", "no-cache");
        } else if let Some(time) = modified.and_then(|seconds| jiff::Timestamp::from_second(seconds).ok()) {
            self.suggest("If-Modified-Since", &time.strftime("%a, %d %b %Y %H:%M:%S GMT").to_string());
        }
    }

    /// The path and the query.
    pub(super) fn target(&self) -> &str {
        &self.url[url::Position::BeforePath..url::Position::AfterQuery]
    }

    /// A line break would begin another header, or another of curl's options.
    pub(super) fn check_headers(&self) -> Result<(), Message> {
        let is_name = |name: &str| !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_graphic() && byte != b':');
        match self.headers.iter().find(|(name, value)| !is_name(name) || value.contains(['\r', '\n', '\0'])) {
            Some((name, _)) => Err(message!("http-bad-header", name = name)),
            None => Ok(()),
        }
    }
}

impl Body {
    pub(super) fn size(&self) -> u64 {
        match self {
            Self::Here(source) => source.size,
            Self::There(_, size) => *size,
        }
    }
}

/// Undoes percent-encoding.
pub(crate) fn unescaped(text: &str) -> String {
    text_of(&Vec::from_iter(percent_encoding::percent_decode_str(text))).into_owned()
}
