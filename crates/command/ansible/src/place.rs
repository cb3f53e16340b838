//! Where a task is written.

use core_command_line::{Line, Output, Tone};
use core_i18n::Location;

pub(crate) fn parts(location: Option<&Location>) -> (Option<String>, Option<usize>) {
    (
        location.map(|place| place.file.to_string_lossy().into_owned()),
        location.and_then(|place| Some(place.position?.line)),
    )
}

pub(crate) fn shown(output: &Output, location: Option<&Location>) -> String {
    let line = parts(location).1.map(|line| format!(":{line}")).unwrap_or_default();
    location.map(|place| output.path(&place.file) + &line).unwrap_or_default()
}

/// `  site.yml:4  Open the port (community.general.iptables_state)`
pub(crate) fn task_line(output: &Output, location: Option<&Location>, task: &str, action: &str) -> Line {
    let action = if task.ends_with(action) { String::new() } else { format!(" ({action})") };
    Line::new(Tone::Faint, format!("  {}  ", shown(output, location))).then(Tone::Plain, task).then(Tone::Faint, action)
}
