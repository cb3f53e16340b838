//! TCP ports, as the host sees them.

use std::io::{self, Write};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};
use std::time::Instant;

use core_i18n::message;
use core_io::lossless::text_of;
use core_ssh::{Call, Error};

use crate::arguments::invalid;
use crate::outcome::Stop;
use crate::task::Task;
use crate::text::pattern::{Pattern, widen};

const PROBE: &str = include_str!("port.sh");
/// In the order in which Linux numbers them, from 1.
pub(super) const STATES: &[&str] = &["ESTABLISHED", "SYN_SENT", "SYN_RECV", "FIN_WAIT1", "FIN_WAIT2", "TIME_WAIT"];

pub(super) struct Port<'a> {
    pub(super) host: &'a str,
    pub(super) number: u16,
}

/// Refuses more once it has a match, which ends the call: a server need not hang up after its greeting.
struct Listener<'a> {
    pattern: &'a Pattern,
    heard: String,
    has_matched: bool,
}

impl Write for Listener<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.heard.push_str(&widen(bytes));
        self.has_matched = self.pattern.is_in(&self.heard).unwrap_or(false);
        if self.has_matched { Err(io::ErrorKind::Other.into()) } else { Ok(bytes.len()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Port<'_> {
    fn call<'a>(&self, task: &Task<'a>, seconds: u64, mode: &str) -> Result<Call<'a>, Stop> {
        if self.host.starts_with('-') {
            return Err(invalid("host", self.host).into());
        }
        let words = [self.host, &self.number.to_string(), &seconds.max(1).to_string(), mode];
        Ok(Call { environment: &[], ..task.call(PROBE, &words) })
    }

    pub(super) fn is_open(&self, task: &mut Task<'_>, seconds: u64) -> Result<bool, Stop> {
        match task.send(self.call(task, seconds, "")?)?.code {
            99 => Err(message!("no-port-probe").into()),
            code => Ok(code == 0),
        }
    }

    pub(super) fn says(&self, task: &mut Task<'_>, pattern: &Pattern, end: Instant) -> Result<bool, Stop> {
        let mut listener = Listener { pattern, heard: String::new(), has_matched: false };
        let is_ours = task.deadline.is_none_or(|deadline| end < deadline);
        let (call, deadline) = (self.call(task, 1, "read")?, if is_ours { Some(end) } else { task.deadline });
        let outcome =
            task.connection.run(Call { sink: Some(&mut listener), deadline, input: Default::default(), ..call });
        match outcome {
            _ if listener.has_matched => Ok(true),
            Ok(reply) if reply.code == 99 => Err(message!("no-port-probe").into()),
            Err(error) if !(is_ours && matches!(error, Error::TimedOut)) => Err(error.into()),
            _ => Ok(false),
        }
    }

    pub(super) fn is_drained(&self, task: &mut Task<'_>, states: &[&str], excluded: &[&str]) -> Result<bool, Stop> {
        let (own, excluded) = (addresses(task, &[self.host])?, addresses(task, excluded)?);
        let script = "[ -r /proc/net/tcp ] || exit; cat /proc/net/tcp /proc/net/tcp6; :";
        let reply = task.send(Call { environment: &[], ..task.call(script, &[]) })?;
        if reply.code != 0 {
            return Err(message!("no-socket-table").into());
        }
        let is_active = |line: &str| {
            let mut words = line.split_whitespace().skip(1);
            let ((local, port), (remote, _)) = (endpoint(words.next()?)?, endpoint(words.next()?)?);
            let state = STATES.get(usize::from_str_radix(words.next()?, 16).ok()?.checked_sub(1)?)?;
            let covers = |own: &IpAddr| {
                *own == local.to_canonical()
                    || own.is_unspecified()
                        && (own.is_ipv6() == local.is_ipv6() || local.to_canonical().is_ipv4() && own.is_ipv4())
            };
            Some(
                port == self.number
                    && states.contains(state)
                    && own.iter().any(covers)
                    && !excluded.contains(&remote.to_canonical()),
            )
        };
        Ok(!text_of(&reply.stdout).lines().any(|line| is_active(line) == Some(true)))
    }
}

fn addresses(task: &mut Task<'_>, hosts: &[&str]) -> Result<Vec<IpAddr>, Stop> {
    let mut addresses = Vec::new();
    for host in hosts {
        if let Ok(address) = host.parse() {
            addresses.push(address);
            continue;
        }
        let script = r#"getent -- ahosts "$1" || grep -Fw -- "$1" /etc/hosts"#;
        let (reply, known) = (task.send(Call { environment: &[], ..task.call(script, &[host]) })?, addresses.len());
        addresses.extend(
            text_of(&reply.stdout).lines().filter_map(|line| line.split_whitespace().next()?.parse::<IpAddr>().ok()),
        );
        if addresses.len() == known {
            return Err(invalid("host", host).into());
        }
    }
    Ok(addresses)
}

/// `0100007F:0050`, in words of the host's byte order, which is taken to be little-endian.
fn endpoint(text: &str) -> Option<(IpAddr, u16)> {
    let (address, port) = text.split_once(':')?;
    let number = u128::from_str_radix(address, 16).ok()?;
    let mut bytes = number.to_be_bytes();
    bytes.chunks_mut(4).for_each(<[u8]>::reverse);
    let address = if address.len() == 8 {
        Ipv4Addr::from(*bytes.last_chunk::<4>()?).into()
    } else {
        Ipv6Addr::from(bytes).into()
    };
    Some((address, u16::from_str_radix(port, 16).ok()?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_socket_table_is_read_good() {
        assert_eq!(endpoint("0100007F:0050"), Some(("127.0.0.1".parse().unwrap(), 80)));
        assert_eq!(endpoint("00000000000000000000000001000000:01BB"), Some(("::1".parse().unwrap(), 443)));
        assert_eq!(endpoint("local_address"), None);
    }
}
