use std::collections::BTreeMap;
use std::ops::Deref;
use std::time::Duration;

use rusqlite::{Params, params};

use crate::{Change, StoreError, View};

/// Reads see its own changes.
pub struct Transaction<'a> {
    view: View<'a>,
    changes: Vec<Change>,
}

impl<'a> Deref for Transaction<'a> {
    type Target = View<'a>;

    fn deref(&self) -> &View<'a> {
        &self.view
    }
}

impl<'a> Transaction<'a> {
    pub(crate) fn new(view: View<'a>) -> Self {
        Self { view, changes: Vec::new() }
    }

    pub(crate) fn into_changes(self) -> Vec<Change> {
        self.changes
    }

    /// Without a time to live, any earlier expiry is cleared.
    pub fn set(
        &mut self,
        group: &str,
        key: &str,
        value: &str,
        time_to_live: Option<Duration>,
    ) -> Result<(), StoreError> {
        let (group, key, value) = (self.stored(group), key.to_owned(), value.to_owned());
        self.admit(&group, &key)?;
        let expiry = time_to_live.map(|time| self.now.saturating_add(time.as_millis().try_into().unwrap_or(i64::MAX)));
        let sql = "INSERT INTO {table} ({group}, {key}, {value}, expires_at) VALUES (?1, ?2, ?3, ?4) \
                   ON CONFLICT ({group}, {key}) DO UPDATE SET {value} = ?3, expires_at = ?4";
        self.execute(sql, params![group, key, value, expiry])?;
        self.changes.push(Change::Set { group, key, value });
        Ok(())
    }

    /// Whether there was such a key.
    pub fn delete(&mut self, group: &str, key: &str) -> Result<bool, StoreError> {
        let (group, key) = (self.stored(group), key.to_owned());
        let sql = "DELETE FROM {table} WHERE {live} AND {group} = ?2 AND {key} = ?3";
        let was_there = self.execute(sql, params![self.now, group, key])? > 0;
        self.changes.extend(was_there.then_some(Change::Deleted { group, key }));
        Ok(was_there)
    }

    /// How many keys it had.
    pub fn delete_group(&mut self, group: &str) -> Result<u64, StoreError> {
        self.delete_groups("{group} = ?2", group)
    }

    /// Deletes every group that begins with `prefix`, and counts their keys.
    pub fn delete_prefix(&mut self, prefix: &str) -> Result<u64, StoreError> {
        self.delete_groups("{prefixed}", prefix)
    }

    fn delete_groups(&mut self, condition: &str, name: &str) -> Result<u64, StoreError> {
        let sql = format!("DELETE FROM {{table}} WHERE {{live}} AND {condition} RETURNING {{group}}");
        let mut counts = BTreeMap::<String, u64>::new();
        for group in self.rows(&sql, params![self.now, self.stored(name)], |row| row.get(0))? {
            *counts.entry(group).or_default() += 1;
        }
        let total = counts.values().sum();
        self.changes.extend(counts.into_keys().map(|group| Change::GroupDeleted { group }));
        Ok(total)
    }

    /// Frees the space of what has expired, and counts it.
    pub fn purge(&mut self) -> Result<u64, StoreError> {
        self.execute("DELETE FROM {table} WHERE NOT {live} AND {prefixed}", params![self.now, self.prefix])
    }

    pub(crate) fn execute(&self, sql: &str, parameters: impl Params) -> Result<u64, StoreError> {
        Ok(self.connection.prepare_cached(&self.table.sql(sql))?.execute(parameters)? as u64)
    }
}
