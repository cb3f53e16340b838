//! How one repository's problem is worded among many.

use core_command_line::Output;
use core_i18n::{Diagnostic, message};

/// `error`, saying which repository it belongs to.
pub(crate) fn about(name: &str, error: &Diagnostic) -> Diagnostic {
    error.clone().reworded(|what| message!("about-repository", name = name, what = what))
}

/// As much of `error` as suits a cell of a table.
pub(crate) fn gist(output: &Output, error: &Diagnostic) -> String {
    let (what, cause) =
        (output.text(error.message()), error.cause().map(|cause| output.text(cause)).unwrap_or_default());
    cause.lines().next().map_or(what.clone(), |line| format!("{what}: {line:.100}"))
}
