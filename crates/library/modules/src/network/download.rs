//! What a URL holds, as the host sees it. Anything but success is a failure of the task.

use core_i18n::message;

use super::http::{Request, Store, send};
use crate::outcome::Stop;
use crate::task::Task;

pub(crate) fn bytes(task: &mut Task<'_>, url: &str) -> Result<Vec<u8>, Stop> {
    bytes_for(task, &Request::new(url)?)
}

/// `bytes_for(task, &Request { validates: false, ..Request::new(url)? })`
pub(crate) fn bytes_for(task: &mut Task<'_>, request: &Request) -> Result<Vec<u8>, Stop> {
    let mut store = Store::Here(Vec::new());
    fetch(task, request, &mut store)?;
    Ok(if let Store::Here(bytes) = store { bytes } else { Vec::new() })
}

/// `work` is given the path of a private file on the host, which is gone afterwards, even after Ctrl-C.
pub(crate) fn with_file<T>(
    task: &mut Task<'_>,
    request: &Request,
    work: impl FnOnce(&mut Task<'_>, &str) -> Result<T, Stop>,
) -> Result<T, Stop> {
    let mut store = Store::on_host(None);
    let outcome = fetch(task, request, &mut store).and_then(|()| work(task, store.path()));
    store.discard(task, outcome)
}

fn fetch(task: &mut Task<'_>, request: &Request, store: &mut Store) -> Result<(), Stop> {
    match send(task, request, store)? {
        response if response.is_good() => Ok(()),
        response => Err(message!("download-failed", url = request.shown(), cause = response.summary()).into()),
    }
}
