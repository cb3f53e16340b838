use core_i18n::message;
use core_io::lossless::text_of;
use serde_json::{Value, json};

use super::http::{self, Redirects, Request, Response, Store};
use super::uri_body;
use crate::arguments::{Arguments, invalid};
use crate::files::attributes::{ATTRIBUTES, Attributes};
use crate::files::difference::Difference;
use crate::files::install::{Content, install};
use crate::host::entry::Entry;
use crate::host::path::{self, operand};
use crate::host::script::Script;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::{Kind, Parameter};
use crate::task::Task;
use crate::{Fields, Module};

const OWN: &[Parameter] = &[
    Parameter::text("method").default("GET"),
    Parameter::text("url_username").aliases(&["user"]),
    Parameter::new("body", Kind::Raw),
    Parameter::text("body_format").choices(&["form-multipart", "form-urlencoded", "json", "raw"]).default("raw"),
    Parameter::text("src"),
    Parameter::flag("remote_src", false),
    Parameter::path("dest"),
    Parameter::path("creates"),
    Parameter::path("removes"),
    Parameter::path("ca_path"),
    Parameter::path("unix_socket"),
    // YAML makes booleans of `yes` and `no`.
    Parameter::text("follow_redirects")
        .choices(&["all", "none", "safe", "urllib2", "yes", "no", "True", "False"])
        .default("safe"),
    Parameter::flag("return_content", false),
    Parameter::new("status_code", Kind::List).default("200"),
    Parameter::new("timeout", Kind::Integer).default("30"),
];

pub(super) const MODULE: Module = Module::new("uri", &[OWN, http::PARAMETERS, ATTRIBUTES], run)
    .exclusive(&[&["body", "src"]])
    .skipped_in_check_mode();

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let mut request = request(arguments)?;
    let wanted = arguments
        .list("status_code")
        .into_iter()
        .map(|code| code.trim().parse().map_err(|_| invalid("status_code", code)));
    let wanted: Vec<i64> = wanted.collect::<Result<_, _>>()?;
    let paths = ["creates", "removes", "dest"].map(|name| arguments.filled(name));
    let mut script = Script::new();
    for path in paths.into_iter().flatten() {
        script.look(path, true);
    }
    let mut entries = if script.is_empty() { Vec::new() } else { script.run(task)?.entries }.into_iter();
    let [created, removed, target] = paths.map(|path| path.and_then(|_| entries.next()));
    if let Some(marker) = created.filter(|entry| entry.exists).or(removed.filter(|entry| !entry.exists)) {
        let state = if marker.exists { "exists" } else { "does not exist" };
        return Ok(fields(json!({"stdout": format!("skipped, since '{}' {state}", marker.path)})));
    }
    uri_body::attach(task, arguments, &mut request)?;
    let modified = target.as_ref().and_then(|entry| entry.status.as_ref()).filter(|status| status.is_file());
    request.compare_with(arguments.flag("force"), modified.map(|status| status.modified as i64));
    let mut store = if target.is_some() { Store::on_host(None) } else { Store::Here(Vec::new()) };
    let outcome = http::send(task, &request, &mut store).and_then(|response| {
        let is_wanted = response.status().is_none_or(|status| wanted.contains(&status));
        let mut result = report(arguments, &request, &response);
        if let Store::Here(bytes) = &store
            && is_wanted
            && !response.is_good()
        {
            result.insert("body".to_owned(), text_of(bytes).into());
        } else if is_wanted && response.status() == Some(304) {
            result.insert("body".to_owned(), "".into());
        }
        result.extend(content(task, arguments, &response, &store)?);
        if let Some(target) = target.filter(|_| response.fault.is_none()) {
            result.extend(save(task, arguments, &response, target, is_wanted.then(|| store.path()))?);
        }
        if is_wanted {
            return Ok(result);
        }
        // Playbooks look for these words.
        let note = format!(
            "Status code was {} and not {wanted:?}: {}",
            response.status().unwrap_or_default(),
            response.summary()
        );
        result.extend(fields(json!({"failed": true, "msg": note})));
        Err(Stop::Failed(result))
    });
    store.discard(task, outcome)
}

