//! The script that `unarchive` runs.

use super::source::Source;
use crate::arguments::Arguments;
use crate::host::path::operand;
use crate::host::script::Script;
use crate::task::Task;

/// How the script ends early.
pub(super) const SHORT: i32 = 90;
pub(super) const NO_ARCHIVE: i32 = 92;
pub(super) const UNREADABLE: i32 = 93;
pub(super) const EXISTS: i32 = 94;
pub(super) const NO_FOLDER: i32 = 95;

/// The archiver's arguments before the archive's name, and after it.
pub(super) fn options(arguments: &Arguments, is_zip: bool) -> [Vec<String>; 2] {
    let list = |name| arguments.list(name).into_iter().map(str::to_owned).collect::<Vec<_>>();
    let (mut before, mut after, excluded) = (list("extra_opts"), list("include"), list("exclude"));
    if is_zip {
        after.extend(excluded.first().map(|_| "-x".to_owned()).into_iter().chain(excluded));
    } else {
        before.extend(arguments.flag("keep_newer").then(|| "--keep-newer-files".to_owned()));
        before.extend(excluded.iter().map(|pattern| format!("--exclude={pattern}")).chain(["-f".to_owned()]));
    }
    [before, after]
}

pub(super) fn script(task: &Task<'_>, arguments: &Arguments, origin: &str, upload: Option<&Source>) -> Script {
    let (folder, mut script) = (operand(arguments.text_or_empty("dest")), preconditions(arguments));
    let is_given = |name| arguments.raw(name).is_some();
    let has_options = !arguments.list("extra_opts").is_empty();
    let switches = [
        task.is_check,
        arguments.flag("keep_newer"),
        has_options,
        is_given("mode"),
        is_given("owner"),
        is_given("group"),
    ];
    script.line("usual=$PATH", &[]).export(task).line(r#"PATH=$PATH:$usual LC_ALL=C scratch="#, &[]);
    script.line(
        "is_check={} keeps_newer={} has_options={} sets_mode={} sets_owner={} sets_group={}",
        &switches.map(|is_on| if is_on { "1" } else { "" }),
    );
    script.define(include_str!("unpacking.sh")).line("folder={} archive={}", &[&folder, &operand(origin)]);
    if let Some(source) = upload {
        script.line(r#"make_scratch && archive=$scratch/archive"#, &[]);
        script
            .line(r#"cat >"$archive" && [ "$(stat -c %s "$archive")" = {} ] || exit 90"#, &[&source.size.to_string()]);
    }
    script.line(r#"identify; if [ "$kind" = zip ]; then"#, &[]);
    for (is_zip, next) in [(true, r#"elif [ -z "$is_check" ]; then"#), (false, "fi")] {
        let [before, after] = options(arguments, is_zip);
        script.wrap("work", &before, r#""$archive" \"#).wrap("", &after, "").line(next, &[]);
    }
    script.look(arguments.text_or_empty("dest"), false);
    script
}

/// What can spare the upload.
pub(super) fn preconditions(arguments: &Arguments) -> Script {
    let (mut script, marker) = (Script::new(), operand(arguments.text_or_empty("creates")));
    script.line("[ ! -e {} ] && [ ! -L {} ] || exit 94", &[&marker, &marker]);
    script.line("[ -d {} ] || exit 95", &[&operand(arguments.text_or_empty("dest"))]);
    script
}
