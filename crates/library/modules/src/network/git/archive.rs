use core_i18n::Message;

use super::client::{Git, absolute};
use crate::arguments::{Arguments, invalid};
use crate::files::install::temporary_beside;
use crate::host::path;
use crate::host::program::Ran;
use crate::outcome::Stop;
use crate::task::Task;

/// TEMPORARY ARCHIVE, then the command that prints it. Says whether the archive is new.
const WRITE: &str = r#"temporary=$1 archive=$2
shift 2
trap 'rm -f "$temporary"' EXIT
mkdir -p "${archive%/*}/" && (set -C && "$@" >"$temporary") || exit
[ -f "$archive" ] && [ "$(sha1sum <"$temporary")" = "$(sha1sum <"$archive" || echo)" ] && exit
mv -f "$temporary" "$archive" && echo new"#;
const COMPARE: &str = r#"[ -f "$0" ] && [ "$("$@" | sha1sum)" = "$(sha1sum <"$0" || echo)" ]"#;

pub(super) fn format(arguments: &Arguments) -> Result<Option<&'static str>, Message> {
    let Some(archive) = arguments.filled("archive") else { return Ok(None) };
    match path::extension(archive) {
        ".zip" => Ok(Some("zip")),
        ".tar" => Ok(Some("tar")),
        ".gz" | ".tgz" => Ok(Some("tgz")),
        _ => Err(invalid("archive", archive)),
    }
}

/// Whether the file changes.
pub(super) fn write(task: &mut Task<'_>, git: &Git<'_>) -> Result<bool, Stop> {
    let Some(format) = format(git.arguments)? else { return Ok(false) };
    let archive = absolute(task, git.arguments.text_or_empty("archive"))?;
    let prefix = format!("--prefix={}", git.arguments.text_or_empty("archive_prefix"));
    let is_moving = git.arguments.flag("update") && !task.is_check && !git.arguments.flag("bare");
    let command = git.prepared(git.words(&[
        "archive",
        "--format",
        format,
        &prefix,
        if is_moving { "HEAD" } else { git.version },
    ]));
    if task.is_check {
        let [same] = git.ask_host(
            task,
            [["sh", "-c", COMPARE, archive.as_str()].map(str::to_owned).into_iter().chain(command).collect()],
        )?;
        return Ok(!same.is_good());
    }
    let temporary = temporary_beside(&archive);
    let words: Vec<_> = [&temporary, &archive].into_iter().chain(&command).map(String::as_str).collect();
    let reply = task.run(WRITE, &words)?;
    let stderr = core_io::lossless::text_of(&reply.stderr).into_owned();
    Ran { program: "git".to_owned(), code: reply.code, stderr, ..Ran::default() }.require()?;
    Ok(!reply.stdout.is_empty())
}
