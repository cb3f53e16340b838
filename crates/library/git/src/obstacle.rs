use core_i18n::{Diagnostic, Explain, Message, message};

use crate::{Head, Operation, Status};

/// Why something was not attempted, or was undone. The repository is as it was.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    Unfinished(Operation),
    Conflicted,
    Uncommitted,
    Detached,
    /// HEAD has commits that no branch, tag or remote has, and leaving it would strand them.
    Stranded,
    Behind(usize),
    Diverged {
        ahead: usize,
        behind: usize,
    },
    /// Files whose content, which git has no copy of, would be overwritten.
    InTheWay(Vec<String>),
    RebaseConflict(Vec<String>),
    NoSuchBranch(String),
    /// The branch tracks one of another name, and `push.default` does not say which to push to.
    NamesDiffer {
        upstream: String,
    },
    SeveralRemotes,
    /// The commits to rebase include a merge.
    Merges,
    /// As in `origin/main`.
    RemoteName(String),
    /// Committing everything would commit nothing, and discard what is staged.
    CancelsOut,
    /// It is no longer as it was when the plan was shown.
    Moved,
    /// The message was left empty, or the editor or a hook failed and has said so on the terminal.
    Abandoned,
}

impl Obstacle {
    /// The same in every language and release.
    pub fn code(&self) -> &'static str {
        match self {
            Self::Unfinished(_) => "operation",
            Self::Conflicted => "conflicted",
            Self::Uncommitted => "dirty",
            Self::Detached => "detached",
            Self::Stranded => "stranded",
            Self::Behind(_) => "behind",
            Self::Diverged { .. } => "diverged",
            Self::InTheWay(_) => "would_overwrite",
            Self::RebaseConflict(_) => "rebase_conflict",
            Self::NoSuchBranch(_) => "no_such_branch",
            Self::NamesDiffer { .. } => "names_differ",
            Self::SeveralRemotes => "several_remotes",
            Self::Moved => "moved",
            Self::Merges => "merges",
            Self::RemoteName(_) => "remote_name",
            Self::CancelsOut => "cancels_out",
            Self::Abandoned => "abandoned",
        }
    }
}

impl Explain for Obstacle {
    fn explain(&self) -> Diagnostic {
        let some = |files: &[String]| match files.split_at_checked(5) {
            Some((first, rest @ [_, ..])) => message!("files-and-more", files = first.join(", "), count = rest.len()),
            _ => Message::verbatim(files.join(", ")),
        };
        let (what, hint) = match self {
            Self::Unfinished(operation) => {
                (message!("obstacle-unfinished", operation = operation.name()), message!("hint-status"))
            }
            Self::Conflicted => (message!("obstacle-conflicted"), message!("hint-status")),
            Self::Uncommitted => (message!("obstacle-uncommitted"), message!("hint-commit")),
            Self::Detached => (message!("obstacle-detached"), message!("hint-branch")),
            Self::Stranded => (message!("obstacle-stranded"), message!("hint-branch")),
            Self::Behind(behind) => (message!("obstacle-behind", behind = *behind), message!("hint-pull")),
            Self::Diverged { ahead, behind } => {
                (message!("obstacle-diverged", ahead = *ahead, behind = *behind), message!("hint-rebase"))
            }
            Self::InTheWay(files) => (message!("obstacle-in-the-way", files = some(files)), message!("hint-move")),
            Self::RebaseConflict(files) => {
                (message!("obstacle-rebase-conflict", files = some(files)), message!("hint-resolve"))
            }
            Self::NoSuchBranch(branch) => {
                (message!("obstacle-no-such-branch", branch = branch), message!("hint-create"))
            }
            Self::NamesDiffer { upstream } => {
                (message!("obstacle-names-differ", upstream = upstream), message!("hint-publish"))
            }
            Self::SeveralRemotes => (message!("obstacle-several-remotes"), message!("hint-publish")),
            Self::Abandoned => (message!("obstacle-abandoned"), message!("hint-again")),
            Self::Merges => (message!("obstacle-merges"), message!("hint-merge")),
            Self::RemoteName(name) => (message!("obstacle-remote-name", name = name), message!("hint-remote-name")),
            Self::CancelsOut => (message!("obstacle-cancels-out"), message!("hint-staged")),
            Self::Moved => (message!("obstacle-moved"), message!("hint-again")),
        };
        Diagnostic::failed(what).with_hint(hint)
    }
}

impl Status {
    /// Nothing is half done.
    pub fn require_settled(&self) -> Result<(), Obstacle> {
        match self.operation {
            Some(operation) => Err(Obstacle::Unfinished(operation)),
            None if self.changes.conflicted > 0 => Err(Obstacle::Conflicted),
            None => Ok(()),
        }
    }

    /// Settled and on a branch, where a new commit is safe.
    pub fn require_branch(&self) -> Result<(), Obstacle> {
        self.require_settled()?;
        if self.head == Head::Detached { Err(Obstacle::Detached) } else { Ok(()) }
    }

    /// Settled, with every tracked file committed.
    pub fn require_committed(&self) -> Result<(), Obstacle> {
        self.require_settled()?;
        if self.changes.staged + self.changes.modified > 0 { Err(Obstacle::Uncommitted) } else { Ok(()) }
    }
}
