//! Requests that ask the same while it is being worked out get one answer.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, RwLock};

use tokio::sync::{Semaphore, watch};

use crate::envelope::Reply;
use crate::operations::{crashed, in_thread};

/// Each uses every core, so more at once would only take more memory.
const MOST_AT_ONCE: usize = 4;

#[derive(Clone)]
pub(crate) struct Readings(Arc<Shared>);

struct Shared {
    under_way: Mutex<HashMap<String, watch::Receiver<Option<Reply>>>>,
    turns: Semaphore,
    /// Held by each that is running.
    running: RwLock<()>,
}

impl Default for Readings {
    fn default() -> Self {
        Self(Arc::new(Shared {
            under_way: Mutex::default(),
            turns: Semaphore::new(MOST_AT_ONCE),
            running: RwLock::default(),
        }))
    }
}

impl Readings {
    /// `work` goes on if the one who asked first hangs up, and is never begun if all have.
    pub(crate) async fn share(&self, question: String, work: impl FnOnce() -> Reply + Send + 'static) -> Reply {
        let start = |question: &String| {
            let ((sender, receiver), readings, question) = (watch::channel(None), self.clone(), question.clone());
            let own = receiver.clone();
            tokio::spawn(async move {
                let _turn = readings.0.turns.acquire().await;
                let is_listed = || readings.under_way().get(&question).is_some_and(|listed| listed.same_channel(&own));
                if sender.receiver_count() > 1 + usize::from(is_listed()) {
                    let shared = readings.0.clone();
                    let run = move || {
                        let _running = shared.running.read();
                        work()
                    };
                    sender.send_replace(Some(in_thread(run).await.unwrap_or_else(|reply| reply)));
                }
                if is_listed() {
                    readings.under_way().remove(&question);
                }
            });
            receiver
        };
        let mut receiver = self.under_way().entry(question).or_insert_with_key(start).clone();
        receiver.wait_for(Option::is_some).await.ok().and_then(|reply| reply.clone()).unwrap_or_else(crashed)
    }

    /// After a change, so that nobody joins a reading from before it.
    pub(crate) fn forget(&self) {
        self.under_way().clear();
    }

    /// Until those that are running have ended, and their children with them.
    pub(crate) fn wait(&self) {
        drop(self.0.running.write());
    }

    fn under_way(&self) -> MutexGuard<'_, HashMap<String, watch::Receiver<Option<Reply>>>> {
        self.0.under_way.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
