use clap::Args;
use core_command_line::{Column, Context, Line, Outcome, Output, Table};
use core_i18n::{Diagnostic, message};
use core_store::{Entry, Page, Store};
use serde_json::{Value, json};

#[derive(Args)]
pub(crate) struct Get {
    group: String,
    key: String,
}

#[derive(Args)]
pub(crate) struct List {
    group: Option<String>,
    #[arg(short, long, value_name = "N")]
    limit: Option<u32>,
    #[arg(long, value_name = "N", default_value = "0")]
    offset: u32,
}

#[derive(Args)]
pub(crate) struct Groups {
    prefix: Option<String>,
}

#[derive(Args)]
pub(crate) struct Render {
    group: String,
    #[arg(allow_hyphen_values = true)]
    template: String,
}

pub(crate) fn entry_json(entry: &Entry) -> Value {
    json!({"group": entry.group, "key": entry.key, "value": String::from_utf8_lossy(&entry.value), "expires_at": entry.expires_at})
}

fn warn_unless_text(entry: &Entry, output: &Output) {
    if str::from_utf8(&entry.value).is_err() {
        output.warn(&Diagnostic::input(message!("not-text", key = &entry.key)));
    }
}

impl Get {
    pub(crate) fn run(&self, context: &Context, store: &Store) -> Result<Outcome, Diagnostic> {
        let (Self { group, key }, output) = (self, &context.output);
        let entry = store.read(|view| view.entry(group, key))?;
        match (&entry, output.wants_json()) {
            (Some(entry), true) => {
                warn_unless_text(entry, output);
                output.json(&entry_json(entry));
            }
            (None, true) => output.json(&json!({"group": group, "key": key, "value": null, "expires_at": null})),
            (Some(entry), false) => output.data([&entry.value[..], b"\n"].concat()),
            (None, false) => return Err(Diagnostic::failed(message!("key-absent", group = group, key = key))),
        }
        Ok(Outcome::failed_if(entry.is_none()))
    }
}

impl List {
    pub(crate) fn run(&self, context: &Context, store: &Store) -> Result<Outcome, Diagnostic> {
        let (group, page, output) =
            (self.group.as_deref(), Page { offset: self.offset, limit: self.limit }, &context.output);
        let (entries, total) = store.read(|view| Ok((view.entries(group, page)?, view.count(group)?)))?;
        entries.iter().for_each(|entry| warn_unless_text(entry, output));
        if output.wants_json() {
            output.json(&json!({"entries": Vec::from_iter(entries.iter().map(entry_json)), "total": total}));
        } else if !entries.is_empty() {
            let skipped = usize::from(group.is_some());
            let headings = [message!("column-group"), message!("column-key"), message!("column-value")];
            let mut table = Table::new(headings.into_iter().skip(skipped).map(Column::text));
            for entry in &entries {
                let value = String::from_utf8_lossy(&entry.value).into_owned();
                table.row([&entry.group, &entry.key, &value].into_iter().skip(skipped).map(Line::from));
            }
            output.table(&table);
        }
        if !output.wants_json() && (entries.is_empty() || (entries.len() as u64) < total) {
            output.note(&message!("shown", count = entries.len(), total = total));
        }
        Ok(Outcome::Success)
    }
}

impl Groups {
    pub(crate) fn run(&self, context: &Context, store: &Store) -> Result<Outcome, Diagnostic> {
        let groups = store.read(|view| view.groups(self.prefix.as_deref().unwrap_or_default()))?;
        if context.output.wants_json() {
            let rows = groups.iter().map(|(name, keys)| json!({"name": name, "keys": keys}));
            context.output.json(&json!({"groups": Vec::from_iter(rows)}));
        } else {
            context.output.lines(groups.iter().map(|(name, _)| Line::from(name)));
        }
        Ok(Outcome::Success)
    }
}

impl Render {
    pub(crate) fn run(&self, context: &Context, store: &Store) -> Result<Outcome, Diagnostic> {
        let text = store.read(|view| view.render(&self.group, &self.template))?;
        if context.output.wants_json() {
            context.output.json(&json!({ "text": text }));
        } else {
            context.output.data(text + "\n");
        }
        Ok(Outcome::Success)
    }
}
