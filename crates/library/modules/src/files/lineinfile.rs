use core_i18n::message;
use serde_json::json;

use super::attributes::ATTRIBUTES;
use super::editing::{Document, PATH, STATE};
use super::install::WRITING;
use crate::Module;
use crate::arguments::Arguments;
use crate::outcome::{Outcome, fields};
use crate::parameter::Parameter;
use crate::task::Task;
use crate::text::line::LineEdit;

const OWN: &[Parameter] = &[
    PATH,
    STATE,
    Parameter::text("line").aliases(&["value"]),
    Parameter::text("regexp").aliases(&["regex"]),
    Parameter::text("search_string"),
    Parameter::text("insertafter"),
    Parameter::text("insertbefore"),
    Parameter::flag("backrefs", false),
    Parameter::flag("create", false),
    Parameter::flag("firstmatch", false),
];

pub(super) const MODULE: Module = Module::new("lineinfile", &[OWN, WRITING, ATTRIBUTES], run)
    .looking_first()
    .exclusive(&[&["insertbefore", "insertafter"], &["regexp", "search_string"], &["backrefs", "search_string"]]);

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let edit = LineEdit {
        line: arguments.text_or_empty("line"),
        regexp: arguments.text("regexp"),
        search: arguments.text("search_string"),
        after: arguments.filled("insertafter"),
        before: arguments.filled("insertbefore"),
        has_references: arguments.flag("backrefs"),
        takes_first: arguments.flag("firstmatch"),
    };
    let (selector, is_wanted) = (edit.regexp.or(edit.search), arguments.text("state") == Some("present"));
    if selector == Some("") {
        task.warnings.push(message!("empty-pattern"));
    }
    let document = Document::open(task, arguments)?;
    if is_wanted && edit.has_references && edit.regexp.is_none() {
        return Err(message!("missing-parameter", name = "regexp").into());
    }
    if arguments.text("line").is_none() && (is_wanted || selector.is_none()) {
        return Err(message!("missing-parameter", name = "line").into());
    }
    let (new, note, mut result) = if is_wanted {
        let (new, note) = edit.ensure(document.content(arguments.flag("create"))?)?;
        (new, note.to_owned(), fields(json!({})))
    } else if document.exists() {
        let (new, count) = edit.remove(document.content(false)?)?;
        (
            new,
            if count > 0 { format!("{count} line(s) removed") } else { String::new() },
            fields(json!({"found": count})),
        )
    } else {
        return Ok(fields(json!({"msg": "file not present"})));
    };
    let saved = document.save(task, arguments, (!note.is_empty()).then_some(new), &note)?;
    let backup = saved.backup.unwrap_or_default();
    result.extend(fields(
        json!({"changed": saved.is_changed, "msg": saved.note, "backup": backup, "diff": saved.differences}),
    ));
    Ok(result)
}
