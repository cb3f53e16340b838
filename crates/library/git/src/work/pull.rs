use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::Access;
use crate::{Checkout, Git, GitError, Obstacle, Operation, Status};

const UPSTREAM: &str = "@{upstream}";

/// How a branch catches up with its upstream.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Integration {
    FastForward,
    Rebase,
}

impl Integration {
    /// `None` if there is nothing to catch up with.
    pub fn choose(status: &Status, may_rebase: bool) -> Result<Option<Self>, Obstacle> {
        status.require_branch()?;
        match (status.ahead, status.behind) {
            (_, 0) => Ok(None),
            (0, _) => Ok(Some(Self::FastForward)),
            _ if may_rebase => status.require_committed().map(|()| Some(Self::Rebase)),
            (ahead, behind) => Err(Obstacle::Diverged { ahead, behind }),
        }
    }
}

impl Checkout<'_> {
    /// Fetches the branch's remote, or else the default one. Returns how many refs changed.
    pub fn fetch(&self, prune: bool, access: Access) -> Result<usize, GitError> {
        let command = self.command(["fetch", "--progress", "--no-prune-tags"])?.arguments(prune.then_some("--prune"));
        let finished = self.succeeded(self.git.reach(command, access)?)?;
        Ok(finished
            .stderr
            .text()
            .lines()
            .filter(|line| line.contains(" -> ") && !line.ends_with("-> FETCH_HEAD"))
            .count())
    }

    /// [`Checkout::status`], with a branch that has no commit yet counted as behind its upstream. git
    /// does not compare those, and a clone of an empty repository would never catch up.
    pub fn status_for_pull(&self) -> Result<Status, GitError> {
        let mut status = self.status()?;
        if let Some(upstream) = status.upstream.as_ref().filter(|_| status.commit.is_none())
            && let Some(tip) = self.resolve(&format!("refs/remotes/{upstream}"))?
        {
            status.behind = self.count(&[&tip])?;
        }
        Ok(status)
    }

    /// Succeeds, or leaves the branch, the index and every file as they were.
    pub fn integrate(&self, how: Integration, access: Access) -> Result<(), GitError> {
        let before = self.status()?;
        let step = || match how {
            Integration::FastForward => self.fast_forward(before.head.branch().unwrap_or_default(), access),
            Integration::Rebase => self.rebase(access),
        };
        self.moving_to(UPSTREAM, access, step, |checkout| {
            checkout.status().map(|now| now.operation.is_none() && now.commit != before.commit)
        })
    }

    /// Each option overrides a setting that would stash, squash, merge, or overwrite an ignored file.
    fn fast_forward(&self, branch: &str, access: Access) -> Result<(), GitError> {
        let settings = [format!("--config-env=branch.{branch}.mergeOptions=CORE_NOTHING"), "merge".to_owned()];
        let merge = ["--ff-only", "--no-autostash", "--no-squash", "--no-overwrite-ignore", "--quiet", UPSTREAM];
        self.change(self.command(settings)?.arguments(merge).variable("CORE_NOTHING", ""), access).map(drop)
    }

    fn rebase(&self, access: Access) -> Result<(), GitError> {
        // A rebase drops a merge, and with it whatever was edited in the merge itself.
        if self.count(&["--merges", "@{upstream}..HEAD"])? > 0 {
            return Err(Obstacle::Merges.into());
        }
        self.require_room_to_rebase()?;
        // With a fork point, git drops commits that the upstream once had and was then forced to forget.
        let settings = ["-c", "rebase.updateRefs=false", "-c", "submodule.recurse=false"];
        let rebase = settings.into_iter().chain([
            "rebase",
            "--no-autostash",
            "--no-autosquash",
            "--no-fork-point",
            "--quiet",
            UPSTREAM,
        ]);
        let Err(error) = self.change(self.command(rebase)?, access) else { return Ok(()) };

        let git = Git::uninterruptible();
        let checkout = git.at(self.path);
        if checkout.status()?.operation != Some(Operation::Rebase) {
            return Err(error);
        }
        let conflicts = checkout.paths(&["diff", "--name-only", "--diff-filter=U", "-z"]).unwrap_or_default();
        checkout.answer(checkout.command(["rebase", "--abort"])?.timeout(Duration::from_secs(120)))?;
        Err(if conflicts.is_empty() { error } else { Obstacle::RebaseConflict(names(conflicts)).into() })
    }

    /// A rebase overwrites ignored files without a word, and has no flag against it.
    fn require_room_to_rebase(&self) -> Result<(), GitError> {
        let incoming =
            self.paths(&["diff", "--name-only", "--no-renames", "--diff-filter=A", "-z", "HEAD", UPSTREAM, "--"])?;
        let replayed = self.paths(&[
            "log",
            "--format=",
            "--name-only",
            "--no-renames",
            "--no-show-signature",
            "-z",
            "@{upstream}..HEAD",
            "--",
        ])?;
        let tracked: HashSet<_> = self.paths(&["ls-files", "-z"])?.into_iter().collect();
        let mut in_the_way = BTreeSet::new();
        for path in incoming.iter().chain(&replayed).filter(|path| !tracked.contains(*path)) {
            let occupied = |part: &&Path| {
                self.path.join(part).symlink_metadata().is_ok_and(|found| !found.is_dir() || *part == path)
            };
            let parts = path.ancestors().take_while(|part| !part.as_os_str().is_empty());
            in_the_way.extend(parts.filter(occupied).filter(|part| !tracked.contains(*part)).map(Path::to_owned));
        }
        if in_the_way.is_empty() { Ok(()) } else { Err(Obstacle::InTheWay(names(in_the_way)).into()) }
    }
}

fn names(paths: impl IntoIterator<Item = PathBuf>) -> Vec<String> {
    paths.into_iter().map(|path| path.to_string_lossy().into_owned()).collect()
}
