//! OpenSSH's known_hosts files. libssh2's own reader knows no wildcards and no markers.

use std::path::{Path, PathBuf};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use hmac::{Hmac, KeyInit, Mac};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Marker {
    Plain,
    Revoked,
    Authority,
}

pub(crate) struct Entry {
    pub(crate) marker: Marker,
    pub(crate) key: Vec<u8>,
    /// `file:line`
    pub(crate) place: String,
}

/// Those for `name`, which is `host` or `[host]:port`.
pub(crate) fn entries(files: &[PathBuf], name: &str) -> Vec<Entry> {
    let read = |file: &PathBuf| parse(&String::from_utf8_lossy(&std::fs::read(file).unwrap_or_default()), file, name);
    files.iter().flat_map(read).collect()
}

fn parse(text: &str, file: &Path, name: &str) -> Vec<Entry> {
    let entry = |(index, line): (usize, &str)| {
        let mut words = line.split_ascii_whitespace();
        let (marker, hosts) = match words.next()? {
            "@revoked" => (Marker::Revoked, words.next()?),
            "@cert-authority" => (Marker::Authority, words.next()?),
            word if word.starts_with(['#', '@']) => return None,
            word => (Marker::Plain, word),
        };
        let key = STANDARD.decode(words.nth(1).filter(|_| covers(hosts, name))?).ok()?;
        Some(Entry { marker, key, place: format!("{}:{}", file.display(), index + 1) })
    };
    text.lines().enumerate().filter_map(entry).collect()
}

/// Whether the first word of a line, hashed or a list of patterns, stands for the name.
pub fn covers(hosts: &str, name: &str) -> bool {
    if let Some((salt, _)) = hosts.strip_prefix("|1|").and_then(|rest| rest.split_once('|')) {
        return STANDARD.decode(salt).ok().and_then(|salt| hashed(name, &salt)).is_some_and(|hash| hash == hosts);
    }
    let hosts = hosts.to_lowercase();
    let is_excluded =
        hosts.split(',').filter_map(|pattern| pattern.strip_prefix('!')).any(|pattern| matches(pattern, name));
    !is_excluded && hosts.split(',').any(|pattern| matches(pattern, name))
}

/// ssh's patterns: `*` and `?`.
pub(crate) fn matches(pattern: &str, name: &str) -> bool {
    let (mut pattern, mut name, mut retry) = (pattern.as_bytes(), name.as_bytes(), None::<(&[u8], &[u8])>);
    loop {
        match (pattern, name, retry) {
            ([], [], _) => return true,
            ([b'*', rest @ ..], ..) => (pattern, retry) = (rest, Some((rest, name))),
            ([wanted, rest @ ..], [found, after @ ..], _) if wanted == found || *wanted == b'?' => {
                (pattern, name) = (rest, after);
            }
            (.., Some((rest, [_, after @ ..]))) => (pattern, name, retry) = (rest, after, Some((rest, after))),
            _ => return false,
        }
    }
}

fn hashed(name: &str, salt: &[u8]) -> Option<String> {
    let digest = Hmac::<sha1::Sha1>::new_from_slice(salt).ok()?.chain_update(name).finalize().into_bytes();
    Some(format!("|1|{}|{}", STANDARD.encode(salt), STANDARD.encode(digest)))
}

/// The name that a key in its wire form begins with, such as `ssh-ed25519`.
pub(crate) fn kind(key: &[u8]) -> &str {
    let name = key.split_first_chunk().and_then(|(size, rest)| rest.get(..u32::from_be_bytes(*size) as usize));
    name.and_then(|name| str::from_utf8(name).ok()).unwrap_or_default()
}

/// The name, hashed with a new salt.
pub fn hidden(name: &str) -> Option<String> {
    let mut salt = [0; 20];
    getrandom::fill(&mut salt).ok()?;
    hashed(name, &salt)
}

pub(crate) fn line(name: &str, key: &[u8], hides_name: bool) -> Option<String> {
    let name = if hides_name { hidden(name)? } else { name.to_owned() };
    Some(format!("{name} {} {}\n", kind(key), STANDARD.encode(key)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn markers(text: &str, name: &str) -> Vec<Marker> {
        parse(text, Path::new("known"), name).iter().map(|entry| entry.marker).collect()
    }

    #[test]
    fn names_ports_wildcards_and_markers_good() {
        let text = "Web?.example,!web9.* t AAAA\n[db]:2222\tt AAAA note\r\n@revoked *.example t AAAA\n@cert-authority db t AAAA";
        assert_eq!(markers(text, "web1.example"), [Marker::Plain, Marker::Revoked]);
        assert_eq!(markers(text, "web9.example"), [Marker::Revoked]);
        assert_eq!(markers(text, "[db]:2222"), [Marker::Plain]);
        assert_eq!(markers(text, "db"), [Marker::Authority]);
        assert_eq!(markers(text, "web1.example.org"), []);
    }

    #[test]
    fn a_hashed_line_covers_only_its_name_good() {
        let text = line("[db]:2222", b"\0\0\0\x01t", true).unwrap();
        assert!(!text.contains("[db]"));
        assert_eq!((markers(&text, "[db]:2222"), markers(&text, "db")), (vec![Marker::Plain], vec![]));
    }

    #[test]
    fn broken_lines_are_passed_over_ugly() {
        assert_eq!(markers("#db t AAAA\ndb\ndb t !\n@revoked\n@other db t AAAA\n|1|| t AAAA\n|1|!|! t AAAA", "db"), []);
    }

    #[test]
    fn a_pattern_made_from_a_name_matches_it_and_no_other_ending_ugly() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let text =
                String::from_iter((0..random.usize(..14)).filter_map(|_| random.choice(["a", "b", ".", "1", "-"])));
            let pattern = String::from_iter(text.chars().filter_map(|own| random.choice([own, own, '?', '*'])));
            assert!(matches(&format!("{pattern}x"), &format!("{text}x")), "{pattern} {text}");
            assert!(!matches(&format!("{pattern}x"), &format!("{text}y")), "{pattern} {text}");
            assert!(!covers(&format!("*,!{pattern}x"), &format!("{text}x")), "{pattern} {text}");
        }
    }
}
