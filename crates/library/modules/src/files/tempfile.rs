use core_i18n::message;
use core_io::lossless::text_of;
use serde_json::json;

use crate::Module;
use crate::arguments::Arguments;
use crate::host::path::operand;
use crate::host::script::Script;
use crate::outcome::{Outcome, fields};
use crate::parameter::Parameter;
use crate::task::Task;

const OWN: &[Parameter] = &[
    Parameter::text("state").choices(&["directory", "file"]).default("file"),
    Parameter::path("path"),
    Parameter::text("prefix").default("ansible."),
    Parameter::text("suffix").default(""),
];

pub(super) const MODULE: Module = Module::new("tempfile", &[OWN], run).skipped_in_check_mode();

/// BusyBox's `mktemp` takes no suffix. Neither way of making it will use something that is already there.
const MAKE: &str = r#"
if [ -n "$1" ]; then folder=$1; else
    for folder in "${TMPDIR-}" "${TEMP-}" "${TMP-}" /tmp /var/tmp /usr/tmp .; do [ -d "$folder" ] && [ -w "$folder" ] && break; done
fi
CDPATH='' cd "$folder" && umask 077 && set -C || exit
if [ "$2" = file ]; then true >"./$3"; else PATH=$PATH:/bin:/usr/bin mkdir "./$3"; fi && printf %s "${PWD%/}/$3""#;

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    const LETTERS: &[u8] = b"abcdefghijklmnopqrstuvwxyz0123456789_";
    let random: String = (0..8).filter_map(|_| fastrand::choice(LETTERS)).map(|letter| char::from(*letter)).collect();
    let name = [arguments.text_or_empty("prefix"), &random, arguments.text_or_empty("suffix")].concat();
    let reply =
        task.run(MAKE, &[&operand(arguments.text_or_empty("path")), arguments.text_or_empty("state"), &name])?;
    if reply.code != 0 {
        return Err(message!("host-failed", code = reply.code, errors = text_of(&reply.stderr).trim()).into());
    }
    let entry = Script::new().finish(task, &text_of(&reply.stdout), false)?;
    let mut result = fields(json!({"changed": true, "path": entry.path}));
    result.extend(entry.summary());
    Ok(result)
}
