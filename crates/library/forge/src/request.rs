//! What to send. A file is opened afresh for each attempt, and streamed.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::PathBuf;
use std::sync::Arc;

use ureq::http::Method;
use url::Url;

use crate::Asset;

#[derive(Clone)]
pub(crate) struct Request {
    pub(crate) method: Method,
    pub(crate) url: Url,
    pub(crate) headers: Vec<(&'static str, String)>,
    /// Of the content that is sent or expected.
    pub(crate) size: u64,
    /// The reply's body is then the SHA-256 of what came, in hexadecimal.
    pub(crate) wants_digest: bool,
    /// Bytes, a file and closing text.
    body: Option<(Arc<[u8]>, Option<PathBuf>, String)>,
}

impl Request {
    pub(crate) fn new(method: Method, url: Url) -> Self {
        Self { method, url, headers: Vec::new(), size: 0, wants_digest: false, body: None }
    }

    pub(crate) fn get(url: Url) -> Self {
        Self::new(Method::GET, url)
    }

    pub(crate) fn digest(url: Url, size: u64) -> Self {
        let headers = vec![("Accept", "application/octet-stream".into()), ("Accept-Encoding", "identity".into())];
        Self { headers, size, wants_digest: true, ..Self::get(url) }
    }

    pub(crate) fn with_json(self, document: &serde_json::Value) -> Self {
        Self {
            headers: vec![("Content-Type", "application/json".into())],
            body: Some((document.to_string().as_bytes().into(), None, String::new())),
            ..self
        }
    }

    pub(crate) fn with_bytes(self, bytes: &[u8]) -> Self {
        let headers = vec![("Content-Type", "application/octet-stream".into())];
        Self { headers, size: bytes.len() as u64, body: Some((bytes.into(), None, String::new())), ..self }
    }

    pub(crate) fn with_file(self, asset: &Asset) -> Self {
        let body = Some((Arc::default(), Some(asset.path.clone()), String::new()));
        Self { headers: vec![("Content-Type", "application/octet-stream".into())], size: asset.size, body, ..self }
    }

    /// As the one field of a form. No file holds its own digest, which makes that a safe boundary.
    pub(crate) fn with_form(self, field: &str, asset: &Asset) -> Self {
        let (boundary, name) = (&asset.sha256, asset.name.replace(['"', '\\', '\r', '\n'], "_"));
        let head = format!(
            "--{boundary}\r\nContent-Disposition: form-data; name=\"{field}\"; filename=\"{name}\"\r\nContent-Type: application/octet-stream\r\n\r\n"
        );
        let body = Some((head.as_bytes().into(), Some(asset.path.clone()), format!("\r\n--{boundary}--\r\n")));
        Self {
            headers: vec![("Content-Type", format!("multipart/form-data; boundary={boundary}"))],
            size: asset.size,
            body,
            ..self
        }
    }

    pub(crate) fn only_reads(&self) -> bool {
        self.method == Method::GET
    }

    /// The body and its length.
    pub(crate) fn content(&self) -> io::Result<Option<(impl Read + use<>, u64)>> {
        let Some((before, path, after)) = &self.body else { return Ok(None) };
        let file: Box<dyn Read> = match path {
            Some(path) => Box::new(File::open(path)?.take(self.size)),
            None => Box::new(io::empty()),
        };
        Ok(Some((
            Cursor::new(before.clone()).chain(file).chain(Cursor::new(after.clone())),
            (before.len() + after.len()) as u64 + path.as_ref().map_or(0, |_| self.size),
        )))
    }
}
