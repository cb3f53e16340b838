//! A hop by the host's curl. All that it is told goes through a pipe, and none of it on its command line.

use core_io::lossless::text_of;
use core_ssh::{Call, Input};

use super::head::Head;
use super::surroundings::Surroundings;
use super::{Body, Fault, Request, Store};
use crate::host::path::operand;
use crate::host::program::ask;
use crate::task::Task;

const NO_CURL: i32 = 99;
/// A larger body is not sent to the host before it is known to have curl.
const WORTH_A_ROUND_TRIP: u64 = 256 * 1024;

pub(super) enum Carried {
    Answer(Head),
    NoCurl(Surroundings),
}

pub(super) fn carry(task: &mut Task<'_>, request: &Request, store: &mut Store) -> Result<Carried, Fault> {
    let (upload, mut source) = match &request.body {
        None => (String::new(), None),
        Some(Body::There(path, _)) => (operand(path), None),
        Some(Body::Here(source)) => {
            let is_sent = source.size < WORTH_A_ROUND_TRIP || ask(task, [&["command", "-v", "curl"]])?[0].is_good();
            ("-".to_owned(), if is_sent { Some((source.open()?, source.size)) } else { None })
        }
    };
    let input = source.as_mut().map_or(Input::None, |(reader, size)| Input::Stream(reader, *size));
    let (mark, is_tls) = (task.mark.clone(), if request.url.scheme() == "https" { "1" } else { "" });
    let config = config(request, store.path());
    let words: [&str; _] =
        [&config, store.path(), &upload, &mark, is_tls, &request.authorities, &request.certificate, &request.key];
    let reply = task.send(Call { input, leftover: store.leftover(), ..task.call(include_str!("curl.sh"), &words) })?;
    match reply.code {
        0 => {}
        NO_CURL => return Ok(Carried::NoCurl(Surroundings::read(&text_of(&reply.stdout), &mark))),
        _ => return Err(Fault::Network(text_of(&reply.stderr).lines().next().unwrap_or("curl").to_owned())),
    }
    let mut rest = reply.stdout.as_slice();
    let mut head = if request.is_http() { Head::read(&mut rest)? } else { Head::default() };
    // Before 7.54, curl also shows a proxy's answer.
    if head.reason.eq_ignore_ascii_case("connection established") && rest.starts_with(b"HTTP/") {
        head = Head::read(&mut rest)?;
    }
    if let Store::Here(bytes) = store {
        *bytes = rest.to_vec();
    }
    Ok(Carried::Answer(head))
}

fn config(request: &Request, output: &str) -> String {
    let (seconds, is_head) = (request.patience.as_secs().to_string(), request.method == "HEAD");
    let switches = [
        ("silent", true),
        ("show-error", true),
        ("globoff", true),
        ("http1.1", true),
        ("suppress-connect-headers", true),
        ("head", is_head),
        ("insecure", !request.validates),
        ("netrc-optional", request.uses_netrc),
    ];
    let only = |is_wanted: bool, value| if is_wanted { value } else { "" };
    let login = request.login.as_ref().map(|(user, password)| format!("{user}:{password}")).unwrap_or_default();
    // curl takes what follows a colon for a passphrase.
    let certificate = request.certificate.replace('\\', r"\\").replace(':', r"\:");
    let settings = [
        ("url", request.url.as_str()),
        ("request", only(request.is_http() && !is_head, &request.method)),
        ("dump-header", only(request.is_http(), "-")),
        ("output", if is_head { "/dev/null" } else { output }),
        ("upload-file", only(request.body.is_some() && !is_head, "-")),
        ("user", only(!request.is_http(), &login)),
        ("connect-timeout", &seconds),
        ("speed-time", &seconds),
        ("speed-limit", "1"),
        ("noproxy", only(!request.uses_proxy || !request.socket.is_empty(), "*")),
        ("ciphers", &request.ciphers),
        ("cacert", &request.authorities),
        ("cert", &certificate),
        ("key", &request.key),
        ("unix-socket", &request.socket),
    ];
    // `Name:` takes away one of curl's own headers, and `Name;` sends an empty one.
    let unwanted = ["Accept", "Expect", "Transfer-Encoding"].into_iter().filter(|name| !request.has(name));
    let given = request.headers.iter().map(|(name, value)| match value.trim() {
        "" => format!("{name};"),
        value => format!("{name}: {value}"),
    });
    let mut lines: Vec<_> =
        switches.into_iter().filter(|(_, is_on)| *is_on).map(|(name, _)| format!("{name}\n")).collect();
    lines.extend(settings.into_iter().filter(|(_, value)| !value.is_empty()).map(|(name, value)| setting(name, value)));
    lines.extend(unwanted.map(|name| format!("{name}:")).chain(given).map(|header| setting("header", &header)));
    lines.concat()
}

fn setting(name: &str, value: &str) -> String {
    let value = value.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n").replace('\r', r"\r");
    format!("{name} = \"{value}\"\n")
}
