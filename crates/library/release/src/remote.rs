//! The remote that a release's tag goes to.

use core_build::{Tool, version_after};
use core_git::Access;
use core_i18n::{Diagnostic, message};
use core_kernel::Cancellation;

use crate::{History, Next};

pub(crate) fn chosen(history: &History) -> Result<Option<String>, Diagnostic> {
    let names = history.checkout().text(&["remote"])?;
    Ok(names.lines().find(|name| *name == "origin").or(names.lines().next()).map(str::to_owned))
}

/// A call of git that will reach a server.
pub(crate) fn reaching(git: Tool, access: Access) -> Tool {
    match access {
        Access::Attended => git.asking(),
        Access::Unattended(limit) => git.variables([("GIT_TERMINAL_PROMPT", "0")]).stalling_after(limit),
    }
}

/// A clone that lacks a later version's tag would number the release too low, or take it for the newest.
pub(crate) fn require_tags(
    history: &History,
    next: &Next,
    remote: &str,
    access: Access,
    cancellation: &Cancellation,
) -> Result<(), Diagnostic> {
    let git = Tool::new(&history.top, ["git", "ls-remote", "--tags", "--refs", "--", remote]);
    let finished = reaching(git, access).run(cancellation)?;
    let listing = finished.stdout.text();
    let previous = next.previous.as_ref().and_then(|name| version_after(&history.prefix, name));
    let missing = listing
        .lines()
        .filter_map(|line| Some(line.split_once("\trefs/tags/")?.1))
        .filter_map(|name| Some((version_after(&history.prefix, name)?, name)))
        .filter(|(version, _)| version.pre.is_empty() && *version != next.number && Some(version) > previous.as_ref())
        .filter(|(version, _)| history.tags.iter().all(|tag| tag.version != *version));
    missing.max().map_or(Ok(()), |(_, tag)| {
        Err(Diagnostic::input(message!("tag-unfetched", tag = tag, remote = remote))
            .with_hint(message!("hint-fetch", remote = remote)))
    })
}
