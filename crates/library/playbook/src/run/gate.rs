use std::collections::HashMap;
use std::sync::{Condvar, Mutex, PoisonError};

use crate::lock;

/// Holds the free strategy's threads to `forks` in all, and to each task's `throttle`.
#[derive(Default)]
pub(super) struct Gate {
    /// How many are at each task, by its address.
    inside: Mutex<HashMap<usize, usize>>,
    left: Condvar,
}

impl Gate {
    pub(super) fn through<T>(&self, task: usize, throttle: usize, forks: usize, work: impl FnOnce() -> T) -> T {
        let is_full = |inside: &mut HashMap<usize, usize>| {
            inside.values().sum::<usize>() >= forks || *inside.entry(task).or_default() >= throttle
        };
        *self
            .left
            .wait_while(lock(&self.inside), is_full)
            .unwrap_or_else(PoisonError::into_inner)
            .entry(task)
            .or_default() += 1;
        let result = work();
        *lock(&self.inside).entry(task).or_default() -= 1;
        self.left.notify_all();
        result
    }
}
