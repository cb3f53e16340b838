//! What `uri` sends.

use std::path::Path;
use std::rc::Rc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use core_i18n::{Message, message};
use core_io::lossless::bytes_of;
use serde_json::Value;

use super::http::{Body, Request};
use crate::arguments::{Arguments, invalid};
use crate::conversion::text;
use crate::expansion::expand;
use crate::files::source::{Source, locate};
use crate::host::path;
use crate::host::script::Script;
use crate::outcome::Stop;
use crate::task::Task;

pub(super) fn attach(task: &mut Task<'_>, arguments: &Arguments, request: &mut Request) -> Result<(), Stop> {
    let format = arguments.text_or_empty("body_format");
    match format {
        "json" => request.suggest("Content-Type", "application/json"),
        "form-urlencoded" => request.suggest("Content-Type", "application/x-www-form-urlencoded"),
        _ => {}
    }
    if let Some(name) = arguments.filled("src") {
        request.body = Some(file(task, arguments, name)?);
        return Ok(());
    }
    let bytes = match (format, arguments.raw("body").unwrap_or(&Value::Null)) {
        ("form-multipart", body) => {
            let boundary = format!("{:032x}", fastrand::u128(..));
            request.set("Content-Type", &format!("multipart/form-data; boundary={boundary}"));
            multipart(task, arguments, body, &boundary)?
        }
        (_, Value::String(body)) => bytes_of(body).into_owned(),
        ("json", body) => json(body).into_bytes(),
        (_, Value::Null) => return Ok(()),
        ("form-urlencoded", body) => form(body).ok_or_else(|| misfit(format))?.into_bytes(),
        _ => return Err(misfit(format).into()),
    };
    request.body = Some(Body::Here(Rc::new(Source::bytes(Path::new(""), bytes))));
    Ok(())
}

fn misfit(format: &str) -> Message {
    message!("uri-body-misfit", format = format)
}

fn file(task: &mut Task<'_>, arguments: &Arguments, name: &str) -> Result<Body, Stop> {
    if !arguments.flag("remote_src") {
        return Ok(Body::Here(Rc::new(Source::file(task, &locate(task, "files", name)?, false)?)));
    }
    let path = expand(task, name)?;
    let [entry] = Script::new().look(&path, true).run(task)?.first();
    let status = entry.status.as_ref().filter(|status| status.is_file()).ok_or_else(|| entry.complaint())?;
    Ok(Body::There(path, status.size))
}

/// As Python writes it, since a signature may be over these very bytes.
fn json(value: &Value) -> String {
    let quoted = |text: &str| {
        let escape = |unit: u16| match u8::try_from(unit) {
            Ok(byte @ ..0x7f) => char::from(byte).to_string(),
            _ => format!("\\u{unit:04x}"),
        };
        Value::from(text).to_string().encode_utf16().map(escape).collect::<String>()
    };
    match value {
        Value::String(text) => quoted(text),
        Value::Array(members) => format!("[{}]", members.iter().map(json).collect::<Vec<_>>().join(", ")),
        Value::Object(members) => {
            let pairs: Vec<_> =
                members.iter().map(|(name, value)| format!("{}: {}", quoted(name), json(value))).collect();
            format!("{{{}}}", pairs.join(", "))
        }
        other => other.to_string(),
    }
}

/// From a mapping or a list of pairs. A list of values repeats its name.
fn form(body: &Value) -> Option<String> {
    let pairs: Vec<_> = match body {
        Value::Object(members) => members.iter().map(|(name, value)| (name.clone(), value)).collect(),
        _ => {
            let pairs = body.as_array()?.iter().map(|pair| match pair.as_array()?.as_slice() {
                [name, value] => Some((text(name), value)),
                _ => None,
            });
            pairs.collect::<Option<_>>()?
        }
    };
    let mut form = url::form_urlencoded::Serializer::new(String::new());
    for (name, values) in pairs {
        let values = values.as_array().map_or(std::slice::from_ref(values), Vec::as_slice);
        form.extend_pairs(values.iter().filter(|value| !value.is_null()).map(|value| (&name, text(value))));
    }
    Some(form.finish().replace('*', "%2A").replace("%7E", "~"))
}

