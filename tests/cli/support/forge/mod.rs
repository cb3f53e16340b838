//! A stand-in for GitHub and Gitea on loopback, written from their API descriptions.
//!
//! It keeps state and enforces their rules: tokens for private repositories, a user agent, known
//! parameters only, a largest page, and a rate limit that a client must not knock against.

mod api;
mod hosting;
mod releases;
mod storage;

use std::collections::{BTreeMap, VecDeque};
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex, MutexGuard};

use serde_json::Value;
use url::Url;

pub(crate) use api::{Item, Repository};
pub(crate) use releases::Release;

pub(crate) const TOKEN: &str = "right-token";

#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub(crate) enum Flavour {
    #[default]
    GitHub,
    Gitea,
}

#[derive(Clone)]
pub(crate) enum Fault {
    Status(u16, Vec<(&'static str, String)>),
    Hangup,
    Hang,
    Html,
    /// The request has its effect, and the reply never comes.
    Lost,
    /// An upload breaks off, and GitHub keeps its beginning.
    Cut,
    /// An ordinary answer, to put a fault further on.
    None,
}

#[derive(Default)]
pub(crate) struct State {
    flavour: Flavour,
    pub(crate) repositories: BTreeMap<String, Repository>,
    /// Those of `acme/shop`, oldest first.
    pub(crate) releases: Vec<Release>,
    pub(crate) is_read_only: bool,
    /// As GitHub Enterprise, and GitHub itself for older assets.
    pub(crate) hides_digests: bool,
    /// Where uploads are said to go, if not here.
    pub(crate) upload_address: Option<String>,
    /// The folder of the bare repositories that git may reach here.
    pub(crate) git_root: Option<std::path::PathBuf>,
    /// A Chocolatey feed's, by `id/version`.
    pub(crate) packages: BTreeMap<String, Vec<u8>>,
    /// A storage zone's files, by `zone/path`, and the requests that changed them.
    pub(crate) stored: BTreeMap<String, Vec<u8>>,
    pub(crate) changes: Vec<String>,
    /// Repositories that have moved, and the address of the API that now has them as `acme/shop`.
    pub(crate) moved: BTreeMap<String, String>,
    /// Served, one each, before any real answer.
    pub(crate) faults: VecDeque<Fault>,
    pub(crate) largest_page: usize,
    /// What paging links begin with; behind a proxy it is often wrong.
    pub(crate) own_address: String,
    /// How many requests are allowed until the limit resets, two seconds after it is reached.
    pub(crate) allowance: Option<usize>,
    reset_at: Option<u64>,
    /// Requests that came after a refusal and before the reset.
    pub(crate) impatient: usize,
    /// Each request's target, and whether it had an `Authorization` header.
    pub(crate) log: Vec<(String, bool)>,
}

pub(crate) struct Forge {
    pub(crate) address: String,
    state: Arc<Mutex<State>>,
}

struct Request {
    method: String,
    url: Url,
    body: Vec<u8>,
    headers: BTreeMap<String, String>,
}

struct Response {
    status: u16,
    headers: Vec<(&'static str, String)>,
    body: Vec<u8>,
}

impl Response {
    fn new(status: u16, body: Value) -> Self {
        Self { status, headers: Vec::new(), body: body.to_string().into() }
    }

    fn bytes(body: &[u8]) -> Self {
        Self { status: 200, headers: Vec::new(), body: body.to_vec() }
    }

    fn refusal(status: u16, message: &str) -> Self {
        Self::new(status, serde_json::json!({ "message": message }))
    }
}

impl Forge {
    pub(crate) fn start(flavour: Flavour) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = format!("http://{}", listener.local_addr().unwrap());
        let state =
            Arc::new(Mutex::new(State { flavour, largest_page: 3, own_address: address.clone(), ..State::default() }));
        let shared = state.clone();
        std::thread::spawn(move || {
            for connection in listener.incoming().flatten() {
                let state = shared.clone();
                std::thread::spawn(move || serve(&connection, &state));
            }
        });
        Self { address, state }
    }

    pub(crate) fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap()
    }

    pub(crate) fn saw_a_token(&self) -> bool {
        self.state().log.iter().any(|(_, authorised)| *authorised)
    }
}

impl Request {
    fn read(reader: &mut impl BufRead) -> Option<Self> {
        let mut lines = reader.lines().map_while(Result::ok);
        let first = lines.next()?;
        let (method, target) = first.rsplit_once(' ')?.0.split_once(' ')?;
        let headers =
            lines.map_while(|line| line.split_once(": ").map(|(name, value)| (name.to_lowercase(), value.to_owned())));
        let (headers, mut body): (BTreeMap<_, _>, _) = (headers.collect(), Vec::new());
        let length = headers.get("content-length").map_or(0, |length| length.parse().unwrap());
        reader.take(length).read_to_end(&mut body).ok().filter(|read| *read as u64 == length)?;
        Some(Self {
            method: method.to_owned(),
            url: Url::parse(&format!("http://127.0.0.1{target}")).ok()?,
            headers,
            body,
        })
    }

    /// The content of a form's one file.
    fn form_file(&self, field: &str) -> Option<&[u8]> {
        let boundary = self.headers.get("content-type")?.strip_prefix("multipart/form-data; boundary=")?;
        let (head, rest) = self.body.split_at(self.body.windows(4).position(|bytes| bytes == b"\r\n\r\n")? + 4);
        let opening = format!("--{boundary}\r\nContent-Disposition: form-data; name=\"{field}\"; filename=");
        rest.strip_suffix(format!("\r\n--{boundary}--\r\n").as_bytes()).filter(|_| head.starts_with(opening.as_bytes()))
    }
}

fn serve(mut connection: &TcpStream, state: &Mutex<State>) -> Option<()> {
    let mut reader = BufReader::new(connection);
    loop {
        let request = Request::read(&mut reader)?;
        let mut state = state.lock().unwrap();
        state
            .log
            .push((request.url[url::Position::BeforePath..].to_owned(), request.headers.contains_key("authorization")));
        let response = match state.faults.pop_front().unwrap_or(Fault::None) {
            Fault::None => state.answer(&request),
            Fault::Status(status, headers) => Response { headers, ..Response::refusal(status, "Fault") },
            Fault::Html => Response::bytes(b"<html>Sign in</html>"),
            Fault::Hangup => return None,
            Fault::Hang => continue,
            Fault::Lost => {
                state.answer(&request);
                return None;
            }
            Fault::Cut => state.cut(&request),
        };
        let headers: String = response.headers.iter().map(|(name, value)| format!("{name}: {value}\r\n")).collect();
        let head =
            format!("HTTP/1.1 {} Reply\r\nContent-Length: {}\r\n{headers}\r\n", response.status, response.body.len());
        connection.write_all(&[head.as_bytes(), &response.body].concat()).ok()?;
    }
}
