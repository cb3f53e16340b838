//! The apt_repository module, for sources of one line each.

use core_io::lossless::{bytes_of, text_of};
use serde_json::{Value, json};

use super::ppa::Archive;
use super::storing::{delete, read, store};
use crate::Module;
use crate::arguments::{Arguments, invalid};
use crate::files::editing::STATE;
use crate::host::entry::Entry;
use crate::host::path;
use crate::host::script::Script;
use crate::outcome::{Outcome, Stop, fields};
use crate::packages::apt::lists;
use crate::parameter::{Kind, Parameter};
use crate::task::Task;

pub(crate) const MODULE: Module = Module::new("apt_repository", &[PARAMETERS], run);

const PARAMETERS: &[Parameter] = &[
    Parameter::text("repo").required(),
    STATE,
    Parameter::text("codename"),
    Parameter::text("filename"),
    // There is never anything to install for the module's own sake.
    Parameter::flag("install_python_apt", true),
    Parameter::new("mode", Kind::Raw),
    Parameter::flag("update_cache", true).aliases(&["update-cache"]),
    lists::RETRIES,
    lists::LONGEST_DELAY,
    Parameter::flag("validate_certs", true),
];
const READ_ALL: &str =
    r#"for file in /etc/apt/sources.list /etc/apt/sources.list.d/*.list; do look "$file" follow; show "$file"; done"#;

struct Line<'a> {
    /// With single spaces.
    source: String,
    is_enabled: bool,
    comment: &'a str,
}

/// A file is deleted once nothing is left in it.
struct Edit {
    file: Entry,
    old: String,
    new: String,
}

impl<'a> Line<'a> {
    fn read(text: &'a str) -> Option<Self> {
        let rest = text.trim().strip_prefix('#').unwrap_or(text);
        let (source, comment) = rest.split_once('#').unwrap_or((rest, ""));
        let words: Vec<_> = source.split_whitespace().collect();
        let is_enabled = !text.trim().starts_with('#');
        matches!(words[..], ["deb" | "deb-src" | "rpm" | "rpm-src", _, _, ..]).then(|| Self {
            source: words.join(" "),
            is_enabled,
            comment: comment.trim(),
        })
    }
}

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let (repo, state) = (arguments.text_or_empty("repo"), arguments.text_or_empty("state"));
    let mut script = Script::new();
    let ppa = repo.strip_prefix("ppa:");
    let mut survey = script
        .line(if ppa.is_some() { "say 1 && cat /etc/os-release" } else { "" }, &[])
        .line(READ_ALL, &[])
        .run(task)?;
    let mut files = Vec::new();
    for file in std::mem::take(&mut survey.entries).into_iter().filter(|file| file.exists && !file.is_folder()) {
        let old = text_of(file.bytes()?).into_owned();
        files.push(Edit { file, new: old.clone(), old });
    }
    let release = survey.note('1').unwrap_or_default();
    let archive = ppa.map(|text| Archive::read(text.trim(), arguments.filled("codename"), release)).transpose()?;
    let (spellings, stem) = match &archive {
        Some(archive) => (archive.lines().to_vec(), stem(&format!("{repo}_{}", archive.codename))),
        None => {
            let line = Line::read(repo).filter(|line| line.is_enabled && !repo.trim().contains('\n'));
            let source = line.ok_or_else(|| invalid("repo", repo))?.source;
            let stem = stem(place(&source));
            (vec![source], stem)
        }
    };
    let is_it = |text: &str| Line::read(text).is_some_and(|line| line.is_enabled && spellings.contains(&line.source));
    if state == "absent" {
        for edit in &mut files {
            edit.new = edit.old.split_inclusive('\n').filter(|text| !is_it(text)).collect();
        }
    } else if !files.iter().any(|edit| edit.old.lines().any(is_it)) {
        let name = format!("{}.list", arguments.filled("filename").unwrap_or(&stem));
        add(task, &mut files, &spellings, &path::join("/etc/apt/sources.list.d", &name))?;
        if let Some(archive) = archive.filter(|_| !task.is_check) {
            archive.trust(task, &stem, arguments.flag("validate_certs"))?;
        }
    }
    files.retain(|edit| edit.new != edit.old);
    let paths = |is_meant: fn(&Edit) -> bool| -> Vec<_> {
        files.iter().filter(|edit| is_meant(edit)).map(|edit| &edit.file.path).collect()
    };
    let shown = files.iter().filter(|edit| task.wants_diff && (edit.old.is_empty() || edit.new.is_empty()));
    let result = fields(json!({
        "changed": !files.is_empty(), "repo": repo, "state": state, "diff": shown.map(Edit::difference).collect::<Value>(),
        "sources_added": paths(|edit| edit.old.is_empty()), "sources_removed": paths(|edit| edit.new.is_empty()),
    }));
    if !task.is_check && !files.is_empty() {
        apply(task, arguments, &files)?;
    }
    Ok(result)
}

