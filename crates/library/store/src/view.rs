use std::time::SystemTime;

use rusqlite::types::ValueRef;
use rusqlite::{Connection, Params, Row, params};

use crate::StoreError;
use crate::schema::Table;

/// The store at one moment. What has expired is not in it.
pub struct View<'a> {
    pub(crate) connection: &'a Connection,
    pub(crate) table: &'a Table,
    pub(crate) prefix: &'a str,
    /// Unix milliseconds.
    pub(crate) now: i64,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    pub group: String,
    pub key: String,
    /// Text, unless the Go toolchain stored other bytes.
    pub value: Vec<u8>,
    /// Unix milliseconds.
    pub expires_at: Option<i64>,
}

/// The default is everything.
#[derive(Clone, Copy, Debug, Default)]
pub struct Page {
    pub offset: u32,
    pub limit: Option<u32>,
}

impl<'a> View<'a> {
    pub(crate) fn new(connection: &'a Connection, table: &'a Table, prefix: &'a str) -> Self {
        let now = SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_millis() as i64);
        Self { connection, table, prefix, now }
    }

    pub fn get(&self, group: &str, key: &str) -> Result<Option<String>, StoreError> {
        self.entry(group, key)?
            .map(|entry| String::from_utf8(entry.value).map_err(|_| StoreError::NotText(entry.key)))
            .transpose()
    }

    pub fn entry(&self, group: &str, key: &str) -> Result<Option<Entry>, StoreError> {
        Ok(self.select("{group} = ?2 AND {key} = ?3", params![self.now, self.stored(group), key])?.pop())
    }

    /// Of one group or of all, by group and key.
    pub fn entries(&self, group: Option<&str>, Page { offset, limit }: Page) -> Result<Vec<Entry>, StoreError> {
        let (condition, name) = self.of_group(group);
        let rest = format!("{condition} ORDER BY {{group}}, {{key}} LIMIT ?3 OFFSET ?4");
        self.select(&rest, params![self.now, name, limit.map_or(-1, i64::from), offset])
    }

    /// The keys of one group or of all.
    pub fn count(&self, group: Option<&str>) -> Result<u64, StoreError> {
        let (condition, name) = self.of_group(group);
        self.number(&format!("SELECT COUNT(*) FROM {{table}} WHERE {{live}} AND {condition}"), params![self.now, name])
    }

    /// The groups that begin with `prefix`, by name, each with its number of keys.
    pub fn groups(&self, prefix: &str) -> Result<Vec<(String, u64)>, StoreError> {
        let sql = "SELECT {group}, COUNT(*) FROM {table} WHERE {live} AND {prefixed} GROUP BY {group} ORDER BY {group}";
        self.rows(sql, params![self.now, self.stored(prefix)], |row| {
            Ok((self.shown(row)?, row.get::<_, i64>(1)?.unsigned_abs()))
        })
    }

    pub(crate) fn stored(&self, group: &str) -> String {
        format!("{}{group}", self.prefix)
    }

    fn shown(&self, row: &Row<'_>) -> rusqlite::Result<String> {
        Ok(text(row, 0)?.split_off(self.prefix.len()))
    }

    fn of_group(&self, group: Option<&str>) -> (&str, String) {
        (if group.is_some() { "{group} = ?2" } else { "{prefixed}" }, self.stored(group.unwrap_or_default()))
    }

    fn select(&self, rest: &str, parameters: impl Params) -> Result<Vec<Entry>, StoreError> {
        let sql = format!("SELECT {{group}}, {{key}}, {{value}}, expires_at FROM {{table}} WHERE {{live}} AND {rest}");
        self.rows(&sql, parameters, |row| {
            Ok(Entry { group: self.shown(row)?, key: text(row, 1)?, value: bytes(row, 2)?, expires_at: row.get(3)? })
        })
    }

    pub(crate) fn number(&self, sql: &str, parameters: impl Params) -> Result<u64, StoreError> {
        Ok(self.rows(sql, parameters, |row| row.get::<_, i64>(0))?.pop().unwrap_or(0).unsigned_abs())
    }

    pub(crate) fn rows<T>(
        &self,
        sql: &str,
        parameters: impl Params,
        read: impl FnMut(&Row<'_>) -> rusqlite::Result<T>,
    ) -> Result<Vec<T>, StoreError> {
        let mut statement = self.connection.prepare_cached(&self.table.sql(sql))?;
        Ok(statement.query_map(parameters, read)?.collect::<Result<_, _>>()?)
    }
}

/// Another program may have bound its text as a blob.
fn bytes(row: &Row<'_>, column: usize) -> rusqlite::Result<Vec<u8>> {
    match row.get_ref(column)? {
        ValueRef::Blob(bytes) | ValueRef::Text(bytes) => Ok(bytes.to_vec()),
        _ => row.get(column),
    }
}

fn text(row: &Row<'_>, column: usize) -> rusqlite::Result<String> {
    Ok(String::from_utf8_lossy(&bytes(row, column)?).into_owned())
}
