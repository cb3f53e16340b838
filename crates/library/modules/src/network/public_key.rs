//! A line of `authorized_keys`.

use std::fmt;

#[derive(Clone)]
pub(super) struct PublicKey {
    pub(super) options: Vec<String>,
    kind: String,
    pub(super) key: String,
    pub(super) comment: String,
}

impl PublicKey {
    pub(super) fn read(line: &str) -> Option<Self> {
        let line = Some(line.trim()).filter(|line| !line.starts_with('#'))?;
        let is_kind = |word: &str| {
            ["ssh-", "ecdsa-", "sk-", "rsa-sha2-", "webauthn-"].iter().any(|start| word.starts_with(start))
        };
        let words = pieces(line, &[' ', '\t']);
        let position = words.iter().position(|word| is_kind(word))?;
        let (options, [kind, key, comment @ ..]) = words.split_at(position) else { return None };
        let (kind, key, comment) = ((*kind).to_owned(), (*key).to_owned(), comment.join(" "));
        Some(Self { options: self::options(&options.join(",")), kind, key, comment })
    }

    /// The order of options means nothing.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        let has_options_of = |one: &Self, other: &Self| other.options.iter().all(|option| one.options.contains(option));
        (&self.kind, &self.key, &self.comment) == (&other.kind, &other.key, &other.comment)
            && has_options_of(self, other)
            && has_options_of(other, self)
    }
}

impl fmt::Display for PublicKey {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let gap = if self.options.is_empty() { "" } else { " " };
        write!(formatter, "{}{gap}{} {} {}", self.options.join(","), self.kind, self.key, self.comment)
    }
}

pub(super) fn options(text: &str) -> Vec<String> {
    pieces(text, &[',']).into_iter().map(|option| option.trim().to_owned()).collect()
}

/// Splits at separators that are not inside double quotes.
fn pieces<'a>(text: &'a str, separators: &[char]) -> Vec<&'a str> {
    let (mut is_quoted, mut previous) = (false, ' ');
    let is_gap = |character| {
        is_quoted ^= character == '"' && previous != '\\';
        previous = character;
        !is_quoted && separators.contains(&character)
    };
    text.split(is_gap).filter(|piece| !piece.is_empty()).collect()
}
