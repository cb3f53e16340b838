use core_i18n::message;
use serde_json::json;

use super::client::Git;
use super::state::State;
use crate::outcome::Stop;
use crate::task::Task;

/// Of the tag, if it is annotated, and otherwise of the commit.
pub(super) fn verify(task: &mut Task<'_>, git: &Git<'_>, state: &State) -> Result<(), Stop> {
    if !git.arguments.flag("verify_commit") {
        return Ok(());
    }
    let (tag, branch) = (format!("refs/tags/{}", git.version), state.wanted_branch(git)?);
    let (command, subject) = match branch {
        Some(branch) if git.arguments.flag("bare") => ("verify-commit", format!("refs/heads/{branch}")),
        Some(branch) => ("verify-commit", format!("refs/remotes/{}/{branch}", git.remote)),
        None if state.local.get(&format!("{tag}^{{}}")).is_some() => ("verify-tag", tag),
        None => ("verify-commit", git.version.to_owned()),
    };
    let [ran] = git.ask(task, [&[command, "--raw", &subject]])?;
    let allowed = git.arguments.list("gpg_allowlist");
    // The last word is the primary key's, even if a subkey signed.
    let signer = ran.stderr.lines().find_map(|line| line.strip_prefix("[GNUPG:] VALIDSIG ")?.split(' ').next_back());
    let is_allowed =
        allowed.is_empty() || signer.is_some_and(|signer| allowed.iter().any(|key| key.eq_ignore_ascii_case(signer)));
    let fault = match (ran.is_good(), is_allowed) {
        (true, true) => return Ok(()),
        (true, false) => message!("git-signer-unlisted", version = git.version),
        (false, _) => message!("git-unsigned", version = git.version),
    };
    Err(Stop::from(fault).with(json!({"rc": ran.code, "stdout": ran.stdout, "stderr": ran.stderr})))
}
