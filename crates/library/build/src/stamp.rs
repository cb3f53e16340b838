//! What a build says about itself, and the templates that put that into flags and names.

use std::path::Path;

use core_git::Git;
use core_i18n::{Diagnostic, message};
use core_kernel::Cancellation;
use jiff::Timestamp;
use semver::Version;

use crate::tool::without_tokens;
use crate::{Target, naming};

/// The earliest time that a zip file can hold.
pub(crate) const YEAR_1980: i64 = 315_532_800;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stamp {
    /// With its `v`.
    pub version: String,
    /// Empty outside a repository.
    pub commit: String,
    /// `SOURCE_DATE_EPOCH`, else the commit's.
    pub time: Timestamp,
}

/// The version of a tag such as `v1.2.3`, `1.2.3` or `go/v1.2.3`.
pub fn version_in(tag: &str) -> Option<Version> {
    let last = tag.rsplit('/').next()?;
    Version::parse(last.strip_prefix('v').unwrap_or(last)).ok()
}

impl Stamp {
    /// The version is the one given, else the tag that CI runs for, else that on HEAD, else as `git describe` has it.
    pub fn read(root: &Path, given: Option<&str>, cancellation: &Cancellation) -> Result<Self, Diagnostic> {
        let (top, mut facts) = (core_git::checkout_around(root), String::new());
        let git = top.map(|_| Git::find(cancellation)).transpose()?;
        let checkout = git.as_ref().zip(top).map(|(git, top)| git.at(top));
        if let Some(checkout) = checkout {
            facts = checkout.text(&[
                "log",
                "-1",
                "--ignore-missing",
                "--no-show-signature",
                "--decorate=short",
                "--format=%H%n%ct%n%D",
                "HEAD",
                "--",
            ])?;
        }
        let mut lines = facts.lines();
        let (commit, seconds) =
            (lines.next().unwrap_or_default().to_owned(), lines.next().and_then(|text| text.parse().ok()));
        let tags: Vec<_> =
            lines.flat_map(|line| line.split(", ")).filter_map(|name| name.strip_prefix("tag: ")).collect();
        let version = match checkout.zip(top).filter(|_| !commit.is_empty()) {
            Some((checkout, top)) if given.is_none() => naming::version(&checkout, top, root, &tags)?,
            _ => given.map(str::to_owned),
        };
        let version = match version {
            Some(name) => with_v(&name)?,
            None if commit.is_empty() => "v0.0.0-dev".into(),
            None => format!("v0.0.0-g{commit:.7}"),
        };
        let invalid = || Diagnostic::input(message!("epoch-invalid"));
        let chosen = std::env::var("SOURCE_DATE_EPOCH")
            .ok()
            .filter(|text| !text.is_empty())
            .map(|text| text.trim().parse::<u32>().map_err(|_| invalid()));
        let seconds = chosen.transpose()?.map(i64::from).or(seconds).unwrap_or(YEAR_1980);
        Ok(Self { version, commit, time: Timestamp::from_second(seconds).map_err(|_| invalid())? })
    }

    /// Fills in `{{.Version}}` and its like. `guard` sees each value, to quote it for a shell.
    pub fn expand(
        &self,
        text: &str,
        project: &str,
        target: Option<Target>,
        guard: impl Fn(String) -> String,
    ) -> Result<String, Diagnostic> {
        let (mut rest, mut result) = (text, String::new());
        while let Some((before, (action, after))) =
            rest.split_once("{{").and_then(|(before, opened)| Some((before, opened.split_once("}}")?)))
        {
            let name = action.trim().trim_start_matches('.');
            let value = match (name.to_lowercase().as_str(), target) {
                ("version" | "tag", _)
                    if before.ends_with('v') && !before[..before.len() - 1].ends_with(char::is_alphanumeric) =>
                {
                    self.version.trim_start_matches('v').to_owned()
                }
                ("version" | "tag", _) => self.version.clone(),
                // As in Go's templates, for a hook such as `go list -f '{{"{{"}}.Dir}}'`.
                ("\"{{\"", _) => {
                    result.extend([before, "{{"]);
                    rest = after;
                    continue;
                }
                ("commit", _) => self.commit.clone(),
                ("shortcommit", _) => format!("{:.7}", self.commit),
                ("date", _) => self.time.to_string(),
                ("project" | "projectname" | "name", _) => project.to_owned(),
                ("os", Some(target)) => target.os.to_owned(),
                ("arch", Some(target)) => target.arch.to_owned(),
                _ => {
                    return Err(Diagnostic::input(message!(
                        "template-unknown",
                        name = action.trim(),
                        text = without_tokens(text)
                    ))
                    .with_hint(message!("hint-template")));
                }
            };
            result.extend([before, &guard(value)]);
            rest = after;
        }
        Ok(result + rest)
    }
}

fn with_v(name: &str) -> Result<String, Diagnostic> {
    let last = name.rsplit('/').next().unwrap_or(name);
    if last.is_empty() || !last.chars().all(|character| character.is_ascii_alphanumeric() || ".+-_".contains(character))
    {
        return Err(Diagnostic::input(message!("version-invalid", name = name)));
    }
    Ok(if last.starts_with(|first: char| first.is_ascii_digit()) { format!("v{last}") } else { last.to_owned() })
}

/// Fills in `$NAME` and `${NAME}`; `$$` is a dollar. `on_unset` hears of each that becomes nothing.
pub(crate) fn expand_variables(text: &str, mut on_unset: impl FnMut(&str)) -> String {
    let (mut rest, mut result) = (text, String::new());
    while let Some((before, after)) = rest.split_once('$') {
        let end =
            after.find(|character: char| !character.is_ascii_alphanumeric() && character != '_').unwrap_or(after.len());
        let (name, after) =
            after.strip_prefix('{').and_then(|inner| inner.split_once('}')).unwrap_or(after.split_at(end));
        result += before;
        rest = after;
        match std::env::var(name) {
            _ if name.is_empty() => (result, rest) = (result + "$", after.strip_prefix('$').unwrap_or(after)),
            Ok(value) => result += &value,
            Err(_) => on_unset(name),
        }
    }
    result + rest
}
