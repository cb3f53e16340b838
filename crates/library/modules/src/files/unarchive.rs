use core_i18n::message;
use core_ssh::Input;
use serde_json::{Value, json};

use super::attributes::{ATTRIBUTES, Attributes};
use super::difference::Difference;
use super::source::{Source, locate};
use super::unpacking::{EXISTS, NO_ARCHIVE, NO_FOLDER, SHORT, UNREADABLE, options, preconditions, script};
use crate::arguments::Arguments;
use crate::expansion::expand;
use crate::host::path;
use crate::host::script::Script;
use crate::host::survey::Survey;
use crate::network::download;
use crate::network::http::Request;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::{Kind, Parameter};
use crate::task::Task;
use crate::text::unescape;
use crate::text::wildcard::wildcard;
use crate::{Fields, Module};

const OWN: &[Parameter] = &[
    Parameter::text("src").required(),
    Parameter::path("dest").required(),
    Parameter::path("creates"),
    Parameter::flag("remote_src", false),
    Parameter::flag("copy", true),
    Parameter::flag("decrypt", true),
    Parameter::new("exclude", Kind::List),
    Parameter::new("include", Kind::List),
    Parameter::new("extra_opts", Kind::List),
    Parameter::flag("keep_newer", false),
    Parameter::flag("list_files", false),
    Parameter::flag("validate_certs", true),
    // It only tunes Ansible's own reading, and has no bearing on the result.
    Parameter::new("io_buffer_size", Kind::Integer),
];

pub(super) const MODULE: Module =
    Module::new("unarchive", &[OWN, ATTRIBUTES], run).exclusive(&[&["include", "exclude"], &["copy", "remote_src"]]);

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let (mut origin, folder) = (arguments.text_or_empty("src").to_owned(), arguments.text_or_empty("dest"));
    let is_remote = arguments.flag("remote_src") || !arguments.flag("copy");
    let is_url = is_remote && origin.contains("://");
    if is_remote && !is_url {
        origin = expand(task, &origin).map(|path| if path.starts_with('/') { path::normalise(&path) } else { path })?;
    }
    let first = if is_remote && !is_url { script(task, arguments, &origin, None) } else { preconditions(arguments) };
    let mut survey = first.attempt(task, Input::None)?;
    if is_url && survey.code == 0 {
        let request = Request { validates: arguments.flag("validate_certs"), ..Request::new(&origin)? };
        origin = request.shown();
        survey = download::with_file(task, &request, |task, archive| {
            script(task, arguments, archive, None).attempt(task, Input::None)
        })?;
    } else if !is_remote && survey.code == 0 {
        let source = Source::file(task, &locate(task, "files", &origin)?, arguments.flag("decrypt"))?;
        origin = source.name();
        survey = script(task, arguments, &origin, Some(&source))
            .attempt(task, Input::Stream(&mut source.open()?, source.size))?;
    }
    let skipped = |reason: String| Ok(fields(json!({"skipped": true, "msg": reason})));
    let kind = match (survey.code, survey.note('1')) {
        (0, Some(kind)) if task.is_check && kind != "zip" => {
            return skipped(message!("no-check-mode", module = "tar").to_string());
        }
        (0, Some(kind)) => kind.to_owned(),
        (EXISTS, _) => return skipped(format!("skipped, since {} exists", arguments.text_or_empty("creates"))),
        (NO_FOLDER, _) => return Err(message!("path-not-folder", path = folder).into()),
        (NO_ARCHIVE, _) => return Err(message!("path-absent", path = origin).into()),
        (UNREADABLE, _) => return Err(message!("archive-unreadable", path = origin, cause = survey.failure()).into()),
        (SHORT, _) => return Err(message!("short-upload", path = origin).into()),
        _ => return Err(survey.failure().into()),
    };
    let handler = [("zip", "ZipArchive"), ("gzip", "TgzArchive")].into_iter().find(|(known, _)| *known == kind);
    let mut result =
        fields(json!({"handler": handler.map_or("TarArchive", |(_, name)| name), "dest": folder, "src": origin}));
    result
        .extend(extraction(arguments, &survey, &kind, &origin).map(|details| ("extract_results".to_owned(), details)));
    result.extend(survey.entries.last().map(|entry| entry.summary()).unwrap_or_default());
    if survey.note('5').is_some_and(|code| code != "0") {
        return Err(
            Stop::from(message!("archive-unreadable", path = origin, cause = survey.errors.trim())).with(result)
        );
    }
    let names = names(arguments, &survey, kind == "zip")?;
    let is_adjusted = adjust(task, &mut Attributes::new(arguments, survey.umask), folder, &names, &mut result)?;
    result.insert("changed".to_owned(), (is_adjusted || survey.note('3').is_some()).into());
    result.extend(arguments.flag("list_files").then(|| ("files".to_owned(), names.into())));
    Ok(result)
}

