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
        if !self.branches_named(branch)?.is_empty() {
            self.require_anchored(status)?;
            return Ok(Some(Move::Branch(branch.to_owned())));
        }
        if self.resolve(&format!("refs/remotes/{branch}"))?.is_some() {
            return Err(Obstacle::RemoteName(branch.to_owned()).into());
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
        let switch = ["switch", "--quiet", "--no-overwrite-ignore", "--no-recurse-submodules"];
        let (goal, head) = match to {
            Move::Branch(name) => {
                (self.branches_named(name)?.into_iter().next().unwrap_or_default(), Some(name.as_str()))
            }
            Move::NewBranch(name) => ("HEAD".to_owned(), Some(name.as_str())),
            Move::Detached(commit) => (commit.clone(), None),
        };
        let arrived = |checkout: &Checkout<'_>| {
            checkout
                .status()
                .map(|now| now.head.branch() == head && (head.is_some() || now.commit.as_ref() == Some(&goal)))
        };
        self.moving_to(
            &goal,
            access,
            || self.change(self.command(switch)?.arguments(target), access).map(drop),
            arrived,
        )
    }

    /// The local branch first, then those of remotes.
    fn branches_named(&self, branch: &str) -> Result<Vec<String>, GitError> {
        let (local, remote) = (format!("refs/heads/{branch}"), format!("refs/remotes/*/{branch}"));
        let found = self.text(&["for-each-ref", "--format=%(refname)", &local, &remote])?;
        // The first pattern also matches `<branch>/more`.
        Ok(found
            .lines()
            .filter(|name| *name == local || name.starts_with("refs/remotes/"))
            .map(str::to_owned)
            .collect())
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
