//! The file module's states `link` and `hard`.

use core_i18n::message;
use serde_json::json;

use super::file::{Wish, refusal};
use super::install::temporary_beside;
use crate::arguments::Arguments;
use crate::host::path::{self, operand};
use crate::host::script::Script;
use crate::host::survey::Survey;
use crate::outcome::{Outcome, Stop, fields};
use crate::task::Task;

/// The source exists, seen from the link.
const IS_THERE: char = '3';
/// The source exists, seen from the working folder.
const IS_HERE: char = '4';
const IS_SAME: char = '5';
const IS_FULL: char = '6';

/// Adds what the host must say of `src`. None of it starts a process.
pub(super) fn ask(script: &mut Script, path: &str, source: Option<&str>) {
    let Some(source) = source else { return };
    let [inside, beside] = [path, path::parent(path)].map(|folder| operand(&path::join(folder, source)));
    script.line(
        r#"path={} source={} seen={}
if [ -d "$path" ] && [ ! -L "$path" ]; then
seen={}
for name in "$path"/* "$path"/.[!.]* "$path"/..?*; do { [ -e "$name" ] || [ -L "$name" ]; } && say 6 && break; done
fi
[ -e "$seen" ] && say 3; [ -e "$source" ] && say 4; [ "$source" -ef "$path" ] && say 5"#,
        &[&operand(path), &operand(source), &beside, &inside],
    );
}

/// Makes `path` a symbolic link, and leaves no moment in which a link that was there is missing.
pub(super) fn add_symbolic(script: &mut Script, text: &str, path: &str, state: &str) {
    if state == "directory" {
        script.step(&["rmdir"], &[path]);
    }
    if matches!(state, "absent" | "directory") {
        script.step(&["ln", "-s", "--", text], &[path]);
        return;
    }
    // An old BusyBox has no `mv -T`, without which a link to a folder is taken for the folder.
    script.line(
        r#"text={} path={} temporary={}
ln -s -- "$text" "$temporary" || exit
mv -fT "$temporary" "$path" 2>/dev/null || { rm -f "$temporary"; ln -sfn -- "$text" "$path"; } || exit"#,
        &[text, &operand(path), &temporary_beside(path)],
    );
}

pub(super) fn symbolic(task: &mut Task<'_>, arguments: &Arguments, wish: &mut Wish, survey: &Survey) -> Outcome {
    let (path, state, is_forced) = (wish.entry.path.clone(), wish.entry.state(), arguments.flag("force"));
    let (given, old) = (arguments.text("src"), wish.entry.link_text.clone());
    let source = given.or(old.as_deref().filter(|_| wish.follows && wish.entry.exists));
    if let Some(source) = given.filter(|_| !is_forced && survey.note(IS_THERE).is_none()) {
        return Err(refusal(&wish.entry, message!("link-source-absent", path = source)).with(json!({"src": source})));
    }
    if !is_forced && !matches!(state, "absent" | "link") {
        return Err(refusal(&wish.entry, message!("link-in-the-way", path = &path)));
    }
    if survey.note(IS_FULL).is_some() {
        return Err(refusal(&wish.entry, message!("link-over-folder", path = &path)));
    }
    if source.is_none() && state != "link" {
        return Err(message!("missing-parameter", name = "src").into());
    }
    if let Some(source) = source.filter(|source| old.as_deref() != Some(source)) {
        old.as_deref().inspect(|old| wish.difference.note("src", *old, source));
        let mut script = Script::new();
        add_symbolic(&mut script, source, &path, state);
        wish.make(task, &mut script)?;
    }
    if wish.entry.exists || !task.is_check && !wish.follows {
        wish.settle(task)?;
    } else if !task.is_check {
        task.warnings.push(message!("link-unfollowed", path = &path));
    }
    Ok(fields(json!({"dest": path, "src": source})))
}

pub(super) fn hard(task: &mut Task<'_>, arguments: &Arguments, wish: &mut Wish, survey: &Survey) -> Outcome {
    let (path, state, source) = (wish.entry.path.clone(), wish.entry.state(), arguments.text("src"));
    let result = fields(json!({"dest": path, "src": source}));
    let refuse = |message| Stop::from(message).with(result.clone()).with(wish.entry.summary());
    match source {
        None if state != "hard" => return Err(message!("missing-parameter", name = "src").into()),
        Some(source) if survey.note(IS_HERE).is_none() => return Err(refuse(message!("path-absent", path = source))),
        Some(source) if state == "link" || survey.note(IS_SAME).is_none() => {
            if !arguments.flag("force") && !matches!(state, "absent" | "link") {
                return Err(refuse(message!("link-in-the-way", path = &path)));
            }
            wish.entry
                .link_text
                .as_deref()
                .filter(|old| *old != source)
                .inspect(|old| wish.difference.note("src", *old, source));
            let (temporary, mut script) = (temporary_beside(&path), Script::new());
            script
                .line(r#"temporary={}; trap 'rm -f "$temporary"' EXIT"#, &[&temporary])
                .step(&["ln"], &[source, &temporary]);
            if wish.entry.is_folder() {
                script.step(&[if state == "link" { "rm" } else { "rmdir" }], &[&path]);
            }
            wish.make(task, script.step(&["mv", "-f"], &[&temporary, &path]))?;
        }
        _ => {}
    }
    wish.settle(task)?;
    Ok(result)
}
