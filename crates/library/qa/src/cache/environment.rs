//! Which environment variables bear on a check: its language's, and any that its files name.

use aho_corasick::{AhoCorasick, MatchKind};

/// They say where things are, which differs between checkouts and changes no result.
const PLACES: [&str; 16] = [
    "CARGO_HOME",
    "CARGO_TARGET_DIR",
    "GOCACHE",
    "GOMODCACHE",
    "GOPATH",
    "GOROOT",
    "GOTMPDIR",
    "HOME",
    "OLDPWD",
    "PATH",
    "PWD",
    "RUSTUP_HOME",
    "TEMP",
    "TMP",
    "TMPDIR",
    "VIRTUAL_ENV",
];
/// They describe the terminal, the login or the CI run, and so differ every time.
const SURROUNDINGS: [&str; 9] = ["_", "COLORTERM", "COLUMNS", "HOSTNAME", "LINES", "LOGNAME", "SHELL", "SHLVL", "USER"];
const SURROUNDING_FAMILIES: [&str; 11] =
    ["ACTIONS_", "CARGO_TERM_", "CORE_", "FORGEJO_", "GIT_", "GITEA_", "GITHUB_", "RUNNER_", "SSH_", "TERM", "XDG_"];

pub(super) struct Environment {
    /// Each name with the hash of its value.
    pub(super) variables: Vec<(String, String)>,
    names: Option<AhoCorasick>,
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

impl Environment {
    pub(super) fn read() -> Self {
        let is_relevant = |name: &String| {
            !name.is_empty()
                && !PLACES.iter().chain(&SURROUNDINGS).any(|known| known == name)
                && !SURROUNDING_FAMILIES.iter().any(|family| name.starts_with(family))
        };
        let all = std::env::vars_os().filter_map(|(name, value)| {
            Some((name.into_string().ok().filter(is_relevant)?, super::hash(value.as_encoded_bytes())))
        });
        let variables: Vec<_> = all.collect();
        let names = AhoCorasick::builder()
            .match_kind(MatchKind::LeftmostLongest)
            .build(variables.iter().map(|(name, _)| name))
            .ok();
        Self { variables, names }
    }

    /// The positions in `variables` of those that stand in `text` as `"NAME"`, `env.NAME`, `$NAME` or `${NAME}`.
    pub(super) fn named_in(&self, text: &[u8]) -> Vec<usize> {
        let Some(names) = &self.names else { return (0..self.variables.len()).collect() };
        let is_use = |found: &aho_corasick::Match| {
            text[..found.start()].last().is_some_and(|before| b"\"'`.${(".contains(before))
                && !text.get(found.end()).copied().is_some_and(is_word)
        };
        let mut found: Vec<_> = names.find_iter(text).filter(is_use).map(|found| found.pattern().as_usize()).collect();
        found.sort_unstable();
        found.dedup();
        found
    }
}

/// What a shell line expands, even of the surroundings.
pub(super) fn expanded_in(line: &str) -> impl Iterator<Item = (String, String)> {
    let names = line.split('$').skip(1).filter_map(|rest| {
        rest.trim_start_matches('{').split(|character: char| !character.is_ascii() || !is_word(character as u8)).next()
    });
    names
        .filter(|name| !name.is_empty() && !PLACES.contains(name))
        .filter_map(|name| Some((name.to_owned(), super::hash(std::env::var_os(name)?.as_encoded_bytes()))))
}
