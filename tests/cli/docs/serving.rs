use std::io::{Read, Write};
use std::net::TcpStream;

use rustix::process::Signal;
use serde_json::Value;

use super::workspace;
use crate::support::{Background, Sandbox, wait_until};

pub(super) struct Served {
    process: Background,
    pub(super) url: String,
}

impl Served {
    pub(super) fn start(sandbox: &Sandbox, command: &str) -> Self {
        let mut process = sandbox.background(&format!("{command} serve --port 0 --json"));
        Self { url: process.next_document()["url"].as_str().unwrap().to_owned(), process }
    }

    /// The target is sent as it is, where a client would tidy it.
    fn ask(&self, target: &str, host: &str) -> (u16, String) {
        let mut connection = TcpStream::connect(self.url.trim_start_matches("http://").trim_end_matches('/')).unwrap();
        write!(connection, "GET {target} HTTP/1.1\r\nHost: {host}\r\nConnection: close\r\n\r\n").unwrap();
        let mut answer = String::new();
        connection.read_to_string(&mut answer).unwrap();
        (answer[9..12].parse().unwrap(), answer.split_once("\r\n\r\n").unwrap().1.to_owned())
    }

    pub(super) fn get(&self, target: &str) -> (u16, String) {
        self.ask(target, "localhost")
    }

    pub(super) fn json(&self, target: &str) -> Value {
        serde_json::from_str(&self.get(target).1).unwrap()
    }
}

#[test]
fn the_api_gives_topics_sections_and_the_commands_results_good() {
    let sandbox = workspace();
    let mut served = Served::start(&sandbox, "docs");
    assert!(served.url.starts_with("http://127.0.0.1:"));
    assert_eq!(served.json("/api/topics")["topics"][0]["id"], "api/index");
    let topic = served.json("/api/topics/api/retries");
    assert_eq!(
        [&topic["title"], &topic["sections"][1]["id"], &topic["tags"][0]],
        ["Trying again", "backing-off", "resilience"]
    );
    assert_eq!(served.json("/api/search?q=rate+limit"), sandbox.core("docs search rate limit --json").json());
    let statuses = ["/api/", "/api", "/api/topics/none", "/api/search", "/api/search?q=a&limit=x"]
        .map(|target| served.get(target).0);
    assert_eq!(statuses, [200, 307, 404, 400, 400]);
    sandbox
        .core(&format!("docs serve --port {}", served.url.rsplit(':').next().unwrap().trim_end_matches('/')))
        .exits(1)
        .says("cannot listen");
    assert_eq!(served.process.stop(Signal::INT), Some(0));
    assert!(!sandbox.path("dist").exists());
}

#[test]
fn nothing_outside_the_site_is_served_bad() {
    let sandbox = workspace();
    sandbox.write("api/docs/unused.png", "not linked");
    let served = Served::start(&sandbox, "docs");
    for target in [
        "/../home/.gitconfig",
        "/%2e%2e/home/.gitconfig",
        "//etc/passwd",
        "/api/src/main.rs",
        "/api/.git/config",
        "/api/unused.png",
        "/%00",
    ] {
        let (status, text) = served.get(target);
        assert!(status == 404 && text.contains("Page not found"), "{target}");
    }
    assert_eq!(served.ask("/", "rebound.example").0, 403);
}

#[test]
fn it_follows_new_folders_and_outlasts_a_mistake_ugly() {
    let sandbox = workspace();
    let served = Served::start(&sandbox, "docs");
    sandbox.write("go-queue/docs/deep/new.md", "# New");
    wait_until("the page is there", || served.get("/go-queue/deep/new.html").0 == 200);
    sandbox.write("go-queue/docs/deep/new.markdown", "# The same place");
    wait_until("it complains", || sandbox.read("../stderr").contains("would both become"));
    assert_eq!(served.get("/go-queue/deep/new.html").0, 200);
    sandbox.shell("rm -r go-queue/docs");
    wait_until("the page is gone", || served.get("/go-queue/deep/new.html").0 == 404);
    sandbox.write(".core/docs.yaml", "title: Renamed");
    wait_until("the settings count", || served.get("/").1.contains("Renamed"));
}
