use std::path::Path;

use core_i18n::{Message, message};
use core_io::lossless::{bytes_of, text_of};
use core_ssh::known_hosts::{covers, hidden};
use serde_json::json;

use crate::Module;
use crate::arguments::{Arguments, invalid};
use crate::files::attributes::Attributes;
use crate::files::install::{Content, install};
use crate::files::source::Source;
use crate::host::path;
use crate::host::script::Script;
use crate::outcome::{Outcome, fields};
use crate::parameter::Parameter;
use crate::task::Task;

const OWN: &[Parameter] = &[
    Parameter::text("name").aliases(&["host"]).required(),
    Parameter::text("key"),
    Parameter::path("path").default("~/.ssh/known_hosts"),
    Parameter::flag("hash_host", false),
    crate::files::editing::STATE,
];

pub(super) const MODULE: Module = Module::new("known_hosts", &[OWN], run).looking_first();

struct Line<'a> {
    text: &'a str,
    /// Such as `@revoked`, or empty.
    marker: &'a str,
    hosts: &'a str,
    kind: &'a str,
    key: &'a str,
}

impl<'a> Line<'a> {
    fn read(text: &'a str) -> Option<Self> {
        let mut words = text.split_ascii_whitespace().peekable();
        let marker = words.next_if(|word| word.starts_with('@')).unwrap_or_default();
        let hosts = words.next().filter(|word| !word.starts_with('#'))?;
        Some(Self { text, marker, hosts, kind: words.next()?, key: words.next()? })
    }

    fn is_for(&self, name: &str) -> bool {
        self.hosts == name || covers(self.hosts, name)
    }

    fn has_key_of(&self, other: &Self) -> bool {
        (self.marker, self.kind, self.key) == (other.marker, other.kind, other.key)
    }
}

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let (name, path) = (arguments.text_or_empty("name").to_lowercase(), arguments.text_or_empty("path"));
    let (is_wanted, keys) = (arguments.text("state") == Some("present"), keys(arguments.text_or_empty("key"), &name)?);
    if is_wanted && keys.is_empty() {
        return Err(message!("missing-parameter", name = "key").into());
    }
    let mut survey = Script::new().read(path).run(task)?;
    let [mut entry] = survey.first();
    let before = if entry.exists || entry.is_barred { text_of(entry.bytes()?).into_owned() } else { String::new() };
    let after = if is_wanted {
        with(&before, &name, &keys, arguments.flag("hash_host"))?
    } else {
        without(&before, &name, &keys)
    };
    let difference = json!({
        "before_header": if entry.exists { path } else { "/dev/null" }, "after_header": path, "before": before, "after": after,
    });
    let mut result = fields(json!({"changed": before != after, "diff": difference}));
    if task.is_check && (is_wanted || keys.is_empty() || before != after) {
        return Ok(result);
    }
    if before != after {
        if !entry.has_parent() {
            return Err(message!("path-absent", path = path::parent(path)).into());
        }
        let (source, mut attributes) =
            (Source::bytes(Path::new(""), bytes_of(&after).into_owned()), Attributes::new(arguments, survey.umask));
        entry = install(task, arguments, &mut attributes, &entry.resolved(), Content::Here(&source))?.entry;
    }
    result.extend(OWN.iter().map(|known| (known.name.to_owned(), arguments.raw(known.name).cloned().into())));
    result.extend(task.given.get("host").map(|alias| ("host".to_owned(), alias.clone())));
    result.extend(entry.summary());
    Ok(result)
}

/// There are several in what `ssh-keyscan` prints.
fn keys<'a>(given: &'a str, name: &str) -> Result<Vec<Line<'a>>, Message> {
    if name.is_empty() || name.contains(char::is_whitespace) {
        return Err(invalid("name", name));
    }
    let lines = given.lines().filter(|line| !line.trim().is_empty() && !line.trim_start().starts_with('#'));
    lines
        .map(|line| {
            Line::read(line).filter(|key| key.is_for(name)).ok_or_else(|| message!("host-key-misfit", name = name))
        })
        .collect()
}

/// A key takes the place of the host's others of its kind.
fn with(content: &str, name: &str, keys: &[Line<'_>], hides: bool) -> Result<String, Message> {
    let is_same = |old: &Line<'_>, new: &Line<'_>| {
        let is_hashed = |line: &Line<'_>| line.hosts.starts_with('|');
        old.has_key_of(new) && if hides || is_hashed(new) { is_hashed(old) } else { old.hosts == new.hosts }
    };
    let known: Vec<_> = content.lines().filter_map(Line::read).filter(|old| old.is_for(name)).collect();
    let missing: Vec<_> = keys.iter().filter(|new| !known.iter().any(|old| is_same(old, new))).collect();
    let is_replaced = |old: Line<'_>| {
        // A pattern also stands for other hosts.
        let is_own = old.is_for(name) && old.marker.is_empty() && !old.hosts.contains(['*', '?']);
        is_own
            && missing.iter().any(|new| new.marker.is_empty() && new.kind == old.kind)
            && !keys.iter().any(|new| is_same(&old, new))
    };
    let mut content: String =
        content.split_inclusive('\n').filter(|line| !Line::read(line).is_some_and(is_replaced)).collect();
    for new in missing {
        let hosts = if hides { hidden(name).ok_or_else(|| invalid("hash_host", true))? } else { new.hosts.to_owned() };
        let (marker, rest) = new.text.split_at(new.text.find(new.marker).unwrap_or_default() + new.marker.len());
        let gap = if content.is_empty() || content.ends_with('\n') { "" } else { "\n" };
        content.push_str(&format!("{gap}{marker}{}\n", rest.replacen(new.hosts, &hosts, 1)));
    }
    Ok(content)
}

fn without(content: &str, name: &str, keys: &[Line<'_>]) -> String {
    let is_named = |old: &Line<'_>, key: &Line<'_>| {
        old.has_key_of(key) || old.marker.is_empty() && key.marker.is_empty() && old.kind == key.kind
    };
    let goes = |old: Line<'_>| {
        old.is_for(name)
            && if keys.is_empty() { old.marker.is_empty() } else { keys.iter().any(|key| is_named(&old, key)) }
    };
    content.split_inclusive('\n').filter(|line| !Line::read(line).is_some_and(goes)).collect()
}
