//! HEAD, its upstream, and how far they have moved apart.

use git2::{ErrorCode, Oid, Repository};

use super::Unsure;
use super::config::Config;
use crate::layout::Layout;
use crate::{Checkout, Head, Status};

/// Beyond this many commits, starting git costs less than walking on.
const LONGEST_WALK: usize = 64;

/// The branch part of the status, and HEAD's tree.
pub(super) fn read(
    checkout: &Checkout<'_>,
    layout: &Layout,
    repository: &Repository,
    config: &Config<'_>,
) -> Result<(Status, Option<Oid>), Unsure> {
    let replaced = layout.common.join("refs/replace").exists()
        || (layout.shares("packed-refs") && repository.references_glob("refs/replace/*")?.next().is_some());
    if replaced || layout.common.join("info/grafts").exists() {
        return Err("replaced or grafted commits".into());
    }
    if layout.has_link("HEAD") {
        return Err("HEAD is a symbolic link".into());
    }
    let head = repository.find_reference("HEAD")?;
    let (branch, commit) = match head.symbolic_target()? {
        Some(name) => (Some(name.strip_prefix("refs/heads/").ok_or("HEAD is no branch")?), target(repository, name)?),
        None => (None, head.target()),
    };
    let tree = commit.map(|commit| repository.find_commit(commit).map(|commit| commit.tree_id())).transpose()?;
    let mut status = Status { commit: commit.map(|commit| commit.to_string()), ..Status::default() };
    let Some(branch) = branch else { return Ok((status, tree)) };
    status.head = if commit.is_some() { Head::Branch(branch.to_owned()) } else { Head::Unborn(branch.to_owned()) };

    let Some(upstream) = upstream(config, branch)? else {
        status.unpublished =
            commit.is_some() && config.entries().any(|(key, _)| key.starts_with("remote.") && key.ends_with(".url"));
        return Ok((status, tree));
    };
    // git lengthens the name if another ref could be meant by it.
    for prefix in ["refs/", "refs/tags/", "refs/heads/"] {
        if target(repository, &format!("{prefix}{upstream}"))?.is_some() {
            return Err("an ambiguous upstream name".into());
        }
    }
    match (commit, target(repository, &format!("refs/remotes/{upstream}"))?) {
        (None, _) => {}
        (Some(_), None) => status.upstream_gone = true,
        (Some(ours), Some(theirs)) if ours == theirs => {}
        (Some(ours), Some(theirs)) => {
            let straight = if layout.shares("shallow") { None } else { straight_distance(repository, [ours, theirs])? };
            [status.ahead, status.behind] = straight.map_or_else(|| ask_distance(checkout, ours, theirs), Ok)?;
        }
    }
    status.upstream = Some(upstream);
    Ok((status, tree))
}

fn target(repository: &Repository, name: &str) -> Result<Option<Oid>, Unsure> {
    match repository.find_reference(name) {
        Ok(reference) => Ok(Some(reference.target().ok_or("a branch that is a symbolic ref")?)),
        Err(error) if error.code() == ErrorCode::NotFound => Ok(None),
        Err(error) => Err(error.into()),
    }
}

/// The upstream's name below `refs/remotes/`.
fn upstream(config: &Config<'_>, branch: &str) -> Result<Option<String>, Unsure> {
    let merge_key = format!("branch.{branch}.merge");
    let (Some(remote), Some(merge)) = (config.last(&format!("branch.{branch}.remote")), config.all(&merge_key).next())
    else {
        return Ok(None);
    };
    let fetch_key = format!("remote.{remote}.fetch");
    if config.all(&fetch_key).any(|refspec| refspec.starts_with('^')) {
        return Err("a negative refspec".into());
    }
    let mapped = config.all(&fetch_key).find_map(|refspec| {
        let (source, destination) = refspec.trim_start_matches('+').split_once(':')?;
        match source.split_once('*') {
            Some((before, after)) => {
                Some(destination.replacen('*', merge.strip_prefix(before)?.strip_suffix(after)?, 1))
            }
            None => (source == merge).then(|| destination.to_owned()),
        }
    });
    let name = mapped
        .as_deref()
        .and_then(|name| name.strip_prefix("refs/remotes/"))
        .filter(|name| name.contains('/') && !name.ends_with("/HEAD"));
    Ok(Some(name.ok_or("an upstream that is no remote-tracking branch")?.to_owned()))
}

/// The commits on each side, if both reach a shared one without passing a merge. That answer is exact.
/// With merges it depends on how commit dates are trusted, where git2 and git differ.
fn straight_distance(repository: &Repository, tips: [Oid; 2]) -> Result<Option<[usize; 2]>, Unsure> {
    let mut lines = tips.map(|tip| vec![tip]);
    for step in 0..LONGEST_WALK {
        for side in 0..2 {
            let Some(&last) = lines[side].get(step) else { continue };
            let commit = repository.find_commit(last)?;
            if commit.parent_count() != 1 {
                continue;
            }
            let parent = commit.parent_id(0)?;
            if let Some(other) = lines[1 - side].iter().position(|seen| *seen == parent) {
                return Ok(Some(if side == 0 { [step + 1, other] } else { [other, step + 1] }));
            }
            lines[side].push(parent);
        }
    }
    Ok(None)
}

fn ask_distance(checkout: &Checkout<'_>, ours: Oid, theirs: Oid) -> Result<[usize; 2], Unsure> {
    let counts = checkout.text(&["rev-list", "--left-right", "--count", &format!("{ours}...{theirs}"), "--"])?;
    let parsed = counts.split_once('\t').and_then(|(ahead, behind)| Some([ahead.parse().ok()?, behind.parse().ok()?]));
    Ok(parsed.ok_or("unexpected counts")?)
}
