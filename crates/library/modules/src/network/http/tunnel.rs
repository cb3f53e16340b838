//! A hop on a host without curl: it opens the socket, and the controller does the talking.

use std::io::{self, BufReader, Read, Write};

use core_i18n::message;
use core_io::lossless::bytes_of;
use url::Position;

use super::head::Head;
use super::store::spooled;
use super::surroundings::Surroundings;
use super::{Body, Fault, Request, Store, login, tls};
use crate::outcome::Stop;
use crate::task::Task;

const BUFFER: usize = 64 * 1024;

pub(super) fn carry(
    task: &mut Task<'_>,
    mut request: Request,
    surroundings: &Surroundings,
    store: &mut Store,
) -> Result<Head, Fault> {
    let (is_tls, proxy) = (request.url.scheme() == "https", surroundings.proxy(&request)?);
    let lacks = [
        ("FTP", !request.is_http()),
        ("ciphers", is_tls && !request.ciphers.is_empty()),
        ("proxy", proxy.as_ref().is_some_and(|proxy| proxy.url.scheme() != "http")),
    ];
    if let Some((feature, _)) = lacks.into_iter().find(|(_, is_needed)| *is_needed) {
        return Err(Stop::Beyond(message!("http-needs-curl", feature = feature)).into());
    }
    let url = request.url.clone();
    if let Some(login) = surroundings.login(host(&request)).filter(|_| request.uses_netrc) {
        request.set("Authorization", &login::basic(&login));
    }
    request.suggest("Host", &url[Position::BeforeHost..Position::AfterPort]);
    let body: Box<dyn Read> = match &request.body {
        None => Box::new(io::empty()),
        Some(Body::Here(source)) => Box::new(source.open()?.take(source.size)),
        Some(Body::There(path, size)) => Box::new(spooled(task, path)?.take(*size)),
    };
    let mut stream = dial(task, &request, proxy.as_ref().unwrap_or(&request))?;
    let (mut headers, mut target) = (request.headers.clone(), request.target());
    if let Some(proxy) = &proxy {
        let login = proxy.login.as_ref().map(|login| ("Proxy-Authorization".to_owned(), login::basic(login)));
        if is_tls {
            pass_through(&mut stream, &request, login)?;
        } else {
            headers.extend(login);
            target = &url[..Position::AfterQuery];
        }
    }
    let message = io::Cursor::new(opening(&request.method, target, &headers)).chain(body);
    if is_tls {
        exchange(task, &request, tls::secure(stream, host(&request), &request, surroundings)?, message, store)
    } else {
        exchange(task, &request, stream, message, store)
    }
}

fn host(request: &Request) -> &str {
    request.url.host_str().unwrap_or_default().trim_matches(['[', ']'])
}

fn port(request: &Request) -> String {
    request.url.port_or_known_default().unwrap_or_default().to_string()
}

fn dial(task: &mut Task<'_>, request: &Request, peer: &Request) -> Result<core_ssh::Conversation, Stop> {
    let (place, port) =
        if request.socket.is_empty() { (host(peer), port(peer)) } else { (&*request.socket, String::new()) };
    let (seconds, excuse) = (request.patience.as_secs().to_string(), message!("http-no-relay").to_string());
    let call = task.call(include_str!("relay.sh"), &[place, &port, &seconds, &excuse]);
    task.round_trips += 1;
    Ok(task.connection.converse(&call, request.patience)?)
}

fn pass_through(
    stream: &mut (impl Read + Write),
    request: &Request,
    login: Option<(String, String)>,
) -> Result<(), Fault> {
    let place = format!("{}:{}", request.url.host_str().unwrap_or_default(), port(request));
    let headers: Vec<_> = [("Host".to_owned(), place.clone())].into_iter().chain(login).collect();
    stream.write_all(&opening("CONNECT", &place, &headers))?;
    // The server says nothing before TLS begins, so the buffer takes only the proxy's answer.
    match Head::read(&mut BufReader::new(stream))?.status.unwrap_or_default() {
        200..300 => Ok(()),
        status => Err(message!("http-proxy-refused", status = status.to_string()).into()),
    }
}

fn opening(method: &str, target: &str, headers: &[(String, String)]) -> Vec<u8> {
    let lines: Vec<_> = headers.iter().map(|(name, value)| format!("{name}: {}\r\n", value.trim())).collect();
    bytes_of(&format!("{method} {target} HTTP/1.1\r\n{}\r\n", lines.concat())).into_owned()
}

fn exchange(
    task: &mut Task<'_>,
    request: &Request,
    mut stream: impl Read + Write,
    message: impl Read,
    store: &mut Store,
) -> Result<Head, Fault> {
    let sent = io::copy(&mut BufReader::with_capacity(BUFFER, message), &mut stream).and_then(|_| stream.flush());
    let mut stream = BufReader::with_capacity(BUFFER, stream);
    let head = match sent {
        Ok(()) => Head::read(&mut stream)?,
        // A server may answer, and close, before it has read all of the body.
        Err(error) if request.body.is_some() && error.kind() != io::ErrorKind::TimedOut => {
            Head::read(&mut stream).or(Err(error))?
        }
        Err(error) => return Err(error.into()),
    };
    store.fill(task, |sink| if request.method == "HEAD" { Ok(()) } else { head.copy_body(&mut stream, sink) })?;
    Ok(head)
}
