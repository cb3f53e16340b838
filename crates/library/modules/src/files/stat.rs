use serde_json::{Value, json};

use super::checksum::ALGORITHM;
use crate::arguments::Arguments;
use crate::host::path::operand;
use crate::host::script::Script;
use crate::outcome::{Outcome, fields};
use crate::parameter::Parameter;
use crate::task::Task;
use crate::{Fields, Module};

const OWN: &[Parameter] = &[
    Parameter::path("path").aliases(&["dest", "name"]).required(),
    Parameter::flag("follow", false),
    Parameter::flag("get_attributes", true).aliases(&["attr", "attributes"]),
    Parameter::flag("get_checksum", true),
    Parameter::flag("get_mime", true).aliases(&["mime", "mime_type", "mime-type"]),
    ALGORITHM,
];

pub(super) const MODULE: Module = Module::new("stat", &[OWN], run).looking_first();

const FLAGS: &str = "A=noatime a=append c=compressed C=nocow d=nodump D=dirsync e=extents E=encrypted h=blocksize \
    i=immutable I=indexed j=journalled N=inline s=zero S=synchronous t=notail T=blockroot u=undelete X=compressedraw \
    Z=compresseddirty";

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let (path, algorithm) = (arguments.text_or_empty("path"), arguments.text_or_empty("checksum_algorithm"));
    let (follows, mut script) = (arguments.flag("follow"), Script::new());
    script.look(path, true).line(r#"path={}; [ -e "$path" ] || [ -L "$path" ] || exit 0"#, &[&operand(path)]);
    if !follows {
        script.line(r#"[ ! -L "$path" ] || size="#, &[]);
    }
    if arguments.flag("get_checksum") {
        script.digest(path, algorithm, None);
    }
    script.line(r#"say 1; for right in r w x; do test "-$right" "$path" && printf %s "$right"; done"#, &[]);
    if arguments.flag("get_mime") {
        let line = r#"if [ -n "$recalled_type" ]; then say 2 ":$recalled_type"; else say 2 && file --mime-type --mime-encoding "$path"; fi"#;
        script.foreseen_by("foresee_types").line(line, &[]);
    }
    if arguments.flag("get_attributes") {
        script
            .foreseen_by("foresee_flags")
            .line(r#"say 3 "$recalled_flags"; [ -n "$recalled_flags" ] || lsattr -vd "$path""#, &[]);
    }
    let mut survey = script.run(task)?;
    let [entry] = survey.first();
    let Some(status) = (if follows { entry.status.as_ref() } else { entry.own() }) else {
        return if entry.is_barred {
            Err(entry.complaint().into())
        } else {
            Ok(fields(json!({"stat": {"exists": false}})))
        };
    };
    let has = |right| survey.note('1').is_some_and(|rights| rights.contains(right));
    let mut facts = fields(json!({"exists": true, "path": path}));
    facts.extend(status.details());
    facts.extend(fields(json!({
        "blocks": status.blocks, "block_size": status.block_size, "device_type": status.device_type,
        "readable": has('r'), "writeable": has('w'), "executable": has('x'),
    })));
    let of_link = |text: &Option<String>| text.clone().filter(|_| status.is_link());
    let optional = [
        ("lnk_source", of_link(&entry.link_end)),
        ("lnk_target", of_link(&entry.link_text)),
        ("pw_name", status.owner.clone()),
        ("gr_name", status.group.clone()),
        ("checksum", entry.checksum(algorithm)),
    ];
    facts.extend(optional.into_iter().filter_map(|(name, text)| Some((name.to_owned(), text?.into()))));
    facts.extend(survey.note('2').map(media_type).unwrap_or_default());
    facts.extend(survey.note('3').map(flags).unwrap_or_default());
    Ok(fields(json!({"stat": facts})))
}

/// From `name: text/plain; charset=us-ascii`.
fn media_type(line: &str) -> Fields {
    let parts = line.rsplit_once(':').and_then(|(_, answer)| answer.split_once("; charset="));
    let (kind, charset) = parts.unwrap_or(("unknown", "unknown"));
    fields(json!({"mimetype": kind.trim(), "charset": charset.trim()}))
}

/// From `1234 ----i---e--- name`.
fn flags(line: &str) -> Fields {
    let mut words = line.split_whitespace();
    let (version, letters) = (words.next(), words.next().unwrap_or_default().replace('-', ""));
    let name = |letter| FLAGS.split(' ').find_map(|pair| pair.strip_prefix(letter)?.strip_prefix('='));
    fields(
        json!({"version": version, "attributes": letters.chars().filter_map(name).collect::<Value>(), "attr_flags": letters}),
    )
}
