//! A Chocolatey feed, by NuGet's protocol. `choco push` would want the key among its arguments.

use core_i18n::{Diagnostic, message};
use core_kernel::Cancellation;
use ureq::http::Method;
use url::Url;

use crate::forges::web_address;
use crate::request::Request;
use crate::server::{Server, Token, below};
use crate::{Asset, ForgeError};

const KEY: &str = "CHOCOLATEY_API_KEY";
const SOURCE: &str = "CHOCOLATEY_SOURCE";

pub struct Feed {
    /// Takes packages, with the key.
    inlet: Server,
    /// Hands them out.
    outlet: Server,
}

impl Feed {
    /// The community's, unless the environment names another.
    pub fn new(variable: impl Fn(&str) -> Option<String>, cancellation: &Cancellation) -> Result<Self, Diagnostic> {
        let variable = |name| variable(name).map(|value| value.trim().to_owned()).filter(|value| !value.is_empty());
        let address = |usual: &str| web_address(&variable(SOURCE).unwrap_or(usual.into()), SOURCE).map(packages);
        let inlet = address("https://push.chocolatey.org")?;
        let absent = || {
            Diagnostic::input(message!("token-absent", address = inlet.authority()))
                .with_hint(message!("hint-set", variable = KEY))
        };
        let mut key = Token::new(KEY, variable(KEY).ok_or_else(absent)?)?;
        key.header = ("X-NuGet-ApiKey", "");
        let server = |web, key| Server::new(web, None, None, key, KEY, cancellation);
        let has_own = variable(SOURCE).is_some();
        let outlet_key = has_own.then(|| key.clone());
        Ok(Self {
            outlet: server(address("https://community.chocolatey.org")?, outlet_key),
            inlet: server(inlet, Some(key)),
        })
    }

    /// `false` if just this package is there already.
    pub fn push(&self, id: &str, version: &str, package: &Asset) -> Result<bool, ForgeError> {
        match self.outlet.call(Request::digest(below(&self.outlet.web, [id, version]), package.size)) {
            Ok(reply) if reply.body == package.sha256.as_bytes() => Ok(false),
            Ok(_) => Err(ForgeError::Differs(package.name.clone())),
            Err(error) if error.is_not_found() => self
                .inlet
                .call(Request::new(Method::PUT, self.inlet.web.clone()).with_form("package", package))
                .map(|_| true),
            Err(error) => Err(error),
        }
    }
}

/// As with NuGet's own client, a bare host stands for the usual path.
fn packages(source: Url) -> Url {
    if source.path() == "/" { below(&source, ["api", "v2", "package"]) } else { source }
}
