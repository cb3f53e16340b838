use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::thread::{Builder, JoinHandle};
use std::time::Duration;

const MOST_CLIENTS: usize = 64;
const PATIENCE: Duration = Duration::from_secs(2);

/// Answers `GET /health` and `GET /ready` with 200 or 503, until it is dropped. It begins healthy and
/// not ready.
pub struct HealthServer {
    address: SocketAddr,
    state: Arc<State>,
    acceptor: Option<JoinHandle<()>>,
}

#[derive(Default)]
struct State {
    unhealthy: AtomicBool,
    ready: AtomicBool,
    closed: AtomicBool,
}

impl HealthServer {
    pub fn bind(address: &str) -> io::Result<Self> {
        let (listener, state) = (TcpListener::bind(address)?, Arc::new(State::default()));
        let (address, shared) = (listener.local_addr()?, state.clone());
        let accept = move || {
            for connection in listener.incoming().take_while(|_| !shared.closed.load(SeqCst)) {
                // Each client holds a reference, and has a thread so that a slow one delays nobody.
                let state = shared.clone();
                match connection {
                    Ok(connection) if Arc::strong_count(&state) <= MOST_CLIENTS => {
                        drop(Builder::new().spawn(move || answer(connection, &state)))
                    }
                    _ => std::thread::sleep(Duration::from_millis(10)),
                }
            }
        };
        Ok(Self { address, state, acceptor: Some(Builder::new().spawn(accept)?) })
    }

    /// With the real port, if 0 was asked for.
    pub fn address(&self) -> SocketAddr {
        self.address
    }

    pub fn set_healthy(&self, healthy: bool) {
        self.state.unhealthy.store(!healthy, SeqCst);
    }

    pub fn set_ready(&self, ready: bool) {
        self.state.ready.store(ready, SeqCst);
    }
}

fn answer(mut connection: TcpStream, state: &State) -> io::Result<()> {
    connection.set_read_timeout(Some(PATIENCE))?;
    let head: Vec<_> = BufReader::new((&connection).take(8192))
        .lines()
        .map_while(Result::ok)
        .take_while(|line| !line.is_empty())
        .collect();
    let mut words = head.first().into_iter().flat_map(|line| line.split([' ', '?']));
    let (method, healthy) = (words.next().unwrap_or_default(), !state.unhealthy.load(SeqCst));
    let (status, body) = match (method, words.next()) {
        ("GET" | "HEAD", Some("/health")) if healthy => ("200 OK", "ok\n"),
        ("GET" | "HEAD", Some("/ready")) if healthy && state.ready.load(SeqCst) => ("200 OK", "ready\n"),
        ("GET" | "HEAD", Some("/health" | "/ready")) => ("503 Service Unavailable", "unavailable\n"),
        _ => ("404 Not Found", "not found\n"),
    };
    let head = format!(
        "HTTP/1.1 {status}\r\nContent-Type: text/plain\r\nContent-Length: {}\r\nConnection: close\r\n\r\n",
        body.len()
    );
    connection.write_all((head + if method == "HEAD" { "" } else { body }).as_bytes())
}

impl Drop for HealthServer {
    /// `accept` cannot be interrupted, so it is given one last connection.
    fn drop(&mut self) {
        self.state.closed.store(true, SeqCst);
        if TcpStream::connect_timeout(&self.address, PATIENCE).is_ok() {
            self.acceptor.take().map(JoinHandle::join);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::health::Endpoint;

    #[test]
    fn health_and_readiness_are_told_apart_despite_a_silent_client_good() {
        let server = HealthServer::bind("127.0.0.1:0").unwrap();
        let address = server.address();
        let _silent = TcpStream::connect(address).unwrap();
        let passes = || {
            ["health", "ready?full", "other"]
                .map(|path| Endpoint::parse(&format!("http://{address}/{path}")).unwrap().probe(PATIENCE / 2).is_ok())
        };
        assert_eq!(passes(), [true, false, false]);
        server.set_ready(true);
        assert_eq!(passes(), [true, true, false]);
        server.set_healthy(false);
        assert_eq!(passes(), [false; 3]);
    }
}
