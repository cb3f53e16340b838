use std::ffi::OsStr;
use std::fs::{self, Permissions};
use std::io::Write;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use core_i18n::message;
use core_io::lossless::{bytes_of, text_of};
use core_ssh::Call;
use serde_json::json;

use super::source::{Source, text_of_path, unreadable};
use crate::Module;
use crate::arguments::Arguments;
use crate::host::entry::Entry;
use crate::host::path::{self, operand};
use crate::host::script::Script;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::Parameter;
use crate::task::Task;

const OWN: &[Parameter] = &[
    Parameter::path("src").required(),
    Parameter::text("dest").required(),
    Parameter::flag("flat", false),
    Parameter::flag("fail_on_missing", true),
    Parameter::flag("validate_checksum", true),
];

pub(super) const MODULE: Module = Module::new("fetch", &[OWN], run).skipped_in_check_mode();

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let origin = arguments.text_or_empty("src");
    let [entry] = Script::new().look(origin, true).digest(origin, "sha1", None).run(task)?.first();
    let Some(expected) = entry.checksum("sha1") else {
        return match (arguments.flag("fail_on_missing"), &entry.status) {
            (true, _) => Err(entry.complaint().into()),
            (false, None) if !entry.is_barred => {
                Ok(fields(json!({"file": origin, "msg": "the remote file does not exist, not transferring, ignored"})))
            }
            (false, _) if entry.is_folder() => Ok(fields(
                json!({"msg": "remote file is a directory, fetch cannot work on directories, not transferring, ignored"}),
            )),
            (false, _) => Ok(fields(json!({"file": origin, "msg": entry.complaint().to_string()}))),
        };
    };
    let destination = destination(task, arguments)?;
    let name = text_of_path(&destination);
    let sum = |task: &Task<'_>, file: &Path, algorithm| Source::file(task, file, false)?.checksum(task, algorithm);
    if destination.is_file() && sum(task, &destination, "sha1")? == expected {
        return Ok(fields(
            json!({"file": origin, "dest": name, "checksum": expected, "md5sum": sum(task, &destination, "md5")?}),
        ));
    }
    let real = destination.canonicalize().unwrap_or(destination);
    let temporary = download(task, &entry, &real)?;
    let (checksum, md5) = (sum(task, temporary.path(), "sha1")?, sum(task, temporary.path(), "md5")?);
    let result =
        json!({"dest": name, "md5sum": md5, "remote_md5sum": null, "checksum": checksum, "remote_checksum": expected});
    if arguments.flag("validate_checksum") && checksum != expected {
        return Err(Stop::from(message!("wrong-checksum", path = origin)).with(result).with(json!({"file": origin})));
    }
    temporary.persist(&real).map_err(|failure| unreadable(&real)(failure.error))?;
    Ok(fields(json!({"changed": true})).into_iter().chain(fields(result)).collect())
}

/// The host has a say in `src`, through `~`, `$NAME` and whatever a playbook took from it.
fn destination(task: &Task<'_>, arguments: &Arguments) -> Result<PathBuf, Stop> {
    let (given, origin) = (arguments.text_or_empty("dest"), arguments.text_or_empty("src"));
    let home =
        std::env::home_dir().zip(given.strip_prefix('~').filter(|rest| rest.is_empty() || rest.starts_with('/')));
    let expanded = home.map_or_else(|| given.to_owned(), |(home, rest)| text_of_path(&home) + rest);
    let base = path::normalise(&path::join(&text_of_path(task.controller.playbook_folder()), &expanded));
    let local = |text: &str| PathBuf::from(OsStr::from_bytes(&bytes_of(text)));
    let below = match (arguments.flag("flat"), given.ends_with('/')) {
        (false, _) => format!("{}/{origin}", task.host),
        (true, true) => path::name(origin).to_owned(),
        (true, false) if local(&base).is_dir() => return Err(message!("path-not-file", path = base).into()),
        (true, false) => return Ok(local(&base)),
    };
    let below = path::normalise(&format!("./{below}"));
    // Nor may one host write among another's files.
    let is_own = arguments.flag("flat") || below.starts_with(&(path::normalise(&format!("./{}", task.host)) + "/"));
    if !is_own || matches!(below.split('/').next(), Some("." | "..")) {
        return Err(message!("fetch-outside", path = origin, folder = base).into());
    }
    Ok(local(&path::join(&base, &below)))
}

fn download(task: &mut Task<'_>, entry: &Entry, destination: &Path) -> Result<tempfile::NamedTempFile, Stop> {
    let (folder, trouble) = (destination.parent().unwrap_or(destination), unreadable(destination));
    fs::create_dir_all(folder).map_err(&trouble)?;
    let old = destination.metadata().ok().map(|metadata| metadata.permissions());
    let mode = Permissions::from_mode(if old.is_some() { 0o600 } else { 0o666 });
    let mut file = tempfile::Builder::new().prefix(".core-").permissions(mode).tempfile_in(folder).map_err(&trouble)?;
    if let Some(content) = &entry.content {
        file.write_all(content).map_err(&trouble)?;
    } else {
        let call = task.call(r#"exec cat <"$1""#, &[&operand(&entry.path)]);
        let reply = task.send(Call { sink: Some(&mut file), environment: &[], ..call })?;
        if reply.code != 0 {
            return Err(message!("host-failed", code = reply.code, errors = text_of(&reply.stderr).trim()).into());
        }
    }
    old.map_or(Ok(()), |old| file.as_file().set_permissions(old)).map_err(&trouble)?;
    Ok(file)
}
