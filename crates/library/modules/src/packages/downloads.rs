//! Files that a task names by a URL, for a tool that takes only paths.

use crate::network::download::with_file;
use crate::network::http::Request;
use crate::outcome::Outcome;
use crate::task::Task;

/// Calls `work` with each URL replaced by a path on the host, and then deletes what was downloaded.
pub(super) fn with_files(
    task: &mut Task<'_>,
    sources: &[&str],
    validates: bool,
    work: &mut dyn FnMut(&mut Task<'_>, &[&str]) -> Outcome,
) -> Outcome {
    let Some((index, url)) = sources.iter().enumerate().find(|(_, source)| source.contains("://")) else {
        return work(task, sources);
    };
    with_file(task, &Request { validates, ..Request::new(url)? }, |task, path| {
        let mut sources = sources.to_vec();
        sources[index] = path;
        with_files(task, &sources, validates, work)
    })
}
