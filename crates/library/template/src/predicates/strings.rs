//! Tests of what a string holds or names: patterns, versions, URLs and the controller's files.

use std::io::Read;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use core_i18n::message;

use super::{Test, bare, versions};
use crate::call::Call;
use crate::error::Result;
use crate::filters::urls;
use crate::object::Object;
use crate::python::path::path_of;
use crate::python::regex::{Flags, Search};

pub(super) fn find(name: &str) -> Option<Test> {
    Some(match name {
        "match" => |value, call| matches(value, call, Some("match")),
        "search" => |value, call| matches(value, call, Some("search")),
        "regex" => |value, call| matches(value, call, None),
        "version" | "version_compare" => versions::test,
        "abs" | "is_abs" => |value, call| bare(call, value.text()?.starts_with('/')),
        "exists" => |value, call| bare(call, path(value)?.exists()),
        "file" | "is_file" => |value, call| bare(call, path(value)?.is_file()),
        "directory" | "is_dir" => |value, call| bare(call, path(value)?.is_dir()),
        "link" | "is_link" => |value, call| bare(call, path(value)?.is_symlink()),
        "link_exists" => |value, call| bare(call, path(value)?.symlink_metadata().is_ok()),
        "same_file" | "is_same_file" => {
            |value, call| Ok(identity(&path(value)?)? == identity(&path(&call.only("f2")?)?)?)
        }
        "mount" | "is_mount" => {
            |value, call| match (path(value)?, identity(&path(value)?), identity(&path(value)?.join(".."))) {
                (path, Ok(own), Ok(parent)) if !path.is_symlink() => bare(call, own.0 != parent.0 || own == parent),
                _ => bare(call, false),
            }
        }
        "vaulted_file" => |value, call| {
            let mut start = Vec::new();
            let read = std::fs::File::open(path(value)?).and_then(|file| file.take(14).read_to_end(&mut start));
            read.map_err(|_| message!("file-not-found", name = value.as_str().unwrap_or_default()))?;
            bare(call, start == b"$ANSIBLE_VAULT")
        },
        "uri" => |value, call| is_uri(value, call.bind(["schemes"])?[0].given()),
        "urn" => |value, call| bare(call, is_uri(value, Some(&Object::from_iter(["urn"])))?),
        "url" => |value, call| {
            let is_uri = is_uri(value, call.bind(["schemes"])?[0].given())?;
            Ok(is_uri
                && urls::split(value.text()?)
                    .map(|[scheme, authority, ..]| !authority.is_empty() || scheme == "file")?)
        },
        _ => return None,
    })
}

fn matches(value: &Object, call: &Call<'_>, kind: Option<&str>) -> Result<bool> {
    let [pattern, ignores_case, is_multiline, asked] =
        call.bind(["pattern", "ignorecase", "multiline", "match_type"])?;
    let kind = kind.map_or_else(|| asked.choice(&["search", "match", "fullmatch"]), Ok)?;
    let mut flags = Flags::from_arguments(&ignores_case, &is_multiline)?;
    (flags.is_anchored_at_start, flags.is_anchored_at_end) = (kind != "search", kind == "fullmatch");
    Search::new(pattern.or("").text()?, flags, &value.string()?)?.is_match()
}

fn path(value: &Object) -> Result<PathBuf> {
    value.text().map(path_of)
}

fn identity(path: &Path) -> Result<(u64, u64)> {
    let metadata = path.metadata().map_err(|_| message!("file-not-found", name = path))?;
    Ok((metadata.dev(), metadata.ino()))
}

fn is_uri(value: &Object, schemes: Option<&Object>) -> Result<bool> {
    let Some(text) = value.as_str() else { return Ok(false) };
    let [scheme, ..] = urls::split(text)?;
    schemes.map_or(Ok(true), |schemes| schemes.contains(&scheme.to_lowercase().into()))
}
