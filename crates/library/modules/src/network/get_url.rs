use core_i18n::message;
use core_io::lossless::text_of;
use serde_json::json;

use super::download;
use super::http::{self, Request, Response, Store};
use crate::arguments::{Arguments, invalid};
use crate::files::attributes::{ATTRIBUTES, Attributes};
use crate::files::difference::Difference;
use crate::files::install::{Content, install};
use crate::host::entry::Entry;
use crate::host::path;
use crate::host::script::Script;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::{Kind, Parameter};
use crate::task::Task;
use crate::{Fields, Module};

const OWN: &[Parameter] = &[
    Parameter::path("dest").required(),
    Parameter::path("tmp_dest"),
    Parameter::text("checksum"),
    Parameter::text("url_username").aliases(&["username"]),
    Parameter::new("timeout", Kind::Integer).default("10"),
    Parameter::flag("backup", false),
];

pub(super) const MODULE: Module = Module::new("get_url", &[OWN, http::PARAMETERS, ATTRIBUTES], run);

/// An algorithm, and the digest in hexadecimal.
type Checksum<'a> = (&'a str, String);

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let (url, destination) = (arguments.text_or_empty("url"), arguments.text_or_empty("dest"));
    let mut request = Request::of(url, arguments)?;
    let mut result =
        fields(json!({"checksum_dest": null, "checksum_src": null, "dest": destination, "elapsed": 0, "url": url}));
    let expected = expectation(task, arguments, &request, &result)?;
    let (is_forced, mut script) = (arguments.flag("force"), Script::new());
    script.look(destination, true);
    if let Some((algorithm, _)) = expected.as_ref().filter(|_| !is_forced) {
        script.digest(&path::operand(destination), algorithm, None);
    }
    let mut survey = script.look(arguments.filled("tmp_dest").unwrap_or("/"), true).run(task)?;
    let ([mut target, scratch], mut attributes) = (survey.first(), Attributes::new(arguments, survey.umask));
    let is_there = target.exists && !target.is_folder();
    if is_there && !is_forced && expected.as_ref().is_some_and(|expected| matches(&target, expected)) {
        let is_changed = attributes.apply(task, &mut target, &mut Difference::default())?;
        let note = if is_changed { "file already exists but file attributes changed" } else { "file already exists" };
        result.extend(fields(json!({"changed": is_changed, "msg": note})).into_iter().chain(target.summary()));
        return Ok(result);
    }
    if !scratch.is_folder() {
        return Err(Stop::from(message!("path-not-folder", path = &scratch.path)).with(json!({"elapsed": 0})));
    }
    let modified = target.status.as_ref().filter(|_| is_there).map(|status| status.modified as i64);
    request.compare_with(is_forced || is_there && expected.is_some(), modified);
    if task.is_check {
        request.method = "HEAD".to_owned();
    }
    let mut store = Store::on_host(arguments.filled("tmp_dest"));
    let outcome = http::send(task, &request, &mut store).and_then(|response| {
        result.insert("elapsed".to_owned(), response.seconds.into());
        if !matches!(response.status(), None | Some(200)) {
            return without_file(&request, &response, &target, result);
        }
        let path = if target.is_folder() { path::join(destination, &response.file_name()) } else { target.path };
        result.extend(fields(json!({"dest": path, "src": store.path(), "msg": response.summary()})));
        let mut result = keep(task, arguments, &mut attributes, (store.path(), &path), expected.as_ref(), result)?;
        result.extend((!task.is_check).then(|| ("status_code".to_owned(), response.status().into())));
        Ok(result)
    });
    store.discard(task, outcome)
}

fn without_file(request: &Request, response: &Response, target: &Entry, mut result: Fields) -> Outcome {
    result.retain(|name, _| !name.starts_with("checksum"));
    result.extend(target.summary());
    let failure = Stop::from(message!("download-failed", url = request.shown(), cause = response.summary()));
    match response.head.status {
        None => Err(failure.with(result)),
        Some(304) => {
            Ok(result.into_iter().chain(fields(json!({"status_code": 304, "msg": response.summary()}))).collect())
        }
        Some(status) => Err(failure.with(result).with(json!({"status_code": status, "response": response.summary()}))),
    }
}

