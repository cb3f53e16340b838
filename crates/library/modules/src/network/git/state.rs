//! The checkout and its origin, as one round trip shows them.

use core_i18n::message;

use super::client::Git;
use super::refs::Refs;
use crate::host::program::Ran;
use crate::outcome::Stop;
use crate::task::Task;

pub(super) struct State {
    pub(super) exists: bool,
    pub(super) git_folder: String,
    /// That folder is the `separate_git_dir`.
    pub(super) is_apart: bool,
    pub(super) url: String,
    pub(super) commit: Option<String>,
    /// `None` when it is detached.
    pub(super) branch: Option<String>,
    pub(super) is_modified: bool,
    pub(super) has_submodules: bool,
    pub(super) local: Refs,
    /// What `version` means without asking the origin.
    pub(super) resolved: Option<String>,
    /// The origin's own branch, when it was cloned.
    usual_branch: Option<String>,
    listing: Ran,
}

impl State {
    pub(super) fn read(task: &mut Task<'_>, git: &Git<'_>, asks_origin: bool) -> Result<Self, Stop> {
        let (is_bare, plain) =
            (git.arguments.flag("bare"), |words: &[&str]| words.iter().map(|word| (*word).to_owned()).collect());
        let only = |is_wanted: bool, words| if is_wanted { words } else { plain(&["true"]) };
        let (marker, remote) = (format!("{}/{}", git.folder, if is_bare { "config" } else { ".git" }), git.remote);
        let listing = git.prepared(git.anywhere(&["ls-remote", "--", &git.url, "HEAD", "refs/heads/*", "refs/tags/*"]));
        let is_listed = asks_origin && git.arguments.flag("update");
        let [exists, modules, place, url, branch, usual, refs, resolved, status, apart, listed] = git.ask_host(
            task,
            [
                plain(&["test", "-e", &marker]),
                plain(&["test", "-f", &format!("{}/.gitmodules", git.folder)]),
                git.words(&["rev-parse", "--git-dir"]),
                git.words(&["config", "--get", &format!("remote.{remote}.url")]),
                git.words(&["symbolic-ref", "-q", "HEAD"]),
                git.words(&["symbolic-ref", "-q", &format!("refs/remotes/{remote}/HEAD")]),
                git.words(&["show-ref", "--head", "--dereference"]),
                only(
                    git.version != "HEAD",
                    git.words(&["rev-parse", "-q", "--verify", &format!("{}^{{commit}}", git.version)]),
                ),
                only(!is_bare && is_listed, git.words(&["status", "--porcelain", "--untracked-files=no"])),
                only(git.apart.is_some(), plain(&["readlink", "-f", git.apart.as_deref().unwrap_or_default()])),
                only(is_listed, listing.clone()),
            ],
        )?;
        let exists = exists.is_good() && !git.folder.is_empty();
        let line = |ran: &Ran| ran.stdout.strip_suffix('\n').filter(|_| exists && ran.is_good()).map(str::to_owned);
        let after = |ran: &Ran, prefix: &str| Some(line(ran)?.strip_prefix(prefix)?.to_owned());
        if let Some(failed) = [&place, &status].into_iter().find(|ran| exists && !ran.is_good() || ran.is_absent()) {
            return Err(failed.failure());
        }
        let [listing] = if asks_origin && !is_listed && !exists { git.ask_host(task, [listing])? } else { [listed] };
        let local = if exists { Refs::read(&refs.stdout) } else { Refs::default() };
        Ok(Self {
            exists,
            git_folder: crate::host::path::join(&git.folder, &line(&place).unwrap_or_default()),
            is_apart: line(&apart) == line(&place),
            url: line(&url).unwrap_or_default(),
            commit: local.get("HEAD").map(str::to_owned),
            branch: after(&branch, "refs/heads/"),
            is_modified: line(&status).is_some(),
            has_submodules: modules.is_good(),
            local,
            resolved: line(&resolved),
            usual_branch: after(&usual, &format!("refs/remotes/{remote}/")),
            listing,
        })
    }

    /// Keeps what the origin said.
    pub(super) fn refresh(&mut self, task: &mut Task<'_>, git: &Git<'_>) -> Result<(), Stop> {
        *self = Self { listing: std::mem::take(&mut self.listing), ..Self::read(task, git, false)? };
        Ok(())
    }

    pub(super) fn origin(&self) -> Result<Refs, Stop> {
        Ok(Refs::read(&self.listing.clone().require()?.stdout))
    }

    /// The branch that `version` names, if it names one. `HEAD` stays on the branch that is checked out.
    pub(super) fn wanted_branch(&self, git: &Git<'_>) -> Result<Option<String>, Stop> {
        let origin = self.origin()?;
        if git.version != "HEAD" {
            return Ok(origin.branch(git.version).map(|_| git.version.to_owned()));
        }
        match self.branch.clone().or(self.usual_branch.clone()) {
            Some(branch) if origin.branch(&branch).is_none() => {
                Err(message!("git-no-version", version = branch, url = &git.url).into())
            }
            branch => Ok(branch),
        }
    }

    /// The commit that a real run would end on.
    pub(super) fn promised(&self, git: &Git<'_>) -> Result<String, Stop> {
        let (origin, branch) = (self.origin()?, self.wanted_branch(git)?);
        let named =
            branch.and_then(|branch| origin.branch(&branch)).or(origin.get(git.version)).or(origin.tag(git.version));
        Ok(named.or(self.resolved.as_deref()).unwrap_or(git.version).to_owned())
    }
}
