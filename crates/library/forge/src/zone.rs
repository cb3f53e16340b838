//! A storage zone of bunny.net, by its HTTP API.

use core_i18n::{Diagnostic, message};
use core_kernel::Cancellation;
use serde::Deserialize;
use sha2::{Digest, Sha256};
use ureq::http::Method;
use url::Url;

use crate::ForgeError;
use crate::forges::web_address;
use crate::request::Request;
use crate::server::{PAUSES, Server, Token, below};

const KEY: &str = "BUNNY_STORAGE_KEY";
const ENDPOINT: &str = "BUNNY_STORAGE_URL";

pub struct Zone {
    server: Server,
}

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Object {
    object_name: String,
    is_directory: bool,
    checksum: Option<String>,
}

impl Zone {
    /// `name` may go on to a folder, as in `acme/docs`. Only the environment says where the key is sent.
    pub fn new(
        name: &str,
        variable: impl Fn(&str) -> Option<String>,
        cancellation: &Cancellation,
    ) -> Result<Self, Diagnostic> {
        let variable = |name| variable(name).map(|value| value.trim().to_owned()).filter(|value| !value.is_empty());
        let endpoint = web_address(&variable(ENDPOINT).unwrap_or("https://storage.bunnycdn.com".into()), ENDPOINT)?;
        let parts = name.trim_matches('/').split('/');
        if parts.clone().any(|part| matches!(part, "" | "." | "..")) {
            return Err(Diagnostic::input(message!("bad-zone", name = name)));
        }
        let absent = || {
            Diagnostic::input(message!("token-absent", address = endpoint.authority()))
                .with_hint(message!("hint-set", variable = KEY))
        };
        let mut key = Token::new(KEY, variable(KEY).ok_or_else(absent)?)?;
        key.header = ("AccessKey", "");
        Ok(Self { server: Server::new(below(&endpoint, parts), None, None, Some(key), KEY, cancellation) })
    }

    fn url(&self, path: &str) -> Url {
        below(&self.server.web, path.split('/'))
    }

    /// The names of a folder's files, with the SHA-256 of each in lower case.
    pub fn list(&self, folder: &str) -> Result<Vec<(String, Option<String>)>, ForgeError> {
        let listing = self.server.read::<Vec<Object>>(&below(&self.url(folder), [""]));
        let files =
            if_found(listing)?.into_iter().flat_map(|(objects, _)| objects).filter(|object| !object.is_directory);
        Ok(files.map(|file| (file.object_name, file.checksum.map(|sum| sum.to_ascii_lowercase()))).collect())
    }

    pub fn read(&self, path: &str) -> Result<Option<Vec<u8>>, ForgeError> {
        Ok(if_found(self.server.call(Request::get(self.url(path))))?.map(|reply| reply.body))
    }

    /// The server refuses content that did not arrive whole.
    pub fn write(&self, path: &str, bytes: &[u8]) -> Result<(), ForgeError> {
        let mut request = Request::new(Method::PUT, self.url(path)).with_bytes(bytes);
        request.headers.push(("Checksum", hex::encode_upper(Sha256::digest(bytes))));
        self.insist(&request)
    }

    pub fn remove(&self, path: &str) -> Result<(), ForgeError> {
        if_found(self.insist(&Request::new(Method::DELETE, self.url(path)))).map(drop)
    }

    /// Either request has the same effect if it arrives twice.
    fn insist(&self, request: &Request) -> Result<(), ForgeError> {
        for pause in PAUSES {
            match self.server.call(request.clone()) {
                Err(error) if error.is_passing() => self.server.cancellation.sleep(pause),
                other => return other.map(drop),
            }
        }
        self.server.call(request.clone()).map(drop)
    }
}

fn if_found<T>(result: Result<T, ForgeError>) -> Result<Option<T>, ForgeError> {
    match result {
        Err(error) if error.is_not_found() => Ok(None),
        other => other.map(Some),
    }
}
