//! One request, through all its hops.

use std::time::Instant;

use core_i18n::{Message, message};
use core_io::lossless::text_of;
use core_ssh::Call;
use url::Url;

use super::cookies::Jar;
use super::curl::{self, Carried};
use super::head::Head;
use super::{Fault, Redirects, Request, Store, login, tunnel, unescaped};
use crate::host::path;
use crate::outcome::Stop;
use crate::task::Task;

const MOST_REDIRECTS: usize = 10;

pub(crate) struct Response {
    pub(crate) head: Head,
    /// Why there was no answer.
    pub(crate) fault: Option<String>,
    /// Where the redirects led.
    pub(crate) url: Url,
    pub(crate) cookies: Vec<(String, String)>,
    pub(crate) seconds: u64,
}

impl Response {
    /// Ansible's number: -1 without an answer, and none for FTP or a file.
    pub(crate) fn status(&self) -> Option<i64> {
        if self.fault.is_some() { Some(-1) } else { self.head.status.map(i64::from) }
    }

    pub(crate) fn is_good(&self) -> bool {
        matches!(self.status(), None | Some(200..300))
    }

    /// In Ansible's words, which playbooks test.
    pub(crate) fn summary(&self) -> String {
        match (&self.fault, self.head.status) {
            (Some(fault), _) => format!("Request failed: {fault}"),
            (_, Some(status)) if !self.is_good() => format!("HTTP Error {status}: {}", self.head.reason),
            _ => format!("OK ({} bytes)", self.head.get("content-length").unwrap_or("unknown")),
        }
    }

    /// What the server calls the file, which never leads to another folder.
    pub(crate) fn file_name(&self) -> String {
        let extended = self.head.parameter("content-disposition", "filename*");
        let extended = extended.and_then(|value| value.splitn(3, '\'').nth(2).map(unescaped));
        let names =
            [self.head.parameter("content-disposition", "filename"), extended, Some(self.url.path().to_owned())];
        let mut names = names.iter().flatten().map(|name| path::name(name));
        names.find(|name| !matches!(*name, "" | "." | "..")).unwrap_or("index.html").to_owned()
    }
}

/// The last body is in `store`. An error is the connection's or the task's; the server's are in the response.
pub(crate) fn send(task: &mut Task<'_>, request: &Request, store: &mut Store) -> Result<Response, Stop> {
    request.check_headers()?;
    let (started, mut request, mut jar) = (Instant::now(), request.clone(), Jar::default());
    let (head, fault) = match follow(task, &mut request, &mut jar, store) {
        Ok(head) => (head, None),
        Err(Fault::Stop(stop)) => return Err(stop),
        Err(_) if task.controller.cancellation().is_cancelled() => return Err(core_ssh::Error::Interrupted.into()),
        Err(_) if task.deadline.is_some_and(|end| Instant::now() >= end) => {
            return Err(core_ssh::Error::TimedOut.into());
        }
        Err(Fault::Network(cause)) => (Head::default(), Some(cause)),
    };
    Ok(Response { head, fault, url: request.url, cookies: jar.pairs(), seconds: started.elapsed().as_secs() })
}

fn follow(task: &mut Task<'_>, request: &mut Request, jar: &mut Jar, store: &mut Store) -> Result<Head, Fault> {
    if request.url.scheme() == "file" {
        return read_file(task, &unescaped(request.url.path()), store);
    }
    if let Some(login) = request.login.clone().filter(|_| request.logs_in_unasked) {
        request.suggest("Authorization", &login::basic(&login));
    }
    let mut redirects = 0;
    loop {
        let mut head = hop(task, request.clone(), jar, store)?;
        if let Some(answer) = login::answer(request, &head) {
            let mut again = request.clone();
            again.set("Authorization", &answer);
            head = hop(task, again, jar, store)?;
        }
        if redirects < MOST_REDIRECTS && redirect(request, &head)? {
            redirects += 1;
            continue;
        }
        let is_packed = head.get("content-encoding").is_some_and(|coding| coding.eq_ignore_ascii_case("gzip"));
        if is_packed && request.decompresses && request.method != "HEAD" && !matches!(head.status, Some(204 | 304)) {
            store.decompress(task)?;
        }
        return Ok(head);
    }
}

fn hop(task: &mut Task<'_>, mut request: Request, jar: &mut Jar, store: &mut Store) -> Result<Head, Fault> {
    if let Some(cookies) = jar.header(&request.url) {
        request.suggest("Cookie", &cookies);
    }
    if let Some(body) = &request.body {
        request.set("Content-Length", &body.size().to_string());
        request.suggest("Content-Type", "application/x-www-form-urlencoded");
    } else if matches!(request.method.as_str(), "POST" | "PUT" | "PATCH") {
        request.set("Content-Length", "0");
    }
    request.suggest("Accept-Encoding", "identity");
    request.set("Connection", "close");
    request.uses_netrc &= request.login.is_none() && !request.has("Authorization");
    request.check_headers()?;
    let head = match curl::carry(task, &request, store)? {
        Carried::Answer(head) => head,
        Carried::NoCurl(surroundings) => tunnel::carry(task, request.clone(), &surroundings, store)?,
    };
    jar.take(&request.url, &head);
    Ok(head)
}

/// Turns the request into the next, if there is to be one.
fn redirect(request: &mut Request, head: &Head) -> Result<bool, Message> {
    let (Some(status @ (301..=303 | 307 | 308)), Some(location)) = (head.status, head.get("location")) else {
        return Ok(false);
    };
    let (is_safe, is_post) = (matches!(request.method.as_str(), "GET" | "HEAD"), request.method == "POST");
    let is_followed = match request.redirects {
        Redirects::None => false,
        Redirects::Safe => is_safe,
        Redirects::Usual => is_safe || is_post && status < 307,
        Redirects::All => true,
    };
    if !is_followed {
        return Ok(false);
    }
    let url = request.url.join(location).map_err(|error| message!("http-bad-url", cause = error.to_string()))?;
    let next = Request::new(url.as_str())?;
    if next.url.scheme() == "file" {
        return Err(message!("http-unknown-scheme", scheme = "file"));
    }
    if next.url.host() != request.url.host() {
        if request
            .login
            .take()
            .is_some_and(|login| request.headers.iter().any(|(_, value)| *value == login::basic(&login)))
        {
            request.remove("Authorization");
        }
        request.remove("Host");
    }
    (request.url, request.login) = (next.url, next.login.or(request.login.take()));
    for name in std::mem::take(&mut request.unredirected) {
        request.remove(&name);
    }
    if status < 307 {
        request.body = None;
        ["Content-Length", "Content-Type", "Transfer-Encoding"].into_iter().for_each(|name| request.remove(name));
        if request.method != "HEAD" && (status != 301 || is_post) {
            request.method = "GET".to_owned();
        }
    }
    Ok(true)
}

fn read_file(task: &mut Task<'_>, path: &str, store: &mut Store) -> Result<Head, Fault> {
    const COPY: &str = r#"[ -n "$2" ] || exec cat <"$1"; umask 077 && set -C && cat <"$1" >"$2" && wc -c <"$2""#;
    let reply =
        task.send(Call { environment: &[], leftover: store.leftover(), ..task.call(COPY, &[path, store.path()]) })?;
    if reply.code != 0 {
        return Err(message!("path-unreadable", path = path).into());
    }
    let size = match store {
        Store::Here(bytes) => {
            *bytes = reply.stdout;
            bytes.len().to_string()
        }
        Store::There(_) => text_of(&reply.stdout).trim().to_owned(),
    };
    Ok(Head { headers: vec![("content-length".to_owned(), size)], ..Head::default() })
}
