//! A namespace's limits. They are in the file and checked under its write lock, so they bind every process.

use rusqlite::params;

use crate::{StoreError, Transaction, View};

/// What has expired does not count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Quota {
    pub keys: Option<u32>,
    pub groups: Option<u32>,
}

impl View<'_> {
    /// Of the namespace that this is a view of.
    pub fn quota(&self) -> Result<Quota, StoreError> {
        self.quota_of(self.namespace()?)
    }

    fn namespace(&self) -> Result<&str, StoreError> {
        self.prefix.strip_suffix(':').ok_or(StoreError::BadNamespace(String::new()))
    }

    fn quota_of(&self, namespace: &str) -> Result<Quota, StoreError> {
        // The table is made when first needed, so that a Go toolchain's file is left as it was.
        if self.number("SELECT COUNT(*) FROM sqlite_master WHERE name = 'kv_quotas'", [])? == 0 {
            return Ok(Quota::default());
        }
        let sql = "SELECT most_keys, most_groups FROM kv_quotas WHERE namespace = ?1";
        Ok(self
            .rows(sql, [namespace], |row| Ok(Quota { keys: row.get(0)?, groups: row.get(1)? }))?
            .pop()
            .unwrap_or_default())
    }

    /// `group` is as it is stored, so a write from outside the namespace is held to its quota too.
    pub(crate) fn admit(&self, group: &str, key: &str) -> Result<(), StoreError> {
        let Some((namespace, _)) = group.split_once(':') else { return Ok(()) };
        let (quota, prefix, whole) = (self.quota_of(namespace)?, format!("{namespace}:"), View { prefix: "", ..*self });
        if quota == Quota::default() || whole.entry(group, key)?.is_some() {
            return Ok(());
        }
        let (groups, namespace) = (whole.groups(&prefix)?, namespace.to_owned());
        if let Some(limit) =
            quota.keys.filter(|limit| groups.iter().map(|(_, keys)| keys).sum::<u64>() >= (*limit).into())
        {
            return Err(StoreError::TooManyKeys { namespace, limit });
        }
        let is_new = groups.iter().all(|(name, _)| name != group);
        let exceeded = quota.groups.filter(|limit| is_new && groups.len() >= *limit as usize);
        exceeded.map_or(Ok(()), |limit| Err(StoreError::TooManyGroups { namespace, limit }))
    }
}

impl Transaction<'_> {
    /// For the namespace that this is in. What is there already stays, even if it is more.
    pub fn set_quota(&mut self, Quota { keys, groups }: Quota) -> Result<(), StoreError> {
        let namespace = self.namespace()?;
        self.execute(
            "CREATE TABLE IF NOT EXISTS kv_quotas (namespace TEXT PRIMARY KEY, most_keys INTEGER, most_groups INTEGER)",
            [],
        )?;
        self.execute("REPLACE INTO kv_quotas VALUES (?1, ?2, ?3)", params![namespace, keys, groups]).map(drop)
    }
}
