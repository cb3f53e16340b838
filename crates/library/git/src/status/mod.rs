//! What `git status --porcelain=v2 --branch` would say, as counts.

mod native;
mod operation;
mod porcelain;

use crate::layout::{Layout, read_or_empty};
use crate::{Checkout, GitError};
pub(crate) use native::{Surroundings, Unsure};
pub use operation::Operation;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Head {
    Branch(String),
    /// A branch with no commit yet.
    Unborn(String),
    #[default]
    Detached,
}

impl Head {
    pub fn branch(&self) -> Option<&str> {
        match self {
            Self::Branch(name) | Self::Unborn(name) => Some(name),
            Self::Detached => None,
        }
    }
}

/// Counts of git's status lines. A file that is both staged and changed again counts in both; a wholly
/// untracked folder counts once.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Changes {
    pub staged: usize,
    pub modified: usize,
    pub untracked: usize,
    pub conflicted: usize,
}

impl Changes {
    pub fn any(&self) -> bool {
        *self != Self::default()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Status {
    pub head: Head,
    pub commit: Option<String>,
    /// As in `origin/main`.
    pub upstream: Option<String>,
    /// The upstream is configured, but its branch is no more.
    pub upstream_gone: bool,
    /// A branch that has no upstream although the repository has a remote.
    pub unpublished: bool,
    pub ahead: usize,
    pub behind: usize,
    pub changes: Changes,
    pub stashes: usize,
    pub operation: Option<Operation>,
}

impl Checkout<'_> {
    /// Writes nothing and takes no lock. Large trees are scanned on the current rayon pool.
    pub fn status(&self) -> Result<Status, GitError> {
        let layout = Layout::read(self.path);
        let attempt = layout
            .as_ref()
            .map_err(|_| Unsure::from("unreadable .git"))
            .and_then(|layout| native::status(self, layout));
        let mut status = match attempt {
            Ok(status) => status,
            Err(Unsure(reason)) => {
                tracing::debug!(path = ?self.path, %reason, "asking git");
                porcelain::status(self)?
            }
        };
        let layout = layout.map_err(|_| GitError::Damaged(self.path.to_owned()))?;
        status.operation = operation::unfinished(self, &layout)?;
        // git before 2.35 leaves the count out, and git2 would create the log in order to read it.
        if status.stashes == 0 && !layout.shares("reftable") {
            let log = read_or_empty(&layout.common.join("logs/refs/stash")).unwrap_or_default();
            status.stashes = log.split_inclusive(|byte| *byte == b'\n').filter(|line| is_log_entry(line)).count();
        }
        Ok(status)
    }
}

/// Like git, passes over a line that is damaged or cut short.
fn is_log_entry(line: &[u8]) -> bool {
    let is_id = |word: &&[u8]| word.len() >= 40 && word.iter().all(u8::is_ascii_hexdigit);
    line.ends_with(b"\n") && line.contains(&b'>') && line.split(|byte| *byte == b' ').take(2).filter(is_id).count() == 2
}
