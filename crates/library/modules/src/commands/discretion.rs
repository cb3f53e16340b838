//! Keeps a shell line that holds a secret out of the host's list of processes.

use crate::task::Task;

const SHELLS: [&str; 8] = ["", "sh", "ash", "bash", "dash", "ksh", "mksh", "zsh"];
/// No script that runs before the line may use this name.
const VARIABLE: &str = "core_concealed";
/// The variable is gone before the line runs, so no program inherits it.
const UNPACK: &str = r#"eval "unset core_concealed; $core_concealed""#;

/// What to give `shell` after `-c`, and the variable that this needs. An empty `shell` is the user's own.
pub(super) fn carried<'a>(task: &Task<'_>, shell: &str, line: &'a str) -> (&'a str, Option<(String, String)>) {
    if task.is_secret && SHELLS.contains(&shell.rsplit(['/', ' ']).next().unwrap_or(shell)) {
        (UNPACK, Some((VARIABLE.to_owned(), line.to_owned())))
    } else {
        (line, None)
    }
}
