//! `os.path`, on text.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use core_io::lossless;

pub(crate) fn text_of(path: &Path) -> String {
    lossless::text_of(path.as_os_str().as_bytes()).into()
}

pub(crate) fn path_of(text: &str) -> PathBuf {
    OsStr::from_bytes(&lossless::bytes_of(text)).into()
}

pub(crate) fn environment(name: &str) -> Option<String> {
    std::env::var_os(name).map(|value| text_of(value.as_ref()))
}

/// One column of the line in `/etc/passwd` that has this value in another.
pub(crate) fn account(column: usize, value: &str, wanted: usize) -> Option<String> {
    let accounts = std::fs::read_to_string("/etc/passwd").ok()?;
    accounts.lines().find(|line| line.split(':').nth(column) == Some(value))?.split(':').nth(wanted).map(str::to_owned)
}

pub(crate) fn expand_user(path: &str) -> String {
    let (first, rest) = path.split_at(path.find('/').unwrap_or(path.len()));
    let home = match first.strip_prefix('~') {
        Some("") => std::env::home_dir().map(|home| text_of(&home)),
        Some(user) => account(0, user, 5),
        None => None,
    };
    match home.map(|home| format!("{}{rest}", home.trim_end_matches('/'))) {
        Some(expanded) if expanded.is_empty() => "/".to_owned(),
        expanded => expanded.unwrap_or_else(|| path.to_owned()),
    }
}

pub(crate) fn split(path: &str) -> (&str, &str) {
    let (folder, name) = path.split_at(path.rfind('/').map_or(0, |index| index + 1));
    (Some(folder.trim_end_matches('/')).filter(|folder| !folder.is_empty()).unwrap_or(folder), name)
}

pub(crate) fn join(base: &str, name: &str) -> String {
    match base {
        _ if name.starts_with('/') => name.to_owned(),
        _ if base.is_empty() || base.ends_with('/') => format!("{base}{name}"),
        _ => format!("{base}/{name}"),
    }
}

pub(crate) fn normalise(path: &str) -> String {
    let root = ["", "/", "//"].get(path.bytes().take_while(|byte| *byte == b'/').count()).unwrap_or(&"/");
    let mut parts = Vec::new();
    for part in path.split('/').filter(|part| !["", "."].contains(part)) {
        if part != ".." || parts.last().map_or(root.is_empty(), |last| *last == "..") {
            parts.push(part);
        } else {
            parts.pop();
        }
    }
    Some(format!("{root}{}", parts.join("/"))).filter(|path| !path.is_empty()).unwrap_or_else(|| ".".to_owned())
}

pub(crate) fn absolute(path: &str) -> String {
    normalise(&join(&text_of(&std::env::current_dir().unwrap_or_default()), path))
}

/// Files only, sorted. As in Python, `**` is no more than `*`, and neither matches a leading dot.
pub(crate) fn glob(pattern: &str) -> Vec<String> {
    let mut pattern = pattern.to_owned();
    while pattern.contains("**") {
        pattern = pattern.replace("**", "*");
    }
    let options = glob::MatchOptions { require_literal_leading_dot: false, ..glob::MatchOptions::new() };
    let is_hidden = |path: &Path| {
        let written = Path::new(&pattern).components().rev().zip(path.components().rev());
        let is_dotted = |part: std::path::Component<'_>| part.as_os_str().as_bytes().starts_with(b".");
        written.into_iter().any(|(written, found)| is_dotted(found) && !is_dotted(written))
    };
    let found = glob::glob_with(&pattern, options).into_iter().flatten().flatten();
    found.filter(|path| path.is_file() && !is_hidden(path)).map(|path| text_of(&path)).collect()
}