fn multipart(task: &mut Task<'_>, arguments: &Arguments, body: &Value, boundary: &str) -> Result<Vec<u8>, Stop> {
    let mut parts: Vec<_> = body.as_object().ok_or_else(|| misfit("form-multipart"))?.iter().collect();
    parts.sort_by_key(|(name, _)| *name);
    let quoted = |text: &str| text.replace('\\', r"\\").replace('"', "\\\"").replace('\r', "%0D").replace('\n', "%0A");
    let mut bytes = Vec::new();
    for (name, part) in parts {
        let given =
            |key: &str| part.get(key).filter(|value| !value.is_null()).map(text).filter(|text| !text.is_empty());
        let (file, mut headers) = (given("filename"), String::new());
        let content = match (part.as_str().map(str::to_owned).or(given("content")), &file) {
            (Some(content), _) => bytes_of(&content).into_owned(),
            (None, Some(file)) => {
                let (encoding, content) =
                    encoded(read(task, arguments, file)?, given("multipart_encoding").as_deref())?;
                headers = format!("Content-Transfer-Encoding: {encoding}\r\n");
                content
            }
            (None, None) => return Err(message!("uri-part-empty", name = name).into()),
        };
        let guess = if part.is_string() { "text/plain" } else { media_type(file.as_deref().unwrap_or_default()) };
        let kind = quoted(&given("mime_type").unwrap_or(guess.to_owned()));
        let file = file.map(|file| format!("; filename=\"{}\"", quoted(path::name(&file)))).unwrap_or_default();
        let disposition = format!("Content-Disposition: form-data; name=\"{}\"{file}", quoted(name));
        bytes.extend(
            bytes_of(&format!("--{boundary}\r\n{headers}Content-Type: {kind}\r\n{disposition}\r\n\r\n")).iter(),
        );
        bytes.extend(content.iter().chain(b"\r\n"));
    }
    bytes.extend(format!("--{boundary}--\r\n").bytes());
    Ok(bytes)
}

fn read(task: &mut Task<'_>, arguments: &Arguments, name: &str) -> Result<Vec<u8>, Stop> {
    Ok(match file(task, arguments, name)? {
        Body::Here(source) => source.read()?,
        Body::There(path, _) => Script::new().read(&path).run(task)?.first::<1>()[0].bytes()?.to_vec(),
    })
}

fn encoded(content: Vec<u8>, encoding: Option<&str>) -> Result<(&'static str, Vec<u8>), Message> {
    match encoding.unwrap_or("base64") {
        "base64" => {
            Ok(("base64", content.chunks(57).flat_map(|line| (STANDARD.encode(line) + "\r\n").into_bytes()).collect()))
        }
        "7or8bit" => Ok((if content.is_ascii() { "7bit" } else { "8bit" }, content)),
        other => Err(invalid("multipart_encoding", other)),
    }
}

fn media_type(file: &str) -> &'static str {
    match path::extension(file).to_ascii_lowercase().as_str() {
        ".txt" => "text/plain",
        ".csv" => "text/csv",
        ".css" => "text/css",
        ".htm" | ".html" => "text/html",
        ".js" => "text/javascript",
        ".json" => "application/json",
        ".xml" => "application/xml",
        ".pdf" => "application/pdf",
        ".zip" => "application/zip",
        ".tar" | ".tgz" => "application/x-tar",
        ".png" => "image/png",
        ".gif" => "image/gif",
        ".jpg" | ".jpeg" => "image/jpeg",
        ".svg" => "image/svg+xml",
        _ => "application/octet-stream",
    }
}
