//! Backs off from a server that cannot take every connection at once.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// By default sshd starts to drop connections at ten that have not yet signed in.
const WHEN_CROWDED: usize = 8;

/// Lets everyone through until a connection is dropped, and from then on only a few at a time.
#[derive(Default)]
pub(crate) struct Throttle {
    state: Mutex<State>,
    freed: Condvar,
}

#[derive(Default)]
struct State {
    connected: usize,
    crowded: bool,
}

impl Throttle {
    pub(super) fn narrow(&self) {
        self.lock().crowded = true;
    }

    pub(super) fn through<T>(&self, connect: impl FnOnce() -> T) -> T {
        let is_full = |state: &mut State| state.crowded && state.connected >= WHEN_CROWDED;
        self.freed.wait_while(self.lock(), is_full).unwrap_or_else(PoisonError::into_inner).connected += 1;
        let result = connect();
        self.lock().connected -= 1;
        self.freed.notify_one();
        result
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
