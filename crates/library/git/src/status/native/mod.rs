//! Status without starting git.
//!
//! git2 reads refs, config and objects. Its own status is not used: it is slower than git on large
//! trees and differs from it without saying so. The index and the working tree are compared here, and
//! only for the cases whose answer is certain. Anything else is [`Unsure`], and git is asked.

mod branch;
mod config;
mod folder;
mod index;
mod listing;
mod staged;
mod worktree;

use std::borrow::Cow;
use std::ffi::OsStr;

use git2::{Repository, RepositoryOpenFlags};

use super::Status;
use crate::Checkout;
use crate::layout::Layout;
pub(crate) use config::Surroundings;

/// Why git has to be asked. Errors are among the reasons: git's account of a fault is the one to show.
#[derive(Clone, Debug)]
pub(crate) struct Unsure(pub(super) Cow<'static, str>);

impl From<&'static str> for Unsure {
    fn from(reason: &'static str) -> Self {
        Self(reason.into())
    }
}

macro_rules! unsure_from {
    ($($error:ty),+) => {
        $(impl From<$error> for Unsure {
            fn from(error: $error) -> Self {
                Self(error.to_string().into())
            }
        })+
    };
}

unsure_from!(String, std::io::Error, rustix::io::Errno, git2::Error, crate::GitError, core_process::ProcessError);

pub(super) fn status(checkout: &Checkout<'_>, layout: &Layout) -> Result<Status, Unsure> {
    let surroundings = checkout.git.surroundings.get_or_init(|| Surroundings::read(checkout.git));
    let surroundings = surroundings.as_ref().map_err(Clone::clone)?;
    let file = index::IndexFile::read(&layout.own.join("index"))?;
    let index = file.parse()?;

    // This also applies `safe.directory`.
    let repository = Repository::open_ext(checkout.path, RepositoryOpenFlags::NO_SEARCH, [] as [&OsStr; 0])?;
    let config = config::Config::read(surroundings, &repository)?;
    let (mut status, tree) = branch::read(checkout, layout, &repository, &config)?;
    status.changes.staged = staged::count(&repository, tree, &index)?;
    drop(repository);

    let found = worktree::scan(checkout.path, layout, &config, &index)?;
    (status.changes.modified, status.changes.untracked) = (found.modified, found.untracked);
    Ok(status)
}
