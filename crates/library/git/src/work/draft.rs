//! The next commit of a remote branch, made without touching the repository's own files, index or branches.

use std::path::{Path, PathBuf};

use core_process::Command;

use super::Access;
use crate::{Checkout, Git, GitError};

/// These would apply the repository's habits to files that are not its own.
const PLAIN: [&str; 5] = ["autocrlf", "fsmonitor", "sparseCheckout", "splitIndex", "untrackedCache"];

pub struct Draft<'a> {
    checkout: Checkout<'a>,
    remote: &'a str,
    reference: String,
    scratch: &'a Path,
    parent: Option<String>,
    access: Access,
}

impl Git {
    /// A new, empty repository.
    pub fn init<'a>(&'a self, path: &'a Path) -> Result<Checkout<'a>, GitError> {
        let checkout = self.at(path);
        checkout.answer(self.command().arguments(["init", "--quiet", "--"]).arguments([path])).map(|_| checkout)
    }
}

impl<'a> Checkout<'a> {
    /// Unpacks the branch, if the remote has it, below the empty folder `scratch`.
    pub fn draft(
        self,
        remote: &'a str,
        branch: &str,
        scratch: &'a Path,
        access: Access,
    ) -> Result<Draft<'a>, GitError> {
        let reference = format!("refs/heads/{branch}");
        let listing =
            self.succeeded(self.git.reach(self.command(["ls-remote", "--", remote, &reference])?, access)?)?;
        let parent = listing
            .stdout
            .text()
            .lines()
            .find_map(|line| Some(line.strip_suffix(&reference)?.strip_suffix('\t')?.to_owned()));
        let draft = Draft { checkout: self, remote, reference, scratch, parent, access };
        std::fs::create_dir(draft.folder()).map_err(|_| GitError::Damaged(draft.folder()))?;
        if let Some(parent) = &draft.parent {
            let words = [
                "fetch",
                "--progress",
                "--no-tags",
                "--no-write-fetch-head",
                "--no-recurse-submodules",
                "--refmap=",
                "--",
            ];
            self.succeeded(self.git.reach(self.command(words)?.arguments([remote, &draft.reference]), access)?)?;
            self.answer(draft.command(&["read-tree", "--no-recurse-submodules", "--reset", "-u", parent])?)?;
        }
        Ok(draft)
    }
}

impl Draft<'_> {
    pub fn folder(&self) -> PathBuf {
        self.scratch.join("files")
    }

    fn command(&self, words: &[&str]) -> Result<Command, GitError> {
        let settings = PLAIN.iter().flat_map(|name| ["-c".to_owned(), format!("core.{name}=false")]);
        let command = self.checkout.command(settings)?.arguments(words);
        Ok(command.variable("GIT_INDEX_FILE", self.scratch.join("index")).variable("GIT_WORK_TREE", self.folder()))
    }

    /// Commits the folder and pushes that, unless nothing has changed. Never forces.
    pub fn publish(self, message: &str) -> Result<(), GitError> {
        let checkout = self.checkout;
        checkout.answer(self.command(&["add", "--all", "--force"])?)?;
        let tree = checkout.answer(self.command(&["write-tree"])?)?.stdout.text().trim().to_owned();
        let mut words = vec!["commit-tree", &tree, "-m", message];
        if let Some(parent) = &self.parent {
            if checkout.text(&["rev-parse", &format!("{parent}^{{tree}}")])? == tree {
                return Ok(());
            }
            words.extend(["-p", parent]);
        }
        let update = format!("{}:{}", checkout.text(&words)?, self.reference);
        let push = checkout.command([
            "push",
            "--progress",
            "--no-follow-tags",
            "--no-recurse-submodules",
            "--",
            self.remote,
            &update,
        ])?;
        checkout.succeeded(checkout.git.reach(push, self.access)?).map(drop)
    }
}
