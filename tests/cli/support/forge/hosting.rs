//! What a server offers besides its API: git over HTTP, by the real `git http-backend`; and a Chocolatey feed.

use std::io::Write;
use std::process::{Command, Stdio};

use super::{Request, Response, State, TOKEN};

/// `x-access-token:right-token`.
const BASIC: &str = "Basic eC1hY2Nlc3MtdG9rZW46cmlnaHQtdG9rZW4=";

impl State {
    pub(super) fn hosting(&mut self, request: &Request) -> Option<Response> {
        match request.url.path().strip_prefix("/api/v2/package") {
            Some(rest) => Some(self.feed(request, rest.trim_start_matches('/'))),
            None => request.url.path().contains(".git/").then(|| self.git(request)),
        }
    }

    fn feed(&mut self, request: &Request, name: &str) -> Response {
        match (request.method.as_str(), request.form_file("package")) {
            ("GET", _) => {
                self.packages.get(name).map_or(Response::refusal(404, "Not Found"), |content| Response::bytes(content))
            }
            ("PUT", Some(content)) if request.headers["x-nuget-apikey"] == TOKEN => {
                let head = String::from_utf8_lossy(&request.body[..300]);
                let file = head.split("filename=\"").nth(1).unwrap().split(".nupkg").next().unwrap();
                self.packages.insert(file.replacen('.', "/", 1), content.to_vec());
                Response { status: 201, ..Response::bytes(b"") }
            }
            _ => Response::refusal(403, "The specified API key is invalid"),
        }
    }

    fn git(&self, request: &Request) -> Response {
        let header = |name: &str| request.headers.get(name).cloned().unwrap_or_default();
        if header("authorization") != BASIC {
            return Response {
                headers: vec![("WWW-Authenticate", "Basic realm=\"git\"".into())],
                ..Response::refusal(401, "Sign in")
            };
        }
        let mut backend = Command::new("git");
        backend
            .arg("http-backend")
            .env("GIT_PROJECT_ROOT", self.git_root.as_ref().unwrap())
            .env("GIT_HTTP_EXPORT_ALL", "1")
            .env("REMOTE_USER", "owner");
        backend
            .env("REQUEST_METHOD", &request.method)
            .env("PATH_INFO", request.url.path())
            .env("QUERY_STRING", request.url.query().unwrap_or_default());
        backend
            .env("CONTENT_TYPE", header("content-type"))
            .env("HTTP_CONTENT_ENCODING", header("content-encoding"))
            .env("GIT_PROTOCOL", header("git-protocol"));
        let mut child = backend.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(&request.body).unwrap();
        let output = child.wait_with_output().unwrap().stdout;
        let (head, body) = output.split_at(output.windows(4).position(|bytes| bytes == b"\r\n\r\n").unwrap() + 4);
        let kind = String::from_utf8_lossy(head)
            .lines()
            .find_map(|line| line.strip_prefix("Content-Type: ").map(str::to_owned));
        kind.map_or(Response::refusal(404, "Not Found"), |kind| Response {
            headers: vec![("Content-Type", kind)],
            ..Response::bytes(body)
        })
    }
}
