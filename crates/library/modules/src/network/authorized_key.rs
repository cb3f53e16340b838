use std::path::Path;

use core_i18n::{Message, message};
use core_io::lossless::{bytes_of, text_of};
use serde_json::json;

use super::download;
use super::http::Request;
use super::public_key::{PublicKey, options};
use crate::Module;
use crate::arguments::{Arguments, invalid};
use crate::files::attributes::Attributes;
use crate::files::install::{Content, install};
use crate::files::source::Source;
use crate::host::entry::Entry;
use crate::host::path::{self, operand};
use crate::host::script::Script;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::Parameter;
use crate::task::Task;

const OWN: &[Parameter] = &[
    Parameter::text("user").required(),
    Parameter::text("key").required(),
    Parameter::path("path"),
    Parameter::text("comment"),
    Parameter::text("key_options"),
    Parameter::flag("exclusive", false),
    Parameter::flag("follow", false),
    Parameter::flag("manage_dir", true),
    Parameter::flag("validate_certs", true),
    crate::files::editing::STATE,
];

pub(super) const MODULE: Module = Module::new("authorized_key", &[OWN], run).of_collection("ansible.posix");

/// Says 1 with the user's numbers and 2 with the file's path, and reads the file.
const FIND: &str = r#"user={} file={}
account=$(getent passwd -- "$user" 2>/dev/null || cat /etc/passwd)
while IFS=: read -r name _ uid gid _ home _; do [ "$name" != "$user" ] || break; done <<END
$account
END
if [ -n "$name" ]; then say 1 "$uid:$gid"; file=${file:-${home%/}/.ssh/authorized_keys}; fi
[ -z "$file" ] || { say 2 "$file"; look "$file" follow; show "$file"; }"#;

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let (user, keys) = (arguments.text_or_empty("user"), keys(task, arguments)?);
    let mut survey = Script::new().line(FIND, &[user, &operand(arguments.text_or_empty("path"))]).run(task)?;
    let ([entry], owner) = (survey.first(), survey.note('1').and_then(|numbers| numbers.split_once(':')));
    if survey.note('2').is_none() || owner.is_none() && !task.is_check {
        return Err(message!("unknown-account", name = user).into());
    }
    let mut named = entry.clone();
    let entry = if arguments.flag("follow") { entry.resolved() } else { entry };
    let before = if entry.exists || entry.is_barred { text_of(entry.bytes()?).into_owned() } else { String::new() };
    // The user may have pointed a link at a file that is not theirs to read, so only keys are taken from it.
    let is_kept = |line: &&str| entry.link.is_none() || PublicKey::read(line).is_some();
    let after = edited(before.lines().filter(is_kept).collect(), &keys, arguments);
    let mut result = fields(json!({"changed": after.is_some(), "keyfile": named.path}));
    if let Some(after) = after {
        let header = &entry.path;
        let difference = json!({"before_header": header, "after_header": header, "before": before, "after": after});
        result.extend(task.wants_diff.then(|| ("diff".to_owned(), difference)));
        if let Some(owner) = owner.filter(|_| !task.is_check) {
            let written = write(task, arguments, &entry, owner, &after)?;
            named = if written.path == named.path { written } else { named };
        }
    }
    result.extend(OWN.iter().map(|known| (known.name.to_owned(), arguments.raw(known.name).cloned().into())));
    result.extend(arguments.filled("path").map(|_| named.summary()).unwrap_or_default());
    Ok(result)
}

fn keys(task: &mut Task<'_>, arguments: &Arguments) -> Result<Vec<PublicKey>, Stop> {
    if let Some(name) =
        ["comment", "key_options"].into_iter().find(|name| arguments.text_or_empty(name).trim().contains('\n'))
    {
        return Err(invalid(name, arguments.text_or_empty(name)).into());
    }
    let mut text = arguments.text_or_empty("key").to_owned();
    if ["http://", "https://", "file://"].iter().any(|scheme| text.starts_with(scheme)) {
        let request = Request { validates: arguments.flag("validate_certs"), ..Request::new(&text)? };
        text = text_of(&download::bytes_for(task, &request)?).into_owned();
    }
    let lines =
        text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty() && !line.trim_start().starts_with('#'));
    let keys = lines.map(|(index, line)| {
        // The line is not shown: it may be of a private key.
        let mut key = PublicKey::read(line).ok_or_else(|| message!("public-key-invalid", line = index + 1))?;
        key.options = arguments.text("key_options").map_or(key.options, options);
        key.comment = arguments.filled("comment").map_or(key.comment, |comment| comment.trim().to_owned());
        Ok(key)
    });
    Ok(keys.collect::<Result<_, Message>>()?)
}

/// `None` if nothing is to change.
fn edited(old: Vec<&str>, keys: &[PublicKey], arguments: &Arguments) -> Option<String> {
    let is_wanted = arguments.text("state") == Some("present");
    let stays = |line: &&str| {
        let known = PublicKey::read(line);
        match known.as_ref().and_then(|known| Some((known, keys.iter().rfind(|key| key.key == known.key)?))) {
            Some((known, key)) => is_wanted && known.is_like(key),
            None => !(is_wanted && arguments.flag("exclusive")),
        }
    };
    let mut lines: Vec<_> = old.iter().copied().filter(stays).map(str::to_owned).collect();
    let mut is_changed = lines.len() != old.len();
    for key in keys.iter().filter(|_| is_wanted).filter_map(|key| keys.iter().rfind(|last| last.key == key.key)) {
        if !lines.iter().filter_map(|line| PublicKey::read(line)).any(|known| known.key == key.key) {
            lines.push(key.to_string());
            is_changed = true;
        }
    }
    is_changed.then(|| lines.iter().flat_map(|line| [line, "\n"]).collect())
}

fn write(
    task: &mut Task<'_>,
    arguments: &Arguments,
    entry: &Entry,
    (uid, gid): (&str, &str),
    content: &str,
) -> Result<Entry, Stop> {
    let folder = operand(&path::normalise(path::parent(&entry.path)));
    if arguments.flag("manage_dir") {
        // What a link leads to is not handed over to the user.
        const PREPARE: &str = r#"folder={}; [ -d "$folder" ] || mkdir -m 700 "$folder" || exit
[ -L "$folder" ] || { chown -h {} "$folder" && chmod 700 "$folder"; } || exit"#;
        Script::new().line(PREPARE, &[&folder, &format!("{uid}:{gid}")]).run(task)?;
    } else if !entry.has_parent() {
        Script::new().step(&["mkdir", "-p"], &[&folder]).run(task)?;
    }
    let wanted = Arguments::of(json!({"owner": uid, "group": gid, "mode": "0600"}));
    let source = Source::bytes(Path::new(""), bytes_of(content).into_owned());
    Ok(install(task, &wanted, &mut Attributes::new(&wanted, 0o077), entry, Content::Here(&source))?.entry)
}
