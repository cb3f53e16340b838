use serde_json::json;

use super::attributes::ATTRIBUTES;
use super::editing::{Document, PATH};
use super::install::WRITING;
use crate::Module;
use crate::arguments::Arguments;
use crate::outcome::{Outcome, fields};
use crate::parameter::Parameter;
use crate::task::Task;
use crate::text::encoding::Encoding;
use crate::text::pattern::Pattern;
use crate::text::section::section;

const OWN: &[Parameter] = &[
    PATH,
    Parameter::text("regexp").required(),
    Parameter::text("replace").default(""),
    Parameter::text("after"),
    Parameter::text("before"),
    Parameter::text("encoding").default("utf-8"),
];

pub(super) const MODULE: Module = Module::new("replace", &[OWN, WRITING, ATTRIBUTES], run).looking_first();

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let (path, encoding) = (arguments.text_or_empty("path"), Encoding::named(arguments.text_or_empty("encoding"))?);
    let document = Document::open(task, arguments)?;
    let old = encoding.decode(document.content(false)?)?;
    let (after, before) = (arguments.filled("after"), arguments.filled("before"));
    let Some(part) = section(&old, after, before)? else {
        let middle = if after.is_some() && before.is_some() { ".*?" } else { ".*" };
        let pattern = format!("{}(?P<subsection>{middle}){}", after.unwrap_or_default(), before.unwrap_or_default());
        let note = format!("Pattern for before/after params did not match the given file: {pattern}");
        return Ok(fields(json!({"msg": note, "rc": 0})));
    };
    let pattern = Pattern::multiline(arguments.text_or_empty("regexp"))?;
    let (middle, count) = pattern.substitute(&old[part.clone()], arguments.text_or_empty("replace"))?;
    let new = Some([&old[..part.start], &middle, &old[part.end..]].concat()).filter(|new| *new != old);
    let note = new.as_ref().map(|_| format!("{count} replacements made")).unwrap_or_default();
    let saved = document.save(task, arguments, new.as_deref().map(|new| encoding.encode(new)).transpose()?, &note)?;
    let mut result = fields(json!({"changed": saved.is_changed, "msg": saved.note, "rc": 0}));
    result.extend(saved.backup.map(|backup| ("backup_file".to_owned(), backup.into())));
    if let Some(new) = new.filter(|_| task.wants_diff) {
        result.insert(
            "diff".to_owned(),
            json!({"before_header": path, "before": old, "after_header": path, "after": new}),
        );
    }
    Ok(result)
}
