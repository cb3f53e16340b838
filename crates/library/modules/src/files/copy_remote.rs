//! `copy` from one place on the host to another.

use core_i18n::message;
use serde_json::json;

use super::attributes::Attributes;
use super::difference::Difference;
use super::install::{Content, install};
use super::mirror::mirror;
use crate::arguments::Arguments;
use crate::host::path::{self, operand};
use crate::host::script::Script;
use crate::outcome::{Outcome, Stop, fields};
use crate::task::Task;

pub(super) fn run(task: &mut Task<'_>, arguments: &Arguments, origin: &str) -> Outcome {
    let destination = arguments.text_or_empty("dest");
    let (inside, mut script) = (path::join(destination, path::name(origin)), Script::new());
    script.look(origin, true).digest(origin, "sha1", None);
    script.line(r#"[ -z "$size" ] || [ "$size" -le 2048 ] || { say 1 && md5sum <{}; }"#, &[&operand(origin)]);
    script.line("wanted=${size:-none}", &[]);
    for path in [destination, &inside] {
        script.look(path, true).line(r#"digest {} sha1 "$wanted""#, &[&operand(path)]);
    }
    script.line("[ -d {} ] || exit 0", &[&operand(origin)]);
    let mut survey = script.walk(origin, arguments.flag("local_follow"), None).walk(&inside, false, None).run(task)?;
    let [source, outer, inner, from, to] = survey.first();
    let Some(status) =
        source.status.as_ref().filter(|status| !source.is_barred && (status.is_file() || status.is_folder()))
    else {
        return Err(source.complaint().into());
    };
    let mut attributes = Attributes::new(arguments, survey.umask);
    if attributes.mode.as_ref().is_some_and(|mode| mode == "preserve") {
        attributes.mode = Some(status.mode().into());
    }
    let checksum = source.checksum("sha1");
    if let Some(expected) =
        arguments.filled("checksum").filter(|expected| checksum.as_deref().is_some_and(|sum| sum != *expected))
    {
        let more = json!({"checksum": checksum, "expected_checksum": expected});
        return Err(Stop::from(message!("wrong-checksum", path = origin)).with(more));
    }
    let is_made = destination.ends_with('/') && !outer.exists;
    if is_made && task.is_check {
        let note = format!("dest directory {} would be created", path::parent(destination));
        return Ok(fields(json!({"changed": true, "msg": note, "src": origin})));
    }
    if is_made {
        let mut of_folders = attributes.with_mode(arguments.raw("directory_mode").cloned());
        of_folders.make_folders(
            task,
            &path::missing_folders(destination, &outer.ancestor),
            &mut Difference::default(),
        )?;
    }
    let target = if outer.is_folder() || is_made { inner } else { outer };
    let mut target = if arguments.flag("follow") && target.exists { target.resolved() } else { target };
    let mut result = fields(json!({"dest": target.path, "src": origin}));
    if target.exists && !arguments.flag("force") {
        result.insert("msg".to_owned(), "file already exists".into());
        result.extend(target.summary());
        return Ok(result);
    }
    if !is_made && !target.has_parent() {
        return Err(message!("path-absent", path = path::parent(&target.path)).into());
    }
    let is_changed = if status.is_folder() {
        if let Some(name) = from.closed.first() {
            return Err(message!("path-unreadable", path = path::join(origin, name)).into());
        }
        let is_changed = mirror(task, &attributes, status, &from, &to)?;
        if is_changed && !task.is_check {
            target = Script::new().finish(task, &target.path, false)?;
        }
        attributes.apply(task, &mut target, &mut Difference::default())? || is_changed
    } else if target.link.is_none() && target.checksum("sha1") == checksum {
        attributes.apply(task, &mut target, &mut Difference::default())?
    } else if target.is_folder() {
        return Err(target.complaint().into());
    } else {
        if !task.is_check {
            let installed = install(task, arguments, &mut attributes, &target, Content::There(&source))?;
            result.extend(installed.backup.map(|backup| ("backup_file".to_owned(), backup.into())));
            target = installed.entry;
        }
        true
    };
    let md5 =
        survey.note('1').and_then(|line| line.split(' ').next()).map(str::to_owned).or_else(|| source.checksum("md5"));
    result.extend(fields(json!({"changed": is_changed, "checksum": checksum, "md5sum": md5})));
    result.extend(target.summary());
    Ok(result)
}