/// The command in the long form in which Ansible reports it.
fn extraction(arguments: &Arguments, survey: &Survey, kind: &str, archive: &str) -> Option<Value> {
    let (program, folder, [before, after]) =
        (survey.note('3')?, arguments.text_or_empty("dest"), options(arguments, kind == "zip"));
    let mut command = if kind == "zip" { vec![program, "-o"] } else { vec![program, "--extract", "-C", folder] };
    command.extend((kind == "gzip").then_some("-z"));
    command.extend((kind != "zip" && !arguments.list("extra_opts").is_empty()).then_some("--show-transformed-names"));
    command.extend(before.iter().map(String::as_str).chain([archive]).chain(after.iter().map(String::as_str)));
    command.extend(if kind == "zip" { vec!["-d", folder] } else { Vec::new() });
    Some(
        json!({"cmd": command, "rc": survey.note('5')?.parse::<i32>().ok()?, "out": survey.note('4'), "err": survey.errors}),
    )
}

fn names(arguments: &Arguments, survey: &Survey, is_zip: bool) -> Result<Vec<String>, Stop> {
    let patterns =
        |name| arguments.list(name).into_iter().filter(|_| is_zip).map(wildcard).collect::<Result<Vec<_>, _>>();
    let (included, excluded) = (patterns("include")?, patterns("exclude")?);
    let is_kept = |name: &&str| {
        let [is_included, is_excluded] =
            [&included, &excluded].map(|set| set.iter().any(|pattern| pattern.is_in(name).unwrap_or(false)));
        (included.is_empty() || is_included) && !is_excluded
    };
    let lines = survey.note('2').unwrap_or_default().split_terminator('\n').filter(is_kept);
    Ok(lines.map(|line| if is_zip { line.to_owned() } else { unescape(line.trim_start_matches('/')) }).collect())
}

/// Sets the attributes of what was unpacked, and of the top folders that the archive only implies.
fn adjust(
    task: &mut Task<'_>,
    attributes: &mut Attributes,
    folder: &str,
    names: &[String],
    result: &mut Fields,
) -> Result<bool, Stop> {
    if attributes.is_empty() {
        return Ok(false);
    }
    // The archivers refuse to write such names, so whatever has them is not the archive's.
    let inside = names.iter().filter(|name| !name.starts_with('/') && !name.split('/').any(|part| part == ".."));
    let with_tops = inside.flat_map(|name| [name.trim_end_matches('/'), name.split('/').next().unwrap_or_default()]);
    let unique: std::collections::BTreeSet<_> = with_tops.collect();
    let [found] = Script::new().list(folder, &unique.into_iter().collect::<Vec<_>>()).run(task)?.first();
    let paths: Vec<_> = found.below.iter().rev().map(|(name, status)| (path::join(folder, name), status)).collect();
    let files: Vec<_> = paths.iter().map(|(path, status)| (path.as_str(), *status)).collect();
    let mut script = Script::new();
    // In check mode a link would always count as having the wrong mode.
    let files: Vec<_> = files.into_iter().filter(|(_, status)| !(task.is_check && status.is_link())).collect();
    let is_changed = attributes.plan(task, &files, &mut script, &mut Difference::default())?;
    if !task.is_check && !script.is_empty() {
        result.extend(script.finish(task, folder, false)?.summary());
    }
    Ok(is_changed)
}
