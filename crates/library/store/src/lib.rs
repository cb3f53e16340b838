//! Text values by group and key, in an SQLite file that many processes may share.
//!
//! Never reads the environment, and never runs a caller's callback on a writer's thread.
//!
//! ```
//! let store = core_store::Store::in_memory()?;
//! store.set("site", "host", "example.org", None)?;
//! assert_eq!(store.read(|view| view.render("site", "https://{{ .host }}/"))?, "https://example.org/");
//! # Ok::<(), core_store::StoreError>(())
//! ```

mod error;
mod quota;
mod schema;
mod template;
mod transaction;
mod view;
mod watch;

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};
use std::time::Duration;

use rusqlite::{Connection, TransactionBehavior};

pub use error::StoreError;
pub use quota::Quota;
use schema::Table;
pub use transaction::Transaction;
pub use view::{Entry, Page, View};
pub use watch::{Change, Subscription, Watcher};

core_i18n::catalogue!();

/// Clones and namespaces share one connection.
#[derive(Clone)]
pub struct Store {
    shared: Arc<Shared>,
    /// `name:` in a namespace, and otherwise empty.
    prefix: String,
}

struct Shared {
    path: PathBuf,
    connection: Mutex<Connection>,
    /// The thread that has the connection.
    holder: Mutex<Option<ThreadId>>,
    table: Table,
    watchers: watch::Watchers,
}

impl Store {
    /// Creates the file, private to the user, if there is none.
    pub fn open(path: &Path) -> Result<Self, StoreError> {
        schema::open(path).map(|opened| Self::new(path, opened)).map_err(|error| error.in_file(path))
    }

    pub fn in_memory() -> Result<Self, StoreError> {
        let mut connection = Connection::open_in_memory()?;
        let table = schema::prepare(&mut connection)?;
        Ok(Self::new(Path::new(":memory:"), (connection, table)))
    }

    fn new(path: &Path, (connection, table): (Connection, Table)) -> Self {
        let (connection, holder, watchers) = (connection.into(), Mutex::default(), Default::default());
        Self {
            shared: Arc::new(Shared { path: path.into(), connection, holder, table, watchers }),
            prefix: String::new(),
        }
    }

    /// The groups that are stored as `name:group`, under their short names.
    pub fn namespace(&self, name: &str) -> Result<Self, StoreError> {
        let is_valid =
            !name.is_empty() && name.chars().all(|character| character.is_ascii_alphanumeric() || character == '-');
        if !is_valid || !self.prefix.is_empty() {
            return Err(StoreError::BadNamespace(format!("{}{name}", self.prefix)));
        }
        Ok(Self { shared: self.shared.clone(), prefix: format!("{name}:") })
    }

    pub fn get(&self, group: &str, key: &str) -> Result<Option<String>, StoreError> {
        self.read(|view| view.get(group, key))
    }

    /// Without a time to live, any earlier expiry is cleared. Once this returns, the value is on disk.
    pub fn set(&self, group: &str, key: &str, value: &str, time_to_live: Option<Duration>) -> Result<(), StoreError> {
        self.write(|transaction| transaction.set(group, key, value, time_to_live))
    }

    /// All that `work` reads is from one moment.
    pub fn read<T>(&self, work: impl FnOnce(&View<'_>) -> Result<T, StoreError>) -> Result<T, StoreError> {
        self.within(TransactionBehavior::Deferred, |transaction| work(transaction))
    }

    /// All of `work`'s changes are made, or after an error or a panic none. Other writers wait.
    pub fn write<T>(&self, work: impl FnOnce(&mut Transaction<'_>) -> Result<T, StoreError>) -> Result<T, StoreError> {
        self.within(TransactionBehavior::Immediate, work)
    }

    fn within<T>(
        &self,
        behaviour: TransactionBehavior,
        work: impl FnOnce(&mut Transaction<'_>) -> Result<T, StoreError>,
    ) -> Result<T, StoreError> {
        let Shared { path, connection, holder, table, watchers } = &*self.shared;
        if *lock(holder) == Some(thread::current().id()) {
            return Err(StoreError::Nested);
        }
        let mut connection = lock(connection);
        let _holding = Holding::new(holder);
        let attempt = || {
            let inner = connection.transaction_with_behavior(behaviour)?;
            let mut transaction = Transaction::new(View::new(&inner, table, &self.prefix));
            let result = work(&mut transaction)?;
            let changes = transaction.into_changes();
            inner.commit()?;
            watchers.tell(&changes);
            Ok(result)
        };
        attempt().map_err(|error: StoreError| error.in_file(path))
    }
}

struct Holding<'a>(&'a Mutex<Option<ThreadId>>);

impl<'a> Holding<'a> {
    fn new(holder: &'a Mutex<Option<ThreadId>>) -> Self {
        *lock(holder) = Some(thread::current().id());
        Self(holder)
    }
}

impl Drop for Holding<'_> {
    fn drop(&mut self) {
        *lock(self.0) = None;
    }
}

/// A panic rolls its transaction back, so what it leaves is sound.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests;