/// Puts what was downloaded in its place, unless the same is there.
fn keep(
    task: &mut Task<'_>,
    arguments: &Arguments,
    attributes: &mut Attributes,
    (downloaded, path): (&str, &str),
    expected: Option<&Checksum<'_>>,
    mut result: Fields,
) -> Outcome {
    let mut script = Script::new();
    script.look(path, true).digest(&path::operand(path), "sha1", None);
    for algorithm in ["sha1", "md5"].into_iter().chain(expected.map(|(algorithm, _)| *algorithm)) {
        script.look(downloaded, false).digest(downloaded, algorithm, None);
    }
    let [mut target, by_sha1, by_md5, by_expected] = script.run(task)?.first();
    let (old, new) = (target.checksum("sha1"), by_sha1.checksum("sha1"));
    let mut is_changed = old != new;
    result.extend(fields(json!({"checksum_dest": old, "checksum_src": new})).into_iter().chain(target.summary()));
    let fault = match expected {
        _ if target.exists && old.is_none() => Some(target.complaint()),
        _ if !target.has_parent() => Some(message!("path-absent", path = path::parent(path))),
        Some(expected @ (algorithm, sum)) if !task.is_check && !matches(&by_expected, expected) => {
            let found = by_expected.checksum(algorithm).unwrap_or_default();
            Some(message!("download-wrong-checksum", path = path, found = found, expected = sum))
        }
        _ => None,
    };
    if let Some(fault) = fault {
        return Err(Stop::from(fault).with(result.into_iter().filter(|(name, _)| name != "msg").collect::<Fields>()));
    }
    if !task.is_check {
        if is_changed {
            let installed = install(task, arguments, attributes, &target, Content::Downloaded(downloaded))?;
            result.extend(installed.backup.map(|backup| ("backup_file".to_owned(), backup.into())));
            target = installed.entry;
        } else {
            is_changed = attributes.apply(task, &mut target, &mut Difference::default())?;
        }
        result.extend(fields(json!({"md5sum": by_md5.checksum("md5")})).into_iter().chain(target.summary()));
    }
    result.insert("changed".to_owned(), is_changed.into());
    Ok(result)
}

fn matches(file: &Entry, (algorithm, sum): &Checksum<'_>) -> bool {
    file.checksum(algorithm).as_ref() == Some(sum)
}

fn expectation<'a>(
    task: &mut Task<'_>,
    arguments: &'a Arguments,
    request: &Request,
    result: &Fields,
) -> Result<Option<Checksum<'a>>, Stop> {
    let Some(given) = arguments.filled("checksum") else { return Ok(None) };
    let misshapen = || Stop::from(message!("download-checksum-form")).with(result.clone());
    let (algorithm, sum) = given.split_once(':').ok_or_else(misshapen)?;
    if !["md5", "sha1", "sha224", "sha256", "sha384", "sha512"].contains(&algorithm) {
        return Err(Stop::Beyond(invalid("checksum", algorithm)));
    }
    let mut sum = sum.to_owned();
    if sum.contains("://") {
        let (list, name) = (Request::of(&sum, arguments)?, path::name(request.url.path()));
        let found = listed(&text_of(&download::bytes_for(task, &list)?), name);
        sum = found.ok_or_else(|| message!("download-checksum-unlisted", name = name, url = list.shown()))?;
    }
    sum.retain(char::is_alphanumeric);
    if sum.is_empty() || !sum.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        return Err(misshapen());
    }
    Ok(Some((algorithm, sum.to_ascii_lowercase())))
}

/// From a lone sum, or from lines of `SUM  NAME` or `SHA256 (NAME) = SUM`.
fn listed(list: &str, name: &str) -> Option<String> {
    if let [sum] = list.split_whitespace().collect::<Vec<_>>()[..] {
        return Some(sum.to_owned());
    }
    list.lines().find_map(|line| {
        let tagged =
            line.split_once(" (").and_then(|(_, rest)| rest.rsplit_once(") = ")).map(|(file, sum)| (sum, file));
        let (sum, file) = tagged.or_else(|| line.split_once(' '))?;
        let file = file.trim().trim_start_matches('*').trim_start_matches("./");
        (file == name || file == http::unescaped(name)).then(|| sum.to_owned())
    })
}
