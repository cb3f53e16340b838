//! Opens a file, whichever toolchain made it.

use std::fs::{DirBuilder, OpenOptions};
use std::io::ErrorKind;
use std::os::unix::fs::{DirBuilderExt, OpenOptionsExt};
use std::path::Path;
use std::time::{Duration, Instant};

use rusqlite::{Connection, ErrorCode, TransactionBehavior};

use crate::StoreError;

/// In `user_version`. The Go toolchain leaves that at 0.
const VERSION: i64 = 1;
const PATIENCE: Duration = Duration::from_secs(60);

/// The names of the table and its columns.
#[derive(Clone, Copy)]
pub(crate) struct Table([&'static str; 4]);

const OURS: Table = Table(["kv", "grp", "key", "value"]);
/// Late versions of the Go toolchain renamed everything. It is used as it is, so they can go on with it.
const RENAMED: Table = Table(["entries", "group_name", "entry_key", "entry_value"]);

impl Table {
    /// `{live}` is true of what has not expired by `?1`, and `{prefixed}` of groups that begin with `?2`.
    pub(crate) fn sql(self, template: &str) -> String {
        // No UTF-8 text has the byte F5, so this is a range that the index serves. LIKE would ignore case.
        let template = template
            .replace("{live}", "(expires_at IS NULL OR expires_at > ?1)")
            .replace("{prefixed}", "({group} >= ?2 AND {group} < ?2 || CAST(x'F5' AS TEXT))");
        let names = ["{table}", "{group}", "{key}", "{value}"].into_iter().zip(self.0);
        names.fold(template, |sql, (placeholder, name)| sql.replace(placeholder, name))
    }
}

pub(crate) fn open(path: &Path) -> Result<(Connection, Table), StoreError> {
    // An absolute path cannot be taken for `:memory:` or a `file:` address.
    let path = std::path::absolute(path).map_err(StoreError::unusable)?;
    create(&path).map_err(StoreError::unusable)?;
    let mut connection = Connection::open(&path)?;
    connection.busy_timeout(PATIENCE)?;
    let table = prepare(&mut connection)?;
    let started = Instant::now();
    // SQLite does not wait for others when it changes the journal mode.
    loop {
        match connection.execute_batch("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL") {
            Err(error)
                if error.sqlite_error_code() == Some(ErrorCode::DatabaseBusy) && started.elapsed() < PATIENCE =>
            {
                std::thread::sleep(Duration::from_millis(5));
            }
            Err(error) if error.sqlite_error_code() != Some(ErrorCode::ReadOnly) => return Err(error.into()),
            _ => return Ok((connection, table)),
        }
    }
}

fn create(path: &Path) -> std::io::Result<()> {
    DirBuilder::new().recursive(true).mode(0o700).create(path.parent().unwrap_or(path))?;
    // Closing a file that is open already would drop this process's locks on it, so only a new one is opened.
    match OpenOptions::new().write(true).create_new(true).mode(0o600).open(path) {
        Err(error) if error.kind() != ErrorKind::AlreadyExists => Err(error),
        _ => Ok(()),
    }
}

pub(crate) fn prepare(connection: &mut Connection) -> Result<Table, StoreError> {
    // In a transaction, so that a table that another process is making is seen whole or not at all.
    if let Some((table, true)) = inspect(&*connection.transaction()?)? {
        return Ok(table);
    }
    let transaction = connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
    let found = inspect(&transaction)?;
    match found {
        Some((_, true)) => {}
        Some((table, false)) => {
            transaction.execute_batch(&table.sql("ALTER TABLE {table} ADD COLUMN expires_at INTEGER"))?
        }
        None => transaction.execute_batch(&format!(
            "CREATE TABLE kv (grp TEXT NOT NULL, key TEXT NOT NULL, value TEXT NOT NULL, expires_at INTEGER, \
             PRIMARY KEY (grp, key)); PRAGMA user_version = {VERSION}"
        ))?,
    }
    transaction.commit()?;
    Ok(found.map_or(OURS, |(table, _)| table))
}

/// The table, and whether it has the column for expiry.
fn inspect(connection: &Connection) -> Result<Option<(Table, bool)>, StoreError> {
    let version = connection.pragma_query_value(None, "user_version", |row| row.get(0))?;
    if version > VERSION {
        return Err(StoreError::NewerVersion { file: Default::default(), version });
    }
    let mut found = Vec::new();
    for table @ Table([name, wanted @ ..]) in [OURS, RENAMED] {
        let mut statement = connection.prepare("SELECT name FROM pragma_table_info(?1)")?;
        let columns = statement.query_map([name], |row| row.get(0))?.collect::<Result<Vec<String>, _>>()?;
        let has = |wanted: &str| columns.iter().any(|column| column == wanted);
        if wanted.into_iter().all(has) {
            found.push((table, has("expires_at")));
        }
    }
    match found[..] {
        [_, _] => Err(StoreError::TwoTables { file: Default::default() }),
        [] if connection.query_one("SELECT COUNT(*) > 0 FROM sqlite_master", [], |row| row.get(0))? => {
            Err(StoreError::Foreign { file: Default::default() })
        }
        _ => Ok(found.pop()),
    }
}
