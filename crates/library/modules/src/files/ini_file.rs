use std::path::Path;

use core_i18n::{Message, message};
use core_io::lossless::{bytes_of, text_of};
use serde_json::{Value, json};

use super::attributes::{ATTRIBUTES, Attributes};
use super::difference::{Difference, of_content};
use super::editing::STATE;
use super::install::{Content, install};
use super::source::Source;
use crate::Module;
use crate::arguments::{Arguments, invalid};
use crate::conversion::{convert, text};
use crate::host::script::Script;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::{Kind, Parameter};
use crate::task::Task;
use crate::text::ini::IniEdit;

const OWN: &[Parameter] = &[
    Parameter::path("path").aliases(&["dest"]).required(),
    STATE,
    Parameter::text("section"),
    Parameter::new("section_has_values", Kind::Raw),
    Parameter::text("option"),
    Parameter::text("value"),
    Parameter::new("values", Kind::List),
    Parameter::flag("allow_no_value", false),
    Parameter::flag("backup", false),
    Parameter::flag("create", true),
    Parameter::flag("exclusive", true),
    Parameter::flag("follow", false),
    Parameter::flag("ignore_spaces", false),
    Parameter::flag("modify_inactive_option", true),
    Parameter::flag("no_extra_spaces", false),
];

pub(super) const MODULE: Module = Module::new("ini_file", &[OWN, ATTRIBUTES], run)
    .exclusive(&[&["value", "values"]])
    .of_collection("community.general")
    .looking_first();

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let (path, edit, is_wanted) =
        (arguments.text_or_empty("path"), edit(arguments)?, arguments.text("state") == Some("present"));
    if is_wanted && edit.values.is_empty() && !edit.allows_no_value {
        return Err(message!("missing-parameter", name = "value").into());
    }
    let mut survey = Script::new().read(path).run(task)?;
    let ([entry], mut attributes) = (survey.first(), Attributes::new(arguments, survey.umask));
    let mut entry = if arguments.flag("follow") { entry.resolved() } else { entry };
    if !entry.exists && !arguments.flag("create") {
        return Err(Stop::from(message!("path-absent", path = path)).with(json!({"rc": 257})));
    }
    let before = if entry.exists || entry.is_barred { text_of(entry.bytes()?).into_owned() } else { String::new() };
    let before = before.trim_start_matches('\u{feff}').replace("\r\n", "\n");
    let mut lines: Vec<_> = before.split_terminator('\n').map(|line| format!("{line}\n")).collect();
    lines.extend(lines.is_empty().then(|| "\n".to_owned()));
    let note = if is_wanted { edit.ensure(&mut lines) } else { edit.remove(&mut lines) };
    let (after, mut is_changed) = (lines.concat(), note.is_some() || !before.is_empty() && !before.ends_with('\n'));
    let [old, new] = [&before, &after].map(|side| bytes_of(if task.wants_diff { side } else { "" }));
    let difference = of_content(&format!("{path} (content)"), &old, &new);
    let mut result = fields(json!({"msg": note.unwrap_or("OK"), "path": path, "diff": difference}));
    if is_changed && !task.is_check {
        Attributes::default().make_folders(task, &entry.missing_parents(), &mut Difference::default())?;
        let source = Source::bytes(Path::new(""), bytes_of(&after).into_owned());
        let installed = install(task, arguments, &mut attributes, &entry, Content::Here(&source))?;
        result.extend(installed.backup.map(|backup| ("backup_file".to_owned(), backup.into())));
        entry = installed.entry;
    } else if !task.is_check {
        is_changed = attributes.apply(task, &mut entry, &mut Difference::default())?;
    }
    if entry.path != path {
        entry = Script::new().finish(task, path, false)?;
    }
    result.extend(entry.summary().into_iter().chain([("changed".to_owned(), is_changed.into())]));
    Ok(result)
}

fn edit(arguments: &Arguments) -> Result<IniEdit<'_>, Message> {
    let mut values = Vec::new();
    for value in arguments.text("value").into_iter().chain(arguments.list("values")) {
        values.extend((!values.contains(&value)).then_some(value));
    }
    let conditions = arguments
        .raw("section_has_values")
        .map(|given| conditions(given).ok_or_else(|| invalid("section_has_values", given)));
    Ok(IniEdit {
        section: arguments.filled("section"),
        conditions: conditions.transpose()?.unwrap_or_default(),
        option: arguments.filled("option"),
        values,
        is_exclusive: arguments.flag("exclusive"),
        allows_no_value: arguments.flag("allow_no_value"),
        ignores_spaces: arguments.flag("ignore_spaces"),
        revives_comments: arguments.flag("modify_inactive_option"),
        equals: if arguments.flag("no_extra_spaces") { "=" } else { " = " },
    })
}

fn conditions(given: &Value) -> Option<Vec<(String, Vec<String>)>> {
    let condition = |condition: &Value| {
        let is_known = condition.as_object()?.keys().all(|key| matches!(key.as_str(), "option" | "value" | "values"));
        let values = match ["value", "values"].map(|key| condition.get(key).filter(|value| !value.is_null())) {
            [Some(value), None] => vec![text(value)],
            [None, Some(values)] => convert(Kind::List, values)?.as_array()?.iter().map(text).collect(),
            [None, None] => Vec::new(),
            [Some(_), Some(_)] => return None,
        };
        is_known.then_some((text(condition.get("option")?), values))
    };
    given.as_array()?.iter().map(condition).collect()
}
