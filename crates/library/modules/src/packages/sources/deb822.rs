//! The deb822_repository module, which writes a `.sources` file for each name.

use core_io::lossless::bytes_of;
use serde_json::{Value, json};

use super::openpgp::{ARMOUR, certificates};
use super::storing::{delete, store};
use crate::Module;
use crate::arguments::{Arguments, invalid};
use crate::conversion;
use crate::files::editing::STATE;
use crate::host::script::Script;
use crate::network::download;
use crate::outcome::{Outcome, Stop, fields};
use crate::parameter::{Kind, Parameter};
use crate::task::Task;

pub(crate) const MODULE: Module = Module::new("deb822_repository", &[FIELDS, OTHERS], run);

/// In the order in which they are written.
const FIELDS: &[Parameter] = &[
    Parameter::new("allow_downgrade_to_insecure", Kind::Boolean),
    Parameter::new("allow_insecure", Kind::Boolean),
    Parameter::new("allow_weak", Kind::Boolean),
    Parameter::new("architectures", Kind::List),
    Parameter::new("by_hash", Kind::Boolean),
    Parameter::new("check_date", Kind::Boolean),
    Parameter::new("check_valid_until", Kind::Boolean),
    Parameter::new("components", Kind::List),
    Parameter::new("date_max_future", Kind::Integer),
    Parameter::new("enabled", Kind::Boolean),
    Parameter::text("inrelease_path"),
    Parameter::new("languages", Kind::List),
    Parameter::text("name").required(),
    Parameter::new("pdiffs", Kind::Boolean),
    Parameter::text("signed_by"),
    Parameter::new("suites", Kind::List),
    Parameter::new("targets", Kind::List),
    Parameter::new("trusted", Kind::Boolean),
    Parameter::new("types", Kind::List).choices(&["deb", "deb-src"]).default("deb"),
    Parameter::new("uris", Kind::List),
];
const OTHERS: &[Parameter] = &[Parameter::new("mode", Kind::Raw).default("0644"), STATE];

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let name = arguments.text_or_empty("name");
    let slug = Some(slug(name)).filter(|slug| !slug.is_empty()).ok_or_else(|| invalid("name", name))?;
    let destination = format!("/etc/apt/sources.list.d/{slug}.sources");
    let key_paths = ["asc", "gpg"].map(|extension| format!("/etc/apt/keyrings/{slug}.{extension}"));
    let signer = arguments.text_or_empty("signed_by");
    let (is_url, is_removed) =
        (signer.contains("://") && !signer.contains(ARMOUR), arguments.text("state") == Some("absent"));
    let mut script = Script::new();
    script.read(&destination);
    if is_url || is_removed {
        script.read(&key_paths[0]).read(&key_paths[1]);
    }
    let [mut file, armoured, binary] = script.run(task)?.first();
    let mut result = fields(json!({"dest": destination}));
    if is_removed {
        let there = [&file, &armoured, &binary].into_iter().filter(|entry| entry.own().is_some());
        let paths: Vec<_> = there.map(|entry| entry.path.as_str()).collect();
        delete(task, &paths)?;
        result.extend(fields(json!({"changed": !paths.is_empty(), "repo": null, "key_filename": key_paths[1]})));
        result.extend(if task.is_check { file.summary() } else { Default::default() });
        return Ok(result);
    }
    let (mut key_path, mut download) = (signer.starts_with('/').then(|| signer.to_owned()), None);
    if is_url {
        let key = download::bytes(task, signer)?;
        certificates(&key)?;
        let is_armoured = memchr::memmem::find(&key, ARMOUR.as_bytes()).is_some();
        let (_, entry) = download.insert((key, if is_armoured { armoured } else { binary }));
        key_path = Some(entry.path.clone());
    }
    let text = stanza(arguments, key_path.as_deref())?;
    let mut is_changed = false;
    if let Some((key, mut entry)) = download {
        is_changed = store(task, &mut entry, &key, Some(&"0644".into()))?;
    }
    is_changed |= store(task, &mut file, &bytes_of(&text), arguments.raw("mode"))?;
    result.extend(fields(json!({"changed": is_changed, "repo": text, "key_filename": key_path})));
    result.extend(file.summary());
    Ok(result)
}

fn slug(name: &str) -> String {
    let mut slug = String::new();
    let mut was_gap = false;
    for sign in name.to_lowercase().chars() {
        let is_gap = sign == '_' || sign.is_whitespace();
        slug.extend((is_gap && !was_gap).then_some('-'));
        slug.extend(Some(sign).filter(|sign| sign.is_ascii_alphanumeric() || *sign == '-'));
        was_gap = is_gap;
    }
    slug
}

fn stanza(arguments: &Arguments, key_path: Option<&str>) -> Result<String, Stop> {
    let mut stanza = String::new();
    for (name, value) in FIELDS.iter().filter_map(|field| Some((field.name, arguments.raw(field.name)?))) {
        let text = match (value, key_path) {
            (_, Some(path)) if name == "signed_by" => path.to_owned(),
            (Value::Bool(truth), _) => if *truth { "yes" } else { "no" }.to_owned(),
            (Value::Array(_), _) => arguments.list(name).join(" "),
            _ => conversion::text(value),
        };
        stanza.extend([title(name).as_str(), ":"]);
        match text.trim().contains('\n') {
            false => stanza.extend([" ", text.trim()]),
            true if name == "signed_by" => {
                let lines = text.trim().lines().map(str::trim);
                stanza.extend(lines.flat_map(|line| ["\n    ", if line.is_empty() { "." } else { line }]));
            }
            true => return Err(invalid(name, text).into()),
        }
        stanza.push('\n');
    }
    Ok(stanza)
}

fn title(name: &str) -> String {
    let capitalise = |word: &str| word.split_at_checked(1).map(|(first, rest)| first.to_uppercase() + rest);
    match name {
        "name" => "X-Repolib-Name".to_owned(),
        "uris" => "URIs".to_owned(),
        _ => name.split('_').filter_map(capitalise).collect::<Vec<_>>().join("-"),
    }
}
