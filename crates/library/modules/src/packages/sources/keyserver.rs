//! Fetches a key over HKP, for which the host needs no dirmngr.

use core_i18n::message;

use super::openpgp::certificates;
use crate::network::download::bytes_for;
use crate::network::http::Request;
use crate::outcome::Stop;
use crate::task::Task;

/// Only the key that was asked for, whatever else the server sends.
pub(super) fn fetch(task: &mut Task<'_>, server: &str, id: &str, validates: bool) -> Result<Vec<u8>, Stop> {
    let base = address(server).ok_or_else(|| Stop::Beyond(message!("key-other-server", server = server)))?;
    let url = format!("{base}/pks/lookup?op=get&options=mr&search=0x{id}");
    let found = certificates(&bytes_for(task, &Request { validates, ..Request::new(&url)? })?)?;
    let key = found.into_iter().find(|certificate| certificate.has(id));
    Ok(key.ok_or_else(|| message!("key-mismatch", id = id))?.packets)
}

fn address(server: &str) -> Option<String> {
    let (scheme, rest) = server.split_once("://").unwrap_or(("hkp", server));
    let host = rest.split('/').next()?;
    let has_port = host.rsplit_once(':').is_some_and(|(_, port)| port.parse::<u16>().is_ok());
    match scheme {
        "hkp" if !has_port => Some(format!("http://{host}:11371")),
        "hkp" | "http" => Some(format!("http://{host}")),
        "hkps" | "https" => Some(format!("https://{host}")),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn servers_become_web_addresses_good() {
        let found = ["keys.test", "hkp://keys.test:80/", "hkps://keys.test", "ldap://keys.test"].map(address);
        let expected = [Some("http://keys.test:11371"), Some("http://keys.test:80"), Some("https://keys.test"), None];
        assert_eq!(found.each_ref().map(Option::as_deref), expected);
    }
}
