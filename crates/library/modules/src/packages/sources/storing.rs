//! Small files that a module writes whole.

use std::path::Path;

use serde_json::{Value, json};

use crate::arguments::Arguments;
use crate::files::attributes::Attributes;
use crate::files::difference::Difference;
use crate::files::install::{Content, install};
use crate::files::source::Source;
use crate::host::entry::Entry;
use crate::host::script::Script;
use crate::outcome::Stop;
use crate::task::Task;

/// Gives a file that has been read this content and mode, and says whether it had another. `entry` is kept true.
pub(super) fn store(
    task: &mut Task<'_>,
    entry: &mut Entry,
    content: &[u8],
    mode: Option<&Value>,
) -> Result<bool, Stop> {
    // Apt reads these files as another user, whatever root's umask is.
    let arguments = Arguments::of(json!({"mode": mode}));
    let mut attributes = Attributes::new(&arguments, 0o022);
    *entry = std::mem::take(entry).resolved();
    if entry.exists && entry.bytes()? == content {
        return attributes.apply(task, entry, &mut Difference::default());
    }
    if !task.is_check {
        attributes.with_mode(None).make_folders(task, &entry.missing_parents(), &mut Difference::default())?;
        let source = Source::bytes(Path::new(""), content.to_vec());
        *entry = install(task, &arguments, &mut attributes, entry, Content::Here(&source))?.entry;
        entry.content = Some(content.to_vec());
    }
    Ok(true)
}

pub(super) fn delete(task: &mut Task<'_>, paths: &[&str]) -> Result<(), Stop> {
    if !task.is_check && !paths.is_empty() {
        Script::new().step(&["rm", "-f"], paths).run(task)?;
    }
    Ok(())
}

pub(super) fn read(task: &mut Task<'_>, path: &str) -> Result<Entry, Stop> {
    let [entry] = Script::new().read(path).run(task)?.first();
    Ok(entry)
}
