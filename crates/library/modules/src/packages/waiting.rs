use std::time::{Duration, Instant};

use core_ssh::Error;

use crate::task::Task;

/// Ends early on Ctrl-C and at the task's deadline.
pub(super) fn sleep(task: &Task<'_>, duration: Duration) -> Result<(), Error> {
    let left = task.deadline.map_or(Duration::MAX, |deadline| deadline.saturating_duration_since(Instant::now()));
    task.controller.cancellation().sleep(duration.min(left));
    if task.controller.cancellation().is_cancelled() {
        return Err(Error::Interrupted);
    }
    if left < duration { Err(Error::TimedOut) } else { Ok(()) }
}

/// A negative number of seconds is none.
pub(super) fn seconds(count: Option<i64>) -> Duration {
    Duration::from_secs(count.and_then(|count| count.try_into().ok()).unwrap_or_default())
}
