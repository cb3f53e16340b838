//! The commits and version tags of one project in a repository.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use core_build::{tag_prefix, triggering_tag, version_after};
use core_git::{Checkout, Git};
use core_i18n::{Diagnostic, message};
use core_kernel::Cancellation;
use semver::Version;

use crate::commit::Change;

pub struct History {
    git: Git,
    pub(crate) top: PathBuf,
    pub(crate) head: String,
    /// What comes before the `v` in this project's tags.
    pub(crate) prefix: String,
    /// In a monorepo, only commits that touch this count.
    folder: Option<String>,
    /// Lowest first.
    pub(crate) tags: Vec<Tag>,
    is_shallow: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Tag {
    pub(crate) name: String,
    pub(crate) version: Version,
    pub(crate) commit: String,
}

/// Some commits, which can be handed out to releases by ancestry.
pub(crate) struct Log {
    /// Children before parents.
    commits: Vec<Commit>,
    places: HashMap<String, usize>,
}

struct Commit {
    parents: Vec<String>,
    /// It is no merge, and touches the project.
    counts: bool,
    change: Option<Change>,
    is_taken: bool,
}

/// `go/` of `go/v1.2.3`.
pub(crate) fn prefix_of(name: &str) -> Option<&str> {
    name.rfind('/').map(|slash| &name[..=slash])
}

impl History {
    /// Without a `prefix`, a project in `sub` has the tags `sub/v…` if there are any, and else the plain ones.
    pub fn open(root: &Path, prefix: Option<&str>, cancellation: &Cancellation) -> Result<Self, Diagnostic> {
        let outside =
            || Diagnostic::input(message!("not-a-repository", folder = root)).with_hint(message!("hint-git-init"));
        let top = core_git::checkout_around(root).ok_or_else(outside)?.to_owned();
        let git = Git::find(cancellation)?;
        let checkout = git.at(&top);
        let head = checkout.resolve("HEAD")?.ok_or_else(|| Diagnostic::input(message!("no-commits")))?;
        let is_shallow = checkout.text(&["rev-parse", "--is-shallow-repository"])? == "true";
        let listing = checkout.text(&[
            "for-each-ref",
            "--format=%(refname:strip=2) %(objectname) %(*objectname)",
            "refs/tags",
        ])?;
        let all: Vec<_> = listing
            .lines()
            .filter_map(|line| Some((line.split(' ').next()?, line.trim_end().rsplit(' ').next()?)))
            .collect();

        let own = (root != top).then(|| format!("{}/", core_io::relative(root, &top).display()));
        let names = Vec::from_iter(all.iter().map(|(name, _)| *name));
        let on_head = Vec::from_iter(all.iter().filter(|(_, commit)| *commit == head).map(|(name, _)| *name));
        let prefix = tag_prefix(&top, root, prefix, &names, &on_head);
        if prefix.starts_with('-')
            || (!prefix.is_empty() && checkout.text(&["check-ref-format", &format!("refs/tags/{prefix}v1")]).is_err())
        {
            return Err(Diagnostic::input(message!("prefix-invalid", prefix = prefix)));
        }
        let folder = own
            .or(Some(prefix.clone()).filter(|prefix| prefix.ends_with('/') && top.join(prefix).is_dir()))
            .filter(|_| !prefix.is_empty());
        let tag = |(name, commit): &(&str, &str)| {
            Some(Tag { name: (*name).into(), version: version_after(&prefix, name)?, commit: (*commit).into() })
        };
        let mut tags: Vec<_> = all.iter().filter_map(tag).collect();
        tags.sort_by(|left, right| left.version.cmp(&right.version));
        Ok(Self { git, top, head, prefix, folder, tags, is_shallow })
    }

    pub(crate) fn checkout(&self) -> Checkout<'_> {
        self.git.at(&self.top)
    }

    pub(crate) fn require_depth(&self) -> Result<(), Diagnostic> {
        if self.is_shallow {
            Err(Diagnostic::input(message!("shallow")).with_hint(message!("hint-unshallow")))
        } else {
            Ok(())
        }
    }

