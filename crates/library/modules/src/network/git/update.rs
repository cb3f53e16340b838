//! Cloning, fetching and switching.

use core_i18n::message;

use super::client::Git;
use super::state::State;
use crate::outcome::Stop;
use crate::task::Task;

pub(super) fn clone(task: &mut Task<'_>, git: &Git<'_>, state: &State) -> Result<(), Stop> {
    let (arguments, origin) = (git.arguments, state.origin()?);
    let (is_bare, refspec) = (arguments.flag("bare"), arguments.filled("refspec"));
    let is_named = origin.branch(git.version).or(origin.tag(git.version)).is_some();
    let depth = git.depth.as_deref().filter(|_| is_named || git.version == "HEAD" || refspec.is_some());
    if depth.is_none() && git.depth.is_some() {
        task.warnings.push(message!("git-depth-unused", version = git.version));
    }
    let mut words = if is_bare { vec!["clone", "--bare"] } else { vec!["clone", "--origin", git.remote] };
    words.extend(depth);
    words.extend(arguments.flag("single_branch").then_some("--single-branch"));
    if is_named && (depth.is_some() || arguments.flag("single_branch")) {
        words.extend(["--branch", git.version]);
    }
    words.extend(arguments.filled("reference").into_iter().flat_map(|reference| ["--reference", reference]));
    words.extend(git.apart.iter().flat_map(|folder| ["--separate-git-dir", folder]));
    words.extend(["--", &git.url, &git.folder]);
    git.require(task, git.anywhere(&words))?;
    if is_bare && git.remote != "origin" {
        git.run(task, &["remote", "add", git.remote, &git.url])?;
    }
    if let Some(refspec) = refspec {
        git.run(task, &["fetch"].into_iter().chain(depth).chain([git.remote, refspec]).collect::<Vec<_>>())?;
    }
    Ok(())
}

/// False if there was nothing to do.
pub(super) fn fetch(task: &mut Task<'_>, git: &Git<'_>, state: &State) -> Result<bool, Stop> {
    let (origin, branch, is_bare) = (state.origin()?, state.wanted_branch(git)?, git.arguments.flag("bare"));
    if state.is_modified {
        git.run(task, &["reset", "--hard", "HEAD", "--"])?;
    }
    if state.url != git.url {
        git.run(task, &["remote", if state.url.is_empty() { "add" } else { "set-url" }, git.remote, &git.url])?;
    }
    let branches = if is_bare { "refs/heads/".to_owned() } else { format!("refs/remotes/{}/", git.remote) };
    let (refspec, tag) = (git.arguments.filled("refspec"), format!("refs/tags/{}", git.version));
    let wanted = match &branch {
        Some(branch) => Some((format!("refs/heads/{branch}"), format!("{branches}{branch}"))),
        None => origin.get(&tag).map(|_| (tag.clone(), tag)),
    };
    let has_wanted = wanted.as_ref().is_none_or(|(there, here)| origin.get(there) == state.local.get(here));
    let depth = git.depth.as_deref().filter(|_| wanted.is_some() || refspec.is_some());
    let has_rest = origin.are_in("refs/heads/", &state.local, &branches)
        && origin.are_in("refs/tags/", &state.local, "refs/tags/");
    if refspec.is_none() && has_wanted && (depth.is_some() || has_rest) {
        return Ok(state.is_modified);
    }
    let mut words = vec!["fetch"];
    words.extend(depth.or((!is_bare).then_some("--tags")));
    words.extend(git.arguments.flag("force").then_some("--force"));
    words.push(git.remote);
    if is_bare && depth.is_none() {
        words.extend(["+refs/heads/*:refs/heads/*", "+refs/tags/*:refs/tags/*"]);
    } else if depth.is_none() && refspec.is_none() {
        git.run(task, &words)?;
        // A clone of a single branch fetches no other by itself.
        let is_tracked = |here: &str| state.local.get(here).is_some();
        if branch.is_none() || wanted.as_ref().is_some_and(|(_, here)| is_tracked(here)) {
            return Ok(true);
        }
    }
    let wanted = wanted
        .filter(|_| depth.is_some() || branch.is_some() && !is_bare)
        .map(|(there, here)| format!("+{there}:{here}"));
    words.extend(refspec.into_iter().chain(wanted.as_deref()));
    git.run(task, &words).map(|_| true)
}

/// False if it was there already.
pub(super) fn switch(task: &mut Task<'_>, git: &Git<'_>, state: &State) -> Result<bool, Stop> {
    let Some(branch) = state.wanted_branch(git)? else {
        let unknown = || message!("git-no-version", version = git.version, url = &git.url);
        let commit =
            if git.version == "HEAD" { &state.commit } else { &state.resolved }.as_deref().ok_or_else(unknown)?;
        let is_own_branch = state.local.branch(git.version).is_some();
        let is_there =
            state.commit.as_deref() == Some(commit) && state.branch.as_deref() == is_own_branch.then_some(git.version);
        return if is_there {
            Ok(false)
        } else {
            git.run(task, &["checkout", "--force", git.version, "--"]).map(|_| true)
        };
    };
    let upstream = format!("refs/remotes/{}/{branch}", git.remote);
    if state.branch.as_ref() == Some(&branch) && state.local.get(&upstream) == state.commit.as_deref() {
        return Ok(false);
    }
    git.run(task, &["checkout", "--force", "-B", &branch, &upstream, "--"]).map(|_| true)
}
