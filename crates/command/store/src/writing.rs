use std::time::Duration;

use clap::{ArgGroup, Args};
use core_command_line::{Context, Outcome};
use core_i18n::{Diagnostic, message};
use core_store::{Quota, Store};
use serde_json::json;

#[derive(Args)]
pub(crate) struct Set {
    group: String,
    key: String,
    #[arg(allow_negative_numbers = true)]
    value: String,
    #[arg(long, value_name = "TIME", value_parser = core_config::parse_duration)]
    ttl: Option<Duration>,
}

#[derive(Args)]
#[command(group(ArgGroup::new("what").required(true)))]
pub(crate) struct Delete {
    #[arg(value_parser = clap::builder::NonEmptyStringValueParser::new())]
    group: String,
    #[arg(group = "what")]
    key: Option<String>,
    #[arg(long, group = "what")]
    all: bool,
    #[arg(long, group = "what")]
    prefix: bool,
}

#[derive(Args)]
pub(crate) struct Limits {
    #[arg(long, value_name = "N")]
    keys: Option<u32>,
    #[arg(long, value_name = "N")]
    groups: Option<u32>,
}

impl Set {
    pub(crate) fn run(&self, context: &Context, store: &Store) -> Result<Outcome, Diagnostic> {
        let entry = store.write(|transaction| {
            transaction.set(&self.group, &self.key, &self.value, self.ttl)?;
            transaction.entry(&self.group, &self.key)
        })?;
        if context.output.wants_json() {
            context.output.json(&entry.as_ref().map(crate::reading::entry_json));
        }
        Ok(Outcome::Success)
    }
}

impl Delete {
    pub(crate) fn run(&self, context: &Context, store: &Store) -> Result<Outcome, Diagnostic> {
        let count = store.write(|transaction| match &self.key {
            Some(key) => transaction.delete(&self.group, key).map(u64::from),
            None if self.prefix => transaction.delete_prefix(&self.group),
            None => transaction.delete_group(&self.group),
        })?;
        if context.output.wants_json() {
            context.output.json(&json!({ "deleted": count }));
        }
        context.output.done(&message!("deleted", count = count));
        Ok(Outcome::failed_if(count == 0))
    }
}

pub(crate) fn purge(context: &Context, store: &Store) -> Result<Outcome, Diagnostic> {
    let count = store.write(|transaction| transaction.purge())?;
    if context.output.wants_json() {
        context.output.json(&json!({ "purged": count }));
    }
    context.output.done(&message!("purged", count = count));
    Ok(Outcome::Success)
}

impl Limits {
    pub(crate) fn run(&self, context: &Context, store: &Store) -> Result<Outcome, Diagnostic> {
        let Quota { keys, groups } = store.write(|transaction| {
            let before = transaction.quota()?;
            let choose = |given: Option<u32>, before: Option<u32>| given.or(before).filter(|limit| *limit > 0);
            let quota = Quota { keys: choose(self.keys, before.keys), groups: choose(self.groups, before.groups) };
            if quota != before {
                transaction.set_quota(quota)?;
            }
            Ok(quota)
        })?;
        if context.output.wants_json() {
            context.output.json(&json!({"keys": keys, "groups": groups}));
        }
        let shown = |limit: Option<u32>| limit.map_or("∞".to_owned(), |limit| limit.to_string());
        context.output.done(&message!("quota", keys = shown(keys), groups = shown(groups)));
        Ok(Outcome::Success)
    }
}
