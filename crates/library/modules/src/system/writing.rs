use serde_json::json;

use crate::arguments::Arguments;
use crate::files::editing::Document;
use crate::outcome::Stop;
use crate::task::Task;

/// Replaces a file atomically, or makes it. Its owner and mode stay.
pub(super) fn write(task: &mut Task<'_>, path: &str, text: &str) -> Result<(), Stop> {
    write_with(task, &Arguments::of(json!({"path": path})), text).map(drop)
}

/// `file` is as for `lineinfile`: `path`, `mode`, `backup`. Gives the backup's path.
pub(super) fn write_with(task: &mut Task<'_>, file: &Arguments, text: &str) -> Result<Option<String>, Stop> {
    let content = core_io::lossless::bytes_of(text).into_owned();
    Ok(Document::open(task, file)?.save(task, file, Some(content), "")?.backup)
}
