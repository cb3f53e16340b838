use core_io::lossless::text_of;
use serde_json::{Value, json};

use super::source::Source;
use crate::Fields;
use crate::host::entry::Entry;
use crate::host::script::Script;
use crate::outcome::{Stop, fields};
use crate::task::Task;

/// Ansible's `max_diff_size`.
const LARGEST_SHOWN: u64 = 104_448;

/// The two sides of a diff.
#[derive(Default)]
pub(crate) struct Difference {
    pub(crate) before: Fields,
    pub(crate) after: Fields,
}

impl Difference {
    /// As the file module begins one.
    pub(crate) fn of_state(path: &str, before: &str, after: &str) -> Self {
        let mut difference = Self::default();
        difference.note("path", path, path);
        if before != after {
            difference.note("state", before, after);
        }
        difference
    }

    pub(crate) fn note(&mut self, name: &str, before: impl Into<Value>, after: impl Into<Value>) {
        self.before.insert(name.to_owned(), before.into());
        self.after.insert(name.to_owned(), after.into());
    }

    pub(crate) fn into_value(self) -> Value {
        json!({"before": self.before, "after": self.after})
    }

    pub(crate) fn of_attributes(self, path: &str) -> Value {
        let mut sides = fields(json!({"before_header": format!("{path} (file attributes)")}));
        sides.insert("after_header".to_owned(), sides["before_header"].clone());
        if !self.before.is_empty() {
            sides.extend(fields(self.into_value()));
        }
        sides.into()
    }
}

pub(crate) fn of_content(header: &str, before: &[u8], after: &[u8]) -> Value {
    json!({"before": text_of(before), "after": text_of(after), "before_header": header, "after_header": header})
}

/// Neither side is shown if it is large or binary.
pub(crate) fn of_upload(task: &mut Task<'_>, old: &Entry, source: &Source) -> Result<Value, Stop> {
    let mut sides = Fields::new();
    let mut describe = |side: &str, end: &str, header: &str, content: Option<&[u8]>| match content {
        None => sides.extend([(format!("{end}_larger"), LARGEST_SHOWN.into())]),
        Some(content) if content.contains(&0) => sides.extend([(format!("{end}_binary"), 1.into())]),
        Some(content) => {
            sides.extend([(format!("{side}_header"), header.into()), (side.to_owned(), text_of(content).into())])
        }
    };
    match &old.status {
        None => describe("before", "dst", "", Some(b"")),
        Some(status) if !status.is_file() => describe("before", "dst", &old.path, Some(b"\0")),
        Some(status) if status.size > LARGEST_SHOWN => describe("before", "dst", &old.path, None),
        Some(_) => {
            let [read] =
                if old.content.is_some() { [old.clone()] } else { Script::new().read(&old.path).run(task)?.first() };
            describe("before", "dst", &old.path, Some(read.bytes().unwrap_or(b"\0")));
        }
    }
    let content = (source.size <= LARGEST_SHOWN).then(|| source.read()).transpose()?;
    let header = Some(source.name()).filter(|name| !name.is_empty()).unwrap_or_else(|| old.path.clone());
    describe("after", "src", &header, content.as_deref());
    if old.status.is_none() {
        sides.shift_remove("before_header");
    }
    Ok(sides.into())
}
