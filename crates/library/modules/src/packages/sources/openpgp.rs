//! Enough of OpenPGP (RFC 9580) to tell which keys a file holds. No signature is checked.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use core_i18n::{Message, message};

use crate::files::checksum;

pub(super) const ARMOUR: &str = "-----BEGIN PGP PUBLIC KEY BLOCK-----";
const PRIMARY_KEY: u8 = 6;
const SUBKEY: u8 = 14;

/// A primary key with all that belongs to it.
pub(super) struct Certificate {
    /// In capitals. The primary key's is first.
    pub(super) fingerprints: Vec<String>,
    pub(super) packets: Vec<u8>,
}

impl Certificate {
    pub(super) fn primary(&self) -> &str {
        self.fingerprints.first().map_or("", String::as_str)
    }

    pub(super) fn has(&self, id: &str) -> bool {
        self.fingerprints.iter().any(|fingerprint| is_known_as(fingerprint, id))
    }
}

/// From version 5 on, an id is the start of the fingerprint and not its end.
pub(super) fn is_known_as(fingerprint: &str, id: &str) -> bool {
    if fingerprint.len() == 64 { fingerprint.starts_with(id) } else { fingerprint.ends_with(id) }
}

/// A key's id or fingerprint in capitals, without `0x` and spaces.
pub(super) fn id(text: &str) -> Option<String> {
    let text = text.replace(' ', "").to_uppercase();
    let digits = text.strip_prefix("0X").unwrap_or(&text);
    let is_id = (digits.len() == 8 || digits.len() >= 16) && digits.chars().all(|digit| digit.is_ascii_hexdigit());
    is_id.then(|| digits.to_owned())
}

/// At least one, from armoured or binary data.
pub(super) fn certificates(data: &[u8]) -> Result<Vec<Certificate>, Message> {
    let is_binary = data.first().is_some_and(|byte| byte & 0x80 != 0) && std::str::from_utf8(data).is_err();
    let packets = if is_binary { Some(data.to_vec()) } else { without_armour(&String::from_utf8_lossy(data)) };
    packets.and_then(|packets| read(&packets)).filter(|all| !all.is_empty()).ok_or_else(|| message!("key-unreadable"))
}

fn without_armour(text: &str) -> Option<Vec<u8>> {
    let mut packets = Vec::new();
    for block in text.split(ARMOUR).skip(1) {
        let lines = block.split_once("-----END")?.0.lines().map(str::trim);
        let is_checksum = |line: &str| line.len() == 5 && line.starts_with('=');
        let body: String = lines.filter(|line| !line.contains(':') && !is_checksum(line)).collect();
        packets.extend(STANDARD.decode(body).ok()?);
    }
    Some(packets)
}

fn read(mut rest: &[u8]) -> Option<Vec<Certificate>> {
    let mut all: Vec<Certificate> = Vec::new();
    while !rest.is_empty() {
        let (tag, head, length) = header(rest)?;
        let packet;
        (packet, rest) = rest.split_at_checked(head.checked_add(length)?)?;
        if tag == PRIMARY_KEY {
            all.push(Certificate { fingerprints: Vec::new(), packets: Vec::new() });
        }
        let certificate = all.last_mut()?;
        certificate.packets.extend(packet);
        if matches!(tag, PRIMARY_KEY | SUBKEY) {
            certificate.fingerprints.push(fingerprint(packet.get(head..)?)?);
        }
    }
    Some(all)
}

/// A packet's tag, and the lengths of its header and its body.
fn header(data: &[u8]) -> Option<(u8, usize, usize)> {
    let number = |from, to| Some(data.get(from..to)?.iter().fold(0, |sum: usize, byte| sum << 8 | usize::from(*byte)));
    let first = *data.first()?;
    match (first >> 6, number(1, 2)?) {
        (2, _) if first & 3 < 3 => {
            let head = 1 + (1 << (first & 3));
            Some((first >> 2 & 15, head, number(1, head)?))
        }
        (3, short @ ..192) => Some((first & 63, 2, short)),
        (3, ..224) => Some((first & 63, 3, number(1, 3)? - (192 << 8) + 192)),
        (3, 255) => Some((first & 63, 6, number(2, 6)?)),
        _ => None,
    }
}

fn fingerprint(body: &[u8]) -> Option<String> {
    let (algorithm, prefix) = match body.first()? {
        4 => ("sha1", [&[0x99][..], &u16::try_from(body.len()).ok()?.to_be_bytes()].concat()),
        version @ (5 | 6) => {
            ("sha256", [&[0x95 + version][..], &u32::try_from(body.len()).ok()?.to_be_bytes()].concat())
        }
        _ => return None,
    };
    Some(checksum::of(algorithm, &mut [&prefix, body].concat().as_slice()).ok()?.to_uppercase())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_form_of_length_is_read_good() {
        assert_eq!(header(&[0x99, 1, 13]), Some((PRIMARY_KEY, 3, 269)));
        assert_eq!(header(&[0xce, 100]), Some((SUBKEY, 2, 100)));
        assert_eq!(header(&[0xc6, 0xc5, 0xfb]), Some((PRIMARY_KEY, 3, 1723)));
        assert_eq!(header(&[0xc6, 0xff, 0, 1, 0x86, 0xa0]), Some((PRIMARY_KEY, 6, 100_000)));
    }

    #[test]
    fn data_that_is_no_whole_key_is_refused_bad() {
        for data in [&b""[..], b"<html>", ARMOUR.as_bytes(), &[0x99, 1, 13, 4], &[0x98, 0], &[0xb4, 1, 0xff]] {
            assert!(certificates(data).is_err(), "{data:?}");
        }
    }
}
