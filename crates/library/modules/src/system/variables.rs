//! Files of `NAME=value` lines, as in `/etc/default`.

/// Without its quotes.
pub(super) fn get<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    text.lines().rev().find_map(|line| value(line, name)).map(|value| value.trim().trim_matches(['"', '\'']))
}

pub(super) fn set(text: &str, name: &str, new: &str) -> String {
    let assignment = format!("{name}={new}");
    let lines = text.lines().map(|line| if value(line, name).is_some() { &assignment } else { line });
    lines.chain(get(text, name).is_none().then_some(&*assignment)).flat_map(|line| [line, "\n"]).collect()
}

fn value<'a>(line: &'a str, name: &str) -> Option<&'a str> {
    line.trim_start().strip_prefix(name)?.trim_start().strip_prefix('=')
}
