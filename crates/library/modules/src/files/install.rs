//! Replaces a file on the host so that it is always either the old one or the whole of the new.

use core_i18n::message;
use core_ssh::Input;
use serde_json::json;

use super::attributes::{Attributes, chown_operand, handed_over};
use super::source::Source;
use crate::arguments::Arguments;
use crate::expansion::expand_all;
use crate::host::entry::Entry;
use crate::host::path::{self, operand};
use crate::host::script::Script;
use crate::host::status::Status;
use crate::host::survey::Survey;
use crate::outcome::Stop;
use crate::parameter::Parameter;
use crate::task::Task;

pub(crate) const WRITING: &[Parameter] = &[Parameter::flag("backup", false), Parameter::text("validate")];

/// How the scripts below end early.
const SHORT: i32 = 90;
const INVALID: i32 = 91;

#[derive(Clone, Copy)]
pub(crate) enum Content<'a> {
    Here(&'a Source),
    /// A file on the host.
    There(&'a Entry),
    /// The path of a file of ours on the host, which is used up.
    Downloaded(&'a str),
}

pub(crate) struct Installed {
    pub(crate) entry: Entry,
    pub(crate) backup: Option<String>,
    /// How the file would be if no attributes had been asked for.
    pub(crate) plain: Status,
}

/// A name that nothing has, and that nothing which reads a whole folder is likely to pick up.
pub(crate) fn temporary_beside(path: &str) -> String {
    let ending = Some(path::extension(path)).filter(|ending| ending.len() < 32).unwrap_or_default();
    operand(&path::join(path::parent(path), &format!(".core-{:016x}{ending}", fastrand::u64(..))))
}

/// Puts `content` in place of what `target` describes. A link there is replaced, not followed.
pub(crate) fn install(
    task: &mut Task<'_>,
    arguments: &Arguments,
    attributes: &mut Attributes,
    target: &Entry,
    content: Content<'_>,
) -> Result<Installed, Stop> {
    if target.is_folder() {
        // `mv` would put the file inside it.
        return Err(target.complaint().into());
    }
    let (path, mut script) = (operand(&target.path), Script::new());
    let (old, plain_mode) = match (content, &target.status) {
        // Ansible keeps nothing of a file that another on the host replaces.
        (Content::There(source), Some(_)) => (None, source.status.as_ref().map(Status::mode)),
        (_, Some(old)) if target.link.is_none() => (Some(old), Some(old.mode())),
        _ => (None, None),
    };
    let plain_mode = plain_mode.unwrap_or(0o666 & !attributes.umask);
    let ownership = attributes.ownership(task, old)?;
    let mode = attributes.mode_for(if ownership == [None; 2] { plain_mode } else { handed_over(plain_mode) }, false)?;
    let is_unsafe = arguments.flag("unsafe_writes");
    let mut temporary = temporary_beside(&path);
    if is_unsafe && !is_writable(task, path::parent(&path))? {
        temporary = path::join("/tmp", path::name(&temporary));
    }
    receive(&mut script, &temporary, content);
    if arguments.flag("backup") && target.exists {
        // Ansible's number is a process's, which the lasting shell would repeat within the second.
        let stem = format!("{path}.{}", fastrand::u32(1000..1 << 22));
        script.line(
            r#"backup={}.$(date +%Y-%m-%d@%H:%M:%S)~ && cp -p {} "$backup" && say 1 "$backup" || exit"#,
            &[&stem, &path],
        );
    }
    if let Some(old) = old.filter(|old| old.is_file()) {
        // GNU can carry over ACLs, extended attributes and SELinux labels. The old mode must not show a new secret.
        let dropped = if mode & old.mode() == old.mode() { "timestamps,links" } else { "timestamps,links,mode" };
        script.line(
            "(umask 077 && exec cp --attributes-only --preserve=all --no-preserve={} {} {}) 2>/dev/null",
            &[dropped, &path, &temporary],
        );
        let (owner, group) = (format!("{}:{}", old.uid, old.gid), format!(":{}", old.gid));
        script.line("chown {} {} 2>/dev/null || chown {} {} 2>/dev/null", &[&owner, &temporary, &group, &temporary]);
    }
    if let Some(owner) = chown_operand(ownership) {
        script.step(&["chown", &owner], &[&temporary]);
    }
    script.step(&["chmod", &format!("{mode:o}")], &[&temporary]);
    validate(task, arguments, &mut script, &temporary)?;
    if is_unsafe {
        script.line(
            "mv -f {} {} 2>/dev/null || { cat <{} >{} && rm -f {}; } || exit",
            &[&temporary, &path, &temporary, &path, &temporary],
        );
    } else {
        script.step(&["mv", "-f"], &[&temporary, &path]);
    }
    attributes.set_flags(script.line("trap - EXIT", &[]), &path);
    let mut survey = send(task, script.look(&target.path, false), content, &target.path)?;
    let [received, mut entry] = survey.first();
    if is_unsafe {
        attributes.apply(task, &mut entry, &mut Default::default())?;
    }
    let plain = old.cloned().or(received.status).unwrap_or_default().with_mode(plain_mode);
    Ok(Installed { entry, backup: survey.note('1').map(str::to_owned), plain })
}

fn is_writable(task: &mut Task<'_>, folder: &str) -> Result<bool, Stop> {
    Ok(Script::new().line("[ -w {} ] && say 1", &[&path::join(folder, ".")]).run(task)?.note('1').is_some())
}

/// Runs `validate` on the content, and installs nothing.
pub(crate) fn try_out(
    task: &mut Task<'_>,
    arguments: &Arguments,
    path: &str,
    content: Content<'_>,
) -> Result<(), Stop> {
    let (temporary, mut script) = (temporary_beside(&path::join("/tmp", path::name(path))), Script::new());
    receive(&mut script, &temporary, content);
    validate(task, arguments, &mut script, &temporary)?;
    send(task, &script, content, path).map(drop)
}

/// Makes a private file that goes when the script ends, and looks at it.
pub(crate) fn receive(script: &mut Script, temporary: &str, content: Content<'_>) {
    script.line(r#"temporary={}; trap 'rm -f "$temporary"' EXIT; trap 'exit 129' HUP INT"#, &[temporary]);
    match content {
        Content::There(source) => script
            .line(r#"(umask 077 && set -C && exec cat <{} >"$temporary") || exit"#, &[&operand(&source.path)])
            .line(r#"touch -r {} "$temporary""#, &[&operand(&source.path)])
            .look(temporary, false),
        Content::Downloaded(path) => script
            .line(r#"(umask 077 && set -C && exec cat <{} >"$temporary") && rm -f {} || exit"#, &[path, path])
            .look(temporary, false),
        Content::Here(source) => script
            .line(r#"(umask 077 && set -C && exec cat >"$temporary") || exit"#, &[])
            .look(temporary, false)
            .line(r#"[ "$size" = {} ] || exit 90"#, &[&source.size.to_string()]),
    };
}

fn validate(task: &mut Task<'_>, arguments: &Arguments, script: &mut Script, temporary: &str) -> Result<(), Stop> {
    let Some(command) = arguments.filled("validate") else { return Ok(()) };
    // No argument can hold a NUL, so it can keep the file's place while the rest is split and expanded.
    let pieces: Vec<_> = command.split("%%").map(|piece| piece.replace("%s", "\0")).collect();
    let words =
        shlex::split(&pieces.join("%").replace('#', "\x01")).filter(|words| words.concat().matches('\0').count() == 1);
    let mut words = words.ok_or_else(|| message!("invalid-validation", command = command))?;
    expand_all(task, words.iter_mut().collect())?;
    let words: Vec<_> = words.iter().map(|word| word.replace('\x01', "#").replace('\0', temporary)).collect();
    script.line("say 2", &[]).program(task, &words, r#"|| { say 3 "$?"; exit 91; }"#);
    Ok(())
}

/// Runs a script that [`receive`]s the content.
pub(crate) fn send(task: &mut Task<'_>, script: &Script, content: Content<'_>, path: &str) -> Result<Survey, Stop> {
    let survey = match content {
        Content::Here(source) => script.attempt(task, Input::Stream(&mut source.open()?, source.size))?,
        Content::There(_) | Content::Downloaded(_) => script.attempt(task, Input::None)?,
    };
    match (survey.code, survey.note('3').and_then(|code| code.parse::<i32>().ok())) {
        (0, _) => Ok(survey),
        (SHORT, _) => Err(message!("short-upload", path = path).into()),
        (INVALID, Some(code)) => {
            Err(Stop::from(message!("validation-failed", code = code, errors = survey.errors.trim()))
                .with(json!({"exit_status": code, "stdout": survey.note('2'), "stderr": survey.errors})))
        }
        _ => Err(message!("write-failed", path = path, cause = survey.failure()).into()),
    }
}

/// Only `copy` passes on what a validation printed.
pub(crate) fn without_output(mut stop: Stop) -> Stop {
    if let Stop::Failed(result) = &mut stop {
        result.retain(|name, _| !matches!(name.as_str(), "exit_status" | "stdout" | "stderr"));
    }
    stop
}