fn request(arguments: &Arguments) -> Result<Request, Stop> {
    let method = arguments.text_or_empty("method").to_ascii_uppercase();
    if method.is_empty() || !method.bytes().all(|byte| byte.is_ascii_uppercase()) {
        return Err(invalid("method", method).into());
    }
    let redirects = match arguments.text_or_empty("follow_redirects") {
        "all" | "yes" | "True" => Redirects::All,
        "safe" => Redirects::Safe,
        "urllib2" => Redirects::Usual,
        _ => Redirects::None,
    };
    Ok(Request { method, redirects, ..Request::of(arguments.text_or_empty("url"), arguments)? })
}

fn report(arguments: &Arguments, request: &Request, response: &Response) -> Fields {
    let mut result = Fields::new();
    // The engine reads these keys, so no server may set them.
    let is_ours = |key: &str| {
        matches!(key, "changed" | "failed" | "skipped" | "unreachable" | "rc" | "warnings" | "results" | "diff")
            || key.trim_start_matches('_').starts_with("ansible_")
    };
    for (name, _) in &response.head.headers {
        let (key, value) = (name.replace('-', "_"), response.head.all(name).collect::<Vec<_>>().join(", "));
        let whole = if key == "location" { request.url.join(&value).ok().map(String::from) } else { None };
        result.extend((!is_ours(&key)).then(|| (key, whole.unwrap_or(value).into())));
    }
    let is_redirected = response.is_good() && response.url != request.url;
    let url = if is_redirected { response.url.as_str() } else { arguments.text_or_empty("url") };
    result.extend(fields(json!({
        "url": url, "redirected": is_redirected, "status": response.status(), "msg": response.summary(), "elapsed": response.seconds,
    })));
    if response.is_good() {
        let pairs: Vec<_> = response.cookies.iter().map(|(name, value)| format!("{name}={value}")).collect();
        result.insert("cookies_string".to_owned(), pairs.join("; ").into());
        result.insert("cookies".to_owned(), response.cookies.iter().cloned().collect());
    }
    result
}

/// `content` and `json`.
fn content(task: &mut Task<'_>, arguments: &Arguments, response: &Response, store: &Store) -> Outcome {
    let kind = response.head.get("content-type").unwrap_or_default().to_ascii_lowercase();
    let subtype = kind.split([';', ',']).next().and_then(|kind| kind.trim().rsplit(['/', '+']).next());
    let (is_json, is_returned) = (matches!(subtype, Some("json" | "javascript")), arguments.flag("return_content"));
    let read;
    let bytes = match store {
        _ if response.fault.is_some() || !is_json && !is_returned => &[],
        Store::Here(bytes) => bytes.as_slice(),
        Store::There(path) => {
            read = Script::new().read(path).run(task)?.first::<1>();
            read[0].bytes()?
        }
    };
    let charset = response.head.parameter("content-type", "charset").unwrap_or_default();
    let text = match encoding_rs::Encoding::for_label(charset.as_bytes()) {
        Some(encoding) if encoding != encoding_rs::UTF_8 => encoding.decode_without_bom_handling(bytes).0,
        _ => text_of(bytes),
    };
    let parsed = is_json.then(|| serde_json::from_str::<Value>(&text).ok()).flatten();
    let mut result: Fields = parsed.map(|value| ("json".to_owned(), value)).into_iter().collect();
    result.extend(is_returned.then(|| ("content".to_owned(), text.into())));
    Ok(result)
}

fn save(
    task: &mut Task<'_>,
    arguments: &Arguments,
    response: &Response,
    target: Entry,
    downloaded: Option<&str>,
) -> Outcome {
    let path = if target.is_folder() { path::join(&target.path, &response.file_name()) } else { target.path };
    let (downloaded, mut script) = (downloaded.filter(|_| response.status() != Some(304)), Script::new());
    script.look(&path, true);
    if let Some(downloaded) = downloaded {
        script.digest(&operand(&path), "sha1", None).look(downloaded, false).digest(downloaded, "sha1", None);
    }
    let mut survey = script.run(task)?;
    let ([mut target, new], mut attributes) = (survey.first(), Attributes::new(arguments, survey.umask));
    let is_changed = match downloaded {
        Some(_) if !target.has_parent() => return Err(message!("path-absent", path = path::parent(&path)).into()),
        Some(downloaded) if target.checksum("sha1") != new.checksum("sha1") => {
            target = install(task, arguments, &mut attributes, &target, Content::Downloaded(downloaded))?.entry;
            true
        }
        _ => attributes.apply(task, &mut target, &mut Difference::default())? || downloaded.is_some(),
    };
    Ok(fields(json!({"changed": is_changed, "path": path})).into_iter().chain(target.summary()).collect())
}
