//! Tells this process of the changes made through a store and its clones. A writer only ever offers a
//! change to a queue, so no listener can hold it up.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, Receiver, SyncSender, TrySendError};
use std::sync::{Arc, Mutex, Weak};
use std::time::Duration;

use crate::{Store, lock};

const QUEUE: usize = 1024;

/// Comes once it is committed. Expiry is no change.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    Set { group: String, key: String, value: String },
    Deleted { group: String, key: String },
    GroupDeleted { group: String },
}

/// Dropping it ends the listening.
#[must_use]
pub struct Subscription(Arc<Listener>);

pub struct Watcher {
    subscription: Subscription,
    changes: Receiver<Change>,
}

struct Listener {
    prefix: String,
    group: Option<String>,
    queue: SyncSender<Change>,
    missed: AtomicU64,
}

#[derive(Default)]
pub(crate) struct Watchers(Mutex<Vec<Weak<Listener>>>);

impl Store {
    /// The changes to one group, or to all.
    pub fn watch(&self, group: Option<&str>) -> Watcher {
        let (queue, changes) = mpsc::sync_channel(QUEUE);
        let listener = Arc::new(Listener {
            prefix: self.prefix.clone(),
            group: group.map(str::to_owned),
            queue,
            missed: 0.into(),
        });
        lock(&self.shared.watchers.0).push(Arc::downgrade(&listener));
        Watcher { subscription: Subscription(listener), changes }
    }

    /// `callback` runs on a thread of its own, and may use the store.
    pub fn on_change(&self, group: Option<&str>, callback: impl FnMut(Change) + Send + 'static) -> Subscription {
        let Watcher { subscription, changes } = self.watch(group);
        std::thread::spawn(move || changes.into_iter().for_each(callback));
        subscription
    }
}

impl Subscription {
    /// How many changes were dropped because 1,024 were waiting. After any, read the store afresh.
    pub fn missed(&self) -> u64 {
        self.0.missed.load(Ordering::Relaxed)
    }
}

impl Watcher {
    pub fn next(&self, timeout: Duration) -> Option<Change> {
        self.changes.recv_timeout(timeout).ok()
    }

    /// See [`Subscription::missed`].
    pub fn missed(&self) -> u64 {
        self.subscription.missed()
    }
}

impl Watchers {
    pub(crate) fn tell(&self, changes: &[Change]) {
        let offer_all = |listener: Arc<Listener>| changes.iter().for_each(|change| listener.offer(change.clone()));
        lock(&self.0).retain(|listener| listener.upgrade().map(offer_all).is_some());
    }
}

impl Listener {
    fn offer(&self, mut change: Change) {
        let (Change::Set { group, .. } | Change::Deleted { group, .. } | Change::GroupDeleted { group }) = &mut change;
        let is_wanted = |short: &&str| self.group.as_ref().is_none_or(|wanted| wanted == short);
        let Some(short) = group.strip_prefix(&self.prefix).filter(is_wanted) else { return };
        *group = short.to_owned();
        if let Err(TrySendError::Full(_)) = self.queue.try_send(change) {
            self.missed.fetch_add(1, Ordering::Relaxed);
        }
    }
}
