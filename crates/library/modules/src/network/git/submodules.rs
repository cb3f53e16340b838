use super::client::Git;
use crate::outcome::Stop;
use crate::task::Task;

/// Whether any came, or moved to another commit.
pub(super) fn update(task: &mut Task<'_>, git: &Git<'_>) -> Result<bool, Stop> {
    let (is_tracking, status) = (git.arguments.flag("track_submodules"), ["submodule", "status", "--recursive"]);
    let before = git.run(task, &status)?.stdout;
    if !is_tracking && before.lines().all(|line| line.starts_with(' ')) {
        return Ok(false);
    }
    git.run(task, &["submodule", "sync", "--recursive"])?;
    let mut words = vec!["submodule", "update", "--init", "--recursive"];
    words.extend(is_tracking.then_some("--remote"));
    words.extend(git.arguments.flag("force").then_some("--force"));
    git.run(task, &words)?;
    // What follows the commit is a description, which a new tag changes.
    let commits =
        |listing: &str| listing.lines().map(|line| line.split(" (").next().map(str::to_owned)).collect::<Vec<_>>();
    Ok(commits(&git.run(task, &status)?.stdout) != commits(&before))
}
