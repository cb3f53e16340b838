use std::time::{Duration, Instant};

use core_ssh::Error;

use crate::arguments::Arguments;
use crate::task::Task;

/// None if it is absent or negative.
pub(crate) fn seconds(arguments: &Arguments, name: &str) -> Duration {
    Duration::from_secs(arguments.integer(name).unwrap_or(0).clamp(0, u32::MAX.into()).unsigned_abs())
}

/// Ctrl-C and the task's timeout cut it short.
pub(crate) fn sleep(task: &Task<'_>, duration: Duration) -> Result<(), Error> {
    let left = task.deadline.map_or(Duration::MAX, |deadline| deadline.saturating_duration_since(Instant::now()));
    task.controller.cancellation().sleep(duration.min(left));
    if task.controller.cancellation().is_cancelled() {
        return Err(Error::Interrupted);
    }
    if left < duration { Err(Error::TimedOut) } else { Ok(()) }
}
