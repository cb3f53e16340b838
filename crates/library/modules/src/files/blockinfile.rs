use serde_json::json;

use super::attributes::ATTRIBUTES;
use super::editing::{Document, PATH, STATE};
use super::install::WRITING;
use crate::Module;
use crate::arguments::Arguments;
use crate::outcome::{Outcome, fields};
use crate::parameter::Parameter;
use crate::task::Task;
use crate::text::block::BlockEdit;

const OWN: &[Parameter] = &[
    PATH,
    STATE,
    Parameter::text("block").aliases(&["content"]).default(""),
    Parameter::text("marker").default("# {mark} ANSIBLE MANAGED BLOCK"),
    Parameter::text("marker_begin").default("BEGIN"),
    Parameter::text("marker_end").default("END"),
    Parameter::text("insertafter"),
    Parameter::text("insertbefore"),
    Parameter::flag("create", false),
    Parameter::flag("append_newline", false),
    Parameter::flag("prepend_newline", false),
];

pub(super) const MODULE: Module = Module::new("blockinfile", &[OWN, WRITING, ATTRIBUTES], run)
    .looking_first()
    .exclusive(&[&["insertbefore", "insertafter"]]);

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let is_wanted = arguments.text("state") == Some("present");
    let marker = |name| arguments.text_or_empty("marker").replace("{mark}", arguments.text_or_empty(name));
    let edit = BlockEdit {
        block: if is_wanted { arguments.text_or_empty("block") } else { "" },
        opening: marker("marker_begin"),
        closing: marker("marker_end"),
        after: arguments.text("insertafter"),
        before: arguments.text("insertbefore"),
        has_gap_before: is_wanted && arguments.flag("prepend_newline"),
        has_gap_after: is_wanted && arguments.flag("append_newline"),
    };
    let document = Document::open(task, arguments)?;
    let old = document.content(arguments.flag("create"))?;
    if !is_wanted && !document.exists() {
        return Ok(fields(json!({"msg": format!("File {} not present", arguments.text_or_empty("path"))})));
    }
    let new = edit.apply(old)?;
    let note = match (document.exists(), new == old, edit.block.is_empty()) {
        (false, _, _) => "File created",
        (_, true, _) => "",
        (_, _, true) => "Block removed",
        _ => "Block inserted",
    };
    let saved = document.save(task, arguments, (!note.is_empty()).then_some(new), note)?;
    let mut result = fields(json!({"changed": saved.is_changed, "msg": saved.note, "diff": saved.differences}));
    result.extend(saved.backup.map(|backup| ("backup_file".to_owned(), backup.into())));
    Ok(result)
}