    pub(crate) fn resolve(&self, revision: &str) -> Result<String, Diagnostic> {
        let named =
            self.tags.iter().find(|tag| tag.name == revision || tag.name.strip_prefix(&self.prefix) == Some(revision));
        let found = named.map_or_else(|| self.checkout().resolve(revision), |tag| Ok(Some(tag.commit.clone())))?;
        found.ok_or_else(|| Diagnostic::input(message!("revision-unknown", name = revision)))
    }

    /// Of several, the one that CI runs for, and else the highest.
    pub(crate) fn tag_on(&self, commit: &str) -> Option<&Tag> {
        let (own, triggering) = (|| self.tags.iter().filter(|tag| tag.commit == commit), triggering_tag());
        own().find(|tag| Some(&tag.name) == triggering.as_ref()).or(own().next_back())
    }

    /// The tags on the ancestors of `commit`, lowest first.
    pub(crate) fn tags_before(&self, commit: &str) -> Result<Vec<&Tag>, Diagnostic> {
        let listing = self.checkout().text(&[
            "for-each-ref",
            &format!("--merged={commit}"),
            "--format=%(refname:strip=2)",
            "refs/tags",
        ])?;
        let reached: HashSet<_> = listing.lines().collect();
        Ok(self.tags.iter().filter(|tag| tag.commit != commit && reached.contains(&*tag.name)).collect())
    }

    /// What `to` has and `from` has not.
    pub(crate) fn log(&self, from: Option<&str>, to: &str) -> Result<Log, Diagnostic> {
        let range = from.map_or(to.to_owned(), |from| format!("{from}..{to}"));
        let git = |words: &[&str]| self.checkout().text(words);
        // Asked apart, because a log of one folder has lost the commits that the tags are on.
        let touching = self
            .folder
            .as_ref()
            .map(|folder| {
                git(&["rev-list", "--full-history", "--no-merges", &range, "--", &format!(":(literal){folder}")])
            })
            .transpose()?;
        let touching: Option<HashSet<_>> = touching.as_ref().map(|listing| listing.lines().collect());
        let listing = git(&[
            "log",
            "-z",
            "--topo-order",
            "--no-show-signature",
            "--encoding=UTF-8",
            "--format=%H %P%n%B",
            &range,
            "--",
        ])?;
        let mut log = Log { commits: Vec::new(), places: HashMap::new() };
        for (names, message) in listing.split('\0').filter_map(|entry| entry.split_once('\n')) {
            let mut names = names.split_whitespace();
            let (id, parents) = (names.next().unwrap_or_default(), Vec::from_iter(names.map(str::to_owned)));
            let counts = parents.len() < 2 && touching.as_ref().is_none_or(|touching| touching.contains(id));
            log.places.insert(id.to_owned(), log.commits.len());
            log.commits.push(Commit { parents, counts, change: Change::parse(id, message), is_taken: false });
        }
        Ok(log)
    }
}

impl Log {
    pub(crate) fn has(&self, commit: &str) -> bool {
        self.places.contains_key(commit)
    }

    pub(crate) fn is_empty(&self) -> bool {
        !self.commits.iter().any(|commit| commit.counts)
    }

    /// The changes in `tip` and its ancestors that nobody has taken yet, newest first.
    pub(crate) fn take(&mut self, tip: &str) -> Vec<Change> {
        let (mut waiting, mut taken) = (Vec::from_iter(self.places.get(tip).copied()), Vec::new());
        while let Some(place) = waiting.pop() {
            if !std::mem::replace(&mut self.commits[place].is_taken, true) {
                taken.push(place);
                waiting.extend(self.commits[place].parents.iter().filter_map(|parent| self.places.get(parent)));
            }
        }
        taken.sort_unstable();
        taken
            .into_iter()
            .filter_map(|place| self.commits[place].change.take().filter(|_| self.commits[place].counts))
            .collect()
    }
}
