mod browser;
mod guards;
mod lifecycle;
mod routes;
mod socket;

use std::collections::BTreeMap;
use std::io::{Read, Write};
use std::net::TcpStream;
use std::ops::{Deref, DerefMut};
use std::time::Duration;

use serde_json::Value;

use crate::support::{Background, Sandbox};

const TOKEN: &str = "a-token-for-these-tests";

/// Three repositories, of which `api` has a daemon, checks, a page and a finding. Its daemons end with it.
pub(crate) struct Team(Sandbox);

impl Team {
    pub(crate) fn new() -> Self {
        let mut sandbox = Sandbox::with_repositories(&["api", "base", "web"]);
        sandbox.set("CORE_API_TOKEN", TOKEN);
        sandbox.write(
            "repos.yaml",
            "base_path: .\nrepos: {base: {}, api: {depends_on: [base]}, web: {depends_on: [api]}}",
        );
        sandbox.write("api/README.md", "# Api\n\n## Retries\n\nIt tries three times.\n");
        sandbox.write("api/tool.py", "def run(text):\n    return eval(text)\n");
        sandbox.write("api/feed", "first line\n");
        sandbox.write(
            "api/.core/manifest.yaml",
            "code: api\ndaemons: {feed: {binary: tail, args: [-f, -s, '0.05', feed]}}",
        );
        sandbox.write("api/.core/qa.yaml", "stages: {quick: [], standard: [{name: test, command: sh ../../check}]}");
        sandbox.write("../check", "true");
        Self(sandbox)
    }
}

impl Deref for Team {
    type Target = Sandbox;

    fn deref(&self) -> &Sandbox {
        &self.0
    }
}

impl DerefMut for Team {
    fn deref_mut(&mut self) -> &mut Sandbox {
        &mut self.0
    }
}

impl Drop for Team {
    fn drop(&mut self) {
        for folder in ["api", "."] {
            self.core(&format!("-C {folder} stop"));
        }
    }
}

struct Served {
    process: Background,
    client: Client,
    /// The start-up line.
    start: Value,
}

#[derive(Clone)]
struct Client {
    address: String,
}

#[derive(Debug)]
struct Reply {
    status: u16,
    headers: BTreeMap<String, String>,
    body: Value,
}

impl Served {
    fn start(sandbox: &Sandbox, flags: &str) -> Self {
        let mut process = sandbox.background(&format!("serve --addr 127.0.0.1:0 --json {flags}"));
        let start = process.next_document();
        Self { client: Client::of(start["url"].as_str().unwrap()), process, start }
    }
}

impl Deref for Served {
    type Target = Client;

    fn deref(&self) -> &Client {
        &self.client
    }
}

impl Client {
    fn of(url: &str) -> Self {
        Self { address: url.split('/').nth(2).unwrap().to_owned() }
    }

    fn connect(&self) -> TcpStream {
        let connection = TcpStream::connect(&self.address).unwrap();
        connection.set_read_timeout(Some(Duration::from_secs(90))).unwrap();
        connection
    }

    /// Sent as it is, where a real client would tidy it. `headers` take the place of the usual ones, and an empty
    /// value leaves one out.
    fn begin(&self, request: &str, headers: &[(&str, &str)], body: &str) -> TcpStream {
        let (bearer, length) = (format!("Bearer {TOKEN}"), body.len().to_string());
        let usual = [
            ("Host", &*self.address),
            ("Authorization", &bearer),
            ("Content-Length", &length),
            ("Connection", "close"),
        ];
        let all = BTreeMap::from_iter(usual.iter().chain(headers).copied())
            .into_iter()
            .filter(|(_, value)| !value.is_empty());
        let (head, mut connection): (String, _) =
            (all.map(|(name, value)| format!("{name}: {value}\r\n")).collect(), self.connect());
        connection.write_all(format!("{request} HTTP/1.1\r\n{head}\r\n{body}").as_bytes()).unwrap();
        connection
    }

    fn send(&self, request: &str, headers: &[(&str, &str)], body: &str) -> Reply {
        Reply::read(self.begin(request, headers, body))
    }

    fn get(&self, target: &str) -> Reply {
        self.send(&format!("GET {target}"), &[], "")
    }

    /// The address of the task that it starts.
    #[track_caller]
    fn start_task(&self, target: &str, body: &str) -> String {
        let reply = self.send(&format!("POST {target}"), &[], body);
        assert_eq!(reply.status, 202, "{reply:?}");
        reply.headers["location"].clone()
    }

    /// The task, once it has ended.
    #[track_caller]
    fn perform(&self, target: &str, body: &str) -> Value {
        self.get(&format!("{}?wait=60", self.start_task(target, body))).data()
    }
}

impl Reply {
    fn read(mut connection: TcpStream) -> Self {
        let mut text = String::new();
        connection.read_to_string(&mut text).unwrap();
        let (head, body) = text.split_once("\r\n\r\n").unwrap();
        let headers = head
            .lines()
            .filter_map(|line| line.split_once(": "))
            .map(|(name, value)| (name.to_owned(), value.to_owned()));
        let body = serde_json::from_str(body).unwrap_or_else(|_| body.into());
        Self { status: head[9..12].parse().unwrap(), headers: headers.collect(), body }
    }

    #[track_caller]
    fn data(mut self) -> Value {
        assert_eq!((self.status, &self.body["success"]), (200, &Value::Bool(true)), "{self:?}");
        self.body["data"].take()
    }

    /// Such as `404 not_found`, of a sound envelope.
    #[track_caller]
    fn refusal(&self) -> String {
        let error = &self.body["error"];
        assert!(
            self.body["success"] == false && error["message"].is_string() && error["details"].is_object(),
            "{self:?}"
        );
        assert!(self.headers.contains_key("x-request-id"), "{self:?}");
        format!("{} {}", self.status, error["code"].as_str().unwrap())
    }
}
