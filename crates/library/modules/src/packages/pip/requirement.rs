//! A requirement such as `name[extra]>=1.0,<2`, and Python's order of versions.

use core_i18n::{Message, message};

const SIGNS: [char; 5] = ['<', '>', '=', '!', '~'];

pub(super) struct Requirement {
    /// With its extras. Or else a path, a URL or something with a marker, which only pip can judge.
    head: String,
    bounds: Vec<String>,
    is_plain: bool,
}

/// A list is split at every comma, even those inside a requirement.
pub(super) fn read_all(pieces: &[&str], version: Option<&str>) -> Result<Vec<Requirement>, Message> {
    let mut texts: Vec<String> = Vec::new();
    for piece in pieces.iter().flat_map(|piece| piece.split(',')).map(str::trim).filter(|piece| !piece.is_empty()) {
        match texts.last_mut() {
            Some(last) if piece.starts_with(SIGNS) || last.matches('[').count() > last.matches(']').count() => {
                last.extend([",", piece]);
            }
            _ => texts.push(piece.to_owned()),
        }
    }
    let mut all: Vec<_> = texts.iter().map(|text| Requirement::read(text)).collect();
    match (version, &mut all[..]) {
        (None, _) | (_, []) => {}
        (Some(version), [only]) if only.bounds.is_empty() => {
            only.bounds = bounds(&if version.starts_with(SIGNS) { version.to_owned() } else { format!("=={version}") });
        }
        _ => return Err(message!("pip-version-ambiguous")),
    }
    Ok(all)
}

fn bounds(text: &str) -> Vec<String> {
    let mut all: Vec<_> =
        text.split(',').map(|bound| bound.replace(' ', "")).filter(|bound| !bound.is_empty()).collect();
    all.sort();
    all
}

fn canonical(name: &str) -> String {
    name.split(['-', '_', '.']).filter(|part| !part.is_empty()).collect::<Vec<_>>().join("-").to_lowercase()
}

impl Requirement {
    fn read(text: &str) -> Self {
        let (head, rest) = text.split_at(text.find(SIGNS).unwrap_or(text.len()));
        let is_name = head.starts_with(char::is_alphanumeric) && !text.contains(['/', ';', '@']);
        if is_name && !head.ends_with(".whl") && !head.ends_with(".tar.gz") {
            Self { head: head.trim().to_owned(), bounds: bounds(rest), is_plain: true }
        } else {
            Self { head: text.to_owned(), bounds: Vec::new(), is_plain: false }
        }
    }

    pub(super) fn text(&self) -> String {
        format!("{}{}", self.head, self.bounds.join(","))
    }

    pub(super) fn is_plain(&self) -> bool {
        self.is_plain
    }

    /// `frozen` has a line such as `name==1.0` for each package.
    pub(super) fn is_met(&self, frozen: &str) -> bool {
        let wanted = canonical(self.head.split('[').next().unwrap_or_default().trim());
        let mut installed = frozen.lines().filter_map(|line| line.split_once("=="));
        installed
            .any(|(name, version)| canonical(name) == wanted && self.bounds.iter().all(|bound| holds(version, bound)))
    }
}

fn holds(version: &str, bound: &str) -> bool {
    let (sign, limit) = bound.split_at(bound.find(|next| !SIGNS.contains(&next)).unwrap_or(bound.len()));
    let (own, other) = (Version::read(version), Version::read(limit.trim_end_matches(".*")));
    let shares = |count: usize| (0..count).all(|at| own.number(at) == other.number(at));
    let length = limit.trim_end_matches(".*").split('.').take_while(|part| part.starts_with(char::is_numeric)).count();
    let is_equal = if limit.ends_with(".*") { shares(length) } else { own == other };
    match sign {
        "===" => version == limit,
        "==" => is_equal,
        "!=" => !is_equal,
        "~=" => own >= other && shares(length.saturating_sub(1)),
        "<=" => own <= other,
        ">=" => own >= other,
        "<" => own < other,
        ">" => own > other,
        _ => false,
    }
}

/// The fields are in the order in which they count.
#[derive(PartialEq, PartialOrd)]
struct Version {
    epoch: u64,
    release: Vec<u64>,
    preview: (u8, u64),
    post: Option<u64>,
    development: u64,
}

impl Version {
    const FINAL: (u8, u64) = (4, 0);

    fn read(text: &str) -> Self {
        let text = text.split('+').next().unwrap_or_default().trim_start_matches('v').to_lowercase();
        let (epoch, text) = text.split_once('!').unwrap_or(("0", &text));
        let (release, mut rest) =
            text.split_at(text.find(|next: char| next != '.' && !next.is_ascii_digit()).unwrap_or(text.len()));
        let mut release: Vec<u64> = release.split('.').filter_map(|part| part.parse().ok()).collect();
        while release.pop_if(|last| *last == 0).is_some() {}
        let epoch = epoch.parse().unwrap_or_default();
        let mut version = Self { epoch, release, preview: Self::FINAL, post: None, development: u64::MAX };
        while !rest.is_empty() {
            let (word, after) = rest.split_at(rest.find(|next: char| next.is_ascii_digit()).unwrap_or(rest.len()));
            let digits;
            (digits, rest) = after.split_at(after.find(|next: char| !next.is_ascii_digit()).unwrap_or(after.len()));
            let number = digits.parse().unwrap_or_default();
            match word.trim_matches(['.', '-', '_']) {
                "a" | "alpha" => version.preview = (1, number),
                "b" | "beta" => version.preview = (2, number),
                "c" | "rc" | "pre" | "preview" => version.preview = (3, number),
                "dev" => version.development = number,
                _ => version.post = Some(number),
            }
        }
        if version.development != u64::MAX && version.preview == Self::FINAL && version.post.is_none() {
            version.preview = (0, 0);
        }
        version
    }

    fn number(&self, at: usize) -> u64 {
        self.release.get(at).copied().unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn versions_sort_as_python_sorts_them_good() {
        let rising = ["1.0.dev1", "1.0a1.dev1", "1.0a1", "1.0rc1", "1.0", "1.0.post1", "1.0.1", "1.10", "1!0.1"];
        for pair in rising.windows(2) {
            assert!(Version::read(pair[0]) < Version::read(pair[1]), "{pair:?}");
        }
    }

    #[test]
    fn requirements_are_held_to_what_is_installed_good() {
        for (text, is_met) in [
            ("A.b[x,y]", true),
            ("a-b==1.4.*", true),
            ("a-b~=1.2", true),
            ("a-b~=1.2.0", false),
            ("a-b>1,!=1.4", false),
        ] {
            let all = read_all(&[text], None).unwrap();
            assert_eq!((all.len(), all[0].is_met("a_b==1.4.0\n")), (1, is_met), "{text}");
        }
    }
}
