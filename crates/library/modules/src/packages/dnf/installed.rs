//! What is installed, as rpm knows it. Dnf takes seconds to say the same.

use std::cmp::Ordering;

use crate::arguments::Arguments;
use crate::host::program::Ran;
use crate::outcome::Stop;
use crate::text::wildcard::wildcard;

pub(super) const FORMAT: &str = "%{NAME}\t%{EPOCHNUM}\t%{VERSION}\t%{RELEASE}\t%{ARCH}\n";

#[derive(PartialEq)]
pub(super) struct Package {
    pub(super) name: String,
    epoch: String,
    version: String,
    release: String,
    pub(super) architecture: String,
}

/// A question for rpm, whose answer [`read`] takes.
pub(super) fn query<'a>(arguments: &'a Arguments, words: &[&'a str]) -> Vec<&'a str> {
    let root = arguments.filled("installroot").unwrap_or("/");
    [&["rpm", "--root", root, "--query", "--queryformat", FORMAT], words].concat()
}

pub(super) fn read(answer: Ran) -> Result<Vec<Package>, Stop> {
    let package = |line: &str| {
        let parts = <[&str; 5]>::try_from(line.split('\t').collect::<Vec<_>>()).ok()?;
        let [name, epoch, version, release, architecture] = parts.map(str::to_owned);
        Some(Package { name, epoch, version, release, architecture })
    };
    Ok(answer.require()?.stdout.lines().filter_map(package).filter(|package| package.name != "gpg-pubkey").collect())
}

impl Package {
    /// `name-[epoch:]version-release.architecture`
    pub(super) fn label(&self) -> String {
        let Self { name, epoch, version, release, architecture } = self;
        let epoch = if epoch == "0" { String::new() } else { format!("{epoch}:") };
        format!("{name}-{epoch}{version}-{release}.{architecture}")
    }

    /// `wanted` is `name >= 1.0`, or as much of the label as the user cares about, with wildcards.
    pub(super) fn fits(&self, wanted: &str) -> bool {
        let Self { name, epoch, version, release, architecture } = self;
        if let [known, relation, bound] = wanted.split_whitespace().collect::<Vec<_>>()[..] {
            let sign = |order| match order {
                Ordering::Less => '<',
                Ordering::Equal => '=',
                Ordering::Greater => '>',
            };
            return known == name && relation.contains(sign(self.compare(bound)));
        }
        let is_pattern = wanted.contains(['*', '?', '[']);
        if !is_pattern && !wanted.starts_with(name) {
            return false;
        }
        let stems = [format!("{name}-{version}"), format!("{name}-{epoch}:{version}")];
        let forms = stems.into_iter().flat_map(|stem| [format!("{stem}-{release}"), stem]).chain([name.clone()]);
        let mut forms = forms.flat_map(|form| [format!("{form}.{architecture}"), form]);
        if !is_pattern {
            return forms.any(|form| form == wanted);
        }
        wildcard(wanted).is_ok_and(|pattern| forms.any(|form| pattern.is_in(&form).unwrap_or_default()))
    }

    /// The version, if `wanted` reads as one of this package. It may yet be another package's name.
    pub(super) fn version_in<'a>(&self, wanted: &'a str) -> Option<&'a str> {
        let bound = match wanted.split_whitespace().collect::<Vec<_>>()[..] {
            [name, _, bound] if name == self.name => bound,
            _ => wanted.strip_prefix(&self.name)?.strip_prefix('-')?,
        };
        let bound = bound.strip_suffix(&format!(".{}", self.architecture)).unwrap_or(bound);
        bound.starts_with(|first: char| first.is_ascii_digit()).then_some(bound)
    }

    pub(super) fn is_newer_than(&self, wanted: &str) -> bool {
        self.version_in(wanted).is_some_and(|bound| self.compare(bound).is_gt())
    }

    /// With `[epoch:]version[-release]`, in which what is left out does not count.
    fn compare(&self, bound: &str) -> Ordering {
        let (epoch, rest) = bound.split_once(':').unwrap_or((&self.epoch, bound));
        let (version, release) = rest.split_once('-').unwrap_or((rest, &self.release));
        [&self.epoch, &self.version, &self.release].map(|text| pieces(text)).cmp(&[epoch, version, release].map(pieces))
    }
}

/// In rpm's order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Piece<'a> {
    Tilde,
    End,
    Caret,
    Letters(&'a [u8]),
    Number(usize, &'a [u8]),
}

fn pieces(version: &str) -> Vec<Piece<'_>> {
    let is_alike = |left: &u8, right: &u8| {
        left.is_ascii_digit() && right.is_ascii_digit() || left.is_ascii_alphabetic() && right.is_ascii_alphabetic()
    };
    let all = version.as_bytes().chunk_by(is_alike).filter_map(|mut run| match run.first()? {
        b'~' => Some(Piece::Tilde),
        b'^' => Some(Piece::Caret),
        b'0'..=b'9' => {
            while let [b'0', rest @ ..] = run {
                run = rest;
            }
            Some(Piece::Number(run.len(), run))
        }
        other => other.is_ascii_alphabetic().then_some(Piece::Letters(run)),
    });
    all.chain([Piece::End]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn versions_sort_as_rpm_sorts_them_good() {
        let rising = ["1.0~rc1", "1.0", "1.0^git1", "1.0a", "1.0.1", "1.09", "1.10"];
        for pair in rising.windows(2) {
            assert!(pieces(pair[0]) < pieces(pair[1]), "{pair:?}");
        }
    }
}