/// A line that was commented out is brought back, and otherwise the first spelling goes at the end of `path`.
fn add(task: &mut Task<'_>, files: &mut Vec<Edit>, spellings: &[String], path: &str) -> Result<(), Stop> {
    for edit in files.iter_mut() {
        let mut lines: Vec<_> = edit.old.split_inclusive('\n').collect();
        let mut read = lines.iter().enumerate().filter_map(|(index, text)| Some((index, Line::read(text)?)));
        if let Some((index, Line { source, comment, .. })) = read.find(|(_, line)| spellings.contains(&line.source)) {
            let enabled = if comment.is_empty() { format!("{source}\n") } else { format!("{source} # {comment}\n") };
            lines[index] = &enabled;
            edit.new = lines.concat();
            return Ok(());
        }
    }
    if !files.iter().any(|edit| edit.file.path == path) {
        let file = read(task, path)?;
        let old = if file.exists { text_of(file.bytes()?).into_owned() } else { String::new() };
        files.push(Edit { file, new: old.clone(), old });
    }
    for (edit, source) in files.iter_mut().filter(|edit| edit.file.path == path).zip(spellings) {
        let end = if edit.old.is_empty() || edit.old.ends_with('\n') { "" } else { "\n" };
        edit.new.extend([end, source, "\n"]);
    }
    Ok(())
}

/// A source that apt cannot use is taken back, or it would fail every later update.
fn apply(task: &mut Task<'_>, arguments: &Arguments, edits: &[Edit]) -> Result<(), Stop> {
    for edit in edits {
        match edit.new.as_str() {
            "" => delete(task, &[&edit.file.path])?,
            new => store(task, &mut edit.file.clone(), &bytes_of(new), arguments.raw("mode")).map(drop)?,
        }
    }
    let outcome = if arguments.flag("update_cache") { lists::update(task, arguments) } else { Ok(()) };
    for Edit { file, old, .. } in edits.iter().filter(|_| matches!(outcome, Err(Stop::Failed(_)))) {
        match &file.status {
            None => delete(task, &[&file.path])?,
            Some(status) => {
                let (mut now, mode) = (read(task, &file.path)?, format!("{:04o}", status.mode()));
                store(task, &mut now, &bytes_of(old), Some(&mode.into()))?;
            }
        }
    }
    outcome
}

impl Edit {
    fn difference(&self) -> Value {
        let header = |text: &str| if text.is_empty() { "/dev/null" } else { self.file.path.as_str() };
        json!({"before": self.old, "after": self.new, "before_header": header(&self.old), "after_header": header(&self.new)})
    }
}

/// A source's URL, without its scheme and credentials.
fn place(source: &str) -> &str {
    let rest = source.split_once(' ').map_or(source, |(_kind, rest)| rest);
    let rest = rest.split_once(']').filter(|_| rest.starts_with('[')).map_or(rest, |(_options, rest)| rest);
    let url = rest.split_whitespace().next().unwrap_or_default();
    let url = url.split_once("://").map_or(url, |(_scheme, rest)| rest);
    url.rsplit_once('@').map_or(url, |(_credentials, rest)| rest)
}

fn stem(text: &str) -> String {
    let words = text.split(|sign: char| !sign.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("_")
}
