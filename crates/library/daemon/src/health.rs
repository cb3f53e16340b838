//! How a daemon shows that it is well.

use std::io::{self, Read, Write};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, TcpListener, TcpStream, ToSocketAddrs};
use std::time::Duration;

use serde::{Deserialize, Serialize};
use url::{Position, Url};

/// How a command check is shown, before its program. Its arguments may be secret.
pub(crate) const COMMAND: &str = "command: ";

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Health {
    Network(Endpoint),
    /// Exit code 0 is healthy. Never empty.
    Command(Vec<String>),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Endpoint {
    host: String,
    /// 0 until a free one is picked.
    pub(crate) port: u16,
    protocol: Protocol,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum Protocol {
    /// `host:port`, which means `GET /health`.
    Plain,
    Http(String),
    Tcp,
}

impl Endpoint {
    /// `host:port`, `http://host[:port]/path` or `tcp://host:port`. An empty host is this machine.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (scheme, rest) =
            text.trim().split_once("://").map_or((None, text.trim()), |(scheme, rest)| (Some(scheme), rest));
        let url = Url::parse(&format!("http://{}{rest}", if rest.starts_with(':') { "127.0.0.1" } else { "" })).ok()?;
        let only_host_and_port = rest.rsplit_once(':').is_some_and(|(_, port)| port.parse::<u16>().is_ok())
            && !rest.contains(['/', '?', '#']);
        let protocol = match scheme.map(str::to_lowercase).as_deref() {
            _ if !url.username().is_empty() || url.password().is_some() => return None,
            Some("http") => Protocol::Http(url[Position::BeforePath..Position::AfterQuery].to_owned()),
            Some("tcp") if only_host_and_port => Protocol::Tcp,
            None if only_host_and_port => Protocol::Plain,
            _ => return None,
        };
        Some(Self { host: url.host_str()?.to_owned(), port: url.port_or_known_default()?, protocol })
    }

    pub(crate) fn address(&self) -> String {
        format!("{}:{}", self.host, self.port)
    }

    /// Replaces port 0 with one that is free now.
    pub(crate) fn pick_port(&mut self) -> io::Result<()> {
        self.port = TcpListener::bind(self.address())?.local_addr()?.port();
        Ok(())
    }

    /// `Err` says what was wrong, in the system's or the server's words.
    pub(crate) fn probe(&self, patience: Duration) -> Result<(), String> {
        let mut result = Err(io::ErrorKind::AddrNotAvailable.into());
        for address in self.address().to_socket_addrs().map_err(|error| error.to_string())? {
            result = result.or_else(|_| TcpStream::connect_timeout(&reachable(address), patience));
        }
        // A port in the range that the system hands out can be given to the probe, which then meets itself.
        let connection = result.map_err(|error| error.to_string())?;
        if connection.local_addr().ok() == connection.peer_addr().ok() {
            return Err(io::Error::from(io::ErrorKind::ConnectionRefused).to_string());
        }
        let path = match &self.protocol {
            Protocol::Tcp => return Ok(()),
            Protocol::Plain => "/health",
            Protocol::Http(path) => path,
        };
        let line = self.status_line(connection, path, patience).map_err(|error| error.to_string())?;
        match line.split(' ').collect::<Vec<_>>()[..] {
            [version, code, ..] if version.starts_with("HTTP/") && code.len() == 3 && code.starts_with('2') => Ok(()),
            _ => Err(format!("GET {path}: {line:.80}")),
        }
    }

    fn status_line(&self, mut connection: TcpStream, path: &str, patience: Duration) -> io::Result<String> {
        connection.set_read_timeout(Some(patience))?;
        let request =
            format!("GET {path} HTTP/1.1\r\nHost: {}\r\nUser-Agent: core\r\nConnection: close\r\n\r\n", self.address());
        connection.write_all(request.as_bytes())?;
        let (mut head, mut chunk) = (Vec::new(), [0; 256]);
        while !head.contains(&b'\n') && head.len() < 1024 {
            match connection.read(&mut chunk) {
                Ok(0) => break,
                Ok(length) => head.extend(&chunk[..length]),
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => return Err(io::ErrorKind::TimedOut.into()),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        // Hanging up on an unread reply would fill the daemon's log with broken pipes.
        connection.set_read_timeout(Some(Duration::from_millis(10)))?;
        io::copy(&mut connection.take(64 * 1024), &mut io::sink()).ok();
        Ok(String::from_utf8_lossy(&head).lines().next().unwrap_or_default().to_owned())
    }
}

/// An address to listen on, such as 0.0.0.0, is not one to connect to.
fn reachable(mut address: SocketAddr) -> SocketAddr {
    match address.ip() {
        IpAddr::V4(Ipv4Addr::UNSPECIFIED) => address.set_ip(Ipv4Addr::LOCALHOST.into()),
        IpAddr::V6(Ipv6Addr::UNSPECIFIED) => address.set_ip(Ipv6Addr::LOCALHOST.into()),
        _ => {}
    }
    address
}

/// In the form it was written in, with the real port.
impl std::fmt::Display for Health {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Command(words) => write!(formatter, "{COMMAND}{}", words[0]),
            Self::Network(endpoint) => match &endpoint.protocol {
                Protocol::Plain => formatter.write_str(&endpoint.address()),
                Protocol::Http(path) => write!(formatter, "http://{}{path}", endpoint.address()),
                Protocol::Tcp => write!(formatter, "tcp://{}", endpoint.address()),
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_form_reads_back_as_written_good() {
        let shown = |text| Health::Network(Endpoint::parse(text).unwrap()).to_string();
        for text in
            ["127.0.0.1:9100", "localhost:80", "[::1]:0", "tcp://db.example:5432", "http://127.0.0.1:0/ready?deep=1"]
        {
            assert_eq!(shown(text), text);
        }
        assert_eq!([shown(":8080"), shown("HTTP://localhost")], ["127.0.0.1:8080", "http://localhost:80/"]);
    }

    #[test]
    fn what_could_be_misread_is_refused_bad() {
        for text in [
            "8080",
            "localhost",
            "localhost:99999",
            "localhost:80/ready",
            "https://localhost",
            "tcp://localhost",
            "http://me:pw@localhost",
            "",
        ] {
            assert_eq!(Endpoint::parse(text), None, "{text}");
        }
    }

    #[test]
    fn an_endpoint_keeps_its_port_and_its_path_stays_one_line_ugly() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let text = String::from_iter(
                (0..random.usize(..10)).filter_map(|_| random.choice(["a", "/", " ", "\r\n", "?", "é", "%", ":", "@"])),
            );
            let port = random.u16(..);
            let Endpoint { host, port: found, protocol: Protocol::Http(path) } =
                Endpoint::parse(&format!("http://:{port}/{text}")).unwrap()
            else {
                panic!("{text}")
            };
            assert!(host == "127.0.0.1" && found == port && path.bytes().all(|byte| byte.is_ascii_graphic()), "{text}");
            assert!(Endpoint::parse(&text).is_none_or(|endpoint| !endpoint.host.is_empty()));
        }
    }
}
