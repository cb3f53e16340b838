use core_process::Ending;

use super::Access;
use crate::{Checkout, GitError, Head, Obstacle, Status};

/// Where to put HEAD. No branch is ever moved or reset.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Move {
    /// A branch that exists here or on a remote.
    Branch(String),
    NewBranch(String),
    Detached(String),
}

pub fn is_valid_branch(name: &str) -> bool {
    name != "@" && git2::Branch::name_is_valid(name).unwrap_or(false)
}

impl Checkout<'_> {
    /// `None` if it is on that branch already. With `create`, one that exists is simply used.
    pub fn move_to_branch(&self, status: &Status, branch: &str, create: bool) -> Result<Option<Move>, GitError> {
        if status.head.branch() == Some(branch) {
            return Ok(None);
        }
        status.require_settled()?;
        let patterns = [format!("refs/heads/{branch}"), format!("refs/remotes/*/{branch}")];
        let found = self.text(&["for-each-ref", "--format=%(refname)", &patterns[0], &patterns[1]])?;
        // The first pattern also matches `<branch>/more`.
        if found.lines().any(|name| name == patterns[0] || name.starts_with("refs/remotes/")) {
            self.require_anchored(status)?;
            return Ok(Some(Move::Branch(branch.to_owned())));
        }
        if create {
            Ok(Some(Move::NewBranch(branch.to_owned())))
        } else {
            Err(Obstacle::NoSuchBranch(branch.to_owned()).into())
        }
    }

    /// To `commit`: on `branch` if that is where the branch stands, else detached. `None` if it is there.
    pub fn move_to_commit(
        &self,
        status: &Status,
        commit: &str,
        branch: Option<&str>,
    ) -> Result<Option<Move>, GitError> {
        status.require_committed()?;
        let standing_there = match branch {
            Some(branch) => {
                (self.resolve(&format!("refs/heads/{branch}"))?.as_deref() == Some(commit)).then_some(branch)
            }
            None => None,
        };
        if status.commit.as_deref() == Some(commit) && (status.head != Head::Detached || standing_there.is_none()) {
            return Ok(None);
        }
        self.require_anchored(status)?;
        Ok(Some(
            standing_there.map_or_else(|| Move::Detached(commit.to_owned()), |branch| Move::Branch(branch.to_owned())),
        ))
    }

    /// Uncommitted edits come along if they can; otherwise nothing changes.
    pub fn switch(&self, to: &Move, access: Access) -> Result<(), GitError> {
        let target = match to {
            Move::Branch(name) => ["--guess", name],
            Move::NewBranch(name) => ["--create", name],
            Move::Detached(commit) => ["--detach", commit],
        };
        self.change(self.command(["switch", "--quiet", "--no-overwrite-ignore"])?.arguments(target), access).map(drop)
    }

    /// Fetches `commit` unless it is here.
    pub fn obtain(&self, commit: &str, access: Access) -> Result<(), GitError> {
        if self.resolve(commit)?.is_none() {
            self.fetch(false, access)?;
        }
        if self.resolve(commit)?.is_none() {
            // It is on no branch that we follow, but the server may still have it.
            let remote = self.text(&["ls-remote", "--get-url"])?;
            let finished = self.git.reach(self.command(["fetch", "--progress", "--", &remote, commit])?, access)?;
            if !matches!(finished.ending, Ending::Exited(_)) {
                return Err(self.failure(&finished));
            }
        }
        self.resolve(commit)?.map(drop).ok_or_else(|| GitError::NoSuchCommit(commit.to_owned()))
    }

    /// How many of HEAD's commits no remote is known to have.
    pub fn unpushed(&self) -> Result<usize, GitError> {
        self.count(&["HEAD", "--not", "--remotes"])
    }

    fn require_anchored(&self, status: &Status) -> Result<(), GitError> {
        if status.head == Head::Detached && self.count(&["HEAD", "--not", "--branches", "--tags", "--remotes"])? > 0 {
            return Err(Obstacle::Stranded.into());
        }
        Ok(())
    }
}
