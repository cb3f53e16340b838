//! A stand-in for GitHub and Gitea on loopback, written from their API descriptions.
//!
//! It keeps state and enforces their rules: tokens for private repositories, a user agent, known
//! parameters only, a largest page, and a rate limit that a client must not knock against.

mod api;

use std::collections::{BTreeMap, VecDeque};
use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex, MutexGuard};

use serde_json::Value;
use url::Url;

pub(crate) use api::{Item, Repository};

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
}

#[derive(Default)]
pub(crate) struct State {
    flavour: Flavour,
    pub(crate) repositories: BTreeMap<String, Repository>,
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
    url: Url,
    headers: BTreeMap<String, String>,
}

struct Response {
    status: u16,
    headers: Vec<(&'static str, String)>,
    body: String,
}

impl Response {
    fn new(status: u16, body: Value) -> Self {
        Self { status, headers: Vec::new(), body: body.to_string() }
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

fn serve(mut connection: &TcpStream, state: &Mutex<State>) -> Option<()> {
    let mut lines = BufReader::new(connection).lines().map_while(Result::ok);
    loop {
        let target = lines.next()?.strip_prefix("GET ")?.split(' ').next()?.to_owned();
        let headers = lines
            .by_ref()
            .map_while(|line| line.split_once(": ").map(|(name, value)| (name.to_lowercase(), value.to_owned())));
        let request =
            Request { headers: headers.collect(), url: Url::parse(&format!("http://127.0.0.1{target}")).ok()? };
        let mut state = state.lock().unwrap();
        state.log.push((target, request.headers.contains_key("authorization")));
        let response = match state.faults.pop_front() {
            None => state.answer(&request),
            Some(Fault::Status(status, headers)) => Response { headers, ..Response::refusal(status, "Fault") },
            Some(Fault::Html) => Response { status: 200, headers: Vec::new(), body: "<html>Sign in</html>".to_owned() },
            Some(Fault::Hangup) => return None,
            Some(Fault::Hang) => continue,
        };
        let headers: String = response.headers.iter().map(|(name, value)| format!("{name}: {value}\r\n")).collect();
        let reply = format!(
            "HTTP/1.1 {} Reply\r\nContent-Length: {}\r\n{headers}\r\n{}",
            response.status,
            response.body.len(),
            response.body
        );
        connection.write_all(reply.as_bytes()).ok()?;
    }
}
