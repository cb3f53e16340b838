use core_process::Ending;

use super::Access;
use crate::error::essence;
use crate::{Checkout, GitError, Head, Obstacle, Status};

const SUBJECTS_SHOWN: &str = "--max-count=10";

/// What a push of the current branch would send, and where.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outgoing {
    pub branch: String,
    pub remote: String,
    pub remote_branch: String,
    pub sets_upstream: bool,
    pub commits: usize,
    /// The newest few, each as its short id and subject.
    pub subjects: Vec<String>,
    tip: String,
    /// What git is to do about submodule commits that no remote has.
    submodules: &'static str,
}

impl Checkout<'_> {
    /// Chooses the remote and its branch as `git push` would. `None` without a commit or a remote.
    pub fn outgoing(&self, status: &Status) -> Result<Option<Outgoing>, GitError> {
        status.require_branch()?;
        let (Head::Branch(branch), Some(tip)) = (&status.head, &status.commit) else { return Ok(None) };
        let listing = self.text(&["config", "--list", "-z"])?;
        let entries = || listing.split('\0').filter_map(|entry| entry.split_once('\n'));
        let setting = |key: &str| entries().rfind(|(name, _)| *name == key).map(|(_, value)| value);

        let own = |key: &str| setting(&format!("branch.{branch}.{key}"));
        let tracked_remote = own("remote").filter(|remote| *remote != "." && status.upstream.is_some());
        let mut remotes: Vec<_> =
            entries().filter_map(|(key, _)| key.strip_prefix("remote.")?.strip_suffix(".url")).collect();
        remotes.dedup();
        let remote = match (own("pushremote").or(setting("remote.pushdefault")).or(tracked_remote), remotes.as_slice())
        {
            (Some(chosen), _) => chosen,
            (None, []) => return Ok(None),
            (None, [only]) => only,
            (None, several) => several.iter().find(|remote| **remote == "origin").ok_or(Obstacle::SeveralRemotes)?,
        };
        let tracked_branch =
            own("merge").and_then(|merge| merge.strip_prefix("refs/heads/")).filter(|_| tracked_remote == Some(remote));
        let remote_branch = match (tracked_branch, setting("push.default")) {
            (Some(tracked), Some("upstream" | "tracking")) => tracked,
            // A branch begun from origin/main tracks it, and must not be pushed over it.
            (Some(tracked), mode) if tracked != branch && mode != Some("current") => {
                return Err(Obstacle::NamesDiffer { upstream: format!("{remote}/{tracked}") }.into());
            }
            _ => branch,
        };

        let theirs = if tracked_branch == Some(remote_branch) {
            "@{upstream}".to_owned()
        } else {
            format!("refs/remotes/{remote}/{remote_branch}")
        };
        let theirs = self.resolve(&theirs)?;
        let known = theirs.clone().unwrap_or_else(|| format!("--remotes={remote}"));
        let commits = self.count(&[tip, "--not", &known])?;
        match theirs.map(|theirs| self.count(&[&theirs, "--not", tip])).transpose()? {
            Some(behind @ 1..) if commits > 0 => return Err(Obstacle::Diverged { ahead: commits, behind }.into()),
            Some(behind @ 1..) => return Err(Obstacle::Behind(behind).into()),
            _ => {}
        }
        let log =
            self.text(&["log", "--format=%h %s", "--no-show-signature", SUBJECTS_SHOWN, tip, "--not", &known, "--"])?;
        Ok(Some(Outgoing {
            branch: branch.clone(),
            remote: remote.to_owned(),
            remote_branch: remote_branch.to_owned(),
            sets_upstream: status.upstream.is_none(),
            commits,
            subjects: log.lines().map(str::to_owned).collect(),
            tip: tip.clone(),
            submodules: match setting("push.recursesubmodules") {
                _ if !self.path.join(".gitmodules").exists() => "no",
                Some("on-demand" | "only") => "on-demand",
                Some("no" | "false") => "no",
                _ => "check",
            },
        }))
    }

    /// Whether pushes may go to another remote than the upstream's, so that "not ahead" settles nothing.
    pub fn pushes_elsewhere(&self) -> Result<bool, GitError> {
        Ok(self
            .optional_text(&["config", "--get-regexp", r"^(remote\.pushdefault|branch\..*\.pushremote)$"])?
            .is_some())
    }

    /// Sends exactly what was planned, with `tag` if there is one: both or neither. Never forces.
    pub fn push(&self, outgoing: &Outgoing, tag: Option<&str>, access: Access) -> Result<(), GitError> {
        let Outgoing { branch, remote, remote_branch, tip, .. } = outgoing;
        if self.resolve(&format!("refs/heads/{branch}"))?.as_ref() != Some(tip) {
            return Err(Obstacle::Moved.into());
        }
        // With both sides spelt out, a forcing refspec in the remote's config does not apply.
        let branch = format!("refs/heads/{branch}:refs/heads/{remote_branch}");
        let tag = tag.map(|tag| format!("refs/tags/{tag}:refs/tags/{tag}"));
        let flags = [outgoing.sets_upstream.then_some("--set-upstream"), tag.as_ref().map(|_| "--atomic")];
        let command = self
            .command([
                "push",
                "--porcelain",
                "--progress",
                "--no-follow-tags",
                &format!("--recurse-submodules={}", outgoing.submodules),
            ])?
            .arguments(flags.into_iter().flatten());
        let finished = self.git.reach(command.arguments(["--", remote, &branch]).arguments(tag), access)?;

        let (report, said) = (finished.stdout.text(), essence(&finished.stderr.text()));
        let mut refusals = report.lines().filter_map(|line| line.strip_prefix("!\t")?.rsplit('\t').next());
        match refusals.find(|refusal| !refusal.contains("atomic push fail")) {
            Some(refusal) if refusal.contains("(fetch first)") || refusal.contains("(non-fast-forward)") => {
                Err(GitError::RemoteAhead)
            }
            Some(refusal) => {
                let from_server = said.lines().filter(|line| line.starts_with("remote: "));
                Err(GitError::Rejected([refusal].into_iter().chain(from_server).collect::<Vec<_>>().join("\n")))
            }
            // Nothing was offered to the remote, and git blames no one else.
            None if finished.ending == Ending::Exited(1)
                && said.lines().last().is_some_and(|line| line.starts_with("error: failed to push")) =>
            {
                let (hook_said, _) = said.rsplit_once('\n').unwrap_or_default();
                Err(GitError::HookRefused(essence(&format!("{report}\n{hook_said}"))))
            }
            None if !matches!(finished.ending, Ending::Exited(_)) => Err(GitError::CutOff(finished.ending)),
            None => self.succeeded(finished).map(drop),
        }
    }
}
